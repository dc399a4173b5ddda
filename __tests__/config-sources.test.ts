import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { any, array, bool, duration, func, number, object, oneOf, SchemaError, string, ValidationError } from '../src';
import { explainConfig, loadConfig, redact, toEnvExample, toHelp, toMarkdown } from '../src/config';
import { readEnv } from '../src/config/env';
import { NODE } from '../src/config/node/host';
import { explain, load, outcome } from './support/config';
import { thrownBy } from './support/paths';
import { folder } from './support/project';

const S = 'hunter2';
const like = (expected) => (Array.isArray(expected) ? expected.map((text) => expect.stringMatching(text)) : expected);

function table(schema, rows) {
  test.each(rows)('%s', (_name, files, more, expected, warnings = []) => {
    expect(outcome(schema, files, more)).toEqual([like(expected), like(warnings)]);
  });
}

test('the order of the sources', () => {
  const keys = [...'abcdefg'];
  const from = (first, make) => keys.slice(first).map(make);
  const { path, write } = folder();
  from(3, (key) => write(`app_${key}`, '3'));
  const options = {
    files: [{ name: 'file', value: Object.fromEntries(from(1, (key) => [key, 1])) }],
    secretsDir: path,
    env: Object.fromEntries(from(4, (key) => [`APP_${key.toUpperCase()}`, '4'])),
    args: from(5, (key) => `--${key}=5`),
    overrides: { g: 6 },
  };
  const schema = object(Object.fromEntries(from(0, (key) => [key, number(true, 0)])));
  const files = { '.env': from(2, (key) => `APP_${key.toUpperCase()}=2`).join('\n') };
  expect(outcome(schema, files, options)).toEqual([{ a: 0, b: 1, c: 2, d: 3, e: 4, f: 5, g: 6 }, []]);
});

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

  table(schema, [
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

describe('references', () => {
  const schema = object({ a: string(true), n: number(true), password: string(true), free: any(null, true) });
  const on = (env = {}) => ({ env, expand: true });
  const doubling = Array.from({ length: 99 }, (_, n) => `X${n + 1}=\${X${n}}\${X${n}}`).join('\n');
  const chain = Array.from({ length: 9999 }, (_, n) => `X${n + 1}=\${X${n}}`).join('\n');

  table(schema, [
    ['in any order of lines', { '.env': 'APP_A="${B}/${C}"\nB=${C}b\nC=c' }, on(), { a: 'cb/c' }],
    ['by precedence', { '.env': 'B=low\nC=low\nAPP_A=${B} ${C}' }, on({ B: 'high', C: '' }), { a: 'high low' }],
    ['a reference to itself', { '1.env': 'APP_A=a', '2.env': 'APP_A=${APP_A}:b' }, on(), { a: 'a:b' }],
    ['fallbacks', { '.env': 'APP_A=${X:-${Y:-y}}${Z:-z}${W:-${NONE}}' }, on({ Z: '', W: 'w' }), { a: 'yzw' }],
    [
      'what is no reference',
      { '.env': "APP_A=pa$word$2b$10$${X}$(id)}\nAPP_PASSWORD='${X}'" },
      on(),
      { a: 'pa$word$2b$10${X}$(id)}', password: '${X}' },
    ],
    [
      'nothing is expanded twice',
      { '.env': 'APP_A=${X}${Y}\nY=$${Z}' },
      on({ X: '${Z}', APP_PASSWORD: '${Z}', Z: 'z' }),
      { a: '${Z}${Z}', password: '${Z}' },
    ],
    ['a blank name', { 'a.yaml': 'a: x${B}' }, on({ B: '' }), { a: 'x' }],
    [
      'in a file, read by type',
      { 'a.yaml': 'n: ${N}\nfree: { list: ["${N}"] }\na: ${T}' },
      on({ N: '80', T: '{ b: 1 }\nn: 2' }),
      { n: 80, free: { list: ['80'] }, a: '{ b: 1 }\nn: 2' },
    ],
    ['in a named value', {}, { ...on({ N: '1' }), files: [{ name: 'vault', value: { n: '${N}' } }] }, { n: 1 }],
    ['a helper under the prefix is no stray', { '.env': 'APP_BASE=b', 'a.yaml': 'a: ${APP_BASE}' }, on(), { a: 'b' }],
    [
      'an unset name',
      { 'a.yaml': 'a: x\nn: ${NONE}' },
      on(),
      [/^n: refers to NONE, which is not set; .*\(from a.yaml:2\)$/],
    ],
    [
      'a message',
      { '.env': '\nAPP_A=${B:?ask the team}' },
      on({ B: '' }),
      [/^a: refers to B, which is not set: ask the team \(from .env:2\)$/],
    ],
    [
      'one that no setting uses',
      { '.env': 'OTHER=${NONE}\nAPP_A=${NONE}', 'a.yaml': 'n: ${NONE}' },
      on({ APP_A: 'a', APP_N: '1' }),
      { a: 'a', n: 1 },
    ],
    [
      'a cycle',
      { '.env': 'APP_A=${B}\nB=${C}\nC=${B}' },
      on(),
      [/^a: has a cycle of references through B \(from .env:1\)$/],
    ],
    ...['${', '${B', '${}', '${B-c}', '${B:-c', '${$(id)}'].map((text) => [
      `malformed: ${text}`,
      { '.env': `APP_A=${text}` },
      on({ B: 'b' }),
      [/^a: has a \${ that starts no reference/],
    ]),
    [
      'a file that doubles at each line',
      { '.env': `X0=x\n${doubling}\nAPP_A=\${X99}` },
      on(),
      [/^a: is too long once expanded/],
    ],
    ['one that doubles nothing', { '.env': `X0=\n${doubling}\nAPP_A=a\${X99}` }, on(), { a: 'a' }],
    ['a long chain', { '.env': `X0=x\n${chain}\nAPP_A=\${X9999}` }, on(), [/^a: refers through more than 256/]],
    ['the option is false', { '.env': 'APP_A=${B}' }, { expand: false }, { a: '${B}' }],
  ]);

  test.each(['APP_PASSWORD', 'DB_TOKEN', 'APP_PIN'])('what came from %s stays hidden', (name) => {
    const subject = schema.extend({ pin: string(true).isSecret() });
    const files = { '.env': `B=x\${${name}}\nAPP_N=\${B}`, 'a.yaml': 'a: ${B}\nfree: { b: "${B}" }' };
    const more = on({ [name]: S });
    const { config } = load(subject, { ...files, '2.env': 'APP_N=1' }, more);
    expect(config.free).toEqual({ b: `x${S}` });
    expect(
      inspect([load(subject, files, more).error.issues, explain(subject, files, more), redact(subject, config)], {
        depth: 9,
      }),
    ).not.toContain(S);
  });
});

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

  table(schema, [
    ['the second name', {}, { env: { NEW: '', OLD: 'o' } }, { a: 'o' }],
    ['the first name wins', {}, { env: { NEW: 'n', OLD: 'o' } }, { a: 'n' }, [/^OLD: is ignored, as NEW sets a/]],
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
      {},
      [/^APP_SERVERS_0_HOTS: is not a known/, /^APP_LDAP_CORP_ULR: is not a known/],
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

describe('flags', () => {
  const schema = object({
    db: object({ idleTimeout: duration().isOptional(), password: string(true) }, true),
    offset: number(true),
    debug: bool(true).withDescription(`Say more. ${'And more. '.repeat(9)}${'x'.repeat(80)}`),
    tags: array(string(), true),
    hooks: array(object({ n: number() }), true),
    cache: any([bool(), number()], true),
    log: func(true),
  });

  table(
    schema,
    [
      ['--db-idle-timeout 5s --offset -5', { db: { idleTimeout: 5000 }, offset: -5 }],
      ['--db.idleTimeout=5s --offset=1 --offset=2', { db: { idleTimeout: 5000 }, offset: 2 }],
      ['--debug --cache', { debug: true, cache: true }],
      ['--no-debug --cache 5', { debug: false, cache: 5 }],
      ['--debug=false --db-password=a=b', { debug: false, db: { password: 'a=b' } }],
      ['--tags a,b --tags=c --hooks {"n":1} --hooks [{"n":2}]', { tags: ['a', 'b', 'c'], hooks: [{ n: 1 }, { n: 2 }] }],
      ['--debug -- --other word', { debug: true }],
      ['--offset x', [/^offset: expected a number, received "x" \(from --offset\)$/]],
      ['--ofset 5', [/^--ofset is not a known flag; did you mean "--offset"\? \(from --ofset\)$/]],
      ['--offset --debug', [/^offset: needs a value; write --offset=VALUE \(from --offset\)$/]],
      ['--debug false', [/^argument 2 belongs to no flag; write --debug=false \(from --debug\)$/]],
      [
        '--no-offset --no-debug=1 --log x',
        [/^--no-offset is not a known/, /--no-debug takes no value/, /^--log is not a known/],
      ],
    ].map(([line, expected]) => [line, {}, { args: line.split(' ') }, expected]),
  );

  test.each([`--db-password a ${S}`, `--db-pasword ${S}`, `--db-pasword=${S}`, `-p${S}`, `--db-password --${S}`])(
    '%s shows no secret',
    (line) => {
      expect(
        inspect([
          load(schema, {}, { args: line.split(' ') }).error.issues,
          explain(schema, {}, { args: line.split(' ') }),
        ]),
      ).not.toContain(S);
    },
  );

  test('two paths with one dashed spelling need their dotted ones', () => {
    const twins = object({ a: object({ b: number(true) }), aB: number(true) });
    const run = (...args) => outcome(twins, {}, { args, envPrefix: undefined, env: undefined })[0];
    expect([run('--a.b=1', '--aB=2'), run('--a-b=1')]).toEqual([{ a: { b: 1 }, aB: 2 }, like([/could set a.b or aB/])]);
    expect(toHelp(twins).match(/--\S+/g)).toEqual(['--a.b', '--aB']);
  });

  test('toHelp', () => {
    expect(toHelp(schema.pick(['db', 'debug', 'log']), { envPrefix: 'APP' })).toBe(`Options:
  --db-idle-timeout VALUE
      a duration such as 30s; optional; variable: APP_DB_IDLE_TIMEOUT
  --db-password VALUE
      a string; optional; variable: APP_DB_PASSWORD
  --debug, --no-debug
      Say more. And more. And more. And more. And more. And more. And more. And
      more. And more. And more.
      ${'x'.repeat(74)}
      xxxxxx
      a boolean; optional; variable: APP_DEBUG
`);
  });
});

test("a named value is treated as a file's content", () => {
  const named = (value) => outcome(object({ port: number() }), {}, { files: [{ name: 'vault', value }] });
  expect(named({ port: '80', prot: 1 })).toEqual([
    { port: 80, prot: 1 },
    [expect.stringMatching(/^prot: .*\(from vault\)$/)],
  ]);
  expect(named({ port: 'x' })[0]).toEqual(['port: expected a number, received "x" (from vault)']);
  expect(named(Promise.resolve({}))[0]).toEqual(['files[0].value: must be a plain object; a promise needs an await']);
});

describe('allowMissing', () => {
  const called = jest.fn(() => true);
  const schema = object({
    port: number().withDefault(80),
    db: object({ url: string(), size: number().withDefault(1) }).refine(called),
    client: object({ id: string() }).transform(called),
    origin: string(),
    tls: bool(true),
    cert: string(true),
    store: any([object({ type: oneOf(['a']) }), object({ type: oneOf(['b']) })]),
  })
    .withDerivedDefault('origin', ['db'], called)
    .refineKeys(['db'], called)
    .requires('tls', ['cert']);
  const build = (env, more) => loadConfig(schema, { env, envPrefix: 'APP', allowMissing: true, ...more });

  test('all else is read and defaulted, and only reading an absent setting throws', () => {
    const config = build({ APP_PORT: '1', APP_TLS: 'yes' });
    const rest = { port: 1, db: { size: 1 }, tls: true };
    expect([JSON.parse(JSON.stringify(config)), { ...config }, inspect(config)]).toEqual([rest, rest, inspect(rest)]);
    expect(called).not.toHaveBeenCalled();
    const errors = [
      () => config.db.url,
      () => config.client,
      () => config.origin,
      () => config.cert,
      () => config.store,
    ].map(thrownBy);
    expect(errors[0]).toBeInstanceOf(ValidationError);
    expect(errors.map(({ message }) => message.split('\n  ')[1])).toEqual([
      'db.url: is required; set APP_DB_URL',
      'client.id: is required; set APP_CLIENT_ID',
      'db.url: is required; set APP_DB_URL',
      'cert: is required when tls is set; set APP_CERT',
      'store: is required; set APP_STORE_TYPE',
    ]);
  });

  test('a wrong value is still an issue, and a secret that does not exist yet is not', () => {
    expect(() => build({ APP_PORT: 'x' })).toThrow('1 problem\n  port: expected a number');
    const config = build(
      { APP_CLIENT_ID_FILE: '/none' },
      { secretFiles: true, expand: true, files: [{ name: 'a', value: { db: { url: '${URL}' } } }] },
    );
    expect(() => config.db.url).toThrow('db.url: refers to URL, which is not set');
  });

  test('a result whose own transform was skipped throws for any setting', () => {
    const config = loadConfig(object({ a: string() }).transform(called), { allowMissing: true });
    expect([JSON.stringify(config), thrownBy(() => config.b).issues[0].path]).toEqual(['{}', ['a']]);
  });
});

describe("onInvalid: 'warn'", () => {
  const schema = object({
    port: number(true, 80),
    db: object({ size: number(), ssl: bool(true) }).withDefault({ size: 5 }),
    password: string(true).min(8),
  }).strict();
  const warn = (env, more) => ({ env, onInvalid: 'warn', ...more });
  const usual = { port: 80, db: { size: 5 } };

  table(schema, [
    [
      'a variable',
      {},
      warn({ APP_PORT: 'x' }),
      usual,
      [/^port: expected a number, received "x"; using the default, 80 \(from APP_PORT\)$/],
    ],
    [
      "a part of a section's default",
      {},
      warn({ APP_DB_SIZE: 'x', APP_DB_SSL: '1' }),
      { port: 80, db: { size: 5, ssl: true } },
      [/using the default, 5 \(from APP_DB_SIZE\)$/],
    ],
    [
      'an unknown key',
      { 'a.yaml': 'other: 1' },
      warn({}),
      usual,
      [/^other: is not a known key; it is left out \(from a.yaml:1\)$/],
    ],
    [
      'an unset reference',
      { 'a.yaml': 'port: ${P}' },
      warn({}, { expand: true }),
      usual,
      [/^port: refers to P.*it is ignored/],
    ],
    [
      'a secret',
      {},
      warn({ APP_PASSWORD: 'short' }),
      [/^password: expected at least 8 characters, received \[hidden\] \(from APP_PASSWORD\)$/],
    ],
  ]);

  test('explainConfig shows what is used', () => {
    expect(explain(schema, {}, warn({ APP_PORT: 'x' }))[0]).toEqual(['port', '80', 'default']);
  });
});

test('readEnv', () => {
  const schema = object({ port: number(true, 80), api: object({ url: string() }) });
  expect(readEnv(schema, { PORT: 1, API_URL: 'a', DEV: true })).toEqual({ port: 1, api: { url: 'a' } });
  expect(
    readEnv(schema, { VITE_PORT: 'x' }, { envPrefix: 'VITE', onInvalid: 'warn', allowMissing: true, onWarning() {} }),
  ).toEqual({ port: 80, api: {} });
  expect(() => readEnv(schema, {})).toThrow('api.url: is required; set API_URL');
  for (const args of [[], [Promise.resolve()], [{}, { files: [] }]]) {
    expect(() => readEnv(schema, ...args)).toThrow(SchemaError);
  }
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
