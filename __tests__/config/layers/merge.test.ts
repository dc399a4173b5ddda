import { any, array, bool, date, number, object, oneOf, string } from '../../../src';
import { explainConfig, loadConfig } from '../../../src/config';
import { outcome } from '../../support/config';

const db = object({ host: string().withDefault('local'), port: number().withDefault(5432) });
const typed = any([
  object({ type: oneOf(['pg']), host: string().withDefault('local'), schema: string(true) }),
  object({ type: oneOf(['mysql']), host: string().withDefault('local'), charset: string(true) }),
]);
const tls = object({ ssl: bool(true), port: number(true) });

// Each row: a name, the shape, the files, further options, the result or its problems, and the warnings.
describe('layers', () => {
  test.each([
    [
      "a section's default lies under a variable",
      { db: tls.withDefault({ ssl: true }) },
      {},
      { env: { APP_DB_PORT: '6000' } },
      { db: { ssl: true, port: 6000 } },
    ],
    [
      "a section's default lies under a file, in a list too",
      { all: array(tls.withDefault({ ssl: true })) },
      { 'a.json': '{"all":[{"port":1}]}' },
      {},
      { all: [{ ssl: true, port: 1 }] },
    ],
    [
      "an outer default's part lies under a variable",
      { a: object({ db: tls }).withDefault({ db: { ssl: true } }) },
      {},
      { env: { APP_A_DB_PORT: '1' } },
      { a: { db: { ssl: true, port: 1 } } },
    ],
    [
      "a tagged union's default lies under a variable",
      { db: typed.withDefault({ type: 'pg', schema: 's' }) },
      {},
      { env: { APP_DB_HOST: 'h' } },
      { db: { type: 'pg', schema: 's', host: 'h' } },
    ],
    [
      'that default drops out when the tag changes',
      { db: typed.withDefault({ type: 'pg', host: 'p', schema: 's' }) },
      {},
      { env: { APP_DB_TYPE: 'mysql' } },
      { db: { type: 'mysql', host: 'local' } },
    ],
    [
      'that default takes no value from a branch with no tag',
      { db: any([typed, object({ url: string() })]).withDefault({ type: 'pg' }) },
      { 'a.yaml': 'db: { url: u }' },
      {},
      { db: { url: 'u' } },
    ],
    [
      'other defaults are replaced',
      {
        list: array().withDefault([1, 2]),
        map: object(number()).withDefault({ a: 1 }),
        made: tls.withDefaultFrom(() => ({ ssl: true })),
        in: object({ map: object(number()) }).withDefault({ map: { a: 1 } }),
      },
      { 'a.json': '{ "list": [3], "map": { "b": 2 }, "made": { "port": 1 }, "in": { "map": { "b": 2 } } }' },
      {},
      { list: [3], map: { b: 2 }, made: { port: 1 }, in: { map: { b: 2 } } },
    ],
    [
      'a required section inside a default of {}',
      { a: object({ db }).withDefault({}) },
      {},
      {},
      { a: { db: { host: 'local', port: 5432 } } },
    ],
    [
      'a required key inside a default of {}',
      { a: object({ b: string() }).withDefault({}) },
      {},
      {},
      ['a.b: is required; set APP_A_B'],
    ],
    [
      'an invalid default under a variable',
      { db: tls.withDefault({ ssl: 1 }) },
      {},
      { env: { APP_DB_PORT: '1' } },
      ['db.ssl: has an invalid default: expected a boolean, received 1'],
    ],
    [
      'a bare YAML key sets nothing',
      { db },
      { 'a.yaml': 'db:\n  host: h', 'b.yaml': 'db:\n#  host: x' },
      { env: { APP_DB_PORT: '1' } },
      { db: { host: 'h', port: 1 } },
    ],
    ['a section of bare keys is not switched on', { tls: tls.isOptional() }, { 'a.yaml': 'tls:\n  ssl:' }, {}, {}],
    [
      'a bare key is null where that fits',
      { a: number().isNullable(), b: any(), c: object() },
      { 'a.yaml': 'a:\nb:\nc:\n  d:' },
      {},
      { a: null, b: null, c: { d: null } },
    ],
    [
      'a null with no lower source counts as absent',
      { db },
      { 'a.yaml': 'db: ~' },
      {},
      { db: { host: 'local', port: 5432 } },
    ],
    ...['"text"', '[]'].map((text) => [
      `${text} under a variable`,
      { db },
      { 'a.json': `{ "db": ${text} }` },
      { env: { APP_DB_PORT: '1' } },
      ['db: would be lost, as APP_DB_PORT sets a part of it; remove one of the two (from a.json:1)'],
    ]),
    [
      'a tag change keeps variables',
      { db: typed },
      { '.env': 'APP_DB_TYPE=mysql\nAPP_DB_HOST=h' },
      { env: { APP_DB_TYPE: 'pg' } },
      { db: { type: 'pg', host: 'h' } },
    ],
    [
      'a tag change keeps what a layer with no tag gave',
      { db: typed },
      { 'a.yaml': 'db: { type: mysql }', 'b.yaml': 'db: { host: h, charset: c }' },
      { env: { APP_DB_TYPE: 'pg' } },
      { db: { type: 'pg', host: 'h' } },
      ['db.charset: is ignored, as it belongs to a branch that is not selected (from b.yaml:1)'],
    ],
    [
      'a tag change drops what a file set under another tag',
      { db: typed },
      { 'a.yaml': 'db:\n  type: mysql\n  host: h\n  charset: c' },
      { env: { APP_DB_TYPE: 'pg' } },
      { db: { type: 'pg', host: 'local' } },
      ['db.host: is ignored, as a higher layer changes type; set it again there (from a.yaml:3)'],
    ],
    [
      'the last variable gives the tag',
      { db: typed },
      { '1.env': 'APP_DB_TYPE=pg', '2.env': 'APP_DB_TYPE=MySQL\nAPP_DB_CHARSET=c' },
      {},
      { db: { type: 'mysql', host: 'local', charset: 'c' } },
    ],
    [
      'the branch with no tag that fits reads the values',
      { a: any([object({ x: number(), at: string() }), object({ y: number(), at: date() })]) },
      { 'a.json': '{ "a": { "y": "1", "at": "2030-01-01" } }' },
      {},
      { a: { y: 1, at: new Date('2030-01-01') } },
    ],
    [
      'a branch that takes a value as it is wins',
      { a: any([object({ x: number() }), object({ x: string() })]) },
      { 'a.json': '{ "a": { "x": "1" } }' },
      {},
      { a: { x: '1' } },
    ],
    [
      'undefined in overrides sets nothing',
      { a: object({ b: tls }, true), c: tls.isOptional() },
      {},
      { overrides: { a: { b: { port: undefined } }, c: {} } },
      { c: {} },
    ],
    [
      'overrides are not read from text',
      { at: date(), n: number() },
      {},
      { overrides: { at: '2030-01-01', n: '1' } },
      [
        'at: expected a date, received "2030-01-01", which is text (from overrides)',
        'n: expected a number, received "1", which is text (from overrides)',
      ],
    ],
    [
      'an unknown key in overrides',
      { port: number(true) },
      {},
      { overrides: { prot: 2 } },
      ['prot: is not a known key; did you mean "port"? (from overrides)'],
    ],
    [
      'what switched a section on',
      { sso: object({ id: string(), label: string(true) }, true) },
      { '.env': 'APP_SSO_LABEL=x' },
      {},
      ['sso.id: is required; set APP_SSO_ID (sso is switched on by .env:1)'],
    ],
    [
      'a key in the wrong section',
      { http: object({ timeout: number(true) }) },
      { 'a.yaml': 'timeout: 5' },
      {},
      { http: {} },
      ['timeout: is not a known key; did you mean "http.timeout"? (from a.yaml:1)'],
    ],
    [
      'a key in the wrong section, under strict()',
      { a: object({}).strict(), timeout: number(true) },
      { 'a.yaml': 'a: { timeout: 5 }' },
      {},
      ['a.timeout: is not a known key; did you mean "timeout"? (from a.yaml:1)'],
    ],
  ])('%s', (_name, shape, files, more, expected, warnings = []) => {
    expect(outcome(object(shape), files, more)).toEqual([expected, warnings]);
  });

  test('explainConfig shows the value that a factory made for the check', () => {
    let calls = 0;
    const schema = object({ a: object({ id: number().withDefaultFrom(() => ++calls) }).withDefault({}) });
    expect([explainConfig(schema, { envPrefix: 'APP' }).split('\n')[1], calls]).toEqual(['a.id     1      default', 1]);
  });
});

test("a file's undefined entry of a record takes its default, as it does in parse", () => {
  const schema = object({ hosts: object(string().withDefault('a')) });
  const files = [{ name: 'app.config.js', value: { hosts: { main: undefined } } }];
  expect(loadConfig(schema, { env: {}, files })).toEqual({ hosts: { main: 'a' } });
});
