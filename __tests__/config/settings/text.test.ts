import { any, array, bigint, bool, duration, number, object, oneOf, string } from '../../../src';
import { load, outcome } from '../../support/config';
import { labelled } from '../../support/labels';

const OCTAL = /^a: starts with 0, so it may be octal.*\(from /;
const level = oneOf(['info', 'warn']);

test.each(
  labelled([
    [number(), 'a.json', '"5432"', 5432],
    [bool(), 'a.yaml', 'yes', true],
    [bool(), 'a.toml', '0', false],
    [level, 'a.yaml', 'INFO', 'info'],
    [level, 'a.json', '" info "', 'info'],
    [level, '.env', 'Warn', 'warn'],
    [oneOf(['ab', 'AB']), 'a.yaml', 'Ab', /expected one of/],
    [any([level, string()]), '.env', 'INFO', 'INFO'],
    [bigint(), 'a.json', '12', 12n],
    [bigint(), 'a.json', '"9007199254740993"', 9007199254740993n],
    [bigint(), 'a.yaml', '9007199254740993', 9007199254740993n],
    [any([number(), string()]), 'a.json', '"5"', '5'],
    [any([string(), number()]), 'a.yaml', '1.10', 1.1],
    [array(number()), 'a.json', '["1", 2]', [1, 2]],
    [array(number()), 'a.json', '"1,2"', /expected an array/],
    [object(number()), 'a.yaml', `'{"b":1}'`, /expected a plain object/],
    ...['1.10', '01234', '123456', '12345678901234567890', 'true', 'True', '0x1F', '123e4567', '.inf'].map((text) => [
      string(),
      'a.yaml',
      text,
      text,
    ]),
    [oneOf(['1.10']), 'a.yaml', '1.10', '1.10'],
    [string(), 'a.yaml', 'null', /is required/],
    [number(), 'a.yaml', '12345678901234567891', /a.yaml:1: a number is too large/],
    [string(), 'a.json', '1234', /received 1234; put it in quotes/],
    [string().isSecret(), 'a.toml', '1234', /received \[hidden\]; put it in quotes/],
    [number(), 'a.yaml', '0644', OCTAL],
    [number(), '.env', '0644', OCTAL],
    [array(number()), '.env', '1,0644', OCTAL],
    [number(), 'a.yaml', '0o644', 420],
    [
      string(),
      'a.yaml',
      '${HOME}/a',
      /^a: holds a \${NAME} reference, which is not expanded; pass expand: true.*a.yaml:1/,
    ],
    [string(), '.env', '"${HOME}"', /not expanded.*\.env:1/],
    [string(), '.env', "'${HOME}'", '${HOME}'],
    [string(), '.env', 'pa$word', 'pa$word'],
    ...['# fill this in', '#your key here', '#', '"" # note'].map((text) => [string(), '.env', text, /a: is required/]),
    [string(), '.env', '#todo', /starts with #.*in quotes/],
    [string(), '.env', '#todo # soon', /starts with #.*in quotes/],
    [string(), '.env', '"#fff"', '#fff'],
    [string(), '.env', '"hi"# note', 'hi'],
    [string(), '.env', '"1\nB="#fff"', /a quote is not closed/],
    [string(), '.env', '1\nKEY', /\.env:2: .*write NAME= to leave it unset/],
    [string(), '.env', '1\nKEY: value', /\.env:2: .*write = in place of the colon/],
    ...['C:\\new\\reports', 'C:\\data\\', '\\\\server\\share'].map((path) => [string(), '.env', `"${path}"`, path]),
    [string(), '.env', '"C:\\\\new"', 'C:\\new'],
    [array(string()), 'env', '"a","b"', ['a', 'b']],
    [array(string()), 'env', `'a,b', c`, ['a,b', 'c']],
    [array(string()), 'env', `'["a","b"]'`, ['a', 'b']],
    [array(string()), 'env', '"["a","b"]"', ['a', 'b']],
    [array(string()), 'env', '"a,b"', ['a', 'b']],
    [number(), 'env', '"80"', 80],
    [level, 'env', "'info'", 'info'],
    [string(), 'env', '"x"', /has quotes around it.*from APP_A/],
    [string(), 'env', '"A" or "B"', '"A" or "B"'],
    [array(string()), 'env', '[::1]:7233', ['[::1]:7233']],
    [array(string()), 'env', '[::1],[fe80::2]', ['[::1]', '[fe80::2]']],
    [array(string()), 'env', '[a,b]', /expected an array/],
    [number(), 'env', 80, 80],
    [bool(), 'env', false, false],
    [object(number()), 'env', { b: '1' }, { b: 1 }],
  ]),
)('value: %s', (_row, a, source, text, expected, warning = undefined) => {
  const content = {
    'a.json': `{ "a": ${text} }`,
    'a.yaml': `a: ${text}`,
    'a.toml': `a = ${text}`,
    '.env': `APP_A=${text}`,
  }[source];
  const { config, lines, warnings } = content
    ? load(object({ a }), { [source]: content })
    : load(object({ a }), {}, { env: { APP_A: text } });
  expect(config ? config.a : lines.at(-1)).toEqual(
    expected instanceof RegExp ? expect.stringMatching(expected) : expected,
  );
  expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

test.each([
  ['too deep', '['.repeat(300) + ']'.repeat(300), 'it is nested more than 256 levels deep'],
  ['an inexact number', '[12345678901234567891]', 'a number is too large to hold exactly; put it in quotes'],
  ['a repeated key', '[{"a":1,"a":2}]', 'its JSON has one key twice'],
])('JSON in a variable that has %s says so', (_name, text, cause) => {
  expect(load(object({ all: array() }), {}, { env: { APP_ALL: text } }).lines[1]).toContain(
    `; ${cause} (from APP_ALL)`,
  );
});

test.each(
  labelled([
    [any([bool(), number()]), '1', 1],
    [any([bool(), number()]), '0', 0],
    [any([bool(), number()]), 'true', true],
    [any([oneOf([false]), duration().withUnit('s')]), '0', 0],
    [any([bool(), oneOf([1, 2])]), '1', 1],
    [any([bool(), number().min(2)]), '1', true],
    [any([bool(), string()]), '1', true],
    [array(any([bool(), number()])), '1,no', [1, false]],
  ]),
)('0 and 1 are numbers where a number fits: %s', (_row, a, text, value) => {
  expect(outcome(object({ a }), {}, { env: { APP_A: text } })).toEqual([{ a: value }, []]);
});
