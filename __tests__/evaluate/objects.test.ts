import { any, array, duration, lazy, number, object, oneOf, string, tuple } from '../../src';
import { labelled } from '../support/labels';
import { PATHS, problems } from '../support/paths';

const lines = (schema, value) => schema.safeParse(value).error?.message.split('\n  ').slice(1) ?? [];
afterEach(() => jest.restoreAllMocks());

const cors = object({ origin: string().withDefault('*'), wait: duration().withDefault('1s') })
  .withShorthand(oneOf([true]), () => ({}))
  .withShorthand(string().min(2), (origin) => ({ origin }));

describe.each(PATHS)('%s', (_path, via) => {
  test.each(
    labelled([
      [cors, 5, 'expected an object or true or a string (at least 2 characters), received 5'],
      [cors, 'a', 'expected at least 2 characters, received "a"'],
      [cors, { origin: 1 }, 'origin: expected a string, received 1'],
      [array().withShorthand(string(), JSON.parse), '5', 'expected an array, received 5'],
      [
        object(number()).keys(string().pattern(/^[a-z]+$/)),
        { a: 1, B: 2 },
        'B: has an invalid name: expected text that matches /^[a-z]+$/, received "B"',
      ],
      [object({ a: string() }).rest(number()), { a: '', b: 'x' }, 'b: expected a number, received "x"'],
      [
        string().url({ schemes: ['https', 'WSS'] }),
        'http://a',
        'expected a URL with the scheme https or wss, received "http://a"',
      ],
      [string().url({ schemes: ['https'] }, 'no'), 'https:', 'no'],
      [any([array(string()), oneOf(['ignore'])]), '*', 'expected an array of strings or "ignore", received "*"'],
      [any([tuple([string(), object()]), oneOf([null])]), ['x', 'y'], '[1]: expected an object, received "y"'],
    ]),
  )('message: %s', (_row, schema, value, line) => {
    expect(lines(via(schema), value)).toEqual([line]);
  });

  test('rest fills and converts the other keys', () => {
    const schema = object({ a: string(true) })
      .strict()
      .rest(object({ wait: duration().withDefault('1s') }));
    expect([via(schema).parse({ b: {} }), schema.valueOrDefault({ b: {} })]).toEqual([
      { b: { wait: 1000 } },
      { b: { wait: '1s' } },
    ]);
  });

  test('strict({ deep: true }) reaches every shape that has no policy of its own', () => {
    const leaf = object({});
    const tree = object({ next: lazy(() => tree).isOptional() });
    const schema = object({
      list: array(leaf),
      record: object(leaf),
      pair: tuple([any([string(), leaf])]),
      tree,
      stripped: object({ leaf }).strip(),
      open: object({}).rest(leaf),
    })
      .strict({ deep: true })
      .extend({ later: leaf });
    const x = { x: 1 };
    const value = {
      list: [x],
      record: { a: x },
      pair: [x],
      tree: { next: { next: x } },
      stripped: { ...x, leaf: x },
      open: { a: x },
      later: x,
    };
    expect(problems(via(schema), value).map(([, path]) => path)).toEqual([
      'list.0.x',
      'record.a.x',
      'pair.0.x',
      'tree.next.next.x',
      'stripped.leaf.x',
      'open.a.x',
      'later.x',
    ]);
    expect(leaf.accepts(x)).toBe(true);
  });
});

describe.each(PATHS)('keeping unknown keys: %s', (_path, via) => {
  const schema = object({ a: string(true, 'a'), b: string(true), c: string(true, 'c') }).rest(any());

  test('the given keys keep their order, and defaults follow', () => {
    expect(Object.keys(via(schema).parse({ x: 1, c: 'x', b: undefined }))).toEqual(['x', 'c', 'a']);
  });

  test('a proxy is asked for absent keys too, as itself', () => {
    const proxy = new Proxy(
      {},
      { get: (_target, key, receiver) => (key === 'b' && receiver === proxy ? 'b' : undefined) },
    );
    expect(via(schema).parse(proxy)).toEqual({ a: 'a', b: 'b', c: 'c' });
  });

  test('the output has the value that was checked, though a getter gives another each time', () => {
    let reads = 0;
    const seen = [];
    const checked = via(object({ a: any((value) => seen.push(value)) }));
    const output = checked.parse(Object.defineProperty({}, 'a', { enumerable: true, get: () => ++reads }));
    expect([output.a]).toEqual(seen);
  });
});
