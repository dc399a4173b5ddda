// What a rule says about secrecy: through its names, its shorthands, and the keys that its default is made from.
import { any, array, bool, number, object, oneOf, string } from '../../src';
import { redact } from '../../src/config';
import { load } from '../support/config';

const HIDDEN = '[hidden]';
const marked = object({ pin: string().isSecret() });

describe('a default that is derived from', () => {
  test.each([
    ['a plain key', 'name', string(), 'made'],
    ['a secret name', 'password', string(), HIDDEN],
    ['a secret name in the plural', 'tokens', string(), HIDDEN],
    ['a number with a secret name', 'password', number(), HIDDEN],
    ['a number that counts tokens', 'maxTokens', number(), 'made'],
    ['a boolean with a secret name', 'password', bool(), 'made'],
    ['a public key with a secret name', 'apiKey', string().isPublic(), 'made'],
    ['a section with a marked key', 'db', marked, HIDDEN],
    ['a public section with a marked key', 'db', marked.isPublic(), HIDDEN],
    ['a section with a secret name', 'db', object({ password: string() }), HIDDEN],
    ['a section whose secret name is public', 'db', object({ apiKey: string().isPublic() }), 'made'],
    ['a list whose items have a secret variable', 'list', array(string().withEnv('TOKEN')), HIDDEN],
  ])('%s', (_name, key, source, expected) => {
    const schema = object({ [key]: source, label: string() }).withDerivedDefault('label', [key], () => 'made');
    expect(redact(schema, { label: 'made' }).label).toBe(expected);
  });
});

describe('a shorthand with a marked part', () => {
  const pin = string().isSecret();
  const long = (part) => object({ user: string(), pin: part });

  test.each([
    ['hides only that part, if the long form has the same schema for it', long(pin), { user: 'a', pin: HIDDEN }],
    ['hides the whole value otherwise', long(string()), HIDDEN],
  ])('%s', (_name, schema, expected) => {
    const withShorthand = schema.withShorthand(object({ pin }).strict(), (it) => ({ user: 'a', ...it }));
    expect(redact(withShorthand, { user: 'a', pin: 'b' })).toEqual(expected);
  });
});

describe('text in place of an object', () => {
  const named = object({ password: string() });

  test.each([
    ['a listed choice', any([oneOf(['none']), marked]), 'none', 'none'],
    ['several words, for a section with a secret name', named, 'admin hunter2', HIDDEN],
    ['several words, for a public section', named.isPublic(), 'admin hunter2', 'admin hunter2'],
    ['JSON, for a public section', named.isPublic(), '{"a":1}', '{"a":1}'],
    ['any text, for a public section with a marked key', marked.isPublic(), 'hunter2', HIDDEN],
    ['a word that reads as a boolean, for a section with a marked key', marked, 'true', HIDDEN],
    ['one word, where no text is a shorthand', named, 'off', 'off'],
    ['text that another branch accepts', any([named, string()]), 'two words', 'two words'],
  ])('%s', (_name, schema, value, expected) => {
    expect(redact(schema, value)).toBe(expected);
  });
});

describe('a value under a secret name', () => {
  const listedOrFree = any([oneOf(['none']), string()]);

  test.each([
    ['a listed choice, where the name only has the word', 'tokenMode', listedOrFree, 'none', 'none'],
    ['a listed choice, where the name ends in the word', 'token', listedOrFree, 'none', HIDDEN],
    ['a list that spells a boolean', 'token', any(), ['true'], HIDDEN],
    ['a number that is public', 'token', number().withEnv('TOKEN').isPublic(), 5, 5],
    ['a name in the plural', 'keys', string(), 'a', HIDDEN],
    ['a name with odd capitals', 'passWord', number(), 5, HIDDEN],
    ['a name with odd capitals that ends in the word', 'dbSecRet', string(), 'a', HIDDEN],
  ])('%s', (_name, key, schema, value, expected) => {
    expect(redact(object({ [key]: schema }), { [key]: value })[key]).toEqual(expected);
  });
});

