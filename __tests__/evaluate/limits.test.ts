import { any, array, date, duration, lazy, number, object, oneOf, string } from '../../src';
import { labelled } from '../support/labels';
import { PATHS, problems } from '../support/paths';

const node = lazy(() => object({ n: number().withDefault(1), left: node.isOptional(), right: node.isOptional() }));
const json = lazy(() => any([string(), array(json), object(json), object({ left: json })]));
const chain = (levels) => Array.from({ length: levels - 1 }).reduce((left) => ({ left }), {});
const codes = (schema, value) => problems(schema, value).map(([code]) => code);
function cycle() {
  const value = {};
  return Object.assign(value, { left: value, right: value });
}

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    [100, 100, 'type'],
    [101, 101, 'limit'],
    [1e6, 101, 'limit'],
  ])('%i wrong items give %i issues', (length, total, last) => {
    const found = codes(via(array(string())), Array(length).fill(0));
    expect([found.length, found.pop(), found.includes('limit')]).toEqual([total, last, false]);
  });

  test.each([
    ['256 levels', chain(256), []],
    ['257 levels', chain(257), ['limit']],
    ['100,000 levels', chain(1e5), ['limit']],
    ['a cycle', cycle(), ['limit']],
  ])('%s', (_name, value, expected) => {
    for (const schema of [node, json, any([json, any()])]) {
      expect([codes(via(schema), value), via(schema).accepts(value)]).toEqual([expected, !expected.length]);
    }
  });

  test('the report of deep data is short', () => {
    expect(via(node).safeParse(cycle()).error.message).toBe(
      'Invalid value: 1 problem\n  left.left.left.left.left.left.left.left…: is nested more than 256 levels deep, or contains itself',
    );
  });

  test('a schema that never reaches a value ends', () => {
    const self = lazy(() => any([self, string()]));
    const endless = object({ next: lazy(() => endless).withDefault({}) });
    expect([codes(via(self), 'a'), codes(via(endless), {})]).toEqual([['limit'], ['limit']]);
    expect(endless.valueOrDefault()).toEqual({ next: {} });
  });

  test('a tagged union looks at each value once', () => {
    const seen = jest.fn(() => true);
    const branch = (type) => object({ seen: any(seen), next: lazy(() => tagged).isOptional(), type: oneOf([type]) });
    const tagged = any([string(), branch('a'), branch('b')]);
    const value = Array.from({ length: 50 }).reduce((next) => ({ type: 'b', seen: 1, next }), undefined);
    expect([via(tagged).accepts(value), seen.mock.calls.length]).toEqual([true, 50]);
  });

  // bench/growth.js measures how the time grows with the length.
  test('a very long text gets one issue, and a very long list is accepted', () => {
    const schemas = [
      ...['email', 'url', 'uuid', 'hostname', 'ip'].map((format) => string()[format]()),
      duration(),
      number().coerce(),
      date().coerce(),
      oneOf(['a']),
    ];
    for (const unit of ['1', 'a', 'a.', '1s', '//:', '//', ' ', '1.', 'password']) {
      for (const schema of schemas) expect(codes(via(schema), `${unit.repeat(3e5)} !`)).toHaveLength(1);
    }
    expect(via(array().unique()).accepts(Array.from({ length: 2e5 }, (_, id) => (id % 2 ? id : { id })))).toBe(true);
    const letters = Array.from({ length: 2e6 }, (_, index) => String.fromCharCode(0x4e00 + (index % 2e4)));
    expect(via(string().url()).accepts(`http://${letters.join('')}`)).toBe(true);
    expect(via(array().unique()).accepts([chain(1e5), cycle()])).toBe(true);
  });

  test.each(labelled([object(), object({ ['__proto__']: object({ polluted: any() }) })]))(
    '__proto__ is data: %s',
    (_row, schema) => {
      const input = JSON.parse('{"__proto__":{"polluted":true}}');
      for (const output of [
        via(schema).parse(input),
        schema.valueOrDefault(input),
        via(schema.withDefault(input)).parse(),
      ]) {
        expect([Object.getPrototypeOf(output) === Object.prototype, JSON.stringify(output)]).toEqual([
          true,
          JSON.stringify(input),
        ]);
      }
    },
  );

  test('a value that refuses to be read is an issue', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const getter = {
      get a() {
        throw new Error('secret');
      },
    };
    const schema = via(object({ x: object({ a: number() }), y: string() }));
    for (const x of [proxy, getter]) {
      expect(schema.safeParse({ x }).error.message).toBe(
        'Invalid options: 2 problems\n  x: could not be read\n  y: is required',
      );
      expect(schema.valueOrDefault({ x }).x === x).toBe(true);
    }
  });
});

test('valueOrDefault stops at the depth limit and leaves the rest', () => {
  let level = node.valueOrDefault(chain(1e5));
  let filled = 0;
  for (; level.n; level = level.left) filled++;
  expect([filled, 'left' in level]).toEqual([256, true]);
});

test('valueOrDefault ends on shared parts of a union that go past the depth limit', () => {
  const tree = lazy(() => any([number(), object({ left: tree, right: tree, n: number().withDefault(1) })]));
  let value = 1;
  for (let depth = 0; depth < 300; depth++) value = { left: value, right: value };
  expect(tree.valueOrDefault(value).left.right.n).toBe(1);
});

test('valueOrDefault stops at a value on its path, and fills a shared one at each place', () => {
  const value = cycle();
  const result = node.valueOrDefault(value);
  expect([result.n, result.left === value, value.n]).toEqual([1, true, undefined]);
  const shared = {};
  expect(node.valueOrDefault({ left: shared, right: shared })).toEqual({ n: 1, left: { n: 1 }, right: { n: 1 } });
});

test('valueOrDefault ends on data in which everything refers to everything', () => {
  const peer = lazy(() => object({ n: number().withDefault(1), peers: array(peer) }));
  const all = Array.from({ length: 40 }, () => ({}));
  for (const one of all) one.peers = [...all];
  expect(peer.valueOrDefault(all[0]).peers[39].n).toBe(1);
});
