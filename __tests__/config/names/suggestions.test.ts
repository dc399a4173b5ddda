// A name that a person wrote sets something, is refused, or gets a warning.
import { any, array, bool, from, number, object, oneOf, string } from '../../../src';
import { redact, toEnvExample, toMarkdown } from '../../../src/config';
import { explain, load, testLoads } from '../../support/config';
import { folder } from '../../support/project';
import { z } from 'zod';

const text = string(true);
const plain = (env, more) => ({ env, envPrefix: '', ...more });
const meant = (name, right) => new RegExp(`^${name}: is not a known variable.*; did you mean "${right}"\\?`);

describe('a key with no lower-case letter', () => {
  testLoads([
    ...['K8S_NAMESPACE', 'E2E_URL', 'REQUIRE_2FA'].map((key) => [
      key,
      { [key]: text },
      {},
      plain({ [key]: 'a' }),
      { [key]: 'a' },
    ]),
    ['the old spelling', { K8S_NAMESPACE: text }, {}, plain({ K8_S_NAMESPACE: 'a' }), { K8S_NAMESPACE: 'a' }],
    [
      'the old spelling beside an acronym',
      { K8S: object({ allowedIPs: text }) },
      {},
      plain({ K8_S_ALLOWED_IPS: 'a' }),
      { K8S: { allowedIPs: 'a' } },
    ],
    ['both flags', { K8S: text, E2E: text }, {}, { args: ['--k8s=a', '--e2e=b'] }, { K8S: 'a', E2E: 'b' }],
    [
      'both in an item',
      { all: array(object({ K8S: text })) },
      {},
      { env: { APP_ALL_0_K8S: 'a', APP_ALL_1_K8_S: 'b' } },
      { all: [{ K8S: 'a' }, { K8S: 'b' }] },
    ],
  ]);
});

describe('a name that differs by letter case and separators', () => {
  const shape = {
    url: text,
    hostName: text,
    server: object({ publicBaseUrl: text }, true),
    database: object({ host: text }, true),
    labels: object(string(), true),
  };
  testLoads([
    [
      'lower case',
      shape,
      {},
      plain({ url: 'a' }),
      ['url: url is not a known variable; did you mean "URL"? (from url)'],
    ],
    [
      'run together',
      shape,
      {},
      plain({ SERVER_PUBLICBASEURL: 'a' }),
      [
        'server.publicBaseUrl: SERVER_PUBLICBASEURL is not a known variable; did you mean "SERVER_PUBLIC_BASE_URL"? (from SERVER_PUBLICBASEURL)',
      ],
    ],
    [
      'a colon',
      shape,
      {},
      plain({ 'database:host': 'a' }),
      ['database.host: database:host is not a known variable; did you mean "DATABASE_HOST"? (from database:host)'],
    ],
    [
      'under a prefix',
      shape,
      {},
      { env: { 'app-url': 'a' } },
      ['url: app-url is not a known variable; did you mean "APP_URL"? (from app-url)'],
    ],
    [
      'in an env file',
      shape,
      { '.env': 'App.Url=a' },
      {},
      ['url: App.Url is not a known variable; did you mean "APP_URL"? (from .env:1)'],
    ],
    [
      'an entry',
      shape,
      {},
      { env: { app_labels_team: 'a' } },
      ['labels.team: app_labels_team is not a known variable; did you mean "APP_LABELS_TEAM"? (from app_labels_team)'],
    ],
    [
      'a secret file',
      shape,
      {},
      { env: { app_url_file: 'a' }, secretFiles: true },
      ['url: app_url_file is not a known variable; did you mean "APP_URL_FILE"? (from app_url_file)'],
    ],
    ['the right name is set too', shape, { '.env': 'url=a' }, plain({ URL: 'b' }), { url: 'b' }],
    ['a blank one', shape, {}, plain({ url: '' }), {}],
    ["the machine's own", shape, {}, plain({ HOSTNAME: 'a' }), {}],
    ["other programs' names", shape, {}, plain({ URLS: 'a', npm_package_url: 'a' }), {}],
    [
      'one that serves a reference',
      shape,
      { 'a.yaml': 'url: ${url}' },
      plain({ url: 'a' }, { expand: true }),
      { url: 'a' },
    ],
  ]);
});

