import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { array, number, object, string } from '../../../src';
import { explainConfig, loadConfig, redact } from '../../../src/config';
import { NODE } from '../../../src/config/node/host';
import { testLoads, testLoadsOf } from '../../support/config';
import { thrownBy } from '../../support/paths';
import { folder } from '../../support/project';
import { mounted } from '../../support/secrets';

const S = 'hunter2';
describe('secret files', () => {
  const { path, write } = folder();
  const schema = object({
    db: object({ word: string(true), port: number(true) }),
    log: string(true),
    logFile: string(true),
    all: array(object({ word: string() }), true),
  });
  const word = write('word', ` ${S}\r\n\r\n`);
  const on = (env) => ({ env, secretFiles: true });

  // Kubernetes mounts each key as a link into ..data, itself a link to a dated folder.
  write('mounted/..2030_01_01/app_db_word', `${S}\n`);
  write('mounted/..2030_01_01/db.port', '5432');
  write('mounted/..2030_01_01/ca.der', Buffer.from([0xff, 0, 0xfe]));
  symlinkSync('..2030_01_01', join(path, 'mounted/..data'));
  for (const name of ['app_db_word', 'db.port', 'ca.der']) symlinkSync(`..data/${name}`, join(path, 'mounted', name));
  mkdirSync(join(path, 'broken'));
  symlinkSync('gone', join(path, 'broken/APP_DB_WORD'));

  testLoadsOf(schema, [
    ['only the last line end is dropped', {}, on({ APP_DB_WORD_FILE: word }), { db: { word: ` ${S}\r\n` } }],
    ['the text is read by type', { '.env': `APP_DB_PORT_FILE=${write('port', '80\n')}` }, on({}), { db: { port: 80 } }],
    ['a higher layer wins', { '.env': 'APP_DB_WORD_FILE=/none' }, on({ APP_DB_WORD: 'a' }), { db: { word: 'a' } }],
    ['a key of an item', {}, on({ APP_ALL_0_WORD_FILE: write('item', 'a') }), { db: {}, all: [{ word: 'a' }] }],
    ['a setting keeps a name that ends in _FILE', {}, on({ APP_LOG_FILE: 'a.log' }), { db: {}, logFile: 'a.log' }],
    [
      'both in one layer',
      {},
      on({ APP_DB_WORD: 'a', APP_DB_WORD_FILE: word }),
      [/^db.word: is set by both APP_DB_WORD and APP_DB_WORD_FILE/],
    ],
    [
      'no such file',
      {},
      on({ APP_DB_WORD_FILE: '/none/db' }),
      [
        /^db.word: cannot read \/none\/db, which APP_DB_WORD_FILE names: there is no such file \(from APP_DB_WORD_FILE\)$/,
      ],
    ],
    ['a directory', {}, on({ APP_DB_WORD_FILE: path }), [/it is a directory/]],
    ['a file that is no text', {}, on({ APP_DB_WORD_FILE: join(path, 'mounted/ca.der') }), [/it is not UTF-8/]],
    ['no such setting', {}, on({ APP_OTHER_FILE: word }), { db: {} }, [/^APP_OTHER_FILE: is not a known variable/]],
    [
      'the option is off',
      {},
      { env: { APP_DB_WORD_FILE: word } },
      { db: {} },
      [/^APP_DB_WORD_FILE: is not read; pass secretFiles: true/],
    ],
    ['the option is false', {}, { env: { APP_DB_WORD_FILE: word }, secretFiles: false }, { db: {} }],
    ["Kubernetes' layout", {}, { secretsDir: join(path, 'mounted') }, { db: { word: S, port: 5432 } }],
    [
      'a dotted path needs no prefix',
      {},
      { secretsDir: join(path, 'mounted'), envPrefix: undefined, env: undefined, envFiles: [] },
      { db: { port: 5432 } },
    ],
    ['no such folder', {}, { secretsDir: join(path, 'none') }, { db: {} }],
    ['a file in place of the folder', {}, { secretsDir: word }, [/it is not a directory/]],
    [
      'a broken link',
      {},
      { secretsDir: join(path, 'broken') },
      [/^db.word: cannot read its file: there is no such file \(from .*APP_DB_WORD\)/],
    ],
  ]);

  test('the value is secret whatever its name, and so is what comes of it', () => {
    const subject = object({
      word: string(),
      n: number(true),
      url: string(),
      link: string(true),
      wrapped: object({ a: string() }).transform(({ a }) => [a]),
    }).withDerivedDefault('url', ['word'], ({ word }) => `x/${word}`);
    const file = write('plain', S);
    const options = {
      ...on({ APP_WORD_FILE: file, APP_WRAPPED_A_FILE: file }),
      envPrefix: 'APP',
      expand: true,
      files: [{ name: 'file', value: { link: 'y/${APP_WORD}' } }],
    };
    const config = loadConfig(subject, options);
    expect(config).toStrictEqual({ word: S, url: `x/${S}`, link: `y/${S}`, wrapped: [S] });
    const invalid = { ...options, env: { ...options.env, APP_N_FILE: file }, onInvalid: 'warn' };
    expect(
      inspect(
        [
          redact(subject, config),
          explainConfig(subject, options),
          explainConfig(subject, invalid),
          thrownBy(() => loadConfig(subject, invalid)),
        ],
        { depth: 9 },
      ),
    ).not.toContain(S);
    expect(explainConfig(subject, options)).toContain(`${file} via APP_WORD_FILE`);
  });
});

test('a file in the secrets folder is read once, however many names and references ask for it', () => {
  const { path, write } = folder();
  write('word', S);
  const readText = jest.spyOn(NODE, 'readText');
  const files = [{ name: 'file', value: { copy: '${WORD}${WORD}' } }];
  const options = { files, secretsDir: path, envPrefix: '', env: {}, expand: true };
  const config = loadConfig(object({ word: string(), copy: string() }), options);
  expect([config, readText.mock.calls.length]).toEqual([{ word: S, copy: S + S }, 1]);
  readText.mockRestore();
});

describe('a section that is named as the prefix', () => {
  const nested = { app: object({ db: object({ password: string() }) }) };
  const config = { app: { db: { password: 'a' } } };
  testLoads([
    ['is read from its folder', nested, {}, mounted({ 'app/db/password': 'a' }), config],
    ['and from below the prefix', nested, {}, mounted({ 'app/app/db/password': 'a' }), config],
    [
      'a prefix may be two folders',
      nested.app,
      {},
      mounted({ 'my/app/db/password': 'a' }, { envPrefix: 'MY_APP' }),
      config.app,
    ],
  ]);
});