test.each([
  [undefined, '"a"'],
  ['apiKey', HIDDEN],
  ['tokens', HIDDEN],
  ['the API key', HIDDEN],
  ['token server options', '"a"'],
])('the name %s that parse is given counts as a key, unless it is only a phrase', (name, received) => {
  expect(string().min(2).safeParse('a', name).issues[0].received).toBe(received);
});

const same = (it) => it;

test.each([
  [
    'text two levels below a secret variable',
    object({ a: object({ b: string() }) }).withEnv('DB_SECRET'),
    { a: { b: 'c' } },
    { a: { b: HIDDEN } },
  ],
  [
    'the transform of a public section',
    object({ apiKey: string() }).transform(same).isPublic(),
    { apiKey: 'a' },
    { apiKey: 'a' },
  ],
  ['the transform of a secret or a blank', any([oneOf(['']), marked]).transform(same), { pin: 'a' }, HIDDEN],
])('redact on %s', (_name, schema, value, expected) => {
  expect(redact(schema, value)).toEqual(expected);
});

test('a reference to the variable of a secret or a blank is hidden', () => {
  const schema = object({ db: any([oneOf(['']), marked]), size: number() });
  const file = { 'a.json': '{ "size": "${APP_DB}" }' };
  const { lines } = load(schema, file, { expand: true, env: { APP_DB: 'zq9' } });
  expect(lines.find((line) => line.startsWith('size'))).toContain(`received ${HIDDEN}`);
});

describe('in a report', () => {
  const receivedBy = (schema, value) => schema.safeParse(value).issues.map(({ received }) => received);

  test.each([
    [
      'a boolean in a marked section that has a secret variable',
      object({ a: bool() }).isSecret().withEnv('DB_SECRET'),
      { a: 'true' },
      HIDDEN,
    ],
    [
      'a part of a default that is derived from a secret name',
      object({ password: string(), db: object({ a: number() }) }).withDerivedDefault(
        'db',
        ['password'],
        ({ password }) => ({ a: password }),
      ),
      { password: 'x' },
      HIDDEN,
    ],
    [
      'JSON for a number in a plain section',
      object({ a: number() }).withShorthand(bool(), () => ({ a: 1 })),
      { a: '{x' },
      '"{x"',
    ],
    [
      'a part of a value whose variable has a secret name',
      object({ a: number() }).withEnv('DB_SECRET'),
      { a: 'x' },
      HIDDEN,
    ],
    ['a marked part of such a value', object({ a: bool().isSecret() }).withEnv('DB_SECRET'), { a: 'true' }, HIDDEN],
    [
      'text that another branch would take as a section with a secret',
      any([object({ a: number() }), object({ a: marked, b: string() })]),
      { a: 'x' },
      HIDDEN,
    ],
    [
      'a plain part of a section with a secret',
      any([marked.extend({ a: number() }), number()]),
      { pin: 'b', a: 'x y' },
      '"x y"',
    ],
  ])('%s', (_name, schema, value, received) => {
    expect(receivedBy(schema, value)).toEqual([received]);
  });
});

test.each([
  ['a section whose name only has a secret word', object({ tokens: object({ a: number() }).isOptional() }), true],
  ['a number whose name only has one', object({ tokens: number().isOptional() }), true],
  ['text whose name only has one', object({ tokens: string().min(9).isOptional() }), false],
  [
    'an unknown key whose name only has one, in a dropped section',
    object({ db: object({ a: number() }).isOptional() }),
    false,
  ],
])('whether parseOrDefault drops %s', (_name, schema, mayDrop) => {
  const parse = () => schema.parseOrDefault({ tokens: 'x', db: { tokens: 'x' } }, 'it', () => {});
  if (mayDrop) expect(parse()).not.toHaveProperty('tokens');
  else expect(parse).toThrow('Invalid it');
});
