// What a name means, in each source that gives values by name.
import { any, array, bool, instanceOf, lazy, number, object, oneOf, string } from '../../../src';
import { redact } from '../../../src/config';
import { load, outcome, testLoads } from '../../support/config';
import { mounted, vault } from '../../support/secrets';

const text = string(true);
const plain = (env, more) => ({ env, envPrefix: '', ...more });

const tree = object({ word: text, next: lazy(() => tree).isOptional() });
const shape = {
  db: object({ password: text, poolSize: number(true) }, true),
  hooks: object(string(), true),
  all: array(object({ apiKey: string() }), true),
  open: object({ host: text }, true).rest(string()),
  cache: any([object({ dir: string() }), object({ url: string() })], true),
  own: text.withEnv('POSTGRES_PASSWORD'),
  tree: tree.isOptional(),
};
const password = { db: { password: 'a' } };

describe.each([
  ['a store', vault],
  ['a folder', mounted],
])('in %s', (_name, source) => {
  describe.each(['APP', '', undefined])('with the prefix %j', (envPrefix) => {
    testLoads(
      [
        ['db-password', password],
        ['Db--Password', password],
        ['db/password', password],
        ['db:password', password],
        ['postgres-password', { own: 'a' }],
        ['hooks.git-hub', { hooks: { 'git-hub': 'a' } }],
        ['hooks-github', { hooks: { github: 'a' } }],
        ['hooks/gitHub', { hooks: { gitHub: 'a' } }],
        ['hooks.a.b', { hooks: { 'a.b': 'a' } }],
        ['all.0.apiKey', { all: [{ apiKey: 'a' }] }],
        ['all-0-api-key', { all: [{ apiKey: 'a' }] }],
        ['all/0/apiKey', { all: [{ apiKey: 'a' }] }],
        ['open.region', { open: { region: 'a' } }],
        ['cache.url', { cache: { url: 'a' } }],
        ['tree.next.next.word', { tree: { next: { next: { word: 'a' } } } }],
      ].map(([name, result]) => [name, shape, {}, source({ [name]: 'a' }, { envPrefix }), result]),
    );
  });

  const twins = { db: object({ password: text }, true), dbPassword: text.withEnv('OTHER') };
  const root = object(object({ driver: string(), token: text }));
  const file = { 'a.yaml': 's3: { driver: a }' };
  testLoads([
    ['the prefix with dashes', shape, {}, source({ 'APP-DB-PASSWORD': 'a' }), password],
    ['the prefix as a folder', shape, {}, source({ 'app/db/password': 'a' }), password],
    ['the prefix before an entry', shape, {}, source({ 'APP-HOOKS-X': 'a' }), { hooks: { x: 'a' } }],
    ['the prefix before a union', shape, {}, source({ APP_CACHE_URL: 'a' }), { cache: { url: 'a' } }],
    ['a variable with no prefix', shape, {}, source({ DB_PASSWORD: 'a' }), { db: { password: 'a' } }],
    ['an entry with no prefix', shape, {}, source({ HOOKS_X: 'a' }), {}, [/HOOKS_X: is not read.*"hooks.x"/]],
    [
      'advice that Azure takes',
      shape,
      {},
      source({ 'db-pasword': 'a' }),
      [/^db.password: db-pasword is not read.*"db-password"/],
    ],
    [
      'an exact name wins',
      shape,
      {},
      source({ 'db-password': 'b', 'db.password': 'a' }),
      [/^db.password: is also set to another value by "db-password"/],
    ],
    [
      'one that fits two',
      twins,
      {},
      source({ 'db-password': 'a' }, { envPrefix: undefined }),
      [/fits db.password and dbPassword/],
    ],
    ['levels tell the two apart', twins, {}, source({ 'db/password': 'a' }, { envPrefix: undefined }), password],
    [
      'an entry beside a setting with its letters',
      { hooks: object(string(), true), hooksUrl: text },
      {},
      source({ 'hooks.url': 'a' }),
      { hooks: { url: 'a' } },
    ],
    [
      'a section as JSON',
      shape,
      { 'a.yaml': 'db: { poolSize: 1 }' },
      source({ db: '{"password":"a"}' }),
      { db: { password: 'a', poolSize: 1 } },
    ],
    ['a section as other text', shape, {}, source({ db: 'a' }), {}, [/db: is not read.*only a section/]],
    [
      'an entry of the root that a file has',
      root,
      file,
      source({ 's3-token': 'b' }),
      { s3: { driver: 'a', token: 'b' } },
    ],
    [
      'one that no file has',
      root,
      file,
      source({ 'gcs.token': 'b' }),
      { s3: { driver: 'a' } },
      [/gcs.token: .*no file has the key/],
    ],
    [
      'a typo under rest()',
      shape,
      {},
      source({ 'open.hots': 'a' }),
      { open: { hots: 'a' } },
      [/did you mean "open.host"/],
    ],
  ]);
});

