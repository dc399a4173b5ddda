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
  ['so is a record', object(number()), { a: 1 }, { b: 2 }, { b: 2 }],
  ['and a union', any([bool(), retry]), { times: 1 }, { delay: 1 }, { times: 3, delay: 1 }],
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
