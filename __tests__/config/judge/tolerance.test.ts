import { inspect } from 'node:util';
import { any, array, bool, number, object, oneOf, string, ValidationError } from '../../../src';
import { loadConfig } from '../../../src/config';
import { explain, load, testLoads, testLoadsOf } from '../../support/config';
import { thrownBy } from '../../support/paths';
describe('allowMissing', () => {
  const called = jest.fn(() => true);
  const schema = object({
    port: number().withDefault(80),
    db: object({ url: string(), size: number().withDefault(1) }).refine(called),
    client: object({ id: string() }).transform(called),
    origin: string(),
    tls: bool(true),
    cert: string(true),
    store: any([object({ type: oneOf(['a']) }), object({ type: oneOf(['b']) })]),
  })
    .withDerivedDefault('origin', ['db'], called)
    .refineKeys(['db'], called)
    .requires('tls', ['cert']);
  const build = (env, more) => loadConfig(schema, { env, envPrefix: 'APP', allowMissing: true, ...more });

  test('all else is read and defaulted, and only reading an absent setting throws', () => {
    const config = build({ APP_PORT: '1', APP_TLS: 'yes' });
    const rest = { port: 1, db: { size: 1 }, tls: true };
    expect([JSON.parse(JSON.stringify(config)), { ...config }, inspect(config)]).toEqual([rest, rest, inspect(rest)]);
    expect(called).not.toHaveBeenCalled();
    const errors = [
      () => config.db.url,
      () => config.client,
      () => config.origin,
      () => config.cert,
      () => config.store,
    ].map(thrownBy);
    expect(errors[0]).toBeInstanceOf(ValidationError);
    expect(errors.map(({ message }) => message.split('\n  ')[1])).toEqual([
      'db.url: is required; set APP_DB_URL',
      'client.id: is required; set APP_CLIENT_ID',
      'db.url: is required; set APP_DB_URL',
      'cert: is required when tls is set; set APP_CERT',
      'store: is required; set APP_STORE_TYPE',
    ]);
  });

  test('a wrong value is still an issue, and a secret that does not exist yet is not', () => {
    expect(() => build({ APP_PORT: 'x' })).toThrow('1 problem\n  port: expected a number');
    const config = build(
      { APP_CLIENT_ID_FILE: '/none' },
      { secretFiles: true, expand: true, files: [{ name: 'a', value: { db: { url: '${URL}' } } }] },
    );
    expect(() => config.db.url).toThrow('db.url: refers to URL, which is not set');
  });

  test('a result whose own transform was skipped throws for any setting', () => {
    const config = loadConfig(object({ a: string() }).transform(called), { allowMissing: true, envPrefix: 'APP' });
    expect([JSON.stringify(config), thrownBy(() => config.b).issues[0].path]).toEqual(['{}', ['a']]);
  });
});

describe("onInvalid: 'warn'", () => {
  const schema = object({
    port: number(true, 80),
    db: object({ size: number(), ssl: bool(true) }).withDefault({ size: 5 }),
    password: string(true).min(8),
  }).strict();
  const warn = (env, more) => ({ env, onInvalid: 'warn', ...more });
  const usual = { port: 80, db: { size: 5 } };

  testLoadsOf(schema, [
    [
      'a variable',
      {},
      warn({ APP_PORT: 'x' }),
      usual,
      [/^port: expected a number, received "x"; using the default, 80 \(from APP_PORT\)$/],
    ],
    [
      "a part of a section's default",
      {},
      warn({ APP_DB_SIZE: 'x', APP_DB_SSL: '1' }),
      { port: 80, db: { size: 5, ssl: true } },
      [/using the default, 5 \(from APP_DB_SIZE\)$/],
    ],
    [
      'an unknown key',
      { 'a.yaml': 'other: 1' },
      warn({}),
      usual,
      [/^other: is not a known key; the known keys are port, db, password; it is left out \(from a.yaml:1\)$/],
    ],
    [
      'an unset reference',
      { 'a.yaml': 'port: ${P}' },
      warn({}, { expand: true }),
      usual,
      [/^port: refers to P.*it is ignored/],
    ],
    [
      'a secret',
      {},
      warn({ APP_PASSWORD: 'short' }),
      [/^password: expected at least 8 characters, received \[hidden\] \(from APP_PASSWORD\)$/],
    ],
  ]);

  test('explainConfig shows what is used', () => {
    expect(explain(schema, {}, warn({ APP_PORT: 'x' }))[0]).toEqual(['port', '80', 'default']);
  });
});

describe('uniqueBy beside an absent secret', () => {
  const server = object({ id: number(), pin: string().isSecret() });
  const all = (...ids) => ({ 'a.json': JSON.stringify({ all: ids.map((id) => ({ id })) }) });
  const lines = (schema, ...ids) => load(object({ all: schema }), all(...ids), { allowMissing: 'secrets' }).lines;

  test('runs on a key that is present', () => {
    expect(lines(array(server).uniqueBy('id'), 1, 1)[1]).toBe('all[1].id: is the same as in item 0 (from a.json:1)');
    expect(lines(array(server).uniqueBy('id'), 1, 2)).toBeUndefined();
  });

  test('is skipped for the absent key, and for a function', () => {
    expect([
      lines(array(server).uniqueBy('pin'), 1, 1),
      lines(
        array(server).uniqueBy(({ id }) => id),
        1,
        1,
      ),
    ]).toEqual([undefined, undefined]);
  });
});

describe("allowMissing: 'secrets'", () => {
  const secret = string().isSecret();
  const only = { allowMissing: 'secrets' };
  const stores = any([object({ type: oneOf(['a']), url: secret }), object({ type: oneOf(['b']), url: string() })]);
  testLoads([
    ['a secret', { pin: secret }, {}, only, {}],
    ['a key of a secret section', { login: object({ user: string() }).isSecret() }, {}, only, { login: {} }],
    ['anything else', { pin: secret, host: string() }, {}, only, ['host: is required; set APP_HOST']],
    ['a secret name alone', { password: string() }, {}, only, [/^password: is required/]],
    [
      'one of several',
      { a: object({ pin: secret, b: string() }).partial().atLeastOne(['pin', 'b']) },
      {},
      only,
      { a: {} },
    ],
    ['a branch that marks its key', { stores }, { 'a.yaml': 'stores: { type: a }' }, only, { stores: { type: 'a' } }],
    ['one that does not', { stores }, { 'a.yaml': 'stores: { type: b }' }, only, [/^stores.url: is required/]],
    [
      'an unset reference',
      { pin: secret, host: string(true, 'a') },
      { 'a.yaml': 'pin: ${A}\nhost: ${B}' },
      { ...only, expand: true },
      [/^host: refers to B/],
    ],
  ]);

  test('an absent secret throws when it is read', () => {
    expect(() => load(object({ pin: secret }), {}, only).config.pin).toThrow('pin: is required');
  });
});
