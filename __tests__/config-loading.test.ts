import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { any, array, bigint, bool, date, duration, lazy, number, object, oneOf, removed, string } from '../src';
import { explainConfig, loadConfig, toEnvExample, toMarkdown } from '../src/config';
import { explain, load, outcome } from './support/config';
import { folder } from './support/project';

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
      'a written null is not bare',
      { db },
      { 'a.yaml': 'db: ~' },
      {},
      ['db: expected an object, received null (from a.yaml:1)'],
    ],
    ...['"text"', 'null', '[]'].map((text) => [
      `${text} under a variable`,
      { db },
      { 'a.json': `{ "db": ${text} }` },
      { env: { APP_DB_PORT: '1' } },
      { db: { host: 'local', port: 1 } },
      ['db: is ignored, as APP_DB_PORT sets a part of it; remove one of the two (from a.json:1)'],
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
      { prot: 2 },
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
      { http: {}, timeout: 5 },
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
    expect([explainConfig(schema, {}).split('\n')[1], calls]).toEqual(['a.id     1      default', 1]);
  });
});

const DECIMAL = /^a: starts with 0, and is read as decimal.*\(from /;
const level = oneOf(['info', 'warn']);

test.each([
  [number(), 'a.json', '"5432"', 5432],
  [bool(), 'a.yaml', 'yes', true],
  [bool(), 'a.toml', '0', false],
  [level, 'a.yaml', 'INFO', 'info'],
  [level, 'a.json', '" info "', 'info'],
  [level, '.env', 'Warn', 'warn'],
  [oneOf(['ab', 'AB']), 'a.yaml', 'Ab', /expected one of/],
  [any([level, string()]), '.env', 'INFO', 'INFO'],
  [bigint(), 'a.json', '12', 12n],
  [bigint(), 'a.json', '"9007199254740993"', 9007199254740993n],
  [bigint(), 'a.yaml', '9007199254740993', 9007199254740993n],
  [any([number(), string()]), 'a.json', '"5"', '5'],
  [any([string(), number()]), 'a.yaml', '1.10', 1.1],
  [array(number()), 'a.json', '["1", 2]', [1, 2]],
  [array(number()), 'a.json', '"1,2"', /expected an array/],
  [object(number()), 'a.yaml', `'{"b":1}'`, /expected a plain object/],
  ...['1.10', '01234', '123456', '12345678901234567890', 'true', 'True', '0x1F', '123e4567', '.inf'].map((text) => [
    string(),
    'a.yaml',
    text,
    text,
  ]),
  [oneOf(['1.10']), 'a.yaml', '1.10', '1.10'],
  [string(), 'a.yaml', 'null', /expected a string, received null/],
  [number(), 'a.yaml', '12345678901234567891', /a.yaml:1: a number is too large/],
  [string(), 'a.json', '1234', /received 1234; put it in quotes/],
  [string().isSecret(), 'a.toml', '1234', /received \[hidden\]; put it in quotes/],
  [number(), 'a.yaml', '0644', 644, DECIMAL],
  [number(), '.env', '0644', 644, DECIMAL],
  [array(number()), '.env', '1,0644', [1, 644], DECIMAL],
  [number(), 'a.yaml', '0o644', 420],
  [
    string(),
    'a.yaml',
    '${HOME}/a',
    '${HOME}/a',
    /^a: holds a \${NAME} reference, which is not expanded; pass expand: true.*a.yaml:1/,
  ],
  [string(), '.env', '"${HOME}"', '${HOME}', /not expanded.*\.env:1/],
  [string(), '.env', "'${HOME}'", '${HOME}'],
  [string(), '.env', 'pa$word', 'pa$word'],
  ...['# fill this in', '#your key here', '#', '"" # note'].map((text) => [string(), '.env', text, /a: is required/]),
  [string(), '.env', '#fff', '#fff', /starts with #.*put it in quotes/],
  [string(), '.env', '#fff # red', '#fff', /starts with #/],
  [string(), '.env', '"#fff"', '#fff'],
  [string(), '.env', '"hi"# note', 'hi'],
  [string(), '.env', '"1\nB="#fff"', /a quote is not closed/],
  [string(), '.env', '1\nKEY', /\.env:2: .*write NAME= to leave it unset/],
  [string(), '.env', '1\nKEY: value', /\.env:2: .*write = in place of the colon/],
  ...['C:\\new\\reports', 'C:\\data\\', '\\\\server\\share'].map((path) => [string(), '.env', `"${path}"`, path]),
  [string(), '.env', '"C:\\\\new"', 'C:\\new'],
  [array(string()), 'env', '"a","b"', ['a', 'b']],
  [array(string()), 'env', `'a,b', c`, ['a,b', 'c']],
  [array(string()), 'env', `'["a","b"]'`, ['a', 'b']],
  [array(string()), 'env', '"["a","b"]"', ['a', 'b']],
  [array(string()), 'env', '"a,b"', ['a', 'b']],
  [number(), 'env', '"80"', 80],
  [level, 'env', "'info'", 'info'],
  [string(), 'env', '"x"', '"x"', /has quotes around it.*from APP_A/],
  [string(), 'env', '"A" or "B"', '"A" or "B"'],
  [array(string()), 'env', '[::1]:7233', ['[::1]:7233']],
  [array(string()), 'env', '[::1],[fe80::2]', ['[::1]', '[fe80::2]']],
  [array(string()), 'env', '[a,b]', /expected an array/],
  [number(), 'env', 80, 80],
  [bool(), 'env', false, false],
  [object(number()), 'env', { b: '1' }, { b: 1 }],
])('value %#', (a, source, text, expected, warning = undefined) => {
  const content = {
    'a.json': `{ "a": ${text} }`,
    'a.yaml': `a: ${text}`,
    'a.toml': `a = ${text}`,
    '.env': `APP_A=${text}`,
  }[source];
  const { config, lines, warnings } = content
    ? load(object({ a }), { [source]: content })
    : load(object({ a }), {}, { env: { APP_A: text } });
  expect(config ? config.a : lines.at(-1)).toEqual(
    expected instanceof RegExp ? expect.stringMatching(expected) : expected,
  );
  expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

describe('variables', () => {
  const links = {
    APP_PORT: 'tcp://10.0.0.1:80',
    APP_SERVICE_HOST: '10.0.0.1',
    APP_SERVICE_PORT: '80',
    APP_SERVICE_PORT_HTTP: '80',
    APP_PORT_80_TCP: 'tcp://10.0.0.1:80',
    APP_PORT_80_TCP_PORT: '80',
    APP_PORT_80_TCP_ADDR: '10.0.0.1',
  };
  const acronyms = {
    allowedIPs: string(true),
    baseURLs: string(true),
    enableIPv6: string(true),
    db: object({ host: string(true) }, true),
  };
  const all = { allowedIPs: 'a', baseURLs: 'b', enableIPv6: 'c', db: { host: 'd' } };

  test.each([
    [
      "Kubernetes' links",
      { port: number(true, 1) },
      {},
      { env: links },
      { port: 1 },
      [/^APP_PORT: is ignored, as Kubernetes/],
    ],
    ['a link for a string', { port: string() }, {}, { env: links }, { port: links.APP_PORT }],
    [
      'a link with no companion',
      { port: number() },
      {},
      { env: { APP_PORT: links.APP_PORT } },
      [expect.stringMatching(/^port: expected a number/)],
    ],
    [
      'acronyms',
      acronyms,
      {},
      { env: { APP_ALLOWED_IPS: 'a', APP_BASE_URLS: 'b', APP_ENABLE_IPV6: 'c', APP_DB__HOST: 'd' } },
      all,
    ],
    [
      'the names of version 0.1',
      acronyms,
      {},
      { env: { APP_ALLOWED_I_PS: 'a', APP_BASE_UR_LS: 'b', APP_ENABLE_I_PV6: 'c', APP_DB_HOST: 'd' } },
      all,
    ],
    [
      'a new spelling causes no clash',
      { baseURLs: string(), baseUrls: string() },
      {},
      { env: { APP_BASE_UR_LS: 'a', APP_BASE_URLS: 'b' } },
      { baseURLs: 'a', baseUrls: 'b' },
    ],
    [
      'an own name over the derived one',
      { port: number().withEnv('PORT') },
      { '.env': 'PORT=1' },
      { env: { APP_PORT: '2' } },
      { port: 1 },
      [/^APP_PORT: is ignored, as PORT sets port to another value/],
    ],
    [
      'an own name in a union with no tag',
      { a: any([object({ x: number(true) }), object({ y: number().withEnv('Y') })]) },
      {},
      { env: { Y: '1' } },
      { a: { y: 1 } },
    ],
    ['an own name on a branch', { a: any([number().withEnv('A'), bool()]) }, {}, { env: { A: '1' } }, { a: 1 }],
    [
      'an own name in a list',
      { a: array(object({ x: number().withEnv('X') }), true) },
      {},
      { env: { X: '1' } },
      {},
      [/^X: cannot be read, as its withEnv\(\) is inside a/],
    ],
    ['no names at all', { a: string(true) }, { '.env': 'A=1' }, { envPrefix: undefined }, {}, [/envPrefix: ''/]],
    [
      'a near miss',
      { port: number(true), host: string(true) },
      { '.env': 'PROT=80\nHOST=h\nHOTS=i\nOTHER=1' },
      { envPrefix: '', env: { PRT: '1' } },
      { host: 'h' },
      [/^PROT: .* did you mean "PORT"\? \(from .env:1\)/],
    ],
    [
      'bindings that are not ours',
      { a: string() },
      {},
      { env: { APP_A: 'a', APP_CACHE: new Map(), DEV: true, run() {} } },
      { a: 'a' },
    ],
  ])('%s', (_name, shape, files, more, expected, warnings = []) => {
    expect(outcome(object(shape), files, more)).toEqual([
      expected,
      warnings.map((text) => expect.stringMatching(text)),
    ]);
  });

  test('explainConfig says that a variable is blank', () => {
    expect(explain(object({ a: string(true, 'x') }), {}, { env: { APP_A: '' } })).toEqual([
      ['a', '"x"', 'default, APP_A is blank'],
    ]);
  });

  test('toEnvExample writes one block, with at most one live line, for a shared variable', () => {
    const linesOf = (shape) =>
      toEnvExample(object(shape), { envPrefix: 'APP' })
        .split('\n')
        .filter((line) => line.includes('='));
    const branch = (type, host) =>
      object({ type: type === 'a' ? oneOf([type], true, type) : oneOf([type]), host: string(true, host) });
    expect(linesOf({ db: any([...'abcd'].map((type) => branch(type, 'h'))) })).toEqual([
      'APP_DB_TYPE=a',
      'APP_DB_HOST=h',
    ]);
    expect(linesOf({ db: any([...'abcd'].map((type) => branch(type, type))) })).toEqual([
      'APP_DB_TYPE=a',
      '# APP_DB_HOST=a',
    ]);
    expect(linesOf({ a: string(true, 'x').withEnv('X'), b: string(true, 'x').withEnv('X') })).toEqual(['X=x']);
    expect(linesOf({ a: string(true, 'x').withEnv('X'), b: string(true, 'y').withEnv('X') })).toEqual(['# X=x']);
    expect(
      linesOf({
        a: array(string(), true, ['a', 'b']),
        b: array(string(), true, ['a,b']),
        c: string(true).keepsBlank(),
      }),
    ).toEqual(['APP_A=a,b', `APP_B='["a,b"]'`, '# APP_C=']);
  });

  test('a path may be a URL', () => {
    const { path, write } = folder();
    const [files, envFiles] = [
      [
        pathToFileURL(write('a b.json', '{ "a": 1 }')),
        { path: pathToFileURL(join(path, 'none.json')), optional: true },
      ],
      [pathToFileURL(write('.env', 'B=2'))],
    ];
    expect(loadConfig(object({ a: number(), b: number() }), { files, envFiles, envPrefix: '', env: {} })).toEqual({
      a: 1,
      b: 2,
    });
    expect(() => loadConfig(object({}), { files: [new URL('https://example.com/a.json')] })).toThrow(
      'only a file: URL',
    );
  });
});

describe("the options' additions", () => {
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
      '| `assetUrl` | a string | from baseUrl |  |  |',
      '| `host` | a string | required |  |  |',
      '| `hostname` | a string |  |  | Renamed to host |',
      '| `poll` | a duration such as 30s |  |  | Deprecated: use watch |',
      '| `ssl` | no value |  |  | Removed: use tls |',
      '| `cert` | a string |  |  | Required when poll is set |',
    ]);
  });
});

// With the growth that these guard against, they would not finish.
describe('growth', () => {
  const keys = (count, name, value) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`${name}${index}`, value]));

  test('after 100 warnings one counts the rest', () => {
    const schema = object(keys(1000, 'someLongSettingName', number(true)));
    const { warnings } = load(
      schema,
      { 'a.json': JSON.stringify(keys(1000, 'someLongSettingNmae', 1)) },
      { env: keys(1000, 'APP_SOME_LONG_STETING_NAME', '1') },
    );
    expect([warnings.length, warnings[0], warnings[100]]).toEqual([
      101,
      expect.stringContaining('did you mean "APP_SOME_LONG_SETTING_NAME0"'),
      'and 1900 more warnings',
    ]);
  });

  test('documents for 20,000 settings', () => {
    const schema = object({
      ...keys(10000, 'a', number(true, 1)),
      ...keys(10000, 'b', object({ c: number(true) }, true)),
    });
    expect(toEnvExample(schema, { envPrefix: 'APP' }).match(/=/g)).toHaveLength(20000);
    expect(explainConfig(schema, { envPrefix: 'APP', env: {} }).split('\n')).toHaveLength(20001);
  });

  test('nested unions with no tag', () => {
    const levels = Array.from({ length: 40 });
    const union = (next) => any([object({ next, a: number() }), object({ next, b: number() })]);
    const recursive = union(lazy(() => recursive).isOptional());
    const value = (b) => levels.reduce((next) => ({ next, b }), undefined);
    for (const root of [levels.reduce(union, number(true).withEnv('N')), recursive]) {
      expect(load(object({ root }), { 'a.json': JSON.stringify({ root: value('1') }) }).config).toEqual({
        root: value(1),
      });
    }
  });

  test('32,000 aliases', () => {
    const { config } = load(object({ a: any(), all: array(db) }), {
      'a.yaml': `a: &a { host: h }\nall:\n${'  - *a\n'.repeat(32000)}`,
    });
    expect([config.all.length, config.all[31999]]).toEqual([32000, { host: 'h', port: 5432 }]);
  });
});
