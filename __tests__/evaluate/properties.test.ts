import fc from 'fast-check';
import { ValidationError } from '../../src';
import { RULE } from '../../src/props/arguments';
import { descendants } from '../../src/rules/parts';
import { cases, SEEDED } from '../support/arbitraries';
import { deepFreeze, PATHS, expectEqual } from '../support/paths';

function verdictOf(action) {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof ValidationError) return false;
    throw error;
  }
}

const verdicts = (schema, value) => [
  schema.accepts(value),
  schema.validateValue(value),
  schema.safeParse(value).success,
  !schema['~standard'].validate(value).issues,
  verdictOf(() => schema.validate(value)),
  verdictOf(() => schema.parse(value)),
];

beforeAll(() => jest.spyOn(console, 'warn').mockImplementation());

describe.each(PATHS)('%s', (_path, via) => {
  // The code under test is in strict mode, so a write to frozen input would throw and change a verdict.
  test('the verbs agree, and change no input', () => {
    const seen = { true: 0, false: 0 };
    fc.assert(
      fc.property(cases(), ({ schema, values }) => {
        const subject = via(schema);
        for (const value of values) {
          const before = fc.stringify(value);
          const valid = subject.accepts(value);
          const filled = subject.valueOrDefault(value);
          // The verbs that return an output also refuse one that would lose a key.
          const { issues = [] } = subject.safeParse(value);
          const parses = valid && !issues.length;
          const expected = [valid, valid, parses, parses, valid, parses];
          const mayLoseKey =
            descendants(schema[RULE]).some((rule) => rule.branches ?? rule.shorthands) ||
            issues.every(({ code }) => code === 'unknown_key');
          expectEqual(parses || mayLoseKey || !valid, true);
          seen[valid]++;
          expectEqual(verdicts(subject, value), expected);
          expectEqual(fc.stringify(value), before);
          expectEqual(verdicts(subject, deepFreeze(value)), expected);
          expectEqual(subject.valueOrDefault(value), filled);
        }
      }),
      SEEDED,
    );
    expect(Math.min(seen.true, seen.false)).toBeGreaterThan(SEEDED.numRuns / 2);
  });

  test('nothing but ValidationError escapes', () => {
    const anything = fc.anything({
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
      withObjectString: true,
    });
    fc.assert(
      fc.property(cases(), anything, ({ schema }, value) => {
        expectEqual(new Set(verdicts(via(schema), value)).size, 1);
        schema.valueOrDefault(value);
      }),
      SEEDED,
    );
  });
});

test('filling defaults twice equals filling once', () => {
  fc.assert(
    fc.property(cases(), ({ schema, values }) => {
      for (const value of values) {
        const once = schema.valueOrDefault(value);
        expectEqual(schema.valueOrDefault(once), once);
      }
    }),
    SEEDED,
  );
});

test('parseOrDefault is parse for a valid value, and warns whenever it mends one', () => {
  let mended = 0;
  fc.assert(
    fc.property(cases(), ({ schema, values }) => {
      for (const value of values) {
        const { success, data } = schema.safeParse(value);
        const warnings = [];
        let output;
        const starts = verdictOf(() => (output = schema.parseOrDefault(value, 'it', (text) => warnings.push(text))));
        if (success) expectEqual([starts, output], [true, data]);
        else if (starts) expect([++mended, warnings.length > 0]).toEqual([mended, true]);
      }
    }),
    SEEDED,
  );
  expect(mended).toBeGreaterThan(SEEDED.numRuns / 5);
});

test('params survive JSON', () => {
  fc.assert(
    fc.property(cases(), ({ schema, values }) => {
      const all = values.flatMap((value) => schema.safeParse(value).issues ?? []).map(({ params }) => params);
      expectEqual(JSON.parse(JSON.stringify(all)), all);
    }),
    SEEDED,
  );
});
