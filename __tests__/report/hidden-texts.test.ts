// Which parts of a callback's input are cut out of its message.
import { any, array, object, string } from '../../src';
import { messages } from '../support/paths';

const S = 'zq-unseen';
const same = (it) => it;
const secret = any().isSecret().isOptional().isNullable();

class Account {
  constructor(password) {
    this.password = password;
  }
}

/** What is left of a message that a check gives for this input. */
const shown = (schema, value, message) =>
  messages(
    schema.check(() => message),
    value,
  )[0];

describe('a secret is cut out', () => {
  const moved = object({ token: string(), user: string() }).transform(({ token, user }) => ({
    headers: { first: token, user: [user] },
    user,
  }));

  test.each([
    ['in a map', object({ a: any() }), { a: new Map([['password', S]]) }],
    ['in a secret set', object({ a: secret }), { a: new Set([S]) }],
    ['in a secret instance', object({ a: secret }), { a: new Account(S) }],
    ['in an instance that a shape describes', object({ a: object({ password: string() }) }), { a: new Account(S) }],
    ['that a harmless key holds too', object({ a: string(), b: object({ c: secret }) }), { a: S, b: { c: S } }],
    ['that a transform made', object({ token: string() }).transform(() => ({ a: { b: S } })), { token: 'x' }],
    ['that a transform moved', moved, { token: S, user: 'ada' }],
    [
      'that a transform put in a secret instance',
      object({ pin: secret }).transform(() => ({ token: new Account(S) })),
      { pin: 'x' },
    ],
  ])('%s', (_name, schema, value) => {
    expect(shown(schema, value, `ada cannot use ${S}`)).toBe('ada cannot use [hidden]');
  });
});

describe('a message stays whole', () => {
  const made = (schema, result) => schema.transform(() => result);

  test.each([
    ['if the secret is null', object({ a: secret }), { a: null }, 'null is no pin'],
    ['if the secret is a boolean', object({ a: secret }), { a: true }, 'true is no pin'],
    ['if the secret is a function', object({ a: secret }), { a: same }, `${same} is no pin`],
    ['with a byte of a secret', object({ a: secret }), { a: Uint8Array.of(32, 33) }, 'needs 32 bytes'],
    ['with an unknown key beside a secret', object({ a: secret }), { a: S, b: 'ada' }, 'ada is taken'],
    [
      'with what a transform made of no secret',
      made(object({ a: string() }), { b: 'ada' }),
      { a: 'x' },
      'ada is taken',
    ],
    [
      'with a declared key after a transform',
      made(object({ a: secret, b: string() }), { b: 'ada' }),
      { b: 'x' },
      'ada is taken',
    ],
    ['with the text of a list that a transform made', made(object({ a: secret }), { b: [true] }), {}, 'true is wrong'],
  ])('%s', (_name, schema, value, message) => {
    expect(shown(schema, value, message)).toBe(message);
  });

  test.each([
    ['an empty secret', object({ a: secret }), { a: '' }],
    ['a public URL with a password', object({ a: string().isPublic() }), { a: 'pg://app:hunter2@db' }],
    ['an instance that no shape describes', object({ a: any() }), { a: new Account(S) }],
  ])('from any error, if the input has only %s', (_name, schema, value) => {
    expect(
      messages(
        schema.refine(() => BigInt('x')),
        value,
      ),
    ).toEqual([expect.stringMatching(/^Cannot convert x/)]);
  });
});

describe('an input with more than 100,000 values', () => {
  const many = Array.from({ length: 100_001 }, () => 1);

  test.each([
    ['has a secret before them', object(any()), { password: S, list: many }],
    ['may have a secret after them', object({ a: array(), b: object({ c: secret }) }), { a: many, b: { c: S } }],
  ])('gets no message if it %s', (_name, schema, value) => {
    expect(shown(schema, value, `is too long for ${S}`)).not.toContain('is too long');
  });

  test('keeps its message if it has no secret', () => {
    expect(shown(array(), many, 'is too long')).toBe('is too long');
  });
});
