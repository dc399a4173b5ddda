// Wrong options are the program's fault, so they must not look like a wrong configuration.
import { hasOwn, isArray, isBuiltInValue, isObject, isReference, type Fields } from '../helpers/values';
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

interface OptionCheck {
  /** Whether a value has the option's usual form, which saves building its schema. A no is always safe. */
  isUsual(given: unknown): boolean;
  schemaFor(given: unknown): Schema;
}

type Checks = Record<string, OptionCheck>;

const PREFIX = /^[\w.-]*$/;

const isText = (given: unknown): boolean => typeof given === 'string' && given !== '';
const isTexts = (given: unknown): boolean => isArray(given) && Array.from(given).every(isText);

const SWITCH: OptionCheck = { isUsual: (given) => typeof given === 'boolean', schemaFor: () => bool() };
const PLAIN_OBJECT: OptionCheck = {
  isUsual: (given) => isObject(given) && !isBuiltInValue(given),
  schemaFor: plainObject,
};

export const SHARED_OPTIONS: Checks = {
  envPrefix: {
    isUsual: (given) => typeof given === 'string' && PREFIX.test(given),
    schemaFor: () => string().pattern(PREFIX, 'may hold only letters, digits, _, . and -'),
  },
  onWarning: { isUsual: (given) => typeof given === 'function', schemaFor: () => func() },
  onInvalid: { isUsual: (given) => given === 'throw' || given === 'warn', schemaFor: () => oneOf(['throw', 'warn']) },
  allowMissing: SWITCH,
};

export const configOptions = (): Checks => ({
  files: { isUsual: isTexts, schemaFor: listOf(fileSchemaFor) },
  envFiles: { isUsual: isTexts, schemaFor: listOf(envFileSchemaFor) },
  secretsDir: { isUsual: isText, schemaFor: path },
  env: PLAIN_OBJECT,
  args: { isUsual: isTexts, schemaFor: () => array(string()).isSecret() },
  overrides: PLAIN_OBJECT,
  secretFiles: SWITCH,
  expand: SWITCH,
  parsers: { isUsual: () => false, schemaFor: () => object(func()) },
  ...SHARED_OPTIONS,
});

function checkWithSchemas(checks: Checks, options: unknown, caller: string): void {
  const absent = any().isOptional();
  const given = (name: string): unknown => (options as Fields | undefined)?.[name];
  const shape = Object.entries(checks).map(
    ([name, { schemaFor }]) => [name, given(name) === undefined ? absent : schemaFor(given(name))] as const,
  );
  const result = object(Object.fromEntries(shape)).strict().safeParse(options, `options of ${caller}`);
  if (!result.success) throw new SchemaError(result.error.message);
}

export function demandOptions(checks: Checks, options: unknown, caller: string): void {
  const areUsual =
    isReference(options) &&
    Object.getPrototypeOf(options) === Object.prototype &&
    Reflect.ownKeys(options).every(
      (name) => options[name] === undefined || (hasOwn(checks, name) && checks[name as string]!.isUsual(options[name])),
    );
  if (!areUsual) checkWithSchemas(checks, options, caller);
}
