import { any, array, bool, lazy, number, object, oneOf, SchemaError, string } from '../../src';
import { loadConfig } from '../../src/config';
import { toJSONSchema } from '../../src/json-schema';
import { messages, PATHS, thrownBy } from '../support/paths';

const retry = object({ times: number().withDefault(3), delay: number().withDefault(100) });
const PRESET = { times: 10, delay: 1000 };

const SECTIONS = [
  ['a required section', retry],
  ['an optional one', retry.isOptional()],
  ['one with an empty default', retry.withDefault({})],
  ['one with its own default', retry.withDefault({ times: 1, delay: 1 })],
  ['one with a factory', retry.withDefaultFrom(() => ({ times: 1 }))],
  ['one that defaults to null', retry.withDefault(null)],
  ['one with an earlier preset', retry.withPreset({ delay: 7 })],
  ['one with a derived default', retry.withDerivedDefault('delay', ['times'], () => 1)],
  ['one with a refine', retry.refine(({ times }) => times > 4)],
  ['one with a transform', retry.transform((it) => it)],
  ['a lazy one', lazy(() => retry)],
];

describe.each(SECTIONS)('%s', (_name, section) => {
  const schema = object({ retry: section }).withPreset({ retry: PRESET });

  test.each([
    [{}, PRESET],
    [{ retry: { times: 5 } }, { times: 5, delay: 1000 }],
  ])('with %j', (value, output) => {
    const results = [
      ...PATHS.map(([, via]) => via(schema).parse(value)),
      schema.valueOrDefault(value),
      loadConfig(schema, { env: {}, files: [{ name: 'file', value }] }),
    ];
    expect(results).toEqual(Array(4).fill({ retry: output }));
  });
});

test.each([
  ['a list is one value', array(number()), [1, 2], [3], [3]],
  ['undefined sets nothing', number().withDefault(1), undefined, undefined, 1],
  ['nor does what counts as absent', number().absentWhen([null]).withDefault(1), null, undefined, 1],
  ['a shorthand is a value', retry.withShorthand(oneOf([true]), () => PRESET), true, undefined, PRESET],
  [
    "a section's default keeps its other keys",
    object({ retry }).withDefault({ retry: { times: 1, delay: 2 } }),
    { retry: { times: 9 } },
    undefined,
    { retry: { times: 9, delay: 2 } },
  ],
  [
    'an old key sets the new one',
    object({ a: number().renamedFrom('b') }).withDefault({ b: 1 }),
    { b: 2 },
    undefined,
    { a: 2 },
  ],
])('%s', (_name, part, preset, given, output) => {
  expect(object({ part }).withPreset({ part: preset }).parse({ part: given })).toEqual({ part: output });
});

const flags = object({ js: bool(), css: bool() });
const store = any([
  object({ type: oneOf(['disk']), path: string(), size: number(true) }),
  object({ type: oneOf(['s3']), size: number(true) }),
]);
const log = object({ level: string(), color: bool(true) }).withShorthand(string(), (level) => ({ level }));
const listener = object({ port: number(true), socket: string(true) }).atMostOne(['port', 'socket']);
const db = object({ host: string(true), tls: bool(true) });

