import { any, array, number, object, SchemaError, string } from '../../../src';
import { loadConfig, redact } from '../../../src/config';
import { explain, load, testLoadsOf } from '../../support/config';
import { labelled } from '../../support/labels';
import { folder } from '../../support/project';
import { vault } from '../../support/secrets';

const schema = object({
  db: object({ word: string(true), port: number(true) }, true),
  url: string(true),
  hooks: object(string(), true),
  all: array(object({ word: string() }), true),
});
const word = (text) => ({ db: { word: text } });
const { path, write } = folder();
write('db.word', 'folder');

testLoadsOf(schema, [
  ['a variable, in any case', {}, vault({ app_db_word: 'a' }), word('a')],
  ['a dotted path, read by its type', {}, vault({ 'db.port': '1' }), { db: { port: 1 } }],
  [
    'nested objects',
    {},
    vault({ db: { word: 'a', port: 1, other: 'b' }, url: null }),
    { db: { word: 'a', port: 1 } },
    ['db.other: is not read, as no setting has that name (from vault)'],
  ],
  ['a whole record', {}, vault({ hooks: { gitHub: 'a' } }), { hooks: { gitHub: 'a' } }],
  [
    'entries and items',
    {},
    vault({ 'hooks.gitHub': 'a', APP_ALL_0_WORD: 'b' }),
    { hooks: { gitHub: 'a' }, all: [{ word: 'b' }] },
  ],
  [
    'above env files and the folder',
    { '.env': 'APP_DB_WORD=stale' },
    vault(word('a'), { secretsDir: path }),
    word('a'),
  ],
  ['below the environment', {}, vault(word('a'), { env: { APP_DB_WORD: 'b' } }), word('b')],
  ['a later store wins', {}, { secrets: ['a', 'b'].map((name) => ({ name, value: word(name) })) }, word('b')],
  ['with no prefix', {}, vault(word('a'), { envPrefix: undefined }), word('a')],
  [
    'a wrong value',
    {},
    vault({ APP_DB_PORT: 'hunter2' }),
    ['db.port: expected a number, received [hidden] (from vault)'],
  ],
  [
    "other programs' secrets",
    {},
    vault({ url: 'd', STRIPE_KEY: 'a', APP_OTHER: 'b', mail: { word: 'c' } }),
    { url: 'd' },
  ],
  [
    'a near miss',
    {},
    vault({ APP_DB_WROD: 'a' }),
    ['db.word: APP_DB_WROD is not read, as no setting has that name; did you mean "APP_DB_WORD"? (from vault)'],
  ],
  [
    'a nested near miss',
    {},
    vault({ db: { wrod: 'a' } }),
    ['db.word: db.wrod is not read, as no setting has that name; did you mean "db.word"? (from vault)'],
  ],
  [
    'one that serves a reference',
    { 'a.yaml': 'url: x${DB_WORD}' },
    vault({ DB_WORD: 'a' }, { expand: true }),
    { url: 'xa' },
  ],
]);

test('all its values are secret, wherever they end up', () => {
  const files = { 'a.yaml': 'url: x${OTHER}' };
  const more = vault({ db: { word: 'hunter2' }, hooks: { a: 'hunter2' }, OTHER: 'hunter2' }, { expand: true });
  expect(redact(schema, load(schema, files, more).config)).toEqual({
    ...word('[hidden]'),
    url: '[hidden]',
    hooks: '[hidden]',
  });
  expect(explain(schema, files, more)[0]).toEqual(['db.word', '[hidden]', 'vault']);
});

test("an open root takes no other program's secret", () => {
  expect(load(object({}).rest(any()), {}, vault({ other: { word: 'a' }, KEY: 'b' }))).toEqual({
    config: {},
    warnings: [expect.stringMatching(/^vault: is not read/)],
  });
});

const cycle = {};
cycle.self = cycle;

test.each(
  labelled([
    [vault(Promise.resolve({})), /secrets\[0\].value: .*await/],
    [{ secrets: { a: 'b' } }, /secrets: expected an array/],
    [vault(cycle), /"vault" has more than 256 levels/],
  ]),
)('a wrong argument: %s', (_row, more, message) => {
  const { error } = load(schema, {}, more);
  expect([error instanceof SchemaError, error.message]).toEqual([true, expect.stringMatching(message)]);
});

test('a name with the prefix is not read as a path that starts with that word', () => {
  const secrets = [{ name: 'vault', value: { APP_DB: 'a' } }];
  const schema = object({ app: object({ db: string(true) }) });
  expect(() => loadConfig(schema, { envPrefix: 'APP', env: {}, secrets })).toThrow('APP_DB is not read');
});
