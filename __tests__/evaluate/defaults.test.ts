import { any, array, bool, duration, func, lazy, number, object, oneOf, string, tuple } from '../../src';
import { messages, PATHS, problems } from '../support/paths';

const ten = number().withDefault(10);
const pool = object({ max: ten });
const store = any([
  object({ type: oneOf(['memory']).withDefault('memory'), size: ten }),
  object({ type: oneOf(['disk']), path: string(), sync: bool().withDefault(false) }),
]);
class Client {
  retries = 1;
  pool = { max: 1 };
  send() {}
}

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    ['absent', ten, undefined, 10],
    [
      'falsy input',
      object({ a: ten, b: string().withDefault('x'), c: bool().withDefault(true) }),
      { a: 0, b: '', c: false },
      { a: 0, b: '', c: false },
    ],
    [
      'falsy defaults',
      object({ a: number(true, 0), b: string(true, ''), c: bool(true, false) }),
      {},
      { a: 0, b: '', c: false },
    ],
    ['null default', string().withDefault(null), undefined, null],
    ['null input', ten.isNullable(), null, null],
    ['no default', object({ a: string().withDefault(), b: string().withDefault(undefined) }), {}, {}],
    ['undefined under a key', object({ a: string(true), b: ten }), { a: undefined, b: undefined }, { b: 10 }],
    ['section', object({ pool: pool.withDefault({}) }), {}, { pool: { max: 10 } }],
    ['optional section', object({ pool: pool.isOptional() }), {}, {}],
    ['other keys', pool.rest(any()), { max: undefined, other: 1 }, { max: 10, other: 1 }],
    ['record', object(pool), { a: {} }, { a: { max: 10 } }],
    ['array', array(pool), [{}, { max: 1 }], [{ max: 10 }, { max: 1 }]],
    ['tuple', tuple([ten, string(true), ten, string(true)]), [], [10, undefined, 10]],
    ['branch by tag', store, { type: 'disk', path: '/' }, { type: 'disk', path: '/', sync: false }],
    ["branch by the tag's default", store, {}, { type: 'memory', size: 10 }],
    ['first branch that fits', any([object({ a: string(), b: ten }), pool]), {}, { max: 10 }],
    ['lazy', object({ a: lazy(() => ten), b: lazy(() => pool).withDefault({}) }), {}, { a: 10, b: { max: 10 } }],
    ['factory', pool.withDefaultFrom(() => ({})), undefined, { max: 10 }],
    ['function', func().withDefault(Math.max), undefined, Math.max],
    [
      'built-in names',
      object({ constructor: ten, ['__proto__']: ten }),
      {},
      JSON.parse('{"constructor":10,"__proto__":10}'),
    ],
  ])('parse and valueOrDefault fill alike: %s', (_name, schema, input, output) => {
    for (const result of [via(schema).parse(input), via(schema).valueOrDefault(input)]) {
      expect(result).toEqual(output);
      expect(Object.keys(result ?? {})).toEqual(Object.keys(output ?? {}));
    }
  });

  test('a default is an input', () => {
    expect(via(duration().withDefault('5s')).parse(undefined)).toBe(5000);
    expect(
      via(
        string()
          .withDefault('a')
          .transform((text) => `${text}!`),
      ).parse(undefined),
    ).toBe('a!');
  });

  test('a default that breaks its rule is at fault, for every verb', () => {
    const schema = via(object({ pool: object({ max: number().min(1) }).withDefault({ max: 0 }) }));
    expect(problems(schema, {})).toEqual([['too_small', 'pool.max']]);
    expect(messages(schema, {})).toEqual(['has an invalid default: expected at least 1, received 0']);
    expect([schema.accepts({}), schema.accepts({ pool: { max: 1 } })]).toEqual([false, true]);
  });

  test.each(['parse', 'valueOrDefault'])('%s shares no mutable data with a default', (verb) => {
    const client = new Client();
    const make = () => ({ list: [{}], map: new Map([['a', [1]]]), set: new Set([[1]]), date: new Date(0), client });
    const given = make();
    for (const schema of [any().withDefault(given), any().withDefaultFrom(() => given)]) {
      const first = via(schema)[verb](undefined);
      first.list[0].x = 1;
      first.map.get('a').push(2);
      [...first.set][0].push(2);
      first.date.setTime(5);
      expect(via(schema)[verb](undefined)).toEqual(make());
      expect(first.client).toBe(client);
    }
  });

  test('a default is taken when the schema is built, cycles included', () => {
    const given = { name: 'a' };
    given.self = given;
    const schema = via(any().withDefault(given));
    given.name = 'b';
    const result = schema.parse(undefined);
    expect([result.name, result.self === result]).toEqual(['a', true]);
  });

  test.each(['parse', 'safeParse', 'accepts', 'validate', 'valueOrDefault'])(
    'what a factory throws reaches the caller of %s',
    (verb) => {
      const broken = string().withDefaultFrom(() => {
        throw new RangeError('no host');
      });
      expect(() => via(any([object({ a: broken }), object({})]))[verb]({})).toThrow('no host');
    },
  );

  test.each(['parse', 'valueOrDefault'])('%s copies plain data, and keeps an instance that does not change', (verb) => {
    const input = { pool: { max: 1 }, list: [1], other: {} };
    const output = via(object({ pool, list: array(ten), other: object() }))[verb](input);
    expect([
      output === input,
      output.pool === input.pool,
      output.list === input.list,
      output.other === input.other,
    ]).toEqual([false, false, false, true]);

    const client = new Client();
    expect(via(object({ send: func(), pool }))[verb](client)).toBe(client);
    expect(via(object({ send: func(), max: ten }))[verb](client)).toStrictEqual({
      retries: 1,
      pool: { max: 1 },
      send: expect.any(Function),
      max: 10,
    });
  });

  test('strip() turns an instance with unknown keys into a plain object', () => {
    expect(via(object({ retries: ten }).strip()).parse(new Client())).toStrictEqual({ retries: 1 });
  });
});

