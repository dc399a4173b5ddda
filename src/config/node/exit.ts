import { isConfigError } from '../formats/file-error';

/** A pipe holds at least 4 kB, and a character has up to three bytes. */
const SURELY_FITS = 1000;
const RETRY_MS = 5;

/** `console.error` queues what a full pipe does not take, and `process.exit` would drop that. */
function printWhole(report: string): void {
  const isQueued = !process.stderr.isTTY && (process.stderr.writableLength > 0 || report.length > SURELY_FITS);
  if (!isQueued) return console.error(report);
  for (let rest = Buffer.from(`${report}\n`); rest.length;) {
    try {
      rest = rest.subarray(process.getBuiltinModule('node:fs').writeSync(process.stderr.fd ?? 2, rest));
    } catch (error) {
      // With any other error, nobody reads the pipe any more.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** `onInvalid: 'exit'`. A `SchemaError` is the program's own fault, so that is still thrown, with its stack. */
export function exitingIfInvalid<T>(onInvalid: string | undefined, load: () => T): T {
  if (onInvalid !== 'exit') return load();
  try {
    return load();
  } catch (error) {
    if (!isConfigError(error)) throw error;
    printWhole(error.message);
    return process.exit(1);
  }
}
