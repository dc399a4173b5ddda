import { any, array, bool, duration, number, object, oneOf, string, tuple } from '../../src';
import { labelled } from '../support/labels';
import { messages, PATHS } from '../support/paths';

describe.each(PATHS)('%s', (_path, via) => {
  test.each(
    labelled([
      [array().min(2), ['a', 'b'], []],
      [string().min(1), [], ['expected a string, received an array of 0 items']],
      [number().coerce(), true, ['expected a number, received true']],
      [any([duration(), bool()]), 'x', ['expected a duration such as 30s (at least 0ms) or a boolean, received "x"']],
      [any([tuple([number()]), bool()]), [1, 2], ['expected an array of 1 item, received an array of 2 items']],
      [object({ token: oneOf(['a', 'b']).isPublic() }), { token: 'x' }, ['expected one of "a", "b", received "x"']],
      [
        any([string().email(), object({ pin: string().isSecret() })]),
        'x',
        [expect.stringMatching(/received \[hidden\]$/)],
      ],
      [any([oneOf([false]), object({ pin: string().isSecret() })]), true, [expect.stringMatching(/received true$/)]],
      [object({ token: any([bool(), number()]) }), 'a:b', [expect.stringMatching(/received "a:b"$/)]],
      [object({ token: any([bool(), string()]) }), 'a:b', [expect.stringMatching(/received \[hidden\]$/)]],
      [
        object({ token: any([bool(), number()]).withShorthand(string(), Number) }),
        'a:b',
        [expect.stringMatching(/\[hidden\]$/)],
      ],
      [number(), 'token="a pwd=b" c', ['expected a number, received "token=[hidden] c"']],
      [number(), 'the password is long', ['expected a number, received "the password is long"']],
      [number(), `${'a'.repeat(20)}-${'a1'.repeat(10)}`, ['expected a number, received "[hidden]"']],
    ]),
  )('%s', (_row, schema, value, expected) => {
    expect(messages(via(schema), value)).toEqual(expected);
  });
});
