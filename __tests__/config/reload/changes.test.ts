// Which paths `onChange` is told about. They are often logged, so no secret may be among their keys.
import { any, array, date, number, object, string } from '../../../src';
import { watchConfig } from '../../../src/config/watch';

const given = (it) => ({ overrides: { it } });
const stored = (it) => ({ secrets: [{ name: 'vault', value: { it } }] });

function changesOf(schema, before, after) {
  let paths = [];
  const onChange = (_config, { changed }) => (paths = changed.map((keys) => keys.join('.')));
  const live = watchConfig(object({ it: schema }), { env: {}, ...before }, { onChange });
  try {
    expect(live.reload(after)).toBe(true);
  } finally {
    live.close();
  }
  return paths;
}

const byValue = (it) => Object.fromEntries(Object.values(it).map((text) => [text, true]));

describe('a key that may be a secret is not named', () => {
  test.each([
    ['a transform makes keys of a token', object({ token: string() }).transform(byValue), given, 'token', ['it']],
    [
      'a transform makes keys of a marked value',
      object({ pin: string().isSecret() }).transform(byValue),
      given,
      'pin',
      ['it'],
    ],
    [
      'a transform makes keys of a value from a store',
      object({ pin: string() }).transform(byValue),
      stored,
      'pin',
      ['it'],
    ],
    [
      'a transform makes keys of a plain value',
      object({ pin: string() }).transform(byValue),
      given,
      'pin',
      ['it.one', 'it.two'],
    ],
    ['a declared key', object({ pin: string() }).isSecret(), given, 'pin', ['it.pin']],
    ['a record beside a secret', object({ token: string(true) }).rest(string()), given, 'pin', ['it.pin']],
    ['a record from a store', object(string()), stored, 'pin', ['it']],
    ['an additional key of a secret section', object({}).rest(string()).isSecret(), given, 'pin', ['it']],
  ])('%s', (_name, schema, source, key, paths) => {
    expect(changesOf(schema, source({ [key]: 'one' }), source({ [key]: 'two' }))).toEqual(paths);
  });

  test('a record that a store gives as JSON', () => {
    expect(changesOf(object(string()), stored('{"one":"a"}'), stored('{"two":"a"}'))).toEqual(['it']);
  });

  test('a default that is derived from a value in a store', () => {
    const schema = object({ pin: string(), index: object(any()) }).withDerivedDefault('index', ['pin'], byValue);
    expect(changesOf(schema, stored({ pin: 'one' }), stored({ pin: 'two' }))).toEqual(['it.pin', 'it.index']);
  });

  test('a credential in a key', () => {
    const [one, two] = ['a', 'b'].map((text) => given({ 'pg://app:hunter2@db': text }));
    expect(changesOf(object(string()), one, two)).toEqual(['it.pg://app:[hidden]@db']);
  });
});

class Box {
  constructor(inner) {
    this.inner = inner;
  }
}
class Crate extends Box {}
const withCycle = (holder) => Object.assign(holder, { self: holder });
const withHiddenKey = () => Object.defineProperty({}, 'hidden', { value: 1 });

// The input stays the same, and a transform returns first one value and then the other.
test.each([
  ['two functions', () => 1, () => 2, []],
  ['a function and a number', () => 1, 1, ['it']],
  ['a number and a function', 1, () => 1, ['it']],
  ['two numbers', 1, 2, ['it']],
  ['an instance and null', new Box(1), null, ['it']],
  ['null and an instance', null, new Box(1), ['it']],
  ['equal instances', new Box(1), new Box(1), []],
  ['instances with other fields', new Box(1), new Box(2), ['it']],
  ['instances of other classes', new Box(1), new Crate(1), ['it']],
  ['instances with new closures', new Box(() => 1), new Box(() => 2), []],
  ['instances that hold themselves', withCycle(new Box(1)), withCycle(new Box(1)), []],
  ['objects that hold themselves', withCycle({ a: 1 }), withCycle({ a: 2 }), ['it.a']],
  ['equal maps', new Map([[1, 2]]), new Map([[1, 2]]), []],
  ['other maps', new Map([[1, 2]]), new Map([[1, 3]]), ['it']],
  ['a list and text', [], '', ['it']],
  ['text and a list', '', [], ['it']],
  ['a list that grows', [1], [1, 2], ['it']],
  ['lists of equal instances', [new Box(1)], [new Box(1)], []],
  ['an object and an instance', { inner: 1 }, new Box(1), ['it']],
  ['an instance and an object', new Box(1), { inner: 1 }, ['it']],
  ['objects with a hidden key', withHiddenKey(), withHiddenKey(), []],
])('a transform gives %s', (_name, first, second, paths) => {
  let result = first;
  const schema = number().transform(() => result);
  const next = {
    get overrides() {
      result = second;
      return { it: 1 };
    },
  };
  expect(changesOf(schema, given(1), next)).toEqual(paths);
});

test.each([
  [
    'the same date',
    object({ at: date(), n: number() }).transform((it) => it),
    (n) => ({ at: new Date(0), n }),
    ['it.n'],
  ],
  ['the same object', object({ n: number() }).transform(() => ({ a: 1 })), (n) => ({ n }), []],
  ['a list with one new item', array(number()), (n) => [0, n], ['it']],
])('a new input that gives %s', (_name, schema, make, paths) => {
  expect(changesOf(schema, given(make(1)), given(make(2)))).toEqual(paths);
});

const login = object({ token: string(), list: array(number()).withDefault([1]) });
const hiding = ({ token }) => Object.defineProperty({}, 'token', { value: token });

test.each([
  ['a closure', login.transform(({ token }) => ({ get: () => token })), ['it']],
  ['an instance with a closure', login.transform(({ token }) => new Box(() => token)), ['it']],
  ['an object with a hidden key', login.transform(hiding), ['it']],
  ['a list that is still the same', login.transform((it) => it), ['it.token']],
  [
    'a derived closure',
    login.extend({ get: any() }).withDerivedDefault(
      'get',
      ['token'],
      ({ token }) =>
        () =>
          token,
    ),
    ['it.token', 'it.get'],
  ],
])('a new token goes into %s', (_name, schema, paths) => {
  expect(changesOf(schema, given({ token: 'one' }), given({ token: 'two' }))).toEqual(paths);
});

test('a setting that was absent under allowMissing is compared without reading it', () => {
  const before = { ...given({}), allowMissing: true };
  expect(changesOf(object({ token: string() }), before, given({ token: 'one' }))).toEqual(['it.token']);
});

test('a change below the deepest level is reported at that level', () => {
  const schema = number().transform((n) => Array.from({ length: 300 }).reduce((a) => ({ a }), n));
  expect(changesOf(schema, given(1), given(2))).toEqual([`it${'.a'.repeat(255)}`]);
});
