import fc from 'fast-check';
import { z } from 'zod';
import Props, { SchemaError } from '../../src';
import { describeSchema } from '../../src/describe';
import { RULE } from '../../src/props/arguments';
import { alternatives } from '../../src/rules/resolve';
import { cases, SEEDED } from '../support/arbitraries';
import { membersUnusedBy } from '../support/members';
import { expectEqual } from '../support/paths';
import { labelled } from '../support/labels';

const [S, N, O] = [() => Props.string(), () => Props.number(), (shape) => Props.object(shape)];
const pair = () => O({ a: N().isOptional(), b: S().isOptional() });
const never = () => {
  throw new Error('A callback was called');
};
const limits = (...rows) => ({
  constraints: rows.map(([rule, limit]) => (limit === undefined ? { rule } : { rule, limit })),
});
const [number, string] = [{ type: 'number' }, { type: 'string' }];

const ROWS = [
  ...['string', 'number', 'bool', 'bigint', 'symbol', 'func', 'date', 'array', 'any'].map((type) => [
    () => Props[type](),
    { type, optional: false, nullable: false, constraints: [] },
  ]),
  [() => Props.duration(), { type: 'duration', ...limits(['min', 0]) }],
  [() => S().isVerbatim(), { type: 'string' }],
  [() => S().isPath(), { type: 'string', expected: 'a path' }],
  [() => Props.date().coerce(), { type: 'date', expected: 'a date such as 2030-12-31' }],
  [() => Props.instanceOf(Map), { type: 'instanceOf', expected: 'an instance of Map' }],
  [() => Props.oneOf(['a', 1, null]), { type: 'oneOf', choices: ['a', 1, null] }],
  [() => Props.array(N()), { type: 'array', item: number }],
  [() => Props.tuple([N(), S()]), { type: 'tuple', items: [number, string] }],
  [() => Props.any([N(), S()]), { type: 'any', branches: [number, string] }],
  [() => Props.any(never), { type: 'any' }],
  [() => Props.lazy(N).isOptional(), { type: 'number', optional: true }],
  [() => Props.record(S().min(1), N()), { key: limits(['min', 1]), item: number }],
  [() => O(N()).keys(S().max(2)), { key: limits(['max', 2]), item: number }],
  [() => Props.from(z.string()), { type: 'from', optional: false }],
  [() => Props.from(z.string().default('a')), { type: 'from', optional: false }],
  [() => Props.removed('is gone'), { type: 'removed', optional: true }],

  [() => S().min(1).max(2).pattern(/a/), limits(['min', 1], ['max', 2], ['pattern', '/a/'])],
  ...['email', 'url', 'uuid', 'hostname', 'ip', 'host'].map((name) => [() => S()[name](), limits([name])]),
  [() => S().url({ schemes: ['https'] }), { constraints: [{ rule: 'url', choices: ['https'] }] }],
  [() => N().min(1).max(2), limits(['min', 1], ['max', 2])],
  [() => N().greaterThan(1).lessThan(9).multipleOf(2), limits(['greaterThan', 1], ['lessThan', 9], ['multipleOf', 2])],
  [() => N().integer().finite(), limits(['integer'], ['finite'])],
  [() => N().port(), { expected: 'a port from 0 to 65535', ...limits(['port']) }],
  [() => Props.bigint().min(1n).max(2n), limits(['min', '1'], ['max', '2'])],
  [
    () => Props.date().min(new Date(0)).max(new Date(0)),
    limits(...['min', 'max'].map((rule) => [rule, new Date(0).toISOString()])),
  ],
  [() => Props.duration().withUnit('s').min('1s').max('1m'), { unit: 's', ...limits(['min', 1000], ['max', 60_000]) }],
  [
    () => Props.array().min(1).max(2).unique().uniqueBy(never),
    limits(['min', 1], ['max', 2], ['unique'], ['uniqueBy']),
  ],
  [() => S().refine(never).check(never), limits(['refine'], ['check'])],
  [
    () => S().refine(never, { rule: 'semver', expected: 'a version' }),
    { expected: 'a version', ...limits(['semver']) },
  ],

  [() => S().isOptional().isNullable(), { optional: true, nullable: true }],
  [() => S().withDefault('a').isRequired(), { optional: false }],
  [() => Props.array().withDefault([1]), { optional: true, default: [1] }],
  [() => S().withDefaultFrom(never), { optional: true, hasComputedDefault: true }],
  [() => S().withDescription('About').withHint('Help'), { description: 'About', hint: 'Help' }],
  [() => S().isDeprecated(), { deprecated: true }],
  [
    () => S().isDeprecated('use b').renamedFrom('old').withEnv('A', 'B'),
    { deprecated: 'use b', renamedFrom: ['old'], env: ['A', 'B'] },
  ],
  [() => S().isSecret(), { secret: true }],
  [() => O({ key: S().isPublic().withDefault('a') }), { keys: { key: { default: 'a' } } }],
  [() => Props.array().withShorthand(S(), never), { type: 'array', shorthands: [string] }],

  [() => pair(), { type: 'object', unknownKeys: 'strip', keys: { a: number, b: string } }],
  [() => O({ in: pair() }).strict({ deep: true }), { unknownKeys: 'strict', keys: { in: { unknownKeys: 'strict' } } }],
  [() => pair().strip(), { unknownKeys: 'strip' }],
  [() => pair().rest(N()), { rest: number }],
  [() => pair().pick(['a']).omit(['a']).extend({ c: N() }).partial(), { keys: { c: { optional: true } } }],
  [() => pair().withPreset({ a: 1 }), { keys: { a: { default: 1 } } }],
  [
    () => O({ a: N(), b: N() }).withDerivedDefault('b', ['a'], never),
    { keys: { b: { optional: true, hasComputedDefault: true } } },
  ],
  [
    () => pair().requires({ a: [1, 2] }, ['b']),
    { keyRules: [{ rule: 'requires', keys: ['a', 'b'], when: [{ key: 'a', choices: [1, 2] }] }] },
  ],
  [
    () => pair().atLeastOne(['a', 'b']).atMostOne(['a', 'b']).refineKeys(['a', 'b'], never),
    { keyRules: ['atLeastOne', 'atMostOne', 'refineKeys'].map((rule) => ({ rule, keys: ['a', 'b'] })) },
  ],
];

