import { z } from 'zod';
import { load } from '../support/config';
import { messages, PATHS, thrownBy } from '../support/paths';
import { any, array, bool, from, lazy, number, object, oneOf, removed, SchemaError, string } from '../../src';
import { vault } from '../support/secrets';

const DEEP = { deep: true };
const code = (issue) => issue.code;
const passes = () => undefined;
const pair = object({ a: number(true), b: number(true) });
const tagged = any([object({ kind: oneOf(['a']), size: number() }), object({ kind: oneOf(['b']) })]);

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    ['a constraint', number().min(1, ({ params, received }) => `${params.limit}, not ${received}`), 0, '1, not 0'],
    ['url', string().url(code), 'a', 'format'],
    ['uniqueBy', array().uniqueBy('a', code), [{ a: 1 }, { a: 1 }], 'format'],
    ['refine', number().refine(Boolean, code), 0, 'custom'],
    ['refine with a path', pair.refine(() => false, { message: ({ path }) => `at ${path}`, path: ['a'] }), {}, 'at a'],
    ['requires', pair.requires('a', ['b'], code), { a: 1 }, 'missing'],
    ['atMostOne', pair.atMostOne(['a', 'b'], code), { a: 1, b: 1 }, 'custom'],
    ['removed', removed(code), 1, 'unknown_key'],
    [
      'withMessage, with the full path',
      object({ a: array(number().withMessage(({ path }) => path.join('/'))) }),
      { a: ['x'] },
      'a/0',
    ],
    [
      'our message is passed',
      number().withMessage(({ message }) => message.toUpperCase()),
      null,
      'EXPECTED A NUMBER, RECEIVED NULL',
    ],
    [
      "the constraint's comes first",
      number()
        .min(1, () => 'own')
        .withMessage('value'),
      0,
      'own',
    ],
    [
      "then the value's",
      object({ a: number().min(1, passes).withMessage('value') }).withMessage('deep', DEEP),
      { a: 0 },
      'value',
    ],
    [
      'then the nearest deep one',
      object({ a: array(number().withMessage(passes)).withMessage('near', DEEP) }).withMessage('far', DEEP),
      { a: ['x'] },
      'near',
    ],
    [
      'then one further out',
      object({ a: array(number()).withMessage(passes, DEEP) }).withMessage('far', DEEP),
      { a: ['x'] },
      'far',
    ],
    ['then ours', object({ a: number().withMessage(passes) }).withMessage(passes, DEEP), {}, 'is required'],
    ['a message that is not deep leaves the parts alone', object({ a: number() }).withMessage(code), {}, 'is required'],
    ['a schema may have both', object({ a: number() }).withMessage('deep', DEEP).withMessage('value'), {}, 'deep'],
    ['an unknown key', pair.strict().withMessage(code, DEEP), { aa: 1 }, 'unknown_key'],
    ["a union's branch", tagged.withMessage('must be a store', DEEP), { kind: 'a' }, 'must be a store'],
    [
      'a key that a rule above requires',
      object({ on: bool(), b: pair.withMessage('deep', DEEP) }).requires('on', [['b', 'a']]),
      { on: true, b: {} },
      'deep',
    ],
    ["another library's issue", from(z.string()).withMessage(code, DEEP), 1, 'custom'],
    [
      'a bug in a callback',
      number()
        .refine((it) => it.a.b)
        .withMessage(code, DEEP),
      1,
      'custom',
    ],
    [
      'but not what check returns',
      number()
        .check(() => 'mine')
        .withMessage(code, DEEP),
      1,
      'mine',
    ],
    [
      'a function says itself that a default is at fault',
      number().withDefault('a').withMessage(code),
      undefined,
      'type',
    ],
    [
      'a function that throws',
      number()
        .min(1, () => JSON.parse('{'))
        .withMessage('next'),
      0,
      'next',
    ],
    [
      'one that returns no text',
      number()
        .min(1, () => 5)
        .withMessage('next'),
      0,
      'next',
    ],
    [
      'one that rejects',
      number()
        .min(1, () => Promise.reject(new Error()))
        .withMessage('next'),
      0,
      'next',
    ],
    [
      'one that changes its argument',
      number().withMessage((issue) => void (issue.message = 'changed')),
      undefined,
      'is required',
    ],
  ])('%s', (_name, schema, value, message) => {
    expect(messages(via(schema), value)).toEqual([message]);
  });

  test('a function is called once for each issue that is reported, and for nothing else', () => {
    const message = jest.fn();
    const item = any([string().withMessage(message), number().isDeprecated()]);
    const schema = via(array(item).withMessage(message, DEEP));
    schema.safeParse(['a', 1]);
    schema.accepts([true]);
    schema.valueOrDefault([true]);
    expect(message).not.toHaveBeenCalled();
    const { issues } = schema.safeParse(Array(500).fill(true));
    expect([issues.length, message.mock.calls.length]).toEqual([101, 101]);
  });
});

