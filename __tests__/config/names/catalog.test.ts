// The names of variables, and what hosts do to them.
import { any, array, bool, number, object, oneOf, SchemaError, string } from '../../../src';
import { toEnvExample, toHelp, toMarkdown } from '../../../src/config';
import { readEnv } from '../../../src/config/env';
import { explain, testLoads } from '../../support/config';
import { folder } from '../../support/project';

const text = string(true);
const list = array(string(), true);
const plain = (env, more) => ({ env, envPrefix: '', ...more });

describe('two underscores', () => {
  const shape = {
    database: object({ connection: object({ host: text }) }, true),
    server: object({ shutdownTimeout: number(true) }, true),
    storage: object(object(string()), true),
    servers: array(object({ hostName: string() }), true),
  };
  const host = { database: { connection: { host: 'h' } } };
  testLoads([
    ['lower case', shape, {}, plain({ database__connection__host: 'h' }), host],
    ['words run together', shape, {}, plain({ SERVER__SHUTDOWNTIMEOUT: '1' }), { server: { shutdownTimeout: 1 } }],
    ['with a prefix', shape, { '.env': 'app__server__shutdown_timeout=1' }, {}, { server: { shutdownTimeout: 1 } }],
    [
      'a secret file',
      shape,
      {},
      plain({ database__connection__host_FILE: folder().write('a', 'h') }, { secretFiles: true }),
      host,
    ],
    [
      'new entries',
      shape,
      {},
      plain({ storage__s3__accessKeyId: 'a', STORAGE__S3__REGION: 'b' }),
      { storage: { s3: { accessKeyId: 'a', region: 'b' } } },
    ],
    ['an item', shape, {}, plain({ servers__0__hostname: 'h' }), { servers: [{ hostName: 'h' }] }],
    [
      'two spellings',
      shape,
      {},
      plain({ database__connection__host: 'x', DATABASE__CONNECTION__HOST: 'h' }),
      [
        'database.connection.host: is also set to another value by database__connection__host; remove one (from DATABASE__CONNECTION__HOST)',
      ],
    ],
    [
      'one that sets nothing',
      shape,
      {},
      plain({ database__conection__host: 'h', npm__config: 'x', __CF_X: 'x' }),
      [
        'database.connection.host: database__conection__host is not a known variable; did you mean "DATABASE_CONNECTION_HOST"? (from database__conection__host)',
      ],
    ],
    [
      'keys that differ only in case',
      { a: object({ bC: text, bc: text }) },
      {},
      plain({ a__bC: '1', a__bc: '2', A__Bc: '3' }),
      { a: { bC: '1', bc: '2' } },
      [/^A__Bc: is not a known/],
    ],
  ]);
});

describe('entries', () => {
  const r = object(string());
  testLoads([
    ['names that differ by _', { r }, {}, { env: { APP_R_A_B: '1', APP_R_AB: '2' } }, { r: { a_b: '1', ab: '2' } }],
    [
      'one of them is in a file',
      { r },
      { 'a.yaml': 'r: { ab: x }' },
      { env: { APP_R_A_B: '1', APP_R_AB: '2' } },
      { r: { a_b: '1', ab: '2' } },
    ],
    ['one name in two layers', { r }, { '.env': 'APP_R__aB=1' }, { env: { APP_R_AB: '2' } }, { r: { aB: '2' } }],
    [
      '_FILE',
      { r },
      {},
      { env: { APP_R_GITHUB_FILE: '/a' }, secretFiles: true },
      { r: { github_file: '/a' } },
      [
        'APP_R_GITHUB_FILE: names no file, and sets a key of its own, as _FILE is only for a declared setting; declare the key, or use secretsDir (from the environment)',
      ],
    ],
    ['_FILE with the option off', { r }, {}, { env: { APP_R_LOG_FILE: '/a' } }, { r: { log_file: '/a' } }],
  ]);
});

