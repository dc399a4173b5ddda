import { any, array, duration, number, object, oneOf, string } from '../../../src';
import { mayBeSuspect } from '../../../src/config/sources/suspicions';
import { load } from '../../support/config';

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
  ['a.yaml', 'http://$HOST/x', /write \${HOST}, or put the value in quotes/, string(), ON],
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
  ['env', 'hunter2\u200b', /zero-width/],
  ['a.json', '"\u2060hunter2"', /zero-width/],
  ['.env', '\u201chunter2\u201d', /curly quote/],
  ['a.yaml', 'hunter2\u2019', /curly quote/],
  ['env', '1M', /read as minutes/, duration()],
  ['a.yaml', '1 M', /read as minutes/, duration()],
  ['a.json', '"1M"', /read as minutes/, duration()],
  ['env', '1:0644', /read as decimal/, array(number()).separatedBy(':')],
])('%s: %j is warned of, and stays as it is', (source, text, advice, a = string(), more = {}) => {
  const { config, warnings } = loadFrom(source, text, a, more);
  expect(warnings).toEqual([expect.stringMatching(advice)]);
  expect(warnings[0]).toMatch(/^a: (?!.*hunter2).*\(from \S+\)$/);
  if (typeof config.a === 'string') expect(config.a).toBe(source === 'a.json' ? JSON.parse(text) : text);
});

test.each([
  ['.env', "'$HOST'"],
  ['.env', '"$UNSET"'],
  ['env', 'op://vault/item/field', string().isPublic()],
  ['.env', "'pa$$word'"],
  ['.env', '"null"'],
  ['a.yaml', "'$HOST'"],
  ['a.yaml', '|\n  echo $HOST'],
  ['a.yaml', '"\u201chi\u201d"'],
  ['a.yaml', 'undefined'],
  ['a.json', '"$HOST"'],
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

test.each([
  ['"postgres://$HOST/app"', /holds \$HOST .*single quotes/],
  ['`$HOST`', /single quotes/],
  ['"encrypted:BD3kQ9+x/w=="', /looks encrypted/],
  ["'op://vault/item/field'", /looks encrypted/],
])('the quotes of %s do not end its warning', (text, advice) => {
  expect(loadFrom('.env', text)).toEqual({
    config: { a: text.slice(1, -1) },
    warnings: [expect.stringMatching(advice)],
  });
});

test('a locked value under a public section is meant', () => {
  const a = object({ b: string() }).isPublic();
  expect(loadFrom('a.json', '{ "b": "op://a/b/c" }', a).warnings).toEqual([]);
});

test.each(['#general', 'Apt #4', 'Order # 123', '# Title\n\ntext'])('%j is no comment', (text) => {
  expect(loadFrom('env', text).warnings).toEqual([]);
});

test('what a reference brings in is suspect too, but not its syntax', () => {
  const warningsFor = (X, a) => loadFrom('a.yaml', '${X}', a, { ...ON, env: { ...SET, X } }).warnings.length;
  expect([warningsFor('1M', duration()), warningsFor('$HOST', string())]).toEqual([1, 0]);
});

test('an ordinary value is cleared by one search', () => {
  expect(['postgres://db:5432/app', '30s', 'info', 'a,b'].filter(mayBeSuspect)).toEqual([]);
});

// With quadratic time these would not finish.
test.each([' ', '$a', '$', '\\$', ' #', '0', ',0', '1 ', '\u201c', '"', '{', '${a:-{'])(
  'a value with %j repeated 100,000 times loads unchanged',
  (unit) => {
    const text = `x${unit.repeat(1e5)}x`;
    expect([loadFrom('env', text).config.a, loadFrom('a.json', JSON.stringify(text)).config.a]).toEqual([text, text]);
  },
);
