import fc from 'fast-check';
import { stringify as toToml } from 'smol-toml';
import { any, array, bool, duration, number, object, oneOf, string, ValidationError } from '../../src';
import { loadConfig } from '../../src/config';
import { SEEDED } from '../support/arbitraries';
import { folder } from '../support/project';

const pick = (...values) => fc.constantFrom(...values);
const { path: scratch, write } = folder();

function treeOf(assignments) {
  const tree = {};
  for (const [path, value] of assignments) {
    path.slice(0, -1).reduce((holder, key) => (holder[key] ??= {}), tree)[path.at(-1)] = value;
  }
  return tree;
}

const nameOf = (path, separator = '_') =>
  `APP_${path.map((key) => key.replace(/[A-Z]/g, '_$&').toUpperCase()).join(separator)}`;

/** Block YAML whose scalars are written as given. */
const toYaml = (tree, indent = '') =>
  Object.entries(tree)
    .map(
      ([key, value]) =>
        `${indent}${key}:${typeof value === 'string' ? ` ${value} # note\n` : `\n${toYaml(value, `${indent}  `)}`}`,
    )
    .join('');

function loadOrReport(schema, options) {
  const warnings = [];
  try {
    return {
      config: loadConfig(schema, { envPrefix: 'APP', env: {}, onWarning: (text) => warnings.push(text), ...options }),
      warnings,
    };
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    return { issues: error.issues, warnings };
  }
}

test('one configuration loads the same, however it is split and spelled', () => {
  const schema = object({
    version: string(),
    level: oneOf(['debug', 'info']),
    hosts: array(string()),
    labels: object(string()),
    http: object({ port: number().port(), idleTimeout: duration() }),
    db: object({ ssl: bool(), name: string(), pool: object({ max: number() }) }).withDefault({ name: 'app' }),
    store: any([
      object({ type: oneOf(['memory'], true, 'memory'), size: number(true) }),
      object({ type: oneOf(['disk']), size: number(), path: string() }),
    ]),
  });
  // A setting's path, its value as the schema takes it, and the ways in which people write that as text.
  const settings = [
    [['version'], '1.10', ['1.10']],
    [['level'], 'info', ['info', 'INFO', 'Info']],
    [['hosts'], ['a', 'b'], ['a,b', 'a, b,', '["a","b"]', '"a","b"']],
    [['labels', 'team'], '007', ['007']],
    [['http', 'port'], 8080, ['8080', '8.08e3']],
    [['http', 'idleTimeout'], 90000, ['90s', '1m30s', '90 secs', '90000']],
    [['db', 'ssl'], true, ['true', 'yes', 'ON', '1']],
    [['db', 'pool', 'max'], 0, ['0']],
    [['store', 'type'], 'disk', ['disk', 'Disk']],
    [['store', 'size'], 5, ['5', '+5']],
    [['store', 'path'], 'C:\\new', ['C:\\new']],
  ];
  const expected = schema.parse(treeOf([...settings, [['db', 'name'], 'app']]));
  const choice = fc.record({
    source: pick('json', 'yaml', 'toml', 'envFile', 'env', 'args', 'overrides'),
    spelling: fc.nat(),
    style: fc.nat(2),
  });

  fc.assert(
    fc.property(
      fc.tuple(...settings.map(() => choice)),
      fc.shuffledSubarray(['json', 'yaml', 'toml'], { minLength: 3 }),
      (choices, order) => {
        const given = (source, spell) =>
          settings.flatMap(([path, value, texts], index) => {
            const { source: chosen, spelling, style } = choices[index];
            // An entry of a record has no flag.
            const isHere = (chosen === 'args' && path[0] === 'labels' ? 'env' : chosen) === source;
            return isHere ? [spell({ path, value, text: texts[spelling % texts.length], style })] : [];
          });
        const typed = ({ path, value, text, style }) => [path, style || Array.isArray(value) ? value : text];
        const inYaml = ({ path, value, text, style }) => [
          path,
          Array.isArray(value) ? `[${value}]` : style ? text : `'${text}'`,
        ];
        const inEnvFile = ({ path, text, style }) => {
          const quote = text.includes('"') ? "'" : ['', '"', "'"][style];
          return `${style ? 'export ' : ''}${nameOf(path)}=${quote}${text}${quote} # note`;
        };
        const contents = {
          json: JSON.stringify(treeOf(given('json', typed)), null, 2),
          yaml: toYaml({ http: {}, db: {}, ...treeOf(given('yaml', inYaml)) }),
          toml: toToml(treeOf(given('toml', typed))),
        };
        const options = {
          files: order.map((format) => write(`a.${format}`, contents[format])),
          envFiles: [write('.env', given('envFile', inEnvFile).join('\r\n'))],
          env: Object.fromEntries(given('env', ({ path, text, style }) => [nameOf(path, style ? '_' : '__'), text])),
          args: given('args', ({ path, text }) => `--${path.join('.')}=${text}`),
          overrides: treeOf([
            [['db', 'pool', 'max'], undefined],
            ...given('overrides', ({ path, value }) => [path, value]),
          ]),
        };
        expect(loadOrReport(schema, options)).toEqual({ config: expected, warnings: [] });
      },
    ),
    { ...SEEDED, numRuns: 500 },
  );
});

