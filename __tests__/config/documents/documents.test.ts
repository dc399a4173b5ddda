import { any, array, bool, date, duration, func, number, object, oneOf, string } from '../../../src';
import { explainConfig, toEnvExample, toMarkdown } from '../../../src/config';
import { load, withFiles } from '../../support/config';
import { labelled } from '../../support/labels';

const schema = object({
  name: string().min(2).withDescription('One | two\n# <b>'),
  motd: string().withDefault('a | b\n# <c>'),
  token: string().withDefault('hunter2'),
  tls: object({ strict: bool().withDefault(true) }).isOptional(),
  store: any([
    object({ type: oneOf(['memory']).withDefault('memory'), size: number().withDefault(1) }),
    object({ type: oneOf(['disk']), paths: array(string()).withDefault(['/a']) }),
  ]),
  log: func().withDefaultFrom(() => Math.max),
});

function explain(subject, files, more) {
  const { options } = withFiles(files, more);
  const cwd = process.cwd();
  // Relative names keep the columns narrow.
  process.chdir(options.files[0].replace(/[^\\/]*$/, ''));
  try {
    return explainConfig(subject, { ...options, files: Object.keys(files) });
  } finally {
    process.chdir(cwd);
  }
}

test('explainConfig', () => {
  expect(explain(schema, { 'a.json': '{\n"name": "api" }' }, { env: { APP_STORE_TYPE: 'disk' } }))
    .toBe(String.raw`Setting      Value           Source
name         "api"           a.json:2
motd         "a | b\n# <c>"  default
token        [hidden]        default
tls.strict   (not set)
store.type   "disk"          APP_STORE_TYPE
store.paths  ["/a"]          default
log          a function      default`);
});

test('explainConfig shows problems in place', () => {
  const subject = object({ list: array(number()), name: string().withDescription('a\nb'), port: number() }).strict();
  expect(explain(subject, { 'a.json': '{ "list": ["x"], "other": 1 }' }, { env: { APP_PORT: 'x' } }))
    .toBe(String.raw`Setting  Value      Source    Problem
list     ["x"]      a.json:1
list[0]  "x"        a.json:1  expected a number, received "x"
name     (not set)            is required (a\nb); set APP_NAME
port     "x"        APP_PORT  expected a number, received "x"
other    [hidden]   a.json:1  is not a known key; the known keys are list, name, port`);
});

test('explainConfig tells given values from defaults that are used, and from those that are not', () => {
  const subject = object({ name: string(false, 'x'), log: object({ size: number(), level: string(true, 'info') }) });
  expect(explainConfig(subject, { overrides: { log: new Map() } })).toBe(`Setting    Value      Source     Problem
name       (not set)             is required
log.size   0          overrides
log.level  "info"     default`);
});

test('toEnvExample', () => {
  expect(toEnvExample(schema, { envPrefix: 'APP' })).toBe(String.raw`# One | two
# # <b>
# a string (at least 2 characters); required
APP_NAME=

# a string; default: "a | b\n# <c>"
APP_MOTD="a | b\n# <c>"

# a string; default: [hidden]; secret
APP_TOKEN=

# a boolean; default: true
# APP_TLS_STRICT=true

# one of "memory", "disk"; default: "memory"
APP_STORE_TYPE=memory

# a number; default: 1; only when store.type is "memory"
APP_STORE_SIZE=1

# an array of strings; default: ["/a"]; only when store.type is "disk"
# APP_STORE_PATHS=/a
`);
});

test.each(
  labelled([
    [number().withDefault(2 ** 60), '1.152921504606847e+18'],
    [number().withDefault(Infinity), 'Infinity'],
    [number().withDefault(null), 'null'],
    [string().withDefault(null), ''],
    [string().withDefault('wait… an object'), "'wait… an object'"],
    [any([number(), string()]).withDefault('5'), ''],
    [date().withDefault(new Date(0)), '1970-01-01T00:00:00.000Z'],
    [duration().withDefault('5s'), '5s'],
    [array(number()).withDefault([]), "'[]'"],
    [object(number()).withDefault({ b: 1 }), `'{"b":1}'`],
    [object({ b: number(), token: string() }).withDefault({ b: 1, token: 't' }), ''],
  ]),
)('an example changes no default: %s', (_row, a, text) => {
  const example = toEnvExample(object({ a }), { envPrefix: 'APP' });
  expect(example.trimEnd().split('=').pop()).toBe(text);
  expect(load(object({ a }), { '.env': example })).toEqual({ config: object({ a }).parse({}), warnings: [] });
});

test('toMarkdown', () => {
  expect(toMarkdown(schema.pick(['name', 'motd', 'token', 'log']), { envPrefix: 'APP' }).split('\n')).toEqual([
    '| Setting | Type | Default | Variable | Description |',
    '| --- | --- | --- | --- | --- |',
    '| `name` | a string (at least 2 characters) | required | `APP_NAME` | One \\| two<br>\\# &lt;b&gt; |',
    '| `motd` | a string | "a \\| b\\\\n\\# &lt;c&gt;" | `APP_MOTD` |  |',
    '| `token` | a string | \\[hidden\\] | `APP_TOKEN` | Secret |',
    '| `log` | a function | computed |  |  |',
    '',
  ]);
});

test('a URL with schemes is described once', () => {
  expect(toEnvExample(object({ db: string().url({ schemes: ['pg'] }) }), { envPrefix: '' })).toBe(
    '# a string (a URL with the scheme pg); required\nDB=\n',
  );
});

test.each([
  ['a mark', { pin: string().isSecret() }, 'secret'],
  ['a marked section', { db: object({ pin: string() }).isSecret() }, 'secret'],
  ['a name', { password: string() }, 'secret'],
  ['a part of a list', { all: array(object({ pin: string().isSecret() })) }, 'holds secrets'],
  ['isPublic()', { mapsKey: string().isPublic() }, undefined],
  ['an amount', { maxTokens: number() }, undefined],
])('the documents tell a secret by %s', (_name, shape, words) => {
  const said = [toEnvExample, toMarkdown].map(
    (write) => /(holds )?secrets?/.exec(write(object(shape), { envPrefix: 'APP' }).toLowerCase())?.[0],
  );
  expect(said).toEqual([words, words]);
});
