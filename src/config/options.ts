import type { Typed } from '../props/types';

/** How far to carry on with a configuration that is not whole. */
export interface Tolerance {
  /**
   * For a build or CI, where a deployment's secrets do not exist yet. A required setting that is absent throws only when
   * it is read. With `'secrets'`, only a setting with `isSecret()` may be absent.
   */
  allowMissing?: boolean | 'secrets' | undefined;
  /**
   * With `'warn'`, an invalid value counts as absent, as in `parseOrDefault`. With `'exit'`, the report goes to standard
   * error with no stack, and the process exits with 1. Default: `'throw'`.
   */
  onInvalid?: 'throw' | 'warn' | 'exit' | undefined;
}

/** A path, or a `file:` URL. */
type FilePath = string | { href: string };

/** The options that `readEnv` and `loadConfig` share. */
export interface SharedOptions extends Tolerance {
  /** Gives each setting a variable: with `'APP'`, `db.idleTimeout` is `APP_DB_IDLE_TIMEOUT`. `''` means no prefix. */
  envPrefix?: string | undefined;
  /** Gets the text of each warning. Default: `console.warn`. */
  onWarning?: ((text: string) => void) | undefined;
}

export interface EnvOptions extends SharedOptions {
  /** With `'warn'`, an invalid value counts as absent, as in `parseOrDefault`. Default: `'throw'`. */
  onInvalid?: 'throw' | 'warn' | undefined;
  /** No variable is ever expanded. `false` lets one hold what looks like a reference. */
  expand?: false | undefined;
}

/** Where a configuration comes from. In rising precedence: `files`, `envFiles`, `secretsDir`, `secrets`, `env`, `args`, `overrides`. */
export interface ConfigOptions extends SharedOptions {
  /**
   * JSON, YAML or TOML files, in rising precedence. A missing one is an error unless it is `optional`.
   * With `section`, the settings are those under that key, or under that path of keys.
   * `{ name, value }` is an object that is treated as a file's content.
   */
  files?:
    | readonly (
        | FilePath
        | { path: FilePath; optional?: boolean | undefined; section?: string | readonly string[] | undefined }
        | { name: string; value: object }
      )[]
    | undefined;
  /** Env files, in rising precedence. A missing one is skipped unless it has `optional: false`. `process.env` is never written. */
  envFiles?: readonly (FilePath | { path: FilePath; optional?: boolean | undefined })[] | undefined;
  /** A folder in which a file that is named as a setting's variable, or as its dotted path, sets it. */
  secretsDir?: FilePath | undefined;
  /**
   * What a secret store answered, in rising precedence. Each key is a setting's variable or its dotted path, and nested
   * objects work too. All values are secret, and reports call the store `name`.
   */
  secrets?: readonly { name: string; value: object }[] | undefined;
  /** The environment. Default: `process.env`. A number, a boolean or an object under one of our names is a value. */
  env?: object | undefined;
  /** Command-line flags, such as `process.argv.slice(2)`. */
  args?: readonly string[] | undefined;
  /** Values above all other layers. They are not read from text. */
  overrides?: object | undefined;
  /** Lets `NAME_FILE` name a file that holds the value of `NAME`. By default only a secret may have one, and with `false` none. */
  secretFiles?: boolean | undefined;
  /** Expands `${NAME}` in files and env files. With `false` it is kept as text, and by default refused. */
  expand?: boolean | undefined;
  /** Parsers by extension, for other formats and for bundled programs: `{ ini: (text) => value }`. */
  parsers?: Readonly<Record<string, (text: string) => unknown>> | undefined;
}

/**
 * Any part of a schema's input. It is the type of `overrides`, for values that are kept in a variable.
 * @example
 * const schema = Props.object({ db: Props.object({ host: Props.string(), port: Props.number().withDefault(5432) }) });
 * const overrides = { db: { host: 'test' } } satisfies Overrides<typeof schema>;
 * loadConfig(schema, { env: {}, overrides }).db.host; // => 'test'
 */
export type Overrides<S extends Typed> = NonNullable<S['~types']['partial']>;

export type OptionsFor<S extends Typed> = ConfigOptions & { overrides?: Overrides<NoInfer<S>> | undefined };
