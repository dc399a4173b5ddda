// The loader places values, and the evaluator judges them. So the two can never disagree.
import { inspect } from 'node:util';
import fc from 'fast-check';
import { any, array, lazy, number, object, string, ValidationError } from '../../../src';
import { explainConfig, loadConfig, redact } from '../../../src/config';
import { MergeCache } from '../../../src/config/layers/cache';
import * as ready from '../../../src/config/layers/ready';
import { SEEDED } from '../../support/arbitraries';
import { expectEqual } from '../../support/paths';
import { services, strangers } from '../../support/services';
import { withValueAt } from '../../support/trees';

const RUNS = { ...SEEDED, numRuns: 600 };
const TOLERANCES = [{}, { allowMissing: true }, { onInvalid: 'warn' }, { allowMissing: true, onInvalid: 'warn' }];
const placesOf = (issues) => issues.map(({ code, path }) => `${code} ${path.join('.')}`).sort();

function load(schema, value, more = {}) {
  const warnings = [];
  const options = { files: [{ name: 'file', value }], expand: true, onWarning: (text) => warnings.push(text), ...more };
  try {
    return { data: loadConfig(schema, options), warnings };
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    return { issues: error.issues, warnings };
  }
}

/** The paths to the primitives under keys. Those of a shorthand are not yet at their setting, and a tag selects others. */
const leafPaths = (value, path = []) =>
  Object.entries(value).flatMap(([key, inner]) => {
    if (key === 'short' || key === 'type') return [];
    if (typeof inner === 'object') return leafPaths(inner, [...path, key]);
    return Array.isArray(value) ? [] : [[...path, key]];
  });

afterEach(() => {
  jest.restoreAllMocks();
  // No callback ever sees a placeholder.
  expect(strangers.splice(0)).toEqual([]);
});

test('loading one typed value gives what parse gives, issues included', () => {
  const seen = { true: 0, false: 0 };
  fc.assert(
    fc.property(services, ({ schema, value }) => {
      const parsed = schema.safeParse(value);
      const loaded = load(schema, {}, { overrides: value });
      seen[parsed.success]++;
      expectEqual(loaded.data, parsed.data);
      if (!parsed.success) expectEqual(placesOf(loaded.issues), placesOf(parsed.issues));
    }),
    RUNS,
  );
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(RUNS.numRuns / 6);
});

test('a value that a source cannot give behaves as a missing or an invalid one does', () => {
  const compared = { missing: 0, invalid: 0 };
  fc.assert(
    fc.property(services, fc.nat(), ({ schema, value }, choice) => {
      const paths = leafPaths(value);
      if (!paths.length || !schema.accepts(value)) return;
      const path = paths[choice % paths.length];
      const [strict, build, lenient] = TOLERANCES.map((more) =>
        load(schema, withValueAt(value, path, '${UNSET}'), more),
      );
      expectEqual(strict.issues.filter(({ message }) => message.includes('UNSET')).length, 1);

      // An open value may lack any key, so only a declared one has a missing and an invalid form to compare with.
      const invalid = withValueAt(value, path, Symbol.iterator);
      strangers.length = schema.accepts(invalid) ? 0 : strangers.length;
      if (schema.accepts(invalid) || strangers.length) return void strangers.splice(0);
      expectEqual(lenient.data, load(schema, invalid, { onInvalid: 'warn' }).data);
      compared.invalid++;
      if (path.at(-1) === 'key') return;
      expectEqual(build.data, load(schema, withValueAt(value, path, undefined), { allowMissing: true }).data);
      compared.missing++;
    }),
    { ...RUNS, numRuns: 1200 },
  );
  expect(Math.min(compared.missing, compared.invalid)).toBeGreaterThan(100);
});

test('the merge gives the same with and without its quick path, under each tolerance', () => {
  const { readinessTest } = ready;
  let isQuick;
  let taken = 0;
  jest.spyOn(ready, 'readinessTest').mockImplementation((isMade) => {
    const isReady = readinessTest(isMade);
    return (...args) => isQuick && isReady(...args) && ++taken > 0;
  });
  const replacement = fc.constantFrom(
    '${UNSET}',
    '${SET}',
    undefined,
    '3',
    'yes',
    null,
    '',
    '007',
    '#a',
    '$SET',
    '\u200ba',
  );
  fc.assert(
    fc.property(
      services,
      fc.nat(),
      replacement,
      fc.constantFrom(...TOLERANCES),
      ({ schema, value }, choice, leaf, more) => {
        const paths = leafPaths(value);
        const path = paths[choice % (paths.length + 1)];
        const given = path ? withValueAt(value, path, leaf) : value;
        const [one, other] = [true, false].map((flag) => {
          isQuick = flag;
          return load(schema, given, { ...more, env: { SET: 'ab' } });
        });
        expectEqual(one, other);
      },
    ),
    { ...RUNS, numRuns: 2 * RUNS.numRuns },
  );
  expect(taken).toBeGreaterThan(RUNS.numRuns);
});

