import fc from 'fast-check';
import Props from '../../src';

const FIELDS = [
  [Props.string(), 'a', 1],
  [Props.string().min(2).max(3), 'ab', 'abcd'],
  [Props.number(), 1, NaN],
  [Props.number().min(1).max(5), 5, 6],
  [Props.number().port(), 80, 0.5],
  [Props.bool(), false, 'no'],
  [Props.oneOf(['on', 'off']), 'on', 'of'],
  [Props.oneOf(['on', 'off']), 'off', 1],
  [Props.string().email(), 'a@b.co', 'a'],
  [Props.number().isOptional(), 1, null],
  [Props.array(Props.number()), [1], ['1']],
] as const;

const fieldsAndOrder = fc
  .array(fc.record({ field: fc.constantFrom(...FIELDS), rank: fc.nat(50) }), {
    minLength: 1,
    maxLength: 40,
    size: 'max',
  })
  .map((all) => all.map((one, index) => ({ ...one, key: `key${index}` })));

const issuesOf = (schema, value) => {
  try {
    schema.validate(value);
    return [];
  } catch (error) {
    return error.issues.map(({ path, code }) => [path[0], code]);
  }
};

test('the order of keys, and unknown ones among them, change no verdict and no report', () => {
  fc.assert(
    fc.property(fieldsAndOrder, fc.nat(), fc.constantFrom('none', 'wrong', 'missing'), (all, pick, fault) => {
      const schema = Props.object(Object.fromEntries(all.map(({ key, field }) => [key, field[0]])));
      const given = [...all, { key: 'unknown', field: FIELDS[0], rank: pick % 50 }].sort((a, b) => a.rank - b.rank);
      const value = Object.fromEntries(given.map(({ key, field }) => [key, field[1]])) as Record<string, unknown>;
      const { key, field } = all[pick % all.length];
      if (fault === 'wrong') value[key] = field[2];
      if (fault === 'missing') delete value[key];
      const isValid = fault === 'none' || (fault === 'missing' && field[0].accepts(undefined));

      expect(schema.accepts(value)).toBe(isValid);
      expect(issuesOf(schema, value).map(([at]) => at)).toEqual(isValid ? [] : [key]);
    }),
    { seed: 21, numRuns: 400 },
  );
});

describe('a verdict sees what a read by key sees', () => {
  const schema = Props.object({ a: Props.number(), b: Props.number(), c: Props.number().isOptional() });
  const hidden = (key, value) => Object.defineProperty({ a: 1, b: 2 }, key, { value, enumerable: false });

  test.each([
    ['a required key that is not enumerable', hidden('b', 2), true],
    ['a wrong required key that is not enumerable', hidden('b', 'x'), false],
    ['a wrong optional key that is not enumerable', hidden('c', 'x'), false],
    ['an inherited key', Object.assign(Object.create({ a: 1 }), { b: 2 }), true],
    ['a key that is both own and inherited', Object.assign(Object.create({ a: 1 }), { a: 1 }), false],
  ])('%s', (_name, value, isValid) => expect(schema.accepts(value)).toBe(isValid));

  test('a built-in name counts only as an own key', () => {
    expect(Props.object({ valueOf: Props.number() }).accepts(Object.create({ valueOf: 1 }))).toBe(false);
  });

  test('a getter that throws is met in the order of the schema', () => {
    const value = {
      get b() {
        throw new Error('no');
      },
      a: 'x',
    };
    expect(issuesOf(schema, value)).toEqual([
      ['a', 'type'],
      [undefined, 'type'],
    ]);
  });
});
