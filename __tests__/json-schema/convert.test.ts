import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import Ajv2020 from 'ajv/dist/2020';
import fc from 'fast-check';
import { z } from 'zod';
import {
  any,
  array,
  bigint,
  bool,
  date,
  duration,
  from,
  func,
  instanceOf,
  lazy,
  number,
  object,
  oneOf,
  removed,
  SchemaError,
  string,
  symbol,
  tuple,
} from '../../src';
import { toSchema as fromRows } from '../../src/compat/configval';
import { toSchema as fromRules } from '../../src/compat/dezer';
import { toSchema as fromTemplate } from '../../src/compat/kserver-check';
import { compile } from '../../src/compile';
import { toJSONSchema, withJSONSchema } from '../../src/json-schema';
import { isJson } from '../../src/json-schema/keywords';
import { cases, SEEDED } from '../support/arbitraries';
import { labelled } from '../support/labels';
import { expectEqual } from '../support/paths';

const AJV = {
  'draft-2020-12': addFormats(new Ajv2020({ strict: true })),
  'draft-07': addFormats(new Ajv({ strict: true })),
};
const TARGETS = Object.keys(AJV);

/** Every export that a test looks at must also compile in Ajv's strict mode. */
function exported(schema, options = {}) {
  const full = toJSONSchema(schema, options);
  expect(JSON.parse(JSON.stringify(full))).toEqual(full);
  const { $schema, ...keywords } = full;
  return { keywords, validate: AJV[options.target ?? TARGETS[0]].compile(full) };
}

test.each(
  labelled([
    [
      string().min(1).min(2).max(Infinity).email().withDescription('About'),
      { type: 'string', minLength: 2, format: 'email', description: 'About' },
    ],
    [
      string().pattern(/a/g).pattern(/b/u).url(),
      { type: 'string', pattern: 'a', allOf: [{ pattern: 'b' }], format: 'uri' },
    ],
    [string().ip(), { type: 'string', anyOf: ['ipv4', 'ipv6'].map((format) => ({ type: 'string', format })) }],
    [number().port().min(1).withDefault(80), { type: 'integer', minimum: 1, maximum: 65535, default: 80 }],
    [number().greaterThan(0).multipleOf(2).refine(Boolean), { type: 'number', exclusiveMinimum: 0, multipleOf: 2 }],
    [number().withDefault(Infinity), { type: 'number' }],
    [number(false, 1).transform(String), { type: 'number' }],
    [oneOf(['a', 1]).withDefault(null), { anyOf: [{ enum: ['a', 1] }, { type: 'null' }], default: null }],
    [array(string()).min(1).unique(), { type: 'array', items: { type: 'string' }, minItems: 1, uniqueItems: true }],
    [tuple([string()]), { type: 'array', prefixItems: [{ type: 'string' }], minItems: 1, maxItems: 1 }],
    [object(any()), { type: 'object', additionalProperties: {} }],
    [
      object({ a: any(), b: any(null, true, 1) }).strict(),
      { type: 'object', properties: { a: {}, b: { default: 1 } }, required: ['a'], additionalProperties: false },
    ],
    [
      object({ a: string().renamedFrom('b'), c: number(true).isDeprecated('use a'), d: removed('use a') }).rest(
        number(),
      ),
      {
        type: 'object',
        properties: {
          a: { type: 'string' },
          b: { type: 'string', description: 'Deprecated: this is renamed to a', deprecated: true },
          c: { type: 'number', description: 'Deprecated: use a', deprecated: true },
          d: { not: {}, description: 'Removed: use a', deprecated: true },
        },
        additionalProperties: { type: 'number' },
        allOf: [{ anyOf: [...'ab'].map((key) => ({ properties: { [key]: {} }, required: [key] })) }],
      },
    ],
  ]),
)('export: %s', (_row, schema, expected) => {
  expect(exported(schema).keywords).toEqual(expected);
});

