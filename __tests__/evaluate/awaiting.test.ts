import { inspect } from 'node:util';
import * as v from 'valibot';
import { z } from 'zod';
import { any, array, from, lazy, number, object, oneOf, record, SchemaError, string } from '../../src';
import { loadConfig } from '../../src/config';
import { PATHS } from '../support/paths';

const isLong = async (text) => text.length > 1;
const rejecting = (text) => Promise.reject(new Error(`cannot use ${text}`));
const problemsOf = ({ issues }) => issues?.map(({ path, message }) => [path.join('.'), message]);

/** Promises that the test settles itself. */
function gate() {
  const waiting = [];
  const wait = jest.fn((value) => new Promise((resolve) => waiting.push({ value, resolve })));
  const open = async (answer) => {
    for (const { value, resolve } of waiting.splice(0)) resolve(answer(value));
    await new Promise(setImmediate);
  };
  return { wait, open, waitingFor: () => waiting.map(({ value }) => value) };
}

describe.each(PATHS)('%s', (_path, via) => {
  const pair = object({ a: string(), b: string(true) });

  test.each([
    ['refine', string().refine(isLong), 'ab', 'ab'],
    ['check', string().check(async () => undefined), 'a', 'a'],
    ['transform', string().transform(async (text) => text.length), 'abc', 3],
    ['any(predicate)', any(isLong), 'ab', 'ab'],
    ['withShorthand', pair.withShorthand(string(), async (a) => ({ a })), 'x', { a: 'x' }],
    ['withDerivedDefault', pair.withDerivedDefault('b', ['a'], async ({ a }) => a), { a: 'x' }, { a: 'x', b: 'x' }],
    ['refineKeys', pair.refineKeys(['a'], async ({ a }) => a === 'x'), { a: 'x' }, { a: 'x' }],
    ['zod', from(z.string().transform(async (text) => text.length)), 'ab', 2],
    ['valibot', from(v.pipeAsync(v.string(), v.checkAsync(isLong))), 'ab', 'ab'],
    ['a branch that stands twice', any(Array(2).fill(array(any(isLong)))), ['ab'], ['ab']],
    ['a thenable', string().transform(() => ({ then: (resolve) => resolve(1) })), 'a', 1],
    ['the key of a record', record(string().refine(isLong), number()), { ab: 1 }, { ab: 1 }],
  ])('%s is awaited', async (_name, schema, value, output) => {
    expect(await via(schema).parseAsync(value)).toEqual(output);
    expect(await via(schema)['~standard'].validate(value)).toEqual({ value: output });
    for (const verb of ['parse', 'safeParse', 'validate', 'accepts']) {
      expect(() => via(schema)[verb](value)).toThrow(SchemaError);
      expect(() => via(schema)[verb](value)).toThrow('parseAsync');
    }
  });

  test('parseAsync rejects with the error that parse would throw', async () => {
    const schema = via(object({ dir: string().refine(isLong, 'must be a folder') }));
    await expect(schema.parseAsync({ dir: 'a' }, 'options')).rejects.toThrow(
      /^Invalid options: .*dir: must be a folder/s,
    );
  });

  test('~standard answers at once where no callback returns a promise', () => {
    const schema = via(object({ a: string().refine(Boolean), b: string().refine(isLong).isOptional() }));
    expect(schema['~standard'].validate({ a: 'x' })).toEqual({ value: { a: 'x' } });
    expect(schema['~standard'].validate({})).toMatchObject({ issues: [{ path: ['a'] }] });
  });

  test('the verbs can be passed on', async () => {
    const { parseAsync, safeParseAsync } = via(string().refine(isLong));
    expect(await Promise.all(['ab', 'cd'].map(parseAsync))).toEqual(['ab', 'cd']);
    expect(await safeParseAsync('a')).toMatchObject({ success: false });
  });
});

test('the loader stays synchronous, and says what to use', () => {
  expect(() => loadConfig(object({ a: string().refine(isLong) }), { overrides: { a: 'x' } })).toThrow('parseAsync');
});

test.each([
  ['a default factory', string().withDefaultFrom(async () => 'a'), undefined],
  ['uniqueBy', array().uniqueBy(async (item) => item), [1, 1]],
])('%s stays synchronous', async (_name, schema, value) => {
  const outcomeOf = (verb) =>
    Promise.resolve()
      .then(() => problemsOf(schema[verb](value)))
      .catch(String);
  const later = await schema.safeParseAsync(value).then(problemsOf, String);
  expect(later).toBeDefined();
  expect(later).toEqual(await outcomeOf('safeParse'));
});

