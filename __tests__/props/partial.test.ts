import { labelled } from '../support/labels';
import { PATHS } from '../support/paths';
import { array, lazy, object, string, SchemaError } from '../../src';
import { testLoads } from '../support/config';

const s = string();
const user = object({
  name: s,
  role: s.withDefault('guest'),
  nick: s,
  tags: lazy(() => array().withDefault([])),
}).withDerivedDefault('nick', ['role'], ({ role }) => role);

describe.each(PATHS)('%s', (_path, via) => {
  test('an update takes no default', () => {
    const update = via(user.partial({ defaults: false }));
    expect([update.parse({}), update.valueOrDefault({}), update.parse({ role: 'a' })]).toStrictEqual([
      {},
      {},
      { role: 'a' },
    ]);
    expect(via(user.partial({ defaults: true })).parse({})).toEqual({ role: 'guest', nick: 'guest', tags: [] });
  });
});

test.each(
  labelled([
    [() => user.partial({ default: false }), /^partial\(\): expected { defaults, deep }/],
    [() => user.partial({ defaults: 0 }), /defaults: expected a boolean/],
  ]),
)('a wrong argument: %s', (_row, build, message) => {
  expect(build).toThrow(SchemaError);
  expect(build).toThrow(message);
});

testLoads([['an update', user.partial({ defaults: false }), {}, { env: { APP_NAME: 'a' } }, { name: 'a' }]]);
