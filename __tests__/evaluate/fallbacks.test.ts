import { array, bool, number, object, removed, string } from '../../src';
import { PATHS, thrownBy } from '../support/paths';
afterEach(() => jest.restoreAllMocks());

describe.each(PATHS)('%s', (_path, via) => {
  const lenient = object({
    name: string(),
    port: number().withDefault(80),
    tags: array(string(), true),
    pool: object({ max: number(), min: number(true) }).withDefault({ max: 5 }),
    password: string().min(8).withDefault('development'),
    tls: bool(true),
    cert: string(true),
  })
    .strict()
    .requires('tls', ['cert']);
  const base = { name: 'a', port: 80, pool: { max: 5 }, password: 'development' };

  test.each([
    [{}, {}, []],
    [{ port: 'x' }, {}, ['port: expected a number, received "x"; using the default, 80']],
    [{ tags: ['a', 1] }, {}, ['tags[1]: expected a string, received 1; tags is left out']],
    [
      { pool: { max: 1, min: 'x' } },
      { pool: { max: 1 } },
      ['pool.min: expected a number, received "x"; it is left out'],
    ],
    [{ pool: { max: 'x', min: 1 } }, {}, ['pool.max: expected a number, received "x"; using the default of pool']],
    [{ prot: 1 }, {}, ['prot: is not a known key; did you mean "port"? (it is left out)']],
  ])('parseOrDefault: %j', (given, changes, expected) => {
    const warnings = [];
    expect(via(lenient).parseOrDefault({ name: 'a', ...given }, 'it', (text) => warnings.push(text))).toEqual({
      ...base,
      ...changes,
    });
    expect(warnings).toEqual(expected.map((text) => `In it: ${text}`));
  });

  test.each([
    [{ name: 1, port: 'x' }, ['name', 'port']],
    [{ name: 'a', password: 'short' }, ['password']],
    [{ name: 'a', tls: true, cert: 1 }, ['cert']],
    ['text', ['']],
  ])('parseOrDefault throws: %j', (given, paths) => {
    const { issues } = thrownBy(() => via(lenient).parseOrDefault(given, undefined, () => {}));
    expect(issues.map(({ path }) => path.join('.'))).toEqual(paths);
  });

  test('parseOrDefault mends more problems than a report lists, and warns of 100', () => {
    const onWarning = jest.fn();
    expect(
      via(array(object({ a: number(true, 1) }))).parseOrDefault(Array(150).fill({ a: 'x' }), 'list', onWarning),
    ).toEqual(Array(150).fill({ a: 1 }));
    expect([onWarning.mock.calls.length, onWarning.mock.lastCall]).toEqual([101, ['In list: and 50 more warnings']]);
  });
});

describe.each(PATHS)('%s', (_path, via) => {
  test('a removed key is dropped, whatever it holds', () => {
    expect(via(object({ db: removed('is gone') })).parseOrDefault({ db: { password: 'a' } }, 'it', () => {})).toEqual(
      {},
    );
  });
});
