import Ajv from 'ajv';
import { any, array, lazy, number, object, oneOf, record, SchemaError, string } from '../../src';
import { loadConfig, toMarkdown } from '../../src/config';
import { toJSONSchema } from '../../src/json-schema';
import { testLoads } from '../support/config';
import { issueLines, PATHS, thrownBy } from '../support/paths';
import { vault } from '../support/secrets';
import { labelled } from '../support/labels';

const never = () => false;
const semver = string().refine((text) => /^\d/.test(text), { rule: 'semver', expected: 'a semantic version' });
const folder = string().refine((text) => text.startsWith('/'), { rule: 'absolute', expected: 'an absolute path' });
const saying = (message) => string().refine(never, message);

describe.each(PATHS)('%s', (_path, via) => {
  test.each(
    labelled([
      [semver, 'custom : expected a semantic version, received "x"'],
      [semver.withMessage(({ params }) => params.rule), 'custom : semver'],
      [any([semver, folder]), 'no_match : expected a semantic version or an absolute path, received "x"'],
      [any([oneOf(['auto']), semver]), 'no_match : expected "auto" or a semantic version, received "x"'],
      [any([number(), semver]), 'custom : expected a semantic version or a number, received "x"'],
      [
        any([lazy(() => string()).refine(never, { expected: 'a name' }), folder]),
        'no_match : expected a name or an absolute path, received "x"',
      ],
      [any([saying('must be a'), saying('must be b')]), 'no_match : must be a; or must be b'],
      [any([string().email('no address'), string().check(() => 'no name')]), 'no_match : no address; or no name'],
      [any([semver, saying('must be b')]), 'no_match : expected a semantic version, received "x"; or must be b'],
      [any([saying('a'), saying('b')]).withMessage('is wrong'), 'no_match : is wrong'],
      [
        any([semver, string().check((text) => `${text}!`)]).isSecret(),
        'no_match : expected a semantic version, received [hidden]; or expected a value that passes its check, received [hidden]',
      ],
      [any(() => new TypeError('is no port')), 'custom : is no port'],
      [string().refine(() => new Error('is no name')), 'custom : is no name'],
    ]),
  )('%s', (_row, schema, line) => {
    expect(issueLines(via(schema), 'x')).toEqual([line]);
  });

  test('a predicate may pass on the error that it is given', () => {
    expect(via(any((value) => value)).accepts(new Error())).toBe(true);
  });

  test.each(
    labelled([
      [string().trim(), ' a\n', 'a'],
      [string().min(1).trim(), '  ', 'too_small'],
      [string().trim().email(), ' a@b.co ', 'a@b.co'],
      [string().absentWhen(['']).trim().withDefault('d'), '  ', 'd'],
      [string().trim().withDefault(' d '), undefined, 'd'],
      [array(string().trim()).unique(), ['a', ' a'], 'format'],
    ]),
  )('trim %s', (_row, schema, value, expected) => {
    const { data, issues } = via(schema).safeParse(value);
    expect([data ?? issues[0].code, via(schema).accepts(value)]).toEqual([expected, !issues]);
  });
});

test('refineKeys takes a name too', () => {
  const schema = object({ a: number() }).refineKeys(['a'], never, { rule: 'odd', expected: 'an odd number' });
  expect(schema.safeParse({ a: 2 }).issues).toMatchObject([{ expected: 'an odd number', params: { rule: 'odd' } }]);
});

test('documents call it what it expects', () => {
  expect(toMarkdown(object({ a: semver, b: array(semver) }))).toMatch(
    /`a` \| a semantic version \|[^]*\(each a semantic version\)/,
  );
});

test("no branch's message quotes a store's value", () => {
  const schema = object({ dial: any([string().check((text) => text), saying('b')]) });
  expect(thrownBy(() => loadConfig(schema, { env: {}, ...vault({ dial: 'hunter2' }) })).message).not.toContain(
    'hunter2',
  );
});

test('valueOrDefault does not trim, and a key is never trimmed', () => {
  expect(string().trim().valueOrDefault(' a ')).toBe(' a ');
  expect(() => record(string().trim(), number())).toThrow(SchemaError);
});

test.each([
  ['a', true],
  [' a ', true],
  ['b', false],
])('JSON Schema checks the pattern of %j as far as it can', (value, isValid) => {
  expect(new Ajv().validate(toJSONSchema(string().trim().pattern(/^a$/), { target: 'draft-07' }), value)).toBe(isValid);
});

testLoads([
  ['a line end that is trimmed gets no warning', { a: string().trim() }, {}, { env: { APP_A: 'a\n' } }, { a: 'a' }],
  ['a path is trimmed first', { a: string().isPath().trim() }, {}, { env: { APP_A: ' /a ' } }, { a: '/a' }],
  [
    'blank text in a file is absent',
    { a: string().trim().absentWhen(['']) },
    { 'a.json': '{"a":"a"}', 'b.json': '{"a":" "}' },
    {},
    { a: 'a' },
  ],
]);
