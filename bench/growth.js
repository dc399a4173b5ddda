// Times the task that its first argument names, at the size that its second gives, in milliseconds.
import { deepStrictEqual } from 'node:assert';
import { any, lazy, number, object, string } from 'propshape';
import { loadConfig, redact } from 'propshape/config';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const PARTS = ['db', 'cache', 'mail', 'queue', 'search', 'billing', 'auth', 'media'];
const FIELDS = ['Host', 'Password', 'PoolSize', 'Token', 'Url'];
const keyAt = (index) => `${PARTS[index % PARTS.length]}${Math.floor(index / 40)}${FIELDS[index % FIELDS.length]}`;
const nameOf = (key) => key.replace(/[A-Z]/g, '_$&').toUpperCase();

/** As many settings, under a root with `rest()`, as there are names of other programs. Each setting is set too. */
function sharedSource(size, optionsWith) {
  const keys = times(size, keyAt);
  const names = [...keys.map(nameOf), ...keys.map((key, index) => nameOf(`${index % 2 ? 'shop' : 'ledger'}_${key}`))];
  const options = { envPrefix: '', env: {}, ...optionsWith(Object.fromEntries(names.map((name) => [name, 'a']))) };
  return () => {
    // A new schema each time, as what the loader keeps for a schema is part of the cost.
    const schema = object(Object.fromEntries(keys.map((key) => [key, string()]))).rest(any());
    deepStrictEqual(Object.keys(loadConfig(schema, options)), keys);
  };
}

/** What a regular expression would backtrack on, if it were written carelessly. */
const AWKWARD = ['a', 'a:', '://', '//a:1/', ' ', '"a:', '--a ', 'eyJ', 'token="', 'a1', '${', '\\', 'a.', 'a-', '1:'];
const withAwkwardTexts = (use) => (size) => {
  const texts = AWKWARD.map((unit) => `x${unit.repeat(size)}x`);
  return () => texts.forEach(use);
};

const FORMATS = ['url', 'email', 'uuid', 'hostname', 'ip'].map((name) => string()[name]());
const ONE_TEXT = object({ a: string() });

/** A recursive union with no tag, and a value that fails only at its deepest level. */
function nestedUnion(depth) {
  const next = lazy(() => node).isOptional();
  const node = any([object({ next, a: number() }), object({ next, b: number() })]);
  const value = times(depth, () => ({ b: 1 })).reduce((inner, outer) => ({ ...outer, next: inner }), { b: 'x' });
  return () => times(200, () => deepStrictEqual(node.accepts(value), false));
}

/** A store with one entry for each tenant, whose optional secret is empty. */
function emptySecrets(size) {
  const tenant = object({ host: string(), token: string().isOptional() });
  const keys = times(size, (index) => [
    [`tenants.t${index}.host`, 'a'],
    [`tenants.t${index}.token`, ''],
  ]);
  const options = { env: {}, secrets: [{ name: 'store', value: Object.fromEntries(keys.flat()) }] };
  const schema = object({ tenants: object(tenant) });
  return () => deepStrictEqual(Object.keys(loadConfig(schema, options).tenants).length, size);
}

/** Each has its smaller size, and returns the work for a size. */
export const TASKS = {
  "Settings, and other programs' keys in a store": [
    1000,
    (size) => sharedSource(size, (value) => ({ secrets: [{ name: 'store', value }] })),
  ],
  "Settings, and other programs' variables": [1000, (size) => sharedSource(size, (env) => ({ env }))],
  'Tenants in a store, each with an empty secret': [800, emptySecrets],
  'Characters searched for credentials': [5000, withAwkwardTexts((text) => redact(string(), text))],
  'Characters checked as formats': [5000, withAwkwardTexts((text) => FORMATS.map((format) => format.accepts(text)))],
  'Characters of a variable': [
    5000,
    withAwkwardTexts((A) => loadConfig(ONE_TEXT, { env: { A }, envPrefix: '', onWarning() {} })),
  ],
  'Levels of a recursive union': [20, nestedUnion],
};

function measure(name, size) {
  const work = TASKS[name][1](size);
  const samples = times(7, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.min(...samples);
}

if (process.argv[1] === import.meta.filename) console.log(measure(process.argv[2], Number(process.argv[3])));