describe('rest() and false | object', () => {
  const plugins = object({ order: list }).rest(object({ level: number() }));
  const cors = any([oneOf([false]), object({ origin: string(), maxAge: number(true, 1) })]).withDefault(false);
  testLoads([
    [
      'additional properties',
      { plugins },
      {},
      { env: { APP_PLUGINS_AUDIT_LEVEL: '1', APP_PLUGINS_ORDER_0: 'a' } },
      { plugins: { order: ['a'], audit: { level: 1 } } },
    ],
    [
      'a declared name wins',
      { p: object({}).rest(string()), pMax: text },
      {},
      { env: { APP_P_MAX: '1' } },
      { p: {}, pMax: '1' },
    ],
    [
      'a declared key of an entry wins',
      { r: object(object({ url: text }).rest(string())) },
      {},
      { env: { APP_R_MY_CORP_URL: 'u' } },
      { r: { my_corp: { url: 'u' } } },
    ],
    ['the object', { cors }, {}, { env: { APP_CORS_ORIGIN: 'o' } }, { cors: { origin: 'o', maxAge: 1 } }],
    [
      'over a file',
      { cors },
      { 'a.yaml': 'cors: { origin: o }' },
      { args: ['--cors-max-age=2'] },
      { cors: { origin: 'o', maxAge: 2 } },
    ],
    ['switched off', { cors }, { 'a.yaml': 'cors: { origin: o }' }, { env: { APP_CORS: 'false' } }, { cors: false }],
    [
      'no clash',
      { cors, corsOrigin: text, corsMaxAge: text },
      {},
      { env: { APP_CORS_ORIGIN: 'o' }, args: ['--cors-max-age=2'] },
      { cors: false, corsOrigin: 'o', corsMaxAge: '2' },
    ],
  ]);

  test('the documents and readEnv know them', () => {
    const schema = object({ plugins, cors });
    expect(toEnvExample(schema, { envPrefix: 'APP' }).match(/.*APP_(CORS|.*<).*/g)).toEqual([
      'APP_CORS=false',
      '# APP_CORS_ORIGIN=',
      '# APP_CORS_MAX_AGE=1',
      '# other keys of plugins: APP_PLUGINS_<KEY>_LEVEL',
    ]);
    expect(toMarkdown(schema)).toMatch(/`cors.origin` .* Only when cors is an object/);
    expect(toMarkdown(schema, { envPrefix: 'APP' })).toMatch(/`plugins`, other keys .*`APP_PLUGINS_<KEY>_LEVEL`/);
    expect(readEnv(schema, { plugins__a__level: '1', cors__origin: 'o' })).toEqual({
      plugins: { a: { level: 1 } },
      cors: { origin: 'o', maxAge: 1 },
    });
  });
});

describe('separatedBy', () => {
  testLoads(
    [
      [':', '/a b: /c,d:', ['/a b', '/c,d']],
      [' ', ' a \t b\n"c d" ', ['a', 'b', 'c d']],
      ['|', 'cn=a,dc=x|cn=b,dc=x', ['cn=a,dc=x', 'cn=b,dc=x']],
      ['||', 'a|b||c', ['a|b', 'c']],
      ['\n', 'a b\nc\n', ['a b', 'c']],
      [':', '["a:b"]', ['a:b']],
    ].flatMap(([separator, given, a]) =>
      [{ env: { APP_A: given } }, { args: [`--a=${given}`] }].map((more) => [
        JSON.stringify(more),
        { a: list.separatedBy(separator) },
        {},
        more,
        { a },
      ]),
    ),
  );

  test('the documents show it', () => {
    const schema = object({ a: list.separatedBy(':').withDefault(['a,b', 'c']), b: list.separatedBy(' ') });
    expect(toEnvExample(schema, { envPrefix: '' })).toMatch(/separated by ":".*\nA=a,b:c\n/);
    expect(toHelp(schema)).toContain('separated by white space');
  });

  test.each(['', '"', undefined, /:/])('%p is a wrong argument', (separator) => {
    expect(() => list.separatedBy(separator)).toThrow(SchemaError);
  });
});

describe('quotes', () => {
  testLoads([
    ['one item in a flag', { a: list }, {}, { args: ['--a', '"Doe, John"'] }, { a: ['Doe, John'] }],
    ['one item in an env file', { a: list }, { '.env': `APP_A='"Doe, John"'` }, {}, { a: ['Doe, John'] }],
    [
      'JSON and numbers in a flag',
      { a: list, n: number() },
      {},
      { args: [`--a='["a"]'`, '--n="1"'] },
      { a: ['a'], n: 1 },
    ],
    [
      'empty ones that Docker left on',
      { n: number(true, 1), a: list, b: list.keepsBlank() },
      {},
      { env: { APP_N: '""', APP_A: "''", APP_B: '""' } },
      { n: 1, b: [] },
    ],
  ]);
});

