// What is read is what was meant, and a report says where to mend it.
import { dirname, join } from 'node:path';
import { any, array, bool, duration, number, object, oneOf, string } from '../../../src';
import { ConfigFileError, loadConfig } from '../../../src/config';
import { asPlainParser } from '../../../src/config/formats/full-parser';
import { explain, load, outcome, testLoads, withFiles } from '../../support/config';

test.each([
  [any([bool(), number()]), '1', 1],
  [any([bool(), number()]), '0', 0],
  [any([bool(), number()]), 'true', true],
  [any([oneOf([false]), duration().withUnit('s')]), '0', 0],
  [any([bool(), oneOf([1, 2])]), '1', 1],
  [any([bool(), number().min(2)]), '1', true],
  [any([bool(), string()]), '1', true],
  [array(any([bool(), number()])), '1,no', [1, false]],
])('0 and 1 are numbers where a number fits %#', (a, text, value) => {
  expect(outcome(object({ a }), {}, { env: { APP_A: text } })).toEqual([{ a: value }, []]);
});

const db = object({ url: string(true), host: string(), poolSize: number(true) });
const anything = object({}).rest(any());

testLoads([
  [
    'a time in the key of a list of tables',
    anything,
    { 'a.toml': '[[jobs."09:00"]]\nat = 09:00:00\n[[jobs."09:00"]]\nat = 10:30:00.5 # 11:00' },
    {},
    { jobs: { '09:00': [{ at: '09:00:00' }, { at: '10:30:00.5' }] } },
  ],
  [
    'ports in the key of a table',
    anything,
    { 'a.toml': '[p."80:80"]\na = 07:00:00\n[p."\\u00380:80".tls]\nb = 1' },
    {},
    { p: { '80:80': { a: '07:00:00', tls: { b: 1 } } } },
  ],
  [
    'a colon with no space, below a variable',
    { db },
    { 'a.yaml': 'db:\n  poolSize:20' },
    { env: { APP_DB_HOST: 'a' } },
    { db: { host: 'a' } },
    [/^db: is text and not a section, as a key needs a colon and then a space; .*APP_DB_HOST.*a.yaml:1/],
  ],
  [
    'with no variable',
    { db },
    { 'a.yaml': 'db:\n  poolSize:20' },
    {},
    [/"poolSize:20"; it is text, as a key needs a colon/],
  ],
  ...[
    ['host:', { host: string() }, 'host', 1],
    ['db:\n  url: a\n  host:', { db }, 'db.host', 3],
    ['db:\n\n  host:', { db }, 'db.host', 3],
    ['all:\n  - url: a\n    host:', { all: array(db) }, 'all\\[0\\].host', 3],
  ].map(([text, shape, path, line]) => [
    `the empty line in ${JSON.stringify(text)}`,
    shape,
    { 'a.yaml': text },
    {},
    [new RegExp(`^${path}: is required, but its line is empty; set .*a.yaml:${line}\\)$`)],
  ]),
  [
    'a key that a section lacks',
    { db },
    { 'a.yaml': '\ndb:\n  url: a' },
    {},
    ['db.host: is required; set APP_DB_HOST (missing at a.yaml:2)'],
  ],
]);

test('the table does not say that a file gave a missing key', () => {
  expect(explain(object({ db }), { 'a.yaml': 'db: { url: a }' })[1].slice(0, 3)).toEqual([
    'db.host',
    '(not set)',
    'missing at a.yaml:1',
  ]);
});

test("a parser's own fault is a ConfigFileError, and the program's onWarning is none", () => {
  const broken = asPlainParser(() => null.key, 'text');
  expect(load(anything, { 'a.ini': 'a' }, { parsers: { ini: broken } }).error).toBeInstanceOf(ConfigFileError);
  const onWarning = () => null.key;
  expect(load(anything, { 'a.json': '{"a":1,"a":2}' }, { onWarning }).error.name).toBe('TypeError');
});

test.each([
  ['log: a.log', (log) => log],
  ['log: [a.log]', array],
])("a shorthand on a union's branch gives a path from its file: %s", (text, wrap) => {
  const file = object({ file: string().isPath() }).withShorthand(string(), (name) => ({ file: name }));
  const { options } = withFiles({ 'conf/a.yaml': text });
  const { log } = loadConfig(object({ log: wrap(any([oneOf(['stdout']), file])) }), options);
  expect([log].flat()).toEqual([{ file: join(dirname(options.files[0]), 'a.log') }]);
});

describe("allowMissing: 'secrets'", () => {
  const secret = string().isSecret();
  const only = { allowMissing: 'secrets' };
  const stores = any([object({ type: oneOf(['a']), url: secret }), object({ type: oneOf(['b']), url: string() })]);
  testLoads([
    ['a secret', { pin: secret }, {}, only, {}],
    ['a key of a secret section', { login: object({ user: string() }).isSecret() }, {}, only, { login: {} }],
    ['anything else', { pin: secret, host: string() }, {}, only, ['host: is required; set APP_HOST']],
    ['a secret name alone', { password: string() }, {}, only, [/^password: is required/]],
    [
      'one of several',
      { a: object({ pin: secret, b: string() }).partial().atLeastOne(['pin', 'b']) },
      {},
      only,
      { a: {} },
    ],
    ['a branch that marks its key', { stores }, { 'a.yaml': 'stores: { type: a }' }, only, { stores: { type: 'a' } }],
    ['one that does not', { stores }, { 'a.yaml': 'stores: { type: b }' }, only, [/^stores.url: is required/]],
    [
      'an unset reference',
      { pin: secret, host: string(true, 'a') },
      { 'a.yaml': 'pin: ${A}\nhost: ${B}' },
      { ...only, expand: true },
      [/^host: refers to B/],
    ],
  ]);

  test('an absent secret throws when it is read', () => {
    expect(() => load(object({ pin: secret }), {}, only).config.pin).toThrow('pin: is required');
  });
});
