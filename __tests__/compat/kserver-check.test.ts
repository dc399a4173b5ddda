import fc from 'fast-check';
import { SchemaError } from '../../src';
import check, { toSchema } from '../../src/compat/kserver-check';
import { SEEDED } from '../support/arbitraries';
import { labelled } from '../support/labels';
import { deepFreeze, problems } from '../support/paths';

const SYMBOL = Symbol('s');
const even = (value) => value % 2 === 0;
const nested = (value, options) => check({ '*n': 0 }, value, options);

test.each(
  labelled([
    [
      { '*a': '', b: 0, c: true, d: null, e: () => {} },
      { a: '', d: null, e: even },
      undefined,
      { a: '', d: null, e: even },
    ],
    [{ a: 0, b: '' }, { a: '1.5', b: 2 }, undefined, { a: 1.5, b: '2' }],
    [{ a: { '*b': 0 } }, { z: 1 }, undefined, { z: 1 }],
    [[{ a: { b: 0 } }], [{ a: { b: 1, z: 1 }, z: 1 }], { filter: true }, [{ a: { b: 1 } }]],
    [{ '*a': 0 }, { '*a': '1' }, { requirePrefix: '!!' }, { '*a': 1 }],
    [{ a: nested, b: even }, { a: { n: '1', z: 1 } }, { filter: true }, { a: { n: 1 } }],
    [{ a: (value) => ({ valid: !!value }) }, { a: 1 }, undefined, { a: 1 }],
    [Array.from({ length: 40 }).reduce((part) => ({ a: part, b: part }), 0), { a: {} }, undefined, { a: {} }],
    [[], [1, 'a'], undefined, [1, 'a']],
    [{ [SYMBOL]: 0, constructor: 0 }, { [SYMBOL]: '1' }, undefined, { [SYMBOL]: 1 }],
  ]),
)('valid: %s', (_row, template, data, options, expected) => {
  expect(check(template, deepFreeze(data), options)).toEqual({ valid: true, data: expected });
});

test.each(
  labelled([
    [
      { '*title': '', rooms: [{ size: 0 }] },
      { rooms: [{ size: '12px' }, { size: '' }] },
      undefined,
      { title: 1, 'rooms.0.size': 2, 'rooms.1.size': 2 },
    ],
    [{ a: 0, b: '', c: true }, { a: '1', b: 1, c: 'true' }, { strict: true }, { a: 2, b: 2, c: 2 }],
    [
      { a: '', b: {}, c: [], d: () => {} },
      { a: null, b: null, c: null, d: null },
      undefined,
      { a: 5, b: 5, c: 5, d: 5 },
    ],
    [{ '!!a': null }, {}, { requirePrefix: '!!' }, { a: 1 }],
    [{ a: null }, {}, { requirePrefix: '' }, { a: 1 }],
    [[0, { min: 2, max: 3 }], ['x'], undefined, { '': 3, 0: 2 }],
    [[0, { max: 1 }], [1, 2], undefined, { '': 3 }],
    [{}, [], undefined, { '': 2 }],
    [{}, undefined, undefined, { '': 1 }],
    [{ a: even, b: nested, c: nested }, { a: 1, b: {}, c: null }, undefined, { a: 4, 'b.n': 1, c: 5 }],
    [{ '*__proto__': 0, '*a.b': 0 }, {}, undefined, JSON.parse('{"__proto__":1,"a.b":1}')],
  ]),
)('invalid: %s', (_row, template, data, options, error) => {
  expect(check(template, deepFreeze(data), options)).toEqual({ valid: false, error });
});

test('errors are never capped', () => {
  expect(Object.keys(check([true], Array(500).fill(0)).error)).toHaveLength(500);
});

test('a custom check runs once, for a value that is there, with the options', () => {
  const calls = [];
  const custom = (value, options) => calls.push([value, options]) > 9;
  check({ a: custom, b: custom }, { a: null }, { strict: true, own: 1 });
  expect(calls).toEqual([[null, { requirePrefix: '*', filter: false, strict: true, own: 1 }]]);
});

test('a throw reaches the caller of check, and is an issue in toSchema', () => {
  const template = { a: (value) => value.b.c };
  expect(() => check(template, { a: 1 })).toThrow('Cannot read');
  expect(problems(toSchema(template), { a: 1 })).toEqual([['custom', 'a']]);
  expect(() => check(async (value) => value, 1)).toThrow(SchemaError);
});

const cyclic = { a: [] };
cyclic.a.push(cyclic);
test.each(
  labelled([
    [cyclic, undefined, 'template at a[0]: the template contains itself'],
    [Array.from({ length: 1e4 }).reduce((a) => ({ a }), 0), undefined, 'is nested more than 256 levels deep'],
    [{ a: { b: undefined } }, undefined, 'template at a.b: expected a string, number'],
    [{ a: new Date() }, undefined, 'template at a: expected a string, number'],
    [{ a: 0, '*a': 0 }, undefined, 'template: expected each key once'],
    [[0, 0], undefined, 'expected { min, max } after the item'],
    [[0, {}, 0], undefined, 'expected [], [item] or [item, { min, max }]'],
    [[0, { mix: 1 }], undefined, 'expected only the bounds min and max, received "mix"'],
    [[0, { min: 2, max: 1 }], undefined, 'template, max: expected a number from 2 up'],
    [{}, { strict: 'no' }, 'options, strict: expected a boolean'],
  ]),
)('malformed: %s', (_row, template, options, message) => {
  expect(() => check(template, {}, options)).toThrow(message);
  expect(() => toSchema(template, options)).toThrow(SchemaError);
});

test('toSchema gives the same verdict and data', () => {
  const tree = (leaf, keys, list) =>
    fc.letrec((tie) => ({
      node: fc.oneof(
        { maxDepth: 2 },
        leaf,
        list(tie('node')),
        fc.array(fc.tuple(fc.constantFrom(...keys), tie('node')), { maxLength: 3 }).map(Object.fromEntries),
      ),
    })).node;
  const template = tree(
    fc.constantFrom(
      '',
      0,
      true,
      null,
      () => {},
      nested,
      (value) => !value,
    ),
    ['*a', 'n', '__proto__'],
    (item) => fc.tuple(item, fc.constantFrom({}, { min: 1, max: 1 })),
  );
  const data = tree(fc.constantFrom('', '1', 'a', 0, true, null, undefined, even), ['a', 'n', '__proto__'], (item) =>
    fc.array(item, { maxLength: 2 }),
  );
  const verdicts = new Set();
  fc.assert(
    fc.property(template, data, fc.record({ filter: fc.boolean(), strict: fc.boolean() }), (rules, value, options) => {
      const { valid, data: expected } = check(rules, value, options);
      const result = toSchema(rules, options).safeParse(value);
      verdicts.add(valid);
      expect([result.success, result.data]).toEqual([valid, expected]);
    }),
    SEEDED,
  );
  expect(verdicts.size).toBe(2);
});
