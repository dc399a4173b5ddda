// What people write from habit either works, or says what to write instead.
import { any, array, lazy, number, object, SchemaError, string } from '../../src';
import { withJSONSchema } from '../../src/json-schema';
import { messages, PATHS, thrownBy } from '../support/paths';

const item = object({ id: number(), name: string(true, 'a') });
const VERBS = ['validate', 'validateValue', 'parse', 'parseOrDefault', 'safeParse'];

test.each([
  [() => array(item).unique('id'), 'uniqueBy'],
  [() => array(any([string(), lazy(() => item)])).unique('id'), 'uniqueBy'],
  ...['isOptional', 'isNullable', 'isRequired', 'isSecret', 'isPublic', 'trim'].map((name) => [
    () => string()[name](false),
    `${name}(): expected no argument`,
  ]),
])('%s is a SchemaError', (make, words) => {
  expect([thrownBy(make) instanceof SchemaError, thrownBy(make).message]).toEqual([
    true,
    expect.stringContaining(words),
  ]);
});

test('unique still takes a message', () => {
  expect(messages(array(item).unique('has twins'), [{ id: 1 }, { id: 1 }])).toEqual(['has twins']);
});

test('an absent object with no required key is told to be empty', () => {
  expect([item.partial(), item].flatMap((schema) => messages(schema, undefined))).toEqual([
    'is required; pass an object, even an empty one',
    'is required',
  ]);
});

describe.each([...PATHS, ['frozen', (schema) => Object.freeze(schema.strip())], ['with JSON Schema', withJSONSchema]])(
  '%s',
  (_path, via) => {
    const schema = via(item);

    test.each([...VERBS, 'accepts', 'valueOrDefault'])('%s works apart from its schema', (verb) => {
      const values = [{ id: 1 }, { id: 2 }];
      expect(values.map(schema[verb])).toEqual(values.map((value) => item[verb](value)));
    });

    test.each(VERBS)('%s refuses options in place of a name', (verb) => {
      expect(() => schema[verb]({ id: 1 }, { stripUnknown: true })).toThrow(SchemaError);
    });

    test('an index is no name, and nor is the value again', () => {
      expect(() => [{ id: 1 }, {}].map(schema.parse)).toThrow(/^Invalid options:/);
      expect(() => new Set([{}]).forEach(schema.parse)).toThrow(/^Invalid options:/);
    });
  },
);

test('a test can replace a verb of one schema', () => {
  const schema = number();
  jest.spyOn(schema, 'parse').mockReturnValue(5);
  expect([schema.parse(1), number().parse(1)]).toEqual([5, 1]);
});
