import { array, func, object, oneOf, string, SchemaError } from '../../src';
import { toJSONSchema } from '../../src/json-schema';
import { labelled } from '../support/labels';
const s = string();

test.each(
  labelled([
    [() => s.withJSONSchema([]), /^withJSONSchema\(\): expected an object of keywords/],
    [() => toJSONSchema(object({ a: s.withJSONSchema({ b: Math.max }) })), /keywords of a must be JSON/],
  ]),
)('a wrong argument: %s', (_row, build, message) => {
  expect(build).toThrow(SchemaError);
  expect(build).toThrow(message);
});

test.each(
  labelled([
    [func().withJSONSchema({ instanceof: 'Function' }), { instanceof: 'Function' }],
    [
      s.min(1).withJSONSchema({ minLength: 2, title: 'a' }).withJSONSchema({ title: 'b' }),
      { type: 'string', minLength: 2, title: 'b' },
    ],
    [array(func()).withJSONSchema({ title: 'a' }), { type: 'array', items: {}, title: 'a' }],
    [s.withDescription('a').withJSONSchema({ description: 'b' }), { type: 'string', description: 'b' }],
    [
      object(s).keys(oneOf([1, 'a'])),
      { type: 'object', additionalProperties: { type: 'string' }, propertyNames: { type: 'string', enum: ['1', 'a'] } },
    ],
  ]),
)('JSON Schema: %s', (_row, schema, keywords) => {
  expect(toJSONSchema(schema)).toEqual({ $schema: expect.any(String), ...keywords });
});

test('keywords on one key excuse no other', () => {
  expect(() => toJSONSchema(object({ a: func().withJSONSchema({}), b: func() }))).toThrow('a function at b');
});