/** These change how a value is read or reported, and not what a description says. */
const UNCHANGED = [
  [S, (one) => one.trim().keepsBlank().absentWhen(['']).accepting()],
  [S, (one) => one.withMessage(never).withJSONSchema({ title: 'A' }).transform(never)],
  [() => Props.array(), (one) => one.separatedBy(':').keepsBlank()],
  ...['number', 'bool', 'bigint'].map((name) => [() => Props[name](), (one) => one.coerce()]),
];

test.each(ROWS.map(([make, described], index) => [index, make, described]))('row %i: %s', (_index, make, described) => {
  expect(describeSchema(make())).toMatchObject(described);
});

test.each(labelled(UNCHANGED))('%s: a method that is not described changes nothing', (_row, make, change) => {
  expect(describeSchema(change(make()))).toEqual(describeSchema(make()));
});

test('the two tables have every builder and method', () => {
  const unused = membersUnusedBy(() => {
    for (const [make] of ROWS) make();
    for (const [make, change] of UNCHANGED) change(make());
  });
  expect(unused).toEqual([]);
});

test('a description has only the fields that apply', () => {
  const always = { nullable: false, constraints: [], expected: expect.any(String) };
  expect(describeSchema(O({ level: Props.oneOf(['info', 'debug']).withDefault('info') }))).toStrictEqual({
    ...always,
    type: 'object',
    optional: false,
    unknownKeys: 'strip',
    keys: { level: { ...always, type: 'oneOf', optional: true, default: 'info', choices: ['info', 'debug'] } },
  });
});

test('changing a description does not change the schema', () => {
  const schema = O({
    list: Props.array(Props.oneOf(['a']))
      .withDefault(['a'])
      .withEnv('A'),
  });
  const before = JSON.stringify(describeSchema(schema));
  const { list } = describeSchema(schema).keys;
  for (const part of [list.default, list.env, list.constraints, list.item.choices]) part.push('b');
  expect(JSON.stringify(describeSchema(schema))).toBe(before);
});