describe('an open root', () => {
  const driver = object({ driver: string(), region: text });
  const file = { 'a.yaml': 's3: { driver: a }' };
  const open = object({ port: number(true) }).rest(driver);
  const untyped = object({ db: object({ host: text }, true) }).rest(any());
  testLoads([
    ['a record', object(driver), {}, { env: { APP_S3_DRIVER: 'b' } }, { s3: { driver: 'b' } }],
    [
      'rest()',
      open,
      file,
      { env: { APP_S3_REGION: 'b', APP_PORT: '1' } },
      { port: 1, s3: { driver: 'a', region: 'b' } },
    ],
    ['two underscores', open, {}, { env: { APP__S3__DRIVER: 'b' } }, { s3: { driver: 'b' } }],
    ['a missing key', open, {}, { env: { APP_S3_REGION: 'b' } }, ['s3.driver: is required; set APP_S3_DRIVER']],
    [
      'a key that an entry lacks',
      open,
      {},
      { env: { APP_S3_DRVIER: 'b' } },
      ['s3.driver: APP_S3_DRVIER is not a known variable; did you mean "APP_S3_DRIVER"? (from APP_S3_DRVIER)'],
    ],
    [
      'no prefix changes an entry',
      open,
      file,
      plain({ S3__REGION: 'b', S3_DRIVER: 'c' }),
      { s3: { driver: 'a', region: 'b' } },
    ],
    [
      "no prefix changes the default's entry",
      object(driver).withDefault({ s3: { driver: 'a' } }),
      {},
      plain({ s3__driver: 'b' }),
      { s3: { driver: 'b' } },
    ],
    ['no prefix adds none', object(driver), file, plain({ GCS__DRIVER: 'b' }), { s3: { driver: 'a' } }],
    [
      'an env file is told so',
      object(driver),
      { '.env': 'GCS__DRIVER=b' },
      plain({}),
      {},
      [/^GCS__DRIVER: .*no file has the key/],
    ],
    ['inside a value with no type', untyped, file, plain({ S3__DRIVER: 'b', npm__x: 'c' }), { s3: { driver: 'b' } }],
    [
      'a key that such a value lacks',
      untyped,
      file,
      plain({ S3__DRVIER: 'b' }),
      { s3: { driver: 'a' } },
      [/^S3__DRVIER: is not a known/],
    ],
    [
      "a typo in a section's name",
      untyped,
      {},
      plain({ bd__host: 'b' }),
      ['db.host: bd__host is not a known variable; did you mean "DB_HOST"? (from bd__host)'],
    ],
    [
      "an item's secret file",
      object({ all: array(object({ pin: string() })) }).rest(any()),
      {},
      { env: { APP_ALL_0_PIN_FILE: folder().write('a', 'b') }, secretFiles: true },
      { all: [{ pin: 'b' }] },
    ],
  ]);

  test('the documents show its pattern', () => {
    expect(toEnvExample(object(driver), { envPrefix: 'APP' })).toContain('# other keys of the root: APP_<KEY>_DRIVER');
    expect(toMarkdown(open, { envPrefix: 'APP' })).toMatch(/the root, other keys.*APP_<KEY>_REGION/);
  });
});

describe('where the schema gives no type', () => {
  const shape = { images: object({}).rest(any()) };
  const file = { 'a.yaml': 'images: { resize: true, width: 10, name: a }' };
  const images = (changes) => ({ images: { resize: true, width: 10, name: 'a', ...changes } });
  testLoads([
    [
      'text is read as what it replaces',
      shape,
      file,
      { env: { APP_IMAGES_RESIZE: 'false', APP_IMAGES_WIDTH: '2.5', APP_IMAGES_NAME: '1' } },
      images({ resize: false, width: 2.5, name: '1' }),
    ],
    [
      'past other text',
      shape,
      { ...file, '.env': 'APP_IMAGES_RESIZE=x' },
      { env: { APP_IMAGES_RESIZE: 'no' } },
      images({ resize: false }),
    ],
    [
      'a whole reference',
      shape,
      { ...file, 'b.yaml': 'images:\n  width: ${W}' },
      { env: { W: '3' }, expand: true },
      images({ width: 3 }),
    ],
    [
      "an entry of another branch's record is not put inside it",
      {
        a: any([
          object({ type: oneOf(['x']), b: object(text) }),
          object({ type: oneOf(['y']), b: any().isOptional() }),
        ]),
      },
      {},
      { env: { APP_A_TYPE: 'y', APP_A_B_KEY: 'c' } },
      { a: { type: 'y' } },
      [/^a.b.key: is ignored, as it belongs to a branch that is not selected/],
    ],
    ['a default', { a: any().withDefault(true) }, {}, { args: ['--a=false'] }, { a: false }],
    [
      'no boolean',
      shape,
      file,
      { env: { APP_IMAGES_RESIZE: 'never' } },
      [
        'images.resize: is text, though it replaces a boolean; write true or false, or give the setting a type (from APP_IMAGES_RESIZE)',
      ],
    ],
    [
      'no plain number',
      shape,
      file,
      { env: { APP_IMAGES_WIDTH: '0644' } },
      [
        'images.width: is text, though it replaces a number; write a plain decimal number, or give the setting a type (from APP_IMAGES_WIDTH)',
      ],
    ],
    ['a new key', shape, file, { env: { APP_IMAGES_CROP: 'false' } }, images({ crop: 'false' })],
    ["a file's own text", shape, { ...file, 'b.json': '{ "images": { "width": "3" } }' }, {}, images({ width: '3' })],
    [
      'a foreign schema has its own type',
      { a: from(z.coerce.string()) },
      { 'a.yaml': 'a: 1' },
      { env: { APP_A: '1.50' } },
      { a: '1.50' },
    ],
  ]);
});

