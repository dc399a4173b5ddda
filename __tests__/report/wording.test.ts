// Messages that could mislead.
import { any, number, object, oneOf, string } from '../../src';
import { messages } from '../support/paths';
import { labelled } from '../support/labels';

const onlyKey = (key) => object({ [key]: number() }).strict();

test.each(
  labelled([
    [oneOf([{ name: 'a' }]), { name: 'a' }, 'expected the very object that its oneOf() lists, received an object'],
    [
      oneOf(['a', [], []]),
      [],
      'expected "a" or one of the very objects that its oneOf() lists, received an array of 0 items',
    ],
    [object({ a: number() }).withShorthand(string(), JSON.parse), '{"a": 1,', /^(?!.*secret).*JSON/],
    [object({ a: number() }).withShorthand(string(), JSON.parse), '{"token": hunter2', /may quote a secret/],
    [object({ a: number().isSecret() }).withShorthand(string(), JSON.parse), '{"a": x', /received \[hidden\]$/],
    [any([onlyKey('a'), onlyKey('b')]), { a: undefined, b: undefined }, /received an object with no keys$/],
    [any([onlyKey('a'), onlyKey('b')]), { a: 1, b: 1 }, '"a" and "b" cannot be used together'],
  ]),
)('%s', (_row, schema, value, message) => {
  expect(messages(schema, value)).toEqual([
    expect.stringMatching(typeof message === 'string' ? `^${message.replace(/[()]/g, '\\$&')}$` : message),
  ]);
});
