import { labelled } from '../support/labels';
import { issueLines, PATHS } from '../support/paths';
import { array, duration, object, string, tuple, SchemaError } from '../../src';
import { testLoads } from '../support/config';

const s = string();
const NO = 'is no good';
const servers = array(object({ name: s.isOptional(), wait: duration().isOptional() }));

describe.each(PATHS)('%s', (_path, via) => {
  test.each(
    labelled([
      [servers.uniqueBy('name'), [{ name: 'a' }, {}, {}, { name: 'b' }], []],
      [
        servers.uniqueBy('name'),
        ['a', 'b', 'b', 'a'].map((name) => ({ name })),
        ['format 2.name: is the same as in item 1', 'format 3.name: is the same as in item 0'],
      ],
      [servers.uniqueBy('wait', NO), [{ wait: '1s' }, { wait: 1000 }], [`format 1.wait: ${NO}`]],
      [
        servers.uniqueBy(({ name }) => [name.toLowerCase()]),
        [{ name: 'a' }, { name: 'A' }],
        ['format 1: is the same as in item 0'],
      ],
      [servers.uniqueBy(({ name }) => name.length), [{}], [expect.stringMatching(/^custom : Cannot read/)]],
      [
        servers.uniqueBy('name'),
        [{ name: 1 }, { name: 1 }],
        [expect.stringMatching(/^type/), expect.stringMatching(/^type/)],
      ],
      [array(tuple([s])).uniqueBy(0), [['a'], ['a']], ['format 1.0: is the same as in item 0']],
    ]),
  )('uniqueBy: %s', (_row, schema, value, expected) => {
    expect(issueLines(via(schema), value)).toEqual(expected);
  });

  test('a repeated secret is not shown', () => {
    const logins = array(object({ pin: s }).isSecret()).uniqueBy('pin');
    expect(via(logins).safeParse([{ pin: 'a' }, { pin: 'a' }]).issues[0].received).toBe('[hidden]');
  });
});

test.each(
  labelled([
    [() => servers.uniqueBy('nmae'), /^uniqueBy\(\): expected a key of the shape, received "nmae"/],
    [() => servers.uniqueBy(), /expected a key or a function/],
  ]),
)('a wrong argument: %s', (_row, build, message) => {
  expect(build).toThrow(SchemaError);
  expect(build).toThrow(message);
});

testLoads([
  [
    'uniqueBy',
    { a: servers.uniqueBy('name') },
    { 'a.yaml': 'a:\n- name: b\n- name: b' },
    {},
    ['a[1].name: is the same as in item 0 (from a.yaml:3)'],
  ],
]);
