import { statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ConfigFileError, redact, type ConfigOptions } from '../config';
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

const USE_TSX = 'Install tsx and set NODE_OPTIONS="--import tsx", or name the compiled file';
const NO_TYPESCRIPT = /UNKNOWN_FILE_EXTENSION|TYPESCRIPT|TYPE_STRIPPING/;
const UNRESOLVED_IMPORT = /MODULE_NOT_FOUND|UNSUPPORTED_DIR_IMPORT/;

/** Why a module could not be imported, and what to do about it. */
function explainFailure(file: string, error: unknown): string {
  const { code = '', message = '' } = Object(error) as NodeJS.ErrnoException;
  if (
    error instanceof ConfigFileError ||
    (error instanceof ValidationError && message.startsWith('Invalid configuration'))
  ) {
    const advice =
      'It loads its configuration as it is imported. Move that call of loadConfig or readEnv to a module of its own';
    return `${message}\n${advice}, and name here the one that exports the schema.`;
  }
  if (!TYPESCRIPT_FILE.test(file)) return messageOf(error);
  if (NO_TYPESCRIPT.test(code)) return `this Node cannot run that TypeScript. ${USE_TSX}`;
  // Node only strips types: it needs each import's extension, and turns no import into a require.
  const needsLoader = error instanceof SyntaxError || error instanceof ReferenceError || UNRESOLVED_IMPORT.test(code);
  return messageOf(error) + (needsLoader ? `\nNode runs only some TypeScript by itself. ${USE_TSX}.` : '');
}

async function importFile(file: string, path: string): Promise<Record<string, unknown>> {
  try {
    return (await import(pathToFileURL(path).href)) as Record<string, unknown>;
  } catch (error) {
    throw new UsageError(`cannot load ${file}: ${explainFailure(file, error)}`);
  }
}

export async function loadModule(file: string): Promise<ConfigModule> {
  const path = resolve(file);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    const where = isAbsolute(file) ? '' : ` in the working directory, ${process.cwd()}`;
    throw new UsageError(`cannot load ${file}: there is no such file${where}`);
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