describe('an additional property beside declared ones', () => {
  const login = object({ user: text }, true).isSecret();
  const db = object({
    host: text,
    maxSize: number(true),
    password: text,
    login,
    pool: object({ on: bool(true) }, true),
  });
  const schema = object({ db: db.rest(any()) });

  test.each([
    ['APP_DB_PASWORD', meant('APP_DB_PASWORD', 'APP_DB_PASSWORD'), true],
    ['APP_DB_PSWORD', undefined, true],
    ['APP_DB_LOGIN_PIN', undefined, true],
    ['APP_DB_HOTS', meant('APP_DB_HOTS', 'APP_DB_HOST'), false],
    ['APP_DB_POOL_SIZE', undefined, false],
    ['APP_DB_MIN_SIZE', undefined, false],
    ['APP_DB_HOST_ALIAS', undefined, false],
  ])('%s', (name, warning, isHidden) => {
    const more = { env: { [name]: 'hunter2' } };
    const { config, warnings } = load(schema, {}, more);
    expect([Object.values(config.db), warnings]).toEqual([
      ['hunter2'],
      warning ? [expect.stringMatching(warning)] : [],
    ]);
    const outputs = [redact(schema, config), explain(schema, {}, more)];
    expect(outputs.map((one) => JSON.stringify(one).includes('hunter2'))).toEqual([!isHidden, !isHidden]);
  });

  testLoads([
    [
      'the right name is set too',
      schema,
      {},
      { env: { APP_DB_HOST: 'a', APP_DB_HOSTS: 'b' } },
      { db: { host: 'a', hosts: 'b' } },
    ],
    [
      'a file has that key',
      schema,
      { 'a.yaml': 'db: { hosts: a }' },
      { env: { APP_DB_HOSTS: 'b' } },
      { db: { hosts: 'b' } },
    ],
    [
      'inside an entry',
      { all: object(db.rest(any())) },
      {},
      { env: { APP_ALL_A_PASWORD: 'b' } },
      { all: { a: { pasword: 'b' } } },
      [meant('APP_ALL_A_PASWORD', 'APP_ALL_A_PASSWORD')],
    ],
  ]);
});

describe("Kubernetes' links", () => {
  const linksOf = (name) => ({
    [`${name}_PORT`]: 'tcp://10.0.0.1:80',
    [`${name}_SERVICE_HOST`]: '10.0.0.1',
    [`${name}_SERVICE_PORT`]: '80',
    [`${name}_PORT_80_TCP`]: 'tcp://10.0.0.1:80',
    [`${name}_PORT_80_TCP_PORT`]: '80',
  });
  testLoads([
    ...['USER_SERVICE', 'USER_SERVICE_PORT', 'MY_PORT_SERVICE'].map((name) => [
      name,
      { port: number(true, 1) },
      {},
      { env: linksOf(name), envPrefix: name },
      { port: 1 },
      [new RegExp(`^${name}_PORT: is ignored, as Kubernetes`)],
    ]),
    [
      "a person's own value",
      { port: number() },
      {},
      { env: { ...linksOf('USER_SERVICE'), USER_SERVICE_PORT: '9' }, envPrefix: 'USER_SERVICE' },
      { port: 9 },
    ],
  ]);
});