test('each value that a layer gives is in the result, replaced by a higher layer, or named', () => {
  const text = string(true);
  const schema = object({
    a: text.renamedFrom('old'),
    own: text.withEnv('OWN'),
    db: object({ a: text, b: text }).withDefault({ a: 'default' }),
    strict: object({ a: text }, true).strict(),
    loose: object({ a: text }, true),
    store: any([
      object({ type: oneOf(['x'], true, 'x'), a: text, x: text }),
      object({ type: oneOf(['y']), a: text, y: text }),
    ]),
  });
  const paths = 'a old own db db.a db.b db.c strict.a strict.b loose.b store store.a store.x store.y other'.split(' ');
  const layer = fc.record({
    keys: fc.subarray(paths, { maxLength: 3 }),
    tag: pick(undefined, undefined, 'x', 'y'),
    isOwn: fc.boolean(),
  });
  const fates = { kept: 0, replaced: 0, named: 0 };

  fc.assert(
    fc.property(fc.tuple(layer, layer, layer, layer, layer), (layers) => {
      const values = layers.map(({ keys, tag }, rank) => [
        ...keys
          .filter((key) => !keys.some((other) => other.startsWith(`${key}.`)) && !(tag && key === 'store'))
          .map((key) => [key.split('.'), `v${rank}-${key}`]),
        ...(tag ? [[['store', 'type'], tag]] : []),
      ]);
      const variable = (path, rank) => (path[0] === 'own' && layers[rank].isOwn ? 'OWN' : nameOf(path));
      const variables = (rank) => values[rank].map(([path, value]) => [variable(path, rank), value]);
      const {
        config,
        issues = [],
        warnings,
      } = loadOrReport(schema, {
        files: [0, 1].map((rank) => ({ name: `file${rank}`, value: treeOf(values[rank]) })),
        envFiles: [
          write(
            '.env',
            variables(2)
              .map((pair) => pair.join('='))
              .join('\n'),
          ),
        ],
        env: Object.fromEntries(variables(3)),
        overrides: treeOf(values[4]),
      });
      // A configuration that is refused loses nothing.
      if (!config) return expect(issues.length).toBeGreaterThan(0);

      const current = (path) => path.join('.').replace(/^old$/, 'a');
      values.forEach((given, rank) => {
        given.forEach(([path, value], line) => {
          if (path[1] === 'type') return;
          const source = [`file0`, `file1`, `${scratch}/.env:${line + 1}`, variable(path, rank), 'overrides'][rank];
          const isNamed = warnings.some((one) =>
            rank === 3
              ? one.includes(source)
              : one.includes(`(from ${source})`) && (rank === 2 || one.startsWith(`${path.join('.')}:`)),
          );
          const higher = values.slice(rank + 1).flat();
          const hasOtherTag =
            rank < 2 &&
            path[0] === 'store' &&
            path[1] !== 'a' &&
            layers[rank].tag &&
            higher.some(([one, tag]) => one[1] === 'type' && tag !== layers[rank].tag);
          const isReplaced = hasOtherTag || higher.some(([one]) => `${current(path)}.`.startsWith(`${current(one)}.`));
          const fate = JSON.stringify(config).includes(`"${value}"`)
            ? 'kept'
            : isNamed
              ? 'named'
              : isReplaced
                ? 'replaced'
                : 'lost';
          expect([value, fate, warnings]).not.toEqual([value, 'lost', warnings]);
          fates[fate]++;
        });
      });
    }),
    SEEDED,
  );
  expect(Math.min(...Object.values(fates))).toBeGreaterThan(200);
});

const template = fc.string({
  unit: pick('$', '{', '}', '${', ':-', ':?', 'A', 'B', 'C', ' ', '\\', '${A}', '${B:-', 'é'),
  maxLength: 8,
});

test('any text expands or gives an issue, and text with no ${ is never changed', () => {
  const outcomes = { changed: 0, same: 0, refused: 0 };
  fc.assert(
    fc.property(template, template, (a, other) => {
      const options = {
        files: [{ name: 'file', value: { a } }],
        envFiles: [write('.env', `B=\`${other}\``)],
        env: { A: 'a' },
        expand: true,
      };
      const { config, issues } = loadOrReport(object({ a: string() }), options);
      if (issues) expect(issues).toMatchObject([{ path: ['a'], source: 'file' }]);
      // A whole `$NAME` is refused as a placeholder.
      expect(config?.a === a).toBe(!a.includes('${') && !/^\$[A-C]{2,}$/.test(a));
      outcomes[issues ? 'refused' : config.a === a ? 'same' : 'changed']++;
    }),
    SEEDED,
  );
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(100);
});

test('a value loads the same by flag, variable or secret file', () => {
  const settings = [
    string(),
    number(),
    bool(),
    duration(),
    oneOf(['a', 1]),
    array(number()),
    array(string()),
    object(number()),
    any([number(), string()]),
    string().keepsBlank(),
  ];
  const text = fc.oneof(
    pick('1', 'A', 'yes', '5s', '1,2', '[1]', '{"a":1}', '', ' ', '-5'),
    // Only the real environment has Docker's quotes and comments.
    fc.string({ maxLength: 4 }).filter((one) => !/["'#]/.test(one)),
  );
  fc.assert(
    fc.property(pick(...settings), text, (a, given) => {
      const file = write('secrets/APP_A', `${given}\n`);
      const ways = [
        { env: { APP_A: given } },
        { args: [`--a=${given}`] },
        { env: { APP_A_FILE: file }, secretFiles: true },
        { secretsDir: `${scratch}/secrets` },
      ];
      const results = ways
        .map((options) => loadOrReport(object({ a }), options))
        .map(({ config, issues }) => config ?? issues.map(({ code, path }) => [code, path]));
      expect(results).toEqual(Array(4).fill(results[0]));
    }),
    { ...SEEDED, numRuns: 500 },
  );
});