describe('secrets', () => {
  const HIDDEN = 'hunter2hunter2';
  const choice = () => Props.oneOf([HIDDEN]).withDefault(HIDDEN);
  const shared = choice();

  test.each([
    ['a marked value', choice().isSecret()],
    ['a name that looks secret', O({ password: choice() })],
    ['a value in a secret section', O({ in: O({ a: choice() }) }).isSecret()],
    ['the default of the section around it', O({ a: S().isSecret() }).withDefault({ a: HIDDEN })],
    ['the default of a record', O(S()).withDefault({ apiKey: HIDDEN })],
    ['the default of a list', Props.array(O({ token: S() })).withDefault([{ token: HIDDEN }])],
    ['a password in a URL', S().withDefault(`postgres://me:${HIDDEN}@db`)],
    ['a choice with a password', Props.oneOf([`postgres://me:${HIDDEN}@db`])],
    ['a branch', Props.any([choice(), N()]).isSecret()],
    ['a choice beside free text', O({ tokenForMail: Props.any([Props.oneOf([HIDDEN]), S()]) })],
    ['a shorthand', O({ password: Props.array().withShorthand(choice(), never) })],
    ['a lazy schema', O({ password: Props.lazy(() => shared) })],
    ['a condition', O({ password: S(), b: S() }).requires({ password: HIDDEN }, ['b'])],
    ['a preset', O({ password: S() }).withPreset({ password: HIDDEN })],
  ])('%s', (_name, schema) => {
    expect(JSON.stringify(describeSchema(schema))).not.toContain(HIDDEN);
  });

  test('one schema is hidden only where it is a secret', () => {
    const { keys } = describeSchema(O({ a: shared, password: shared, b: shared }));
    expect(Object.values(keys).map(({ secret, choices }) => secret ?? choices)).toEqual([[HIDDEN], true, [HIDDEN]]);
  });
});

describe('schemas that refer to others', () => {
  test('ref leads from the root to the earlier description', () => {
    const node = O({ children: Props.array(Props.lazy(() => node)) });
    const { item } = describeSchema(O({ tree: node })).keys.tree.keys.children;
    expect([item.type, item.ref, item.keys]).toEqual(['object', ['keys', 'tree'], undefined]);
  });

  test('a schema that is used 2 ** 40 times is described at once', () => {
    const top = Array.from({ length: 40 }).reduce((one) => O({ a: one, b: one }), N());
    expect(Array.from({ length: 40 }).reduce(({ keys }) => keys.b, describeSchema(top))).toMatchObject(number);
  });

  const endless = () => O({ next: Props.lazy(endless) });
  const itself = Props.lazy(() => itself);
  test.each([
    ['does not exist yet', Props.lazy(never)],
    ['is itself', itself],
    ['is new at each level', Props.lazy(endless)],
  ])('a lazy schema whose target %s ends as lazy', (_name, next) => {
    let last = describeSchema(O({ next }));
    while (last.keys) last = last.keys.next;
    expect(last.type).toBe('lazy');
  });
});

test('what is no schema is refused', () => {
  expect(() => describeSchema({})).toThrow(SchemaError);
});

test("nothing of another library's schema is called", () => {
  const called = jest.fn(() => 'a');
  describeSchema(O({ a: Props.from(z.string().default(called)), b: Props.from(z.preprocess(called, z.string())) }));
  expect(called).not.toHaveBeenCalled();
});

test('choices with a credential are left out whole', () => {
  expect(describeSchema(Props.oneOf(['memory', 'postgres://a:b@db'])).choices).toBeUndefined();
});

test('any schema of ours is described, and is optional where it takes an absent value', () => {
  const property = fc.property(cases(), ({ schema }) => {
    if (alternatives(schema[RULE]).some(({ foreign }) => foreign)) return;
    const { optional, nullable, expected } = describeSchema(schema);
    expectEqual(
      [typeof expected, optional || !schema.accepts(undefined), typeof nullable],
      ['string', true, 'boolean'],
    );
  });
  fc.assert(property, { ...SEEDED, endOnFailure: true });
});
