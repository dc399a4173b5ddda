import { any, array, lazy, number, object } from '../../src';
import { PATHS } from '../support/paths';
const warningsOf = (schema, value) =>
  schema.safeParse(value).warnings?.map(({ path, message }) => `${path.join('.')}: ${message}`);
afterEach(() => jest.restoreAllMocks());

describe.each(PATHS)('%s', (_path, via) => {
  // With time that doubles at each level, these would not finish.
  const nest = (wrap, last) => Array.from({ length: 60 }).reduce(wrap, last);

  test('a deep value of a recursive union with no tag gets its result', () => {
    const next = lazy(() => node).isOptional();
    const node = any([
      object({ next, a: number() }),
      object({ next, old: number(true).isDeprecated(), b: number().withDefault(1) }),
    ]);
    const value = (last) => nest((inner) => ({ next: inner }), last);
    expect([
      via(node).accepts(value({})),
      via(node).accepts(value({ b: 'x' })),
      via(node).safeParse(value({ b: 'x' })).success,
    ]).toEqual([true, false, false]);
    expect([via(node).parse(value({})).next.b, node.valueOrDefault(value({})).next.b]).toEqual([1, 1]);
    expect(warningsOf(via(node), value({ old: 1 }))).toEqual([`${'next.'.repeat(60)}old: is deprecated`]);
  });

  test('a value that holds one part twice at each level gets its result', () => {
    const leaf = object({ n: number().withDefault(1) });
    const tree = leaf.extend({ left: lazy(() => tree).isOptional(), right: lazy(() => tree).isOptional() });
    const tall = nest((inner) => leaf.extend({ left: inner, right: inner }), leaf);
    const value = (last) => nest((inner) => ({ left: inner, right: inner }), last);
    for (const schema of [tree, tall]) {
      const results = [
        via(schema).accepts(value({})),
        via(schema).parse(value({})).right.left.n,
        schema.valueOrDefault(value({})).right.n,
      ];
      expect([...results, via(schema).safeParse(value({ n: 'x' })).issues.length]).toEqual([true, 1, 1, 101]);
    }
  });

  test('a small value that is shared still gets its own defaults at each place', () => {
    let count = 0;
    const output = via(array(lazy(() => object({ id: number().withDefaultFrom(() => count++) })))).parse(
      Array(500).fill({}),
    );
    expect(new Set(output.map(({ id }) => id)).size).toBe(500);
  });
});

test('two sections that share an object which refers to its parent each get their own defaults', () => {
  const section = (n) => object({ n: number().withDefault(n), parent: object({}) });
  const value = {};
  value.a = value.b = { parent: value };
  const { a, b } = object({ a: section(1), b: section(2) }).valueOrDefault(value);
  expect([a.n, b.n]).toEqual([1, 2]);
});

describe.each(PATHS)('%s', (_path, via) => {
  test('a verdict that was remembered does not stand in for an output', () => {
    const tree = lazy(() => object({ size: number(true, 1), next: tree.isOptional() }));
    const value = Array.from({ length: 100 }).reduce((next) => ({ next }), {});
    const schema = object({ first: tree, second: object({ tree }).refine((it) => it.tree.size === 1) });
    expect(via(schema).accepts({ first: value, second: { tree: value } })).toBe(true);
  });
});

test.each(PATHS)('a value that passed near the root is too deep further down: %s', (_path, via) => {
  const node = object({ a: lazy(() => node).isOptional(), b: lazy(() => node).isOptional() });
  const chain = (length, last, key) => Array.from({ length }).reduce((inner) => ({ [key]: inner }), last);
  const shared = chain(200, {}, 'a');
  expect(via(node).accepts({ a: shared, b: chain(100, { a: shared }, 'b') })).toBe(false);
});
