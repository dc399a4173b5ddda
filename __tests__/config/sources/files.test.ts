import { join } from 'node:path';
import { any, array, bool, number, object, SchemaError, string } from '../../../src';
import { explainConfig, loadConfig } from '../../../src/config';
import { yamlParser } from '../../../src/config/formats/yaml';
import { load, testLoads, withFiles } from '../../support/config';
import { thrownBy } from '../../support/paths';
import { folder } from '../../support/project';

const yaml = (text) => ({ 'a.yaml': text });
const on = (env = {}) => ({ env, expand: true });
const plugin = object({ size: number(true, 1) });
const tls = object({ cert: string() });
const a = string(true, 'dev');

describe('bare keys of a record', () => {
  const text = yaml('all:\n  cache:\n  audit:');
  const both = (value) => ({ all: { cache: value, audit: value } });
  testLoads([
    ['sections', { all: object(plugin) }, text, {}, both({ size: 1 })],
    ['optional sections', { all: object(plugin.isOptional(), true) }, text, {}, both({ size: 1 })],
    ['values with a default', { all: object(bool(true, true)) }, text, {}, both(true)],
    ['keys under rest()', { all: object({}).rest(plugin) }, text, {}, both({ size: 1 })],
    [
      'values that are needed',
      { all: object(string()) },
      text,
      {},
      { all: {} },
      [/^all.cache: has no value.*a.yaml:2/, /^all.audit/],
    ],
    [
      'over a lower layer',
      { all: object(string()) },
      { '0.yaml': 'all: { cache: a, audit: a }', ...text },
      {},
      both('a'),
    ],
  ]);
});

describe('YAML that needs quotes', () => {
  testLoads([
    [
      'a comment',
      { a },
      yaml('a: #k9Tz'),
      {},
      [
        'Cannot read a.yaml:1: YAML reads a value that starts with # as a comment; put the value in quotes, or a space after the #',
      ],
    ],
    [
      'an item',
      { a: array(any()) },
      yaml('a:\n  - #fff'),
      {},
      [
        'Cannot read a.yaml:2: YAML reads a value that starts with # as a comment; put the value in quotes, or a space after the #',
      ],
    ],
    [
      'an anchor',
      { a },
      yaml('a: &k9Tz'),
      {},
      [
        'Cannot read a.yaml:1: YAML reads a word that starts with & as an anchor; put the value in quotes, or remove the unused anchor',
      ],
    ],
    [
      'an anchor and a word',
      { a },
      yaml('a: &k9 Tz'),
      {},
      [
        'Cannot read a.yaml:1: YAML reads a word that starts with & as an anchor; put the value in quotes, or remove the unused anchor',
      ],
    ],
    ['an anchor that is used', { a, b: a }, yaml('a: &x v\nb: *x'), {}, { a: 'v', b: 'v' }],
    [
      'an anchor on a section or on quotes',
      { tls, a },
      yaml('tls: &x\n  cert: c\na: &y "v"'),
      {},
      { tls: { cert: 'c' }, a: 'v' },
    ],
    [
      'real comments',
      { a, b: a, tls },
      yaml('a: # later\nb: v #note\ntls: #note\n  cert: c'),
      {},
      { a: 'dev', b: 'v', tls: { cert: 'c' } },
    ],
    ['a comment on the next line', { a }, yaml('a:\n#a: old\nb: 1 #x'), {}, { a: 'dev' }, [/^b: is not a known/]],
  ]);
});

