// A secret never falls back, and a configuration is safe to log.
import { deepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import { any, array, number, object, string } from '../../../src';
import { ConfigFileError, loadConfig, redact } from '../../../src/config';
import { readEnv } from '../../../src/config/env';
import { load, testLoads } from '../../support/config';
import { folder } from '../../support/project';
import { vault } from '../../support/secrets';

const token = string().withDefault('dev');
const file = folder().write('a', 'real\n');
const service = { USER_PORT: 'tcp://10.0.0.1:8080', USER_SERVICE_HOST: 'user', USER_SERVICE_PORT: '8080' };

testLoads([
  [
    'an empty secret over a default',
    { token },
    {},
    vault({ token: '' }),
    [/^token: is empty, so the default would be used.*vault/],
  ],
  ['over a file', { token }, { 'a.yaml': 'token: old' }, vault({ token: '' }), [/^token: is empty.*a.yaml:1 would be/]],
  ['one that absentWhen lists', { token: token.absentWhen(['-']) }, {}, vault({ token: '-' }), [/^token: is empty/]],
  ['with nothing to fall back to', { token: string(true) }, {}, vault({ token: '' }), {}],
  ['a blank variable', { token }, {}, { env: { APP_TOKEN: '' } }, { token: 'dev' }],
  ['_FILE for a secret', { token }, {}, { env: { APP_TOKEN_FILE: file } }, { token: 'real' }],
  [
    '_FILE for another setting',
    { host: token },
    {},
    { env: { APP_HOST_FILE: file } },
    { host: 'dev' },
    [/secretFiles: true/],
  ],
  [
    '_FILE with secretFiles: false',
    { token },
    {},
    { env: { APP_TOKEN_FILE: file }, secretFiles: false },
    { token: 'dev' },
  ],
  [
    "a tool's own _FILE",
    { awsWebIdentityToken: string(true) },
    {},
    { env: { AWS_WEB_IDENTITY_TOKEN_FILE: file }, envPrefix: '' },
    {},
  ],
  ["Compose's name", { db: object({ token }) }, {}, vault({ db_token: 'a' }), { db: { token: 'a' } }],
  [
    'the same beside ours',
    { db: object({ token }) },
    {},
    vault({ db_token: 'a', APP_DB_TOKEN: 'b' }),
    { db: { token: 'b' } },
  ],
  [
    'the same for a reference',
    { db: object({ token }), a: token },
    { 'a.yaml': 'a: ${DB_TOKEN}' },
    { ...vault({ DB_TOKEN: 'b' }), expand: true },
    { db: { token: 'dev' }, a: 'b' },
  ],
  ['a key that npm sets', { color: token }, {}, { envPrefix: '' }, [/^color would be read from COLOR.*withEnv/]],
  ['that key in capitals', { COLOR: token }, {}, { envPrefix: '', env: { COLOR: '0' } }, { COLOR: '0' }],
  [
    'that key with its own name',
    { user: token.withEnv('DB_USER') },
    {},
    { envPrefix: '', env: { USER: 'root' } },
    { user: 'dev' },
  ],
  [
    "that key with the system's",
    { user: token.withEnv('USER') },
    {},
    { envPrefix: '', env: { USER: 'root' } },
    { user: 'root' },
  ],
  [
    "a person's host and port beside a link",
    { userService: object({ host: string(), port: number() }) },
    {},
    { envPrefix: '', env: service },
    { userService: { host: 'user', port: 8080 } },
  ],
]);

test('readEnv cannot read the file of a secret, and so refuses it', () => {
  expect(() => readEnv(object({ token }), { TOKEN_FILE: file })).toThrow('token: TOKEN_FILE is not read');
});

test.each([null, undefined, 'hunter2', []])('a store that gives %j is named', (value) => {
  const { error } = load(object({ token }), {}, vault(value));
  expect([error instanceof ConfigFileError, error.message]).toEqual([
    true,
    expect.stringMatching(/^Cannot read vault: (?!.*hunter2)/),
  ]);
});

describe('the result of a load', () => {
  const schema = object({
    name: string(),
    plain: string(),
    db: object({ password: string(), url: string(), port: number(true, 1) }),
    pins: array(string()).isSecret(),
    users: array(object({ name: string(), token: string() })),
    extra: any(),
  });
  const data = {
    name: 'shop',
    plain: 'hunter2',
    db: { password: 'hunter2', url: 'postgres://a:hunter2@db', port: 1 },
    pins: ['hunter2'],
    users: [{ name: 'ada', token: 'hunter2' }],
    extra: { apiKey: 'hunter2' },
  };
  const { plain, ...inFile } = structuredClone(data);
  const config = loadConfig(schema, { env: {}, files: [{ name: 'file', value: inFile }], ...vault({ plain }) });

  test('prints what redact gives', () =>
    expect(inspect(config, { depth: null })).toBe(inspect(redact(schema, config), { depth: null })));

  test.each(['db', 'pins', 'users', 'users.0', 'extra'])('prints no secret of %s', (path) => {
    expect(inspect(path.split('.').reduce((holder, key) => holder[key], config))).toMatch(
      /^(?![^]*hunter2)[^]*\[hidden\]/,
    );
  });

  test('is plain data for all else', () => {
    expect([config, JSON.parse(JSON.stringify(config))]).toStrictEqual([data, data]);
    deepStrictEqual(config.db, data.db);
  });

  test("hides a store's value in a copy too, and no other value", () => {
    expect(
      [{ ...config }, structuredClone(config), { plain: 'other' }].map((one) => redact(schema, one).plain),
    ).toEqual(['[hidden]', '[hidden]', 'other']);
  });
});

test.each([
  ['nats://s3cr3t@host', 'nats://[hidden]@host'],
  ['scott/tiger@db:1521/svc', 'scott/[hidden]@db:1521/svc'],
  ['scott/tiger@//db/svc', 'scott/[hidden]@//db/svc'],
  ['actions/checkout@v4', 'actions/checkout@v4'],
  ['postgres://app@db/shop', 'postgres://app@db/shop'],
])('%s is shown as %s', (text, shown) => expect(redact(string(), text)).toBe(shown));
