import { openapiV3 } from '@apidevtools/openapi-schemas';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { z } from 'zod';
import { toJSONSchema, withJSONSchema } from '../../src/json-schema';
import { cases, SEEDED } from '../support/arbitraries';
import { expectEqual } from '../support/paths';
import { any, array, bool, from, number, object, oneOf, record, string, tuple } from '../../src';

const target = 'openapi-3.0';
// Draft 4 has the dialect's exclusive bounds, and Ajv adds its `nullable`.
const ajv = addFormats(new Ajv({ strict: false }));
const isOpenApi = ajv.compile(openapiV3);

/** Puts an export into a document, with its definitions among the components, and checks that against the official schema. */
function validatorOf(exported) {
  const { definitions, ...root } = JSON.parse(
    JSON.stringify(exported).replaceAll('"#/definitions/', '"#/components/schemas/'),
  );
  const components = { schemas: { ...definitions, root } };
  const isValid = isOpenApi({ openapi: '3.0.3', info: { title: 'It', version: '1' }, paths: {}, components });
  expectEqual(isValid || [exported, isOpenApi.errors], true);
  return ajv.compile({ components, $ref: '#/components/schemas/root' });
}

const NULL = { type: 'string', nullable: true, enum: [null] };

test.each([
  [
    'nullable',
    number().isNullable().withDescription('About'),
    { type: 'number', nullable: true, description: 'About' },
  ],
  ['nullable choices', oneOf(['a']).isNullable(), { type: 'string', nullable: true, enum: ['a', null] }],
  [
    'a nullable union',
    any([number(), bool()]).isNullable(),
    { anyOf: [{ anyOf: [{ type: 'number' }, { type: 'boolean' }] }, NULL] },
  ],
  [
    'exclusive bounds',
    number().greaterThan(0).lessThan(9),
    { type: 'number', minimum: 0, exclusiveMinimum: true, maximum: 9, exclusiveMaximum: true },
  ],
  [
    'the tighter of two bounds',
    number().greaterThan(0).min(1).lessThan(9).max(9),
    { type: 'number', minimum: 1, maximum: 9, exclusiveMaximum: true },
  ],
  ['an array of anything', array(), { type: 'array', items: {} }],
  [
    'a tuple of one type',
    tuple([number(), number()]),
    { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 2 },
  ],
  ['a record with any keys', record(string(), bool()), { type: 'object', additionalProperties: { type: 'boolean' } }],
  [
    'keywords of your own',
    string().withJSONSchema({ examples: ['a'], 'x-a': 1, contentEncoding: 'base64' }),
    { type: 'string', example: 'a', 'x-a': 1 },
  ],
  [
    'a key that is named as a keyword',
    object({ const: bool() }),
    { type: 'object', properties: { const: { type: 'boolean' } }, required: ['const'] },
  ],
])('%s', (_name, schema, expected) => {
  expect(toJSONSchema(schema, { target })).toEqual(expected);
  validatorOf(expected);
});

test.each([
  ['a tuple', tuple([string(), number()]), [1, 'a']],
  ['the keys of a record', record(string().max(1), bool()), { long: true }],
])('it cannot describe %s, and loosens that when asked', (what, part, loose) => {
  const schema = object({ part });
  expect(() => toJSONSchema(schema, { target })).toThrow(new RegExp(`^OpenAPI 3.0 cannot describe ${what} at part;`));
  const validate = validatorOf(toJSONSchema(schema, { target, unrepresentable: 'any' }));
  expect([validate({ part: loose }), validate({ part: 'a' })]).toEqual([true, false]);
});

test("another library's recursive schema", () => {
  const leaf = z.object({ size: z.number().gt(0).nullable(), next: z.lazy(() => leaf).optional() });
  const validate = validatorOf(toJSONSchema(object({ tree: from(z.object({ leaf })) }), { target }));
  const withSize = (size) => validate({ tree: { leaf: { size: 1, next: { size } } } });
  expect([1, null, 0].map(withSize)).toEqual([true, true, false]);
});

test("Standard JSON Schema gives it, as Nest's Swagger module asks", () => {
  expect(withJSONSchema(bool().isNullable())['~standard'].jsonSchema.input({ target })).toEqual({
    type: 'boolean',
    nullable: true,
  });
});

test('each export is valid OpenAPI 3.0, and one that loses nothing gives the verdicts of accepts', () => {
  const seen = { true: 0, false: 0, loosened: 0 };
  fc.assert(
    fc.property(cases({ json: true }), fc.constantFrom('output', 'file'), ({ schema, values }, io) => {
      validatorOf(toJSONSchema(schema, { target, io, unrepresentable: 'any' }));
      const exported = toJSONSchema(schema, { target, unrepresentable: 'any' });
      const validate = validatorOf(exported);
      // withJSONSchema() excuses a loss in silence, so the drafts tell whether there is one.
      const isExact = !/"(prefixItems|propertyNames)"/.test(JSON.stringify(toJSONSchema(schema)));
      for (const value of values.filter((one) => one !== undefined)) {
        const isValid = schema.accepts(value);
        seen[isExact ? isValid : 'loosened']++;
        if (isExact || isValid) expectEqual([value, validate(value)], [value, isValid]);
      }
    }),
    { ...SEEDED, numRuns: 300 },
  );
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(150);
});

test('null need not pass the rules between the keys of a nullable object', () => {
  const schema = object({ a: bool(true), b: bool(true) })
    .atMostOne(['a', 'b'])
    .isNullable();
  expect([null, { a: true, b: true }].map((value) => validatorOf(toJSONSchema(schema, { target }))(value))).toEqual([
    true,
    false,
  ]);
});
