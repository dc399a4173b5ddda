import {
  any,
  array,
  bool,
  duration,
  func,
  lazy,
  number,
  object,
  oneOf,
  record,
  removed,
  SchemaError,
  string,
  tuple,
} from '../../src';
import { toEnvExample, toMarkdown } from '../../src/config';
import { toJSONSchema } from '../../src/json-schema';
import { testLoads } from '../support/config';
import { messages, PATHS } from '../support/paths';

enum Level {
  Low,
  High,
  Top = 'High',
}
const s = string();
const NO = 'is no good';
const servers = array(object({ name: s.isOptional(), wait: duration().isOptional() }));
const sides = oneOf(['left', 'right']);
const user = object({
  name: s,
  role: s.withDefault('guest'),
  nick: s,
  tags: lazy(() => array().withDefault([])),
}).withDerivedDefault('nick', ['role'], ({ role }) => role);
const link = object({ link: s }).strict();
const items = object({ items: array() }).strict();

describe.each(PATHS)('%s', (_path, via) => {
  const issuesOf = (schema, value) => {
    const { issues = [] } = via(schema).safeParse(value);
    expect(via(schema).accepts(value)).toBe(!issues.length);
    return issues.map(({ code, path, message }) => `${code} ${path.join('.')}: ${message}`);
  };

  test.each([
    [s.withMessage(NO), 1, [`type : ${NO}`]],
    [object({ a: s.withMessage(NO) }), {}, [`missing a: ${NO}`]],
    [s.withMessage(NO).min(2), 'a', [`too_small : ${NO}`]],
    [s.min(2, 'is short').withMessage(NO), 'a', ['too_small : is short']],
    [s.refine(() => false).withMessage(NO), 'a', [`custom : ${NO}`]],
    [s.check(() => 'own').withMessage(NO), 'a', ['custom : own']],
    [any([s, number()]).withMessage(NO), true, [`no_match : ${NO}`]],
    [any([s.min(2), number()]).withMessage(NO), 'a', [`too_small : ${NO}`]],
    [any([s.min(2).withMessage('inner'), number()]).withMessage(NO), 'a', ['too_small : inner']],
    [any([oneOf(['a']), s.min(2).withMessage(NO)]), 'b', [`no_match : ${NO}`]],
    [
      lazy(() => s)
        .withMessage(NO)
        .isSecret(),
      1,
      [`type : ${NO}`],
    ],
    [array(s).withShorthand(s.min(2), Array.of).withMessage(NO), 'a', [`too_small : ${NO}`]],
    [
      object({ a: s }).strict().withMessage(NO),
      { zzz: 1 },
      ['missing a: is required', expect.stringMatching(/^unknown_key zzz: is not/)],
    ],
    [object({ a: bool(), b: s.isOptional().withMessage(NO) }).requires('a', ['b']), { a: true }, [`missing b: ${NO}`]],
    [object({ a: s.isOptional() }).atLeastOne(['a']).withMessage(NO), {}, [`missing : ${NO}`]],

    [record(sides, number()), { left: 1, right: 2 }, []],
    [
      record(sides, number()),
      { left: 1, rihgt: 2 },
      ['missing right: is required', 'unknown_key rihgt: is not a known key; did you mean "right"?'],
    ],
    [record(sides, number().isOptional()), {}, []],
    [record(oneOf(Level), s.isOptional()), { 0: 'a', Low: 'b' }, [expect.stringMatching(/^unknown_key Low/)]],
    [record(s.min(2), number()), { a: 1 }, [expect.stringMatching(/^too_small a: has an invalid name/)]],
    [record(number().port(), s), { 80: 'a' }, []],
    [
      record(number().port(), s),
      { 99999: 'a', '080': 'b' },
      [expect.stringMatching(/^too_big/), expect.stringMatching(/^type 080/)],
    ],
    [object(s).keys(any([oneOf([404, '*']), s.min(4)])), { 404: 'a', '*': 'b', 1234: 'c' }, []],

    [oneOf(Level), 1, []],
    [oneOf(Level), 'High', []],
    [oneOf(Level), 'Low', ['not_one_of : expected one of 0, 1, "High", received "Low"']],

    [servers.uniqueBy('name'), [{ name: 'a' }, {}, {}, { name: 'b' }], []],
    [
      servers.uniqueBy('name'),
      ['a', 'b', 'b', 'a'].map((name) => ({ name })),
      ['format 2.name: is the same as in item 1', 'format 3.name: is the same as in item 0'],
    ],
    [servers.uniqueBy('wait', NO), [{ wait: '1s' }, { wait: 1000 }], [`format 1.wait: ${NO}`]],
    [
      servers.uniqueBy(({ name }) => [name.toLowerCase()]),
      [{ name: 'a' }, { name: 'A' }],
      ['format 1: is the same as in item 0'],
    ],
    [servers.uniqueBy(({ name }) => name.length), [{}], [expect.stringMatching(/^custom : Cannot read/)]],
    [
      servers.uniqueBy('name'),
      [{ name: 1 }, { name: 1 }],
      [expect.stringMatching(/^type/), expect.stringMatching(/^type/)],
    ],
    [array(tuple([s])).uniqueBy(0), [['a'], ['a']], ['format 1.0: is the same as in item 0']],

    [link.check(() => 'advice'), { link: 'a', zzz: 1 }, [expect.stringMatching(/^unknown_key zzz/), 'custom : advice']],
    [
      object({ link }).refine(() => false, NO),
      { link: { link: 'a', zzz: 1 } },
      [expect.stringMatching(/^unknown_key link.zzz/), `custom : ${NO}`],
    ],
    [link.check(() => {}), { link: 'a', zzz: 1 }, [expect.stringMatching(/^unknown_key zzz/)]],
    [link.transform(() => null.key), { link: 'a', zzz: 1 }, [expect.stringMatching(/^unknown_key zzz/)]],
    [any([link, items]), { link: 'a', items: [] }, ['no_match : "link" and "items" cannot be used together']],
    [any([array(s), removed('dropped in v2')]), {}, ['no_match : dropped in v2']],
    [any([s.min(1), removed('dropped in v2')]), '', ['too_small : expected at least 1 character, received ""']],
    [any([s.min(1), func()]), '', ['too_small : expected a string (at least 1 character) or a function, received ""']],
    [duration().max('1h'), '2h', ['too_big : expected at most 1h, received "2h"']],
  ])('%#', (schema, value, expected) => {
    expect(issuesOf(schema, value)).toEqual(expected);
  });

  test('an update takes no default', () => {
    const update = via(user.partial({ defaults: false }));
    expect([update.parse({}), update.valueOrDefault({}), update.parse({ role: 'a' })]).toStrictEqual([
      {},
      {},
      { role: 'a' },
    ]);
    expect(via(user.partial({ defaults: true })).parse({})).toEqual({ role: 'guest', nick: 'guest', tags: [] });
  });

  test('a repeated secret is not shown', () => {
    const logins = array(object({ pin: s }).isSecret()).uniqueBy('pin');
    expect(via(logins).safeParse([{ pin: 'a' }, { pin: 'a' }]).issues[0].received).toBe('[hidden]');
  });

  class Logger {
    #lines = ['a'];
    plain = Math.max;
    kind = Logger;
    own = function () {
      return this.info();
    };
    info() {
      return this.#lines;
    }
  }
  const logger = { info: func(), own: func(), plain: func(), kind: func(), level: s.withDefault('info') };
  test.each([
    ['parse', object(logger)],
    ['parse', object(logger).strip()],
    ['valueOrDefault', object(logger)],
    ['parse', object({ ...logger, level: s.renamedFrom('old') }), { old: 'a' }],
  ])('a method of an instance still works after %s %#', (verb, schema, more = {}) => {
    jest.spyOn(console, 'warn').mockImplementationOnce(() => {});
    const output = via(schema)[verb](Object.assign(new Logger(), more));
    expect([output.info(), output.own(), output.plain, output.kind]).toEqual([['a'], ['a'], Math.max, Logger]);
  });
});

