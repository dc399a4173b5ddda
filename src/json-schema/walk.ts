import { isArray, isObject } from '../helpers/values';
import { isAnnotation, type Keywords } from './keywords';

export const SCHEMAS_BY_NAME = ['properties', 'patternProperties', 'dependentSchemas', '$defs', 'definitions'];

const mapValues = <T, U>(object: Record<string, T>, change: (value: T, key: string) => U): Record<string, U> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** Changes a schema, and then each schema inside it. A default or a choice is data, even if it has a key `$ref`. */
export function mapSchemas(schema: Keywords, change: (one: Keywords) => Keywords): Keywords {
  const mapPart = (part: unknown): unknown =>
    isArray(part) ? part.map(mapPart) : isObject(part) ? mapSchemas(part, change) : part;
  return mapValues(change(schema), (value, keyword) => {
    if (isAnnotation(keyword) || keyword === 'enum' || keyword === 'const') return value;
    return SCHEMAS_BY_NAME.includes(keyword) && isObject(value) ? mapValues(value, mapPart) : mapPart(value);
  });
}

export const mapReferences = (schema: Keywords, change: (reference: string) => string): Keywords =>
  mapSchemas(schema, (one) => (typeof one.$ref === 'string' ? { ...one, $ref: change(one.$ref) } : one));

/** Whether it refers to a part of its own document. */
export function hasReference(schema: Keywords): boolean {
  let isFound = false;
  mapReferences(schema, (reference) => {
    isFound ||= reference.startsWith('#');
    return reference;
  });
  return isFound;
}
