import { any, array, bool, duration, func, lazy, number, object, oneOf, removed, string } from '../../src';
import { toSchema as fromRows } from '../../src/compat/configval';
import { toSchema as fromRules } from '../../src/compat/dezer';
import check from '../../src/compat/kserver-check';
import { describeSchema } from '../../src/describe';
import { toJSONSchema } from '../../src/json-schema';
import { outcome } from '../support/config';
import { PATHS } from '../support/paths';

let warn;
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation()));
afterEach(() => warn.mockRestore());

const resultOf = ({ data, issues }) => issues?.map(({ path, message }) => `${path.join('.')}: ${message}`) ?? data;
const withProto = () => JSON.parse('{ "__proto__": { "isAdmin": true } }');

describe.each(PATHS)('%s', (_path, via) => {
  const user = object({ name: string(), role: string(true) });

  test.each([
    ['at the root', user, { name: 'a', isAdmin: true }, { name: 'a' }],
    ['in an item', array(user), [{ name: 'a', isAdmin: true }], [{ name: 'a' }]],
    ["in a record's entry", object(user), { a: { name: 'a', x: 1 } }, { a: { name: 'a' } }],
    ['after omit()', user.omit(['role']), { name: 'a', role: 'admin' }, { name: 'a' }],
    ['__proto__', object({}), withProto(), {}],
  ])('an unknown key is left out, with a warning: %s', async (_name, schema, value, output) => {
    const { data, warnings } = via(schema).safeParse(value);
    expect([data, warnings.length]).toStrictEqual([output, 1]);
    expect(warnings[0].message).toMatch(/left out: .*strip\(\) or rest\(\)/);
    expect(via(schema)['~standard'].validate(value)).toStrictEqual({ value: output });
    expect([via(schema).validate(value), via(schema).accepts(value), schema.valueOrDefault(value)]).toEqual([
      true,
      true,
      value,
    ]);
    expect(warn).not.toHaveBeenCalled();
    expect([await via(schema).parseAsync(value), via(schema).parseOrDefault(value)]).toStrictEqual([output, output]);
  });

  test.each([
    ['strip()', user.strip(), { name: 'a', rloe: 'b' }, { name: 'a' }],
    ['rest(any())', user.rest(any()), { name: 'a', rloe: 'b' }, { name: 'a', rloe: 'b' }],
    ['a key that holds undefined', user, { name: 'a', rloe: undefined }, { name: 'a' }],
    ['a symbol', user, { name: 'a', [Symbol()]: 1 }, { name: 'a' }],
  ])('%s is silent', (_name, schema, value, data) => {
    expect(via(schema).safeParse(value)).toStrictEqual({ success: true, data });
  });

  test.each([
    ['timout', 'timeout'],
    ['nmae', 'name'],
    ['max_size', 'maxSize'],
    ['MAX-SIZE', 'maxSize'],
    ['verifyTLS', 'verifyTls'],
    ['databseUrl', 'databaseUrl'],
  ])('%s is a typo of %s', (typo, key) => {
    const schema = via(object({ in: object({ [key]: number(true, 5) }) }));
    const value = { in: { [typo]: 1 } };
    expect(schema.safeParse(value).issues).toMatchObject([
      { code: 'unknown_key', path: ['in', typo], params: { suggestion: key } },
    ]);
    expect(schema['~standard'].validate(value).issues).toHaveLength(1);
    expect([schema.accepts(value), warn.mock.calls.length]).toEqual([true, 0]);
    expect([schema.validate(value, _path), warn.mock.calls.length]).toEqual([true, 1]);
    const onWarning = jest.fn();
    expect(schema.parseOrDefault(value, 'it', onWarning)).toEqual({ in: { [key]: 5 } });
    expect(onWarning.mock.calls).toEqual([[`In it: in.${typo}: is not a known key; did you mean "${key}"?`]]);
    expect(schema.safeParse({ in: { [typo]: 1, [key]: 2 } }).data).toEqual({ in: { [key]: 2 } });
  });

  test.each([
    ['labels', 'label'],
    ['sort', 'port'],
    ['apiUrl', 'appUrl'],
    ['line2', 'line1'],
    ['httpsProxy', 'httpProxy'],
    ['minSize', 'maxSize'],
  ])('%s is no typo of %s', (other, key) => {
    expect(via(object({ [key]: number(true) })).safeParse({ [other]: 1 }).data).toEqual({});
  });

  test('a schema prints only a few warnings, and still refuses a typo', () => {
    const schema = via(object({ [`timeout`]: number(true) }));
    for (let index = 0; index < 500; index++) schema.parse({ [`${_path}${index}`]: 1 });
    expect(warn).toHaveBeenCalledTimes(10);
    expect(() => schema.parse({ timout: 1 })).toThrow('did you mean "timeout"?');
    expect(schema.safeParse({ other: 1 }).warnings).toHaveLength(1);
  });

  test.each(['accepts', 'validate', 'parse'])('under %s a callback gets the object as it is returned', (verb) => {
    const seen = jest.fn(() => true);
    via(user.refine(seen))[verb]({ name: 'a', isAdmin: true });
    expect(seen).toHaveBeenLastCalledWith({ name: 'a' });
  });

  test('an instance is data, unless its shape declares a function', () => {
    class Store {
      name = 'a';
      cache = new Map();
      get() {}
    }
    const store = new Store();
    expect(via(object({ get: func() })).safeParse(store)).toEqual({ success: true, data: store });
    expect(via(object({ get: func() })).parse(store)).toBe(store);
    expect(via(object({ log: func() })).parse(console)).toBe(console);
    expect(via(object({ name: string(), cache: any() })).parse(store)).toBe(store);
    expect(via(user).safeParse(store)).toStrictEqual({
      success: true,
      data: { name: 'a' },
      warnings: [expect.anything()],
    });
  });

  test.each([
    ['a record', object(any())],
    ['rest()', object({}).rest(any())],
  ])('__proto__ in %s is an issue only where an output is returned', (_name, schema) => {
    expect(resultOf(via(schema).safeParse(withProto()))).toEqual(['__proto__: is not allowed as a key']);
    expect([via(schema).accepts(withProto()), via(schema.refine(Boolean)).validate(withProto())]).toEqual([true, true]);
    expect(via(schema).parse({ constructor: 1 })).toEqual({ constructor: 1 });
  });

  const small = object({ url: string() });
  const large = small.extend({ retries: number(), wait: duration().withDefault('1s') });
  const full = { url: 'a', retries: 2, wait: 1000 };
  const tooMany = 'expected a number, received "many"';

  describe.each([
    ['the small branch first', (wrap) => any([wrap(small), wrap(large)])],
    ['the large branch first', (wrap) => any([wrap(large), wrap(small)])],
    ['nested unions', (wrap) => any([any([bool(), lazy(() => wrap(small))]), any([wrap(large)])])],
  ])('a union with %s', (_order, unionOf) => {
    const same = (one) => one;
    test.each([
      ['only the small keys', same, { url: 'a' }, { url: 'a' }],
      ['a key of neither', same, { url: 'a', other: 1 }, { url: 'a' }],
      ['a key of the large one', same, { url: 'a', retries: 2 }, full],
      ['a wrong value there', same, { url: 'a', retries: 'many' }, [`retries: ${tooMany}`]],
      ['that key in a section', (one) => object({ db: one }), { db: { url: 'a', retries: 2 } }, { db: full }],
      ['that key in an item', array, [{ url: 'a', retries: 2 }], [full]],
      ['a wrong value in an item', array, [{ url: 'a', retries: 'many' }], [`0.retries: ${tooMany}`]],
    ])('and %s', (_name, wrap, value, expected) => {
      const union = unionOf((one) => wrap(one));
      expect(resultOf(via(union).safeParse(value))).toEqual(expected);
      expect([via(union).accepts(value), via(union.refine(Boolean)).validate(value)]).toEqual([true, true]);
    });
  });

  const tagged = any([object({ type: oneOf(['a']) }), object({ type: oneOf(['b']), size: number() })]);
  const inSection = (key) => object({ in: object({ [key]: number() }) });

  test.each([
    [
      'keys of two branches',
      any([object({ a: number() }), object({ b: number() })]),
      { a: 1, b: 2 },
      [': "a" and "b" cannot be used together'],
    ],
    [
      'the same in a section',
      any([inSection('a'), inSection('b')]),
      { in: { a: 1, b: 2 } },
      [': in.a and in.b cannot be used together'],
    ],
    [
      'a key that another branch has removed',
      any([small, small.extend({ ssl: removed('is gone') })]),
      { url: 'a', ssl: 1 },
      ['ssl: is gone'],
    ],
    ["another branch's key beside a tag", tagged, { type: 'a', size: 1 }, { type: 'a' }],
    [
      'a key of a branch that takes any tag',
      any([tagged, object({ type: string(), note: string() })]).refine(Boolean),
      { type: 'a', note: 'x' },
      { type: 'a', note: 'x' },
    ],
    [
      'the same beside the tagged branches',
      any([object({ type: oneOf(['a']) }), object({ type: oneOf(['b']) }), object({ type: string(), note: string() })]),
      { type: 'a', note: 'x' },
      { type: 'a', note: 'x' },
    ],
    ['a branch with strip()', any([small.strip(), large]), { url: 'a', retries: 2 }, { url: 'a' }],
    [
      'a typo, which decides no branch',
      any([object({ timeout: number(true) }), any()]),
      { timout: 1 },
      ['timout: is not a known key; did you mean "timeout"?'],
    ],
  ])('%s', (_name, schema, value, expected) => {
    expect(resultOf(via(schema).safeParse(value))).toEqual(expected);
  });
});

