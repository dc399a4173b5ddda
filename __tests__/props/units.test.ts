import Ajv from 'ajv/dist/2020';
import { any, array, duration, number, object, oneOf, SchemaError } from '../../src';
import { toEnvExample } from '../../src/config';
import { toJSONSchema } from '../../src/json-schema';
import { load, testLoads } from '../support/config';
import { labelled } from '../support/labels';
import { messages, PATHS } from '../support/paths';

const seconds = duration().withUnit('s');

describe.each(PATHS)('%s', (_path, via) => {
  test.each(
    labelled([
      [seconds, 30, 30000],
      [seconds, ' 1.1 ', 1100],
      [seconds, 1.1, 1100],
      [seconds, '250ms', 250],
      [seconds, 'Infinity', Infinity],
      [seconds, -1, 'expected at least 0s, received -1'],
      [duration().withDefault(2).withUnit('m'), undefined, 120000],
      [object({ a: seconds.withDefault('2') }).withDefault({}), undefined, { a: 2000 }],
      [duration().max(60).withUnit('s'), 60, 60000],
      [duration().max('60').withUnit('h').withUnit('s'), '2m', 'expected at most 60s, received "2m"'],
      [seconds.min(0.5), '499ms', 'expected at least 0.5s, received "499ms"'],
      [duration().max('1s').withUnit('d'), 1, expect.stringMatching(/^expected at most/)],
      [duration(), '1.5', 'expected a duration such as 30s, received "1.5"'],
    ]),
  )('%s', (_row, schema, value, expected) => {
    expect(via(schema).safeParse(value).data ?? messages(via(schema), value)[0]).toEqual(expected);
  });
});

test.each(['w', 'seconds', undefined])('%p is no unit', (unit) => {
  expect(() => duration().withUnit(unit)).toThrow(SchemaError);
});

test('JSON Schema and the documents know the unit', () => {
  const schema = seconds.max('1m');
  const verdicts = (io) => [60, 61, '1.5'].map((value) => new Ajv().validate(toJSONSchema(schema, { io }), value));
  expect([verdicts('input'), verdicts('output')]).toEqual([
    [true, false, true],
    [true, true, false],
  ]);
  expect(toEnvExample(object({ a: schema.withDefault(30) }), { envPrefix: '' })).toBe(
    '# a duration such as 30s (at most 60s, a bare number is seconds); default: 30\nA=30\n',
  );
});

describe('a bare number in the loader', () => {
  const timeout = duration().withDefault('10s');
  const thirty = { env: { APP_TIMEOUT: '30' } };
  testLoads([
    ['with a unit', { timeout: timeout.withUnit('s') }, {}, thirty, { timeout: 30000 }],
    [
      'a fraction in a union',
      { timeout: any([seconds, number()]) },
      {},
      { env: { APP_TIMEOUT: '1.5' } },
      { timeout: 1500 },
    ],
    [
      'a variable',
      { timeout },
      {},
      thirty,
      ['timeout: has no unit; write 30s for seconds, or 30ms for milliseconds (from APP_TIMEOUT)'],
    ],
    [
      'an item in a file',
      { all: array(object({ timeout })) },
      { 'a.json': '{ "all": [{ "timeout": 30 }] }' },
      {},
      ['all[0].timeout: has no unit; write 30s for seconds, or 30ms for milliseconds (from a.json:1)'],
    ],
    [
      "a section's default",
      { db: object({ timeout: duration() }).withDefault({ timeout: '1s' }) },
      { 'a.yaml': 'db: { timeout: 30 }' },
      {},
      ['db.timeout: has no unit; write 30s for seconds, or 30ms for milliseconds (from a.yaml:1)'],
    ],
    [
      'a union',
      { timeout: any([oneOf([false]), duration()]).withDefault('1m') },
      {},
      thirty,
      ['timeout: has no unit; write 30s for seconds, or 30ms for milliseconds (from APP_TIMEOUT)'],
    ],
    ['a default that is a number', { timeout: duration().withDefault(5000) }, {}, thirty, { timeout: 30 }],
    ['a default below a second', { timeout: duration().withDefault('500ms') }, {}, thirty, { timeout: 30 }],
    ['a key that says so', { timeoutMs: timeout }, {}, { env: { APP_TIMEOUT_MS: '30' } }, { timeoutMs: 30 }],
    [
      'a variable that says so',
      { timeout: timeout.withEnv('WAIT_MILLIS') },
      {},
      { env: { WAIT_MILLIS: '30' } },
      { timeout: 30 },
    ],
    ['overrides', { timeout }, {}, { overrides: { timeout: 30 } }, { timeout: 30 }],
  ]);

  test.each(['0', '1000', '30ms'])('%s is meant', (text) => {
    expect(load(object({ timeout }), {}, { env: { APP_TIMEOUT: text } }).warnings).toEqual([]);
  });
});
