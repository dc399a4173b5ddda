// Certainty follows the data. A guess hides a value, and does no more.
import { inspect } from 'node:util';
import fc from 'fast-check';
import { any, array, bool, number, object, oneOf, string } from '../../src';
import { loadConfig, redact, toMarkdown } from '../../src/config';
import { explain, load, testLoads } from '../support/config';
import { labelled } from '../support/labels';
import { messages, thrownBy } from '../support/paths';
import { folder } from '../support/project';

const S = 'hunter2';
const { write } = folder();
const file = write('secret', S);
const printed = (value) => inspect(value, { depth: null });
const fallBack = (schema, value) => {
  const warnings = [];
  return [schema.parseOrDefault(value, 'it', (text) => warnings.push(text)), warnings];
};

describe('the guarantee', () => {
  const chain = (key, first, last = string()) =>
    object({ [key]: first, b: string(), c: string(), d: last })
      .withDerivedDefault('b', [key], (it) => it[key])
      .withDerivedDefault('c', ['b'], ({ b }) => b)
      .withDerivedDefault('d', ['c'], ({ c }) => c);

  test.each(
    labelled([
      ['a', string().isSecret(), { APP_A: S }],
      ['password', string(), { APP_PASSWORD: S }],
      ['a', string(), { APP_A_FILE: file }],
    ]),
  )('holds through three derived defaults: %s', (_row, key, first, env) => {
    const more = { env, secretFiles: true };
    const schema = chain(key, first);
    const { config } = load(schema, {}, more);
    expect(config.d).toBe(S);
    expect(
      printed([redact(schema, config), explain(schema, {}, more), load(chain(key, first, number()), {}, more).lines]),
    ).not.toContain(S);
  });

  test('a condition below isSecret(), or from a secret file, is hidden', () => {
    const a = object({ mode: string(), b: string(true) }).requires({ mode: S }, ['b']);
    const schema = object({ a: a.isSecret(), outer: object({ a }).isSecret() });
    const texts = [
      ...messages(schema, { a: { mode: S }, outer: { a: { mode: S } } }),
      load(a, {}, { env: { APP_MODE_FILE: file }, secretFiles: true }).lines[1],
    ];
    expect(texts).toEqual(Array(3).fill(expect.stringContaining('is required when mode is [hidden]')));
    expect(toMarkdown(schema)).not.toContain(S);
  });

  test.each(labelled([(a) => [a], (a) => new Set([a]), (a) => new Map([[a, a]]), (a) => ({ b: [a] }), (a) => a]))(
    'a root transform: %s',
    (_row, move) => {
      const schema = object({ a: string() }).transform(({ a }) => move(a));
      expect(
        printed(redact(schema, loadConfig(schema, { env: { A_FILE: file }, envPrefix: '', secretFiles: true }))),
      ).not.toContain(S);
    },
  );

  test('a part of a secret file, and a shorthand that one gives, are secret', () => {
    const schema = object({
      a: object(number()),
      b: object({ c: number() }).withShorthand(object({ d: string() }), ({ d }) => ({ c: d })),
    });
    const more = { expand: true, secretFiles: true, env: { APP_A_FILE: write('json', `{"x":"${S}"}`), MY_TOKEN: S } };
    const { lines } = load(schema, { 'a.yaml': 'b: { d: "${MY_TOKEN}" }' }, more);
    expect(lines.slice(1)).toEqual(Array(2).fill(expect.stringContaining('received [hidden]')));
  });

  test('a secret file is as certain as a mark', () => {
    const more = { secretFiles: true, env: { APP_A_FILE: file, APP_B_FILE: write('whole', `{"c":"${S}"}`) } };
    const { lines } = load(
      object({ a: oneOf(['x']), b: object({ c: number().isPublic() }).withEnv('APP_B') }),
      {},
      more,
    );
    expect(lines.slice(1)).toEqual([
      expect.stringContaining('one of the allowed values'),
      expect.stringContaining('[hidden]'),
    ]);
  });

  test('a check cannot quote what lies below a mark', () => {
    const schema = object({ db: object({ a: string() }).isSecret() }).check(({ db }) => ({
      message: db.a,
      path: ['db', 'a'],
    }));
    expect(messages(schema, { db: { a: S } })).toEqual([expect.stringContaining('received [hidden]')]);
  });

  test('a marked part of a shorthand stays secret in its expansion', () => {
    const schema = number().withShorthand(object({ pin: string().isSecret() }), ({ pin }) => pin);
    expect(messages(schema, { pin: S })).toEqual([expect.stringContaining('received [hidden]')]);
  });

  test('a shorthand that expands a secret hides its result', () => {
    const short = object({ pin: string().isSecret() });
    const schema = object({ a: object({ b: string().max(9) }).withShorthand(short, ({ pin }) => ({ b: pin })) });
    expect(redact(schema, schema.parse({ a: { pin: S } }))).toEqual({ a: '[hidden]' });
    expect(messages(schema, { a: { pin: S + S } })).toEqual(['expected at most 9 characters, received [hidden]']);
  });

  test.each(
    labelled([
      (schema) => schema.check(({ b }) => ({ message: `differs from ${b}`, path: ['a'] })),
      (schema) => schema.refine(({ b }) => JSON.parse(b), { path: ['a'] }),
    ]),
  )('a callback that blames one key cannot quote another from a secret source: %s', (_row, addCallback) => {
    const schema = addCallback(object({ a: string(), b: string() }));
    const linesFor = (env) => load(schema, {}, { secretFiles: true, env: { APP_A: 'a', ...env } }).lines.join();
    expect([linesFor({ APP_B_FILE: file }).includes(S), linesFor({ APP_B: S }).includes(S)]).toEqual([false, true]);
  });

  test('a blank password is not given, so its section may fall back', () => {
    const schema = object({ db: object({ port: number(), password: string() }, true) });
    expect(fallBack(schema, { db: { port: 'x', password: '' } })).toEqual([
      {},
      [expect.stringContaining('db is left out')],
    ]);
  });

  const db = (key, field) =>
    object({ db: object({ port: number(), [key]: field }).withDefault({ port: 1, [key]: 'dev' }) });
  test.each(
    labelled([
      [object({ password: string(true, 'dev') }), { password: true }],
      [object({ apiKeys: array(string(), true) }), { apiKeys: 1 }],
      [object({ a: string(true).withEnv('A_SECRET') }), { a: 1 }],
      [db('password', string()), { db: { port: 'x', password: S } }],
      [db('pin', string().isSecret()), { db: { port: 'x', pin: S } }],
      [
        object({ all: array(object({ port: number(), token: string() }), true) }),
        {
          all: [
            { port: 1, token: S },
            { port: 'x', token: '' },
          ],
        },
      ],
    ]),
  )('no fallback replaces or discards a secret: %s', (_row, schema, value) => {
    expect(thrownBy(() => fallBack(schema, value)).message).not.toMatch(/hunter2|dev/);
    // In the loader a key takes its part of its section's default, which discards nothing.
    const { error, config } = load(schema, {}, { overrides: value, onInvalid: 'warn' });
    expect(error?.name ?? config).toEqual(value.db ? { db: { ...value.db, port: 1 } } : 'ValidationError');
  });

  const warn = (env) => ({ env, onInvalid: 'warn', secretFiles: true });
  const required = (key) => object({ db: object({ port: number(), [key]: string(true, 'dev') }, true) });
  testLoads([
    [
      'a secret file beside a bad value',
      required('word'),
      {},
      warn({ APP_DB_PORT: 'x', APP_DB_WORD_FILE: file }),
      [/^db.port: expected a number, received "x"/],
    ],
    [
      'a default secret beside a bad value',
      {
        db: object({ port: number(), password: string() })
          .withDefault({ port: 1, password: 'dev' })
          .refine(({ port }) => port < 9),
      },
      {},
      warn({ APP_DB_PORT: '10' }),
      { db: { port: 1, password: 'dev' } },
      [/using the default/],
    ],
  ]);
});

