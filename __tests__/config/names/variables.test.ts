import { array, number, object, string } from '../../../src';
import { toEnvExample, toMarkdown } from '../../../src/config';
import { explain, load, testLoadsOf } from '../../support/config';
describe('names', () => {
  const server = object({ host: string(), port: number(true, 80) });
  const schema = object({
    a: string(true).withEnv('NEW', 'OLD'),
    text: string(true).keepsBlank(),
    tags: array(string(), true).keepsBlank(),
    servers: array(server, true),
    ldap: object(object({ url: string(true), bindUrl: string(true) }), true),
    labels: object(string(), true),
    labelsMax: number(true),
  });
  const two = { 'a.json': '{ "servers": [{ "host": "a", "port": 1 }, { "host": "b" }] }' };

  testLoadsOf(schema, [
    ['the second name', {}, { env: { NEW: '', OLD: 'o' } }, { a: 'o' }],
    ['the first name wins', {}, { env: { NEW: 'n', OLD: 'o' } }, { a: 'n' }],
    ['a higher layer wins', { '.env': 'NEW=n' }, { env: { OLD: 'o' } }, { a: 'o' }],
    [
      'keepsBlank',
      { 'a.json': '{ "text": "x", "tags": ["x"] }' },
      { env: { APP_TEXT: ' ', APP_TAGS: '' } },
      { text: ' ', tags: [] },
    ],
    [
      'a key of an item',
      two,
      { env: { APP_SERVERS_2_HOST: 'c', APP_SERVERS_0_HOST: 'x' } },
      {
        servers: [
          { host: 'x', port: 1 },
          { host: 'b', port: 80 },
          { host: 'c', port: 80 },
        ],
      },
    ],
    ['items over a whole list', {}, { env: { APP_TAGS_1: 'x', APP_TAGS: 'a,b' } }, { tags: ['a', 'x'] }],
    ['a whole list over items', { '.env': 'APP_TAGS_5=x' }, { env: { APP_TAGS: 'a' } }, { tags: ['a'] }],
    [
      'a gap',
      two,
      { env: { APP_SERVERS_3_HOST: 'x' } },
      [/^servers\[3\]: leaves a gap.*the next index is 2 \(from APP_SERVERS_3_HOST\)$/],
    ],
    ['an index of a billion', {}, { env: { APP_TAGS_1000000000: 'x' } }, [/leaves a gap/]],
    [
      'a wrong value in an item',
      {},
      { env: { APP_SERVERS_0_PORT: 'x' } },
      [/^servers\[0\].host: is required; set APP_SERVERS_0_HOST$/, /\(from APP_SERVERS_0_PORT\)$/],
    ],
    [
      'a key that an item lacks',
      {},
      { env: { APP_SERVERS_0_HOTS: 'x', APP_LDAP_CORP_ULR: 'x' } },
      [
        'servers[0].host: APP_SERVERS_0_HOTS is not a known variable; did you mean "APP_SERVERS_0_HOST"? (from APP_SERVERS_0_HOTS)',
      ],
      ['APP_LDAP_CORP_ULR: is not a known variable (from the environment)'],
    ],
    [
      'entries',
      {},
      { env: { APP_LDAP_MY_CORP_BIND_URL: 'b', APP_LABELS_COST_CENTRE: 'c', APP_LABELS_MAX: '1' } },
      { ldap: { my_corp: { bindUrl: 'b' } }, labels: { cost_centre: 'c' }, labelsMax: 1 },
    ],
    [
      'an existing entry, in any case',
      { 'a.yaml': 'ldap: { myCorp: { url: a, bindUrl: b } }' },
      { env: { APP_LDAP_MY_CORP_URL: 'x' } },
      { ldap: { myCorp: { url: 'x', bindUrl: 'b' } } },
    ],
    [
      'two entries that match',
      { 'a.yaml': 'labels: { Ab: a, aB: b }' },
      { env: { APP_LABELS_AB: 'x' } },
      [/matches several entries/],
    ],
    [
      'no prefix needs __',
      {},
      { envPrefix: '', env: { LABELS_A: 'a', LABELS__B_C: 'b', SERVERS__0__HOST: 'h' } },
      { labels: { b_c: 'b' }, servers: [{ host: 'h', port: 80 }] },
    ],
  ]);

  test('a variable for an item changes the default list, and explainConfig names each source', () => {
    const subject = object({ servers: array(server).withDefault([{ host: 'a' }, { host: 'b' }]) });
    expect(load(subject, {}, { env: { APP_SERVERS_1_PORT: '1' } }).config.servers).toEqual([
      { host: 'a', port: 80 },
      { host: 'b', port: 1 },
    ]);
    expect(explain(subject, two, { env: { APP_SERVERS_1_PORT: '1' } })[0][2]).toBe('a.json:1, APP_SERVERS_1_PORT');
  });

  test('the documents show the patterns', () => {
    expect(toEnvExample(schema, { envPrefix: 'APP' }).match(/APP_\S*<.*/g)).toEqual([
      'APP_SERVERS_<INDEX>_HOST',
      'APP_SERVERS_<INDEX>_PORT',
      'APP_LDAP_<KEY>_URL',
      'APP_LDAP_<KEY>_BIND_URL',
      'APP_LABELS_<KEY>',
    ]);
    expect(toMarkdown(schema, { envPrefix: '' })).toContain('`LABELS`<br>`LABELS__<KEY>`');
  });
});

test.each([
  ['port', 'PORT'],
  ['s3_bucket', 'S3_BUCKET'],
  ['DB_PORT', 'DB_PORT'],
  ['S3BUCKET', 'S3BUCKET'],
  ['log-level', 'LOG_LEVEL'],
])('the key %s has the variable %s', (key, name) => {
  expect(toEnvExample(object({ [key]: string() }), { envPrefix: 'APP' })).toMatch(new RegExp(`^APP_${name}=`, 'm'));
});
