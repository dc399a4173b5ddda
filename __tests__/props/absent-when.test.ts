import { PATHS, problems, thrownBy } from '../support/paths';
import { any, array, bool, lazy, number, object, oneOf, string } from '../../src';
import { testLoads } from '../support/config';
import { vault } from '../support/secrets';
import { toEnvExample } from '../../src/config';
import { toJSONSchema } from '../../src/json-schema';

const count = number().absentWhen([null]);
const site = string().url().absentWhen(['']).isOptional();
const kinds = any([object({ kind: oneOf(['a']).absentWhen([null]).withDefault('a') }), object({ kind: oneOf(['b']) })]);

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    ['the default applies', count.withDefault(5), null, 5],
    ['another value stays', count.withDefault(5), 0, 0],
    ['an optional key is left out', object({ site }), { site: '' }, {}],
    ['a listed value of its own type', number().absentWhen([0, NaN]).withDefault(5), 0, 5],
    ['NaN', number().absentWhen([NaN]).withDefault(5), NaN, 5],
    ['two calls add up', count.absentWhen(['']).withDefault(5), null, 5],
    ['it wins over isNullable', count.isNullable().withDefault(5), null, 5],
    ['a default that is listed', string().absentWhen(['']).withDefault(''), '', ''],
    [
      'a section',
      object({ a: number(true, 1) })
        .absentWhen([null])
        .withDefault({}),
      null,
      { a: 1 },
    ],
    ['an item', array(count.withDefault(5)), [null, 1], [5, 1]],
    ['an entry', object(count.isOptional()), { a: null, b: 1 }, { b: 1 }],
    [
      'a lazy schema',
      lazy(() => count)
        .absentWhen([''])
        .withDefault(5),
      null,
      5,
    ],
    ["a union's branch", any([lazy(() => count), bool()]).withDefault(true), null, true],
    ['a tag', kinds, { kind: null }, { kind: 'a' }],
    [
      'a derived default',
      object({ a: number(), b: count }).withDerivedDefault('b', ['a'], ({ a }) => a),
      { a: 1, b: null },
      { a: 1, b: 1 },
    ],
    ['an old key gives it', object({ a: count.renamedFrom('b') }), { a: null, b: 1 }, { a: 1 }],
    ['an old key is absent', object({ a: count.renamedFrom('b') }).strict(), { a: 1, b: null }, { a: 1 }],
    [
      'atMostOne does not count it',
      object({ a: count.withDefault(5), b: number() }).atMostOne(['a', 'b']),
      { a: null, b: 1 },
      { b: 1 },
    ],
    [
      'a shorthand still switches a value off',
      count.withDefault(5).withShorthand(oneOf([false]), () => undefined),
      false,
      undefined,
    ],
  ])('%s', (_name, schema, value, output) => {
    expect([via(schema).safeParse(value).data, via(schema).accepts(value), schema.valueOrDefault(value)]).toStrictEqual(
      [output, true, output],
    );
  });

  test.each([
    ['a required value', count, null, ''],
    ['requires', object({ on: bool(), site }).requires('on', ['site']), { on: true, site: '' }, 'site'],
    ['atLeastOne', object({ site }).atLeastOne(['site']), { site: '' }, ''],
  ])('%s finds it missing', (_name, schema, value, path) => {
    expect([via(schema).accepts(value), problems(via(schema), value)]).toEqual([false, [['missing', path]]]);
  });
});

test('a deprecated key that is absent gets no warning', () => {
  expect(object({ site: site.isDeprecated() }).safeParse({ site: '' })).toEqual({ success: true, data: {} });
});

test.each([[null], [[]], [[{}]], [[Math.max]], ['null']])('absentWhen(%p) is a SchemaError', (values) => {
  expect(thrownBy(() => number().absentWhen(values))).toMatchObject({
    name: 'SchemaError',
    message: expect.stringContaining('an array of primitives'),
  });
});

