import { any, array, bigint, duration, number, object, oneOf, string } from '../../../src';
import { readEnv } from '../../../src/config/env';
import { mayBeSuspect } from '../../../src/config/sources/suspicions';
import { load, outcome, testLoads } from '../../support/config';
import { folder } from '../../support/project';

const SET = { HOST: 'h', POSTGRES_PASSWORD: 'hunter2', _: '/bin/sh', v: '1' };

/** Loads one setting, whose text stands as it is in this source. */
function loadFrom(source, text, a = string(), more = {}) {
  const content = { 'a.json': `{ "a": ${text} }`, 'a.yaml': `a: ${text}`, '.env': `APP_A=${text}` }[source];
  const options = {
    env: { ...SET, ...(source === 'env' && { APP_A: text }) },
    ...(source === 'flag' && { args: [`--a=${text}`] }),
    ...more,
  };
  return load(object({ a }), content ? { [source]: content } : {}, options);
}
const ON = { expand: true };

test.each([
  ['.env', '$POSTGRES_PASSWORD', /write \${POSTGRES_PASSWORD} and pass expand: true/],
  ['a.yaml', 'http://$HOST/x', /write \${HOST}, or put the value in single quotes/, string(), ON],
  ['.env', 'encrypted:BD3kQ9+x/w==', /looks encrypted/],
  ['a.json', '"ENC[AES256_GCM,data:aGk=,type:str]"', /looks encrypted/],
  ['env', 'op://vault/item/field', /looks encrypted/, string().isSecret()],
  ['env', '$HOST', /only \${HOST} in a file is expanded/],
  ['.env', 'pa$HOST', /^(?!.*HOST).*write \${NAME}/, string().isSecret()],
  ['.env', 'pa\\$word', /no escape here/, string(), ON],
  ['a.yaml', 'pa$$word', /no escape here/, string(), ON],
  ['env', '   # fill this in', /# comment/],
  ['env', 'small   # or large', /# comment/],
  ['env', 'small  #or large', /# comment/],
  ['env', 'undefined', /a script writes/],
  ['.env', 'null', /a script writes/, string().isNullable()],
  ['flag', 'undefined', /a script writes/, any()],
  ['env', 'hunter2\u200b', /zero-width/, string().isSecret()],
  ['a.json', '"\u2060hunter2"', /zero-width/, string().isSecret()],
  ['env', 'op://vault/item/field', /isVerbatim/, string().isPublic()],
  ['.env', '"\\${HOST}"', /no escape here/, string(), ON],
  ['a.yaml', '"{{ .Values.jwt }}"', /left unfilled/],
  ['.env', '"$UNSET"', /left unfilled/],
  ['env', '{{name}}', /left unfilled/, string().isSecret()],
  ['.env', '"postgres://$HOST/app"', /holds \$HOST .*single quotes/],
  ['.env', "'op://vault/item/field'", /looks encrypted/],
  ['a.yaml', '${HOST}', /not expanded/],
  ['a.yaml', 'a${v}', /not expanded/],
  ['env', '"shop"', /quotes around it/],
  ['.env', '#todo', /starts with #/],
  ['.env', '\u201chunter2\u201d', /curly quote/],
  ['a.yaml', 'hunter2\u2019', /curly quote/],
  ['env', '1M', /minutes or months/, duration()],
  ['a.yaml', '1 M', /minutes or months/, duration()],
  ['a.json', '"1M"', /minutes or months/, duration()],
  ['env', '1:0644', /may be octal/, array(number()).separatedBy(':')],
])('%s: %j is refused', (source, text, advice, a = string(), more = {}) => {
  const { lines, warnings } = loadFrom(source, text, a, more);
  expect([lines.slice(1), warnings]).toEqual([[expect.stringMatching(advice)], []]);
  expect(lines[1]).toMatch(/^a: (?!.*hunter2).*\(from \S+\)$/);
});

test.each([
  ['.env', "'$HOST'"],
  ['.env', "'$UNSET'"],
  ['.env', '"logs\\\\${HOST}"'],
  ['a.yaml', '${level} ${msg}', string(), {}],
  ['.env', "'${HOST}'", string(), {}],
  ['.env', '#fff'],
  ['env', '09', number()],
  ['.env', "'pa$$word'"],
  ['.env', '"null"'],
  ['a.yaml', "'$HOST'"],
  ['a.yaml', '|\n  echo $HOST'],
  ['a.yaml', '"\u201chi\u201d"'],
  ['a.yaml', 'undefined'],
  ['a.json', '"a/$HOST"'],
  ['.env', '$HOST', string(), { expand: false }],
  ['.env', 'pa$$word', string(), {}],
  ['env', 'pa$$word'],
  ['env', 'null', oneOf(['null', 'stdout'])],
  ['env', 'null', number().isNullable()],
  ['env', '1m', duration()],
  ['env', '1H30M', duration()],
  ['env', '5MS', duration()],
])('%s: %j is meant', (source, text, a = string(), more = ON) => {
  expect(loadFrom(source, text, a, more)).toEqual({ config: expect.anything(), warnings: [] });
});

describe.each(['env', '.env', 'a.yaml', 'flag'])('ordinary values in %s', (source) => {
  test.each([
    '$2b$10$N9qo8uLOickgx2ZMRZoMye',
    '$argon2id$v=19$m=65536,t=3,p=4$c2FsdA$aGFzaA',
    'pa$word',
    'ab#cd',
    "it's",
    '$LATEST',
    'backup-$(date)',
    'encrypted:true',
    'encrypted:/mnt/data/volumes/orders/primary',
    'op://host',
    'ENC[x]',
    'pa$_',
    'color:#ff0000',
    'https://a.test/page#top',
    'C#',
    '$5.00',
    'US$ 10',
    '$$',
    '^/api/.*$',
    'C:\\$Recycle.Bin',
    '/users/{id}/posts',
    'Hello {{name}}',
    '$1-$2',
    'nullable',
    '512M',
    '007',
    'He said \u201chi\u201d',
    'the dogs\u2019',
    '\u{1f468}\u200d\u{1f4bb}',
  ])('%j', (text) => {
    expect(loadFrom(source, text, string(), ON)).toEqual({ config: { a: text }, warnings: [] });
  });
});

const SOURCES = {
  'a variable': (text) => [{}, { env: { APP_A: text } }],
  'a flag': (text) => [{}, { args: [`--a=${text}`] }],
  'a store': (text) => [{}, { secrets: [{ name: 'vault', value: { a: text } }] }],
  'a reference': (text) => [{ 'a.yaml': 'a: ${B}' }, { env: { B: text }, expand: true }],
};
const SOURCES_OF_ONE_LINE = {
  ...SOURCES,
  JSON: (text) => [{ 'a.json': JSON.stringify({ a: text }) }],
  TOML: (text) => [{ 'a.toml': `a = ${JSON.stringify(text)}` }],
  YAML: (text) => [{ 'a.yaml': `a: ${JSON.stringify(text)}` }],
  'an env file': (text) => [{ '.env': `APP_A=${text}` }],
  'a secret file': (text) => [{}, { env: { APP_A_FILE: folder().write('a', text) }, secretFiles: true }],
};

describe.each(Object.entries(SOURCES_OF_ONE_LINE))('from %s', (name, give) => {
  const outcomeOf = (text, a = string()) => outcome(object({ a }), ...give(text));

  test.each([
    '$JWT_SECRET',
    '${{ secrets.JWT }}',
    '{{ .Values.jwt }}',
    '<no value>',
    '%JWT_SECRET%',
    '$(cat key)',
    '[object Object]',
    'op://a/b/c',
  ])('%j is refused, unless its setting is verbatim', (text) => {
    expect(outcomeOf(text)).toEqual([[expect.stringMatching(/^a: .*isVerbatim\(\).*\(from /)], []]);
    if (name !== 'a reference') expect(outcomeOf(text, string().isVerbatim())).toEqual([{ a: text }, []]);
  });

  test.each(['{{name}}', '%ERROR%', '$2b$10$abcdefgh'])('%j loads', (text) =>
    expect(outcomeOf(text)).toEqual([{ a: text }, []]),
  );

  test('0o644 is 420', () => expect(outcomeOf('0o644', number())).toEqual([{ a: 420 }, []]));
});

describe.each(Object.entries(SOURCES))('from %s', (_name, give) => {
  const outcomeOf = (text, a) => outcome(object({ a }), ...give(text));

  test.each(['hunter2\n', 'hunter2\r\n', '\u200bhunter2'])(
    '%j loses its invisible end, or is refused for a secret',
    (text) => {
      expect(outcomeOf(text, string())).toEqual([{ a: 'hunter2' }, []]);
      expect(outcomeOf(text, string().isSecret())).toEqual([
        [expect.stringMatching(/^a: (?!.*hunter2).*invisible/)],
        [],
      ]);
    },
  );

  test('a key of several lines keeps its line end', () => {
    const key = '-----BEGIN KEY-----\nYQ==\n-----END KEY-----\n';
    expect(outcomeOf(key, string().isSecret())).toEqual([{ a: key }, []]);
  });

  test.each(['${DB_PASSWORD}', 'postgres://app:$(DB_PASSWORD)@db'])('%j is refused', (text) => {
    expect(outcomeOf(text, string())).toEqual([[expect.stringMatching(/^a: (?!.*DB_).*is not expanded/)], []]);
  });
});

const NO_UNIT = [/^a: has no unit; write \d+s for seconds, or \d+ms/];
const given = (APP_A, more) => ({ env: { APP_A }, ...more });
const verbatim = string().isVerbatim();

testLoads([
  ['30 for an optional duration', { a: duration().isOptional() }, {}, given('30'), NO_UNIT],
  ['3600 over 1h', { a: duration().withDefault('1h') }, {}, given('3600'), NO_UNIT],
  ['the same in a file', { a: duration().withDefault('1h') }, { 'a.json': '{ "a": 3600 }' }, {}, NO_UNIT],
  ["the same over a file's", { a: duration() }, { 'a.yaml': 'a: 1h' }, given('3600'), NO_UNIT],
  ['0', { a: duration().withDefault('1h') }, {}, given('0'), { a: 0 }],
  ['5000 over 30s', { a: duration().withDefault('30s') }, {}, given('5000'), { a: 5000 }],
  ['250 over 100ms', { a: duration().withDefault('100ms') }, {}, given('250'), { a: 250 }],
  ['250 over a bare default', { a: duration().withDefault(60000) }, {}, given('250'), { a: 250 }],
  ['a name that ends in MS', { aMs: duration() }, {}, { env: { APP_A_MS: '30' } }, { aMs: 30 }],
  ['in a list', { a: array(duration()) }, { 'a.yaml': 'a: [100, 200]' }, {}, { a: [100, 200] }],
  ['a channel', { channel: string() }, { '.env': 'APP_CHANNEL=#alerts' }, {}, { channel: '#alerts' }],
  ['a line end that JSON spells out', { a: array(string()) }, {}, given('["c\\n"]'), { a: ['c\n'] }],
  ['a zero-width space after a number', { a: number() }, { 'a.yaml': 'a: 80\u200b' }, {}, { a: 80 }],
  ['a value that lost', { a: string() }, { '.env': 'APP_A=op://a/b/c' }, given('b'), { a: 'b' }],
  [
    "onInvalid: 'warn'",
    { a: string(true, 'b') },
    {},
    given('<no value>', { onInvalid: 'warn' }),
    { a: 'b' },
    [/using the default/],
  ],
  ['a verbatim blank', { a: verbatim.withDefault('b') }, {}, given(' \n'), { a: ' \n' }],
  [
    'a verbatim reference',
    { a: verbatim, b: verbatim },
    { '.env': 'APP_A=${X}', 'a.yaml': 'b: ${X}' },
    ON,
    { a: '${X}', b: '${X}' },
  ],
  ['verbatim items', { a: array(verbatim) }, {}, given('op://a/b/c,d'), { a: ['op://a/b/c', 'd'] }],
  [
    'a quote that swallows a line',
    { a: string(), b: string(true) },
    { '.env': 'APP_A="x\nAPP_B=y"' },
    {},
    [/.env:1: .*sets APP_B/],
  ],
  ['one that holds other lines', { a: string() }, { '.env': 'APP_A="x\nOTHER=y"' }, {}, { a: 'x\nOTHER=y' }],
  ['text after quotes', { a: string() }, { '.env': "APP_A='self' https://a.test 'b'" }, {}, [/the other quotes/]],
  ['an empty item', { a: array(string()) }, {}, given('a,,b'), [/an item is empty/]],
  ['a null in a list', { a: array(string()) }, { 'a.json': '{ "a": [null] }' }, {}, [/received null/]],
  [
    'comments in JSON',
    { a: object(string()) },
    { 'a.json': '{ "//": "x", "//": "y", "a": { "// z": "", "//a.test/b": "c" } }' },
    {},
    { a: { '//a.test/b': 'c' } },
  ],
  ['a 64-bit integer in TOML', { a: bigint() }, { 'a.toml': 'a = 9223372036854775807' }, {}, { a: 2n ** 63n - 1n }],
  ['the same in JSON', { a: bigint() }, { 'a.json': '{ "a": 1152921504606846976 }' }, {}, { a: 2n ** 60n }],
  [
    'the same for a number',
    { a: number() },
    { 'a.toml': 'a = 9223372036854775807' },
    {},
    [/a.toml:1: a number is too large/],
  ],
]);

test('of 100,000 random passwords none is changed, and at most one in 1,000 is refused', () => {
  const schema = object({ password: string().isSecret() });
  let seed = 20270102;
  const character = () => String.fromCharCode(32 + ((seed = (seed * 48271) % 2147483647) % 95));
  const counts = { same: 0, changed: 0, refused: 0 };
  for (let index = 0; index < 100_000; index++) {
    const PASSWORD = Array.from({ length: 20 }, character).join('');
    try {
      counts[readEnv(schema, { ...SET, PASSWORD }).password === PASSWORD ? 'same' : 'changed']++;
    } catch {
      counts.refused++;
    }
  }
  expect(counts.changed).toBe(0);
  expect(counts.refused).toBeLessThanOrEqual(100);
});

test.each(['#general', 'Apt #4', 'Order # 123', '# Title\n\ntext'])('%j is no comment', (text) => {
  expect(loadFrom('env', text)).toEqual({ config: { a: text }, warnings: [] });
});

test('what a reference brings in is suspect too, but not its syntax', () => {
  const loads = (X, a) => !!loadFrom('a.yaml', '${X}', a, { ...ON, env: { ...SET, X } }).config;
  expect([loads('1M', duration()), loads('a/$HOST', string())]).toEqual([false, true]);
});

test('an ordinary value is cleared by one search', () => {
  expect(['postgres://db:5432/app', '30s', 'info', 'a,b'].filter(mayBeSuspect)).toEqual([]);
});

// With quadratic time these would not finish.
test.each([' ', '$a', '$', '\\$', ' #a', '0', ',0', '1 ', '\u201c', '"', '{', '${a:-{'])(
  'a value with %j repeated 100,000 times loads unchanged',
  (unit) => {
    const text = `x${unit.repeat(1e5)}x`;
    expect([loadFrom('env', text).config.a, loadFrom('a.json', JSON.stringify(text)).config.a]).toEqual([text, text]);
  },
);
