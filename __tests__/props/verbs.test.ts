import { any, array, lazy, number, object, SchemaError, string, ValidationError } from '../../src';
import { labelled } from '../support/labels';
import { messages, PATHS, problems, thrownBy } from '../support/paths';

const REPORT = 'Invalid user: 1 problem\n  name: expected a string, received 7';
const fails = (thrown) => () => {
  throw thrown;
};

afterEach(() => jest.restoreAllMocks());

describe.each(PATHS)('%s', (_path, via) => {
  const user = via(object({ name: string(), age: number().withDefault(1) }));

  test('a valid value', () => {
    const warn = jest.spyOn(console, 'warn');
    const value = { name: 'a' };
    const data = { name: 'a', age: 1 };
    expect([user.validate(value), user.validateValue(value), user.accepts(value)]).toEqual([true, true, true]);
    expect([user.parse(value), user.safeParse(value), user['~standard'].validate(value)]).toEqual([
      data,
      { success: true, data },
      { value: data },
    ]);
    expect(warn).not.toHaveBeenCalled();
  });

  test.each(['validate', 'parse'])('%s throws a ValidationError', (verb) => {
    const error = thrownBy(() => user[verb]({ name: 7 }, 'user'));
    expect(error).toBeInstanceOf(ValidationError);
    expect(error).toBeInstanceOf(Error);
    expect([error.name, error.message]).toEqual(['ValidationError', REPORT]);
    expect(error.issues).toStrictEqual([
      {
        code: 'type',
        path: ['name'],
        message: 'expected a string, received 7',
        expected: 'a string',
        received: '7',
        params: { type: 'string' },
      },
    ]);
  });

  test('validateValue warns once, and accepts never', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    expect([user.validateValue({ name: 7 }, 'user'), user.accepts({ name: 7 })]).toEqual([false, false]);
    expect(warn.mock.calls).toEqual([[REPORT]]);
  });

  test('safeParse makes its error when first read', () => {
    const result = user.safeParse({ name: 7 }, 'user');
    expect(Object.getOwnPropertyDescriptor(result, 'error').get).toBeDefined();
    expect(result.error).toBe(result.error);
    expect([result.success, result.error.message, result.error.issues]).toEqual([false, REPORT, result.issues]);
    expect(user['~standard'].validate({ name: 7 })).toEqual({ issues: result.issues });
  });

  test('accepts builds no output, unless a callback needs it', () => {
    // Only building asks whether the object is an instance.
    const get = jest.fn(() => Object);
    const value = Object.defineProperty({ name: 'a', age: 1 }, 'constructor', { get });
    const named = array(object({ name: string() }));
    expect([via(named).accepts([value]), get.mock.calls.length]).toEqual([true, 0]);
    expect([via(named.refine(Boolean)).accepts([value]), get.mock.calls.length]).toEqual([true, 1]);
  });

  test('callbacks run in order, on filled values, whatever the verb', () => {
    const schema = via(
      object({ low: number().withDefault(1), high: number() })
        .refine(({ low, high }) => low < high, { message: 'must be above low', path: ['high'] })
        .transform(({ low, high }) => high - low)
        .refine((span) => span < 10, 'is too wide'),
    );
    expect(schema.parse({ high: 3 })).toBe(2);
    expect([3, 0, 30].map((high) => schema.accepts({ high }))).toEqual([true, false, false]);
    expect([problems(schema, { high: 0 }), messages(schema, { high: 30 })]).toEqual([
      [['custom', 'high']],
      ['is too wide'],
    ]);
  });

  test.each([
    ['an absent value', (spy) => string().refine(spy).isOptional(), undefined],
    ['null', (spy) => string().transform(spy).isNullable(), null],
    ['a null default', (spy) => string().transform(spy).withDefault(null), undefined],
    ["the null of a lazy schema's target", (spy) => lazy(() => string().isNullable()).refine(spy), null],
    ['a broken constraint', (spy) => string().refine(spy).min(1), ''],
    ['a wrong field', (spy) => object({ a: string() }).refine(spy), {}],
    [
      'a failed refine',
      (spy) =>
        string()
          .refine(() => false)
          .transform(spy),
      '',
    ],
  ])('no callback runs for %s', (_name, build, value) => {
    const spy = jest.fn();
    via(build(spy)).safeParse(value);
    expect(spy).not.toHaveBeenCalled();
  });

  test.each(
    labelled([
      [string().refine(fails(new Error('no'))), 'no'],
      [string().transform(fails('text')), 'text'],
      [any(fails(new RangeError('range'))), 'range'],
      [string().refine(fails(undefined), 'fallback'), 'fallback'],
      [string().refine(() => 0), 'expected a value that passes its check, received "a"'],
    ]),
  )('a throw is a custom issue: %s', (_row, schema, message) => {
    expect(via(schema).safeParse('a').issues).toMatchObject([{ code: 'custom', message }]);
  });

  test.each(
    labelled([
      string().refine(async () => false),
      string().transform(async () => 1),
      any(() => Promise.reject(new Error('late'))),
      any([string().refine(async () => true), string()]),
    ]),
  )('a promise is a SchemaError: %s', (_row, schema) => {
    for (const verb of ['accepts', 'safeParse']) expect(() => via(array(schema))[verb](['a'])).toThrow(SchemaError);
  });
});

test('a subclass of an error matches only its own instances', () => {
  class Special extends ValidationError {}
  expect([
    new Special([]) instanceof ValidationError,
    new Special([]) instanceof Special,
    new ValidationError([]) instanceof Special,
  ]).toEqual([true, true, false]);
  expect([null, 'a', new SchemaError('')].map((value) => value instanceof ValidationError)).toEqual([
    false,
    false,
    false,
  ]);
});