test('input and output differ in defaults, text and stripped keys', () => {
  const schema = object({ wait: duration().withDefault('5s'), note: string(true) }).strip();
  expect(exported(schema, { io: 'output' }).keywords).toEqual({
    type: 'object',
    properties: { wait: { type: 'number', minimum: 0 }, note: { type: 'string' } },
    required: ['wait'],
    additionalProperties: false,
  });
  expect([{}, { wait: '1h', other: 1 }, { wait: 'soon' }].map((value) => exported(schema).validate(value))).toEqual([
    true,
    true,
    false,
  ]);
});

test.each([
  ['draft-2020-12', 'https://json-schema.org/draft/2020-12/schema', { $ref: '#/$defs/schema1', description: 'Next' }],
  [
    'draft-07',
    'http://json-schema.org/draft-07/schema#',
    { allOf: [{ $ref: '#/definitions/schema1' }], description: 'Next' },
  ],
])('recursion in %s', (target, $schema, next) => {
  const node = object({
    next: lazy(() => node)
      .isOptional()
      .withDescription('Next'),
  });
  expect(toJSONSchema(node, { target })).toMatchObject({ $schema, properties: { next } });
  expect(
    [{ next: { next: {} } }, { next: { next: 1 } }].map((value) => exported(node, { target }).validate(value)),
  ).toEqual([true, false]);
});

test.each(
  labelled([
    [func(), 'a function'],
    [symbol(), 'a symbol'],
    [instanceOf(Map), 'an instance'],
    [date(), 'a date'],
    [bigint().coerce(), 'a bigint'],
    [any(Boolean), 'a predicate'],
    [oneOf([{}]), 'these values of oneOf'],
    [string().transform(Number), 'the output of a transform'],
    [string().pattern(/a/i), 'a pattern'],
    [string().pattern(new RegExp('\\_')), 'a pattern'],
  ]),
)('what JSON Schema cannot say: %s', (_row, item, what) => {
  const schema = object({ a: tuple([item]) });
  expect(() => toJSONSchema(schema, { io: 'output' })).toThrow(SchemaError);
  expect(() => toJSONSchema(schema, { io: 'output' })).toThrow(new RegExp(`cannot describe ${what}.* at a\\[0\\];`));
  expect(exported(schema, { io: 'output', unrepresentable: 'any' }).validate({ a: ['B'] })).toBe(true);
});

test('wrong options and endless schemas are refused', () => {
  const fresh = () => object({ a: lazy(fresh), b: lazy(fresh) });
  expect(() => toJSONSchema(string(), { target: 'draft-04' })).toThrow(
    'target: expected "draft-2020-12" or "draft-07" or "openapi-3.0", received "draft-04"',
  );
  expect(() => toJSONSchema(fresh())).toThrow('a new schema at every level');
});

test('no secret is exported', () => {
  const S = 'hunter2';
  const shared = object({ a: string().withDefault(S) });
  const schema = object({
    a: string().withDefault(S).isSecret(),
    password: oneOf([S]).withDefault(S),
    url: string().withDefault(`http://u:${S}@h`),
    section: object({ pin: string().isSecret() }).withDefault({ pin: S }),
    list: array(any()).withDefault([{ token: S }]),
    vault: lazy(() => shared).isSecret(),
  });
  expect(JSON.stringify(exported(schema).keywords)).not.toContain(S);
});

test.each(
  labelled([
    [fromRules([{ key: 'a', type: ['number', 'object'] }]), { a: null }, { a: '' }],
    [
      fromRows([
        ['a.b', 'STRING', 'About'],
        ['c', 'NUMBER', '', () => {}],
      ]),
      { a: { b: 'x' } },
      { a: { b: '' } },
    ],
    [fromTemplate({ '*a': [0, { min: 1 }], b: '' }), { a: ['1'], b: 1 }, { a: [] }],
  ]),
)('the older formats export: %s', (_row, schema, valid, invalid) => {
  expect([valid, invalid].map((value) => exported(schema).validate(value))).toEqual([true, false]);
});