describe('random tokens', () => {
  const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
  test.each([
    ['https://chat.test/api/webhooks/123456789012345678/', `${LETTERS}-_`, 68],
    ['https://api.chat.test/bot123456:', `${LETTERS}-_`, 35],
    ['https://push.test/', `${LETTERS}-_`, 43],
    ['redis://', `${LETTERS}+/`, 44],
    ['https://host.test/', `${LETTERS}+/`, 40],
    ['https://hooks.test/T0/B0/', LETTERS, 24],
    ['https://hooks.test/', '0123456789abcdef', 32],
  ])('after %s are hidden', (head, alphabet, length) => {
    const picks = fc.array(fc.noBias(fc.nat(alphabet.length - 1)), { minLength: length, maxLength: length });
    const tokens = fc
      .sample(fc.noBias(picks), { seed: 1, numRuns: 1000 })
      .map((some) => some.map((at) => alphabet[at]).join(''));
    expect(tokens.filter((token) => redact(string(), head + token).includes(token.slice(-16)))).toEqual([]);
  });

  test.each([
    'https://a.test/orders/123e4567-e89b-12d3-a456-426614174000/items',
    'https://a.test/orders/123E4567-E89B-12D3-A456-426614174000',
    'https://blog.test/2024/01/how-to-use-k8s-with-s3-in-10-steps',
    'https://git.test/MyOrg/MyRepoName/blob/v2/src/getUserById',
    'https://wiki.test/wiki/List_of_HTTP_status_codes',
    '/Users/Ada/Library/Application-Support/OAuth2Callback/iPhoneOS',
  ])('%s is shown', (text) => {
    expect(redact(string(), text)).toBe(text);
  });
});

