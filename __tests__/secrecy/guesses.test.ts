// The safety net hides what could be a credential, and no more.
import { any, array, bool, number, object, oneOf, string } from '../../src';
import { labelled } from '../support/labels';
import { messages } from '../support/paths';

const sameSite = oneOf(['strict', 'lax']);
const nest = (path, wrap, leaf) => path.split('.').reduceRight((inner, key) => wrap({ [key]: inner }), leaf);
const messageAt = (path, leaf, value) => messages(nest(path, object, leaf), nest(path, Object, value))[0];

test.each(
  labelled([
    ['passOnNoPatterns', bool(), 'true', '"true", which is text'],
    ['validateSecrets', bool(), 'yes', '"yes", which is text'],
    ['validateSecrets', bool(), 'hunter2', '[hidden]'],
    ['validateSecrets', bool().isSecret(), 'yes', '[hidden]'],
    ['SAMESITE_COOKIE', sameSite, 'strcit', '"strcit"; did you mean "strict"?'],
    ['env.API_TOKEN.context', sameSite, 'Lax', '"Lax"; did you mean "lax"?'],
    ['env.API_TOKEN.context', sameSite, 'lax_9f8e7d', '[hidden]'],
    ['API_TOKEN', sameSite, 'strcit', '[hidden]'],
    ['redirects./forgot-password.status', oneOf([301, 302]), 305, '305'],
    ['secrets.retries', string(), 3, '3'],
    ['secrets.pin', string().min(9), '1234', '[hidden]'],
    ['maxTokens', number().max(5), 9, '9'],
    ['JWT_SECRET_PREVIOUS', string(), 12345678, '[hidden]'],
    ['password', number().max(5), 12345678, '[hidden]'],
  ]),
)('%s', (_row, path, leaf, value, received) => {
  expect(messageAt(path, leaf, value).split('received ')[1]).toBe(received);
});

const saying = (words) => string().check(words);
const WITHHELD = 'expected a value that passes its check, received [hidden]';

test.each(
  labelled([
    [saying(() => 'must start with tk_'), 'hunter2', 'must start with tk_'],
    [saying(() => 'must have a digit'), 'a', 'must have [hidden] digit'],
    [saying((text) => `"${text}" lacks tk_`), 'hunter2', '"[hidden]" lacks tk_'],
    [saying((text) => `is ${text.toUpperCase()}!`), 'hunter2', 'is [hidden]!'],
    [array(string()).check((all) => `has ${all}`), ['hunter2', 'x'], 'has [hidden],[hidden]'],
    [
      string()
        .transform(atob)
        .check((text) => `is ${text}`),
      btoa('hunter2'),
      'is [hidden]',
    ],
    [saying(() => 'is long'), 'x'.repeat(2e5), WITHHELD],
    [saying(() => 'must start with tk_').isSecret(), 'hunter2', WITHHELD],
    [object({ a: string().isSecret() }).check(({ a }) => btoa(a)), { a: 'hunter2' }, WITHHELD],
    [any().check((url) => `is at ${url.host}`), new URL('https://hunter2.test'), 'is at [hidden].test'],
  ]),
)("an author's message under a secret name: %s", (_row, leaf, value, message) => {
  expect(messageAt('API_TOKEN', leaf, value)).toBe(message);
});

test('a check that blames one secret shows no other, and keeps its plain words', () => {
  const schema = object({ stage: string(), token: string(), password: string() }).check((it) => ({
    message: `is not ${it.password} in production`,
    path: ['token'],
  }));
  expect(messages(schema, { stage: 'production', token: 'abcd', password: 'hunter2' })).toEqual([
    'is not [hidden] in production',
  ]);
});