describe.each(TARGETS)('%s', (target) => {
  test('Ajv gives the same verdict as accepts, and takes every output', () => {
    const seen = { true: 0, false: 0 };
    fc.assert(
      fc.property(cases({ json: true }), ({ schema, values }) => {
        const input = exported(schema, { target }).validate;
        const output = exported(schema, { target, io: 'output', unrepresentable: 'any' }).validate;
        for (const value of values.filter((one) => one !== undefined)) {
          const { success, data } = schema.safeParse(value);
          seen[success]++;
          expectEqual([value, input(value)], [value, schema.accepts(value)]);
          // A tuple's output may hold `undefined`, which JSON has not.
          if (success && isJson(data)) expectEqual([data, output(data)], [data, true]);
        }
      }),
      { ...SEEDED, numRuns: 300 },
    );
    expect(Math.min(seen.true, seen.false)).toBeGreaterThan(250);
  });
});

test('withJSONSchema adds the standard interface, and keeps the schema', () => {
  const plain = compile(object({ a: number().withDefault(1), f: func(true) }));
  const schema = withJSONSchema(plain);
  const { jsonSchema, validate } = schema['~standard'];
  const options = { target: 'draft-07', libraryOptions: { unrepresentable: 'any' } };
  for (const io of ['input', 'output']) {
    expect(jsonSchema[io](options)).toEqual(toJSONSchema(plain, { target: 'draft-07', io, unrepresentable: 'any' }));
  }
  expect(() => jsonSchema.input({ target: 'draft-04' })).toThrow(SchemaError);
  expect([validate({}), schema.parse, array(schema.strict()).parse([{}]), plain['~standard'].jsonSchema]).toEqual([
    { value: { a: 1 } },
    plain.parse,
    [{ a: 1 }],
    undefined,
  ]);
});

describe('for other tools', () => {
  test.each([
    [['a', 'b'], { type: 'string', enum: ['a', 'b'] }],
    [[1, 2.5], { type: 'number', enum: [1, 2.5] }],
    [['a', 1], { enum: ['a', 1] }],
  ])("MCP's elicitation finds a type beside the choices %j, if they have one", (values, keywords) => {
    expect(exported(oneOf(values)).keywords).toEqual(keywords);
  });

  /** Closes each schema with the type `object`, as the Vercel AI SDK does to those that it reaches. */
  function closed(schema) {
    const copy = { ...schema };
    for (const keyword of ['allOf', 'anyOf']) copy[keyword] &&= copy[keyword].map(closed);
    if (schema.type !== 'object') return copy;
    const properties = Object.entries(schema.properties).map(([key, part]) => [key, closed(part)]);
    return { ...copy, properties: Object.fromEntries(properties), additionalProperties: false };
  }
  const keys = object({
    a: number().renamedFrom('z'),
    b: number(true),
    c: object({ d: number(true), e: number(true) }, true),
  });

  test.each([
    ['atLeastOne', keys.atLeastOne(['b', ['c', 'd']]), { a: 1, c: { d: 1, e: 1 } }, { a: 1, c: { e: 1 } }],
    ['atMostOne', keys.atMostOne(['a', 'b']), { a: 1, c: {} }, { a: 1, b: 1 }],
    ['requires', keys.requires('b', ['c']), { a: 1, b: 1, c: {} }, { a: 1, b: 1 }],
  ])('%s gives the same verdicts once every object is closed', (_name, schema, valid, invalid) => {
    const validate = AJV['draft-07'].compile(closed(toJSONSchema(schema, { target: 'draft-07' })));
    expect([validate(valid), validate(invalid)]).toEqual([true, false]);
  });

  const tree = (title) => {
    const node = object({ next: lazy(() => node).isOptional() }).withJSONSchema({ title });
    return node;
  };

  test.each([
    [
      ['Menu', 'Comment'],
      ['Menu', 'Comment'],
    ],
    [
      ['Menu', 'Menu'],
      ['Menu', 'Menu2'],
    ],
    [
      ['Menu item', 'a/b', 'é'],
      ['Menu_item', 'a_2fb', '_e9'],
    ],
    [
      ['__proto__', 'schema3', ''],
      ['__proto__', 'schema3', 'schema4'],
    ],
  ])('the titles %j name the definitions %j', (titles, names) => {
    const schema = object(Object.fromEntries(titles.map((title, index) => [`key${index}`, tree(title)])));
    expect(Object.keys(toJSONSchema(schema).$defs)).toEqual(names);
  });

  test.each([
    ['isNullable', date().isNullable()],
    ['a nullable branch', any([date(), date().isNullable()])],
    ['absentWhen', date().absentWhen([null]).isOptional()],
  ])('keywords of your own leave null allowed under %s', (_name, schema) => {
    const { keywords, validate } = exported(schema.withJSONSchema({ type: 'string', title: 'Day' }));
    expect([keywords.title, ...[null, 'a', 1].map((value) => validate(value))]).toEqual(['Day', true, true, false]);
  });
});

