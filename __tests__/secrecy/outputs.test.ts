import { inspect } from 'node:util';
import { array, bool, duration, number, object, oneOf, string } from '../../src';
import { validateWithSchema } from '../../src/compat/configval';
import { explainConfig, loadConfig, redact, toEnvExample, toHelp, toMarkdown } from '../../src/config';
import { toJSONSchema } from '../../src/json-schema';
import { labelled } from '../support/labels';
import { messages, thrownBy } from '../support/paths';

const S = 'hunter2';
const nest = (path, wrap, leaf) => path.reduceRight((inner, key) => wrap({ [key]: inner }), leaf);
const printed = (value) =>
  inspect(value, { depth: null, maxStringLength: null, maxArrayLength: null, breakLength: Infinity });

/** What each output says about a text at a dotted path. */
function outputsFor(name, text, isPublic = false) {
  const path = name.split('.');
  const value = nest(path, Object, text);
  const [valid, refusing] = [string(true, text), number(true)].map((leaf) =>
    nest(path, object, isPublic ? leaf.isPublic() : leaf),
  );
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  try {
    loadConfig(refusing, { files: [{ name: 'file', value }], onInvalid: 'warn', onWarning });
  } catch (error) {
    warnings.push(error.message);
  }
  return {
    issue: refusing.safeParse(value).issues[0].received,
    warning: warnings.join(),
    explainConfig: explainConfig(valid, { overrides: value }),
    toEnvExample: toEnvExample(valid, { envPrefix: 'APP' }),
    toMarkdown: toMarkdown(valid).replaceAll('\\', ''),
    toHelp: toHelp(valid),
    toJSONSchema: JSON.stringify(toJSONSchema(valid)),
    redact: JSON.stringify(redact(valid, value)),
    ...(!isPublic && { configval: thrownBy(() => validateWithSchema(value, [[name, 'NUMBER', '']])).message }),
  };
}
const showing = (outputs, text) => Object.keys(outputs).filter((name) => outputs[name].includes(text));
const words = (text) => text.trim().split(/\s+/);

const HIDDEN_NAMES = words(`
  pass SMTP_PASS MYSQL_PWD passwords JWT_SECRET_PREVIOUS SECRET_KEY_BASE tokens creds bindCredentials salt sentryDsn
  connectionString webhookUrl headers.Authorization headers.Cookie auth APP_KEY signingKey encryptionKey masterKey
  licenseKey ssl.key apiKeys API_KEY_2 privateKeyPem api.key connection.string webhook.url PGPASSWORD passWord apikey
  AWS_SECRET_ACCESS_KEY STRIPE_KEY_LIVE SLACK_WEBHOOK REDIS_AUTH headers.x-api-key headers.Set-Cookie vault.secretId
  passwordHash ROOT_PW cookieSecret APIKeys token.url secret.name publicApiKey credentials.user wifi.psk`);
const SHOWN_NAMES = words(`
  bypass passive compass author tokenizer tokenUrl secretName auth.provider cookie.name keyboard monkey primaryKey
  sortKey publicKey keyPrefix sort.key passwordFile PRIVATE_KEY_PATH tokenEndpoint keycloak.realm jwt.issuer
  webhook.path partitionKey passport authorization.url`);
const RUN = 'a1b2c3d4e5f6g7h8i9j0';

test.each([
  ...HIDDEN_NAMES.map((name) => [name, S, S]),
  ...[
    [`https://${S}@host/repo`, 'host/repo'],
    [`https://${S}:x-oauth-basic@host`, '@host'],
    [`https://${S}:@host`, '@host'],
    [`postgres://app:${S}@db/app`, 'postgres://app:'],
    [`redis://:${S}@db`, '@db'],
    [`postgres://app:12/${S}@db`, '@db'],
    [`user:${S}@db:5432/app`, 'db:5432/app'],
    [`root:${S}@tcp(db:3306)/app`, 'tcp(db:3306)/app'],
    [`https://a.b:80/x,amqp://u:${S}@mq`, 'https://a.b:80/x'],
    [`https://h/?token=${S}&page=2`, 'page=2'],
    [`https://h/?a=1&api_key=${S}`, 'a=1'],
    [`https://h/blob?sv=1&sig=${S}`, 'sv=1'],
    [`Server=db;Pwd=a ${S};Database=app`, ';Database=app'],
    [`password=a;${S}`, 'password='],
    [`AccountName=a;AccountKey=${S}==;Suffix=b`, 'Suffix=b'],
    [`host=db password='a ${S}' user=app`, 'user=app'],
    [`password: correct ${S}`, 'password: '],
    [`{"client_secret": "${S}", "id": "abc"}`, 'abc'],
    [`{"tokens": ["a", "${S}"]}`, 'tokens'],
    [`mysql --password ${S} --quick`, '--quick'],
    [`Bearer ${S}`, 'Bearer'],
    [`Basic ${S}==`, 'Basic'],
    [`-----BEGIN RSA PRIVATE KEY-----\n${S}\n-----END RSA PRIVATE KEY----- end`, ' end'],
    [`id eyJhbGciOi.${S}.c2ln`, 'id '],
    [`https://hooks.test/T0/${S}${RUN}`, 'hooks.test/T0/'],
    [`sk_live_${S}-${RUN}`],
    [`${'x '.repeat(25)}${S}${RUN}`],
  ].map(([text, kept]) => ['note', text, S, kept]),
])('hidden: %s = %j', (name, text, secret, kept = undefined) => {
  const outputs = outputsFor(name, text);
  expect(showing(outputs, secret)).toEqual([]);
  if (kept) {
    expect(showing(outputs, kept)).toEqual(
      expect.arrayContaining(['issue', 'warning', 'explainConfig', 'redact', 'configval']),
    );
  }
});

