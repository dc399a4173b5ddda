// Wrong options are the program's fault, so they must not look like a wrong configuration.
import { isBuiltInValue, isObject, type Fields } from '../helpers/values';
import { any, array, bool, func, object, oneOf, string, tuple } from '../props/builders';
import type { Schema } from '../props/kinds';
import { SchemaError } from '../report/errors';

const isUrl = (value: unknown): boolean => isObject(value) && typeof value.href === 'string';

/** A promise that was not awaited would set nothing. */
const plainObject = (): Schema =>
  object()
    .refine((value) => !isBuiltInValue(value), 'must be a plain object; a promise needs an await')
    .isSecret();

const path = (): Schema => any([string().min(1), object().refine(isUrl, 'must be a path or a URL')]);

/** A file is told by its keys, so that a mistake in one is reported as that, and not as a value that fits no branch. */
function fileSchemaFor(file: unknown): Schema {
  if (!isObject(file) || isUrl(file)) return path();
  return 'value' in file || 'name' in file
    ? object({ name: string().min(1), value: plainObject() }).strict()
    : object({
        path: path(),
        optional: bool(true),
        section: any([string().min(1), array(string().min(1)).min(1)], true),
      }).strict();
}

const envFileSchemaFor = (file: unknown): Schema =>
  isObject(file) && !isUrl(file) ? object({ path: path(), optional: bool(true) }).strict() : path();

const listOf =
  (schemaFor: (item: unknown) => Schema) =>
  (given: unknown): Schema =>
    Array.isArray(given) ? tuple(Array.from(given, schemaFor)) : array();

/** Each schema is built only if its option is given, which keeps a start quick. */
type Checks = Record<string, (given: unknown) => Schema>;

export const SHARED_OPTIONS: Checks = {
  envPrefix: () => string().pattern(/^[\w.-]*$/, 'may hold only letters, digits, _, . and -'),
  onWarning: () => func(),
  onInvalid: () => oneOf(['throw', 'warn']),
  allowMissing: () => bool(),
};

export const configOptions = (): Checks => ({
  files: listOf(fileSchemaFor),
  envFiles: listOf(envFileSchemaFor),
  secretsDir: path,
  env: plainObject,
  args: () => array(string()).isSecret(),
  overrides: plainObject,
  secretFiles: () => bool(),
  expand: () => bool(),
  parsers: () => object(func()),
  ...SHARED_OPTIONS,
});

export function demandOptions(checks: Checks, options: unknown, caller: string): void {
  const absent = any().isOptional();
  const given = (name: string): unknown => (options as Fields | undefined)?.[name];
  const shape = Object.entries(checks).map(
    ([name, check]) => [name, given(name) === undefined ? absent : check(given(name))] as const,
  );
  const result = object(Object.fromEntries(shape)).strict().safeParse(options, `options of ${caller}`);
  if (!result.success) throw new SchemaError(result.error.message);
}