test('callbacks that do not depend on each other run at the same time', async () => {
  const { wait, open, waitingFor } = gate();
  const text = string().refine(wait);
  const schema = object({ list: array(text), one: text, either: any([oneOf([false]), array(text)]) });
  const result = schema.safeParseAsync({ list: ['a', 'b'], one: 'c', either: ['d', 'e'] });
  expect(waitingFor()).toEqual(['a', 'b', 'c', 'd', 'e']);
  await open((value) => value !== 'b');
  expect(problemsOf(await result).map(([path]) => path)).toEqual(['list.1']);
  expect(wait).toHaveBeenCalledTimes(5);
});

test('a callback waits for what comes before it', async () => {
  const { wait, open, waitingFor } = gate();
  const schema = object({ a: string().transform(wait).refine(wait) }).refine(wait);
  const result = schema.parseAsync({ a: 'x' });
  for (const [given, answer] of [
    ['x', 'y'],
    ['y', true],
    [{ a: 'y' }, true],
  ]) {
    expect(waitingFor()).toEqual([given]);
    await open(() => answer);
  }
  expect(await result).toEqual({ a: 'y' });
});

test.each([
  [true, 0],
  [false, 1],
])('a union whose first branch answers %s calls its second %s times', async (answer, times) => {
  const { wait, open } = gate();
  const second = jest.fn(() => true);
  const result = any([string().refine(wait), string().refine(second)]).parseAsync('a');
  expect(second).not.toHaveBeenCalled();
  await open(() => answer);
  expect([await result, second.mock.calls.length]).toEqual(['a', times]);
});

test('a key that two branches of a union share is checked once', async () => {
  const isFree = jest.fn(isLong);
  const name = string().refine(isFree);
  const schema = any([object({ name, age: number() }), object({ name, age: string() })]);
  expect(await schema.parseAsync({ name: 'Ada', age: 'old' })).toEqual({ name: 'Ada', age: 'old' });
  expect(isFree.mock.calls).toEqual([['Ada']]);
});

test('one function that serves two rules, and equal values in two places, each get their own answer', async () => {
  let count = 0;
  const next = async () => ++count;
  const schema = object({ a: any().transform(next).transform(next), b: array(any().transform(next)) });
  expect(await schema.parseAsync({ a: 0, b: [0, 0] })).toEqual({ a: 4, b: [2, 3] });
});

test('a default from a random factory is made once', async () => {
  const make = jest.fn(() => ({ id: Math.random() }));
  const schema = object({ id: number().refine(async () => true) })
    .withDefaultFrom(make)
    .transform(async (one) => one);
  expect(await schema.parseAsync(undefined)).toEqual(make.mock.results[0].value);
  expect(make).toHaveBeenCalledTimes(1);
});

test('it ends where a getter gives a new value each time', async () => {
  const given = {
    get part() {
      return { id: Math.random() };
    },
  };
  const schema = object({ part: object({ id: number().refine(async () => true) }) });
  expect(await schema.safeParseAsync(given)).toMatchObject({ success: true });
});

test('a recursive schema is awaited at each level', async () => {
  const node = object({ name: string().refine(isLong), next: lazy(() => node).isOptional() });
  const result = await node.safeParseAsync({ name: 'ab', next: { name: 'cd', next: { name: 'e' } } });
  expect(problemsOf(result).map(([path]) => path)).toEqual(['next.next.name']);
});

