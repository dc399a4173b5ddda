import fc from 'fast-check';
import { any, object, string } from '../../../src';
import { ConfigFileError, loadConfig, toEnvExample } from '../../../src/config';
import { parseEnvFile } from '../../../src/config/formats/env-file';
import { SEEDED } from '../../support/arbitraries';
import { load } from '../../support/config';
import { labelled } from '../../support/labels';
import { folder } from '../../support/project';

const schema = object({ a: any().isOptional(), b: any().isOptional() });
const CLEAN = {
  'c.json': '// note\n{\n\n  "a": "é😀", /* note */\n  "b": "x",\n}\n',
  'c.jsonc': '{"a": "é😀",\n"b": "x"}',
  'c.yaml': '# note\n\na: é😀\nb: x\n',
  'c.yml': '---\na: é😀\nb: x',
  'c.toml': '# note\n\na = "é😀"\nb = "x"\n',
  '.env': '# note\n\nAPP_A=é😀\nAPP_B="x"\n',
};
const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED = {
  'as is': (text) => text,
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16LE with a mark': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
  CRLF: (text) => text.replace(/\n/g, '\r\n'),
  CR: (text) => text.replace(/\n/g, '\r'),
};

test.each(Object.keys(CLEAN).flatMap((name) => Object.keys(SAVED).map((way) => [name, way])))(
  '%s saved %s',
  (name, way) => {
    const files = { [name === '.env' ? name : name.toUpperCase()]: SAVED[way](CLEAN[name]) };
    expect(load(schema, files)).toEqual({ config: { a: 'é😀', b: 'x' }, warnings: [] });
  },
);

test('a file that is empty or all comments sets nothing', () => {
  const files = {
    'a.json': '',
    'b.json': '// a\n/* b */',
    'a.yaml': '',
    'b.yaml': '# a',
    'c.yaml': '---\n# a\n',
    'a.toml': '# a',
    '.env': '\ufeff',
  };
  expect(load(schema, files)).toEqual({ config: {}, warnings: [] });
});

const nest = (levels) => `{"a":${'['.repeat(levels - 1)}${']'.repeat(levels - 1)}}`;
const laughs = ['a: &a0 [1, 1]', ...Array.from({ length: 30 }, (_, n) => `a${n}: &a${n + 1} [*a${n}, *a${n}]`)].join(
  '\n',
);

