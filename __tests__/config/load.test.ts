import { inspect } from 'node:util';
import {
  any,
  array,
  bigint,
  bool,
  date,
  duration,
  func,
  lazy,
  number,
  object,
  oneOf,
  SchemaError,
  string,
  tuple,
  ValidationError,
} from '../../src';
import { explainConfig, loadConfig, toEnvExample, toMarkdown } from '../../src/config';
import { load, withFiles } from '../support/config';
import { labelled } from '../support/labels';
import { deepFreeze } from '../support/paths';

const service = object({
  http: object({ port: number().port().withDefault(80) }),
  db: object({
    user: string().withDescription('Name of the database user'),
    pool: object({ max: number().withDefault(10) }),
  }),
  tls: object({ cert: string(), strict: bool().withDefault(true) }).isOptional(),
});
const store = any([
  object({ type: oneOf(['memory']).withDefault('memory'), size: number().withDefault(1) }),
  object({ type: oneOf(['disk']), size: string().isOptional(), path: string().withDefault('/') }),
]);

test('each layer wins over those below, and no default over any', () => {
  const schema = object(Object.fromEntries([...'abcdefgh'].map((key) => [key, number().withDefault(0)])));
  const files = {
    '1.json': '{ "b": 1, "c": 1 }',
    '2.yaml': 'c: 2\nd: 2',
    '3.toml': 'd = 3\ne = 3',
    '4.env': 'APP_E=4\nAPP_F=4',
    '5.env': 'APP_F=5\nAPP_G=5',
  };
  const more = deepFreeze({ env: { APP_B: ' ', APP_G: '6', APP_H: '6' }, overrides: { h: 7, g: undefined } });
  expect(load(schema, files, more)).toEqual({
    config: { a: 0, b: 1, c: 2, d: 3, e: 4, f: 5, g: 6, h: 7 },
    warnings: [],
  });
  expect(process.env.APP_E).toBeUndefined();
});

test('each problem names its setting and its source', () => {
  const { error, lines } = load(
    service,
    { 'config.json': '{\n"db": {\n"pool": { "max": "ten" } } }' },
    { env: { APP_HTTP_PORT: '80a' } },
  );
  expect(error).toBeInstanceOf(ValidationError);
  expect(lines).toEqual([
    'Invalid configuration: 3 problems',
    'http.port: expected a port from 0 to 65535, received "80a" (from APP_HTTP_PORT)',
    'db.user: is required (Name of the database user); set APP_DB_USER (missing at config.json:2)',
    'db.pool.max: expected a number, received "ten" (from config.json:3)',
  ]);
  expect(error.issues[0]).toMatchObject({ code: 'format', source: 'APP_HTTP_PORT' });
});

test.each(
  labelled([
    [{ 'a.yaml': '# note\nlist:\n  - 1\n  - x' }, {}, 'list[1]: expected a number, received "x" (from a.yaml:4)'],
    [{ 'a.yaml': 'base: &b [x]\nlist: *b' }, {}, 'list[0]: expected a number, received "x" (from a.yaml:2)'],
    [{ 'a.json': '{"list": [\n1,\n"x"]}' }, {}, 'list[1]: expected a number, received "x" (from a.json:3)'],
    [{ 'a.toml': 'list = 1' }, {}, 'list: expected an array of numbers, received 1 (from a.toml:1)'],
    [{ '.env': 'A="\n"\nAPP_LIST=1,x' }, {}, 'list[1]: expected a number, received "x" (from .env:3)'],
    [{}, { overrides: { list: null } }, 'list: expected an array of numbers, received null (from overrides)'],
    [{}, { envPrefix: undefined }, 'list: is required'],
  ]),
)('source: %s', (_row, files, more, line) => {
  expect(load(object({ list: array(number()) }), files, more).lines[1]).toBe(line);
});

test('a required section counts as {}, and an optional one waits for a key', () => {
  const env = { APP_DB_USER: 'u' };
  expect(load(service, {}, { env }).config).toStrictEqual({ http: { port: 80 }, db: { user: 'u', pool: { max: 10 } } });
  expect(load(service, {}, { env: { ...env, APP_TLS_STRICT: '0' } }).lines[1]).toBe(
    'tls.cert: is required; set APP_TLS_CERT (tls is switched on by APP_TLS_STRICT)',
  );
});

