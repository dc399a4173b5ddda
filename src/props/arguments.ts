// Checks on the arguments of builders and methods, so that a mistake shows where it is made.
import { isArray, isObject, isRecord, keysOf, type Key } from '../helpers/values';
import { SchemaError } from '../report/errors';
import { render, renderKey } from '../report/render';
import type { Rule } from '../rules/rule';

/** Registered, so that the schemas of two loaded copies nest in each other. */
export const RULE = Symbol.for('propshape.rule');

export function refuseCall(where: string, reason: string): never {
  throw new SchemaError(`${where}: ${reason}`);
}

export function assertArgument(holds: unknown, where: string, expected: string, received: unknown): asserts holds {
  if (holds) return;
  const what = isForeign(received) ? "another library's schema; wrap it in Props.from()" : render(received);
  refuseCall(where, `expected ${expected}, received ${what}`);
}

export const assertType = (type: 'string' | 'function' | 'boolean' | 'bigint', where: string, value: unknown): void =>
  assertArgument(typeof value === type, where, `a ${type}`, value);

export const assertMessage = (where: string, message: unknown): void =>
  assertArgument(
    message == null || ['string', 'function'].includes(typeof message),
    where,
    'a string or a function',
    message,
  );

/** What a verb calls its value. There `map` passes an index, a set's `forEach` the value again, and a stream `{ signal }`. */
export const nameIn = (name: unknown, value: unknown): string | undefined => {
  if (name === undefined || name === value) return undefined;
  if (typeof name === 'string') return name;
  const expected = 'a name for the value (options belong in the schema, as strip() does)';
  assertArgument(Object(name) !== name || 'signal' in (name as object), 'The second argument', expected, name);
  return undefined;
};

export const isSchema = (value: unknown): value is { [RULE]: Rule } => isObject(value) && RULE in value;

/** A Standard Schema that is not ours. It may be a function. */
export const isForeign = (value: unknown): boolean => '~standard' in Object(value) && !isSchema(value);

export const ruleOf = (schema: unknown, where: string): Rule => {
  const isBuilder = typeof schema === 'function' && !isForeign(schema);
  assertArgument(
    isSchema(schema),
    where,
    isBuilder ? 'a schema (call the builder, as in Props.string())' : 'a schema',
    schema,
  );
  return schema[RULE];
};

export const rulesOf = (schemas: unknown, where: string): Rule[] => {
  assertArgument(isArray(schemas), where, 'an array of schemas', schemas);
  return Array.from(schemas, (schema, index) => ruleOf(schema, `${where}, item ${index}`));
};

export const shapeOf = (schemas: unknown, where: string): Map<Key, Rule> => {
  assertArgument(isRecord(schemas) && !('~standard' in schemas), where, 'an object of schemas', schemas);
  return new Map(keysOf(schemas).map((key) => [key, ruleOf(schemas[key], `${where}, key ${renderKey(key)}`)]));
};

/** The value of one option, in an object that may have only the `known` ones. */
export const optionIn = (options: unknown, name: string, where: string, known: readonly Key[] = [name]): unknown => {
  assertArgument(
    isObject(options) && keysOf(options).every((key) => known.includes(key)),
    where,
    `{ ${known.join(', ')} }`,
    options,
  );
  return options[name];
};

export const flagIn = (
  options: unknown,
  name: string,
  where: string,
  fallback = false,
  known?: readonly Key[],
): boolean => {
  const flag = optionIn(options, name, where, known) ?? fallback;
  assertType('boolean', `${where}, ${name}`, flag);
  return flag as boolean;
};