describe.each([
  ['a record', object(number()), { a: 1 }, { b: 2 }, { a: 1, b: 2 }],
  [
    'its entries',
    object(flags),
    { a: { js: true, css: true } },
    { a: { css: false } },
    { a: { js: true, css: false } },
  ],
  ['its lists', object(array(number())), { a: [1, 2], b: [] }, { a: [3] }, { a: [3], b: [] }],
  [
    'its entries in short form',
    object(log),
    { a: { level: 'info', color: true } },
    { a: 'warn' },
    { a: { level: 'warn', color: true } },
  ],
  ['its entries with rivals', object(listener), { a: { port: 1 } }, { a: { socket: 's' } }, { a: { socket: 's' } }],
  [
    'its entries under an old key',
    object(object({ n: number().renamedFrom('o') })),
    { a: { n: 1 } },
    { a: { o: 2 } },
    { a: { n: 2 } },
  ],
  ['the keys of rest', db.rest(number()), { host: 'p', a: 1 }, { b: 2 }, { host: 'p', a: 1, b: 2 }],
  ['any object', object(), { a: { b: 1 } }, { a: { c: 2 } }, { a: { b: 1, c: 2 } }],
  ['a union', any([bool(), flags]), { js: true, css: true }, { css: false }, { js: true, css: false }],
  ['another branch', any([bool(), flags]), { js: true, css: true }, false, false],
  ['another object', any([flags, db]), { js: true, css: true }, { host: 'u' }, { host: 'u' }],
  ['the same tag', store, { type: 'disk', path: '/' }, { size: 1 }, { type: 'disk', path: '/', size: 1 }],
  ['another tag', store, { type: 'disk', path: '/', size: 1 }, { type: 's3' }, { type: 's3' }],
  ['a default', db.withDefault({ tls: true }), { host: 'p' }, { host: 'u' }, { host: 'u', tls: true }],
  ['a default in short form', log.withDefault('info'), { color: true }, undefined, { level: 'info', color: true }],
  ['a preset in short form', log, 'info', { color: true }, { level: 'info', color: true }],
  ['rivals', listener, { port: 1 }, { socket: 's' }, { socket: 's' }],
  ['a rival with a default', listener.withPreset({ port: 1 }), { socket: 's' }, undefined, { socket: 's' }],
  [
    'an earlier preset',
    object({ r: object(number()) }).withPreset({ r: { a: 1 } }),
    { r: { b: 2 } },
    { r: { c: 3 } },
    { r: { a: 1, b: 2, c: 3 } },
  ],
])('it lies under %s', (_name, part, preset, given, output) => {
  const schema = object({ part }).withPreset({ part: preset });

  test.each([
    ...PATHS.map(([path, via]) => [path, (value) => via(schema).safeParse(value).data]),
    ['valueOrDefault', schema.valueOrDefault],
    ['parseOrDefault', (value) => schema.parseOrDefault(value, 'it', () => {})],
    ['safeParseAsync', async (value) => (await schema.safeParseAsync(value)).data],
  ])('%s', async (_verb, verb) => {
    expect(await verb({ part: given })).toEqual({ part: output });
    expect(schema.accepts({ part: given })).toBe(true);
  });
});

test.each([
  ['at once', (made) => made],
  ['later', async (made) => made],
])('it lies over a default that is derived %s', async (_name, give) => {
  const schema = object({ level: string(), log })
    .withDerivedDefault('log', ['level'], ({ level }) => give({ level, color: false }))
    .withPreset({ log: { color: true } });
  expect((await schema.parseAsync({ level: 'warn' })).log).toEqual({ level: 'warn', color: true });
});

test('no result shares an object with it, and a patch gains nothing from it', () => {
  const schema = object({ rules: object(array()) }).withPreset({ rules: { a: [] } });
  schema.parse({ rules: {} }).rules.a.push(1);
  expect([schema, schema.partial()].map((one) => one.parse({ rules: {} }).rules)).toEqual([{ a: [] }, {}]);
});

test('it may not set two rivals', () => {
  expect(() => listener.withPreset({ port: 1, socket: 's' })).toThrow('one of the keys of atMostOne()');
});

test("it wins over the whole object's default, and does not make that optional", () => {
  expect(retry.withDefault({ times: 1, delay: 2 }).withPreset({ times: 9 }).parse(undefined)).toEqual({
    times: 9,
    delay: 2,
  });
  expect(retry.withPreset(PRESET).accepts(undefined)).toBe(false);
});

test('a key that it leaves out is just required, and a bad value is its fault', () => {
  const schema = object({ db: object({ host: string(), port: number() }) }).withPreset({ db: { port: null } });
  expect(messages(schema, {})).toEqual(['is required', 'has an invalid default: expected a number, received null']);
});

test('JSON Schema has its values, but for a secret', () => {
  const schema = object({ a: number(), pin: string().isSecret() }).withPreset({ a: 1, pin: '1234' });
  const { properties, required } = toJSONSchema(schema);
  expect([properties, required]).toEqual([{ a: { type: 'number', default: 1 }, pin: { type: 'string' } }, undefined]);
});

test.each([
  [{ retry: { tims: 1 } }, 'withPreset(): retry.tims is not a key of the shape; did you mean "times"?'],
  [[], 'withPreset(): expected an object of values, received an array of 0 items'],
])('%j is a SchemaError', (preset, message) => {
  expect(thrownBy(() => object({ retry }).withPreset(preset))).toEqual(new SchemaError(message));
});