test('objects merge by key, and all else replaces', () => {
  const schema = object({
    list: array(),
    labels: object(string()),
    free: any(),
    off: object({ a: number(true) }).isNullable(),
  });
  const files = {
    'a.json': '{ "list": [1, 2], "labels": { "a": "1" }, "free": { "a": { "b": 1 } }, "off": { "a": 1 } }',
    'b.json': '{ "list": [3], "free": { "a": { "c": 2 } }, "off": null }',
    'c.json': '{ "off": {} }',
  };
  expect(load(schema, files, { env: { APP_LABELS: '{"b":"2"}' } }).config).toEqual({
    list: [3],
    labels: { a: '1', b: '2' },
    free: { a: { b: 1, c: 2 } },
    off: {},
  });
});

test.each([
  ['the default tag', undefined, {}, { type: 'memory', size: 1 }],
  [
    'the same tag',
    { type: 'disk', path: '/a' },
    { APP_STORE_TYPE: 'disk', APP_STORE_SIZE: '5' },
    { type: 'disk', path: '/a', size: '5' },
  ],
  ['no new tag', { type: 'memory' }, { APP_STORE_SIZE: '5' }, { type: 'memory', size: 5 }],
  ['a changed tag', { type: 'disk', path: '/a' }, { APP_STORE_TYPE: 'memory' }, { type: 'memory', size: 1 }],
  [
    'a change from the default tag',
    { size: '5', path: '/a' },
    { APP_STORE_TYPE: 'disk' },
    { type: 'disk', size: '5', path: '/a' },
  ],
])('a tagged union with %s', (_name, inFile, env, expected) => {
  expect(load(object({ store }), { 'a.json': JSON.stringify({ store: inFile }) }, { env })).toEqual({
    config: { store: expected },
    warnings: [],
  });
});

test('a tagged union says which variable sets its tag', () => {
  const schema = object({
    s: any([object({ k: oneOf([1]), a: string().withEnv('A') }), object({ k: oneOf([2]), a: number().withEnv('B') })]),
  });
  expect(load(schema, {}).lines[1]).toBe('s: is required; set APP_S_K');
  expect(load(schema, {}, { env: { APP_S_K: '3' } }).lines[1]).toMatch(/whose "k" is "3" \(from APP_S_K\)$/);
  expect(load(schema, {}, { env: { APP_S_K: '2' } }).lines[1]).toBe('s.a: is required; set B');
  expect(load(schema, {}, { env: { APP_S_K: '2', A: 'x', B: '5' } }).config).toEqual({ s: { k: 2, a: 5 } });
});

test.each(
  labelled([
    [bool(), '0', false],
    [number(), ' 1e3 ', 1000],
    [bigint(), '12', 12n],
    [date(), '2030-01-01', new Date('2030-01-01')],
    [duration(), '1m', 60000],
    [string(), ' 007 ', ' 007 '],
    [number().isNullable(), 'null', null],
    [any(), '5', '5'],
    [oneOf([1, '2', true]), '1', 1],
    [oneOf([2, '2']), '2', '2'],
    [oneOf(['auto', true]), 'TRUE', true],
    [array(string()), 'a', ['a']],
    [array(), 'a, b,', ['a', 'b']],
    [array(number()), '1, 2', [1, 2]],
    [array(string()), '["a,b"]', ['a,b']],
    [array(object({ at: date() })), '[{"at":"2030-01-01"}]', [{ at: new Date('2030-01-01') }]],
    [tuple([string(), number()]), '["a", 1]', ['a', 1]],
    [any([number().max(5), string()]), '5', 5],
    [any([number().max(5), string()]), '6', '6'],
    [any([oneOf([false]), object({ a: number() })]), '{"a":1}', { a: 1 }],
    [number().transform((value) => value + 1), '1', 2],
    [lazy(() => number()), '1', 1],
  ]),
)('variable text: %s', (_row, a, text, expected) => {
  expect(load(object({ a }), {}, { env: { APP_A: text } })).toEqual({ config: { a: expected }, warnings: [] });
});

test.each(
  labelled([
    [number(), '80abc'],
    [bool(), 'maybe'],
    [array(string()), 'a,,b'],
    [array(string()), '["a"'],
    [object(number()), '{"a":1,"a":2}'],
    [object(number()), 'a=1'],
  ]),
)('unreadable variable text: %s', (_row, a, text) => {
  expect(load(object({ a }), {}, { env: { APP_A: text } }).error.issues).toMatchObject([
    { code: 'format', path: ['a'], source: 'APP_A' },
  ]);
});

test.each([
  ['a.json', '{"at":"2030-01-02"}'],
  ['a.yaml', 'at: 2030-01-02'],
  ['a.toml', 'at = 2030-01-02'],
])('a date in %s', (name, text) => {
  for (const at of [date(), any([number(), date()])]) {
    expect(load(object({ at }), { [name]: text }).config).toEqual({ at: new Date('2030-01-02') });
  }
});

