import fc from 'fast-check';
import { any, array, lazy, number, object, oneOf, SchemaError, string } from '../../src';
import { toSchema as fromRows } from '../../src/compat/configval';
import { toSchema as fromRules } from '../../src/compat/dezer';
import { compile } from '../../src/compile';
import * as evaluator from '../../src/evaluate/evaluate';
import { RULE } from '../../src/props/arguments';
import { descendants } from '../../src/rules/parts';
import { cases, SEEDED } from '../support/arbitraries';
import { expectEqual } from '../support/paths';

const VERBS = ['accepts', 'validate', 'validateValue', 'parse', 'parseOrDefault', 'safeParse'];

let spies;
beforeEach(() => {
  jest.spyOn(console, 'warn').mockImplementation();
  spies = ['fits', 'evaluate'].map((name) => jest.spyOn(evaluator, name));
});

/** How often the evaluator has been started on this value since the last call. */
const evaluationsOf = (value) =>
  spies.flatMap((spy) => spy.mock.calls.splice(0)).filter(([, given]) => Object.is(given, value)).length;

afterEach(() => jest.restoreAllMocks());

function outcome(schema, verb, value) {
  try {
    const result = schema[verb](value);
    // The text shows the order of keys, and the identity shows what was copied.
    return result?.issues ?? [result, fc.stringify(result), result === value, result?.constructor];
  } catch (error) {
    return [error.name, error.message];
  }
}

/** Returns how often the compiled schema asked the evaluator. */
function compare(schema, value, compiled = compile(schema)) {
  const expected = VERBS.map((verb) => outcome(schema, verb, value));
  evaluationsOf(value);
  const actual = VERBS.map((verb) => outcome(compiled, verb, value));
  const asked = evaluationsOf(value);
  expectEqual(actual, expected);
  return asked;
}

test('both paths give the same results, and valid values need no evaluator', () => {
  const valid = { alone: 0, helped: 0 };
  fc.assert(
    fc.property(cases(), ({ schema, values }) => {
      for (const value of values) {
        const asked = compare(schema, value);
        // A warning is the evaluator's to give, or to withdraw.
        if (descendants(schema[RULE]).some((rule) => rule.oldKeys || rule.deprecated !== undefined)) continue;
        const { success, warnings } = schema.safeParse(value);
        if (warnings || descendants(schema[RULE]).some((rule) => rule.isPatch)) continue;
        if (success) valid[asked ? 'helped' : 'alone']++;
        else expect(asked).toBeGreaterThan(0);
      }
    }),
    { ...SEEDED, numRuns: 1000 },
  );
  // Only a callback that throws inside a union, or an unknown key in a default, sends a valid value to the evaluator.
  expect(valid.alone).toBeGreaterThan(SEEDED.numRuns);
  expect(valid.helped).toBeLessThan(valid.alone / 40);
});

test('both paths meet cycles and the depth limit alike', () => {
  const depth = fc.oneof(fc.integer({ min: 253, max: 259 }), fc.constant('cycle'));
  fc.assert(
    fc.property(cases(), depth, fc.boolean(), ({ schema, values }, levels, lenient) => {
      const node = object({ next: lazy(() => (lenient ? any([node, any()]) : node)).isOptional(), item: schema });
      const last = { item: values[0] };
      const value =
        levels === 'cycle'
          ? Object.assign(last, { next: last })
          : Array.from({ length: levels }).reduce((next) => ({ ...last, next }), last);
      for (const verb of ['accepts', 'safeParse']) expect(compile(node)[verb](value)).toEqual(node[verb](value));
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

test('"cannot tell" in one branch does not select the next', () => {
  const deep = object({ next: lazy(() => deep).isOptional() });
  const value = Array.from({ length: 256 }).reduce((next) => ({ next }), undefined);
  expect(compile(any([lazy(() => deep).transform(() => 'first'), any()])).parse(value)).toBe('first');
});

test.each(['"; throw 1; "', '\\', '\n\u2028', '`${1}`', '*/', '__proto__', 'value', 'n0', '\ud800', '1e3'])(
  '%j stays text',
  (text) => {
    const branch = (tag) => object({ [text]: oneOf([tag]), other: string().withDefault(text) }).strip();
    expect(compare(any([branch(text), branch(1)]), { [text]: text })).toBe(0);
  },
);

test.each([
  ['a default of -0', object({ a: number().withDefault(0), b: number().withDefault(-0) }), {}],
  [
    'keys that are related, or on their way out',
    object({ a: number().renamedFrom('old'), b: number(), c: number(true).isDeprecated() })
      .withDerivedDefault('b', ['a'], ({ a }) => a)
      .requires('a', ['b']),
    { a: 1 },
  ],
  ['many values', oneOf([...'abcdefghijk']), 'k'],
  ['a very wide schema', object({ ...Array(3000).fill(object({ a: number(true, 1) }).withDefault({})) }), {}],
  [
    'a schema that doubles at each level',
    Array.from({ length: 40 }).reduce((inner) => object({ a: inner, b: inner }, true), string()),
    { a: { b: {} } },
  ],
  ['dezer rules', fromRules([{ key: 'a', type: 'number' }]), { a: NaN }],
  [
    'configval rows',
    fromRows([
      ['a.length', 'NUMBER', ''],
      ['b', 'STRING', '', () => {}],
    ]),
    { a: 'text' },
  ],
])('compiles %s', (_name, schema, value) => {
  expect(compare(schema, value)).toBe(0);
});

test('a transform inside a defaulted section runs on each parse', () => {
  let calls = 0;
  const id = number(true, 0).transform(() => ++calls);
  const schema = compile(object({ job: object({ id }).withDefault({}) }));
  expect([schema.parse({}), schema.parse({})]).toEqual([{ job: { id: 1 } }, { job: { id: 2 } }]);
});

test('a schema may be compiled before the one that it refers to exists', () => {
  const list = compile(any([string(), lazy(() => later)]));
  const later = array(list);
  const value = [['a']];
  expect([list.parse(value), evaluationsOf(value)]).toEqual([value, 0]);
});

test('the result is a schema of the same kind, and the original stays as it was', () => {
  const schema = object({ a: number().withDefault(1) });
  const compiled = compile(schema);
  expect([compiled.shape.a, compiled.strict().accepts({ b: 1 }), array(compiled).parse([{}])]).toEqual([
    schema.shape.a,
    false,
    [{ a: 1 }],
  ]);
  const value = {};
  expect([schema.parse(value), evaluationsOf(value)]).toEqual([{ a: 1 }, 1]);
  expect(() => compile({})).toThrow(SchemaError);
});
