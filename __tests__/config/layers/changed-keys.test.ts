import { any, array, bool, duration, number, object, oneOf, removed, string } from '../../../src';
import { toEnvExample, toMarkdown } from '../../../src/config';
import { explain, outcome } from '../../support/config';

const db = object({ host: string().withDefault('local'), port: number().withDefault(5432) });
const tls = object({ ssl: bool(true), port: number(true) });

describe('renamed, deprecated and derived keys, and shorthands', () => {
  const cors = object({ origin: string(true, '*'), age: number(true) })
    .withShorthand(oneOf([true]), () => ({}))
    .isOptional();
  const host = string().renamedFrom('hostname');
  const renamed = (from) => `hostname: is renamed to host (from ${from})`;

  test.each([
    [
      'a renamed tag',
      {
        s: any(
          [...'ab'].map((type) =>
            object({
              type: oneOf([type], true, type === 'a' ? type : undefined).renamedFrom('kind'),
              [type]: number(true),
            }),
          ),
        ),
      },
      { 'a.yaml': 's: { kind: b }' },
      { APP_S_B: '1' },
      { s: { type: 'b', b: 1 } },
      ['s.kind: is renamed to type (from a.yaml:1)'],
    ],
    ['a shorthand in a variable', { cors }, {}, { APP_CORS: 'true' }, { cors: { origin: '*' } }],
    [
      'a shorthand under a variable',
      { cors },
      { 'a.yaml': 'cors: yes' },
      { APP_CORS_AGE: '1' },
      { cors: { origin: '*', age: 1 } },
    ],
    [
      'a variable is read as the long form first',
      {
        a: array(number()).withShorthand(string(), (text) => [text.length]),
        b: array(number()).withShorthand(string(), (text) => [text.length]),
      },
      {},
      { APP_A: '1,2', APP_B: 'abc' },
      { a: [1, 2], b: [3] },
    ],
    [
      'one item for a list, read by type',
      { a: array(db).withShorthand(db, (one) => [one]) },
      { 'a.json': '{ "a": { "port": "1" } }' },
      {},
      { a: [{ host: 'local', port: 1 }] },
    ],
    [
      'an old key under the new one',
      { host },
      { 'a.yaml': 'hostname: a' },
      { APP_HOST: 'b' },
      { host: 'b' },
      [renamed('a.yaml:1')],
    ],
    [
      'an old variable over the new key',
      { host },
      { 'a.yaml': 'host: a' },
      { APP_HOSTNAME: 'b' },
      { host: 'b' },
      [renamed('APP_HOSTNAME')],
    ],
    [
      'both keys in one file',
      { host },
      { 'a.yaml': 'host: a\nhostname: b' },
      {},
      ['hostname: is renamed to host, which is given another value; remove one (from a.yaml:2)'],
    ],
    [
      'both variables',
      { host },
      {},
      { APP_HOST: 'a', APP_HOSTNAME: 'b' },
      ['hostname: is renamed to host, which is given another value; remove one (from APP_HOSTNAME)'],
    ],
    [
      'a renamed section',
      { db: db.renamedFrom('sql') },
      {},
      { APP_SQL_PORT: '1', APP_DB_HOST: 'h' },
      { db: { host: 'h', port: 1 } },
      ['sql: is renamed to db (from APP_SQL_PORT)'],
    ],
    [
      'a deprecated setting',
      { a: number().isDeprecated('use b') },
      { '.env': 'APP_A=1' },
      {},
      { a: 1 },
      ['a: is deprecated: use b (from .env:1)'],
    ],
    [
      'a deprecated setting that only a default gives',
      { s: object({ a: number().isDeprecated(), b: number(true) }).withDefault({ a: 1 }), db: db.isDeprecated() },
      {},
      { APP_S_B: '2' },
      { s: { a: 1, b: 2 }, db: { host: 'local', port: 5432 } },
    ],
    ['a removed setting', { ssl: removed('use tls') }, {}, { APP_SSL: '1' }, ['ssl: use tls (from APP_SSL)']],
    [
      'no old key is suggested',
      { host, ssl: removed('no') },
      {},
      { APP_HOST: 'a', APP_HOSTNAM: 'a', APP_SSLL: '1' },
      { host: 'a' },
      [
        'APP_HOSTNAM: is not a known variable (from the environment)',
        'APP_SSLL: is not a known variable (from the environment)',
      ],
    ],
    [
      'the rest of a section',
      { plugins: object({}).rest(number()) },
      { 'a.json': '{ "plugins": { "a": "1" } }' },
      {},
      { plugins: { a: 1 } },
    ],
    [
      'rules between keys',
      {
        s: tls
          .extend({ cert: string(true), a: bool(true) })
          .requires('ssl', ['cert'])
          .atLeastOne(['port', 'a']),
      },
      {},
      { APP_S_SSL: '1' },
      [
        's.cert: is required when ssl is set; set APP_S_CERT',
        's: needs at least one of port, a; set APP_S_PORT or APP_S_A',
      ],
    ],
  ])('%s', (_name, shape, files, env, expected, warnings = []) => {
    expect(outcome(object(shape), files, { env })).toEqual([expected, warnings]);
  });

  const schema = object({
    baseUrl: string(),
    assetUrl: string(),
    host,
    poll: duration().isOptional().isDeprecated('use watch'),
    ssl: removed('use tls'),
    cert: string(true),
  })
    .withDerivedDefault('assetUrl', ['baseUrl'], ({ baseUrl }) => baseUrl)
    .requires('poll', ['cert']);

  test('explainConfig names the sources of a derived default', () => {
    expect(explain(schema, {}, { env: { APP_BASE_URL: 'a', APP_HOSTNAME: 'h' } })).toEqual([
      ['baseUrl', '"a"', 'APP_BASE_URL'],
      ['assetUrl', '"a"', 'default, from baseUrl'],
      ['host', '"h"', 'APP_HOSTNAME'],
      ['poll', '(not set)'],
      ['cert', '(not set)'],
    ]);
  });

  test('the documents mark them', () => {
    expect(toEnvExample(schema, { envPrefix: '' }).match(/^\w+=/gm)).toEqual([
      'BASE_URL=',
      'ASSET_URL=',
      'HOST=',
      'CERT=',
    ]);
    expect(toMarkdown(schema).split('\n').slice(3, -1)).toEqual([
      '| `assetUrl` | a string | from baseUrl |  |',
      '| `host` | a string | required |  |',
      '| `hostname` | a string |  | Renamed to host |',
      '| `poll` | a duration such as 30s |  | Deprecated: use watch |',
      '| `ssl` | no value |  | Removed: use tls |',
      '| `cert` | a string |  | Required when poll is set |',
    ]);
  });
});
