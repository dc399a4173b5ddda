// A value gets the same warnings from every source, and an ordinary line gets none.
import { any, array, duration, number, object, string } from '../../../src';
import { readEnv } from '../../../src/config/env';
import { load, testLoads } from '../../support/config';

const SOURCES = {
  variable: (text) => [{}, { env: { APP_A: text } }],
  store: (text) => [{}, { secrets: [{ name: 'vault', value: { a: text } }] }],
  flag: (text) => [{}, { args: [`--a=${text}`] }],
  reference: (text) => [{ 'a.yaml': 'a: x${B}y' }, { env: { B: text }, expand: true }],
};

describe.each(Object.entries(SOURCES))('from a %s', (_name, give) => {
  const warningsFor = (text, more) => {
    const [files, options] = give(text);
    return load(object({ a: string() }), files, { ...options, ...more }).warnings;
  };
  test.each([
    ['hunter2\n', /^a: .*invisible line end/],
    ['hunter2\r\n', /line end/],
    ['${DB_PASSWORD}', /^a: .*is not expanded/],
    ['postgres://app:$(DB_PASSWORD)@db', /is not expanded/],
    ['${DB_HOST:-local}', /is not expanded/],
  ])('%j gets a warning', (text, warning) => {
    expect(warningsFor(text)).toEqual([expect.stringMatching(warning)]);
    expect(warningsFor(text).join()).not.toMatch(/hunter2|DB_/);
  });

  test.each(['-----BEGIN KEY-----\nYQ==\n-----END KEY-----\n', '${level}: ${message}', 'backup-$(date)', '$${HOME}'])(
    '%j is not',
    (text) => expect(warningsFor(text)).toEqual([]),
  );

  test('expand: false keeps a reference', () => expect(warningsFor('${DB_PASSWORD}', { expand: false })).toEqual([]));
});

const NO_UNIT = [/^a: has no unit/];
const thirty = { env: { APP_A: '30' } };
const tls = object({ tls: object({ on: any() }) }).strip();

testLoads([
  ['a line end after a number', { a: number() }, {}, { env: { APP_A: '80\n' } }, { a: 80 }],
  [
    "a line end in a store's record",
    { a: object(string()) },
    {},
    { secrets: [{ name: 'vault', value: { a: { b: 'c\n' } } }] },
    { a: { b: 'c\n' } },
    [/^a.b: .*line end/],
  ],
  ['one that JSON spells out', { a: array(string()) }, {}, { env: { APP_A: '["c\\n"]' } }, { a: ['c\n'] }],
  ['a bare number for a required duration', { a: duration() }, {}, thirty, { a: 30 }, NO_UNIT],
  ["in place of a file's 10m", { a: duration().isOptional() }, { 'a.yaml': 'a: 10m' }, thirty, { a: 30 }, NO_UNIT],
  ["in place of a file's 250ms", { a: duration() }, { 'a.yaml': 'a: 250ms' }, thirty, { a: 30 }],
  ['in a list', { a: array(duration()) }, { 'a.yaml': 'a: [100, 200]' }, {}, { a: [100, 200] }],
  ...['#ff6600', '#FFF'].map((text) => [text, { a: string() }, { '.env': `APP_A=${text}` }, {}, { a: text }]),
  ['a channel', { channel: string() }, { '.env': 'APP_CHANNEL=#alerts' }, {}, { channel: '#alerts' }],
  ...['09', '07', '089'].map((text) => [text, { a: number() }, {}, { env: { APP_A: text } }, { a: Number(text) }]),
  ['022', { a: number() }, {}, { env: { APP_A: '022' } }, { a: 22 }, [/not octal/]],
  ...['x-tls', '.tls'].map((key) => [key, tls, { 'a.yaml': `${key}: &t { on: 1 }\ntls: *t` }, {}, { tls: { on: 1 } }]),
]);

test('readEnv takes the option that the warning names', () => {
  const onWarning = jest.fn();
  for (const more of [{}, { expand: false }]) {
    readEnv(object({ a: string() }), { A: '${HOME}' }, { onWarning, ...more });
  }
  expect(onWarning.mock.calls).toEqual([[expect.stringContaining('pass expand: false')]]);
});
