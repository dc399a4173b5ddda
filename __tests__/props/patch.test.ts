import { z } from 'zod';
import { any, array, bool, from, lazy, number, object, oneOf, string } from '../../src';
import { loadConfig } from '../../src/config';
import { toJSONSchema } from '../../src/json-schema';
import { PATHS, problems } from '../support/paths';

const db = object({ host: string().withDefault('localhost'), max: number().withDefault(10) });
const hasHost = ({ host }) => host.length > 0;
const patchOf = (schema) => schema.partial({ deep: true, defaults: false });

const WHOLE = [
  ['a refine', object({ db: db.refine(hasHost) })],
  ['a check', object({ db: db.check(({ host }) => (host.length ? undefined : 'is empty')) })],
  ['refineKeys', object({ db }).refineKeys(['db'], (it) => hasHost(it.db))],
  ['a union', object({ db: any([bool(), db]) })],
  ['a default tag', object({ db: any([db.extend({ t: oneOf([1]).withDefault(1) }), object({ t: oneOf([2]) })]) })],
  ['lazy', object({ db: lazy(() => db) })],
  ['a nested default', object({ db: db.extend({ pool: db.withDefault({ max: 1 }) }).refine((it) => it.pool.max) })],
  ['a derived default', object({ db: db.withDerivedDefault('host', ['max'], String).refine(hasHost) })],
  ['a foreign default', object({ db: db.extend({ port: from(z.number().default(80)) }).refine(hasHost) })],
];

describe.each(WHOLE)('a patch gains no default under %s', (_name, schema) => {
  const [patch, value] = [patchOf(schema), { db: { max: 20 } }];

  test.each(PATHS)('in the %s path', (_path, via) => {
    expect([via(patch).parse(value), via(patch).valueOrDefault(value)]).toEqual([value, value]);
  });

  test('in the loader, or in JSON Schema', () => {
    expect(loadConfig(patch, { env: {}, files: [{ name: 'file', value }] })).toEqual(value);
    expect(JSON.stringify(toJSONSchema(patch, { io: 'output' }))).not.toMatch(/required":\[[^\]]*"(host|pool|port)"/);
  });
});

describe.each(PATHS)('%s', (_path, via) => {
  test('a callback still sees the defaults, and still refuses', () => {
    const patch = patchOf(object({ db: db.refine(({ host, max }) => host === 'localhost' && max > 0) }));
    expect([problems(via(patch), { db: { max: 0 } }), problems(via(patch), { db: {} })]).toEqual([
      [['custom', 'db']],
      [],
    ]);
  });

  test('a transform of the patch sees none', () => {
    const patch = patchOf(object({ db }).refineKeys(['db'], Boolean));
    expect(via(patch.transform((it) => Object.keys(it.db))).parse({ db: { max: 1 } })).toEqual(['max']);
  });

  test.each([
    ['a list', array(db), [{}], [{ host: 'localhost', max: 10 }]],
    ['a transform', db.transform((it) => it), {}, { host: 'localhost', max: 10 }],
    ['an entry that counts as absent', object(number().absentWhen([null]).withDefault(1)), { a: null }, {}],
  ])('%s', (_name, part, value, output) => {
    expect(via(patchOf(object({ part }))).parse({ part: value })).toEqual({ part: output });
  });

  test.each([
    ['a default', from(z.number().default(80)), { port: 80 }],
    ['a lazy default', lazy(() => from(z.number().default(80))), { port: 80 }],
    ['a default and a transform', from(z.number().default(80)).transform(String), { port: '80' }],
    ['no default', from(z.number()).transform(String), {}],
    ['an optional one', from(z.number().optional()).transform(String), {}],
  ])("partial({ defaults: true }) asks another library's schema with %s", (_name, port, output) => {
    expect(via(object({ port }).partial({ defaults: true })).parse({})).toEqual(output);
    expect(via(object({ port }).partial({ defaults: true }).partial({ defaults: false })).parse({})).toEqual({});
  });
});

test("valueOrDefault gives another library's default after partial({ defaults: true })", () => {
  expect(
    object({ port: from(z.number().default(80)) })
      .partial({ defaults: true })
      .valueOrDefault({}),
  ).toEqual({ port: 80 });
});
