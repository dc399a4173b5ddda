// Times the library that its first argument names, in microseconds. The work is to parse a list of as many users as
// the second argument says. Each has a name that an asynchronous check looks up, and a role with a default.
import { deepStrictEqual, rejects } from 'node:assert';
import { offerSamples } from './turns.js';

const TAKEN = new Set(['root', 'admin']);
const isFree = async (name) => !TAKEN.has(name);

export const AWAITERS = {
  async propshape() {
    const { array, number, object, oneOf, string } = await import('propshape');
    const role = oneOf(['reader', 'writer']).withDefault('reader');
    const schema = array(object({ id: number(), name: string().min(1).refine(isFree), role }).strip());
    return (input) => schema.parseAsync(input);
  },
  async 'propshape, a record in a union'() {
    const { any, number, object, oneOf, string } = await import('propshape');
    const role = oneOf(['reader', 'writer']).withDefault('reader');
    const user = object({ id: number(), name: string().min(1).refine(isFree), role });
    const schema = any([object(user), object(string())]);
    return async (input) => Object.values(await schema.parseAsync({ ...input }));
  },
  async zod() {
    const { z } = await import('zod');
    const role = z.enum(['reader', 'writer']).default('reader');
    const schema = z.array(z.object({ id: z.number(), name: z.string().min(1).refine(isFree), role }));
    return (input) => schema.parseAsync(input);
  },
  async valibot() {
    const v = await import('valibot');
    const role = v.optional(v.picklist(['reader', 'writer']), 'reader');
    const name = v.pipeAsync(v.string(), v.minLength(1), v.checkAsync(isFree));
    const schema = v.arrayAsync(v.objectAsync({ id: v.number(), name, role }));
    return (input) => v.parseAsync(schema, input);
  },
};

export const LIST_LENGTHS = [1000, 10_000];

const [WARM_UP_MS, SAMPLE_MS] = [800, 150];

async function measure(name, length) {
  const parse = await AWAITERS[name]();
  const users = Array.from({ length }, (_, id) => ({ id, name: `user-${id}`, role: id % 3 ? undefined : 'writer' }));
  const input = JSON.parse(JSON.stringify(users));
  deepStrictEqual(
    await parse(input),
    input.map((user) => ({ role: 'reader', ...user })),
  );
  await rejects(parse([...input, { id: -1, name: 'root' }]));

  async function microsecondsPerCall(milliseconds) {
    const start = performance.now();
    let calls = 0;
    for (; performance.now() - start < milliseconds; calls++) await parse(input);
    return ((performance.now() - start) * 1000) / calls;
  }

  await microsecondsPerCall(WARM_UP_MS);
  offerSamples(['time'], () => microsecondsPerCall(SAMPLE_MS));
}

if (process.argv[1] === import.meta.filename) await measure(process.argv[2], Number(process.argv[3]));
