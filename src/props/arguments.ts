// Checks on the arguments of builders and methods, so that a mistake shows where it is made.
import { SchemaError } from '../report/errors';
import { render } from '../report/render';
import type { Key, Rule } from '../rules/rule';
import { isArray, isObject, isRecord, keysOf } from '../rules/values';
import { RULE } from './verbs';

export function demand(holds: unknown, where: string, expected: string, received: unknown): asserts holds {
  if (!holds) throw new SchemaError(`${where}: expected ${expected}, received ${render(received)}`);
}

export const demandType = (type: 'string' | 'function' | 'boolean' | 'bigint', where: string, value: unknown): void =>
  demand(typeof value === type, where, `a ${type}`, value);

export const isSchema = (value: unknown): value is { [RULE]: Rule } => isObject(value) && RULE in value;

export function ruleOf(schema: unknown, where: string): Rule {
  const expected = typeof schema === 'function' ? 'a schema (call the builder, as in Props.string())' : 'a schema';
  demand(isSchema(schema), where, expected, schema);
  return schema[RULE];
}

export function rulesOf(schemas: unknown, where: string): Rule[] {
  demand(isArray(schemas), where, 'an array of schemas', schemas);
  return Array.from(schemas, (schema, index) => ruleOf(schema, `${where}, item ${index}`));
}

export function shapeOf(schemas: unknown, where: string): Map<Key, Rule> {
  demand(isRecord(schemas) && !isSchema(schemas), where, 'an object of schemas', schemas);
  return new Map(keysOf(schemas).map((key) => [key, ruleOf(schemas[key], `${where}, key ${render(key)}`)]));
}