describe('a store', () => {
  class Login {
    password = 'a';
  }
  const bytes = Buffer.from('a\n');
  const reply = /^vault: is not read, as no setting has the name of any of its keys/;
  testLoads([
    ['a path from a parameter store', shape, {}, vault({ '/app/db/password': 'a' }), password],
    [
      'nested keys under rest()',
      shape,
      {},
      vault({ open: { region: 'a' } }, { envPrefix: undefined }),
      { open: { region: 'a' } },
    ],
    ['an instance', shape, {}, vault({ db: new Login() }), {}, [/^db: is not read.*plain object/]],
    [
      'one key twice',
      shape,
      {},
      vault({ 'db.password': 'b', ...password }),
      ['db.password: is given both as a dotted key and as a nested one; remove one (from vault)'],
    ],
    ["Vault's reply", shape, {}, vault({ data: { data: password, metadata: { version: 1 } } }), {}, [reply]],
    ["AWS's reply", shape, {}, vault({ SecretString: JSON.stringify(password) }), {}, [reply]],
    ['an empty one', shape, {}, vault({ other: null }), {}],
    ['one that is overridden', shape, {}, vault(password, { env: { APP_DB_PASSWORD: 'a' } }), password],
    ['a Buffer', shape, {}, vault({ 'db.password': bytes }), password],
    ['bytes in a record', shape, {}, vault({ hooks: { x: new Uint8Array(bytes) } }), { hooks: { x: 'a' } }],
    [
      'bytes for a reference',
      shape,
      { 'a.yaml': 'own: x${KEY}' },
      vault({ KEY: bytes }, { expand: true }),
      { own: 'xa' },
    ],
    ['a setting that takes bytes', { key: instanceOf(Buffer) }, {}, vault({ key: bytes }), { key: bytes }],
    [
      'bytes that are no text',
      shape,
      {},
      vault({ own: Buffer.from([0xff, 0, 0xfe]) }),
      [/\[hidden\]; it is bytes that are not UTF-8/],
    ],
    [
      'a promise',
      shape,
      {},
      vault({ own: Promise.resolve('a') }),
      [/\[hidden\]; it is a promise, which needs an await/],
    ],
    [
      'a promise for a reference',
      shape,
      { 'a.yaml': 'own: x${KEY}' },
      vault({ KEY: Promise.resolve() }, { expand: true }),
      [/KEY, which is a Promise/],
    ],
  ]);

  test('a value under any spelling is secret', () => {
    const schema = object(shape);
    const { config } = load(schema, {}, vault({ 'hooks-x': 'a', 'cache.url': 'b', 'open/region': 'c' }));
    expect(JSON.stringify(redact(schema, config))).not.toMatch(/"[abc]"/);
  });
});

describe('a name that two settings want', () => {
  const fallback = { PORT: number(), METRICS_PORT: number().withEnv('METRICS_PORT', 'PORT') };
  const first = { port: number(true), admin: number(true).withEnv('PORT') };
  testLoads([
    ['a fallback takes no name away', fallback, {}, plain({ PORT: '80' }), { PORT: 80, METRICS_PORT: 80 }],
    ['nor is it ignored', fallback, {}, plain({ PORT: '80', METRICS_PORT: '9' }), { PORT: 80, METRICS_PORT: 9 }],
    [
      'a first name does',
      first,
      {},
      plain({ PORT: '80' }),
      { admin: 80 },
      [/^PORT: does not set port, as withEnv.* to admin/],
    ],
    ['unless it is unset', first, {}, plain({ PORT: '' }), {}],
  ]);
});

describe('a name that serves a reference', () => {
  const open = object({ url: string() }).rest(any());
  const given = { env: { APP_HOST: 'a' }, expand: true };
  testLoads([
    ['adds no key to the root', open, { 'a.yaml': 'url: x${APP_HOST}' }, given, { url: 'xa' }],
    ['nor to a record', object(string()), { 'a.yaml': 'url: ${B:-${APP_HOST}}' }, given, { url: 'a' }],
    ['nor from an env file', open, { '.env': 'APP_HOST=a\nAPP_URL=x${APP_HOST}' }, { expand: true }, { url: 'xa' }],
    [
      'still changes a key that a file has',
      open,
      { 'a.yaml': 'url: x${APP_HOST}\nhost: b' },
      given,
      { url: 'xa', host: 'a' },
    ],
    [
      'a line that adds to itself serves no other',
      object(string()),
      { '1.env': 'APP_HOST=a', '2.env': 'APP_HOST=${APP_HOST}b' },
      { expand: true },
      { host: 'ab' },
    ],
  ]);
});