test.each([
  ['is left out', 'size: 1', {}, [{ port: 80 }, ['size: is not a known key; the known keys are port (from a.yaml:1)']]],
  ['is a typo', 'prot: 1', {}, [['prot: is not a known key; did you mean "port"? (from a.yaml:1)'], []]],
  [
    'is a typo of what only another source gives',
    'prot: 1',
    { env: { APP_PORT: '2' } },
    [[expect.stringMatching(/^prot/)], []],
  ],
  [
    "is a typo under onInvalid: 'warn'",
    'prot: 1',
    { onInvalid: 'warn' },
    [{ port: 80 }, [expect.stringMatching(/^prot/)]],
  ],
])('in the loader, a key that %s', (_name, text, options, expected) => {
  expect(outcome(object({ port: number(true, 80) }), { 'a.yaml': text }, options)).toEqual(expected);
});

test('the loader reads text for the branch that declares the key, and strip() ends its warning', () => {
  const small = object({ url: string() });
  const schema = object({ db: any([small, small.extend({ retries: number() })]) }).strip();
  expect(outcome(schema, { 'a.yaml': 'db: { url: a, retries: "2" }\nother: 1' })).toEqual([
    { db: { url: 'a', retries: 2 } },
    [],
  ]);
});

test('the replaced packages keep unknown keys', () => {
  const value = { a: 'x', other: 1 };
  expect(fromRows([['a', 'STRING', '']]).safeParse(value)).toEqual({ success: true, data: value });
  expect(fromRules([{ key: 'a', type: 'string' }], true).safeParse(value)).toEqual({ success: true, data: value });
  expect(check({ a: '' }, value)).toEqual({ valid: true, data: value });
});

test('a description and the JSON Schema of an output say that unknown keys go', () => {
  const schema = object({ port: number(true, 80), socket: string(true), host: string(true, 'a') }).atMostOne([
    'port',
    'socket',
  ]);
  expect([schema, schema.rest(any())].map((one) => describeSchema(one).unknownKeys)).toEqual(['strip', 'keep']);
  expect(toJSONSchema(schema, { io: 'output' })).toMatchObject({ additionalProperties: false, required: ['host'] });
  expect(toJSONSchema(schema)).not.toHaveProperty('additionalProperties');
});
