import { inspect } from 'node:util';
import { any, array, date, duration, instanceOf, lazy, number, object, oneOf, string, tuple } from '../../src';
import { labelled } from '../support/labels';
import { messages, PATHS, problems } from '../support/paths';

const disk = object({ version: oneOf([1]), type: oneOf(['disk']), path: string() });
const memory = object({ version: oneOf([1]), type: oneOf(['memory']), size: number() });
const store = any([disk, memory]);

describe.each(PATHS)('%s', (_path, via) => {
  test('the report lists every problem with its path', () => {
    const schema = object({
      http: object({ port: number().port() }),
      db: object({ user: string().withDescription('Name of the database user') }),
      servers: array(object({ mode: oneOf(['dev', 'prod']) })),
      timeout: number(true),
    }).strict();
    const value = {
      http: { port: '80a' },
      db: {},
      servers: [{ mode: 'dev' }, { mode: 'dev' }, { mode: 'prdo' }],
      timout: 5,
    };
    expect(via(schema).safeParse(value).error.message).toBe(`Invalid options: 4 problems
  http.port: expected a port from 0 to 65535, received "80a"
  db.user: is required (Name of the database user)
  servers[2].mode: expected one of "dev", "prod", received "prdo"; did you mean "prod"?
  timout: is not a known key; did you mean "timeout"?`);
  });

  test.each(
    labelled([
      [string().min(2), 'a', 'expected at least 2 characters, received "a"'],
      [string().min(2).email(), 'a', 'expected at least 2 characters, received "a"'],
      [string().min(2, 'is too short'), 'a', 'is too short'],
      [string().pattern(/^x/i), 'a', 'expected text that matches /^x/i, received "a"'],
      [string().isNullable(), {}, 'expected a string or null, received an object'],
      [number().lessThan(1), 1, 'expected less than 1, received 1'],
      [number(), 'a'.repeat(99), `expected a number, received "${'a'.repeat(60)}…"`],
      [number(), 'a\n\x1b\u202e"', 'expected a number, received "a\\n\\u001b\\u202e\\""'],
      [number(), 1n, 'expected a number, received 1n'],
      [number(), Symbol('s'), 'expected a number, received Symbol(s)'],
      [number(), new Map([[1, 2]]), 'expected a number, received a Map'],
      [number(), () => 1, 'expected a number, received a function'],
      [array().max(1), [1, 2], 'expected at most 1 item, received an array of 2 items'],
      [tuple([string()]), ['a', 'b'], 'expected an array of 1 item, received an array of 2 items'],
      [date(), new Date(NaN), 'expected a date, received an invalid date'],
      [
        date().min(new Date(1)),
        new Date(0),
        'expected 1970-01-01T00:00:00.001Z or later, received 1970-01-01T00:00:00.000Z',
      ],
      [duration().max('1s'), '2s', 'expected at most 1s, received "2s"'],
      [instanceOf(URL), 'a', 'expected an instance of URL, received "a"'],
      [oneOf(['dev', 'prod']), 'PROD', 'expected one of "dev", "prod", received "PROD"; did you mean "prod"?'],
      [oneOf(['dev', 'prod']), 'test', 'expected one of "dev", "prod", received "test"'],
      [oneOf([1, 2]), '1', 'expected one of 1, 2, received "1", which is text; did you mean 1?'],
      [any([string(), array(), number()]), true, 'expected a string or an array or a number, received true'],
      [
        any([string().email(), string().url()]),
        'a',
        'expected a string (an email address) or a string (an absolute URL), received "a"',
      ],
      [
        any([object({ a: string() }), object({ b: string() })]),
        {},
        'expected an object (with "a") or an object (with "b"), received an object with no keys',
      ],
      [
        store,
        { type: 'dsik' },
        'expected an object whose "type" is one of "disk", "memory", received an object whose "type" is "dsik"; did you mean "disk"?',
      ],
    ]),
  )('message: %s', (_row, schema, value, message) => {
    expect(messages(via(schema), value)).toEqual([message]);
  });

  test('odd keys stay on their line, and the further lines of a message stand deeper', () => {
    const schema = via(object(string().refine(() => false, 'a\nb')));
    expect(schema.safeParse({ 'a.b': '', '\n': '', [Symbol('s')]: '' }).error.message).toBe(
      'Invalid value: 3 problems\n  ["a.b"]: a\n    b\n  ["\\n"]: a\n    b\n  [Symbol(s)]: a\n    b',
    );
  });

  test.each([
    ['the tag', store, { version: 1, type: 'disk', size: 1 }, [['missing', 'path']]],
    [
      'the tag of a lazy or nested branch',
      any([lazy(() => disk), any([memory, string()])]),
      { version: 1, type: 'memory' },
      [['missing', 'size']],
    ],
    [
      "the tag's default",
      any([disk, memory.extend({ type: oneOf(['memory']).withDefault('memory') })]),
      { version: 1 },
      [['missing', 'size']],
    ],
    [
      'the tag, beside an untagged branch',
      any([object(number()), disk, memory]),
      { version: 1, type: 'disk' },
      [['missing', 'path']],
    ],
    ['the kind', any([string(), disk]), { version: 1, type: 'disk' }, [['missing', 'path']]],
    ['the kind of a oneOf', any([oneOf(['auto']), number()]), 'atuo', [['not_one_of', '']]],
    ['nothing, for an absent tag', store, {}, [['no_match', '']]],
    ['an untagged branch that fits', any([disk, memory, object(string())]), { type: 'disk' }, []],
  ])('a union selects by %s', (_name, schema, value, expected) => {
    expect(problems(via(schema), value)).toEqual(expected);
  });

  test("an array's length and its items are reported together", () => {
    expect(problems(via(array(string()).min(2)), [1])).toEqual([
      ['type', '0'],
      ['too_small', ''],
    ]);
  });

  const SECRET = 'hunter2';
  const leak = (value) => {
    throw new Error(`bad ${JSON.stringify(value)}`);
  };
  test.each([
    ['isSecret', number().isSecret(), SECRET],
    ['under isSecret', object({ a: array(number()) }).isSecret(), { a: [SECRET] }],
    ['a secret lazy target', lazy(() => number().isSecret()), SECRET],
    ['a secret branch', any([string().min(20).isSecret(), string().email()]), SECRET],
    ['a secret where its list should be', array(string().isSecret()), SECRET],
    ['a secret default', number().isSecret().withDefault(SECRET), undefined],
    ["oneOf's values", oneOf([SECRET]).isSecret(), 'hunter3'],
    ["a secret branch's values", any([oneOf([SECRET]).isSecret(), number()]), true],
    [
      'a secret tag',
      any([object({ k: oneOf([SECRET]).isSecret() }), object({ k: oneOf(['b']) })]),
      { k: `${SECRET}x` },
    ],
    [
      'a tag with a secret name',
      any([object({ token: oneOf([SECRET]) }), object({ token: oneOf(['b']) })]),
      { token: `${SECRET}x` },
    ],
    ['a throw under a secret', object({ a: string().refine(leak) }).isSecret(), { a: SECRET }],
    ['a throw under a secret name', object({ password: string().transform(leak) }), { password: SECRET }],
    [
      'a value that a transform dug out',
      object({ password: string() })
        .transform((o) => o.password)
        .refine(() => false),
      { password: SECRET },
    ],
    ['a secret variable name', number().withEnv('DB_PASSWORD'), SECRET],
    ['an unknown key', object({}).strict(), { other: SECRET }],
    ['a URL', number(), `postgres://user:${SECRET}@host/db`],
    ['a long URL with odd characters', number(), `redis://:${SECRET}/@ #${'x'.repeat(99)}@host`],
    ['a URL whose user has an @', number(), `smtp://a@b.co:${SECRET}@host`],
    ["a URL's query", number(), `jdbc:mysql://host/db?password=${SECRET}&a=b`],
    ['a URL that lacks a slash', string().url(), `postgres:/user:${SECRET}@host db`],
    ['JSON that was not parsed', object({}), `{"password": "${SECRET}"}`],
    ['a URL as a key', object(number()), { [`http://u:${SECRET}@h`]: 'a' }],
    ['a URL in a throw', string().refine(leak), `http://u:${SECRET}@h`],
    ...[
      'password',
      'dbPassword',
      'CLIENT_SECRET',
      'auth-token',
      'apiKey',
      'API_KEY',
      'aws.access-key',
      'private key',
      'secretkey',
    ].map((key) => [key, object(object(number())), { [key]: { a: SECRET } }]),
  ])('no secret shows: %s', (_name, schema, value) => {
    const result = via(schema).safeParse(value);
    expect(result.success).toBe(false);
    expect(inspect(result.error, { depth: null, showHidden: true }) + JSON.stringify(result)).not.toContain(SECRET);
  });

  test('a name marks a secret only by its end', () => {
    expect(
      messages(via(object(number())), { tokenUrl: 'a', monkey: 'b', token: 'c' }).map((text) => text.split(' ').pop()),
    ).toEqual(['"a"', '"b"', '[hidden]']);
    expect(via(number()).safeParse(SECRET, 'apiKey').error.message).toBe(
      'Invalid apiKey: 1 problem\n  expected a number, received [hidden]',
    );
  });
});
