// A value from a store is secret whatever its name. None of the keys here looks like a secret's.
import { any, number, object, oneOf, string } from '../../../src';
import { redact } from '../../../src/config';
import { explain, load } from '../../support/config';
import { vault } from '../../support/secrets';

const HIDDEN = '[hidden]';
const same = (it) => it;

describe('redact hides', () => {
  const pair = object({ a: string(), b: string() });

  test.each([
    ['two secrets in one section', object({ db: pair }), { db: { a: 'x', b: 'y' } }, { db: { a: HIDDEN, b: HIDDEN } }],
    [
      'a default that is derived from one',
      pair.withDerivedDefault('b', ['a'], ({ a }) => `${a}!`),
      { a: 'x' },
      { a: HIDDEN, b: HIDDEN },
    ],
    [
      'text that a transform makes of a section',
      object({ db: pair.transform(({ a }) => a) }),
      { db: { a: 'x', b: 'y' } },
      { db: HIDDEN },
    ],
    ['text that a transform makes of the root', pair.transform(({ a }) => a), { a: 'x', b: 'y' }, HIDDEN],
  ])('%s', (_name, schema, secrets, expected) => {
    expect(redact(schema, load(schema, {}, vault(secrets)).config)).toEqual(expected);
  });

  test.each([
    ['an object', ({ a }) => ({ b: a }), { b: HIDDEN }],
    ['a list', ({ a }) => [a], [HIDDEN]],
  ])('each part of %s that a transform makes of the root', (_name, make, expected) => {
    const schema = object({ a: string() }).transform(make);
    expect(redact(schema, load(schema, {}, vault({ a: 'x' })).config)).toEqual(expected);
  });

  test('nothing more of a schema with no transform', () => {
    const schema = any([object({ a: string() }), number()]);
    load(schema, {}, vault({ a: 'x' }));
    expect(redact(schema, 5)).toBe(5);
  });

  test('nothing of a transformed result that no store went into', () => {
    const schema = object({ a: string() }).transform(same);
    expect(redact(schema, load(schema, {}, { overrides: { a: 'x' } }).config)).toEqual({ a: 'x' });
  });
});

describe('a report', () => {
  const derived = (fn) => object({ a: string(), b: number() }).withDerivedDefault('b', ['a'], fn);
  const store = any([object({ type: oneOf(['disk']) }), object({ type: oneOf(['memory']) })]);
  const needsCert = object({ mode: string(), cert: string().isOptional().isSecret().withDefault('dev') }).requires(
    { mode: 'zq9' },
    ['cert'],
  );

  test.each([
    ['of an invalid derived default', derived(({ a }) => a), { a: 'zq9' }, /b: .*received \[hidden\]/],
    ['of a derived default that threw', derived(({ a }) => JSON.parse(a)), { a: 'zq9' }, /b: /],
    ['of an unknown tag', object({ store }), { store: { type: 'zq9' } }, /store.*\[hidden\]/],
    ['of a condition that a default meets', needsCert, { mode: 'zq9' }, /cert: .*has only its default/],
    [
      'of a check that quotes a secret after its transform',
      object({ a: string().transform(() => 'zq9'), b: string().withDefault('plain') }).check(
        ({ a, b }) => `${a} is not ${b}`,
      ),
      { a: 'other' },
      /\[hidden\] is not plain/,
    ],
  ])('%s does not show the secret', (_name, schema, secrets, expected) => {
    const { lines = [], warnings } = load(schema, {}, vault(secrets));
    const report = [...lines, ...warnings].join('\n');
    expect(report).toMatch(expected);
    expect(report).not.toContain('zq9');
  });

  test('cuts the secret out of what a derived default threw', () => {
    const schema = derived(({ a }) => {
      throw new Error(`cannot use ${a}`);
    });
    expect(load(schema, {}, vault({ a: 'zq9' })).lines[1]).toContain('cannot use [hidden]');
  });

  test('shows a given value, although its default would be derived from a secret', () => {
    const { lines } = load(derived(same), {}, vault({ a: 'zq9' }, { overrides: { b: 'many' } }));
    expect(lines[1]).toContain('received "many"');
  });
});

test('explainConfig hides a derived default only if a secret went into it', () => {
  const schema = object({ a: string(), b: string(), c: string(), d: string() })
    .withDerivedDefault('c', ['a'], ({ a }) => a)
    .withDerivedDefault('d', ['b'], ({ b }) => b);
  const rows = explain(schema, {}, vault({ a: 'x' }, { overrides: { b: 'y' } }));
  expect(rows.map(([, value]) => value)).toEqual([HIDDEN, '"y"', HIDDEN, '"y"']);
});

test('a section that is the whole schema falls back if no store gave any of it', () => {
  const schema = object({ a: number() }).isOptional();
  const { error, warnings } = load(schema, {}, { overrides: { a: 'x' }, onInvalid: 'warn' });
  expect([error, warnings]).toEqual([undefined, [expect.stringContaining('a: expected a number')]]);
});