test.each([
  [() => s.withMessage(''), /^withMessage\(\): expected a text/],
  [() => s.withJSONSchema([]), /^withJSONSchema\(\): expected an object of keywords/],
  [() => toJSONSchema(object({ a: s.withJSONSchema({ b: Math.max }) })), /keywords of a must be JSON/],
  [() => record(s), /^record\(\), values: expected a schema/],
  [() => record(['a'], s), /^record\(\), keys: expected a schema/],
  [() => record(bool(), s), /keys: expected a schema for strings or numbers/],
  [() => record(oneOf([null]), s), /keys: expected strings or numbers, received null/],
  [() => record(sides.refine(Boolean), s), /no refine or check/],
  [() => oneOf({}), /at least one value, received an object/],
  [() => oneOf(new Set('a')), /at least one value, received a Set/],
  [() => servers.uniqueBy('nmae'), /^uniqueBy\(\): expected a key of the shape, received "nmae"/],
  [() => servers.uniqueBy(), /expected a key or a function/],
  [() => user.partial({ default: false }), /^partial\(\): expected { defaults, deep }/],
  [() => user.partial({ defaults: 0 }), /defaults: expected a boolean/],
])('a wrong argument %#', (build, message) => {
  expect(build).toThrow(SchemaError);
  expect(build).toThrow(message);
});