describe('the real environment, with no prefix', () => {
  const settings = (...names) => object(Object.fromEntries(names.map((name) => [name, text])));
  test.each([
    ['LOG_LEVL', 'LOG_LEVEL', true],
    ['DATABSE_URL', 'DATABASE_URL', true],
    ['DB_PROT', 'DB_PORT', true],
    ['DB_PASSWOR', 'DB_PASSWORD', true],
    ['PATH', 'PATHS', false],
    ['WORKER', 'WORKERS', false],
    ['HTTPS_PROXY', 'HTTP_PROXY', false],
    ['API_URL', 'APP_URL', false],
    ['POLL_SIZE', 'POOL_SIZE', false],
    ['STATE', 'STAGE', false],
    ['REDIS2_URL', 'REDIS_URL', false],
  ])('%s beside %s', (name, known, isTypo) => {
    const issue = `${known}: ${name} is not a known variable; did you mean "${known}"? (from ${name})`;
    expect(outcome(settings(known), {}, plain({ [name]: 'a' }))).toEqual([isTypo ? [issue] : {}, []]);
  });

  testLoads([
    [
      'a typo above an env file',
      { logLevel: text },
      { '.env': 'LOG_LEVEL=a' },
      plain({ LOG_LEVL: 'b' }),
      ['logLevel: LOG_LEVL is not a known variable; did you mean "LOG_LEVEL"? (from LOG_LEVL)'],
    ],
    [
      'an item with single underscores',
      shape,
      {},
      plain({ ALL_0_API_KEY: 'a' }),
      ['all[0].apiKey: ALL_0_API_KEY is not a known variable; did you mean "ALL__0__API_KEY"? (from ALL_0_API_KEY)'],
    ],
    [
      'an entry that a file has',
      shape,
      { 'a.yaml': 'hooks: { x: b }' },
      plain({ HOOKS_X: 'a' }),
      ['hooks.x: HOOKS_X is not a known variable; did you mean "HOOKS__X"? (from HOOKS_X)'],
    ],
    ['any other entry', shape, {}, plain({ HOOKS_X: 'a' }), {}],
    ['a key of a union with no tag', shape, {}, plain({ CACHE_URL: 'a' }), {}, [/give cache.url a name with withEnv/]],
    ['a section as JSON', shape, {}, plain({ DB: '{"password":"a"}' }), {}, [/give db a name with withEnv/]],
  ]);

  const names = (list) => Object.fromEntries(list.split(/\s+/).map((name) => [name, 'a']));
  const service = (name) => ({
    [`${name}_SERVICE_HOST`]: '10.0.0.1',
    [`${name}_SERVICE_PORT`]: '443',
    [`${name}_SERVICE_PORT_HTTPS`]: '443',
    [`${name}_PORT`]: 'tcp://10.0.0.1:443',
    [`${name}_PORT_443_TCP`]: 'tcp://10.0.0.1:443',
    [`${name}_PORT_443_TCP_ADDR`]: '10.0.0.1',
  });
  const everyday = settings(
    ...`port host hostName hosts paths users userName homeDir shells terms langs language locale tmpDir tempDir mailFrom
      email logLevel logName logFile logDir editors displays pagers stage state nodeName env mode debug appUrl apiUrl
      appData httpProxy httpsProxy noProxy sslCert sslKey dbUrl dbHost redisUrl workers region imageVersion imageOs
      containers sessionType runner jobs refs token branch commit actors workspaceDir serviceName version`.split(/\s+/),
  ).extend({
    github: object(string(), true),
    npm: object({ token: text }, true).rest(any()),
    ssh: object({ host: text, auth: any().isOptional() }, true),
    kubernetes: object({ namespace: text }, true),
  });
  test.each([
    [
      'a login shell',
      names(`SHELL PWD OLDPWD LOGNAME HOME LANG LC_ALL LS_COLORS TERM COLORTERM USER SHLVL PATH MAIL EDITOR PAGER DISPLAY
        HOSTNAME TMPDIR HISTFILE SSH_AUTH_SOCK SSH_CLIENT SSH_TTY XDG_SESSION_TYPE XDG_RUNTIME_DIR NVM_DIR _ http_proxy
        no_proxy SSL_CERT_FILE npm_config_cache npm_package_version npm_lifecycle_event INIT_CWD NODE`),
    ],
    [
      'a CI runner',
      names(`CI GITHUB_REF GITHUB_ACTOR GITHUB_JOB GITHUB_WORKSPACE GITHUB_API_URL GITHUB_ENV GITHUB_PATH RUNNER_OS RUNNER_TEMP
        RUNNER_NAME ImageOS ImageVersion JAVA_HOME CI_JOB_STAGE CI_COMMIT_BRANCH CI_JOB_TOKEN DEBIAN_FRONTEND APPDATA Path`),
    ],
    [
      'a Kubernetes pod',
      {
        ...names('HOSTNAME NODE_VERSION YARN_VERSION POD_NAME container'),
        ...service('KUBERNETES'),
        ...service('WEB'),
      },
    ],
  ])('%s gets no warning', (_name, env) => {
    expect(outcome(everyday, {}, plain(env))).toEqual([{}, []]);
  });
});

testLoads([
  [
    'a name that the environment has and does not list',
    { debug: bool(), mode: oneOf(['a']) },
    {},
    plain(new Proxy({}, { get: (_env, name) => ({ DEBUG: '1', MODE: 'a' })[name] })),
    { debug: true, mode: 'a' },
  ],
]);
