// Wherever a callback's input holds a hidden value, its author's sentence is shown without it, and no other words are.
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { any, array, from, lazy, number, object, string } from '../../src';
import { compile } from '../../src/compile';
import { explainConfig, redact } from '../../src/config';
import { load, withFiles } from '../support/config';
import { messages } from '../support/paths';
import { folder } from '../support/project';

const pick = (...values) => fc.constantFrom(...values);
const DECODED = 'zq9-unseen-wk';
const SECRET = btoa(DECODED);
const file = folder().write('secret', SECRET);
const throwing = (error) => {
  throw error;
};

/** Each gives the key and the schema of the secret, what a file has for it, and the loader's further options. */
const HIDINGS = [
  ['pin', string().isSecret(), SECRET, {}],
  ['pin', string().isSecret().withDefault(SECRET), undefined, {}],
  ['password', string(), SECRET, {}],
  ['pin', string().withEnv('THE_TOKEN'), SECRET, {}],
  ['pin', string(), '${PIN}', { secrets: [{ name: 'vault', value: { PIN: SECRET } }] }],
  ['pin', string(), '${MY_PASSWORD}', { env: { MY_PASSWORD: SECRET } }],
  ['pin', string(), '${APP_OTHER}', { env: { APP_OTHER_FILE: file }, secretFiles: true }],
];

/** Each puts a part one level down, and gives the schema, the value, and the way back to the part. */
const HOLDERS = [
  (schema, value) => [object({ a: schema }), { a: value }, (it) => it.a],
  (schema, value) => [array(schema), [value], (it) => it[0]],
  (schema, value) => [object(schema), { b: value }, (it) => it.b],
  (schema, value) => [object({}).rest(lazy(() => schema)), { c: value }, (it) => it.c],
  (schema, value) => [any([number(), schema]), value, (it) => it],
  (schema, value) => [schema.transform((it) => ({ moved: it })), value, (it) => it.moved],
];

const LEAKS = [
  (secret) => JSON.parse(atob(secret)),
  (secret) => BigInt(atob(secret)),
  (secret) => new RegExp(`(${secret}`),
  (secret) => readFileSync(atob(secret)),
  (secret) => throwing(new TypeError(atob(secret))),
  (secret) => throwing(new Error(`The sentence about "${secret}" stays`)),
  (secret) => throwing(new Error(`The sentence about ${JSON.stringify({ it: secret })} stays`)),
  (secret) => throwing(`The sentence about ${encodeURIComponent(secret)} stays`),
];
const isSentence = (leak) => String(leak).includes('sentence');

const asStandard = (validate) => ({ '~standard': { version: 1, vendor: 'other', validate } });
const beside = (schema) => object({ it: schema, name: string(true, 'a') });
const returning = (call, value) => {
  try {
    call(value);
  } catch (error) {
    return error.constructor === Error && !error.code ? error.message : throwing(error);
  }
};

/** Each adds a callback that gets the output of a schema. */
const CALLBACKS = [
  (schema, call) => beside(schema.refine(call)),
  (schema, call) => beside(schema.transform(call)),
  (schema, call) => beside(schema).refine(({ it }) => call(it), { path: ['name'] }),
  (schema, call) => beside(schema).check(({ it }) => ({ message: returning(call, it), path: ['name'] })),
  (schema, call) => beside(schema).check(({ it }) => ({ message: returning(call, it), path: ['it', 'pin'] })),
  (schema, call) => beside(schema).refineKeys(['it', 'name'], ({ it }) => call(it)),
  (schema, call) =>
    beside(schema)
      .extend({ made: string() })
      .withDerivedDefault('made', ['it'], ({ it }) => call(it)),
  (schema, call) => beside(schema).transform(({ it }) => call(it)),
];

test('no callback above a hidden value prints it', () => {
  const cases = fc.tuple(
    pick(...HIDINGS),
    fc.array(pick(...HOLDERS), { maxLength: 3 }),
    pick(...CALLBACKS),
    pick(...LEAKS),
  );
  const property = fc.property(cases, ([[key, leaf, given, more], holders, addCallback, leak]) => {
    const [inner, it, find] = holders.reduce(
      ([schema, value, findInner], hold) => {
        const [outer, whole, open] = hold(schema, value);
        return [outer, whole, (output) => findInner(open(output))];
      },
      [object({ [key]: leaf }), { [key]: given }, (output) => output[key]],
    );
    const schema = object({
      top: addCallback(inner, (output) => leak(find(output))).isOptional(),
      other: string(true),
    });
    const files = { 'a.json': JSON.stringify({ top: { it } }) };
    const { error, warnings } = load(schema, files, { expand: true, ...more });
    const outputs = [
      error,
      warnings,
      load(schema, files, { expand: true, onInvalid: 'warn', ...more }).warnings,
      explainConfig(schema, withFiles(files, { expand: true, ...more }).options),
      given?.startsWith('$') ? [] : [schema, compile(schema)].map((one) => one.safeParse({ top: { it } }).error),
    ];
    const printed = inspect(outputs, { depth: null, maxStringLength: null });
    for (const part of [SECRET.slice(0, 8), DECODED.slice(0, 8)]) expect(printed).not.toContain(part);
    expect(error.message).toMatch(
      isSentence(leak) ? /The sentence about .*\[hidden\].* stays/ : /threw \w+ at .*callbacks.test.ts:\d+;/,
    );
  });
  fc.assert(property, { seed: 7, numRuns: 600 });
});

