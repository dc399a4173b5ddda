import { labelled } from '../support/labels';
import { issueLines, messages, PATHS } from '../support/paths';
import { any, array, duration, func, object, removed, string } from '../../src';
import { testLoads } from '../support/config';

const s = string();
const NO = 'is no good';
const link = object({ link: s }).strict();
const items = object({ items: array() }).strict();

describe.each(PATHS)('%s', (_path, via) => {
  test.each(
    labelled([
      [
        link.check(() => 'advice'),
        { link: 'a', zzz: 1 },
        [expect.stringMatching(/^unknown_key zzz/), 'custom : advice'],
      ],
      [
        object({ link }).refine(() => false, NO),
        { link: { link: 'a', zzz: 1 } },
        [expect.stringMatching(/^unknown_key link.zzz/), `custom : ${NO}`],
      ],
      [link.check(() => {}), { link: 'a', zzz: 1 }, [expect.stringMatching(/^unknown_key zzz/)]],
      [link.transform(() => null.key), { link: 'a', zzz: 1 }, [expect.stringMatching(/^unknown_key zzz/)]],
      [any([link, items]), { link: 'a', items: [] }, ['no_match : "link" and "items" cannot be used together']],
      [any([array(s), removed('dropped in v2')]), {}, ['no_match : dropped in v2']],
      [any([s.min(1), removed('dropped in v2')]), '', ['too_small : expected at least 1 character, received ""']],
      [
        any([s.min(1), func()]),
        '',
        ['too_small : expected a string (at least 1 character) or a function, received ""'],
      ],
      [duration().max('1h'), '2h', ['too_big : expected at most 1h, received "2h"']],
    ]),
  )('an unknown key or a branch: %s', (_row, schema, value, expected) => {
    expect(issueLines(via(schema), value)).toEqual(expected);
  });
});

const broken = any([object({ c: s }), object({ d: s, e: s })]).withDefault({ d: 'a' });
test('a default that fits no branch is blamed', () => {
  expect(messages(object({ a: broken }), {})).toEqual(['has an invalid default: is required']);
});

testLoads([
  ['a default that fits no branch', { a: broken }, {}, {}, [/^a.e: has an invalid default/]],
  [
    "a list's default that lacks a key",
    { a: array(link).withDefault([{}]) },
    {},
    {},
    [/^a\[0\].link: has an invalid default/],
  ],
]);