describe('Kubernetes', () => {
  const link = {
    APP_SERVICE_HOST: '10.0.0.1',
    APP_SERVICE_PORT: '80',
    APP_PORT_80_TCP: 'tcp://10.0.0.1:80',
    APP_PORT: 'tcp://10.0.0.1:80',
  };
  const shape = { port: number(true), service: object({ host: text, port: number(true) }) };
  const file = { 'a.yaml': 'service: { host: h }' };
  testLoads([
    [
      'a link sets nothing',
      shape,
      file,
      { env: link },
      { service: { host: 'h' } },
      [/^APP_PORT, APP_SERVICE_HOST, APP_SERVICE_PORT: are ignored/],
    ],
    [
      'with a port of your own',
      shape,
      file,
      { env: { ...link, APP_PORT: '1' } },
      { port: 1, service: { host: 'h' } },
      [/^APP_SERVICE_HOST, APP_SERVICE_PORT: are/],
    ],
    [
      'with a host of your own',
      shape,
      {},
      { env: { ...link, APP_SERVICE_HOST: 'h' } },
      { service: { host: 'h', port: 80 } },
      [
        'APP_PORT: is ignored, as Kubernetes set it to the address of a service of that name; set enableServiceLinks: false, or set APP_PORT yourself',
      ],
    ],
    ['no link', shape, file, { env: { APP_SERVICE_HOST: 'x', APP_PORT: '1' } }, { port: 1, service: { host: 'x' } }],
    ['a name that is spelled out', { a: text.withEnv('APP_SERVICE_HOST') }, {}, { env: link }, { a: '10.0.0.1' }],
    [
      'references',
      { a: text, b: text },
      { 'a.yaml': 'a: ${APP_PORT}\nb: ${APP_SERVICE_HOST}' },
      { env: link, expand: true },
      { a: 'tcp://10.0.0.1:80', b: '10.0.0.1' },
    ],
  ]);
});

describe("the machine's own variables", () => {
  const env = { USER: 'root', HOSTNAME: 'pod' };
  testLoads([
    [
      'over an env file',
      { user: text },
      { '.env': 'USER=app' },
      plain(env),
      ['user would be read from USER, which the system or npm sets; call withEnv() on it, with that name or another'],
    ],
    ['for a setting with another name', { hostname: text.withEnv('DB_HOST') }, {}, plain(env), {}],
    [
      'where they may be meant',
      { user: text, hostname: text.withEnv('HOSTNAME') },
      { '.env': 'USER=root' },
      plain(env),
      ['user would be read from USER, which the system or npm sets; call withEnv() on it, with that name or another'],
    ],
  ]);
});

test('with files, the documents say that a file may give a setting, and no line is live', () => {
  const schema = object({ a: string(), b: bool(true, true) });
  const options = { envPrefix: '', files: ['a.json'] };
  expect(
    toEnvExample(schema, options)
      .split('\n')
      .filter((line) => /^[^#]/.test(line)),
  ).toEqual([]);
  for (const generate of [toEnvExample, toMarkdown, toHelp]) {
    expect(generate(schema, options)).toContain('required, unless a file gives it');
  }
});

describe('explainConfig', () => {
  const schema = object({ r: object(object({ url: string(), token: text })) });
  const entries = (amount, make) => Object.fromEntries(Array.from({ length: amount }, (_, index) => make(index)));
  const files = { 'a.json': JSON.stringify({ r: entries(150, (index) => [`k${index}`, { url: 'u' }]) }) };

  test('has a row for each value with a source of its own', () => {
    expect(explain(schema, files, { env: { APP_R_K149_URL: 'x', APP_R_K7_TOKEN: 'hunter2' } }).slice(1)).toEqual([
      ['r.k7.token', '[hidden]', 'APP_R_K7_TOKEN'],
      ['r.k149.url', '"x"', 'APP_R_K149_URL'],
    ]);
  });

  test('up to 100', () => {
    const rows = explain(schema, files, { env: entries(150, (index) => [`APP_R_K${index}_URL`, 'x']) });
    expect([rows.length, rows.at(-1)]).toEqual([102, ['r', '(and 50 more values)']]);
  });
});
