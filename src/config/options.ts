import { any, array, bool, func, object, string } from '../props/builders';
import { SchemaError } from '../report/errors';

/** Where a configuration comes from. Later layers win: files, env files, the environment, overrides. */
export interface ConfigOptions {
  /** JSON, YAML or TOML files, in rising precedence. A missing one is an error unless it is `optional`. */
  files?: readonly (string | { path: string; optional?: boolean | undefined })[] | undefined;
  /** Env files, in rising precedence. A missing one is skipped, and `process.env` is never written. */
  envFiles?: readonly string[] | undefined;
  /** The environment. Default: `process.env`. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Gives each setting a variable: with `'APP'`, `db.idleTimeout` is `APP_DB_IDLE_TIMEOUT`. `''` means no prefix. */
  envPrefix?: string | undefined;
  /** Values above all other layers, such as parsed flags. */
  overrides?: object | undefined;
  /** Parsers by extension, for other formats and for bundled programs: `{ ini: (text) => value }`. */
  parsers?: Readonly<Record<string, (text: string) => unknown>> | undefined;
  /** Gets the text of each warning. Default: `console.warn`. */
  onWarning?: ((text: string) => void) | undefined;
}

const path = string().min(1);
const schema = object({
  files: array(any([path, object({ path, optional: bool(true) }).strict()]), true),
  envFiles: array(path, true),
  env: object(string(true), true).isSecret(),
  envPrefix: string(true).pattern(/^[\w.-]*$/, 'may hold only letters, digits, _, . and -'),
  overrides: object(null, true).isSecret(),
  parsers: object(func(), true),
  onWarning: func(true),
}).strict();

/** Wrong options are the program's fault, so they must not look like a wrong configuration. */
export function demandOptions(options: ConfigOptions, caller: string): void {
  const result = schema.safeParse(options, `options of ${caller}`);
  if (!result.success) throw new SchemaError(result.error.message);
}
