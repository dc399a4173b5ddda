import fc from 'fast-check';
import { object } from '../../src';
import { loadConfig } from '../../src/config';
import { isPlainData } from '../../src/helpers/values';
import { RULE } from '../../src/props/arguments';
import { descendants, isSection, ruleUnder } from '../../src/rules/parts';
import { tryResolveLazy } from '../../src/rules/resolve';
import { cases, SEEDED } from '../support/arbitraries';
import { expectEqual, PATHS } from '../support/paths';

const RULES = [
  (schema) => schema,
  (schema, [one, other]) => schema.requires(one, [other]),
  (schema, keys) => schema.atMostOne(keys),
  (schema, keys) => schema.atLeastOne(keys).withMessage('needs one').isSecret(),
  (schema, [one, other]) => schema.withDerivedDefault(other, [one], (it) => it[one]),
  (schema, [one]) => schema.refine((it) => typeof it[one] !== 'string').withDefault({}),
  (schema, [one]) => schema.check((it) => (it[one] ? undefined : 'is empty')).isOptional(),
];

/** An object with these two keys and a rule about them, and values for it. */
const objectsWith = (keys) =>
  fc.tuple(cases(), cases(), fc.constantFrom(...RULES)).map(([one, other, withRule]) => ({
    schema: withRule(object({ [keys[0]]: one.schema, [keys[1]]: other.schema.isOptional() }), keys),
    values: one.values.map((value, index) => ({
      [keys[0]]: value,
      ...(index % 2 && { [keys[1]]: other.values[index] }),
    })),
  }));

/** What only the loader does: it reads text, `null` and paths, refuses some values, and merges into any default. */
const isLoadersOwn = (rule) =>
  rule.isPath || rule.kind === 'duration' || rule.foreign || (rule.default && !rule.default.isImplied && !isFlat(rule));
const isFlat = (rule) => typeof rule.default.value !== 'object' && !rule.default.factory && !rule.shorthands;

const isDeclared = (rule, value) =>
  !isSection(tryResolveLazy(rule)) ||
  !isPlainData(value) ||
  Object.keys(value).every(
    (key) => ruleUnder(tryResolveLazy(rule), key) && isDeclared(ruleUnder(tryResolveLazy(rule), key), value[key]),
  );

function loaded(schema, values) {
  const files = values.map((value, index) => ({ name: `file${index}`, value }));
  try {
    return loadConfig(schema, { env: {}, files, onWarning() {} });
  } catch {
    return undefined;
  }
}

/** A value with only the first key of each object. */
const thinned = (value) =>
  isPlainData(value)
    ? Object.fromEntries(
        Object.entries(value)
          .slice(0, 1)
          .map(([key, part]) => [key, thinned(part)]),
      )
    : value;

describe.each(PATHS)('%s', (_path, via) => {
  test('two objects that share no key accept together what each accepts', () => {
    const seen = { true: 0, false: 0 };
    const property = fc.property(objectsWith(['a', 'b']), objectsWith(['c', 'd']), (first, second) => {
      const both = via(first.schema.extend(second.schema));
      for (const value of first.values.flatMap((one) => second.values.map((other) => ({ ...one, ...other })))) {
        const isAccepted = first.schema.accepts(value) && second.schema.accepts(value);
        seen[isAccepted]++;
        expectEqual(both.accepts(value), isAccepted);
      }
    });
    fc.assert(property, { ...SEEDED, numRuns: 200, endOnFailure: true });
    expect(Math.min(seen.true, seen.false)).toBeGreaterThan(100);
  });

  test('a preset gives what the loader gives for it as the lower file', () => {
    let compared = 0;
    const property = fc.property(cases({ json: true }), ({ schema: part, values }) => {
      const schema = object({ part });
      const rules = descendants(schema[RULE]);
      // The loader adds up the keys of two branches if a third may strip them.
      const mayStripBranch =
        rules.some(({ branches }) => branches) && rules.some(({ unknownKeys }) => unknownKeys === 'strip');
      if (rules.some(isLoadersOwn) || mayStripBranch) return;
      const valid = values
        .map((value) => JSON.stringify({ part: value }))
        .flatMap((json) => (/null|""/.test(json) ? [] : JSON.parse(json)))
        .filter((value) => schema.safeParse(value).success && !schema.safeParse(value).warnings);
      for (const preset of valid.filter((value) => isDeclared(schema[RULE], value))) {
        for (const user of [{}, ...valid, ...valid.map(thinned)]) {
          const expected = loaded(schema, [preset, user]);
          const { data, issues } = via(schema.withPreset(preset)).safeParse(user);
          // The loader makes a required section that no file has.
          if (!expected || (issues && !schema.accepts(user) && JSON.stringify(expected).includes('{}'))) continue;
          compared++;
          expectEqual(data, expected);
        }
      }
    });
    fc.assert(property, { ...SEEDED, endOnFailure: true });
    expect(compared).toBeGreaterThan(SEEDED.numRuns);
  });
});
