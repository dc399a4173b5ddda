import { isDeepStrictEqual } from 'node:util';
import { compile } from '../../src/compile';

/** Every way to run a schema. Behaviour tests go through each. */
export const PATHS = [
  ['evaluator', (schema) => schema],
  ['compiled', compile],
];

/** `[code, path]` of each issue; empty for a valid value. */
export function problems(schema, value) {
  const result = schema.safeParse(value);
  return result.success ? [] : result.issues.map(({ code, path }) => [code, path.map(String).join('.')]);
}

export const messages = (schema, value) => schema.safeParse(value).issues?.map(({ message }) => message) ?? [];

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected a throw');
}

export function deepFreeze(value) {
  if (typeof value === 'object' && value !== null && !Object.isFrozen(value)) {
    Object.freeze(value);
    Reflect.ownKeys(value).forEach((key) => deepFreeze(value[key]));
  }
  return value;
}

/** `toEqual` for loops. Jest's own takes a stack trace on each call, so it is asked only about values that differ. */
export function expectEqual(actual, expected) {
  if (!isDeepStrictEqual(actual, expected)) expect(actual).toEqual(expected);
}

/** Each issue as `code path: message`. It also checks that `accepts` agrees. */
export function issueLines(schema, value) {
  const { issues = [] } = schema.safeParse(value);
  expect(schema.accepts(value)).toBe(!issues.length);
  return issues.map(({ code, path, message }) => `${code} ${path.join('.')}: ${message}`);
}
