import { any, array, bool, lazy, number, object, removed, SchemaError, string } from '../../src';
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

describe('an invalid section', () => {
  const section = object({ port: number(), password: any().isOptional(), users: any().isOptional() }).isOptional();
  const parse = (schema, db) => object({ db: schema }).parseOrDefault({ db }, 'it', () => {});
  const cycle = { port: 'x' };
  Object.assign(cycle, { left: cycle, right: cycle });
  const unreadable = {
    get port() {
      throw new Error('no');
    },
  };

  test.each([
    ['a boolean under a secret name', { port: 'x', password: true }],
    ['a cycle', cycle],
    ['a getter that throws', unreadable],
    [
      'nothing above the deepest level',
      { port: 'x', a: Array.from({ length: 300 }).reduce((a) => ({ a }), { password: 'b' }) },
    ],
  ])('is dropped if it holds %s', (_name, db) => {
    expect(parse(section, db)).toEqual({});
  });

  test.each([
    ['in a list', section, { port: 'x', users: [{ password: 'b' }] }],
    ['in a list of secrets', section.extend({ pins: array(string().isSecret()) }), { port: 'x', pins: ['b'] }],
    ['under an unknown key', object({ port: number() }).strict().isOptional(), { port: 'x', password: 'b' }],
  ])('is not dropped if it holds a secret %s', (_name, schema, db) => {
    expect(() => parse(schema, db)).toThrow('db.port: expected a number');
  });

  test('is dropped with an unknown key that only sounds like a secret', () => {
    expect(parse(object({ port: number() }).strict().isOptional(), { port: 'x', password: '' })).toEqual({});
  });

  test.each([
    [
      'its keys break a rule between them',
      object({ a: number(true), b: number(true) }).atMostOne(['a', 'b']),
      { a: 1, b: 2 },
      'at most one',
    ],
    ['a default inside it is invalid', object({ a: number().min(1).withDefault(0) }), {}, 'default'],
  ])('is not dropped if %s', (_name, schema, db, problem) => {
    expect(() => parse(schema.isOptional(), db)).toThrow(problem);
  });

  test('reports both the value and its default if that is invalid too', () => {
    const { issues } = thrownBy(() => parse(number().min(1).withDefault(0), 'x'));
    expect(issues.map(({ code }) => code)).toEqual(['type', 'too_small']);
  });

  test('does not swallow a mistake in its schema', () => {
    const broken = object({ port: number() }).rest(array(lazy(() => 5)));
    expect(() => parse(broken.isOptional(), { port: 'x', more: { 0: 'a' } })).toThrow(SchemaError);
  });
});

test('a failure lists the problems that would have fallen back too', () => {
  const schema = object({ a: number().withDefault(1), b: number(), c: number(true).isDeprecated() });
  const { issues } = thrownBy(() => schema.parseOrDefault({ a: 'x', b: 'y', c: 1 }, 'it', () => {}));
  expect(issues.map(({ path }) => path)).toEqual([['a'], ['b']]);
});
