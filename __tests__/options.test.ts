import {
  any,
  array,
  bool,
  duration,
  func,
  lazy,
  number,
  object,
  oneOf,
  removed,
  SchemaError,
  string,
  tuple,
} from '../src';
import { messages, PATHS, problems, thrownBy } from './support/paths';

const lines = (schema, value) => schema.safeParse(value).error?.message.split('\n  ').slice(1) ?? [];
const warningsOf = (schema, value) =>
  schema.safeParse(value).warnings?.map(({ path, message }) => `${path.join('.')}: ${message}`);
afterEach(() => jest.restoreAllMocks());

const server = object({
  mode: oneOf(['dev', 'prod']).withDefault('dev'),
  tls: bool(true).isNullable(),
  cert: string(true),
  socket: string(true),
  port: number(true),
  min: duration().withDefault('1s'),
  max: duration().withDefault('2s'),
  db: object({ host: string(true), password: string(true) }).withDefault({}),
})
  .requires('tls', ['cert'])
  .requires({ mode: 'prod' }, [['db', 'password']])
  .atLeastOne(['port', 'socket'])
  .atMostOne(['port', 'socket'])
  .refineKeys(['min', 'max'], ({ min, max }) => min <= max, 'must not be below min');

const site = object({ baseUrl: string().url(), assetUrl: string().max(20), size: number() })
  .withDerivedDefault('assetUrl', ['baseUrl'], ({ baseUrl }) => `${baseUrl}/a`)
  .withDerivedDefault('size', ['assetUrl'], ({ assetUrl }) => assetUrl.length);

const aging = object({
  host: string().withDefault('h').renamedFrom('hostname'),
  poll: number().withDefault(1).isDeprecated('use watch'),
  ssl: removed('use tls'),
}).strict();