test('a date in another spelling says which one is read', () => {
  expect(load(object({ at: array(date()) }), { 'a.yaml': 'at: [2030-01-02, 1/2/2030]' }).lines[1]).toBe(
    'at[1]: expected a date such as 2030-12-31, received "1/2/2030" (from a.yaml:1)',
  );
});

test.each([
  [
    'APP',
    { APP_DB_POOL_IDLE_TIMEOUT: 'a', APP_BASE_URL_V2: 'b' },
    { db: { pool: { idleTimeout: 'a' } }, 'baseURL-v2': 'b' },
  ],
  ['APP_', { APP_OWN: 'a' }, { own: 'a' }],
  ['', { BASE_URL_V2: 'b', OTHER: 'c' }, { 'baseURL-v2': 'b' }],
  [undefined, { BASE_URL_V2: 'b', MINE: 'a' }, { own: 'a' }],
  ['APP', { APP_OWN: 'a', MINE: 'a' }, { own: 'a' }],
])('names with the prefix %j', (envPrefix, env, config) => {
  const schema = object({
    db: object({ pool: object({ idleTimeout: string() }) }, true),
    'baseURL-v2': string(true),
    own: string(true).withEnv('MINE'),
    log: func(true),
  });
  expect(load(schema, {}, { envPrefix, env })).toEqual({ config, warnings: [] });
});

test('two paths with one derived name are refused, until one has its own', () => {
  const schema = object({ db: object({ user: string() }), dbUser: string() });
  expect(load(schema, {}).error).toEqual(
    new SchemaError('db.user and dbUser would both be set by APP_DB_USER; give one its own name with withEnv()'),
  );
  expect(
    load(schema.extend({ dbUser: string().withEnv('U') }), {}, { env: { APP_DB_USER: 'a', U: 'b' } }).config,
  ).toEqual({ db: { user: 'a' }, dbUser: 'b' });
});

test('recursion ends', () => {
  const node = object({ n: number(true), left: lazy(() => node).isOptional(), right: lazy(() => node).isOptional() });
  const fresh = () => object({ n: number(true), next: lazy(() => fresh()).isOptional() });
  expect(load(node, {}, { env: { APP_N: '1', APP_LEFT_N: '2' } })).toEqual({
    config: { n: 1 },
    warnings: [expect.stringContaining('APP_LEFT_N')],
  });
  expect(load(fresh(), {}, { env: { APP_N: '1' } }).config).toEqual({ n: 1 });
  const overrides = {};
  Object.assign(overrides, { left: overrides, right: overrides });
  expect(load(node, {}, { overrides }).error.issues).toMatchObject([{ code: 'limit' }]);
});

test('what nothing reads is a warning', () => {
  const schema = object({
    timeout: number(true),
    list: array(object({ name: string(true) }), true),
    store,
    url: string(true).withEnv('URL'),
  });
  const files = {
    'a.json': '{ "$schema": "x",\n"timeouts": 1,\n"list": [{ "names": 1 }] }',
    '.env': 'APP_OTHER=1\nOTHER=1\nAPP_STORE_PATH=/a',
  };
  const { config, warnings } = load(schema, files, { env: { APP_TIMEOUTS: '1' }, overrides: { _: [] } });
  expect(config).toEqual({ list: [{}], store: { type: 'memory', size: 1 } });
  expect(warnings).toEqual([
    'APP_OTHER: is not a known variable (from .env:1)',
    'APP_TIMEOUTS: is not a known variable; did you mean "APP_TIMEOUT"? (from the environment)',
    'list[0].names: is not a known key; did you mean "name"? (from a.json:3)',
    'store.path: is ignored, as it belongs to a branch that is not selected (from .env:3)',
    'timeouts: is not a known key; did you mean "timeout"? (from a.json:2)',
    '_: is not a known key; the known keys are timeout, list, store, url (from overrides)',
  ]);
});

test('under strict() an unknown key is an issue', () => {
  const { lines, warnings } = load(object({ timeout: number(true) }).strict(), {
    'a.json': '{ "$schema": "x", "timout": 1 }',
  });
  expect([lines[1], warnings]).toEqual(['timout: is not a known key; did you mean "timeout"? (from a.json:1)', []]);
});

test('no layer changes a prototype', () => {
  const text = '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}';
  const { config } = load(
    object({}),
    { 'a.json': text, 'b.yaml': text, 'c.toml': '[__proto__]\npolluted = 1' },
    { overrides: JSON.parse(text) },
  );
  expect([JSON.stringify(config), config.polluted, {}.polluted]).toEqual(['{}', undefined, undefined]);
  expect(load(object(any()), { 'a.json': text }).lines[1]).toBe('__proto__: is not allowed as a key (from a.json:1)');
});