test.each([
  ...SHOWN_NAMES.map((name) => [name, 'plain']),
  ...words(`
    https://registry.test:4873/@scope/pkg ada@example.com mailto:ada@example.com git@host:repo.git postgres://orders@db/orders
    https://h/?page=2 123e4567-e89b-12d3-a456-426614174000 /var/lib/app/2024/data.db db-1.eu-west-1.example.com [::1]
    http://auth:8080/login http://[::1]:80/@a jdbc:postgresql://orders@db internationalization 12345678901234567890123`).map(
    (text) => ['note', text],
  ),
])('shown: %s = %j', (name, text) => {
  const outputs = outputsFor(name, text);
  expect(showing(outputs, text)).toEqual(Object.keys(outputs));
});

test.each([
  ['stripeKey', 'plain'],
  ['secret.name', 'plain'],
  ['commit', RUN],
])('isPublic() shows %s = %j, and never overrides isSecret()', (name, text) => {
  const outputs = outputsFor(name, text, true);
  expect(showing(outputs, text)).toEqual(Object.keys(outputs));
  const marked = object({ a: number(true).isPublic() }).isSecret();
  expect(
    printed([
      messages(marked, { a: text }),
      redact(marked, { a: text }),
      messages(object({ a: number().isSecret() }).isPublic(), { a: text }),
    ]),
  ).not.toContain(text);
});

test.each(
  labelled([
    ['requirePassword', bool(), true, true],
    ['token.ttl', duration(), '90s', true],
    ['password.minLength', number(), 12, true],
    ['maxTokens', number(), 4096, true],
    ['token.type', oneOf(['opaque']), 'opaque', true],
    ['password', number(), 123456, false],
    ['API_KEY_2', number(), 123456, false],
    ['token', oneOf(['opaque']), 'opaque', false],
    ['token.ttl', duration(), 'soon', false],
    ['password.minLength', number().max(5), 12, true],
  ]),
)('a name and a plain value: %s', (_row, name, leaf, value, isShown) => {
  const schema = nest(name.split('.'), object, leaf.withDefault(value));
  const given = nest(name.split('.'), Object, value);
  const texts = [
    explainConfig(schema, { overrides: given }),
    toMarkdown(schema).split('\n')[2].split('|')[3],
    toEnvExample(schema, { envPrefix: '' }).split('=')[1],
    JSON.stringify(redact(schema, given)),
  ];
  expect(texts.map((text) => text.includes(String(value)))).toEqual(Array(4).fill(isShown));
  expect(JSON.stringify(toJSONSchema(schema)).includes(`"default":${JSON.stringify(value)}`)).toBe(isShown);
});

test.each([
  ['a list of users', { users: array(object({ name: string(), password: string() })) }, { APP_USERS: `admin:${S}` }],
  ['a record of shapes', { users: object(object({ pin: string().isSecret() })) }, { APP_USERS: S }],
  ["a section's variable name", { db: object({ a: number() }).withEnv('DB_SECRET') }, { DB_SECRET: `{"a":"${S}"}` }],
  [
    'a derived default',
    object({ pin: string().isSecret(), n: number() }).withDerivedDefault('n', ['pin'], ({ pin }) => pin),
    { APP_PIN: S },
  ],
  [
    'a default derived from a name',
    object({ password: string(), n: number() }).withDerivedDefault('n', ['password'], ({ password }) =>
      JSON.parse(password),
    ),
    { APP_PASSWORD: S },
  ],
  [
    'a rule between keys',
    object({ password: string(), n: number(true) }).refineKeys(['password', 'n'], ({ password }) =>
      JSON.parse(password),
    ),
    { APP_PASSWORD: S },
  ],
  ['a shorthand', { db: object({ password: string() }).withShorthand(string(), JSON.parse) }, { APP_DB: S }],
])('no secret shows through %s', (_name, shape, env) => {
  const schema = shape.shape ? shape : object(shape);
  const options = { env, envPrefix: 'APP' };
  expect(printed([thrownBy(() => loadConfig(schema, options)), explainConfig(schema, options)])).not.toContain(S);
});