describe('references', () => {
  testLoads(
    [
      ['${X:-/users/{id}/posts}', '/users/{id}/posts'],
      ['${SET:-/users/{id}/posts}', 's'],
      ['${X:-{}}', '{}'],
      ['${SET:?need ${B}}', 's'],
      ['${X:-{a} and ${SET}', '{a and s'],
      ['{${SET}}', '{s}'],
      ['${X-b}|${BLANK-b}|${SET-b}', 'b||s'],
      ['${X+b}|${BLANK+b}|${SET+${SET}}', '|b|s'],
      ['${X:+b}|${BLANK:+b}|${SET:+b}', '||b'],
      ['${BLANK?no}|${SET?no}', '|s'],
      ['${X?need {it}}', [/^a: refers to X, which is not set: need {it} /]],
    ].map(([text, value]) => [
      text,
      { a },
      { '.env': `APP_A=${text}` },
      on({ SET: 's', BLANK: '' }),
      Array.isArray(value) ? value : { a: value },
    ]),
  );

  const list = array(string());
  testLoads([
    ['a whole one for a list', { a: list }, yaml('a: ${X}'), on({ X: 'b, c' }), { a: ['b', 'c'] }],
    ['for a list with a separator', { a: list.separatedBy(' ') }, yaml('a: ${X:-b c}'), on(), { a: ['b', 'c'] }],
    [
      'for a record, expanded once',
      { a: object(any([number(), string()])) },
      yaml('a: ${X}'),
      on({ X: '{"b":"${X}"}' }),
      { a: { b: '${X}' } },
    ],
    [
      'a blank one is unset',
      { n: number(true, 1), a: list.isOptional() },
      { '0.yaml': 'n: 2', ...yaml('n: ${N:-}\na: ${N:-}') },
      on(),
      { n: 2 },
    ],
    [
      'but not for a string, or under keepsBlank',
      { a, b: list.keepsBlank() },
      yaml('a: ${N:-}\nb: ${N:-}'),
      on(),
      { a: '', b: [] },
    ],
    ['text that fits stays text', { a: any([list, string()]) }, yaml('a: ${X}'), on({ X: 'b,c' }), { a: 'b,c' }],
    ['a part of a text is no list', { a: list }, yaml('a: ${X},c'), on({ X: 'b' }), [/^a: expected an array/]],
    [
      'one warning for each file',
      { a, b: a, c: a, d: a },
      { ...yaml('a: ${A}\nb: ${B}\nc: ${C}'), '.env': 'APP_D=${D}' },
      {},
      [
        'a: holds a ${NAME} reference, which is not expanded; pass expand: true, or expand: false to keep it (from a.yaml:1)',
        'b: holds a ${NAME} reference, which is not expanded; pass expand: true, or expand: false to keep it (from a.yaml:2)',
        'c: holds a ${NAME} reference, which is not expanded; pass expand: true, or expand: false to keep it (from a.yaml:3)',
        'd: holds a ${NAME} reference, which is not expanded; pass expand: true, or expand: false to keep it (from .env:1)',
      ],
    ],
    [
      'advice that works',
      { a, b: a },
      yaml('a: ${A}\nb: ${X:default}'),
      {},
      [
        'a: holds a ${NAME} reference, which is not expanded; pass expand: true, or expand: false to keep it (from a.yaml:1)',
        'b: holds a ${ that is not expanded; write ${NAME} or ${NAME:-fallback} and pass expand: true, or pass expand: false to keep it (from a.yaml:2)',
      ],
    ],
  ]);
});

describe('null in a higher file', () => {
  const layers = (...texts) => Object.fromEntries(texts.map((text, index) => [`${index}.yaml`, text]));
  testLoads([
    ['removes a section', { tls: tls.isOptional() }, layers('tls: { cert: c }', 'tls: null', 'tls: ~'), {}, {}],
    [
      'removes an entry',
      { all: object(plugin) },
      layers('all: { a: {}, b: {} }', 'all: { a: null }'),
      {},
      { all: { b: { size: 1 } } },
    ],
    ['lets the default apply', { a }, layers('a: x', 'a: null'), {}, { a: 'dev' }],
    [
      'lets a higher layer start anew',
      { p: object({ a, b: a }) },
      layers('p: { a: x }', 'p: null'),
      { env: { APP_P_B: 'y' } },
      { p: { a: 'dev', b: 'y' } },
    ],
    ['is a value where it fits', { a: a.isNullable() }, layers('a: x', 'a: null'), {}, { a: null }],
    [
      'is an issue with nothing below',
      { tls: tls.withDefault({ cert: 'c' }) },
      layers('tls: null', 'tls: null'),
      {},
      { tls: { cert: 'c' } },
    ],
  ]);
});