test('the merge gives the same with and without its cache', () => {
  const { once } = MergeCache.prototype;
  let hasCache;
  let hits = 0;
  jest.spyOn(MergeCache.prototype, 'once').mockImplementation(function (rule, entries, merge) {
    if (!hasCache) return merge();
    hits++;
    return once.call(this, rule, entries, () => (hits--, merge()));
  });
  // Both branches meet the same entries under `next`, which is what the cache is for.
  const next = lazy(() => node).isOptional();
  const node = any([object({ next, a: number() }), object({ next, b: number().withDefault(1), c: string(true) })]);
  const leaf = fc.constantFrom(1, '2', 'x', null, '${UNSET}');
  const level = fc.record({ a: leaf, b: leaf, c: leaf }, { requiredKeys: [], noNullPrototype: true });
  const chain = fc
    .array(level, { minLength: 1, maxLength: 4 })
    .map((levels) => levels.reduce((inner, outer) => ({ ...outer, next: inner })));
  fc.assert(
    fc.property(chain, chain, fc.constantFrom(...TOLERANCES), (value, overrides, more) => {
      const [one, other] = [true, false].map((flag) => {
        hasCache = flag;
        return load(object({ node }), { node: value }, { ...more, env: {}, overrides: { node: overrides } });
      });
      expectEqual(one, other);
    }),
    { ...RUNS, numRuns: 300 },
  );
  expect(hits).toBeGreaterThan(100);
});

test('a marked secret reaches no output through any chain of derived defaults, shorthands and references', () => {
  const MARKER = 'zqmarker';
  const spell = (it) => JSON.stringify(it);
  // Each adds a key whose value is made from the last one.
  const links = [
    (schema, from, key) => schema.extend({ [key]: string() }).withDerivedDefault(key, [from], spell),
    (schema, from, key) =>
      schema
        .extend({ [key]: object({ in: array(string()) }) })
        .withDerivedDefault(key, [from], (it) => ({ in: [spell(it)] })),
    (schema, from, key) =>
      schema
        .extend({ [key]: array(string()).withShorthand(string(), (text) => [text]) })
        .withDerivedDefault(key, [from], spell),
    (schema, from, key) =>
      schema
        .extend({
          [key]: string()
            .transform((text) => ({ text }))
            .isPublic(),
        })
        .withDerivedDefault(key, [from], spell),
    (schema, from, key) => schema.extend({ [key]: number(true) }).withDerivedDefault(key, [from], spell),
    (schema, from, key) =>
      schema
        .extend({ [key]: string() })
        .withDerivedDefault(key, [from], (it) => JSON.parse(`x${spell(it).split(MARKER)[1] && MARKER}`)),
    (schema, from, key) =>
      schema
        .extend({ [key]: number(true) })
        .refineKeys([from, key], (it) => JSON.parse(spell(it).includes(MARKER) ? MARKER : '1')),
  ];
  const starts = [
    [string().isSecret(), MARKER],
    [object({ in: string().isSecret() }), { in: MARKER }],
    [string().withShorthand(object({ in: string().isSecret() }), spell), { in: MARKER }],
    [object({ in: string() }).withShorthand(string().isSecret(), (text) => ({ in: text })), MARKER],
    [string(), 'x${APP_PIN}'],
    [array(string()).withShorthand(object({ in: string() }), (it) => [it.in]), { in: '${APP_PIN}' }],
  ];
  const pick = (values) => fc.constantFrom(...values);
  fc.assert(
    fc.property(
      pick(starts),
      fc.array(pick(links), { maxLength: 4 }),
      pick(TOLERANCES),
      ([first, key0], chosen, more) => {
        const start = object({ pin: string().isSecret(), key0: first });
        const schema = chosen.reduce((built, link, index) => link(built, `key${index}`, `key${index + 1}`), start);
        const options = { ...more, envPrefix: 'APP', env: { APP_PIN: MARKER } };
        const { data, issues, warnings } = load(schema, { key0 }, options);
        const table = explainConfig(schema, {
          ...options,
          files: [{ name: 'file', value: { key0 } }],
          expand: true,
          onWarning() {},
        });
        const shown = inspect([redact(schema, data), issues, warnings, table], { depth: null, maxStringLength: null });
        expectEqual(shown.includes(MARKER) && shown, false);
      },
    ),
    RUNS,
  );
});