test.each(
  labelled([
    ['a.json', '{\n"a": 1\n"b": 2 }', 'a.json:3: a comma is missing'],
    ['a.json', "{\n'a': 1 }", 'a.json:2: there is a word or sign that JSON does not have'],
    ['a.json', '{ "a": "C:\\dir" }', 'a.json:1: a backslash starts no known escape'],
    ['a.json', '{ "a": 1', 'a.json:1: a closing } is missing'],
    ['a.json', '{}\n{}', 'a.json:2: there is more text'],
    ['a.json', '\n[]', 'a.json:2: its root is not an object'],
    ['a.json', 'null', 'a.json:1: its root is not an object'],
    ['a.json', '{ "a": 9007199254740993 }', 'a.json:1: a number is too large'],
    ['a.json', '{ "a": 1e999 }', 'a.json:1: a number is too large'],
    ['a.json', nest(257), 'a.json:1: it is nested more than 256'],
    ['a.json', nest(1e5), 'a.json:1: it is nested more than 256'],
    ['a.json', Buffer.from('{\n"a": "é" }', 'latin1'), 'a.json: it is not UTF-8 text'],
    ['a.json', utf16('{}'), 'a.json: it is not UTF-8 text; save it as UTF-8'],
    ['a.json', Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0, 0x7d, 0, 0, 0]), 'a.json: it is not UTF-8 text'],
    ['a.json', ' '.repeat(2 ** 24 + 1), 'a.json: it is larger than 16 MiB'],
    ['a.yaml', 'a: 1\nb: 2\na: 3', 'a.yaml:3: a key is repeated'],
    ['a.yaml', 'a:\n\tb: 1', 'a.yaml:2: a tab is used'],
    ['a.yaml', 'a: 1\n---\nb: 1', 'a.yaml:2: it holds more than one document'],
    ['a.yaml', 'a: 1\nb: !x y', 'a.yaml:2: a tag is unknown'],
    ['a.yaml', 'a: 1\nb: *x', 'a.yaml:2: an alias has no anchor'],
    ['a.yaml', 'a: 9007199254740993', 'a.yaml:1: a number is too large'],
    ['a.yaml', 'a: 1e999', 'a.yaml:1: a number is too large'],
    ['a.yaml', '[a]: 1', 'a.yaml:1: a key is not text'],
    ['a.yaml', 'text', 'a.yaml:1: its root is not an object'],
    ['a.yaml', 'a: &a [*a]', 'a.yaml: it is nested more than 256'],
    ['a.yaml', nest(257), 'a.yaml:1: it is nested more than 256'],
    ['a.yaml', nest(1e4), 'a.yaml:1: it is nested more than 256'],
    ['a.yaml', laughs, 'a.yaml:19: its aliases expand too far'],
    ['a.toml', 'a = 1\na = 2', 'a.toml:2: a key or a table is repeated'],
    ['a.toml', 'a = 1\nb = x', 'a.toml:2: a value is malformed'],
    ['a.toml', 'a = 9007199254740993', 'a.toml:1: a number is too large'],
    ['a.toml', `${'a.'.repeat(1e4)}a = 1`, 'a.toml: it is nested more than 256'],
    ['a.toml', 'a = 1\nb = [2023-02-30T10:00:00]', 'a.toml:2: a day does not exist'],
    ['a.toml', 'a = 1.5e999', 'a.toml:1: a day does not exist, or a number is too large'],
    ['a.yaml', 'a: 1\nb: "x\nc: 2\nd: 3\n', 'a.yaml:2: a quote is not closed'],
    ['a.yaml', "a: 1\nb: 'x\nc: 2\nd: 'y'\n", 'a.yaml:2: a quote is not closed'],
    ['a.yaml', 'a:\n  b: "x\n    c: "y"\n', 'a.yaml:2: a quote is not closed'],
    ['a.yaml', 'a: 1\nb: [1,\n  2\n\nc: 3\n', 'a.yaml:2: a bracket is not closed'],
    ['a.yaml', 'a: "x\n  y"\nb: @c\n', 'a.yaml:3: a value starts with a reserved sign'],
    ['a.toml', 'timeout = 30s', 'a.toml:1: a value is malformed; text needs quotes, and so does a number with a unit'],
    ['a.toml', 'timeout = 30 s', 'a.toml:1: a value is malformed'],
    ['a.toml', 'mode = 0644', 'a.toml:1: a number starts with 0'],
    ['a.json', '{\n"port": 08080 }', 'a.json:2: a number starts with 0'],
    ['a.json', '{ "a": 10 "b": 1 }', 'a.json:1: a comma is missing'],
    ['a.xml', '<a/>', 'a.xml: its extension is none of .json, .jsonc, .yaml, .yml, .toml'],
    ['.env', 'A=1\nB\nC=1', '.env:2: the line is not NAME=value'],
    ['.env', 'A B=1', '.env:1: the line is not NAME=value'],
    ['.env', '\nA="1\nB=2', '.env:2: a quote is not closed'],
    ['.env', 'A="1\nB="2"', '.env:1: a quote is not closed, or text follows'],
  ]),
)('refused: %s', (_row, name, content, message) => {
  const { error, lines } = load(schema, { [name]: content });
  expect(error).toBeInstanceOf(ConfigFileError);
  expect(lines[0]).toContain(`Cannot read ${message}`);
});

test.each(
  labelled([
    ['a.json', nest(256), expect.any(Array)],
    ['a.yaml', 'b: &b { x: 1 }\na: { <<: *b, y: 0x10, 1.0: no }', { x: 1, y: 16, '1.0': 'no' }],
    ['a.yaml', 'a: .inf', Infinity],
    ['a.toml', 'a = "2023-02-30 1e999" # 2023-02-31', '2023-02-30 1e999'],
    ['a.toml', 'a = 07:30:00', '07:30:00'],
  ]),
)('read: %s', (_row, name, content, a) => {
  expect(load(schema, { [name]: content }).config.a).toEqual(a);
});

