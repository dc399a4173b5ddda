// Each problem names its place and its cause, and what is ordinary gets no warning.
import { z } from 'zod';
import { any, array, bool, formatIssue, from, number, object, oneOf, SchemaError, string } from '../../../src';
import { loadConfig, toEnvExample } from '../../../src/config';
import { explain, load, testLoads, testLoadsOf } from '../../support/config';
import { labelled } from '../../support/labels';
import { messages, PATHS, thrownBy } from '../../support/paths';

const server = object({ url: string(), port: number(true), tls: object({ on: bool(true) }) });
const schema = object({ uplinks: object(server, true), all: array(server, true), main: server.isOptional() });

describe('places', () => {
  testLoadsOf(schema, [
    [
      'an entry',
      { 'a.yaml': 'uplinks:\n  gh:\n    port: 1' },
      {},
      ['uplinks.gh.url: is required; set APP_UPLINKS_GH_URL (missing at a.yaml:2)'],
    ],
    [
      'an item',
      { 'a.json': '{ "all": [\n{ "url": "a" },\n{}] }' },
      {},
      ['all[1].url: is required; set APP_ALL_1_URL (missing at a.json:3)'],
    ],
    [
      'a table',
      { 'a.toml': '[[all]]\nurl = "a"\n\n[[all]]\nport = "x"' },
      {},
      [/url: is required.*\(missing at a.toml:4\)$/, /"x" \(from a.toml:5\)$/],
    ],
    [
      'no file has the entry',
      {},
      { env: { APP_UPLINKS_GH_PORT: '1' } },
      ['uplinks.gh.url: is required; set APP_UPLINKS_GH_URL'],
    ],
  ]);

  const listen = object({ port: number(true), socket: string(true), fd: number(true, 3) });
  testLoads([
    [
      'atMostOne',
      listen.atMostOne(['port', 'socket', 'fd']),
      { 'a.yaml': '\nport: 1' },
      { env: { APP_SOCKET: 's' } },
      [/has port, socket \(from a.yaml:2, APP_SOCKET\)$/],
    ],
    [
      'atLeastOne',
      { listen: listen.atLeastOne(['port', 'socket']) },
      { 'a.yaml': '\nlisten: { fd: 1 }' },
      {},
      [/needs at least one.*\(missing at a.yaml:2\)$/],
    ],
  ]);

  test('a relative path names its folder', () => {
    const reason = `there is no such file in the working directory, ${process.cwd()}`;
    for (const more of [
      { files: ['none.json'] },
      { envFiles: [{ path: 'none', optional: false }] },
      { env: { APP_MAIN_URL_FILE: 'none' }, secretFiles: true },
    ]) {
      expect(load(schema, {}, more).error.message).toContain(reason);
    }
    expect(load(schema, {}, { files: ['/none.json'] }).error.message).toBe(
      'Cannot read /none.json: there is no such file',
    );
  });
});

test('a line that refers to an earlier line of its own name', () => {
  const { error } = load(object({ v: string(true) }), { '.env': 'APP_V=a\nAPP_V=${APP_V},b' }, { expand: true });
  expect(error.message).toContain(
    'v: refers to itself, and no lower layer sets APP_V; a line cannot add to an earlier line',
  );
});

describe('a foreign schema that throws', () => {
  const throwing = from(z.string().transform((text) => JSON.parse(text)));
  const nested = object({ all: array(object({ json: throwing })) });
  const named = { name: 'SchemaError', message: expect.stringMatching(/ for all\[0\].json, .*may have thrown/) };

  test.each(PATHS)('names its setting: %s', (_path, via) => {
    expect(thrownBy(() => via(nested).parse({ all: [{ json: '{' }] }))).toMatchObject(named);
  });

  test('names it while the loader tries branches', () => {
    const inUnion = object({ all: array(any([object({ json: throwing }), object({ other: number() })])) });
    const { error } = load(inUnion, { 'a.yaml': 'all: [{ json: "{" }]' });
    expect([error instanceof SchemaError, error]).toMatchObject([true, named]);
  });
});

describe('explainConfig', () => {
  const entry = (index) => `  k${index}:\n    url: https://u:hunter2@host${index}\n    tls: { on: true }\n`;
  const files = (amount) => ({
    'a.yaml': `uplinks:\n${Array.from({ length: amount }, (_, index) => entry(index)).join('')}`,
  });
  const uplinks = schema.pick(['uplinks']);

  test('has a row for each value of a record of objects', () => {
    expect(explain(uplinks, files(1), { env: { APP_UPLINKS_K0_PORT: '1' } })).toEqual([
      ['uplinks.k0.url', '"https://u:[hidden]@host0"', 'a.yaml:3'],
      ['uplinks.k0.port', '1', 'APP_UPLINKS_K0_PORT'],
      ['uplinks.k0.tls.on', 'true', 'a.yaml:4'],
    ]);
  });

  test('up to 100', () => {
    expect(explain(uplinks, files(60)).slice(99)).toEqual([
      ['uplinks.k49.tls.on', 'true', 'a.yaml:151'],
      ['uplinks', '(and 20 more values)'],
    ]);
  });
});