test.each([
  ['uses the default of a required value', string(false, 'x'), undefined, 'x'],
  [
    'leaves a wrong value',
    object({ a: ten, pool, list: array(ten) }),
    { a: 'x', pool: 5, list: {} },
    { a: 'x', pool: 5, list: {} },
  ],
  ['leaves null', pool, null, null],
  [
    'does not convert, transform or strip',
    object({ a: duration().withDefault('5s'), b: ten.transform(String) }).strip(),
    { c: 1 },
    { a: '5s', b: 10, c: 1 },
  ],
  ['makes the root', object({ a: string() }), undefined, {}],
  [
    'makes a section that yields a default',
    object({ db: object({ pool }), auth: object({ user: string() }) }),
    undefined,
    { db: { pool: { max: 10 } } },
  ],
  ['leaves an optional root absent', pool.isOptional(), undefined, undefined],
  ['keeps the extra items of a tuple', tuple([ten]), [undefined, 1], [10, 1]],
  ['selects an invalid branch by tag', store, { type: 'disk' }, { type: 'disk', sync: false }],
  ['selects the only branch of its kind', any([string(), object({ a: string(), b: ten })]), {}, { b: 10 }],
  [
    'fills the branch that the filled value selects too',
    any([object({ max: number(), min: ten }), pool]),
    {},
    { max: 10, min: 10 },
  ],
  ['selects no branch', store, { type: 'tape' }, { type: 'tape' }],
  ["ignores a branch's own default", any([ten]), undefined, undefined],
])('valueOrDefault %s', (_name, schema, input, output) => {
  expect(schema.valueOrDefault(input)).toStrictEqual(output);
});

describe('a verdict on a fixed default is the same each time', () => {
  test('an invalid default stays invalid', () => {
    const schema = object({ pool: object({ size: number().min(1) }).withDefault({ size: 0 }) });
    expect([schema.accepts({}), schema.accepts({})]).toEqual([false, false]);
  });

  test('its callback is asked again', () => {
    const answers = [true, false];
    const schema = object({
      pool: object({ size: number() })
        .refine(() => answers.shift())
        .withDefault({ size: 1 }),
    });
    const nested = object({ pool: object({ size: number().refine(() => answers.shift()) }).withDefault({ size: 1 }) });
    expect([schema.accepts({}), schema.accepts({})]).toEqual([true, false]);
    answers.push(true, false);
    expect([nested.accepts({}), nested.accepts({})]).toEqual([true, false]);
  });

  test('a verb that looks for typos still finds one after a verb that does not', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    const schema = object({ http: object({ timeout: number().isOptional() }).withDefault({ timout: 1 }) });
    schema.accepts({});
    schema.validate({});
    expect(warn.mock.calls).toEqual([[expect.stringContaining('did you mean "timeout"?')]]);
    warn.mockRestore();
  });

  test.each(PATHS)('%s refuses a typo in a default', (_path, via) => {
    const schema = via(object({ http: object({ timeout: number().isOptional() }).withDefault({ timout: 1 }) }));
    expect(schema.safeParse({}).issues).toMatchObject([{ code: 'unknown_key', path: ['http', 'timout'] }]);
  });

  test('an output is still built after a verdict', () => {
    const schema = object({ pool: object({ size: number().withDefault(4) }).withDefault({}) });
    schema.validate({});
    expect([schema.validate({}), schema['~standard'].validate({})]).toEqual([true, { value: { pool: { size: 4 } } }]);
  });
});