test("in a file, an item's section with a rule between its keys may be null", () => {
  const section = object({ a: number(true), b: number(true) }, true).atMostOne(['a', 'b']);
  const { validate } = exported(object({ all: array(object({ section })) }), { io: 'file' });
  expect([null, { a: 1, b: 1 }].map((section) => validate({ all: [{ section }] }))).toEqual([true, false]);
});

test.each(['ip', 'host'])('each option of %s() has a type', (name) => {
  expect(new Set(toJSONSchema(string()[name]()).anyOf.map(({ type }) => type))).toEqual(new Set(['string']));
});

describe.each(['draft-2020-12', 'draft-07'])('an $id stands once in %s', (target) => {
  const menu = object({ a: number(), next: lazy(() => menu).isOptional() }).withJSONSchema({
    $id: 'https://a.test/menu',
  });

  test.each([
    ['at the root', menu, (one) => one],
    ['behind lazy', lazy(() => menu), (one) => one],
    ['under two keys', object({ x: menu, y: menu }), (one) => ({ x: one, y: { a: 1 } })],
  ])('%s', (_name, schema, around) => {
    const keywords = toJSONSchema(schema, { target });
    // An Ajv remembers each $id, so this needs a new one.
    const validate = new (target === 'draft-07' ? Ajv : Ajv2020)().compile(keywords);
    expect(JSON.stringify(keywords).match(/"\$id"/g)).toHaveLength(1);
    expect([1, 'x'].map((a) => validate(around({ a: 1, next: { a: 1, next: { a } } })))).toEqual([true, false]);
  });
});

test.each([
  ['a duration', duration(), '1s', false],
  ['a coerced number', number().coerce(), '0', false],
  ['a trimmed string', string().trim(), ' ', false],
  ['a coerced boolean, where "no" is not set,', bool().coerce(), 'no', true],
])('requires on %s agrees with accepts', (_name, field, wait, isValid) => {
  const schema = object({ wait: field.isOptional(), b: bool(true) }).requires('wait', ['b']);
  const { validate } = exported(schema);
  expect([schema.accepts({ wait }), validate({ wait }), validate({})]).toEqual([isValid, isValid, true]);
});

test.each([{ unrepresentable: 'any' }, { io: 'file' }])(
  'with %j, a foreign schema keeps what can be said',
  (options) => {
    const exported = toJSONSchema(from(z.object({ a: z.string(), d: z.date() })), options);
    expect(JSON.stringify(exported)).toContain('"properties":{"a":{"type":"string"},"d":{}}');
  },
);

// With quadratic time these would not finish.
test.each([1, 2, 5])('the pattern of trim().max(%d) takes a long run of spaces', (limit) => {
  const pattern = new RegExp(toJSONSchema(string().trim().max(limit)).pattern, 'u');
  const [spaces, text] = [' '.repeat(500_000), 'a'.repeat(limit)];
  expect([spaces + text + spaces, `${spaces}${text}a`, `${text}${spaces}a`].map((one) => pattern.test(one))).toEqual([
    true,
    false,
    false,
  ]);
});
