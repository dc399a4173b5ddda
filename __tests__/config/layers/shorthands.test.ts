import { any, array, bool, lazy, number, object, removed, string } from '../../../src';
import { toEnvExample } from '../../../src/config';
import { explain, load, testLoads } from '../../support/config';
import { PATHS, problems } from '../../support/paths';

const switchable = object({ origin: string(true, '*') }).withShorthand(bool(), (on) => (on ? {} : undefined));
const cors = switchable.withDefault(true);
const site = string()
  .url()
  .withShorthand(string(), (host) => `https://${host}`);
const target = object({ host: string(), port: number(true) });
const fromTarget = string().withShorthand(target, ({ host }) => host);

describe.each(PATHS)('%s', (_path, via) => {
  test('an expansion to undefined is absent, and no default applies', () => {
    const derived = object({ a: number(true, 1), cors: switchable.isOptional() }).withDerivedDefault(
      'cors',
      ['a'],
      () => ({}),
    );
    expect([false, undefined].map((given) => via(object({ cors })).parse({ cors: given }))).toEqual([
      {},
      { cors: { origin: '*' } },
    ]);
    expect(object({ cors }).valueOrDefault({ cors: false })).toEqual({});
    expect([via(derived).parse({ cors: false }), derived.valueOrDefault({ cors: false })]).toEqual([
      { a: 1 },
      { a: 1 },
    ]);
    expect(problems(via(object({ switchable })), { switchable: false })).toEqual([['missing', 'switchable']]);
  });

  test('a shorthand that falls back in part is parsed once', () => {
    const short = object({ n: number().transform(String), m: number(true) });
    const schema = via(string().withShorthand(short, ({ n }) => n));
    expect(schema.parseOrDefault({ n: 1, m: 'x' }, 'it', () => {})).toBe('1');
  });
});

testLoads([
  ['--no-cors', { cors }, {}, { args: ['--no-cors'] }, {}],
  ['false over a lower layer', { cors }, { 'a.yaml': 'cors: { origin: a }', 'b.yaml': 'cors: false' }, {}, {}],
  [
    'an object over false',
    { cors },
    { 'a.yaml': 'cors: false', 'b.yaml': 'cors: { origin: a }' },
    {},
    { cors: { origin: 'a' } },
  ],
  [
    'a part over false',
    { cors },
    { 'a.yaml': 'cors: false' },
    { env: { APP_CORS_ORIGIN: 'a' } },
    { cors: { origin: 'a' } },
  ],
  ['a default that means absent', { cors: switchable.withDefault(false) }, {}, {}, {}],
  [
    'a required section that is switched off',
    { switchable },
    { 'a.yaml': 'switchable: false' },
    {},
    [/^switchable: is required/],
  ],
  ['a deprecated one', { cors: cors.isDeprecated() }, {}, { args: ['--no-cors'] }, {}, [/^cors: is deprecated/]],
  [
    'it is expanded once',
    { site },
    {},
    { env: { APP_SITE: 'a.test:99999' } },
    ['site: expected an absolute URL, received "https://a.test:99999" (from APP_SITE)'],
  ],
  [
    'once in a branch too',
    { a: any([object({ site }), number()]).refine(({ site }) => site, 'no') },
    { 'a.yaml': 'a: { site: "a.test:99999" }' },
    {},
    [/received "https:\/\/a.test:99999"/],
  ],
  [
    'a union still runs its own callbacks',
    { a: any([object({ site }), number()]).transform(({ site }) => site) },
    { 'a.yaml': 'a: { site: b }' },
    {},
    { a: 'https://b' },
  ],
  [
    'a mistyped key',
    { fromTarget },
    { 'a.yaml': 'fromTarget:\n  host: h\n  prot: 1' },
    {},
    ['fromTarget.prot: is not a known key; did you mean "port"? (from a.yaml:3)'],
  ],
  [
    'a mistyped key that is passed on',
    { all: array(target).withShorthand(target, (one) => [one]) },
    { 'a.yaml': 'all: { host: h, prot: 1 }' },
    {},
    [/^all.prot: is not a known key/],
  ],
  [
    'a mistyped key in one that is replaced',
    { fromTarget },
    { 'a.yaml': 'fromTarget: { host: h, prot: 1 }' },
    { env: { APP_FROM_TARGET: 'b' } },
    { fromTarget: 'b' },
  ],
  [
    'a deprecated key inside',
    { a: string().withShorthand(object({ b: number().isDeprecated() }), () => 'x') },
    { 'a.yaml': 'a: { b: 1 }' },
    {},
    { a: 'x' },
    ['a.b: is deprecated (from a.yaml:1)'],
  ],
  [
    'a function that throws',
    { a: number().withShorthand(string(), JSON.parse) },
    { 'a.yaml': 'a: x' },
    {},
    [/^a: Unexpected token/],
  ],
  [
    'a flag for a removed key',
    { inline: removed('is always on') },
    {},
    { args: ['--inline'] },
    ['inline: is always on (from --inline)'],
  ],
]);

test('explainConfig shows a section that is switched off', () => {
  expect(explain(object({ cors }), {}, { args: ['--no-cors'] })).toEqual([['cors.origin', '(not set)', '--no-cors']]);
});

// With time that doubles at each level, these would not finish.
test.each([
  ['an old key', (inner) => ({ old: inner })],
  ['both keys', (inner) => ({ old: inner, next: inner === undefined ? undefined : {} })],
])('%s at each of 60 levels', (name, wrap) => {
  const node = object({
    next: lazy(() => node)
      .isOptional()
      .renamedFrom('old'),
  });
  const value = Array.from({ length: 60 }).reduce(wrap, {});
  expect(!!load(node, { 'a.json': JSON.stringify(value) }).config).toBe(name === 'an old key');
});

test("a section's default that is written with an old key is shown as it loads", () => {
  const schema = object({
    db: object({ host: string(true, 'own').renamedFrom('server') }).withDefault({ server: 'outer' }),
  });
  expect([load(schema, {}).config.db.host, toEnvExample(schema, { envPrefix: '' }).match(/DB_HOST=.*/)[0]]).toEqual([
    'outer',
    'DB_HOST=outer',
  ]);
});
