import { openapiV3 } from '@apidevtools/openapi-schemas';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { z } from 'zod';
import { toJSONSchema, withJSONSchema } from '../../src/json-schema';
import { cases, SEEDED } from '../support/arbitraries';
import { expectEqual } from '../support/paths';
import { any, array, bool, from, lazy, number, object, oneOf, record, string, tuple } from '../../src';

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

test.each([
  ['a nullable union', z.union([z.string(), z.number()]).nullable(), [null, 'a', 1], [true]],
  ['nullable choices', z.enum(['a']).nullable(), [null, 'a'], ['b']],
  ['a nullable schema with an id', z.object({}).meta({ id: 'Empty' }).nullable(), [null, {}], [1]],
  ['base64', z.base64(), ['YQ=='], ['?']],
  ['an id with odd characters', z.object({ a: z.boolean() }).meta({ id: 'My user/~%é' }), [{ a: true }], [{ a: 1 }]],
])("zod's export of %s is valid, and gives zod's verdicts", (_name, foreign, valid, invalid) => {
  const exported = toJSONSchema(object({ part: from(foreign) }), { target });
  const validate = validatorOf(exported);
  expect([...valid, ...invalid].filter((part) => validate({ part }))).toEqual(valid);
  expect(Object.keys(exported.definitions ?? {}).join('')).toMatch(/^[\w.-]*$/);
});

describe('definitions that share one document', () => {
  const namesOf = (schema, options?) => Object.keys(toJSONSchema(schema, { target, ...options }).definitions);
  function tree(label, title?) {
    const node = object({ label, next: lazy(() => node).isOptional() }).withJSONSchema({ ...(title && { title }) });
    return node;
  }
  const user = (name) => from(z.object({ user: z.object({ name }).meta({ id: 'User' }) }));

  test.each([
    ["zod's schema with an id", from(z.object({}).meta({ id: 'Empty' }))],
    [
      'a lazy of a lazy',
      lazy(
        (
          (inner) => () =>
            inner
        )(lazy(bool)),
      ),
    ],
  ])('none is a bare reference: %s', (_name, schema) => {
    const { definitions } = toJSONSchema(schema, { target });
    expect(Object.values(definitions).map(({ $ref }) => $ref)).toEqual([undefined, undefined]);
  });

  test.each([
    ['of zod', user, z.string(), z.number()],
    ['of our own', tree, string(), number()],
    ['that differ only in what they refer to', (label) => tree(tree(label)), string(), number()],
  ])('untitled ones %s are named after their content', (_name, make, one, other) => {
    expect(namesOf(make(one)).filter((name) => namesOf(make(other)).includes(name))).toEqual([]);
    expect(namesOf(object({ before: tree(bool()), a: make(one) }))).toEqual(expect.arrayContaining(namesOf(make(one))));
  });

  test.each([
    ['is the same as the input', string(), ['Menu']],
    ['has a default', string().withDefault('a'), ['MenuOutput']],
    ['leads to one that differs', tree(string().withDefault('a'), 'Item'), ['ItemOutput', 'MenuOutput']],
  ])('the name of an output that %s', (_name, label, names) => {
    expect(namesOf(tree(label, 'Menu').strict({ deep: true }), { io: 'output' }).sort()).toEqual(names);
  });

  test('a default that looks like a reference stays as it is', () => {
    const schema = tree(object().withDefault({ $ref: '#?0', $id: 'a' }));
    expect(toJSONSchema(schema, { target }).properties.label.default).toEqual({ $ref: '#?0', $id: 'a' });
  });
});
