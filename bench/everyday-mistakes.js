// Times the library that its argument names, in nanoseconds. The work is to list the messages for one config
// that has a number in place of a text, a text that is no choice and no near miss, and a missing key.
import { strictEqual } from 'node:assert';
import { offerSamples } from './turns.js';

const LEVELS = ['debug', 'info', 'warn', 'error'];

export const REPORTERS = {
  async propshape() {
    const { bool, number, object, oneOf, string } = await import('propshape');
    const schema = object({
      name: string(),
      level: oneOf(LEVELS),
      http: object({ host: string(), port: number(), secure: bool() }),
      db: object({ url: string(), user: string(), poolSize: number() }),
    });
    return (input) => schema.safeParse(input).issues.map(({ message }) => message);
  },
  async valibot() {
    const v = await import('valibot');
    const schema = v.object({
      name: v.string(),
      level: v.picklist(LEVELS),
      http: v.object({ host: v.string(), port: v.number(), secure: v.boolean() }),
      db: v.object({ url: v.string(), user: v.string(), poolSize: v.number() }),
    });
    return (input) => v.safeParse(schema, input).issues.map(({ message }) => message);
  },
};

const WRONG_LEVELS = ['verbose', 'loud', 'silent', 'everything', 'trace', 'fatal', 'off'];

/** The mistakes move from key to key. */
function inputAt(index) {
  const config = {
    name: `service-${index}`,
    level: WRONG_LEVELS[index % WRONG_LEVELS.length],
    http: { host: 'localhost', port: index, secure: true },
    db: { url: 'postgres://db', user: 'orders', poolSize: 5 },
  };
  const [holder, key] = [
    [config, 'name'],
    [config.http, 'host'],
    [config.db, 'user'],
  ][index % 3];
  holder[key] = index;
  if (index % 2) delete config.db.url;
  else delete config.http.port;
  return JSON.parse(JSON.stringify(config));
}

const [WARM_UP_MS, SAMPLE_MS] = [400, 50];

async function measure(name) {
  const report = await REPORTERS[name]();
  const inputs = Array.from({ length: 200 }, (_, index) => inputAt(index));

  function nanosecondsPerCall(milliseconds) {
    const start = performance.now();
    let calls = 0;
    do {
      for (const input of inputs) strictEqual(report(input).length, 3);
      calls += inputs.length;
    } while (performance.now() - start < milliseconds);
    return ((performance.now() - start) * 1e6) / calls;
  }

  nanosecondsPerCall(WARM_UP_MS);
  offerSamples(['time'], () => nanosecondsPerCall(SAMPLE_MS));
}

if (process.argv[1] === import.meta.filename) await measure(process.argv[2]);
