import fc from 'fast-check';
import { tomlParser } from '../../../src/config/formats/toml';
import { SEEDED } from '../../support/arbitraries';
import { expectEqual } from '../../support/paths';
import { any, object } from '../../../src';
import { testLoads } from '../../support/config';

// Each @ becomes the number of its own line, so every integer in the parsed file says where it stands.
const pick = (...values) => fc.constantFrom(...values);
const DECOYS = [
  '"""\n[k0]\nk1 = 1 # \\"""\n[[k2]]"""""',
  "'''\n[k0]\n\"\"\" ''\nk1 = [''''",
  '"""a \\\n  b"""',
  '"] # \\" = {"',
  "'C:\\'",
  '""',
  '1979-05-27 07:32:00.5Z',
  '-1.5e-3',
  'true',
];
const gap = pick('', ' ', '\n', ' # ], "\n  ');
const spelling = pick(
  (n) => `k${n}`,
  (n) => `"k${n}.]"`,
  (n) => `'k${n} #'`,
  (n) => `"\\u006b${n}"`,
  (n) => `k${n} . ${n}.a`,
);
const pairsOf = (value) =>
  fc
    .array(fc.tuple(spelling, value), { maxLength: 3 })
    .map((all) => all.map(([spell, text], n) => `${spell(n)} = ${text}`));
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    pick('@'),
    pick(...DECOYS),
    fc
      .tuple(fc.array(fc.tuple(gap, tie('value'), gap), { maxLength: 3 }), gap)
      .map(([items, end]) => `[${items.map((one) => one.join('')).join(',')}${end}]`),
    pairsOf(tie('value')).map((pairs) => `{${pairs.join(', ')}}`),
  ),
}));
const header = pick(
  '[t]',
  '[ t . "u" ]',
  '[[list]]',
  '[[list]]',
  '[[list.inner]]',
  '[list.table] # [x]',
  '[v.w.x]',
  '[v]',
);
const file = fc
  .tuple(pairsOf(value), fc.array(fc.tuple(header, pairsOf(value)), { maxLength: 6 }))
  .map(([pairs, tables]) => [...pairs, ...tables.flatMap(([name, own]) => ['', name, 'here = @', ...own])].join('\n'))
  .map((text) =>
    text
      .split('\n')
      .map((line, index) => line.replaceAll('@', `${index + 1}`))
      .join('\n'),
  );

test('every value has its own line', () => {
  const parse = tomlParser(jest.requireActual('smol-toml'));
  let compared = 0;
  function compare(parsed, lines) {
    if (Number.isInteger(parsed)) {
      expectEqual(lines.line, parsed);
      compared++;
    } else if (typeof parsed === 'object' && !(parsed instanceof Date)) {
      if (parsed.here) expectEqual(lines.line, parsed.here - 1);
      const keys = Array.isArray(parsed) ? [...parsed.keys()] : Object.keys(parsed);
      expectEqual(lines.inner?.size ?? 0, keys.length);
      for (const key of keys) compare(parsed[key], lines.inner.get(key));
    }
  }
  fc.assert(
    fc.property(file, (text) => {
      let parsed;
      try {
        parsed = parse(text, 'a.toml', () => {});
      } catch {
        // A table is repeated.
        return;
      }
      compare(parsed.value, parsed.lines());
    }),
    { ...SEEDED, numRuns: 1500 },
  );
  expect(compared).toBeGreaterThan(1000);
});

const anything = object({}).rest(any());

testLoads([
  [
    'a time in the key of a list of tables',
    anything,
    { 'a.toml': '[[jobs."09:00"]]\nat = 09:00:00\n[[jobs."09:00"]]\nat = 10:30:00.5 # 11:00' },
    {},
    { jobs: { '09:00': [{ at: '09:00:00' }, { at: '10:30:00.5' }] } },
  ],
  [
    'ports in the key of a table',
    anything,
    { 'a.toml': '[p."80:80"]\na = 07:00:00\n[p."\\u00380:80".tls]\nb = 1' },
    {},
    { p: { '80:80': { a: '07:00:00', tls: { b: 1 } } } },
  ],
]);
