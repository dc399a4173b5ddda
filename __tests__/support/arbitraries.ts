// Generates a schema together with values that mostly fit it, so that both verdicts are common.
import fc from 'fast-check';
import { z } from 'zod';
import Props from '../../src';
import { RULE } from '../../src/props/arguments';
import { isAbsent } from '../../src/rules/resolve';

export const SEEDED = { seed: 20261221, numRuns: 800 };

class Point {
  a = 1;
}
const LISTED = { a: 1 };
const SYMBOL = Symbol('key');
const JSON_KEYS = ['a', 'b', 'c', 'type', 'a.b', '0', '"\\\n`${x}', '\u2028', '*/'];
// Ajv misses an absent key that is empty or inherited.
const ODD_KEYS = ['', '__proto__', 'constructor', 'toString', SYMBOL];

const pick = (...values) => fc.constantFrom(...values);
const of = (schema, ...values) => ({ schema, value: pick(...values) });
const toObject = (entries) => Object.fromEntries(entries.filter(([, value]) => value !== undefined));

/** While it has a `call`, that runs each callback that `parseAsync` may await. So a test can count or delay them. */
export const interceptor = { call: undefined };

const awaitable = (callback) => (value) => (interceptor.call ? interceptor.call(callback, value) : callback(value));

const from = ({ '~standard': standard }) =>
  Props.from({ '~standard': { ...standard, validate: awaitable(standard.validate) } });

const startingWith = (start, message?) =>
  Props.string().refine(
    awaitable((text) => text.startsWith(start)),
    {
      rule: 'start',
      expected: `text from ${start} on`,
      message,
    },
  );

const JSON_LEAVES = [
  of(Props.string(), '', 'a'),
  of(Props.string().min(1).max(2), 'a', '😀😀', '', 'abc'),
  of(Props.string().pattern(/^a/), 'a', 'ab', 'b'),
  of(Props.string().uuid(), '123e4567-e89b-12d3-a456-426614174000', 'a'),
  of(Props.number(), 0, -1.5),
  of(Props.number().integer().min(0).lessThan(5), 0, 4, 5, 1.5),
  of(Props.number().greaterThan(0).max(8).multipleOf(2).finite(), 2, 8, 0, 3),
  of(Props.number().port(), 0, 80, 65536),
  of(Props.number().coerce(), 1, ' 2 ', '1e3', 'x'),
  of(Props.bool(), true, false),
  of(Props.bool().coerce(), true, 'OFF', 'x'),
  of(Props.duration(), 5, '1h 30m', '2 Weeks', '15', '1x', '1 month', -1),
  of(Props.duration().withUnit('s').min(1), 5, 1.5, '2.5', '2h', 0.5, '1x'),
  of(Props.string().isPath(), 'a', '~'),
  of(Props.string().isVerbatim(), 'op://a/b/c', '${HOST}'),
  of(Props.string().min(2).trim().max(3), ' ab ', 'a b', ' a ', 'ab cd', '\n😀😀😀'),
  of(Props.string().trim().absentWhen(['', 'no']), ' a', '  ', ' no'),
  of(
    Props.object({
      a: Props.bool(),
      b: Props.object({ c: Props.number().renamedFrom('z'), a: Props.bool(true) }),
    }).requires('a', [['b', 'a']]),
    { a: true, b: { c: 1, a: true } },
    { a: true, b: { c: 'x' } },
  ),
  of(
    Props.object({ a: Props.duration().isOptional(), b: Props.bool(true) }).requires('a', ['b']),
    {},
    { a: '1s' },
    { a: 0 },
    { a: 0, b: false },
  ),
  of(Props.string().ip().keepsBlank().withEnv('ADDRESS'), '::1', '1.2.3.4', 'a'),
  of(Props.array(Props.string().hostname()).separatedBy(':').keepsBlank(), [], ['a.b'], ['a b']),
  of(Props.any([Props.oneOf(['auto']), Props.string().pattern(/^a$/)]), 'auto', 'a', 'b'),
  of(Props.string().host(), 'a_b', '::1', '1.2.3.4', '1.2.3', 'a b'),
  of(Props.string().url({ schemes: ['https'] }), 'https://a.b', 'HTTPS://a.b', 'http://a.b'),
  of(Props.oneOf(['a', 1, null, '"\n']), 'a', 1, null, '"\n'),
  of(Props.any(), null, 1, { a: [] }),
  of(Props.array(), [], [1]),
  of(Props.array().unique(), [1, 2], [{ a: 1 }, { a: 1 }]),
  of(Props.object(), {}, { a: 1 }),
  of(Props.oneOf({ 0: 'Low', Low: 0, High: 'h' }), 0, 'h', 'Low'),
  of(Props.record(Props.oneOf(['a', 1]), Props.bool().withDefault(true)), {}, { 1: false }, { a: 1 }, { b: true }),
  of(Props.record(Props.number().integer(), Props.bool()), {}, { 1: false }, { '01': true }, { 1.5: true }),
  of(Props.object({ a: Props.number().withDefault(1) }).partial({ defaults: false }), {}, { a: 2 }, { a: 'x' }),
];
const OTHER_LEAVES = [
  of(Props.func(), Math.max),
  of(Props.symbol(), SYMBOL),
  of(Props.bigint().coerce().min(0n), 1n, '2', -1n),
  of(Props.date().coerce().max(new Date(1e13)), new Date(0), '2020-01-01', new Date(2e13)),
  of(Props.instanceOf(Point), new Point()),
  of(Props.oneOf([NaN, 0, SYMBOL, Math.max, 1n]), NaN, -0, SYMBOL, Math.max, 1n),
  of(Props.any(awaitable((value) => value.length)), 'a', '', null),
  of(
    Props.array(Props.object({ a: Props.duration().isOptional() })).uniqueBy('a'),
    [{}, {}],
    [{ a: 1000 }, { a: '1s' }],
  ),
  of(
    Props.array().uniqueBy((item) => item.length),
    ['a', 'bc'],
    ['a', 'b'],
    [null],
  ),
  of(Props.string().email(), 'a@b.co', 'a'),
  of(Props.any([startingWith('a'), startingWith('b', 'must start with b')]), 'a', 'b', 'c'),
  of(from(z.object({ a: z.number().default(1) })), {}, { a: 2 }, { a: 'x' }),
  of(from(z.string().default('d')), 'a', undefined),
  of(from(z.string().optional()), 'a', undefined),
  of(Props.oneOf([LISTED]), LISTED, { ...LISTED }),
  of(Props.object({ a: Props.number() }), new Point(), { a: 2 }),
  of(
    Props.object({ b: Props.number().withDefault(1).transform(awaitable(String)) }).withDefault({}),
    undefined,
    {},
    { b: 2 },
  ),
  // No object literal could stand for these outputs.
  of(Props.object({ b: Props.number().withDefault(1).transform(awaitable(Array.of)) }).withDefault({}), undefined, {
    b: 2,
  }),
  of(Props.object({ a: Props.number() }).withDefault(new Point()), undefined, { a: 2 }),
];

