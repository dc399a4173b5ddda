// Making a callback asynchronous changes nothing but when the result arrives.
import fc from 'fast-check';
import { array, object } from '../../src';
import { copyData } from '../../src/helpers/copy';
import { isPlainData } from '../../src/helpers/values';
import { RULE } from '../../src/props/arguments';
import { descendants, hasTransform } from '../../src/rules/parts';
import { cases, interceptor, SEEDED } from '../support/arbitraries';
import { expectEqual, PATHS } from '../support/paths';

/** All that a caller can see of a result, the error's text and cause included. */
const visiblePartsOf = ({ success, data, issues, warnings, error }) => ({
  success,
  data,
  issues,
  warnings,
  message: error?.message,
  cause: String(error?.cause),
});

/** A rejection is no verdict, so a callback that throws does so at once. */
async function afterTurns(turns, answer) {
  for (let turn = 0; turn < turns; turn++) await undefined;
  return answer;
}

/** Runs `verb`, and counts the calls of each callback. Each call waits for the next of `delays`, or not at all for 0. */
async function watch(verb, delays) {
  const calls = new Map();
  let count = 0;
  let awaited = 0;
  interceptor.call = (callback, value) => {
    calls.set(callback, (calls.get(callback) ?? 0) + 1);
    const delay = delays[count++ % delays.length];
    if (delay) interceptor.isWaiting = ++awaited;
    return delay ? afterTurns(delay, callback(value)) : callback(value);
  };
  try {
    return { result: visiblePartsOf(await verb()), calls, awaited };
  } finally {
    interceptor.call = interceptor.isWaiting = undefined;
  }
}

/** Takes every key and item out of plain data. */
function empty(value) {
  if (!isPlainData(value) && !Array.isArray(value)) return;
  const parts = Object.values(value);
  for (const key of Object.keys(value)) delete value[key];
  if (Array.isArray(value)) value.length = 0;
  parts.forEach(empty);
}

const delays = fc.array(fc.nat(9), { minLength: 1, maxLength: 7 });

const SURROUNDINGS = [
  ['alone', (schema) => schema, (values) => values[0]],
  ['in a list', (schema) => array(schema), (values) => values],
  ['under a secret name', (schema) => object({ password: schema, a: schema }), ([password, a]) => ({ password, a })],
];

describe.each(PATHS)('%s', (_path, via) => {
  test.each(SURROUNDINGS)('%s', async (_name, around, valueOf) => {
    let withPromises = 0;
    const property = fc.asyncProperty(cases(), delays, async ({ schema: part, values }, turns) => {
      const [schema, value] = [around(part), valueOf(values)];
      const later = await watch(() => via(schema).safeParseAsync(value), turns);
      const changing = copyData(value);
      const before = await watch(() => schema.safeParse(copyData(value)), [0]);
      const meanwhile = await watch(() => {
        const pending = via(schema).safeParseAsync(changing);
        // A result that is made at once may hold parts of its input, as that of `parse` does.
        if (interceptor.isWaiting) empty(changing);
        return pending;
      }, turns);
      // `oneOf` compares objects by identity, so its message describes the caller's own.
      const verdictOf = ({ result: { data, issues } }) => issues?.map(({ code, path }) => [code, path]) ?? data;
      // A transform is given an untyped value as it is, and what it returns is its own.
      const rules = descendants(schema[RULE]);
      const isUntyped = (rule) => /any|object|array/.test(rule.kind) && !rule.shape && !rule.item;
      if (!rules.some(isUntyped) || !rules.some(hasTransform)) expectEqual(verdictOf(meanwhile), verdictOf(before));
      const atOnce = await watch(() => schema.safeParse(value), [0]);
      expectEqual(later.result, atOnce.result);
      const calledTooOften = [...later.calls].filter(([callback, count]) => !(count <= atOnce.calls.get(callback)));
      // A branch that is being tried does not wait for one key before it checks the next.
      if (!descendants(schema[RULE]).some((rule) => rule.branches ?? rule.shorthands)) expectEqual(calledTooOften, []);
      if (later.awaited) withPromises++;
    });
    await fc.assert(property, { ...SEEDED, endOnFailure: true });
    expect(withPromises).toBeGreaterThan(SEEDED.numRuns / 10);
  });
});
