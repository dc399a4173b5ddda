// One small example for each place where two features meet, beside the generated ones.
import { any, array, bool, lazy, number, object, oneOf, string } from '../../src';
import { loadConfig } from '../../src/config';
import { testLoads } from '../support/config';
import { PATHS, problems, thrownBy } from '../support/paths';

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    [80, 80, 'no_match'],
    [101, 101, 'limit'],
  ])('%i items that fit no branch give %i issues', (count, listed, lastCode) => {
    const { issues } = via(array(any([oneOf(['auto']), string().url()]))).safeParse(Array(count).fill('a'));
    expect([issues.length, issues.at(-1).code]).toEqual([listed, lastCode]);
  });

  test('a tag that counts as absent gives way to its old key', () => {
    const branch = (tag) => object({ type: oneOf([tag]).renamedFrom('kind').absentWhen([null]) });
    const union = via(any([branch('a'), branch('b')]));
    expect(union.safeParse({ type: null, kind: 'a' }).data).toEqual({ type: 'a' });
  });

  test.each(['port', 'oldPort'])('requires looks into a section whose %s is invalid', (key) => {
    const db = object({ port: number().renamedFrom('oldPort'), password: string(true) });
    const schema = object({ tls: bool(), db }).requires('tls', [['db', 'password']]);
    expect(problems(via(schema), { tls: true, db: { [key]: 'a' } })).toEqual([
      ['type', 'db.port'],
      ['missing', 'db.password'],
    ]);
  });

  test('the long form needs no lazy shorthand, and still has its absent values', () => {
    const missing = lazy(() => {
      throw new ReferenceError('later is not defined');
    });
    const schema = via(string().withShorthand(missing, String).absentWhen([null]).withDefault('d'));
    expect([schema.parse('a'), schema.accepts('a'), schema.parse(null)]).toEqual(['a', true, 'd']);
  });

  test("a getter's RangeError is one problem among others", () => {
    const a = {
      get b() {
        return Array(-1);
      },
    };
    expect(problems(via(object({ a: object({ b: number() }), c: number() })), { a })).toEqual([
      ['type', 'a'],
      ['missing', 'c'],
    ]);
  });
});

test('a load with too many unknown flags says that it stopped', () => {
  const args = Array.from({ length: 150 }, (_, index) => `--a${index}=1`);
  const { issues } = thrownBy(() => loadConfig(object({}), { env: {}, args }));
  expect([issues.length, issues.at(-1).code]).toEqual([101, 'limit']);
});

test('parseOrDefault says that it stopped', () => {
  const value = Array(100_001).fill({ a: 'x' });
  const { issues } = thrownBy(() => array(object({ a: number(true, 1) })).parseOrDefault(value, 'it', () => {}));
  expect(issues.at(-1).code).toBe('limit');
});

const inFile = (part) => [{ 'a.json': JSON.stringify({ part }) }, {}];

testLoads([
  [
    'a file keeps the branch that needs no added section',
    { part: any([object({ a: object({}) }), object({})]) },
    ...inFile({}),
    { part: {} },
  ],
  ['or no conversion', { part: any([object({ a: bool() }), any()]) }, ...inFile({ a: 1 }), { part: { a: 1 } }],
  [
    'but a reference is read as its setting',
    { part: any([object({ a: bool() }), any()]) },
    inFile({ a: '${A}' })[0],
    { env: { A: '1' }, expand: true },
    { part: { a: true } },
  ],
]);