const JSON_JUNK = [null, 0, 'x', true, [], {}, [null], { a: 'x' }];
const OTHER_JUNK = [
  undefined,
  NaN,
  new Point(),
  new Map(),
  Promise.resolve(),
  Object.create(null),
  Array(1),
  Object.create({ a: 'a' }),
  JSON.parse('{"__proto__":1}'),
];

/** With `json`, only what JSON Schema can say, and only JSON values. */
export function cases({ json = false } = {}) {
  const key = pick(...JSON_KEYS, ...(json ? [] : ODD_KEYS));
  const junk = pick(...JSON_JUNK, ...(json ? [] : OTHER_JUNK));
  const absent = (value) => fc.option(value, { nil: undefined, freq: 3 });
  const mostly = (value) => fc.oneof({ arbitrary: value, weight: 12 }, junk);

  const policies = [
    (schema) => schema.strict(),
    (schema) => schema.strip(),
    (schema) => schema.strict({ deep: true }),
    (schema) => schema.strip({ deep: true }),
    (schema) => Props.object({ own: Props.number(true) }).extend(schema.isPublic().withHint('Added')),
    (schema) =>
      schema
        .extend({ pre: Props.object({ set: Props.number(), on: Props.bool(true) }) })
        .withPreset({ pre: { set: 1 } }),
    (schema) => schema.extend({ laid: Props.object(Props.number()) }).withPreset({ laid: { set: 1 } }),
    (schema) => schema.rest(Props.any([Props.number(), Props.bool().coerce()])),
    (schema) => schema.extend({ c: Props.removed('is gone') }),
    (schema) => schema.extend({ more: Props.bool() }).omit(['more']),
    (schema) => schema.pick(Reflect.ownKeys(schema.shape).slice(1)),
    (schema) => schema.partial({ deep: true, defaults: true }),
    (schema) => schema.partial({ deep: true, defaults: false }),
  ];
  // JSON Schema leaves out a rule about what a transform or a shorthand makes, so these bring plain keys of their own.
  const related = Props.object({
    on: Props.bool().isNullable().isOptional(),
    mode: Props.oneOf(['a', 'b']).withDefault('a').renamedFrom('kind'),
    in: Props.object({
      x: Props.number(true),
      y: Props.number(true, 2).absentWhen([null]).renamedFrom('z'),
    }).withDefault({}),
  });
  const relations = [
    (schema) => schema.requires('on', [['in', 'x']]),
    (schema) => schema.requires({ mode: 'a' }, ['on']),
    (schema) => schema.atLeastOne(['on', ['in', 'y']]),
    (schema) => schema.atMostOne(['on', 'mode']),
    (schema) => schema.atMostOne(['on', ['in', 'x'], ['in', 'y']]),
    (schema) =>
      schema.extend({ twice: Props.string() }).withDerivedDefault(
        'twice',
        ['mode'],
        awaitable(({ mode }) => mode + mode),
      ),
    ...(json
      ? []
      : [
          (schema) =>
            schema.refineKeys(
              ['on', 'mode'],
              awaitable(({ on, mode }) => on || mode === 'a'),
            ),
        ]),
  ];
  const relatedValue = fc
    .tuple(
      pick(undefined, true, false, null),
      pick('mode', 'kind'),
      pick(undefined, 'a', 'b'),
      pick(undefined, { x: 1 }, { y: 1 }, { x: 1, y: 'y' }, { y: 'y' }, { x: 1, y: null }),
    )
    .map(([on, name, mode, inner]) =>
      toObject([
        ['on', on],
        [name, mode],
        ['in', inner],
      ]),
    );

  const objectOf = (fields, policy) => {
    const renamed = ({ schema, oldKey }) => (oldKey ? schema.renamedFrom(oldKey) : schema);
    const schema = Props.object(Object.fromEntries(fields.map(([name, field]) => [name, renamed(field)])));
    const entries = fc.tuple(...fields.map(([name, field]) => mostly(field.value).map((value) => [name, value])));
    const extra = fc.oneof(pick([]), pick([]), fc.tuple(fc.tuple(key, junk)));
    return {
      schema: policy ? policy(schema) : schema,
      value: fc
        .tuple(entries, extra, fc.boolean())
        .map(([known, more, flip]) => toObject(flip ? [...more, ...known].reverse() : [...more, ...known])),
    };
  };
  const unionOf = (branches) => ({
    schema: Props.any(branches.map((one) => one.schema)),
    value: fc.oneof(...branches.map((one) => one.value)),
  });
  const recursive = (item) => {
    const schema = Props.object({ item: item.schema, next: Props.lazy(() => schema).isOptional() });
    const link = (next, value) =>
      toObject([
        ['item', value],
        ['next', next],
      ]);
    return {
      schema,
      value: fc.array(item.value, { minLength: 1, maxLength: 3 }).map((items) => items.reduce(link, undefined)),
    };
  };
  const sample = (value, seed) => fc.sample(value, { seed, numRuns: 1 })[0];
  const modifiers = [
    (one) => ({ schema: one.schema.isOptional(), value: absent(one.value) }),
    (one) => ({ ...one, schema: one.schema.isRequired() }),
    (one) => ({ schema: one.schema.isNullable(), value: fc.option(one.value) }),
    (one, seed) => ({ schema: one.schema.withDefault(sample(one.value, seed)), value: absent(one.value) }),
    (one) => ({
      ...one,
      schema: (json ? one.schema : one.schema.isSecret()).withDescription('About').withHint('Read more').accepting(),
    }),
    (one) => ({ ...one, schema: one.schema.isDeprecated().isPublic() }),
    (one) => ({ ...one, schema: one.schema.withMessage('is wrong').withJSONSchema({ title: 'It' }) }),
    (one, seed) => {
      // JSON Schema cannot see through the function, so there it must give a valid value.
      const long = sample(one.value, seed);
      if (isAbsent(one.schema[RULE], long) || (json && !one.schema.accepts(long))) return one;
      return {
        schema: one.schema.withShorthand(
          Props.oneOf(['short']),
          awaitable(() => long),
        ),
        value: fc.oneof(one.value, pick('short')),
      };
    },
    (one) => ({ ...one, schema: one.schema.withMessage(({ code, params }) => code + params.type, { deep: true }) }),
    (one) => ({ schema: one.schema.absentWhen([null, '']), value: fc.oneof(one.value, one.value, pick(null, '')) }),
    (one) => ({ schema: one.schema.absentWhen([null]).isOptional(), value: fc.option(one.value) }),
    (one, seed) => ({
      schema: one.schema.absentWhen([null]).withDefault(sample(one.value, seed) ?? undefined),
      value: fc.option(one.value, { freq: 2 }),
    }),
    (one) => ({ ...one, schema: Props.lazy(() => one.schema) }),
    (one) => ({ ...one, schema: one.schema.transform(awaitable((value) => [value])) }),
    ...(json
      ? []
      : [
          (one, seed) => ({
            schema: one.schema.withDefaultFrom(() => sample(one.value, seed), { copy: seed % 2 === 0 }),
            value: absent(one.value),
          }),
          (one) => ({ ...one, schema: one.schema.refine(awaitable((value) => value.length !== 1 && value.a !== 0)) }),
          (one) => ({
            ...one,
            schema: one.schema.check(
              awaitable((value) => (value?.length === 1 ? ['is short', { message: 'is first', path: [0] }] : [])),
            ),
          }),
        ]),
  ];

  const { node } = fc.letrec((tie) => {
    const some = fc.array(tie('node'), { minLength: 1, maxLength: 3 });
    const fields = fc.uniqueArray(fc.tuple(key, tie('node')), { maxLength: 3, selector: ([name]) => name });
    const policy = fc.option(pick(...policies), { nil: undefined, freq: 3 });
    const tagged = (name, own, defaulted) => {
      const tag = defaulted
        ? of(Props.oneOf([name]).withDefault(name), name, undefined)
        : of(Props.oneOf([name]), name);
      return objectOf([...own.filter(([other]) => other !== 'type'), ['type', tag]]);
    };
    // The tag may come under its old key, beside a `null` under its new one.
    const withRenamedTag = (name, own) => {
      const tag = { ...of(Props.oneOf([name]).absentWhen([null]), name, null), oldKey: 'kind' };
      const { schema, value } = objectOf([...own.filter(([other]) => other !== 'type'), ['type', tag]]);
      return { schema, value: fc.tuple(value, pick({}, { kind: name })).map(([one, old]) => ({ ...one, ...old })) };
    };
    const list = (values) => (json ? values.map((value) => value ?? null) : values);
    return {
      bare: fc.oneof(
        { maxDepth: 3, depthIdentifier: 'schema' },
        pick(...JSON_LEAVES, ...(json ? [] : OTHER_LEAVES)),
        { arbitrary: fc.tuple(fields, policy).map((args) => objectOf(...args)), weight: 3 },
        tie('node').map((item) => ({
          schema: Props.array(item.schema).max(2),
          value: fc.array(mostly(item.value), { maxLength: 3 }).map(list),
        })),
        fc.shuffledSubarray(relations, { maxLength: 2 }).map((chosen) => ({
          schema: chosen.reduce((schema, relate) => relate(schema), related),
          value: relatedValue,
        })),
        fc.tuple(tie('node'), fc.boolean()).map(([item, hasKeys]) => ({
          schema: hasKeys ? Props.object(item.schema).keys(Props.string().max(1)) : Props.object(item.schema),
          value: fc.array(fc.tuple(key, mostly(item.value)), { maxLength: 2 }).map(toObject),
        })),
        some.map((items) => ({
          schema: Props.tuple(items.map((item) => item.schema)),
          value: fc
            .tuple(fc.tuple(...items.map((item) => item.value)), pick(9, 9, 1))
            .map(([values, end]) => list(values.slice(0, end))),
        })),
        some.map(unionOf),
        fc
          .tuple(fields, fields, fc.boolean(), fc.array(tie('node'), { maxLength: 1 }))
          .map(([a, b, defaulted, more]) => unionOf([tagged('a', a, defaulted), ...more, tagged('b', b)])),
        fc.tuple(fields, fields).map(([a, b]) => unionOf([withRenamedTag('a', a), withRenamedTag('b', b)])),
        tie('node').map(recursive),
      ),
      node: fc
        .tuple(tie('bare'), fc.array(pick(...modifiers), { maxLength: 2 }), fc.nat())
        .map(([bare, chosen, seed]) => chosen.reduce((one, modify) => modify(one, seed), bare)),
    };
  });
  return node.chain(({ schema, value }) =>
    fc.record({ schema: fc.constant(schema), values: fc.array(mostly(value), { minLength: 4, maxLength: 4 }) }),
  );
}
