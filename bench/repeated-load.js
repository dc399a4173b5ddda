// Times the loader that its argument names, in microseconds for one load of 50 variables.
import { deepStrictEqual } from 'node:assert';
import { offerSamples } from './turns.js';

/** The end of the variable's name, the type, its text, and the value that this gives. */
const SETTINGS_OF_A_PART = [
  ['NAME', 'string', 'orders', 'orders'],
  ['HOST', 'string', 'db.internal', 'db.internal'],
  ['PORT', 'port', '3000', 3000],
  ['URL', 'url', 'https://orders.internal/v1', 'https://orders.internal/v1'],
  ['PASSWORD', 'string', 'not a real password', 'not a real password'],
  ['POOL_MAX', 'number', '20', 20],
  ['TIMEOUT', 'number', '30000', 30000],
  ['DEBUG', 'boolean', 'true', true],
  ['RETRY', 'boolean', 'false', false],
  ['LEVEL', 'level', 'warn', 'warn'],
];
const SETTINGS = ['HTTP', 'DB', 'CACHE', 'MAIL', 'QUEUE'].flatMap((part) =>
  SETTINGS_OF_A_PART.map(([name, ...rest]) => [`${part}_${name}`, ...rest]),
);
const LEVELS = ['debug', 'info', 'warn'];

const shapeOf = (types) => Object.fromEntries(SETTINGS.map(([name, type]) => [name, types[type](name)]));

async function ourSchema() {
  const { bool, number, object, oneOf, string } = await import('propshape');
  const url = () => string().url();
  return object(
    shapeOf({
      string: () => string(),
      url,
      number: () => number(),
      port: () => number().port(),
      boolean: () => bool(),
      level: () => oneOf(LEVELS),
    }),
  );
}

/** Each defines its schema once, and returns the function that loads an object of variables. */
export const LOADERS = {
  async readEnv() {
    const [schema, { readEnv }] = [await ourSchema(), await import('propshape/env')];
    return (env) => readEnv(schema, env);
  },
  async loadConfig() {
    const [schema, { loadConfig }] = [await ourSchema(), await import('propshape/config')];
    return (env) => loadConfig(schema, { env, envPrefix: '' });
  },
  async envalid() {
    const { bool, cleanEnv, num, port, str, url } = await import('envalid');
    const plain = (make) => () => make();
    const specs = shapeOf({
      string: plain(str),
      url: plain(url),
      number: plain(num),
      port: plain(port),
      boolean: plain(bool),
      level: () => str({ choices: LEVELS }),
    });
    return (env) => cleanEnv(env, specs);
  },
  async convict() {
    const { default: convict } = await import('convict');
    const as = (format) => (env) => ({ format, default: null, env });
    const schema = shapeOf({
      string: as(String),
      url: as((text) => void new URL(text)),
      number: as(Number),
      port: as('port'),
      boolean: as(Boolean),
      level: as(LEVELS),
    });
    return (env) => convict(schema, { env, args: [] }).validate().getProperties();
  },
  async 't3-env on valibot'() {
    const [{ createEnv }, v] = [await import('@t3-oss/env-core'), await import('valibot')];
    const number = (...more) => v.pipe(v.string(), v.transform(Number), v.number(), ...more);
    const server = shapeOf({
      string: () => v.string(),
      url: () => v.pipe(v.string(), v.url()),
      number: () => number(),
      port: () => number(v.integer(), v.minValue(0), v.maxValue(65535)),
      boolean: () =>
        v.pipe(
          v.picklist(['true', 'false']),
          v.transform((text) => text === 'true'),
        ),
      level: () => v.picklist(LEVELS),
    });
    return (runtimeEnv) => createEnv({ server, runtimeEnv });
  },
};

const [WARM_UP_MS, SAMPLE_MS] = [500, 100];

async function measure(name) {
  const load = await LOADERS[name]();
  const variables = Object.fromEntries(SETTINGS.map(([key, , text]) => [key, text]));
  let calls = 0;

  function microsecondsPerCall(milliseconds) {
    const [start, before] = [performance.now(), calls];
    do {
      const config = load({ ...variables, DB_POOL_MAX: String(++calls) });
      if (config.DB_POOL_MAX !== calls) throw new Error('Wrong answer');
    } while (performance.now() - start < milliseconds);
    return ((performance.now() - start) * 1000) / (calls - before);
  }

  const config = load(variables);
  for (const [key, , , value] of SETTINGS) deepStrictEqual(config[key], value);
  microsecondsPerCall(WARM_UP_MS);
  offerSamples(['time'], () => microsecondsPerCall(SAMPLE_MS));
}

if (process.argv[1] === import.meta.filename) await measure(process.argv[2]);
