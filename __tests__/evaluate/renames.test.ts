import { any, array, number, object, oneOf, removed, string } from '../../src';
import { PATHS, problems } from '../support/paths';

const lines = (schema, value) => schema.safeParse(value).error?.message.split('\n  ').slice(1) ?? [];
const warningsOf = (schema, value) =>
  schema.safeParse(value).warnings?.map(({ path, message }) => `${path.join('.')}: ${message}`);
afterEach(() => jest.restoreAllMocks());

const aging = object({
  host: string().withDefault('h').renamedFrom('hostname'),
  poll: number().withDefault(1).isDeprecated('use watch'),
  ssl: removed('use tls'),
}).strict();

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    [{}, { host: 'h', poll: 1 }, undefined],
    [{ hostname: 'a' }, { host: 'a', poll: 1 }, ['hostname: is renamed to host']],
    [{ hostname: 'a', host: 'a' }, { host: 'a', poll: 1 }, ['hostname: is renamed to host']],
    [{ poll: 2 }, { host: 'h', poll: 2 }, ['poll: is deprecated: use watch']],
  ])('keys that change: %j', (value, data, warnings) => {
    expect([via(aging).safeParse(value).data, aging.valueOrDefault(value), warningsOf(via(aging), value)]).toEqual([
      data,
      data,
      warnings,
    ]);
    expect('warnings' in via(aging).safeParse(value)).toBe(!!warnings);
  });

  test.each([
    [{ hostname: 'a', host: 'b' }, 'custom', 'hostname: is renamed to host, which is given another value; remove one'],
    [{ ssl: false }, 'unknown_key', 'ssl: use tls'],
    [{ sssl: 1 }, 'unknown_key', 'sssl: is not a known key; the known keys are host'],
    [{ pol: 1 }, 'unknown_key', 'pol: is not a known key; the known keys are host'],
  ])('keys that change are refused: %j', (value, code, line) => {
    expect([problems(via(aging), value)[0][0], lines(via(aging), value)]).toEqual([code, [line]]);
  });

  test('a tag may be renamed', () => {
    const branch = (type) =>
      object({
        type: oneOf([type], true, type === 'a' ? type : undefined).renamedFrom('kind'),
        [type]: number(true, 1),
      });
    const schema = any([branch('a'), branch('b')]);
    expect([via(schema).safeParse({ kind: 'b' }).data, schema.valueOrDefault({ kind: 'b' })]).toEqual(
      Array(2).fill({ type: 'b', b: 1 }),
    );
    expect([via(schema).accepts({ kind: 'b' }), problems(via(schema), { kind: 'b', b: '' })]).toEqual([
      true,
      [['type', 'b']],
    ]);
  });

  test('neither a default nor a branch that was not taken warns', () => {
    const first = object({ old: number().isDeprecated(), kind: string() });
    expect(warningsOf(via(object({ aging: aging.withDefault({ poll: 5, hostname: 'a' }) })), {})).toBeUndefined();
    expect(warningsOf(via(any([first, object({})])), { old: 1 })).toBeUndefined();
    expect(warningsOf(via(array(any([string(), first]))), ['a', { old: 1, kind: '' }])).toEqual([
      '1.old: is deprecated',
    ]);
  });

  test('each distinct warning is printed once, and only by the verbs that print', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    const schema = via(object({ a: number().isDeprecated(_path), b: number(true) }));
    for (const run of [schema.accepts, schema.safeParse, schema['~standard'].validate]) run.call(schema, { a: 1 });
    expect(warn).not.toHaveBeenCalled();
    for (const verb of ['parse', 'validate', 'validateValue']) schema[verb]({ a: 1 });
    schema.validateValue({ a: 1, b: 'x' });
    expect(warn.mock.calls).toEqual([
      [`In options: a: is deprecated: ${_path}`],
      [expect.stringMatching(/^Invalid options: 1 problem/)],
    ]);
  });
});
