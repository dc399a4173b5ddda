// A source that cannot give its value: an unset reference, or a secret file that cannot be read.
import { any, array, bool, number, object, oneOf, string } from '../../../src';
import { explain, load, testLoads } from '../../support/config';
import { deepFreeze } from '../../support/paths';

const BUILD = { expand: true, allowMissing: true };
const LENIENT = { expand: true, onInvalid: 'warn' };
const yaml = (text) => ({ 'a.yaml': text });
const db = object({ host: string(), port: number(true) });
const login = any([object({ user: string(), password: string() }), object({ user: string() })]);
const tagged = (first) => any([object({ type: first, a: number(true, 1) }), object({ type: oneOf(['y']) })]);
const never = () => {
  throw new Error('was called');
};

test.each([
  ['a record', object(string()), 'a: { team: "${X}", b: c }', { b: 'c' }, (a) => a.team],
  ['rest', object({}).rest(string()), 'a: { team: "${X}" }', {}, (a) => a.team],
  ['an object with no shape', object().refine(never), 'a: { b: { c: "${X}" }, d: 1 }', { b: {}, d: 1 }, (a) => a.b.c],
  ['any value', any(never), 'a: { b: ["${X}"] }', {}, (a) => a.b],
  ['a list of anything', object({ b: array() }), 'a: { b: ["${X}"] }', {}, (a) => a.b],
  ['a union with no tag', login, 'a: { user: u, password: "${X}" }', { user: 'u' }, (a) => a.password],
  ["a union's tag", object({ b: tagged(oneOf(['x'])) }), 'a: { b: { type: "${X}" } }', {}, (a) => a.b],
  ['a shorthand', object({ b: array(db).withShorthand(db, never) }), 'a: { b: { host: "${X}" } }', {}, (a) => a.b],
  ['a long form', db.withShorthand(object(), never), 'a: { host: "${X}" }', {}, (a) => a.host],
])('allowMissing leaves a placeholder in %s', (_name, a, text, rest, read) => {
  const { config, warnings } = load(object({ a }), yaml(text), BUILD);
  expect([config.a, warnings]).toEqual([rest, []]);
  expect(() => read(config.a)).toThrow(/refers to X, which is not set.*a.yaml:1/);
  expect(load(object({ a }), yaml(text), { expand: true }).lines).toEqual([
    'Invalid configuration: 1 problem',
    expect.stringContaining('refers to X'),
  ]);
});

testLoads([
  [
    'a derived default applies, with a warning',
    object({ a: string(), b: string() }).withDerivedDefault('b', ['a'], ({ a }) => a),
    yaml('a: x\nb: ${B}'),
    BUILD,
    { a: 'x', b: 'x' },
    [/^b: refers to B.*using the default \(from a.yaml:2\)$/],
  ],
  [
    "a section's default applies",
    { db: db.withDefault({ host: 'h' }) },
    yaml('db: { host: "${H}" }'),
    BUILD,
    { db: { host: 'h' } },
    [/using the default, "h"/],
  ],
  [
    "a secret's default applies in a build, unseen",
    { pin: string(true, 'dev').isSecret() },
    yaml('pin: ${P}'),
    BUILD,
    { pin: 'dev' },
    [/using the default \(from/],
  ],
  [
    "a tag's default applies",
    { s: tagged(oneOf(['x'], true, 'x')) },
    yaml('s: { type: "${T}" }'),
    BUILD,
    { s: { type: 'x', a: 1 } },
    [/^s.type: refers to T/],
  ],
  ['a malformed reference is no missing value', { a: string(true) }, yaml('a: ${'), BUILD, [/starts no reference/]],
  [
    'an optional section is left out',
    { redis: object({ url: string() }, true) },
    yaml('redis:\n  url: ${REDIS}'),
    LENIENT,
    {},
    [/^redis.url: refers to REDIS.*; redis is left out \(from a.yaml:2\)$/],
  ],
  [
    'a secret does not fall back',
    { pin: string(true, 'dev').isSecret() },
    yaml('pin: ${P}'),
    LENIENT,
    [/^pin: refers to P/],
  ],
  [
    'a secret file does not fall back',
    { a: string(true, 'dev') },
    {},
    { ...LENIENT, secretFiles: true, env: { APP_A_FILE: '/none' } },
    [/^a: cannot read/],
  ],
  [
    'an undeclared key is not expanded',
    { a: string(true) },
    yaml('b: { c: "${X}" }'),
    { expand: true },
    {},
    [/^b: is not a known key/],
  ],
  [
    'a variable for a part needs the value below',
    { db },
    yaml('db: ${X}'),
    { expand: true, env: { APP_DB_PORT: '1' } },
    [/^db: refers to X/],
  ],
  [
    'a whole object replaces it',
    { db },
    yaml('db: ${X}'),
    { expand: true, overrides: { db: { host: 'h' } } },
    { db: { host: 'h' } },
  ],
  ['a flag with no value is not also missing', { a: number() }, {}, { args: ['--a'] }, [/^a: needs a value/]],
  [
    'an unknown flag is dropped',
    {},
    {},
    { ...LENIENT, args: ['--a'] },
    {},
    [/^--a is not a known flag; it is ignored/],
  ],
  [
    'a deprecated key still warns',
    { a: string(true).isDeprecated() },
    yaml('a: ${X}'),
    BUILD,
    {},
    [/^a: is deprecated/, /^a: refers to X.*it is ignored/],
  ],
]);

test('a one-item shorthand that lacks a key leaves a placeholder', () => {
  const { config } = load(object({ all: array(db).withShorthand(db, never) }), yaml('all: { port: "1" }'), BUILD);
  expect(() => config.all).toThrow('all.host: is required');
});

describe.each([
  ['requires', (schema) => schema.requires('tls', ['cert'])],
  ['requires with a path', (schema) => schema.requires('tls', [['free', 'in', 'key']])],
  ['requires into an absent section', (schema) => schema.requires('tls', [['db', 'port']])],
  ['atLeastOne', (schema) => schema.atLeastOne(['cert', ['db', 'port']])],
])('%s under allowMissing', (_name, relate) => {
  const related = relate(object({ tls: bool(), cert: string(true), free: object(), db: db.isOptional() }));
  const more = { ...BUILD, overrides: deepFreeze({ a: { tls: true, free: { in: {} } } }) };

  test('skips the callbacks above it', () => {
    expect(load(object({ a: related.refine(never) }), {}, more).config).toEqual(more.overrides);
    expect(() => load(object({ a: related.transform(never) }), {}, more).config.a).toThrow(
      /is required|needs at least/,
    );
  });
});

test('a key that is one of several stays absent, and one that is required throws', () => {
  const schema = object({ a: string(true), b: string(true), on: bool(true, true), c: string(true) });
  const { config } = load(schema.atLeastOne(['a', 'b']).requires('on', ['c']), {}, BUILD);
  expect(Object.getOwnPropertyNames(config)).toEqual(['on', 'c']);
  expect(() => config.c).toThrow('c: is required when on is set');
});

test('explainConfig shows what allowMissing let pass', () => {
  expect(explain(object({ a: string() }), yaml('a: ${X}'), BUILD)).toEqual([
    ['a', '(not set)', expect.stringContaining('a.yaml:1'), expect.stringContaining('refers to X')],
  ]);
});
