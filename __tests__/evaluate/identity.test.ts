import { Readable } from 'node:stream';
import { any, array, func, lazy, number, object, oneOf, string } from '../../src';
import { labelled } from '../support/labels';
import { messages, PATHS, problems } from '../support/paths';
afterEach(() => jest.restoreAllMocks());

describe.each(PATHS)('%s', (_path, via) => {
  class Client {
    retries = 1;
    send() {}
  }
  const namespace = Object.create(null, {
    [Symbol.toStringTag]: { value: 'Module' },
    a: { value: [], enumerable: true },
  });
  const [A, B, cache, client] = [{ a: 1 }, { b: 2 }, new Map(), new Client()];

  test.each([
    ['a listed object', oneOf([A, B]).withDefault(A), A],
    ['a listed object, through lazy', lazy(() => oneOf([A, B])).withDefault(B), B],
    ['a listed object from a factory', oneOf([A]).withDefaultFrom(() => A), A],
    ['JSON', any().withDefault(JSON), JSON],
    ['Math under a shape', object({ max: func() }).withDefault(Math), Math],
    ['a namespace', object().withDefault(namespace), namespace],
    ['an instance under a shape', object({ retries: number() }).withDefault(client), client],
    ['a cache', any().withDefaultFrom(() => cache, { copy: false }), cache],
    ['a registry', object(number()).withDefaultFrom(() => A, { copy: false }), A],
  ])('%s keeps its identity as a default', (_name, schema, expected) => {
    expect(via(object({ schema })).parse({}).schema).toBe(expected);
    expect(schema.valueOrDefault()).toBe(expected);
  });

  test('a listed object keeps its identity inside a default', () => {
    expect(via(object({ list: array(oneOf([A])) }).withDefault({ list: [A] })).parse().list[0]).toBe(A);
  });

  test.each([Promise.resolve({}), new Map([['a', 1]]), new Set(), new Date(), /a/])(
    '%p is no object of options',
    (value) => {
      for (const schema of [object({ a: number(true, 1) }), object({ a: number() }), object({}).rest(number())]) {
        expect([problems(via(schema), value), via(schema).accepts(value)]).toEqual([[['type', '']], false]);
      }
    },
  );

  test('such a value may still hold the keys', () => {
    expect(via(object({ other: number(true), size: number() })).accepts(new Map())).toBe(true);
    expect(messages(via(object({ a: number(true) })), Promise.resolve())).toEqual([
      'expected an object, received a Promise',
    ]);
  });

  test.each(labelled([Object.prototype, Client.prototype]))(
    'the verbs agree on an undeclared getter that throws: %s',
    (_row, prototype) => {
      const get = () => JSON.parse('{');
      const value = Object.create(prototype, { a: { value: 1, enumerable: true }, bad: { get, enumerable: true } });
      const schema = object({ a: number(), b: number(true, 2) });
      for (const one of [schema, schema.strip(), schema.omit(['b']).strip()]) {
        expect([via(one).accepts(value), via(one).parse(value).a]).toEqual([true, 1]);
      }
      expect([
        via(schema.strict()).accepts(value),
        via(schema.strict()).safeParse(value).success,
        schema.valueOrDefault(value).b,
      ]).toEqual([false, false, 2]);
    },
  );
});

describe('a function that an instance holds, where a default is filled', () => {
  const write = Symbol();
  class Logger {
    constructor(held) {
      this.held = held;
    }
    [write]() {
      return 'written';
    }
  }
  const output = (held) => object({ level: string().withDefault('info'), held: func() }).parse(new Logger(held));

  test.each([Readable, class Empty {}, Logger, Map])('%p is a class, and stays itself', (held) => {
    expect(output(held).held).toBe(held);
  });

  test("an own method that uses this, as pino's do, still works and keeps its properties", () => {
    function LOG() {
      return this[write]();
    }
    const logger = output(Object.assign(LOG, { enabled: true }));
    expect([logger.held(), logger.held.enabled]).toEqual(['written', true]);
  });
});
