import fc from 'fast-check';
import * as main from '../../src';
import { switchAfter } from '../../src/compile/switching';
import * as node from '../../src/node';
import { cases, SEEDED } from '../support/arbitraries';
import { expectEqual } from '../support/paths';

const { any, array, number, object, string } = node;
const VERBS = ['accepts', 'validate', 'validateValue', 'parse', 'safeParse', 'parseOrDefault'];
const times = (count, make) => Array.from({ length: count }, make);
const point = () => object({ x: number(), y: number().withDefault(0) });

/** Whether the work generates any code. */
function generates(work) {
  const spy = jest.spyOn(globalThis, 'Function');
  work();
  const calls = spy.mock.calls.filter((args) => args.length > 1).length;
  spy.mockRestore();
  return calls > 0;
}

beforeEach(() => switchAfter(500));

test('the entry for Node has the names of the main one, with the same values', () => {
  expect({ ...node }).toEqual({ ...main });
});

test.each([
  ['a few calls', point, { x: 1 }, 100, false],
  ['many calls', point, { x: 1 }, 600, true],
  ['one call on a long list', () => object({ all: array(point()) }), { all: times(600, () => ({ x: 1 })) }, 1, true],
  ['a part below a refine', () => object({ at: point() }).refine(Boolean), { at: { x: 1 } }, 1100, true],
  ['a callback in each object', () => object({ x: number().refine(Boolean) }), { x: 1 }, 600, false],
])('%s', (_name, make, value, calls, switches) => {
  const { parse } = make();
  expect(generates(() => times(calls, () => parse(value)))).toBe(switches);
});

test('a verb stays the same function', () => {
  const schema = point();
  const { parse } = schema;
  times(600, () => schema.parse({ x: 1 }));
  expect(schema.parse).toBe(parse);
});

test('no callback runs more often, for a valid value or an invalid one', () => {
  const isFine = jest.fn(() => true);
  const schema = object({ name: string().refine(isFine), at: point() });
  times(2000, (_, index) => schema.safeParse({ name: 'a', at: { x: index % 2 || 'x' } }));
  expect(isFine).toHaveBeenCalledTimes(2000);
});

test('a switched branch swallows no key of another', () => {
  const small = object({ in: point() }).refine(Boolean);
  const schema = any([small, object({ in: point().extend({ z: number() }) })]);
  times(2000, () => schema.parse({ in: { x: 1 } }));
  expect(schema.parse({ in: { x: 1, z: 2 } })).toEqual({ in: { x: 1, y: 0, z: 2 } });
});

test('each verb gives the same before and after the switch', () => {
  jest.spyOn(console, 'warn').mockImplementation(() => {});
  function outcome(verb, value) {
    try {
      const result = verb(value);
      return result?.issues ?? [result, fc.stringify(result), result === value];
    } catch (error) {
      return error.message;
    }
  }
  const property = fc.property(cases(), ({ schema: part, values }) => {
    const schema = object({ part, list: array(part) });
    const verbs = [...VERBS.map((verb) => schema[verb]), schema['~standard'].validate];
    const [before, after] = [Infinity, 0].map((calls) => {
      switchAfter(calls);
      return values.flatMap((value) => verbs.map((verb) => outcome(verb, { part: value, list: [value] })));
    });
    expectEqual(after, before);
  });
  fc.assert(property, { ...SEEDED, endOnFailure: true });
});
