// A value that is given to a setting, in any spelling of any source, is in the result. Or else a message names it.
import fc from 'fast-check';
import { any, array, object, oneOf, string } from '../../../src';
import { valueAt } from '../../../src/helpers/values';
import { load } from '../../support/config';
import { mounted, vault } from '../../support/secrets';

const pick = (...values) => fc.constantFrom(...values);
const NEW = 'fresh';
const text = string().isOptional();

/** Each holds a part under a key. It gives its schema, the keys that it adds, and a value with that part in it. */
const HOLDERS = {
  section: (key, part) => [object({ [key]: part, spare: text }), [key], (value) => ({ [key]: value })],
  record: (key, part) => [object(part), [key], (value) => ({ [key]: value })],
  rest: (key, part) => [object({ spare: text }).rest(part), [key], (value) => ({ [key]: value })],
  list: (_key, part) => [array(part), [0], (value) => [value]],
  tagged: (key, part) => [
    any([object({ kind: oneOf(['a']).withDefault('a'), [key]: part }), object({ kind: oneOf(['b']) })]),
    [key],
    (value) => ({ [key]: value }),
  ],
  untagged: (key, part) => [
    any([object({ spare: string() }), object({ [key]: part })]),
    [key],
    (value) => ({ [key]: value }),
  ],
  switchable: (key, part) => [any([oneOf([false]), object({ [key]: part })]), [key], (value) => ({ [key]: value })],
  untyped: (key) => [any(), [key], (value) => ({ [key]: value })],
};

/** A schema with a string somewhere in it, that string's path, and a value in which it is `old`. */
const settings = fc
  .tuple(
    pick('section', 'section', 'record', 'rest'),
    fc.array(pick(...Object.keys(HOLDERS)), { maxLength: 2 }),
    fc.shuffledSubarray(['store', 'apiToken', 'pool_size', 'mail-host', 'oauth2'], { minLength: 3, maxLength: 3 }),
  )
  .map(([root, below, keys]) =>
    // A value with no type has no typed parts.
    [root, ...below.slice(0, below.indexOf('untyped') + 1 || undefined)].reduceRight(
      (part, kind, depth) => {
        const [schema, start, wrap] = HOLDERS[kind](keys[depth], part.schema);
        return { schema, path: [...start, ...part.path], wrap: (value) => wrap(part.wrap(value)) };
      },
      { schema: string(), path: [], wrap: (value) => value },
    ),
  );

const wordsOf = (key) => String(key).split(/[-_]|(?=[A-Z])/);
const spelled = (path, levels, words, recase) => path.map((key) => wordsOf(key).map(recase).join(words)).join(levels);
const upper = (word) => word.toUpperCase();
const lower = (word) => word.toLowerCase();
const capital = (word) => upper(word[0]) + word.slice(1);

const AS_VARIABLE = [
  (path) => spelled(path, '_', '_', upper),
  (path) => spelled(path, '__', '_', upper),
  (path) => spelled(path, '_', '_', lower),
  (path) => spelled(path, '__', '', lower),
];
const AS_PATH = [
  (path) => path.join('.'),
  (path) => path.join('/'),
  (path) => spelled(path, '-', '-', lower),
  (path) => spelled(path, '-', '-', upper),
  (path) => spelled(path, '--', '', capital),
];

// A store that set nothing at all would always get its warning.
const stored = (value) => vault({ ...value, ALSO: 'a' });

/** Each gives the files and the options that hold the new value, and its name there. */
const ways = (envPrefix, { schema, path, wrap }) => {
  const variable = pick(...(envPrefix === undefined ? [] : AS_VARIABLE), AS_PATH[0]).map((spell) =>
    spell(envPrefix ? [lower(envPrefix), ...path] : path),
  );
  const secret = fc.oneof(
    variable,
    pick(...AS_PATH).map((spell) => spell(path)),
  );
  const isDeclared = !!schema.shape?.[path[0]];
  const nested = wrap(NEW);
  const [[top, section]] = Object.entries(nested);
  const byName = [
    secret.map((name) => [{}, stored({ [name]: NEW }), name]),
    secret.map((name) => [{}, stored({ [name]: Buffer.from(NEW) }), name]),
    secret.map((name) => [{}, mounted({ [name]: `${NEW}\n` }), name]),
    pick([{}, stored(nested), top], [{}, stored({ [top]: path.length > 1 ? JSON.stringify(section) : NEW }), top]),
    pick([{ 'new.json': JSON.stringify(nested) }, {}, top], [{}, { args: [`--${path.join('.')}=${NEW}`] }, top]),
  ];
  if (envPrefix === undefined) return fc.oneof(...byName);
  return fc.oneof(
    ...byName,
    variable.map((name) => [{ '.env': `${name}=${NEW}` }, {}, name]),
    // With no prefix, the keys of an open root would be any program's variables, and so need their `__`.
    ...(envPrefix || isDeclared ? [variable.map((name) => [{}, { env: { [name]: NEW } }, name])] : []),
  );
};

const loads = fc
  .tuple(settings, pick('APP', '', undefined))
  .chain(([setting, envPrefix]) => fc.tuple(pick(setting), pick(envPrefix), ways(envPrefix, setting)));

test('no given value is lost in silence', () => {
  const seen = { read: 0, named: 0 };
  const property = fc.property(loads, ([{ schema, path, wrap }, envPrefix, [files, more, name]]) => {
    const uses = { 'old.json': JSON.stringify(wrap('old')), ...files, 'uses.env': 'OTHER=${ALSO:-}' };
    const { config, lines = [], warnings } = load(schema, uses, { envPrefix, expand: true, ...more });
    const isRead = valueAt(config, path) === NEW;
    const isNamed = [...lines.slice(1), ...warnings].some((text) => text.includes(name) || text.startsWith(path[0]));
    seen[isRead ? 'read' : 'named']++;
    expect(isRead || isNamed ? 'not lost' : { name, path, config, warnings }).toBe('not lost');
  });
  fc.assert(property, { seed: 5, numRuns: 1200, endOnFailure: true });
  // Warning of everything would pass too, and be of no use.
  expect(seen.read).toBeGreaterThan(3 * seen.named);
});
