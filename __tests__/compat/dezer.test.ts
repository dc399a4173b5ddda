import fc from 'fast-check';
import { object, SchemaError } from '../../src';
import { toSchema, vet } from '../../src/compat/dezer';
import { SEEDED } from '../support/arbitraries';
import { labelled } from '../support/labels';
import { deepFreeze, problems } from '../support/paths';

const SYMBOL = Symbol('s');
const a = (more) => ({ key: 'a', type: 'string', ...more });

test.each(
  labelled([
    [{ a: '' }, [a()], []],
    [{}, [a()], [['missing_key', 'a']]],
    [{}, [a({ optional: true })], []],
    [{ a: undefined }, [a({ optional: true })], [['type_mismatch', 'a']]],
    [{ a: undefined }, [a({ type: ['string', 'undefined'] })], []],
    [{}, [a({ type: 'undefined' })], [['missing_key', 'a']]],
    [
      { a: null, b: [], c: NaN },
      [a({ type: 'object' }), { key: 'b', type: 'object' }, { key: 'c', type: 'number' }],
      [],
    ],
    [{ a: '' }, [a({ additional: () => 0 })], [['user_rejected', 'a']]],
    [
      { a: 1 },
      [a(), a({ type: 'number', additional: () => false })],
      [
        ['type_mismatch', 'a'],
        ['user_rejected', 'a'],
      ],
    ],
    [
      { z: undefined, [SYMBOL]: 1 },
      [a()],
      [
        ['missing_key', 'a'],
        ['invalid_key', 'z'],
        ['invalid_key', SYMBOL],
      ],
    ],
    [{ [SYMBOL]: '', 'a.b': '' }, [a({ key: SYMBOL }), a({ key: 'a.b' })], []],
    [
      {},
      [
        { key: 'constructor', type: 'function' },
        { key: '__proto__', type: 'object' },
      ],
      [
        ['missing_key', 'constructor'],
        ['missing_key', '__proto__'],
      ],
    ],
    [JSON.parse('{"__proto__":1}'), [], [['invalid_key', '__proto__']]],
    [Object.create({ a: '', inherited: 1 }), [a()], []],
  ]),
)('vet: %s', (_row, value, rules, expected) => {
  expect(vet(deepFreeze(value), rules)).toEqual(expected.map(([errorType, faultyKey]) => ({ errorType, faultyKey })));
});

test('unknown keys may be ignored, and are never capped', () => {
  const value = { ...Array(500).fill(0) };
  expect([vet(value, []).length, vet(value, [], 1).length]).toEqual([500, 0]);
});

test('callbacks run once, rule by rule', () => {
  const calls = [];
  const log =
    (name) =>
    (...args) =>
      calls.push([name, ...args]);
  const hooks = { additional: log('additional'), onPass: log('onPass'), onError: log('onError') };
  const rules = [
    { key: 'x', type: 'string' },
    a({ type: ['string'] }),
    { key: 'b', type: 'string' },
    { key: 'c', type: 'string', optional: true },
  ];
  vet(
    { a: 'v', b: 1 },
    rules.map((rule) => ({ ...rule, ...hooks })),
  );
  expect(calls).toEqual([
    ['onError', 'x', undefined, 'missing_key'],
    ['additional', 'a', 'v', ['string']],
    ['onPass', 'a', 'v', ['string']],
    ['onError', 'b', 1, 'type_mismatch'],
  ]);
});

test('a throw reaches the caller of vet, and is an issue in toSchema', () => {
  const boom = jest.fn(() => {
    throw new Error('boom');
  });
  for (const name of ['additional', 'onPass']) expect(() => vet({ a: '' }, [a({ [name]: boom })])).toThrow('boom');
  expect(() => vet({}, [a({ onError: boom })])).toThrow('boom');
  expect(problems(object({ old: toSchema([a({ additional: boom })]) }), { old: { a: '' } })).toEqual([
    ['custom', 'old.a'],
  ]);
  boom.mockClear();
  for (const value of [{ a: '' }, {}]) toSchema([a({ onPass: boom, onError: boom })]).accepts(value);
  expect(boom).not.toHaveBeenCalled();
});

test.each([null, undefined, 'text', 1, []])('%j is no object', (value) => {
  expect(() => vet(value, [])).toThrow('vet(): expected an object');
});

test.each(
  labelled([
    [{}, 'rules: expected an array'],
    [[a(), null], 'rule 1: expected an object, received null'],
    [[{ type: 'string' }], 'rule 0, key: expected a string or a symbol'],
    [[a({ type: 'constructor' })], 'rule 0 ("a"), type: expected one of string, number'],
    [[a({ type: [] })], 'rule 0 ("a"), type: expected at least one type'],
    [[a({ optional: 'no' })], 'rule 0 ("a"), optional: expected a boolean'],
    [[a({ onPass: 1 })], 'rule 0 ("a"), onPass: expected a function'],
  ]),
)('malformed rules: %s', (_row, rules, message) => {
  expect(() => vet({}, rules)).toThrow(message);
  expect(() => toSchema(rules)).toThrow(SchemaError);
});

test('toSchema gives the same verdict, where no undefined is involved', () => {
  const key = fc.constantFrom('a', 'a.b', '__proto__', 'constructor', SYMBOL);
  const type = fc.constantFrom('string', 'number', 'boolean', 'bigint', 'symbol', 'function', 'object');
  const rule = fc.record({
    key,
    type: fc.oneof(type, fc.array(type, { minLength: 1, maxLength: 7 })),
    optional: fc.boolean(),
    additional: fc.constantFrom(undefined, (_key, value) => value),
  });
  const value = fc.constantFrom('', 'a', 0, NaN, 1, true, 1n, SYMBOL, Math.max, null, [], {}, new Date(0));
  const verdicts = new Set();
  fc.assert(
    fc.property(
      fc.array(rule, { maxLength: 3 }),
      fc.array(fc.tuple(key, value), { maxLength: 4 }),
      fc.boolean(),
      (rules, entries, ignore) => {
        const input = Object.fromEntries(entries);
        verdicts.add(!vet(input, rules, ignore).length);
        expect(toSchema(rules, ignore).accepts(input)).toBe(!vet(input, rules, ignore).length);
      },
    ),
    SEEDED,
  );
  expect(verdicts.size).toBe(2);
});

test('in toSchema, undefined is absent', () => {
  expect(toSchema([a({ optional: true })]).accepts({ a: undefined, b: undefined })).toBe(true);
  expect([{}, { a: undefined }, { a: 1 }].map((value) => toSchema([a({ type: 'undefined' })]).accepts(value))).toEqual([
    true,
    true,
    false,
  ]);
});
