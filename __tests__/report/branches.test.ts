// A union of objects with no tag reports on the branch that the keys point to.
import { any, array, bool, lazy, number, object, oneOf, removed, string } from '../../src';
import { load, testLoadsOf } from '../support/config';
import { PATHS, problems, thrownBy } from '../support/paths';

const link = object({
  label: string(),
  link: string().refine((text) => !text.includes(' '), 'must have no spaces'),
  weight: number(true),
});
const group = object({
  label: string(),
  items: array(lazy(() => item)),
  collapsed: bool(true),
  open: removed('use collapsed'),
})
  .check(({ items }) => (items.length ? [] : { message: 'is empty', path: ['items'] }))
  .withHint('See the page on groups.');
const item = any([link.strict(), group.strict()]);
const FORMS = 'expected an object (with "label", "link") or an object (with "label", "items")';

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    [{ label: 'a', items: [{ label: 'b', link: true }] }, 'type', 'items[0].link: expected a string, received true'],
    [{ label: 'a', link: 'b c' }, 'custom', 'link: must have no spaces'],
    [{ label: 'a', items: [] }, 'custom', 'items: is empty'],
    [
      { label: 'a', items: [{ label: 'b', link: 'c' }], colapsed: true },
      'unknown_key',
      'colapsed: is not a known key; did you mean "collapsed"?',
    ],
    [{ label: 'a', items: [], open: true }, 'unknown_key', 'open: use collapsed'],
    [{ label: 'a', collapsed: true }, 'missing', 'items: is required'],
    [{ link: 'a' }, 'missing', 'label: is required'],
    [{ label: 'a', link: 1, collapsed: undefined }, 'type', 'link: expected a string, received 1'],
    [
      { label: 'a', lnik: 'b' },
      'no_match',
      `${FORMS}, received an object (with "label", "lnik"); did you mean "link"?`,
    ],
    [{ label: 'a', link: 'b', items: [] }, 'no_match', '"link" and "items" cannot be used together'],
  ])('%j', (value, code, line) => {
    const { error, issues } = via(item).safeParse(value);
    expect([issues.map((issue) => issue.code), error.message.split('\n')[1].trim()]).toEqual([[code], line]);
  });

  test('all required keys count for more than many declared ones', () => {
    const schema = any([object({ a: number() }), object({ b: number(), c: number(), d: number() })]);
    expect(problems(via(schema), { a: 'x', b: 1, c: 1 })).toEqual([['type', 'a']]);
  });

  test('the keys choose among the branches of one tag, and a missing tag is still the mistake', () => {
    const branch = (type, key) => object({ type: oneOf([type]), [key]: number() });
    const schema = via(any([branch('a', 'x'), branch('a', 'y'), branch('b', 'z')]));
    expect([problems(schema, { type: 'a', y: 'x' }), problems(schema, { z: 1 })]).toEqual([
      [['type', 'y']],
      [['no_match', '']],
    ]);
  });

  test("the branch's hint is given, and another branch's mark holds", () => {
    expect(via(item).safeParse({ label: 1, items: [] }).issues[0].hint).toBe('See the page on groups.');
    const schema = any([object({ a: bool(), pin: string().isSecret() }), object({ b: bool(), pin: number() })]);
    expect(via(schema).safeParse({ b: true, pin: 'hunter2' }).issues).toMatchObject([{ received: '[hidden]' }]);
  });

  // Trying both branches anew at each level would not finish.
  test('at 60 levels, a callback runs fewer than 20 times for each', () => {
    const seen = jest.fn(() => true);
    const next = lazy(() => node).isOptional();
    const node = any([object({ next, a: number() }), object({ next, b: any(seen), c: number() })]);
    const value = Array.from({ length: 60 }).reduce((inner) => ({ next: inner, b: 1, c: 1 }), { b: 1, c: 'x' });
    expect(problems(via(node), value)).toEqual([['type', `${'next.'.repeat(60)}c`]]);
    expect(seen.mock.calls.length).toBeLessThan(60 * 20);
  });
});

describe('only the report changes', () => {
  const pair = object({ a: number(true, 1), b: number(true) }).atMostOne(['a', 'b']);
  const schema = object({ first: any([link, pair.extend({ id: number() })], true) });

  test.each([
    [{ label: 'a', link: 'b', weight: 'x' }, 'first.weight: expected a number, received "x"; first is left out'],
    [{ id: 1, a: 1, b: 1 }, 'first: takes at most one of a, b, but has a, b; it is left out'],
  ])('the whole union falls back for %j', (first, warning) => {
    const warnings = [];
    expect(schema.parseOrDefault({ first }, 'it', (text) => warnings.push(text))).toEqual({});
    expect(warnings).toEqual([`In it: ${warning}`]);
  });

  test('allowMissing lets no guessed branch pass', () => {
    const { lines } = load(schema, { 'a.yaml': 'first: { link: a }' }, { allowMissing: true });
    expect(lines[1]).toBe('first.label: is required (missing at a.yaml:1)');
  });

  test('a report still stops after 100 problems', () => {
    const { issues } = thrownBy(() => item.parse({ label: 'a', items: Array(150).fill({ label: 'a', link: 1 }) }));
    expect([issues.length, issues.at(-1).code]).toEqual([101, 'limit']);
  });
});

testLoadsOf(object({ sidebar: array(item) }), [
  [
    'a file names the line, and is read as that branch',
    {
      'a.yaml':
        'sidebar:\n  - label: 1.10\n    collapsed: "yes"\n    items:\n      - label: b\n        link: c\n        weight: heavy',
    },
    {},
    ['sidebar[0].items[0].weight: expected a number, received "heavy" (from a.yaml:7)', '  See the page on groups.'],
  ],
]);
