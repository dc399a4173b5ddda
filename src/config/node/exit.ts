import { isConfigError } from '../formats/file-error';

/** `onInvalid: 'exit'`. A `SchemaError` is the program's own fault, so that is still thrown, with its stack. */
export function exitingIfInvalid<T>(onInvalid: string | undefined, load: () => T): T {
  if (onInvalid !== 'exit') return load();
  try {
    return load();
  } catch (error) {
    if (!isConfigError(error)) throw error;
    console.error(error.message);
    return process.exit(1);
  }
}