describe('in the loader', () => {
  const host = { host: string().absentWhen(['null']).withDefault('a') };
  const port = { port: count.withDefault(5) };
  const below = { 'a.yaml': 'host: b' };
  testLoads([
    ["a line of Laravel's env file", host, { '.env': 'APP_HOST=null' }, {}, { host: 'a' }],
    ['a lower layer stays', host, below, { env: { APP_HOST: 'null' } }, { host: 'b' }],
    ['a flag', host, below, { args: ['--host=null'] }, { host: 'b' }],
    [
      'a reference',
      host,
      { ...below, 'b.yaml': 'host: ${HOST}' },
      { expand: true, env: { HOST: 'null' } },
      { host: 'b' },
    ],
    [
      'an optional section stays off',
      { smtp: object({ ...host, user: string() }, true) },
      {},
      { env: { APP_SMTP_HOST: 'null' } },
      {},
    ],
    [
      'so it does for a flag',
      { smtp: object({ ...host, user: string() }, true) },
      {},
      { args: ['--smtp-host=null'] },
      {},
    ],
    ['an entry is not added', { all: object(host.host, true) }, {}, { env: { APP_ALL_A: 'null' } }, {}],
    ['text that reads as a listed value', port, {}, { env: { APP_PORT: 'null' } }, { port: 5 }],
    ["a file's null", port, { 'a.yaml': 'port: 1', 'b.yaml': 'port: ~' }, {}, { port: 5 }],
    ["a JSON file's null", port, { 'a.json': '{"port":1}', 'b.json': '{"port":null}' }, {}, { port: 5 }],
    [
      'a null that is overridden',
      port,
      { 'a.yaml': 'port: 1', 'b.yaml': 'port: ~' },
      { env: { APP_PORT: '2' } },
      { port: 2 },
    ],
    ['a YAML key with no value', port, { 'a.yaml': 'port: 1', 'b.yaml': 'port:' }, {}, { port: 1 }],
    [
      'a required variable',
      { a: string().absentWhen(['null']) },
      {},
      { env: { APP_A: 'null' } },
      ['a: is required; set APP_A (APP_A is set, but counts as absent)'],
    ],
    [
      'a required flag',
      { a: string().absentWhen(['null']) },
      {},
      { args: ['--a=null'] },
      ['a: is required; set APP_A (--a is set, but counts as absent)'],
    ],
    [
      'a placeholder in a store',
      { pin: string().absentWhen(['CHANGEME']).withDefault('dev') },
      {},
      vault({ pin: 'CHANGEME' }),
      { pin: 'dev' },
      [/^pin: is empty, so the default is used/],
    ],
    ...['auth:', 'auth: null', "auth: ''"].map((line) => [
      `the entry ${line}`,
      {
        all: object(
          object({ on: bool(true, true) })
            .absentWhen([null, ''])
            .withDefault({}),
        ),
      },
      { 'a.yaml': `all:\n  ${line}` },
      {},
      { all: { auth: { on: true } } },
    ]),
    ['overrides', port, { 'a.yaml': 'port: 1' }, { overrides: { port: null } }, { port: 1 }],
    [
      'an empty secret that is listed',
      { site },
      { 'a.yaml': 'site: http://a' },
      vault({ site: '' }),
      { site: 'http://a' },
      [/^site: is empty, so the value from a.yaml:1 is used/],
    ],
  ]);

  test('the documents name the values', () => {
    expect(toEnvExample(object(host), { envPrefix: '' })).toBe('# a string; default: "a"; unset when "null"\nHOST=a\n');
  });
});

test.each([
  ['optional', count.isOptional(), { anyOf: [{ type: 'number' }, { type: 'null', enum: [null] }] }],
  ['required', string().absentWhen(['']), { allOf: [{ type: 'string' }, { not: { enum: [''] } }] }],
])('in JSON Schema, where the value is %s', (_name, schema, keywords) => {
  expect(toJSONSchema(schema)).toMatchObject(keywords);
});
