import { duration, string } from '../../src';
import { labelled } from '../support/labels';
import { PATHS } from '../support/paths';
afterEach(() => jest.restoreAllMocks());

describe.each(PATHS)('%s', (_path, via) => {
  test.each(
    labelled([
      [string().host(), ['127.0.0.1', '::1', 'stack_db_1', '_a.b'], ['a b', 'a:80', '999.1.1.1', '']],
      [
        string().url(),
        ['mongodb://u:p@a:27017,b:27017/db?x=1', 'postgresql://u@/db?host=/run/pg', 'redis://[::1]:1,[::2]:2'],
        ['mongodb://a:1,b:x/db', 'mongodb://a:1,/db', 'http://a:1,b:2', 'http://u@/a', 'pg://u@'],
      ],
      [
        duration(),
        ['1 hour', '30 secs', '5min', '2 Days', '1w', '1 hr 30 mins'],
        ['1 month', '1mo', '1y', '2 years', '1 hours x'],
      ],
    ]),
  )('text: %s', (_row, schema, valid, invalid) => {
    expect([
      valid.filter((text) => !via(schema).accepts(text)),
      invalid.filter((text) => via(schema).accepts(text)),
    ]).toEqual([[], []]);
  });

  test('durations in words', () => {
    expect(['1 hour', '30 secs', '5min', '2 days', '1w', '3 msec'].map((text) => via(duration()).parse(text))).toEqual([
      36e5, 3e4, 3e5, 1728e5, 6048e5, 3,
    ]);
  });
});

test.each([
  ...[
    'https://a.test,https://b.test',
    'redis://a:1,redis://b:2',
    'https://a.test,b.test',
    'https://https://a.test',
  ].map((text) => [text, false]),
  ...['https:/a.test', 'https:a.test', 'https:///a.test', 'wss:\\\\a.test', 'C:/dir', 'c:\\dir'].map((text) => [
    text,
    false,
  ]),
  ...['\u3000', '\u2003', '\u2028', '\ufeff'].map((space) => [`https://a.test/a${space}b`, false]),
  ...[
    'mongodb://a:1,b:2/db',
    'file:./dev.db',
    'https://u:a,b@a.test/a,b?to=https://b.test',
    'sqlserver://db:1433;database=shop',
  ].map((text) => [text, true]),
])('url() on %j', (text, isValid) => {
  expect(string().url().accepts(text)).toBe(isValid);
});
