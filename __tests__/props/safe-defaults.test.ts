import { Readable } from 'node:stream';
import { mock } from 'node:test';
import { inspect } from 'node:util';
import { any, array, bool, number, object, oneOf, SchemaError, string } from '../../src';
import { describeSchema } from '../../src/describe';
import { explain, outcome } from '../support/config';
import { messages, PATHS, thrownBy } from '../support/paths';

describe.each(PATHS)('%s', (_path, via) => {
  const isJson = (text) => !!JSON.parse(text);

  test.each([
    ['refine', string().refine(isJson, 'must be JSON'), 'must be JSON'],
    ['withMessage', string().refine(isJson).withMessage('must be JSON'), 'must be JSON'],
    ['withMessage on a transform', string().transform(JSON.parse).withMessage('must be JSON'), 'must be JSON'],
    ['none', string().refine(isJson), expect.stringContaining('position 1')],
  ])("a callback that throws keeps the author's message: %s", (_name, schema, message) => {
    const { issues, cause } = thrownBy(() => via(schema).parse('{'));
    expect([issues[0].message, cause.name]).toEqual([message, 'SyntaxError']);
  });

  test.each([
    ['text', number().refine((value) => value > 0 || 'must be hunter2'), -1],
    ['text from refineKeys', object({ a: number() }).refineKeys(['a'], () => 'hunter2'), { a: 1 }],
    ['the result of safeParse', number().refine(string().safeParse), 1],
  ])('a predicate that returns %s is a mistake in the schema', async (_name, schema, value) => {
    for (const error of [
      thrownBy(() => via(schema).accepts(value)),
      await schema.parseAsync(value).catch((one) => one),
    ]) {
      expect(error).toBeInstanceOf(SchemaError);
      expect(error.message).toMatch(/^(?!.*hunter2).*check\(\)/);
    }
  });

  test.each([
    ['empty text', string().refine((text) => text && text.length > 0), '', false],
    ['a match', string().refine((text) => /a/.exec(text)), 'a', true],
    ['a count', string().refine((text) => text.length), 'a', true],
    ['its own value', object({ success: bool() }).refine((it) => it), { success: false }, true],
    ['text, under any()', any(() => 'yes'), 1, true],
  ])('a predicate may return %s', (_name, schema, value, isValid) => {
    expect(via(schema).accepts(value)).toBe(isValid);
  });

  test('partial() adds no default unless it is asked to', () => {
    const user = object({ name: string(), role: string().withDefault('guest') });
    expect(via(user.partial()).parse({ name: 'a' })).toEqual({ name: 'a' });
    expect(via(object({ user }).partial({ deep: true })).parse({ user: {} })).toEqual({ user: {} });
    expect(via(user.partial({ defaults: true })).parse({})).toEqual({ role: 'guest' });
  });

  const listen = object({ port: number(true, 80), socket: string(true) }).atMostOne(['port', 'socket']);
  const both = object({ port: number(true, 80), socket: string(true, 's') });
  const nested = object({ tcp: object({ port: number(true, 80) }).withDefault({}), socket: string(true) });
  const derived = object({ base: number(), port: number(), socket: string(true) }).withDerivedDefault(
    'port',
    ['base'],
    ({ base }) => base + 1,
  );

  test.each([
    ['a rival is given', listen, { socket: 'a' }, { socket: 'a' }],
    ['none is given', listen, {}, { port: 80 }],
    ['both have a default', both.atMostOne(['socket', 'port']), {}, { socket: 's' }],
    ['the default is nested', nested.atMostOne([['tcp', 'port'], 'socket']), { socket: 'a' }, { tcp: {}, socket: 'a' }],
    [
      'the default is derived',
      derived.atMostOne(['port', 'socket']),
      { base: 1, socket: 'a' },
      { base: 1, socket: 'a' },
    ],
    [
      'another default reads it',
      listen.extend({ url: string() }).withDerivedDefault('url', ['port'], ({ port }) => `${port}`),
      { socket: 'a' },
      { socket: 'a', url: 'undefined' },
    ],
  ])('under atMostOne, where %s', (_name, schema, value, output) => {
    expect([via(schema).parse(value), schema.valueOrDefault(value)]).toStrictEqual([output, output]);
    expect(outcome(schema, { 'a.json': JSON.stringify(value) })).toEqual([output, []]);
  });

  test('explainConfig shows no default that atMostOne took back', () => {
    expect(explain(listen, { 'a.yaml': 'socket: a' })[0]).toEqual(['port', '(not set)']);
  });

  test.each([
    ['javascript:alert(1)', undefined, false],
    ['JaVaScRiPt://a.test/%0Aalert(1)', undefined, false],
    ['vbscript:a', undefined, false],
    ['java\nscript:a', undefined, false],
    ['javascript:a', ['https'], false],
    ['javascript:a', ['javascript'], true],
    ['https://javascript.info/vbscript:', undefined, true],
    ['sqlserver://db:1433;database=shop;user=a', undefined, true],
    ['https://db:1433;database=shop', undefined, false],
  ])('url() on %j, with the schemes %j', (text, schemes, isValid) => {
    expect(via(string().url({ schemes })).accepts(text)).toBe(isValid);
  });
});

test.each([
  ['closeKey', true],
  ['key', true],
  ['apiKey', false],
  ['token', false],
  ['password', false],
])('the choices of %s are shown: %s', (key, isShown) => {
  const choice = oneOf(['Escape', 'Enter']).withDefault('Escape');
  const schema = object({ [key]: choice });
  expect(messages(schema, { [key]: 'Tab' })[0].includes('"Enter"')).toBe(isShown);
  expect('choices' in describeSchema(schema).keys[key]).toBe(isShown);
  if (isShown) expect(schema.parseOrDefault({ [key]: 'Tab' }, 'it', () => {})).toEqual({ [key]: 'Escape' });
  expect(messages(object({ [key]: any([choice, string().min(9)]) }), { [key]: 'hunter2' })[0]).not.toContain('hunter2');
});

test('a schema prints as its kind', () => {
  const secret = string().isSecret().withDefault('hunter2');
  expect(inspect([secret, object({ secret }), array(secret)])).toBe(
    '[ Props.string(), Props.object(), Props.array() ]',
  );
});

test('the value is never its own name', () => {
  expect(() => new Set(['hunter2']).forEach(string().isSecret().min(9).validate)).toThrow(/^Invalid value: /);
});

test('a verb works in a stream, and node:test can mock it', async () => {
  const schema = number().coerce();
  expect(await Readable.from(['1', '2']).map(schema.parseAsync).toArray()).toEqual([1, 2]);
  const spy = mock.method(schema, 'parse');
  expect([schema.parse('3'), spy.mock.callCount()]).toEqual([3, 1]);
  spy.mock.restore();
  expect(schema.parse('4')).toBe(4);
});
