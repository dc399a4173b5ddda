import { any, number, object } from '../../../src';
import { asPlainParser } from '../../../src/config/formats/full-parser';
import { tomlParser } from '../../../src/config/formats/toml';
import { yamlParser } from '../../../src/config/formats/yaml';
import { load } from '../../support/config';
import { labelled } from '../../support/labels';

const schema = object({ a: any().isOptional(), b: any().isOptional(), db: object({ port: number() }, true) });
const hundred = (line) => Array.from({ length: 100 }, (_, index) => line(index)).join('\n');
const laughs = ['b:\n  - &a0 [1, 1]', ...Array.from({ length: 40 }, (_, n) => `  - &a${n + 1} [*a${n}, *a${n}]`)].join(
  '\n',
);

function check(format, parser, text, expected) {
  const { config, lines } = load(
    schema,
    { [`a.${format}`]: text },
    { parsers: { [format]: asPlainParser(parser, format) } },
  );
  if (expected instanceof RegExp) expect(lines?.at(-1)).toMatch(expected);
  else expect(config?.a ?? lines).toStrictEqual(expected);
}

describe('yaml', () => {
  test.each(
    labelled([
      [`b: &b { x: 1 }\na:\n${hundred(() => '  - *b')}`, Array(100).fill({ x: 1 })],
      [`b: &b { x: 1 }\na:\n${hundred(() => '  - { <<: *b, y: 2 }')}`, Array(100).fill({ x: 1, y: 2 })],
      ['b: &b key\na: { *b : 1 }', { key: 1 }],
      ['b: [&x { x: 1, z: 1 }, &y { y: 2, z: 2 }]\na:\n  x: 0\n  <<: *x\n  <<: *y', { x: 0, y: 2, z: 1 }],
      ['b: &list [{ x: 1 }, { x: 2, y: 2 }]\na: { <<: *list, "<<": 3 }', { x: 1, y: 2, '<<': 3 }],
      ['%YAML 1.1\n---\nb: &b { x: yes }\na: { <<: *b, on: 010 }', { x: true, on: 8 }],
      [
        'a: [!!float 1, !!str 1, !!timestamp 2021-02-28, 1.50, ~, {x}]',
        [1, '1', new Date('2021-02-28'), 1.5, null, { x: null }],
      ],
      ['a: !!set { x, 1 }', new Set(['x', 1])],
      ['a: { 1.10: x, null: y, true: z }', { '1.10': 'x', null: 'y', true: 'z' }],
      ['b: &b\n  port: x\ndb:\n  <<: *b', /received "x" \(from a.yaml:2\)/],
      ['b: 1\na: !!timestamp 2021-02-30', /a.yaml:2: a day does not exist/],
      ['a: { <<: 5 }', /a.yaml:1: << merges something that is not a map/],
      ['a: [1e999]', /a.yaml:1: a number is too large/],
      ['a: 1\na: 2', /a.yaml:2: a key is repeated/],
      ['a: 1\n---\nb: 1', /more than one document/],
      [laughs, /a.yaml:\d+: its aliases expand too far, to more than 2000000 values/],
    ]),
  )('%s', (_row, text, expected) => check('yaml', yamlParser(jest.requireActual('yaml')), text, expected));
});

describe('smol-toml', () => {
  test.each(
    labelled([
      ['a = [0x1e400, 1.5e308, "99e307", 1_0e1]', [0x1e400, 1.5e308, '99e307', 100]],
      ['[a.x]\ny = { z = 1 }', { x: { y: { z: 1 } } }],
      ['b = 1\na = 99e307', /a.toml:2: .*a number is too large/],
      ['a = -1_0.0e3_08', /a number is too large/],
      ['a = 2021-02-30', /a day does not exist/],
      ['a = [80 # web', /^Cannot read a.toml:1: /],
    ]),
  )('%s', (_row, text, expected) => check('toml', tomlParser(jest.requireActual('smol-toml')), text, expected));
});

test('our parsers are plain functions too', () => {
  expect(asPlainParser(yamlParser(jest.requireActual('yaml')), 'text')('a: [1.10, 01]\nb:')).toEqual({
    a: [1.1, 1],
    b: null,
  });
});
