// Making a callback asynchronous changes nothing but when the result arrives.
import fc from 'fast-check';
import { array, object } from '../../src';
import { RULE } from '../../src/props/arguments';
import { descendants } from '../../src/rules/parts';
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
    if (delay) awaited++;
    return delay ? afterTurns(delay, callback(value)) : callback(value);
  };
  try {
    return { result: visiblePartsOf(await verb()), calls, awaited };
  } finally {
    interceptor.call = undefined;
  }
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
