import fc from 'fast-check';
import { object } from '../../src';
import { isPlainData } from '../../src/helpers/values';
import { RULE } from '../../src/props/arguments';
import { descendants, isSection } from '../../src/rules/parts';
import { peek } from '../../src/rules/resolve';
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

/** Whether a preset names only declared keys, and meets no default of a section and no rule that counts given keys. */
function isComparable(given, preset) {
  const rule = peek(given);
  if (!isSection(rule) || !isPlainData(preset)) return true;
  return (
    !rule.default &&
    Reflect.ownKeys(preset).every((key) => rule.shape.has(key) && isComparable(rule.shape.get(key), preset[key]))
  );
}

const countsGivenKeys = ({ keyRules = [] }) => keyRules.some(({ name }) => name === 'atMostOne');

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

  test('a preset gives what parse makes of it', () => {
    let compared = 0;
    const property = fc.property(cases(), ({ schema: part, values }) => {
      const schema = object({ part });
      for (const preset of values.map((value) => ({ part: value }))) {
        const { success, data } = schema.safeParse(preset);
        if (!success || !isComparable(schema[RULE], preset) || descendants(schema[RULE]).some(countsGivenKeys)) {
          continue;
        }
        compared++;
        expectEqual(via(schema.withPreset(preset)).safeParse({}).data, data);
      }
    });
    fc.assert(property, { ...SEEDED, endOnFailure: true });
    expect(compared).toBeGreaterThan(SEEDED.numRuns);
  });
});
