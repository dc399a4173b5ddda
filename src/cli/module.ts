import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { redact, type ConfigOptions } from '../config';
import { SchemaError, string, ValidationError, type Schema } from '../index';
import { UsageError } from './arguments';

export interface ConfigModule {
  schema: Schema;
  options: ConfigOptions;
}

const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;

/** What the module throws may hold a credential. The library's own errors have hidden theirs. */
export function messageOf(thrown: unknown): string {
  const isOurs = thrown instanceof ValidationError || thrown instanceof SchemaError;
  return isOurs
    ? thrown.message
    : (redact(string(), String((thrown as Partial<Error> | undefined)?.message ?? thrown)) as string);
}

async function importFile(file: string, path: string): Promise<Record<string, unknown>> {
  try {
    return (await import(pathToFileURL(path).href)) as Record<string, unknown>;
  } catch (error) {
    const { code = '' } = Object(error) as NodeJS.ErrnoException;
    const needsLoader = TYPESCRIPT_FILE.test(file) && /UNKNOWN_FILE_EXTENSION|TYPESCRIPT|TYPE_STRIPPING/.test(code);
    const advice =
      'this Node cannot run that TypeScript. Install tsx and set NODE_OPTIONS="--import tsx", use Node 22.18 or later, or name the compiled file';
    throw new UsageError(`cannot load ${file}: ${needsLoader ? advice : messageOf(error)}`);
  }
}

export async function loadModule(file: string): Promise<ConfigModule> {
  const path = resolve(file);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new UsageError(`cannot load ${file}: there is no such file`);
  }
  // A module that passes `process.argv` as its `args` must not get this command's.
  process.argv = [process.argv[0]!, path];
  const loaded = await importFile(file, path);
  // The exports of CommonJS may show only under `default`.
  const { schema, options = {} } = { ...(Object(loaded.default) as object), ...loaded } as Partial<ConfigModule>;
  if (typeof schema?.safeParse !== 'function') {
    throw new UsageError(`${file} does not export a propshape schema named "schema"`);
  }
  if (typeof options !== 'object' || options === null || 'then' in options) {
    throw new UsageError(`the "options" that ${file} exports are not a plain object`);
  }
  return { schema, options };
}
