import { any, array, lazy, number, object, string } from '../../src';
import { explainConfig, redact, toEnvExample } from '../../src/config';
import { load } from '../support/config';
import { labelled } from '../support/labels';

const db = object({ host: string().withDefault('local'), port: number().withDefault(5432) });

// With the growth that these guard against, they would not finish.
describe('growth', () => {
  const keys = (count, name, value) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`${name}${index}`, value]));

  test('after 100 warnings one counts the rest', () => {
    const schema = object(keys(1000, 'someLongSettingName', number(true)));
    const { warnings } = load(
      schema,
      { 'a.json': JSON.stringify(keys(1000, 'someLongSettingNmae', 1)) },
      { env: keys(1000, 'APP_SOME_LONG_STETING_NAME', '1'), onInvalid: 'warn' },
    );
    expect([warnings.length, warnings[0], warnings[100]]).toEqual([
      101,
      expect.stringContaining('did you mean "APP_SOME_LONG_SETTING_NAME0"'),
      'and 1900 more warnings',
    ]);
  });

  test("a file's record is not searched anew for each variable", () => {
    const listingsFor = (variables) => {
      const ownKeys = jest.fn(Reflect.ownKeys);
      const files = [{ name: 'app', value: { all: new Proxy(keys(50, 'k', 'a'), { ownKeys }) } }];
      const { config } = load(object({ all: object(string()) }), {}, { files, env: keys(variables, 'APP_ALL_K', 'b') });
      expect(config.all).toEqual({ ...keys(50, 'k', 'a'), ...keys(variables, 'k', 'b') });
      return ownKeys.mock.calls.length;
    };
    expect(listingsFor(50)).toBe(listingsFor(1));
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

  test('10,000 lines that refer to other settings', () => {
    const schema = object({ ...keys(10000, 'a', string()), ...keys(10000, 'b', string()) });
    const lines = Array.from(
      { length: 10000 },
      (_, index) => `APP_A${index}=${index}\nAPP_B${index}=\${APP_A${index}}`,
    );
    expect(load(schema, { '.env': lines.join('\n') }, { expand: true }).config.b9999).toBe('9999');
  });

  const next = lazy(() => made).isOptional();
  const made = object({ a: next, b: next, word: string(true), section: object({}) });
  test.each(labelled([any(), made]))('a value whose parts are shared twice at each of 60 levels: %s', (_row, root) => {
    const value = Array.from({ length: 60 }).reduce((a) => ({ a, b: a }), { word: '${MY_TOKEN}' });
    const schema = object({ root });
    const options = { files: [{ name: 'app', value: { root: value } }], env: { MY_TOKEN: 'hunter2' }, expand: true };
    const { config } = load(schema, {}, options);
    expect(Array.from({ length: 60 }).reduce(({ b }) => b, config.root).word).toBe('hunter2');
    expect(JSON.stringify([redact(schema, config), explainConfig(schema, options)])).not.toContain('hunter2');
  });

  test('a copy that is shared is never shared with a more secret place', () => {
    const word = { word: 'hunter2' };
    const copy = redact(any(), { all: Array(2000).fill(word), credentials: [word], api: { x: word }, token: word });
    expect([copy.all[1999], copy.credentials, copy.token]).toEqual([word, '[hidden]', '[hidden]']);
    const marked = object({ all: array(object({ word: string() })), last: object({ word: string().isSecret() }) });
    expect(redact(marked, { all: Array(2000).fill(word), last: word }).last).toEqual({ word: '[hidden]' });
  });

  test('32,000 aliases', () => {
    const { config } = load(object({ a: any(), all: array(db) }), {
      'a.yaml': `a: &a { host: h }\nall:\n${'  - *a\n'.repeat(32000)}`,
    });
    expect([config.all.length, config.all[31999]]).toEqual([32000, { host: 'h', port: 5432 }]);
  });
});

describe('a file with more parts than the merge keeps', () => {
  const item = object({ name: string(), port: number().port() });
  const lines = (changes) =>
    Array.from({ length: 6000 }, (_, index) => changes[index] ?? '{ "name": "a", "port": "80" }');
  const loadWith = (changes, more) =>
    load(object({ all: array(item) }), { 'a.json': `{ "all": [\n${lines(changes).join(',\n')}] }` }, more);

  test('still gives each problem and warning its line', () => {
    const changes = { 5000: '{ "name": "a", "port": "99999" }', 5500: '{ "name": "a", "size": 1 }' };
    expect(loadWith(changes)).toMatchObject({
      lines: [
        expect.anything(),
        expect.stringMatching(/^all.5000..port: .*from a.json:5002/),
        expect.stringMatching(/missing at a.json:5502/),
      ],
      warnings: [expect.stringMatching(/^all.5500..size: .*a.json:5502/)],
    });
  });

  test('still reads each value, and keeps a secret', () => {
    const { config } = loadWith(
      { 5000: '{ "name": "${MY_TOKEN}", "port": 1 }' },
      { expand: true, env: { MY_TOKEN: 'b' } },
    );
    expect([config.all[5999], redact(object({ all: array(item) }), config).all[5000]]).toEqual([
      { name: 'a', port: 80 },
      { name: '[hidden]', port: 1 },
    ]);
  });
});

test('a store for each of 5,000 secrets', () => {
  const names = Array.from({ length: 5000 }, (_, index) => `key${index}`);
  const secrets = names.map((name) => ({ name, value: { [name]: name } }));
  const { config } = load(object(Object.fromEntries(names.map((name) => [name, string()]))), {}, { secrets });
  expect(Object.values(config)).toEqual(names);
});

test('a load takes no value, warning or prefix from the one before', () => {
  const schema = object({ db, tags: object(string(), true) });
  const env = { APP_DB_HOST: 'a', APP_TAGS_B: 'c', APP_PROT: '1', DB_PORT: '2' };
  const loads = [{ env }, { env: {} }, { env, envPrefix: '' }, { env }].map((more) => load(schema, {}, more));
  expect(loads.map(({ config, warnings }) => [config.db.host, config.db.port, config.tags, warnings.length])).toEqual([
    ['a', 5432, { b: 'c' }, 1],
    ['local', 5432, undefined, 0],
    ['local', 2, undefined, 0],
    ['a', 5432, { b: 'c' }, 1],
  ]);
});