describe('a rejection says nothing about the value', () => {
  const outage = new Error('connect ECONNREFUSED 10.0.3.7:5432');
  const down = string().refine(() => Promise.reject(outage), 'is taken');

  test.each([
    ['alone', down, 'a'],
    ['beside another problem', object({ a: number(), b: down }), { a: 'x', b: 'a' }],
    ['before a branch that fits', any([down, string()]), 'a'],
    ['several times', array(down), ['a', 'b', 'c']],
    ['beside a check that never ends', object({ a: any(() => new Promise(() => {})), b: down }), { a: 1, b: 'a' }],
    ['in a shorthand', number().withShorthand(string(), () => Promise.reject(outage)), 'a'],
    [
      "in another library's schema",
      from(
        v.pipeAsync(
          v.string(),
          v.checkAsync(() => Promise.reject(outage)),
        ),
      ),
      'a',
    ],
  ])('%s', async (_name, schema, value) => {
    for (const verb of [schema.parseAsync, schema.safeParseAsync, schema['~standard'].validate]) {
      await expect(verb(value)).rejects.toBe(outage);
    }
  });

  test.each([
    ['its name', object({ password: string().transform(rejecting) }), { password: 'hunter2hunter2' }],
    ['a mark', object({ pin: string().isSecret().refine(rejecting) }), { pin: 'hunter2hunter2' }],
    ['a part', object({ token: string() }).refine((it) => rejecting(btoa(it.token) + it.token)), { token: 'hunter2' }],
    ['a credential', string().refine(rejecting), 'postgres://app:hunter2@db'],
  ])('the error cannot quote what %s hides', async (_name, schema, value) => {
    const error = await schema.safeParseAsync(value).catch((thrown) => thrown);
    expect(error.message).toMatch(/^The check of .* threw Error/);
    expect(inspect(error, { depth: null })).not.toMatch(/hunter2|aHVudGVy/);
  });

  test('a throw before any promise is still an issue', async () => {
    const schema = object({
      a: string().refine(isLong),
      b: string().refine((text) => !!JSON.parse(text), 'must be JSON'),
    });
    expect(problemsOf(await schema.safeParseAsync({ a: 'ab', b: '{' }))).toEqual([['b', 'must be JSON']]);
  });
});

test.each([
  ['a list', (item) => array(item)],
  ['a list in a branch that must be tried', (item) => any([array(item), array(number())])],
])('the work for %s grows in step with its length', async (_name, listOf) => {
  const readsFor = async (length) => {
    let reads = 0;
    const items = new Proxy(Array(length).fill('ab'), { get: (list, key) => (reads++, list[key]) });
    await listOf(string().refine(isLong)).parseAsync(items);
    return reads;
  };
  expect((await readsFor(1000)) / (await readsFor(100))).toBeLessThan(11);
});

describe('the result is the value that was checked', () => {
  const user = string().refine(async (name) => name !== 'root');

  test.each([
    ['a key is changed', object({ user }), () => ({ user: 'ann' }), (input) => (input.user = 'root')],
    ['a list is emptied', array(user), () => ['ann', 'bob'], (input) => (input.length = 0)],
    [
      'a list of anything is emptied',
      object({ a: array() }).refine(async () => true),
      () => ({ a: [1] }),
      (input) => input.a.pop(),
    ],
    ['a list is shifted', array(user), () => ['ann', 'bob'], (input) => input.unshift('root')],
    [
      'a later key is changed',
      object({ user, in: object({ n: number() }) }),
      () => ({ user: 'ann', in: { n: 1 } }),
      (input) => (input.in.n = 2),
    ],
  ])('if %s meanwhile', async (_name, schema, make, change) => {
    const input = make();
    const pending = schema.parseAsync(input);
    change(input);
    expect(await pending).toEqual(make());
  });

  test('a secret that is deleted meanwhile stays hidden', async () => {
    const input = { pin: 'hunter22' };
    const pending = object({ pin: string().isSecret() })
      .check(async ({ pin }) => `${pin} is weak`)
      .safeParseAsync(input);
    delete input.pin;
    expect(problemsOf(await pending)).toEqual([['', '[hidden] is weak']]);
  });
});

test('a transform may push to the list that a factory made', async () => {
  const list = array(string()).withDefaultFrom(() => []);
  const schema = object({ list }).transform(async (options) => (options.list.push('a'), options));
  const own = object({ list: list.transform(async (items) => (items.push('a'), items)) });
  expect([await schema.parseAsync({}), await own.parseAsync({})]).toEqual([{ list: ['a'] }, { list: ['a'] }]);
});

test('two keys that share a factory each get their own value', async () => {
  let next = 0;
  const id = number().withDefaultFrom(() => next++);
  expect(await object({ a: id, b: id, c: string().refine(isLong) }).parseAsync({ c: 'ab' })).toEqual({
    a: 0,
    b: 1,
    c: 'ab',
  });
});

test("a record's checks start together in a union with no tag", async () => {
  const { wait, open, waitingFor } = gate();
  const input = Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`key${index}`, index]));
  const pending = any([object(number().refine(wait)), object(string())]).parseAsync(input);
  expect(waitingFor()).toHaveLength(3000);
  await open(() => true);
  expect([await pending, wait.mock.calls.length]).toEqual([input, 3000]);
});

test('no check starts for a list that is too long', async () => {
  const { wait } = gate();
  const { issues } = await array(number().refine(wait)).max(10).safeParseAsync(Array(50_000).fill(1));
  expect([issues.map(({ code }) => code), wait.mock.calls]).toEqual([['too_big'], []]);
});
