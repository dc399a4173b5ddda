// What must hold for every name, in every source.
import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { SchemaError, ValidationError } from '../../../src';
import { ConfigFileError, loadConfig } from '../../../src/config';
import { watchConfig } from '../../../src/config/watch';
import { valueAt } from '../../../src/helpers/values';
import { folder } from '../../support/project';
import { mounted, vault } from '../../support/secrets';
import { AS_PATH, AS_VARIABLE, pick, treesWithPlace, withValueAt } from '../../support/trees';

const runs = (numRuns) => ({ seed: 40, numRuns, endOnFailure: true });
const prefixes = pick('APP', '');

/** Each turns a path, a text and a way to spoil the name into the options that set it. */
const ways = fc.oneof(
  pick(...AS_VARIABLE).map((spell) => (path, prefix, text, spoil) => ({ env: { [spoil(spell(path, prefix))]: text } })),
  fc.tuple(pick(...AS_VARIABLE, ...AS_PATH), pick(vault, vault, mounted)).map(
    ([spell, source]) =>
      (path, prefix, text, spoil) =>
        source({ [spoil(spell(path, prefix))]: text }),
  ),
  pick((path, _prefix, text, spoil) => ({ args: [`${spoil(`--${path.join('.')}`)}=${text}`] })),
);

function load({ schema, value }, envPrefix, more) {
  const warnings = [];
  const base = { files: [{ name: 'base', value }], env: {}, envPrefix, onWarning: (text) => warnings.push(text) };
  try {
    return { config: loadConfig(schema, { ...base, ...more }), warnings };
  } catch (error) {
    if ([ValidationError, ConfigFileError, SchemaError].some((kind) => error instanceof kind)) {
      return { error, warnings };
    }
    throw error;
  }
}

test('loading throws only a ValidationError, a ConfigFileError or a SchemaError', () => {
  const spoilers = pick(
    String,
    (name) => `${name}_2`,
    (name) => name.replace(/\/?.$/, ''),
    (name) => `${name}.x`,
    (name) => name.toLowerCase(),
  );
  const texts = pick('new', '', 'null', '{"a":1}', '[', '[[]]');
  const seen = { loaded: 0, refused: 0 };
  const property = fc.property(
    treesWithPlace,
    prefixes,
    ways,
    texts,
    spoilers,
    fc.boolean(),
    (tree, prefix, way, text, spoil, hasRightName) => {
      const more = way(tree.path, prefix, text, spoil);
      const right = { name: 'right', value: { [AS_VARIABLE[0](tree.path, prefix)]: 'new' } };
      const { error } = load(tree, prefix, {
        ...more,
        secrets: [...(more.secrets ?? []), ...(hasRightName ? [right] : [])],
      });
      seen[error ? 'refused' : 'loaded']++;
    },
  );
  fc.assert(property, runs(1500));
  expect(Math.min(seen.loaded, seen.refused)).toBeGreaterThan(50);
});

test('setting one value changes or removes no other', () => {
  let set = 0;
  const property = fc.property(treesWithPlace, prefixes, ways, (tree, prefix, way) => {
    const { config } = load(tree, prefix, way(tree.path, prefix, 'new', String));
    // `app/db` may name `db` with the prefix, or `app.db` without it.
    const changed = tree.places.filter(({ path }) => valueAt(config, path) === 'new');
    if (!config || !changed.length) return;
    set++;
    expect(config).toEqual(withValueAt(tree.value, changed[0].path, 'new'));
  });
  fc.assert(property, runs(1200));
  expect(set).toBeGreaterThan(600);
});

test('an old name loads the same result as the new name, wherever the new name works', () => {
  const inFile = (tree) => (path) => ({
    files: [{ name: 'only', value: renamed(withValueAt(tree.value, tree.path, 'new'), tree.path, path) }],
  });
  function renamed(value, [key, ...path], [oldKey, ...oldPath]) {
    if (key === undefined) return value;
    const inner = renamed(value[key], path, oldPath);
    if (Array.isArray(value)) return withValueAt(value, [key], inner);
    const { [key]: _moved, ...others } = value;
    return { ...others, [oldKey]: inner };
  }
  let compared = 0;
  const property = fc.property(treesWithPlace, prefixes, fc.option(ways), (tree, prefix, named) => {
    const way = named ?? inFile(tree);
    const byNewName = load(tree, prefix, way(tree.path, prefix, 'new', String));
    if (String(tree.path) === String(tree.oldPath) || valueAt(byNewName.config, tree.path) !== 'new') return;
    compared++;
    const given = way(tree.oldPath, prefix, 'new', String);
    const { config, error, warnings } = load(tree, prefix, given);
    expect({ config, error, warnings }).toEqual({
      config: byNewName.config,
      warnings: expect.arrayContaining([expect.stringContaining('is renamed to')]),
    });
  });
  fc.assert(property, runs(1500));
  expect(compared).toBeGreaterThan(500);
});

test('a watch follows every file that a load reads, and every new file that a load would read', () => {
  jest.useFakeTimers();
  let read = 0;
  const property = fc.property(
    treesWithPlace,
    prefixes,
    pick(...AS_VARIABLE, ...AS_PATH),
    fc.nat(),
    (tree, envPrefix, spell, choice) => {
      const { path: secretsDir, write } = folder();
      const name = spell(tree.path, envPrefix);
      // Another secret makes some of the new file's folders exist before it does.
      const other = spell(tree.places[choice % tree.places.length].path, envPrefix);
      if ([name, other].some((one) => load(tree, envPrefix, vault({ [one]: 'old' })).error)) return;
      if (other !== name) write(other, 'old');
      const options = { files: [{ name: 'base', value: tree.value }], env: {}, envPrefix, secretsDir, onWarning() {} };
      const live = watchConfig(tree.schema, options);
      for (const text of ['new', 'newer', undefined]) {
        if (text) write(name, text);
        else rmSync(`${secretsDir}/${name}`);
        jest.advanceTimersByTime(2000);
        // A folder takes the names that a store takes.
        const expected = load(tree, envPrefix, vault({ [other]: 'old', [name]: text })).config;
        if (text) expect([name, live.current]).toEqual([name, expected]);
        // A secret whose file is gone keeps its last value.
        else if (!/apiKey|password|token/i.test(tree.path.join())) {
          expect(live.current).toEqual(load(tree, envPrefix, { secretsDir }).config ?? live.current);
        }
        if (valueAt(live.current, tree.path) === 'newer') read++;
      }
      live.close();
    },
  );
  try {
    fc.assert(property, runs(200));
  } finally {
    jest.useRealTimers();
  }
  expect(read).toBeGreaterThan(100);
});