describe('the cause is named', () => {
  const db = object({ host: string(true), port: number(true) });
  testLoads([
    ...['#', '/', '?'].map((sign) => [
      `${sign} in a password`,
      { a: string().url() },
      {},
      { env: { APP_A: `postgres://app:a${sign}b@db` } },
      [/\[hidden\]@db"; percent-encode the password/],
    ]),
    [
      'a flat key',
      { db },
      yaml('db.host: x'),
      {},
      ['["db.host"]: is not a known key; a dot does not nest keys, so nest the rest of it under "db" (from a.yaml:1)'],
    ],
    [
      'a flat key, under strict()',
      object({ db }).strict(),
      yaml('db.host: x'),
      {},
      [/known key; a dot does not nest keys/],
    ],
    ['a no-break space in a key', { a }, yaml('a\u00a0: x'), {}, { a: 'dev' }, [/no-break space/]],
    ['a no-break space in a section', { db }, yaml('db:\n  host:\u00a0x'), {}, [/no-break space/]],
    ...[
      ['a.yaml', 'a:\u00a0x'],
      ['a.yaml', 'b: 1\na:\u00a0x\nc: 1'],
      ['a.json', '{ "a":\u00a0"x" }'],
      ['a.toml', 'a\u00a0= "x"'],
    ].map(([name, text]) => [
      `a no-break space in ${name}`,
      { a },
      { [name]: text },
      {},
      [/^Cannot read a.\w+:\d: the line has a no-break space/],
    ]),
    ...[
      ['a.yaml', 'a: x'],
      ['a.json', '{}'],
      ['a.toml', 'a = 1'],
      ['.env', 'A=1'],
    ].map(([name, text]) => [
      `a fence in ${name}`,
      { a },
      { [name]: `\n\`\`\`sh\n${text}\n\`\`\`\n` },
      {},
      [/:2: it holds a Markdown fence/],
    ]),
    [
      'a file: URL with a host',
      { a },
      {},
      { files: ['file://f.yaml'] },
      [/^Cannot read file:\/\/f.yaml: a file: URL needs three slashes/],
    ],
    [
      'times of day as written',
      { a: array(string()), b: object(string()), c: any() },
      {
        'a.toml':
          'a = [07:30:00, 07:30:00.50, "07:30:00"] # 01:00:00\nb = { "08:00:00" = 09:00:00 }\nc = 2030-01-01 07:30:00+01:00',
      },
      {},
      {
        a: ['07:30:00', '07:30:00.50', '07:30:00'],
        b: { '08:00:00': '09:00:00' },
        c: new Date('2030-01-01T06:30:00Z'),
      },
    ],
  ]);

  test('version 3 of yaml', () => {
    const version3 = {
      ...jest.requireActual('yaml'),
      parseDocument: () => ({ value: null, errors: [], warnings: [] }),
    };
    expect(() => yamlParser(version3)('a: 1', 'a.yaml', () => {})).toThrow('needs version 2 of the package yaml');
  });
});

describe('section', () => {
  const text = 'test:\n  port: #1\nproduction:\n  port: x\n  tool: { port: 1 }\nempty:\nlist: []';
  function loadSection(more) {
    const { options, short } = withFiles(yaml(text));
    const { config, lines, warnings } = load(
      object({ port: number(true) }),
      {},
      { files: [{ path: options.files[0], ...more }] },
    );
    return [config ?? short(lines.at(-1)), warnings.length];
  }

  test.each([
    [{ section: ['production', 'tool'] }, { port: 1 }],
    [{ section: 'production' }, 'port: expected a number, received "x" (from a.yaml:4)', 1],
    [{ section: 'test' }, expect.stringMatching(/a.yaml:2: YAML reads a value that starts with #/)],
    [{ section: 'empty' }, {}],
    [{ section: 'prodution' }, 'Cannot read a.yaml: it lacks the section prodution; did you mean "production"?'],
    [{ section: 'constructor', optional: true }, {}],
    [{ section: 'list', optional: true }, 'Cannot read a.yaml:7: the section list is not an object of settings'],
  ])('%j', (more, expected, warnings = 0) => {
    expect(loadSection(more)).toEqual([expected, warnings]);
  });

  test.each(['', [], [1], 5])('%j is a wrong argument', (section) => {
    expect(() => loadConfig(object({}), { files: [{ path: 'a.json', section }] })).toThrow(SchemaError);
  });
});

describe('sources that are not there', () => {
  const { path, write } = folder();
  const [env, secrets] = [join(path, 'none.env'), join(path, 'none')];
  const schema = object({ db: object({ password: string() }) });
  const options = { envPrefix: 'APP', env: {}, envFiles: [env, { path: write('a.env', '') }], secretsDir: secrets };

  test('are named when the load fails, and by explainConfig', () => {
    const { message, stack } = thrownBy(() => loadConfig(schema, options));
    const note = `Looked for, and not found: ${env}, ${secrets}`;
    expect(message.split('\n').slice(1)).toEqual([
      `  db.password: is required; set APP_DB_PASSWORD, or add the file ${secrets}/db.password`,
      note,
    ]);
    expect([stack.includes(note), explainConfig(schema, options).split('\n').pop()]).toEqual([true, note]);
  });

  test('an env file may be required', () => {
    expect(() => loadConfig(schema, { envFiles: [{ path: env, optional: false }], envPrefix: 'APP' })).toThrow(
      'there is no such file',
    );
  });

  test.each([
    ...['dbPassword', 'APP_DB_PASWORD', 'db_password.txt'].map((name) => [[name], /is not read.*did you mean/]),
    [['db_password'], /cannot read its file/],
    [['db_password', 'db.password'], /"password":"a"/],
    [['ca.crt', '..data', 'smtp_password'], /"password":"dev"/],
  ])('a secrets folder with %j', (names, expected) => {
    const mounted = folder();
    // These bytes are no text, which shows whether a file is opened.
    for (const name of names) mounted.write(name, name === 'db.password' ? 'a' : Buffer.from([0xff, 0]));
    const { config, lines, warnings } = load(object({ db: object({ password: a }) }), {}, { secretsDir: mounted.path });
    expect([JSON.stringify(config ?? lines), warnings]).toEqual([expect.stringMatching(expected), []]);
  });
});