const broken = any([object({ c: s }), object({ d: s, e: s })]).withDefault({ d: 'a' });
test('a default that fits no branch is blamed', () => {
  expect(messages(object({ a: broken }), {})).toEqual(['has an invalid default: is required']);
});

testLoads([
  ['withMessage', { a: number().withMessage(NO) }, {}, { env: { APP_A: 'x' } }, [`a: ${NO} (from APP_A)`]],
  [
    'a record with listed keys',
    { a: record(sides, number()) },
    {},
    { env: { APP_A_LEFT: '1' } },
    ['a.right: is required; set APP_A_RIGHT'],
  ],
  [
    'keys that are numbers',
    { a: record(number(), s) },
    { 'a.yaml': 'a: { 80: b }' },
    { env: { APP_A_443: 'c' } },
    { a: { 80: 'b', 443: 'c' } },
  ],
  ['an enum', { a: oneOf(Level) }, {}, { env: { APP_A: '1' } }, { a: 1 }],
  [
    'uniqueBy',
    { a: servers.uniqueBy('name') },
    { 'a.yaml': 'a:\n- name: b\n- name: b' },
    {},
    ['a[1].name: is the same as in item 0 (from a.yaml:3)'],
  ],
  ['an update', user.partial({ defaults: false }), {}, { env: { APP_NAME: 'a' } }, { name: 'a' }],
  ['a default that fits no branch', { a: broken }, {}, {}, [/^a.e: has an invalid default/]],
  [
    "a list's default that lacks a key",
    { a: array(link).withDefault([{}]) },
    {},
    {},
    [/^a\[0\].link: has an invalid default/],
  ],
]);

test('the documents show the additions', () => {
  const schema = object({ a: record(sides, oneOf(Level)), b: servers.uniqueBy('name'), c: record(number(), s) });
  expect(toEnvExample(schema, { envPrefix: 'APP' })).toContain('# one of 0, 1, "High"; required\nAPP_A_LEFT=');
  expect(toMarkdown(schema)).toMatch(/no repeated "name"[^]*each key a number/);
});

test.each([
  [func().withJSONSchema({ instanceof: 'Function' }), { instanceof: 'Function' }],
  [
    s.min(1).withJSONSchema({ minLength: 2, title: 'a' }).withJSONSchema({ title: 'b' }),
    { type: 'string', minLength: 2, title: 'b' },
  ],
  [array(func()).withJSONSchema({ title: 'a' }), { type: 'array', items: {}, title: 'a' }],
  [s.withDescription('a').withJSONSchema({ description: 'b' }), { type: 'string', description: 'b' }],
  [
    object(s).keys(oneOf([1, 'a'])),
    { type: 'object', additionalProperties: { type: 'string' }, propertyNames: { type: 'string', enum: ['1', 'a'] } },
  ],
])('JSON Schema %#', (schema, keywords) => {
  expect(toJSONSchema(schema)).toEqual({ $schema: expect.any(String), ...keywords });
});

test('keywords on one key excuse no other', () => {
  expect(() => toJSONSchema(object({ a: func().withJSONSchema({}), b: func() }))).toThrow('a function at b');
});