const cors = object({ origin: string().withDefault('*'), wait: duration().withDefault('1s') })
  .withShorthand(oneOf([true]), () => ({}))
  .withShorthand(string().min(2), (origin) => ({ origin }));

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    [{ port: 1 }, []],
    [{ port: 1, tls: false }, []],
    [{ port: 1, tls: null }, []],
    [{ port: 1, tls: true }, ['cert: is required when tls is set']],
    [{ port: 1, tls: 'yes' }, ['tls: expected a boolean or null, received "yes", which is text']],
    [{ port: 1, mode: 'prod', db: { password: 'p' } }, []],
    [{ port: 1, mode: 'prod', db: 5 }, ['db: expected an object, received 5']],
    [{}, ['needs at least one of port, socket']],
    [{ port: 'x' }, ['port: expected a number, received "x"']],
    [{ port: 1, min: '2s', max: 2000 }, []],
    [
      { mode: 'prod', tls: true, port: 1, socket: 's', min: '1m', db: { host: 1 } },
      [
        'db.host: expected a string, received 1',
        'cert: is required when tls is set',
        'db.password: is required when mode is "prod"',
        'takes at most one of port, socket, but has port, socket',
        'max: must not be below min',
      ],
    ],
  ])('rules between keys: %j', (value, expected) => {
    expect([lines(via(server), value), via(server).accepts(value)]).toEqual([expected, !expected.length]);
  });

  test('rules between keys have their codes, survive extend, and take a message or a path', () => {
    expect(problems(via(server.extend({ more: bool(true) })), { tls: true })).toEqual([
      ['missing', 'cert'],
      ['missing', ''],
    ]);
    expect(problems(via(server), { port: 1, socket: 's' })).toEqual([['custom', '']]);
    const pair = object({ a: number(true), b: number(true), c: number(true) });
    const seen = jest.fn(() => false);
    expect(
      lines(
        via(pair.requires('a', ['b'], 'goes with a').refineKeys(['a', 'b'], seen, { message: 'no', path: ['a'] })),
        { a: 0, c: 1 },
      ),
    ).toEqual(['b: goes with a', 'a: no']);
    expect(seen).toHaveBeenLastCalledWith({ a: 0 });
  });

  test.each([
    [{ baseUrl: 'http://a' }, { baseUrl: 'http://a', assetUrl: 'http://a/a', size: 10 }],
    [
      { baseUrl: 'http://a', assetUrl: 'x' },
      { baseUrl: 'http://a', assetUrl: 'x', size: 1 },
    ],
  ])('a derived default: %j', (value, output) => {
    expect([via(site).parse(value), site.valueOrDefault(value)]).toEqual([output, output]);
  });

  test('a derived default waits for its sources, and goes through its schema', () => {
    expect(problems(via(site), { baseUrl: 1 })).toEqual([['type', 'baseUrl']]);
    expect(site.valueOrDefault({ baseUrl: 1 })).toStrictEqual({ baseUrl: 1 });
    expect(lines(via(site), { baseUrl: 'http://a-long-name.test' })).toEqual([
      expect.stringMatching(/^assetUrl: has an invalid default: expected at most 20/),
    ]);
    const twice = object({ a: duration(), b: duration() })
      .withDerivedDefault('b', ['a'], ({ a }) => `${a / 500}s`)
      .atLeastOne(['b']);
    expect([via(twice).parse({ a: '1s' }), twice.valueOrDefault({ a: '1s' })]).toEqual([
      { a: 1000, b: 2000 },
      { a: '1s', b: '2s' },
    ]);
  });

  test.each([
    [{}, { host: 'h', poll: 1 }, undefined],
    [{ hostname: 'a' }, { host: 'a', poll: 1 }, ['hostname: is renamed to host']],
    [{ hostname: 'a', host: 'a' }, { host: 'a', poll: 1 }, ['hostname: is renamed to host']],
    [{ poll: 2 }, { host: 'h', poll: 2 }, ['poll: is deprecated: use watch']],
  ])('keys that change: %j', (value, data, warnings) => {
    expect([via(aging).safeParse(value).data, aging.valueOrDefault(value), warningsOf(via(aging), value)]).toEqual([
      data,
      data,
      warnings,
    ]);
    expect('warnings' in via(aging).safeParse(value)).toBe(!!warnings);
  });

  test.each([
    [{ hostname: 'a', host: 'b' }, 'custom', 'hostname: is renamed to host, which is given another value; remove one'],
    [{ ssl: false }, 'unknown_key', 'ssl: use tls'],
    [{ sssl: 1 }, 'unknown_key', 'sssl: is not a known key'],
    [{ pol: 1 }, 'unknown_key', 'pol: is not a known key'],
  ])('keys that change are refused: %j', (value, code, line) => {
    expect([problems(via(aging), value)[0][0], lines(via(aging), value)]).toEqual([code, [line]]);
  });

  test('a tag may be renamed', () => {
    const branch = (type) =>
      object({
        type: oneOf([type], true, type === 'a' ? type : undefined).renamedFrom('kind'),
        [type]: number(true, 1),
      });
    const schema = any([branch('a'), branch('b')]);
    expect([via(schema).safeParse({ kind: 'b' }).data, schema.valueOrDefault({ kind: 'b' })]).toEqual(
      Array(2).fill({ type: 'b', b: 1 }),
    );
    expect([via(schema).accepts({ kind: 'b' }), problems(via(schema), { kind: 'b', b: '' })]).toEqual([
      true,
      [['type', 'b']],
    ]);
  });

  test('neither a default nor a branch that was not taken warns', () => {
    const first = object({ old: number().isDeprecated(), kind: string() });
    expect(warningsOf(via(object({ aging: aging.withDefault({ poll: 5, hostname: 'a' }) })), {})).toBeUndefined();
    expect(warningsOf(via(any([first, object({})])), { old: 1 })).toBeUndefined();
    expect(warningsOf(via(array(any([string(), first]))), ['a', { old: 1, kind: '' }])).toEqual([
      '1.old: is deprecated',
    ]);
  });

  test('each distinct warning is printed once, and only by the verbs that print', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    const schema = via(object({ a: number().isDeprecated(_path), b: number(true) }));
    for (const run of [schema.accepts, schema.safeParse, schema['~standard'].validate]) run.call(schema, { a: 1 });
    expect(warn).not.toHaveBeenCalled();
    for (const verb of ['parse', 'validate', 'validateValue']) schema[verb]({ a: 1 });
    schema.validateValue({ a: 1, b: 'x' });
    expect(warn.mock.calls).toEqual([
      [`In options: a: is deprecated: ${_path}`],
      [expect.stringMatching(/^Invalid options: 1 problem/)],
    ]);
  });

  const lenient = object({
    name: string(),
    port: number().withDefault(80),
    tags: array(string(), true),
    pool: object({ max: number(), min: number(true) }).withDefault({ max: 5 }),
    password: string().min(8).withDefault('development'),
    tls: bool(true),
    cert: string(true),
  })
    .strict()
    .requires('tls', ['cert']);
  const base = { name: 'a', port: 80, pool: { max: 5 }, password: 'development' };

  test.each([
    [{}, {}, []],
    [{ port: 'x' }, {}, ['port: expected a number, received "x"; using the default, 80']],
    [{ tags: ['a', 1] }, {}, ['tags[1]: expected a string, received 1; tags is left out']],
    [
      { pool: { max: 1, min: 'x' } },
      { pool: { max: 1 } },
      ['pool.min: expected a number, received "x"; it is left out'],
    ],
    [{ pool: { max: 'x', min: 1 } }, {}, ['pool.max: expected a number, received "x"; using the default of pool']],
    [{ prot: 1 }, {}, ['prot: is not a known key; did you mean "port"? (it is left out)']],
  ])('parseOrDefault: %j', (given, changes, expected) => {
    const warnings = [];
    expect(via(lenient).parseOrDefault({ name: 'a', ...given }, 'it', (text) => warnings.push(text))).toEqual({
      ...base,
      ...changes,
    });
    expect(warnings).toEqual(expected.map((text) => `In it: ${text}`));
  });

  test.each([
    [{ name: 1, port: 'x' }, ['name', 'port']],
    [{ name: 'a', password: 'short' }, ['password']],
    [{ name: 'a', tls: true, cert: 1 }, ['cert']],
    ['text', ['']],
  ])('parseOrDefault throws: %j', (given, paths) => {
    const { issues } = thrownBy(() => via(lenient).parseOrDefault(given, undefined, () => {}));
    expect(issues.map(({ path }) => path.join('.'))).toEqual(paths);
  });

  test('parseOrDefault mends more problems than a report lists, and warns of 100', () => {
    const onWarning = jest.fn();
    expect(
      via(array(object({ a: number(true, 1) }))).parseOrDefault(Array(150).fill({ a: 'x' }), 'list', onWarning),
    ).toEqual(Array(150).fill({ a: 1 }));
    expect([onWarning.mock.calls.length, onWarning.mock.lastCall]).toEqual([101, ['In list: and 50 more warnings']]);
  });

  test.each([
    [cors, true, { origin: '*', wait: 1000 }, { origin: '*', wait: '1s' }],
    [cors, 'a.b', { origin: 'a.b', wait: 1000 }, { origin: 'a.b', wait: '1s' }],
    [cors.withDefault(true), undefined, { origin: '*', wait: 1000 }, { origin: '*', wait: '1s' }],
    [any([number(), cors]), true, { origin: '*', wait: 1000 }, { origin: '*', wait: '1s' }],
    [
      array(cors).withShorthand(cors, (one) => [one]),
      true,
      [{ origin: '*', wait: 1000 }],
      [{ origin: '*', wait: 1000 }],
    ],
    [
      number()
        .max(5)
        .withShorthand(number(), () => 5),
      9,
      5,
      5,
    ],
    [number().withShorthand(number(), () => 5), 9, 9, 9],
    [number(true).withShorthand(oneOf([false]), () => undefined), false, undefined, undefined],
  ])('shorthand %#', (schema, value, output, filled) => {
    expect([via(schema).parse(value), schema.valueOrDefault(value)]).toEqual([output, filled]);
  });

  test.each([
    [cors, 5, 'expected an object or true or a string (at least 2 characters), received 5'],
    [cors, 'a', 'expected at least 2 characters, received "a"'],
    [cors, { origin: 1 }, 'origin: expected a string, received 1'],
    [array().withShorthand(string(), JSON.parse), '5', 'expected an array, received 5'],
    [
      object(number()).keys(string().pattern(/^[a-z]+$/)),
      { a: 1, B: 2 },
      'B: has an invalid name: expected text that matches /^[a-z]+$/, received "B"',
    ],
    [object({ a: string() }).rest(number()), { a: '', b: 'x' }, 'b: expected a number, received "x"'],
    [
      string().url({ schemes: ['https', 'WSS'] }),
      'http://a',
      'expected a URL with the scheme https or wss, received "http://a"',
    ],
    [string().url({ schemes: ['https'] }, 'no'), 'https:', 'no'],
    [any([array(string()), oneOf(['ignore'])]), '*', 'expected an array or "ignore", received "*"'],
    [any([tuple([string(), object()]), oneOf([null])]), ['x', 'y'], '[1]: expected an object, received "y"'],
  ])('message %#', (schema, value, line) => {
    expect(lines(via(schema), value)).toEqual([line]);
  });

  test('rest fills and converts the other keys', () => {
    const schema = object({ a: string(true) })
      .strict()
      .rest(object({ wait: duration().withDefault('1s') }));
    expect([via(schema).parse({ b: {} }), schema.valueOrDefault({ b: {} })]).toEqual([
      { b: { wait: 1000 } },
      { b: { wait: '1s' } },
    ]);
  });

  test('strict({ deep: true }) reaches every shape that has no policy of its own', () => {
    const leaf = object({});
    const tree = object({ next: lazy(() => tree).isOptional() });
    const schema = object({
      list: array(leaf),
      record: object(leaf),
      pair: tuple([any([string(), leaf])]),
      tree,
      stripped: object({ leaf }).strip(),
      open: object({}).rest(leaf),
    })
      .strict({ deep: true })
      .extend({ later: leaf });
    const x = { x: 1 };
    const value = {
      list: [x],
      record: { a: x },
      pair: [x],
      tree: { next: { next: x } },
      stripped: { ...x, leaf: x },
      open: { a: x },
      later: x,
    };
    expect(problems(via(schema), value).map(([, path]) => path)).toEqual([
      'list.0.x',
      'record.a.x',
      'pair.0.x',
      'tree.next.next.x',
      'stripped.leaf.x',
      'open.a.x',
      'later.x',
    ]);
    expect(leaf.accepts(x)).toBe(true);
  });

  test.each([
    [string().host(), ['127.0.0.1', '::1', 'stack_db_1', '_a.b'], ['a b', 'a:80', '999.1.1.1', '']],
    [
      string().url(),
      ['mongodb://u:p@a:27017,b:27017/db?x=1', 'postgresql://u@/db?host=/run/pg', 'redis://[::1]:1,[::2]:2'],
      ['mongodb://a:1,b:x/db', 'mongodb://a:1,/db', 'http://a:1,b:2', 'http://u@/a', 'pg://u@'],
    ],
    [
      duration(),
      ['1 hour', '30 secs', '5min', '2 Days', '1w', '1 hr 30 mins'],
      ['1 month', '1mo', '1y', '2 years', '1 hours x'],
    ],
  ])('text %#', (schema, valid, invalid) => {
    expect([
      valid.filter((text) => !via(schema).accepts(text)),
      invalid.filter((text) => via(schema).accepts(text)),
    ]).toEqual([[], []]);
  });

  test('durations in words', () => {
    expect(['1 hour', '30 secs', '5min', '2 days', '1w', '3 msec'].map((text) => via(duration()).parse(text))).toEqual([
      36e5, 3e4, 3e5, 1728e5, 6048e5, 3,
    ]);
  });

  class Client {
    retries = 1;
    send() {}
  }
  const namespace = Object.create(null, {
    [Symbol.toStringTag]: { value: 'Module' },
    a: { value: [], enumerable: true },
  });
  const [A, B, cache, client] = [{ a: 1 }, { b: 2 }, new Map(), new Client()];

  test.each([
    ['a listed object', oneOf([A, B]).withDefault(A), A],
    ['a listed object, through lazy', lazy(() => oneOf([A, B])).withDefault(B), B],
    ['a listed object from a factory', oneOf([A]).withDefaultFrom(() => A), A],
    ['JSON', any().withDefault(JSON), JSON],
    ['Math under a shape', object({ max: func() }).withDefault(Math), Math],
    ['a namespace', object().withDefault(namespace), namespace],
    ['an instance under a shape', object({ retries: number() }).withDefault(client), client],
    ['a cache', any().withDefaultFrom(() => cache, { copy: false }), cache],
    ['a registry', object(number()).withDefaultFrom(() => A, { copy: false }), A],
  ])('%s keeps its identity as a default', (_name, schema, expected) => {
    expect(via(object({ schema })).parse({}).schema).toBe(expected);
    expect(schema.valueOrDefault()).toBe(expected);
  });

  test('a listed object keeps its identity inside a default', () => {
    expect(via(object({ list: array(oneOf([A])) }).withDefault({ list: [A] })).parse().list[0]).toBe(A);
  });

  test.each([Promise.resolve({}), new Map([['a', 1]]), new Set(), new Date(), /a/])(
    '%p is no object of options',
    (value) => {
      for (const schema of [object({ a: number(true, 1) }), object({ a: number() }), object({}).rest(number())]) {
        expect([problems(via(schema), value), via(schema).accepts(value)]).toEqual([[['type', '']], false]);
      }
    },
  );

  test('such a value may still hold the keys', () => {
    expect(via(object({ other: number(true), size: number() })).accepts(new Map())).toBe(true);
    expect(messages(via(object({ a: number(true) })), Promise.resolve())).toEqual([
      'expected an object, received a Promise',
    ]);
  });

  test.each([Object.prototype, Client.prototype])(
    'the verbs agree on an undeclared getter that throws %#',
    (prototype) => {
      const get = () => JSON.parse('{');
      const value = Object.create(prototype, { a: { value: 1, enumerable: true }, bad: { get, enumerable: true } });
      const schema = object({ a: number(), b: number(true, 2) });
      for (const one of [schema, schema.strip(), schema.omit(['b']).strip()]) {
        expect([via(one).accepts(value), via(one).parse(value).a]).toEqual([true, 1]);
      }
      expect([
        via(schema.strict()).accepts(value),
        via(schema.strict()).safeParse(value).success,
        schema.valueOrDefault(value).b,
      ]).toEqual([false, false, 2]);
    },
  );

  // With time that doubles at each level, these would not finish.
  const nest = (wrap, last) => Array.from({ length: 60 }).reduce(wrap, last);

  test('a recursive union with no tag takes linear time', () => {
    const next = lazy(() => node).isOptional();
    const node = any([
      object({ next, a: number() }),
      object({ next, old: number(true).isDeprecated(), b: number().withDefault(1) }),
    ]);
    const value = (last) => nest((inner) => ({ next: inner }), last);
    expect([
      via(node).accepts(value({})),
      via(node).accepts(value({ b: 'x' })),
      via(node).safeParse(value({ b: 'x' })).success,
    ]).toEqual([true, false, false]);
    expect([via(node).parse(value({})).next.b, node.valueOrDefault(value({})).next.b]).toEqual([1, 1]);
    expect(warningsOf(via(node), value({ old: 1 }))).toEqual([`${'next.'.repeat(60)}old: is deprecated`]);
  });

  test('shared references take linear time', () => {
    const leaf = object({ n: number().withDefault(1) });
    const tree = leaf.extend({ left: lazy(() => tree).isOptional(), right: lazy(() => tree).isOptional() });
    const tall = nest((inner) => leaf.extend({ left: inner, right: inner }), leaf);
    const value = (last) => nest((inner) => ({ left: inner, right: inner }), last);
    for (const schema of [tree, tall]) {
      const results = [
        via(schema).accepts(value({})),
        via(schema).parse(value({})).right.left.n,
        schema.valueOrDefault(value({})).right.n,
      ];
      expect([...results, via(schema).safeParse(value({ n: 'x' })).issues.length]).toEqual([true, 1, 1, 101]);
    }
  });

  test('a small value that is shared still gets its own defaults at each place', () => {
    let count = 0;
    const output = via(array(lazy(() => object({ id: number().withDefaultFrom(() => count++) })))).parse(
      Array(500).fill({}),
    );
    expect(new Set(output.map(({ id }) => id)).size).toBe(500);
  });
});