test('a repeated name in an env file is a warning, and a key that JSON repeats with another value is refused', () => {
  expect(load(schema, { 'a.json': '{ "a": [1],\n"a": [1] }', '.env': 'APP_B=1\nAPP_B=2' })).toEqual({
    config: { a: [1], b: '2' },
    warnings: ['"APP_B" is set twice, and this replaces line 1 (from .env:2)'],
  });
  expect(load(schema, { 'a.json': '{ "a": [1],\n"a": [2] }' }).lines).toEqual([
    expect.stringMatching(/a.json:2: a key is repeated/),
  ]);
});

test('missing files and directories', () => {
  const { path } = folder();
  const missing = `${path}/none.json`;
  expect(
    loadConfig(schema, { files: [{ path: missing, optional: true }], envFiles: [missing], envPrefix: 'APP' }),
  ).toEqual({});
  expect(() => loadConfig(schema, { files: [missing] })).toThrow(`Cannot read ${missing}: there is no such file`);
  expect(() => loadConfig(schema, { files: [{ path, optional: true }] })).toThrow('it is a directory');
  expect(load(schema, {}, { envFiles: [path] })).toEqual({
    config: {},
    warnings: [expect.stringContaining('is skipped, as it is a directory')],
  });
});

test('given parsers add formats and replace ours', () => {
  const parsers = { ini: (text) => ({ a: text }), '.YAML': () => ({ b: 2 }) };
  expect(load(schema, { 'a.INI': '\ufeffx\r\n', 'b.yaml': 'b: 1' }, { parsers }).config).toEqual({ a: 'x\n', b: 2 });
});

describe('env files', () => {
  const parse = (text) =>
    Object.fromEntries(
      [
        ...parseEnvFile(
          text,
          '.env',
          () => {},
          () => false,
        ),
      ].map(([name, found]) => [name, found.text]),
    );

  test.each([
    ['A=1', '1'],
    ['  export A = a b  ', 'a b'],
    ['A=ab#cd', 'ab#cd'],
    ['A=#ab', '#ab'],
    ['A=ab #cd', 'ab'],
    ['A= # note', ''],
    ['A=a=b', 'a=b'],
    ['A=$B ${C}', '$B ${C}'],
    ["A=it's\\n", "it's\\n"],
    ["A=' a\\n # b ' # note", ' a\\n # b '],
    ['A=`a"\nb`', 'a"\nb'],
    ['A="a\\n\\r\\"\\\\n\\t"', 'a\n\r"\\n\\t'],
  ])('%j', (text, A) => {
    expect(parse(`${text}\nB=2`)).toEqual({ A, B: '2' });
  });

  const text = fc.string({
    unit: fc.oneof(
      fc.constantFrom(...'="\'`\\#\n\r $', 'A=', '\nB=', 'export '),
      fc.string({ unit: 'binary', maxLength: 1 }),
    ),
    maxLength: 12,
  });

  test('any text parses, or is a ConfigFileError with a line', () => {
    const outcomes = new Set();
    fc.assert(
      fc.property(text, (content) => {
        try {
          outcomes.add(typeof parse(`A=${content}`).A);
        } catch (error) {
          outcomes.add(error instanceof ConfigFileError && error.line >= 1 && 'refused');
        }
      }),
      SEEDED,
    );
    expect(outcomes).toEqual(new Set(['string', 'refused']));
  });

  test('any value that toEnvExample writes reads back the same', () => {
    const { write } = folder();
    fc.assert(
      fc.property(text, text, (value, description) => {
        const file = write(
          '.env',
          toEnvExample(object({ a: string().withDefault(value).withDescription(description) }), { envPrefix: '' }),
        );
        const written = value.trim() && !value.includes('\0') ? { a: value } : {};
        expect(loadConfig(object({ a: string(true) }), { envFiles: [file], envPrefix: '', env: {} })).toEqual(written);
      }),
      SEEDED,
    );
  });
});
