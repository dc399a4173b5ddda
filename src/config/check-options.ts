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

const path = (given: unknown): Schema =>
  typeof given === 'string' ? string().min(1) : any([string(), object().refine(isUrl, 'must be a path or a URL')]);

const namedValue = (): Schema => object({ name: string().min(1), value: plainObject() }).strict();

/** A file is told by its keys, so that a mistake in one is reported as that, and not as a value that fits no branch. */
function fileSchemaFor(file: unknown): Schema {
  if (!isObject(file) || isUrl(file)) return path(file);
  return 'value' in file || 'name' in file
    ? namedValue()
    : object({
        path: path(file.path),
        optional: bool(true),
        section: any([string().min(1), array(string().min(1)).min(1)], true),
      }).strict();
}

const envFileSchemaFor = (file: unknown): Schema =>
  isObject(file) && !isUrl(file) ? object({ path: path(file.path), optional: bool(true) }).strict() : path(file);

const listOf =
  (schemaFor: (item: unknown) => Schema) =>
  (given: unknown): Schema =>
    Array.isArray(given) ? tuple(Array.from(given, schemaFor)) : array();

/** The schema of each option. It is built only for an option that is given, and may depend on the value's form. */
type OptionSchemas = Record<string, (given: unknown) => Schema>;

export const SHARED_OPTIONS: OptionSchemas = {
  envPrefix: () => string().pattern(/^[\w.-]*$/, 'may hold only letters, digits, _, . and -'),
  onWarning: () => func(),
  onInvalid: () => oneOf(['throw', 'warn']),
  allowMissing: () => oneOf([true, false, 'secrets']),
};

export const configOptions = (): OptionSchemas => ({
  files: listOf(fileSchemaFor),
  envFiles: listOf(envFileSchemaFor),
  secretsDir: path,
  secrets: () => array(namedValue()),
  env: plainObject,
  args: () => array(string()).isSecret(),
  overrides: plainObject,
  secretFiles: () => bool(),
  expand: () => bool(),
  parsers: () => object(func()),
  ...SHARED_OPTIONS,
});

export function demandOptions(schemas: OptionSchemas, options: unknown, caller: string): void {
  const absent = any().isOptional();
  const shape = Object.entries(schemas).map(([name, schemaFor]) => {
    const given = (options as Fields | undefined)?.[name];
    return [name, given === undefined ? absent : schemaFor(given)] as const;
  });
  const result = object(Object.fromEntries(shape)).strict().safeParse(options, `options of ${caller}`);
  if (!result.success) throw new SchemaError(result.error.message);
}