const login = { password: string(), stage: string() };
const sentence = (password) =>
  messages(
    object(login).check(() => 'passwords in production need 8080 or a digit'),
    { password, stage: 'a' },
  )[0];

test.each(['pass', 'production-9f8e', '80', 'duct', 'tigid'])(
  'the secret %j cuts no word that has its letters',
  (password) => {
    expect(sentence(password)).toBe('passwords in production need 8080 or a digit');
  },
);

test.each([
  [
    'a shorthand',
    object({ a: string() }).withShorthand(object({ token: string() }), ({ token }) => JSON.parse(token)),
    /^threw SyntaxError/,
  ],
  [
    'a foreign schema',
    from(asStandard(({ token }) => ({ issues: [{ message: `bad ${token}` }] }))),
    /^bad \[hidden\]$/,
  ],
  ['one that throws', from(asStandard(({ token }) => JSON.parse(token))), /^threw SyntaxError/],
  [
    'a callback that is the parser itself',
    object({ token: string().transform(JSON.parse) }),
    /^threw SyntaxError; its message/,
  ],
  [
    'a marked value',
    object({
      token: string()
        .check(() => 'is bad')
        .isSecret(),
    }),
    /received \[hidden\]$/,
  ],
  [
    'a value below a mark',
    object({
      a: object({})
        .check(() => ({ message: 'is bad', path: ['b'] }))
        .withDefault({}),
    }).isSecret(),
    /default: expected a value/,
  ],
  ['a public value', object({ token: string().isPublic() }).refine(({ token }) => JSON.parse(token)), /hunter2/],
])('%s', (_name, schema, message) => {
  expect(messages(schema, { token: 'hunter2' })).toEqual([expect.stringMatching(message)]);
});

test('a credential inside text counts as hidden, and an input with none keeps every word', () => {
  const schema = object({ url: string() }).refine(({ url }) => BigInt(url.slice(-10)));
  expect(messages(schema, { url: 'postgres://app:hunter2@db' })).toEqual([expect.stringMatching(/^threw SyntaxError/)]);
  expect(messages(schema, { url: 'postgres://db' })).toEqual([expect.stringMatching(/^Cannot convert/)]);
});

test('a callback on a value from a secret source is withheld, whichever key it blames', () => {
  const schema = object({ a: object(string()).check(() => ({ message: 'is bad', path: ['b'] })) });
  expect(load(schema, {}, { secrets: [{ name: 'vault', value: { a: { b: 'c' } } }] }).lines[1]).not.toContain('is bad');
});

test.each([
  ['48291736', '[hidden]'],
  ['true', '[hidden]'],
  [5, 5],
])('text under a secret name is hidden, whatever else its union takes: %j', (given, shown) => {
  expect(redact(object({ passwordOld: any([string(), number()]) }), { passwordOld: given })).toEqual({
    passwordOld: shown,
  });
});

test('a very long secret is cut too', () => {
  const schema = object({ pin: string().isSecret() }).check(({ pin }) => `${pin} is long`);
  expect(messages(schema, { pin: 'a b '.repeat(15_000) + 'c' })).toEqual(['[hidden] is long']);
});

test.each([
  ['as it is', 'p@ss word/9', (text) => text],
  ['trimmed', ' p@ss word/9 ', (text) => text.trim()],
  ['in upper case', 'p@ss word/9', (text) => text.toUpperCase()],
  ['as JSON', 'p"ss\\word', (text) => JSON.stringify(text).slice(1, -1)],
  ['encoded for a URL', 'p@ss word/9', encodeURIComponent],
  ['in base64', 'p@ss word/9', btoa],
  ['by its part with a digit', 'x-hunter2-y', (text) => text.slice(2, -2)],
  ['though base64 cannot spell it', 'пароль-9', (text) => text],
])('a secret that a message quotes %s is cut out', (_name, password, spell) => {
  const schema = object({ password: string() }).check((it) => `cannot use <${spell(it.password)}> here`);
  expect(messages(schema, { password })).toEqual(['cannot use <[hidden]> here']);
});

test.each([
  ['a plain error', () => throwing(new Error('cannot use hunter2')), /^cannot use \[hidden\]$/],
  [
    "one of Node's errors",
    ({ pin }) => readFileSync(pin),
    /^threw Error at .*callbacks.test.ts:\d+; its message may quote/,
  ],
  ['a number', () => throwing(5), /^expected/],
])('a callback that saw a secret throws %s', (_name, callback, message) => {
  const schema = object({ pin: string().isSecret() }).refine(callback);
  expect(messages(schema, { pin: 'hunter2' })).toEqual([expect.stringMatching(message)]);
});

test('a message about a public value keeps what looks like a credential', () => {
  const schema = string().check((url) => `cannot reach ${url}`);
  expect(messages(schema.isPublic(), 'pg://app:demo@db')).toEqual(['cannot reach pg://app:demo@db']);
});

test('an error whose message is no text says nothing', () => {
  const schema = string()
    .isPublic()
    .refine(() => throwing({ message: { pin: 'hunter2' } }));
  expect(messages(schema, 'a')).toEqual([expect.stringMatching(/^expected/)]);
});
