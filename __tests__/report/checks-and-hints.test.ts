import { any, array, lazy, number, object, oneOf, SchemaError, string } from '../../src';
import { explainConfig, toEnvExample, toHelp, toMarkdown } from '../../src/config';
import { toJSONSchema } from '../../src/json-schema';
import { load } from '../support/config';
import { labelled } from '../support/labels';
import { messages, PATHS, problems } from '../support/paths';

const hinted = object({
  own: number(true).withHint('own'),
  none: array(object({ a: number() }), true),
  union: any([number(), object({ a: number().withHint('inner') })], true).withHint('union'),
  later: lazy(() => number().withHint('target')).isOptional(),
})
  .requires('later', ['own'])
  .strict()
  .withHint('root');

describe.each(PATHS)('%s', (_path, via) => {
  const report = (schema, value) => via(schema).safeParse(value).error.message.split('\n').slice(1);

  test.each([
    [{ own: 'x' }, 'own'],
    [{ none: [{}] }, 'root'],
    [{ other: 1 }, 'root'],
    [{ union: 'x' }, 'union'],
    [{ union: {} }, 'inner'],
    [{ later: 'x' }, 'target'],
    [{ later: 1 }, 'own'],
  ])('the hint for %j', (value, hint) => {
    expect(
      via(hinted)
        .safeParse(value)
        .issues.map((issue) => issue.hint),
    ).toEqual([hint]);
  });

  test('a shared hint is printed once, and no line can pass for an issue', () => {
    const schema = object({ a: string().check((text) => `is ${text}`), b: number() }).withHint('See\r\nthe \x1bmanual');
    expect(report(schema, { a: 'x\n  b: forged' })).toEqual([
      '  a: is x',
      '      b: forged',
      '    See',
      '    the \\u001bmanual',
      '  b: is required',
    ]);
  });

  test.each([
    [undefined, []],
    [[], []],
    ['no', [['custom', '']]],
    [{ message: 'no', path: ['a', 0] }, [['custom', 'a.0']]],
    [
      ['one', undefined, { message: 'two', path: ['a'] }],
      [
        ['custom', ''],
        ['custom', 'a'],
      ],
    ],
  ])('check returns %j', (answer, expected) => {
    const schema = via(object({ a: array(number()).withDefault([1]) }).check(() => answer));
    expect([problems(schema, {}), schema.accepts({})]).toEqual([expected, !expected.length]);
  });

  test.each([false, true, 1, { path: [] }, { message: 'a', path: 'a' }, Promise.resolve()])(
    'check may not return %p',
    (answer) => {
      expect(() => via(number().check(() => answer)).parse(1)).toThrow(SchemaError);
    },
  );

  test("a check's message loses the values that are hidden", () => {
    const quoting = (it) => Object.keys(it).map((key) => ({ message: `is ${it[key]}`, path: [key] }));
    const schema = object({ name: string(), password: string(), pin: string().isSecret() }).check((it) => [
      ...quoting(it),
      { message: 'is needed', path: ['token'] },
    ]);
    const hidden = 'is [hidden]';
    expect(messages(via(schema), { name: 'a', password: 'b', pin: 'c' })).toEqual([
      'is a',
      hidden,
      hidden,
      'is needed',
    ]);
  });

  test('the known keys are listed once for each object, and not beside a suggestion', () => {
    const many = object(Object.fromEntries([...'abcdefghijkl'].map((key) => [key, number(true)]))).strict();
    expect(
      messages(via(object({ many, port: number(true) }).strict()), { many: { xxx: 1, yyy: 1 }, prot: 1, zzz: 1 }),
    ).toEqual([
      'is not a known key; the known keys are a, b, c, d, e, f, g, h, i, j and 2 more',
      'is not a known key',
      'is not a known key; did you mean "port"?',
      'is not a known key; the known keys are many, port',
    ]);
  });

  const loopback = oneOf(['loopback']);
  test.each(
    labelled([
      [[loopback, string().refine(() => false, 'must be a CIDR')], 'must be a CIDR'],
      [[loopback, string().min(9, 'is short'), number()], 'is short'],
      [[loopback, string().check(() => 'is wrong')], 'is wrong'],
      [[loopback, string().ip()], 'expected "loopback" or a string (an IP address), received "10.1"'],
      [[string().min(9, 'a'), string().max(1, 'b')], 'a; or b'],
    ]),
  )('the message of a union: %s', (_row, branches, message) => {
    expect(via(any(branches)).safeParse('10.1').issues).toMatchObject([{ code: 'no_match', message }]);
  });

  class Options {}
  class Failure extends Error {}
  const shape = object({ size: number(true, 1) }).strict();
  test.each(
    labelled([
      [new URL('https://a.test'), 'a URL'],
      [Buffer.alloc(200), 'a Uint8Array'],
      [new Float64Array(1), 'a Float64Array'],
      [new ArrayBuffer(1), 'an ArrayBuffer'],
      [new TypeError('x'), 'an Error'],
      [Object('text'), 'a String'],
      [new Headers(), 'a Headers'],
      [new Options(), undefined],
      [new Failure(), undefined],
    ]),
  )('a built-in value is no set of options: %s', (_row, value, name) => {
    expect(messages(via(shape), value)).toEqual(name ? [`expected an object, received ${name}`] : []);
  });
});

test.each(labelled([() => string().withHint(''), () => string().withHint(1), () => string().check('a')]))(
  'wrong arguments: %s',
  (_row, build) => {
    expect(build).toThrow(SchemaError);
  },
);

test('the loader, warnings and the documents give the hint', () => {
  const schema = object({ a: number(true).withHint('Read more') }).withHint('Use custom');
  const options = { envPrefix: 'APP', env: { APP_A: 'x' } };
  expect(load(schema, {}, options).error.message).toMatch(/\(from APP_A\)\n {4}Read more$/);
  expect(load(schema, { 'a.yaml': 'other: 1' }, { ...options, onInvalid: 'warn' }).warnings).toEqual([
    expect.stringMatching(/^other: .*\n {4}Use custom/),
    expect.stringMatching(/^a: .*\n {4}Read more/),
  ]);
  const documents = [explainConfig, toEnvExample, toMarkdown, toHelp].map((generate) => generate(schema, options));
  for (const text of [...documents, toJSONSchema(schema).properties.a.description]) expect(text).toContain('Read more');
});

test("an unknown key's warning has the nearest hint", () => {
  const schema = object({ db: object({ pool: object({}) }).withHint('near') }).withHint('far');
  expect(load(schema, { 'a.yaml': 'db: { pool: { other: 1 } }' }).warnings).toEqual([
    expect.stringMatching(/\n {4}near/),
  ]);
});
