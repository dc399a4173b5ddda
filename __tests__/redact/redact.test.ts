import { any, array, object, string } from '../../src';
import { redact } from '../../src/config';
import { labelled } from '../support/labels';
import { deepFreeze } from '../support/paths';

const S = 'hunter2';

describe('redact', () => {
  const cycle = {};
  cycle.self = cycle;
  const H = '[hidden]';
  const account = object({ user: string(), pin: string().isSecret() });

  test.each(
    labelled([
      [account, { user: 'a', pin: S, other: S }, { user: 'a', pin: H, other: H }],
      [array(account), [{ user: 'a' }, S], [{ user: 'a' }, H]],
      [account, [S], [H]],
      [
        object(any()),
        { auth: { provider: 'a', pass: S }, url: `x://u:${S}@h`, tokens: [S] },
        { auth: { provider: 'a', pass: H }, url: `x://u:${H}@h`, tokens: H },
      ],
      [
        object({ a: account.transform(({ user, pin }) => user + pin), b: string().transform((text) => [text]) }),
        { a: S, b: ['x'] },
        { a: H, b: ['x'] },
      ],
      [
        any(),
        {
          at: new Date(0),
          url: new URL(`x://u:${S}@h`),
          map: new Map([['password', S]]),
          set: new Set(['a']),
          bytes: Buffer.from(S),
        },
        { at: new Date(0), url: `x://u:${H}@h`, map: new Map([['password', H]]), set: new Set(['a']), bytes: H },
      ],
      [any(), cycle, { self: H }],
      [any(), Object.defineProperty({}, 'a', { get: () => JSON.parse(S), enumerable: true }), { a: H }],
      [any(), { password: S, toJSON: () => S }, { password: H }],
      [
        object({ secrets: object({ name: string().isPublic(), value: string() }) }),
        { secrets: { name: 'a', value: S } },
        { secrets: { name: 'a', value: H } },
      ],
    ]),
  )('%s', (_row, schema, value, expected) => {
    expect(redact(schema, value)).toEqual(expected);
  });

  test('it copies, and ends on shared references', () => {
    const value = deepFreeze({ list: [{}] });
    expect(redact(any(), value).list[0]).not.toBe(value.list[0]);
    expect(
      Object.keys(
        redact(
          any(),
          Array.from({ length: 60 }).reduce((a) => ({ a, b: a }), {}),
        ),
      ),
    ).toEqual(['a', 'b']);
  });
});