test('two sections that share an object which refers to its parent each get their own defaults', () => {
  const section = (n) => object({ n: number().withDefault(n), parent: object({}) });
  const value = {};
  value.a = value.b = { parent: value };
  const { a, b } = object({ a: section(1), b: section(2) }).valueOrDefault(value);
  expect([a.n, b.n]).toEqual([1, 2]);
});

const pair = object({ a: string(true), b: object({ c: string(true) }) });
test.each([
  [() => pair.requires('z', ['a']), 'requires(): expected a key of the shape, received "z"'],
  [() => pair.requires({}, ['a']), 'requires(): expected a key, or keys with their values'],
  [() => pair.requires('a', [['b', 'z']]), 'expected a key of the shape, received "z"'],
  [() => pair.requires('a', [['a', 'z']]), 'expected a key of the shape, received "z"'],
  [() => pair.atLeastOne([]), 'atLeastOne(): expected an array of at least one key'],
  [() => pair.atMostOne(['a'], 5), 'atMostOne(), message: expected a string'],
  [() => pair.refineKeys(['a']), 'refineKeys(): expected a function'],
  [() => pair.refineKeys([['b', 'c']], Boolean), 'refineKeys(): expected a key of the shape'],
  [() => pair.requires('a', ['b']).omit(['a']), 'omit(): expected to keep each key that a rule'],
  [() => site.pick(['assetUrl', 'size']), 'pick(): expected to keep each key that a rule'],
  [() => pair.withDerivedDefault('a', ['a'], String), 'neither this nor an earlier default'],
  [() => site.withDerivedDefault('baseUrl', ['size'], String), 'neither this nor an earlier default'],
  [() => object({ a: string().renamedFrom('b'), b: string() }), 'expected a key that is not in use, received "b"'],
  [() => string().renamedFrom(1), 'renamedFrom(): expected a string'],
  [() => string().isDeprecated(true), 'isDeprecated(): expected a string'],
  [() => removed(), 'removed(): expected a message'],
  [() => string().withShorthand(bool, String), 'withShorthand(): expected a schema'],
  [() => string().withShorthand(bool()), 'withShorthand(), expand: expected a function'],
  [() => pair.strict({ depe: true }), 'strict(): expected { deep }'],
  [() => pair.rest({}), 'rest(): expected a schema'],
  [() => object(string()).keys(number()), 'keys(): expected a schema for strings'],
  [() => object(string()).keys(string().transform(String)), 'takes no transform'],
  [() => string().url({ schemes: ['https:'] }), 'url(), schemes: expected an array of schemes'],
  [() => any().withDefaultFrom(Object, { copy: 'no' }), 'withDefaultFrom(), copy: expected a boolean'],
  [() => string().withEnv('A', 'B C'), 'withEnv(): expected a variable name'],
  [() => string().parseOrDefault('', 'name', 5), 'onWarning: expected a function'],
])('a wrong argument %#', (build, message) => {
  expect(thrownBy(build)).toBeInstanceOf(SchemaError);
  expect(build).toThrow(message);
});
