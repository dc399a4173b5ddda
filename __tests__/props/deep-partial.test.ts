import { PATHS, problems, thrownBy } from '../support/paths';
import { any, array, bool, lazy, number, object, record, string, tuple, SchemaError } from '../../src';
import { toJSONSchema } from '../../src/json-schema';
import { readEnv } from '../../src/config/env';

const server = object({ host: string(), port: number().withDefault(80) });
const patchOf = (part, more = {}) => object({ part }).partial({ deep: true, defaults: true, ...more });

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    ['a shape', server, {}, { port: 80 }],
    ['two levels', object({ server }), { server: {} }, { server: { port: 80 } }],
    ['a shape with a default', server.withDefault({ host: 'a' }), {}, { port: 80 }],
    ["a record's values", object(server), { a: {} }, { a: { port: 80 } }],
    ['a record of records', record(string(), object(server)), { a: { b: {} } }, { a: { b: { port: 80 } } }],
    ['the values of rest()', object({}).rest(server), { a: {} }, { a: { port: 80 } }],
    [
      'a derived default',
      server.extend({ also: number() }).withDerivedDefault('also', ['port'], ({ port }) => port),
      {},
      { port: 80, also: 80 },
    ],
  ])('%s may lack keys', (_name, part, value, filled) => {
    expect(via(patchOf(part)).parse({ part: value })).toEqual({ part: filled });
    const bare = via(patchOf(part, { defaults: false }));
    expect([bare.parse({ part: value }), bare.parse({}), bare.valueOrDefault({ part: value })]).toEqual([
      { part: value },
      {},
      { part: value },
    ]);
  });

  test.each([
    ['an item', array(server), [{}], 'part.0.host'],
    ["a tuple's item", tuple([server]), [{}], 'part.0.host'],
    ['a union', any([bool(), server]), {}, 'part.host'],
    ['a lazy schema', lazy(() => server), {}, 'part.host'],
    ['a shape with refine', server.refine(Boolean), {}, 'part.host'],
    ['a shape with check', server.check(() => {}), {}, 'part.host'],
    ['a shape with transform', server.transform(String), {}, 'part.host'],
    ['a record with refine', object(server).refine(Boolean), { a: {} }, 'part.a.host'],
    [
      'a shape that refineKeys reads',
      object({ server }).refineKeys(['server'], Boolean),
      { server: {} },
      'part.server.host',
    ],
  ])('%s stays whole', (_name, part, value, path) => {
    expect([problems(via(patchOf(part)), { part: value }), via(patchOf(part)).accepts({})]).toEqual([
      [['missing', path]],
      true,
    ]);
  });
});

test('what is given is still checked, and strictly', () => {
  const patch = object({ server }).strict({ deep: true }).partial({ deep: true, defaults: true });
  expect(problems(patch, { server: { port: 'a', hots: 1 } })).toEqual([
    ['type', 'server.port'],
    ['unknown_key', 'server.hots'],
  ]);
});

test('the nested shapes are partial too, and the original is not', () => {
  expect([patchOf(server).shape.part.shape.host.accepts(undefined), server.accepts({})]).toEqual([true, false]);
});

test('the loader and JSON Schema see the same', () => {
  const patch = patchOf(server, { defaults: false });
  expect(readEnv(patch, { PART_PORT: '1' })).toEqual({ part: { port: 1 } });
  expect(JSON.stringify(toJSONSchema(patch))).not.toMatch(/required|default/);
});

test('a wrong option is a SchemaError', () => {
  expect(thrownBy(() => server.partial({ deep: 1 }))).toEqual(
    new SchemaError('partial(), deep: expected a boolean, received 1'),
  );
});
