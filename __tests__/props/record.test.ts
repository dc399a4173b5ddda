import { labelled } from '../support/labels';
import { issueLines, PATHS } from '../support/paths';
import { any, array, bool, number, object, oneOf, record, string, SchemaError } from '../../src';
import { testLoads } from '../support/config';
import { toEnvExample, toMarkdown } from '../../src/config';

enum Level {
  Low,
  High,
  Top = 'High',
}
const s = string();
const sides = oneOf(['left', 'right']);

describe.each(PATHS)('%s', (_path, via) => {
  test.each(
    labelled([
      [record(sides, number()), { left: 1, right: 2 }, []],
      [
        record(sides, number()),
        { left: 1, rihgt: 2 },
        ['missing right: is required', 'unknown_key rihgt: is not a known key; did you mean "right"?'],
      ],
      [record(sides, number().isOptional()), {}, []],
      [record(oneOf(Level), s.isOptional()), { 0: 'a', Low: 'b' }, [expect.stringMatching(/^unknown_key Low/)]],
      [record(s.min(2), number()), { a: 1 }, [expect.stringMatching(/^too_small a: has an invalid name/)]],
      [record(number().port(), s), { 80: 'a' }, []],
      [
        record(number().port(), s),
        { 99999: 'a', '080': 'b' },
        [expect.stringMatching(/^too_big/), expect.stringMatching(/^type 080/)],
      ],
      [object(s).keys(any([oneOf([404, '*']), s.min(4)])), { 404: 'a', '*': 'b', 1234: 'c' }, []],

      [oneOf(Level), 1, []],
      [oneOf(Level), 'High', []],
      [oneOf(Level), 'Low', ['not_one_of : expected one of 0, 1, "High", received "Low"']],
    ]),
  )('a record or an enum: %s', (_row, schema, value, expected) => {
    expect(issueLines(via(schema), value)).toEqual(expected);
  });
});

test.each(
  labelled([
    [() => record(s), /^record\(\), values: expected a schema/],
    [() => record(['a'], s), /^record\(\), keys: expected a schema/],
    [() => record(bool(), s), /keys: expected a schema for strings or numbers/],
    [() => record(oneOf([null]), s), /keys: expected strings or numbers, received null/],
    [() => record(sides.refine(Boolean), s), /no refine or check/],
    [() => oneOf({}), /at least one value, received an object/],
    [() => oneOf(new Set('a')), /at least one value, received a Set/],
  ]),
)('a wrong argument: %s', (_row, build, message) => {
  expect(build).toThrow(SchemaError);
  expect(build).toThrow(message);
});

testLoads([
  [
    'a record with listed keys',
    { a: record(sides, number()) },
    {},
    { env: { APP_A_LEFT: '1' } },
    ['a.right: is required; set APP_A_RIGHT'],
  ],
  [
    'keys that are numbers',
    { a: record(number(), s) },
    { 'a.yaml': 'a: { 80: b }' },
    { env: { APP_A_443: 'c' } },
    { a: { 80: 'b', 443: 'c' } },
  ],
  ['an enum', { a: oneOf(Level) }, {}, { env: { APP_A: '1' } }, { a: 1 }],
]);

test('the documents show records, enums and uniqueBy', () => {
  const schema = object({
    a: record(sides, oneOf(Level)),
    b: array(object({ name: s })).uniqueBy('name'),
    c: record(number(), s),
  });
  expect(toEnvExample(schema, { envPrefix: 'APP' })).toContain('# one of 0, 1, "High"; required\nAPP_A_LEFT=');
  expect(toMarkdown(schema)).toMatch(/no repeated "name"[^]*each key a number/);
});
