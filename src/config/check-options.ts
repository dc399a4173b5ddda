// Wrong options are the program's fault, so they must not look like a wrong configuration.
import { once, oncePer } from '../helpers/once';
import { builtInName, hasOwn, isBuiltInValue, isObject, isPlainObject, keysOf, type Fields } from '../helpers/values';
import { any, array, bool, func, object, oneOf, string, tuple } from '../props/builders';
import type { Schema } from '../props/kinds';
import { SchemaError } from '../report/errors';

const isUrl = (value: unknown): boolean => isObject(value) && typeof value.href === 'string';

/** A promise that was not awaited would set nothing. */
const plainObject = (): Schema =>
  object()
    .refine((value) => !isBuiltInValue(value), 'must be a plain object; a promise needs an await')
    .isSecret();

const pathAsText = once(() => string().min(1));
const pathOrUrl = once(() => any([string(), object().refine(isUrl, 'must be a path or a URL')]));
/** What a store answered is data from outside, and its source reports it. Only a promise is the program's own mistake. */
const fetched = (): Schema =>
  any()
    .refine((value) => builtInName(value) !== 'Promise', 'must be a plain object; a promise needs an await')
    .isOptional()
    .isSecret();
const namedValue = once(() => object({ name: string().min(1), value: fetched() }).strict());

const path = (given: unknown): Schema => (typeof given === 'string' ? pathAsText() : pathOrUrl());

const fileWith = oncePer((pathSchema: Schema) =>
  object({
    path: pathSchema,
    optional: bool(true),
    section: any([string().min(1), array(string().min(1)).min(1)], true),
  }).strict(),
);

const envFileWith = oncePer((pathSchema: Schema) => object({ path: pathSchema, optional: bool(true) }).strict());

/** A file is told by its keys, so that a mistake in one is reported as that, and not as a value that fits no branch. */
function fileSchemaFor(file: unknown): Schema {
  if (!isObject(file) || isUrl(file)) return path(file);
  return 'value' in file || 'name' in file ? namedValue() : fileWith(path(file.path));
}

const envFileSchemaFor = (file: unknown): Schema =>
  isObject(file) && !isUrl(file) ? envFileWith(path(file.path)) : path(file);

const listOf =
  (schemaFor: (item: unknown) => Schema) =>
  (given: unknown): Schema =>
    Array.isArray(given) ? tuple(Array.from(given, schemaFor)) : array();

/** The schema of each option. It is built only for an option that is given, and may depend on the value's form. */
type OptionSchemas = Record<string, (given: unknown) => Schema>;

const SHARED_OPTIONS: OptionSchemas = {
  envPrefix: once(() => string().pattern(/^[\w.-]*$/, 'may hold only letters, digits, _, . and -')),
  onWarning: once(() => func()),
  onInvalid: once(() => oneOf(['throw', 'warn', 'exit'])),
  allowMissing: once(() => oneOf([true, false, 'secrets'])),
};

export const ENV_OPTIONS: OptionSchemas = {
  ...SHARED_OPTIONS,
  onInvalid: once(() => oneOf(['throw', 'warn']).withHint("Only loadConfig and watchConfig take 'exit'.")),
  expand: once(() => oneOf([false])),
};

export const configOptions = once((): OptionSchemas => ({
  files: listOf(fileSchemaFor),
  envFiles: listOf(envFileSchemaFor),
  secretsDir: path,
  secrets: once(() => array(namedValue())),
  env: once(plainObject),
  args: once(() => array(string()).isSecret()),
  overrides: once(plainObject),
  secretFiles: once(() => bool()),
  expand: once(() => bool()),
  parsers: once(() => object(func())),
  ...SHARED_OPTIONS,
}));

/** Options are nearly always right, and one schema for all of them is needed only to say what is not. */
function areRight(schemas: OptionSchemas, options: unknown): boolean {
  if (!isPlainObject(options)) return false;
  return keysOf(options).every((name) => {
    const given = options[name];
    return given === undefined || (hasOwn(schemas, name) && schemas[name as string]!(given).accepts(given));
  });
}

export function assertOptions(schemas: OptionSchemas, options: unknown, caller: string): void {
  if (areRight(schemas, options)) return;
  const absent = any().isOptional();
  const shape = Object.entries(schemas).map(([name, schemaFor]) => {
    const given = (options as Fields | undefined)?.[name];
    return [name, given === undefined ? absent : schemaFor(given)] as const;
  });
  const result = object(Object.fromEntries(shape)).strict().safeParse(options, `options of ${caller}`);
  if (!result.success) throw new SchemaError(result.error.message);
}