test("a fallback's warning has the message, and a deprecation keeps ours", () => {
  const warnings = [];
  const schema = object({ a: number(true, 1), b: bool(true).isDeprecated() }).withMessage('is bad', DEEP);
  schema.parseOrDefault({ a: 'x', b: true }, 'it', (text) => warnings.push(text));
  expect(warnings).toEqual(['In it: a: is bad; using the default, 1', 'In it: b: is deprecated']);
});

test.each([
  ['its advice', {}, {}, 'port: missing; set APP_PORT'],
  ['the source', { 'a.yaml': 'port: x' }, {}, 'port: type (from a.yaml:1)'],
  ['the source of an unknown key', { 'a.yaml': 'port: 1\nprot: 1' }, {}, 'prot: unknown_key (from a.yaml:2)'],
  [
    'the source of an unset reference',
    { 'a.yaml': 'port: ${NONE}' },
    { expand: true },
    'port: missing; refers to NONE, which is not set; set it, or write ${NONE:-fallback} (from a.yaml:1)',
  ],
  [
    'why a secret file cannot be read',
    {},
    { secretFiles: true, env: { APP_PORT_FILE: '/none' } },
    'port: missing; cannot read /none, which APP_PORT_FILE names: there is no such file (from APP_PORT_FILE)',
  ],
  ['the source of an unknown flag', {}, { args: ['--port=1', '--prot'] }, 'unknown_key (from --prot)'],
  ['the source of a conflict', { 'a.yaml': 'port: 1\nold: 2' }, {}, 'old: custom (from a.yaml:2)'],
])('the loader adds %s', (_name, files, more, line) => {
  const schema = object({ port: number().renamedFrom('old') })
    .strict()
    .withMessage(code, DEEP);
  expect(load(schema, files, more).lines.slice(1)).toEqual([line]);
});

test.each([
  [() => number().min(1, 5), 'min(), message: expected a string or a function, received 5'],
  [() => pair.atLeastOne(['a'], {}), 'atLeastOne(), message: expected a string or a function, received an object'],
  [() => number().withMessage(''), 'withMessage(): expected a text or a function, received ""'],
  [() => number().withMessage('a', { depe: true }), 'withMessage(): expected { deep }, received an object'],
])('%s is a SchemaError', (build, message) => {
  expect(thrownBy(build)).toEqual(new SchemaError(message));
});

test('oneOf with schemas points to any([...])', () => {
  expect(messages(oneOf([string(), number()]), 'a')).toEqual([
    expect.stringMatching(/; oneOf\(\) lists values, so for schemas write any\(\[\.\.\.\]\)$/),
  ]);
});

describe('cause', () => {
  const bug = new TypeError('a bug');
  const throwing = (error) => () => {
    throw error;
  };
  const login = object({ user: string(), word: string() });
  const given = { user: 'a', word: 'hunter2' };

  test.each([
    ['refine', login.refine(throwing(bug)), bug],
    ['transform', login.transform(throwing(bug)), bug],
    ['a key beside a secret', login.extend({ user: string().check(throwing(bug)), word: string().isSecret() }), bug],
    ['an input that holds a secret', login.extend({ word: string().isSecret() }).refine(throwing(bug)), undefined],
    [
      'the same, with an error whose message is safe',
      login.extend({ word: string().isSecret() }).refine(throwing(new Error('no'))),
      undefined,
    ],
    ['a secret itself', login.extend({ word: string().isSecret().refine(throwing(bug)) }), undefined],
    [
      "a secret in a union's other branch",
      object({ word: any([string().refine(throwing(bug)), number().isSecret()]) }),
      undefined,
    ],
    ['an error that quotes a credential', login.refine(throwing(new Error('no pg://a:b@c'))), undefined],
    ['a refusal', login.refine(() => false), undefined],
  ])('for %s', (_name, schema, cause) => {
    const errors = [
      thrownBy(() => schema.parse(given)),
      schema.safeParse(given).error,
      load(schema, {}, { overrides: given }).error,
    ];
    expect(errors.map((error) => ['cause' in error, error.cause])).toEqual(Array(3).fill([!!cause, cause]));
  });

  test('there is none where a store gave a part of the input', () => {
    expect(load(login.refine(throwing(bug)), {}, vault(given)).error).not.toHaveProperty('cause');
  });
});

test('a function cannot change the issue that is reported', () => {
  const spoil = ({ path, params }) => void (path.pop(), params.choices.pop());
  const schema = object({ a: oneOf([1, 2]) });
  expect(schema.withMessage(spoil, DEEP).safeParse({ a: 3 }).issues).toEqual(schema.safeParse({ a: 3 }).issues);
});

test.each([
  ['own', (first, second) => number().withMessage(first).withMessage(second)],
  ['deep', (first, second) => number().withMessage(first, DEEP).withMessage(second, DEEP)],
  ['lazy', (first, second) => lazy(() => number().withMessage(first)).withMessage(second)],
])('of two %s messages the last is tried first, and then the other', (_name, make) => {
  const messageOf = (second) => make('first', second).safeParse('a').issues[0].message;
  expect([messageOf(() => 'second'), messageOf(() => undefined)]).toEqual(['second', 'first']);
});