describe('words', () => {
  test.each(
    labelled([
      [
        any([number().min(1), oneOf(['auto', 'off'])]),
        0,
        'expected a number (at least 1) or one of "auto", "off", received 0',
      ],
      [any([number().min(1, 'is too low'), oneOf(['auto'])]), 0, 'is too low'],
      [array(string()), 'a', 'expected an array of strings, received "a"'],
      [array(any([string(), number()])), 'a', 'expected an array, received "a"'],
      [oneOf(['info', 'warn']), 'WARNING', 'expected one of "info", "warn", received "WARNING"; did you mean "warn"?'],
      [
        oneOf(['production', 'test']),
        'prod',
        'expected one of "production", "test", received "prod"; did you mean "production"?',
      ],
    ]),
  )('%s', (_row, subject, value, message) => {
    expect(messages(subject, value)).toEqual([message]);
  });

  test.each(
    labelled([
      [array(string().url()).min(1), 'an array of strings (each an absolute URL, at least 1 item)'],
      [array(number().port()), 'an array of numbers (each a port from 0 to 65535)'],
      [array(oneOf(['a', 'b'])), 'an array (each one of "a", "b")'],
      [object(any([string().email(), bool()])), 'a plain object (each a string, an email address or a boolean)'],
    ]),
  )('a document has no brackets within brackets: %s', (_row, a, type) => {
    expect(toEnvExample(object({ a }), { envPrefix: '' }).split(';')[0]).toBe(`# ${type}`);
  });

  test('a warning on the console says that it is one', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    loadConfig(object({}), { overrides: { a: 1 } });
    expect(warn.mock.calls).toEqual([['Configuration warning: a: is not a known key (from overrides)']]);
    warn.mockRestore();
  });

  test("formatIssue gives an issue's line of the report", () => {
    const { error } = load(object({ a: array(string().check(() => 'is \x1bbad')).withHint('Read more') }), {
      'a.yaml': 'a: [x]',
    });
    expect(error.issues.map(formatIssue)).toEqual([
      expect.stringMatching(/^a\[0\]: is \\u001bbad \(from .*a.yaml:1\)$/),
    ]);
    expect(error.message.split('\n')[1]).toBe(`  ${formatIssue(error.issues[0])}`);
  });
});

describe('false alarms', () => {
  const privacy = any([oneOf([false]), object({ updates: bool() })]);
  const db = object({ host: string() });
  const anchored = { 'a.yaml': 'x-base: &base { host: a }\ndb: *base' };
  const result = { db: { host: 'a' } };
  testLoads([
    [
      'a part over a lower false',
      { privacy },
      { 'a.yaml': 'privacy: false' },
      { env: { APP_PRIVACY_UPDATES: '1' } },
      { privacy: { updates: true } },
    ],
    [
      'both in one layer',
      { privacy },
      {},
      { env: { APP_PRIVACY: 'false', APP_PRIVACY_UPDATES: '1' } },
      ['privacy: would be lost, as APP_PRIVACY_UPDATES sets a part of it; remove one of the two (from APP_PRIVACY)'],
    ],
    [
      'a near miss of a name that is written',
      { httpPort: number(true) },
      { '.env': 'HTTP_PORT=\nHTTPS_PORT=1' },
      { envPrefix: '' },
      {},
    ],
    ['a used anchor', object({ db }), anchored, {}, result],
    [
      'a group of used anchors',
      object({ db }),
      { 'a.yaml': 'shared:\n  one: &one { host: a }\ndb: { <<: *one }' },
      {},
      result,
    ],
    [
      'an unused anchor',
      object({ db }),
      { 'a.yaml': 'x-base: &base { host: a }\ndb: { host: a }' },
      {},
      result,
      [/^x-base: is not a known key/],
    ],
    [
      'an alias',
      object({ db }),
      { 'a.yaml': 'db: &db { host: a }\nother: *db' },
      {},
      result,
      [/^other: is not a known key/],
    ],
    [
      'a typo with an anchor',
      object({ db, replica: db.isOptional() }),
      { 'a.yaml': 'replcia: &r { host: a }\ndb: *r' },
      {},
      [/did you mean "replica"/],
    ],
    ['an anchor under strict()', object({ db }).strict(), anchored, {}, [/^x-base: is not a known key/]],
  ]);
});
