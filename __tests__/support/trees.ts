// Generates a schema with a valid value, and the names under which people would set each of its texts.
import fc from 'fast-check';
import { any, array, object, oneOf, string } from '../../src';

export const pick = (...values) => fc.constantFrom(...values);

// `app` is the prefix too.
const KEYS = ['app', 'db', 'apiKey', 'servers', 'host'];

/** A tree has a schema, a value, and the places of its texts: each with its `path`, and that path by old keys. */
const text = { schema: string(), value: 'old', places: [{ path: [], oldPath: [] }] };

const under = (tree, key, oldKey = key) =>
  tree.places.map(({ path, oldPath }) => ({ path: [key, ...path], oldPath: [oldKey, ...oldPath] }));

const untyped = {
  schema: any(),
  value: { servers: [{ host: 'old' }, { host: 'old' }], note: 'old' },
  places: [['servers', 0, 'host'], ['servers', 1, 'host'], ['note']].map((path) => ({ path, oldPath: path })),
};

function sectionOf(fields, tag = undefined) {
  const oldKeyOf = (key) => `former${key[0].toUpperCase()}${key.slice(1)}`;
  const shape = fields.map(([key, tree, isRenamed]) => [
    key,
    isRenamed ? tree.schema.renamedFrom(oldKeyOf(key)) : tree.schema,
  ]);
  return {
    schema: object({ ...(tag && { type: oneOf([tag]) }), ...Object.fromEntries(shape) }),
    value: { ...(tag && { type: tag }), ...Object.fromEntries(fields.map(([key, tree]) => [key, tree.value])) },
    places: fields.flatMap(([key, tree, isRenamed]) => under(tree, key, isRenamed ? oldKeyOf(key) : key)),
  };
}

const opened = (section) => ({ ...section, schema: section.schema.rest(any()) });

const { fields } = fc.letrec((tie) => ({
  fields: fc.uniqueArray(fc.tuple(pick(...KEYS), tie('tree'), fc.boolean()), {
    minLength: 1,
    maxLength: 2,
    selector: ([key]) => key,
  }),
  tree: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'tree' },
    pick(text, text, untyped),
    tie('fields').map((all) => sectionOf(all)),
    tie('fields').map((all) => opened(sectionOf(all))),
    tie('fields').map((all) => ({
      ...sectionOf(all),
      schema: sectionOf(all).schema.withDefault(sectionOf(all).value),
    })),
    tie('tree').map((item) => ({
      schema: array(item.schema),
      value: [item.value, item.value],
      places: [...under(item, 0), ...under(item, 1)],
    })),
    tie('tree').map((item) => ({
      schema: object(item.schema),
      value: { team: item.value, newCheckout: item.value },
      places: [...under(item, 'team'), ...under(item, 'newCheckout')],
    })),
    tie('fields').map((all) => ({
      ...sectionOf(all, 'disk'),
      schema: any([sectionOf(all, 'disk').schema, object({ type: oneOf(['memory']) })]),
    })),
    tie('fields').map((all) => ({ ...sectionOf(all), schema: any([oneOf([false]), sectionOf(all).schema]) })),
  ),
}));

/** A root with one of its places. */
export const treesWithPlace = fc
  .tuple(fields, fc.boolean(), fc.nat())
  .map(([all, isOpen, choice]) => [isOpen ? opened(sectionOf(all)) : sectionOf(all), choice])
  .map(([tree, choice]) => ({ ...tree, ...tree.places[choice % tree.places.length] }));

const wordsOf = (path) => path.flatMap((key) => String(key).split(/(?=[A-Z])/));

export const AS_VARIABLE = [
  (path, prefix) =>
    wordsOf(prefix ? [prefix.toLowerCase(), ...path] : path)
      .join('_')
      .toUpperCase(),
  (path, prefix) => (prefix ? [prefix, ...path] : path).join('__'),
];

export const AS_PATH = [
  (path) => path.join('.'),
  (path) => path.join('/'),
  (path) => wordsOf(path).join('-').toLowerCase(),
  (path, prefix) => (prefix ? [prefix.toLowerCase(), ...path] : path).join('/'),
];

/** A copy of a value with another one at a path. */
export function withValueAt(value, [key, ...rest], leaf) {
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copy[key] = rest.length ? withValueAt(value?.[key], rest, leaf) : leaf;
  return copy;
}