test('the defaults are process.env and console.warn', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  jest.replaceProperty(process, 'env', { APP_A: '1', APP_B: '2' });
  expect(loadConfig(object({ a: number() }), { envPrefix: 'APP' })).toEqual({ a: 1 });
  expect(warn).toHaveBeenCalledTimes(1);
  jest.restoreAllMocks();
});

test('wrong options are a SchemaError', () => {
  expect(() => loadConfig(object({}), { file: 'a.json' })).toThrow('file: is not a known key; did you mean "files"?');
  expect(() => loadConfig({})).toThrow(SchemaError);
});

test.each([
  ['envPrefix', 'MY APP'],
  ['envPrefix', 1],
  ['onWarning', 'warn'],
  ['onInvalid', 'ignore'],
  ['allowMissing', 'true'],
  ['files', 'a.json'],
  ['files', ['']],
  ['files', ['a.json', 1]],
  ['files', Array(1)],
  ['envFiles', [{ file: '.env' }]],
  ['secretsDir', ''],
  ['env', Promise.resolve({})],
  ['env', 'A=1'],
  ['args', ['--a', 1]],
  ['overrides', []],
  ['secretFiles', 1],
  ['expand', null],
  ['parsers', { '.ini': 'ini' }],
  ['toString', () => ''],
])('the option %s refuses %p, also when it is inherited', (name, value) => {
  const own = { [name]: value };
  for (const options of name in {} ? [own] : [own, Object.create(own)]) {
    expect(() => loadConfig(object({}), options)).toThrow(SchemaError);
    expect(() => loadConfig(object({}), options)).toThrow(new RegExp(`^Invalid options of loadConfig.*${name}`, 's'));
  }
});

describe('no secret gets out', () => {
  const S = 'hunter2';
  const schema = object({
    pin: number().isSecret().withDefault(S),
    password: oneOf([S, 1]).withDefault(S),
    api: object({ key: number(true) }),
    url: string().withDefault(`http://u:${S}@h`),
    users: array(object({ token: number(), pin: any(null, true).isSecret() })).withDefault([{ token: S }]),
    vault: object({ a: string(true), b: number(true) })
      .isSecret()
      .withDefault({ a: S }),
    nested: object({ pin: string().isSecret() })
      .withDefault({ pin: S })
      .transform(({ pin }) => pin),
  });
  const broken = (text) => {
    throw new Error(text);
  };
  test.each(
    labelled([
      [{}, {}],
      [{ 'a.json': `{"pin":"${S}","other":"${S}","users":[{"token":"${S}","pin":"${S}","x":"${S}"}]}` }, {}],
      ...[`{"pin": ${S}}`, `{"pin": "${S}`, `{"pin": "${S}", "pin": "${S}"}`, `"${S}"`].map((text) => [
        { 'a.json': text },
        {},
      ]),
      ...[S, `"${S}`, `*${S}`, `!${S}`, `@${S}`, `${S}: ${S}`, `|${S}`, `"\\${S}"`].map((text) => [
        { 'a.yaml': `pin: ${text}` },
        {},
      ]),
      ...[`"${S}"`, S, `"${S}`].map((text) => [{ 'a.toml': `pin = ${text}` }, {}]),
      ...[`APP_PIN=${S}`, S, `APP_PIN="${S}`, `APP_PIN="a"${S}`, `APP_PNI=${S}`, `A=${S}\nA=${S}`].map((text) => [
        { '.env': text },
        {},
      ]),
      ...[`api:\n  password:${S}`, `api: { password:${S} }`].map((text) => [{ 'a.yaml': text }, {}]),
      [{ 'a.ini': S }, { parsers: { ini: broken } }],
      [
        {},
        { env: { APP_PASSWORD: `${S}x`, APP_API_KEY: S, APP_VAULT_B: S, APP_USERS: `[{"token":"${S}"`, APP_OTHER: S } },
      ],
      [{}, { overrides: { pin: S, other: S } }],
      [{}, { overrides: S }],
    ]),
  )('source: %s', (_row, files, more) => {
    const { error, warnings } = load(schema, files, more);
    const isReadable = error instanceof ValidationError;
    const table = isReadable ? explainConfig(schema, withFiles(files, more).options) : '';
    expect(error).toBeInstanceOf(Error);
    expect(inspect([error, warnings, table], { depth: null, showHidden: true, maxStringLength: null })).not.toContain(
      S,
    );
  });

  test.each([toEnvExample, toMarkdown])('%p', (generate) => {
    expect(generate(schema, { envPrefix: 'APP' })).toContain('APP_VAULT_A');
    expect(generate(schema, { envPrefix: 'APP' })).not.toContain(S);
  });
});
