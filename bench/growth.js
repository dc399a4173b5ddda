// Times the task that its first argument names, at the size that its second gives, in milliseconds.
import { deepStrictEqual } from 'node:assert';
import { any, object, string } from 'propshape';
import { loadConfig } from 'propshape/config';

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

/** Each has its smaller size, and returns the work for a size. */
export const TASKS = {
  "Settings, and other programs' keys in a store": [
    1000,
    (size) => sharedSource(size, (value) => ({ secrets: [{ name: 'store', value }] })),
  ],
  "Settings, and other programs' variables": [1000, (size) => sharedSource(size, (env) => ({ env }))],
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