describe('a guess', () => {
  const modules = any([oneOf(['local', 'global']), object({ hashSalt: string() })]);
  const credentials = oneOf(['omit', 'include']);
  const cors = object({ credentials: bool(true), maxTokens: number(true) });

  test.each(
    labelled([
      [
        { modules },
        'globals',
        'expected one of "local", "global" or an object (with "hashSalt"), received "globals"; did you mean "global"?',
      ],
      [
        { modules },
        `admin:${S}`,
        'expected one of "local", "global" or an object (with "hashSalt"), received [hidden]',
      ],
      [{ cors }, 'yes please', 'expected an object, received "yes please"'],
      [{ credentials }, 'all', 'expected one of "omit", "include", received [hidden]'],
      [
        { token: object({ kind: credentials }) },
        { kind: 'all' },
        'expected one of "omit", "include", received [hidden]',
      ],
      [
        { a: object({ kind: credentials }).withEnv('A_SECRET') },
        { kind: 'all' },
        'expected one of "omit", "include", received [hidden]',
      ],
    ]),
  )('hides no more than the value, and stops no fallback: %s', (_row, shape, value, message) => {
    const [key] = Object.keys(shape);
    expect(messages(object(shape), { [key]: value })).toEqual([message]);
    expect(fallBack(object(shape).partial(), { [key]: value })).toEqual([{}, [expect.stringContaining(message)]]);
  });

  test('hides the choices under a secret word in the singular', () => {
    expect(messages(object({ credential: credentials }), { credential: 'all' })).toEqual([
      'expected one of the allowed values, received [hidden]',
    ]);
  });

  testLoads([
    [
      'text that is almost JSON',
      { list: array(string(), true) },
      {},
      { env: { APP_LIST: "['a','b']" }, onInvalid: 'warn' },
      {},
      [
        'list: expected an array of strings, received [hidden]; it is not valid JSON, which needs double quotes; it is left out (from APP_LIST)',
      ],
    ],
    [
      'a hidden default',
      { secrets: object({ db: string(true, 'dev').min(3) }) },
      {},
      { env: { APP_SECRETS_DB: 'x' }, onInvalid: 'warn' },
      { secrets: { db: 'dev' } },
      [/received \[hidden\]; using the default \(from/],
    ],
  ]);
});

test('isPublic() shows the secret file of that very setting', () => {
  const schema = object({
    host: string().isPublic(),
    up: object({ host: string() }).isPublic(),
    copy: string().isPublic(),
  });
  const more = { secretFiles: true, expand: true, env: { APP_HOST_FILE: file, APP_UP_HOST_FILE: file, MY_TOKEN: S } };
  expect(explain(schema, { 'a.yaml': 'copy: ${MY_TOKEN}' }, more).map(([, value]) => value)).toEqual([
    `"${S}"`,
    '[hidden]',
    '[hidden]',
  ]);
});

test('explainConfig says that a secret is empty', () => {
  const schema = object({ password: string(true, ''), pin: string(true, null).isSecret(), name: string(true, '') });
  expect(explain(schema, {}).map(([, value]) => value)).toEqual(['(empty)', '(empty)', '""']);
});
