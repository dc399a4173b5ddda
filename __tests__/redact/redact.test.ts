import { any, array, object, string } from '../../src';
import { redact } from '../../src/config';
import { explain } from '../support/config';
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

const HIDDEN = '[hidden]';
const URL_WITH_PASSWORD = `pg://app:${S}@db`;
const HIDDEN_URL = `pg://app:${HIDDEN}@db`;

function testRedacts(rows) {
  test.each(rows)('%s', (_name, schema, value, expected) => {
    expect(redact(schema, value)).toStrictEqual(expected);
  });
}

describe('the output of a transform', () => {
  const same = (it) => it;
  const login = object({ user: string(), token: string() });
  const url = string().url().transform(same);

  testRedacts([
    ['may have a secret under any key', login.transform(same), { user: S }, HIDDEN],
    ['may be a boolean, which tells nothing', login.transform(same), true, true],
    ['is shown if its input has no secret', object({ user: string() }).transform(same), { user: 'a' }, { user: 'a' }],
    [
      'may be the length of a secret',
      object({ maxTokens: string().transform(same) }),
      { maxTokens: 'off' },
      { maxTokens: HIDDEN },
    ],
    ['may be the parts of a secret', object({ auth: string().transform(same) }), { auth: { a: S } }, { auth: HIDDEN }],
    ['may be the parts of a URL', url, { a: S }, HIDDEN],
    ['may be the parts of a public URL', url.isPublic(), { a: 'b' }, { a: 'b' }],
    ['may be a URL as text', url, URL_WITH_PASSWORD, HIDDEN_URL],
    ['may be a URL as an instance', url, new URL(URL_WITH_PASSWORD), HIDDEN_URL],
  ]);

  test('is not what explainConfig shows, so it hides no more of the input', () => {
    const schema = object({ logins: array(login).transform(same) });
    const rows = explain(schema, {}, { overrides: { logins: [{ user: 'ada', token: S }] } });
    expect(rows.join()).toMatch(/"ada".*\[hidden\]/);
  });
});

describe('a value of another kind than its schema', () => {
  const plain = object({ user: string() });

  testRedacts([
    ['an unknown key', plain, { user: 'a', other: S }, { user: 'a', other: HIDDEN }],
    ['an unknown key with no value', plain, { other: undefined }, { other: undefined }],
    ['a list for a section with no secret', plain, ['a'], ['a']],
    ['a list for a section under a secret name', object({ secrets: plain }), { secrets: [S] }, { secrets: HIDDEN }],
    ['an object for text under a secret name', object({ token: string() }), { token: { a: S } }, { token: HIDDEN }],
    ['a list for a record of secrets', object(object({ pin: string().isSecret(), a: any() })), [{ a: S }], [HIDDEN]],
    ['no value for a secret', string().isSecret(), undefined, undefined],
    [
      'public items under a secret name',
      object({ tokens: array(string().isPublic()) }),
      { tokens: ['a'] },
      { tokens: ['a'] },
    ],
  ]);
});

describe('a credential', () => {
  const symbol = Symbol('a');

  testRedacts([
    ['in a key', any(), { [URL_WITH_PASSWORD]: true }, { [HIDDEN_URL]: true }],
    ['in a public key', any().isPublic(), { [URL_WITH_PASSWORD]: true }, { [URL_WITH_PASSWORD]: true }],
    ['beside a symbol key', any(), { [symbol]: 'a', password: S }, { [symbol]: 'a', password: HIDDEN }],
    ["in a map's key", any(), new Map([[URL_WITH_PASSWORD, true]]), new Map([[HIDDEN_URL, true]])],
    ["in an object that is a map's key", any(), new Map([[{ password: S }, 1]]), new Map([[{ password: HIDDEN }, 1]])],
    ['in a String object', any(), Object(URL_WITH_PASSWORD), HIDDEN_URL],
    ['in a pattern', any(), /token=abc &/, `/token=${HIDDEN} &/`],
  ]);

  test("is not looked for in a map's plain key", () => {
    const key = 's3ForcePathStyleEnabled2x';
    expect([...redact(any(), new Map([[key, 1]])).keys()]).toEqual([key]);
  });
});

test.each([
  ['no field of an instance', any(), /^an object$/],
  ['nothing of a secret instance', any().isSecret(), /^\[hidden\]$/],
])('explainConfig shows %s', (_name, a, shown) => {
  const [[, value]] = explain(
    object({ a }),
    {},
    {
      overrides: {
        a: new (class Client {
          host = 'a';
        })(),
      },
    },
  );
  expect(value).toMatch(shown);
});

describe('limits', () => {
  const listOf = (length, item) => Array.from({ length }, () => item);

  test('what lies below the deepest level is hidden', () => {
    const deep = listOf(300).reduce((a) => ({ a }), S);
    expect(JSON.stringify(redact(any(), deep))).toBe(`${'{"a":'.repeat(257)}"${HIDDEN}"${'}'.repeat(257)}`);
  });

  test('a repeated object gets its own copies at first, and later shares one', () => {
    const copy = redact(any(), listOf(1100, { a: 1 }));
    expect(copy).toEqual(listOf(1100, { a: 1 }));
    expect([copy[0] === copy[1], copy[1098] === copy[1099]]).toEqual([false, true]);
  });

  test('a copy is shared only between places that hide the same parts', () => {
    const shared = { key: S };
    const copy = redact(any(), { first: listOf(1100, shared), sort: shared, api: shared, cache: [shared] });
    expect([copy.sort, copy.api, copy.cache]).toEqual([{ key: S }, { key: HIDDEN }, [{ key: S }]]);
  });

  test('after 100,000 repeats, only objects that are new are shown', () => {
    const block = listOf(999, {});
    const copy = redact(any(), [...listOf(110, block), { a: 1 }]);
    expect([copy[50].length, copy[109], copy[110]]).toEqual([999, HIDDEN, { a: 1 }]);
  });
});
