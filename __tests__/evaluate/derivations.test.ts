import { duration, number, object, string } from '../../src';
import { load } from '../support/config';
import { labelled } from '../support/labels';
import { PATHS, problems } from '../support/paths';

const lines = (schema, value) => schema.safeParse(value).error?.message.split('\n  ').slice(1) ?? [];
afterEach(() => jest.restoreAllMocks());

const site = object({ baseUrl: string().url(), assetUrl: string().max(20), size: number() })
  .withDerivedDefault('assetUrl', ['baseUrl'], ({ baseUrl }) => `${baseUrl}/a`)
  .withDerivedDefault('size', ['assetUrl'], ({ assetUrl }) => assetUrl.length);

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    [{ baseUrl: 'http://a' }, { baseUrl: 'http://a', assetUrl: 'http://a/a', size: 10 }],
    [
      { baseUrl: 'http://a', assetUrl: 'x' },
      { baseUrl: 'http://a', assetUrl: 'x', size: 1 },
    ],
  ])('a derived default: %j', (value, output) => {
    expect([via(site).parse(value), site.valueOrDefault(value)]).toEqual([output, output]);
  });

  test('a derived default waits for its sources, and goes through its schema', () => {
    expect(problems(via(site), { baseUrl: 1 })).toEqual([['type', 'baseUrl']]);
    expect(site.valueOrDefault({ baseUrl: 1 })).toStrictEqual({ baseUrl: 1 });
    expect(lines(via(site), { baseUrl: 'http://a-long-name.test' })).toEqual([
      expect.stringMatching(/^assetUrl: has an invalid default: expected at most 20/),
    ]);
    const twice = object({ a: duration(), b: duration() })
      .withDerivedDefault('b', ['a'], ({ a }) => `${a / 500}s`)
      .atLeastOne(['b']);
    expect([via(twice).parse({ a: '1s' }), twice.valueOrDefault({ a: '1s' })]).toEqual([
      { a: 1000, b: 2000 },
      { a: '1s', b: '2s' },
    ]);
  });
});

describe('a function that derives nothing', () => {
  const inDevelopment = (key) =>
    object({ stage: string(), key }).withDerivedDefault('key', ['stage'], ({ stage }) =>
      stage === 'dev' ? 'made' : undefined,
    );

  describe.each(PATHS)('%s', (_path, via) => {
    test.each(
      labelled([
        [string(), 'dev', { stage: 'dev', key: 'made' }],
        [string(), 'prod', ['key: is required']],
        [string(true), 'prod', { stage: 'prod' }],
        [string(true, 'own'), 'prod', { stage: 'prod', key: 'own' }],
      ]),
    )('leaves it to the key: %s', (_row, key, stage, expected) => {
      const schema = via(inDevelopment(key));
      expect(schema.safeParse({ stage }).data ?? lines(schema, { stage })).toStrictEqual(expected);
    });
  });

  test('leaves one placeholder under allowMissing', () => {
    const { config } = load(inDevelopment(string()), {}, { env: { APP_STAGE: 'prod' }, allowMissing: true });
    expect(config).toEqual({ stage: 'prod' });
    expect(() => config.key).toThrow('key: is required; set APP_KEY');
  });
});

test('valueOrDefault derives nothing unless every source is valid', () => {
  const schema = object({ a: number(), b: number(), c: string() }).withDerivedDefault('c', ['a', 'b'], JSON.stringify);
  expect(schema.valueOrDefault({ a: 1, b: 'x' })).toEqual({ a: 1, b: 'x' });
});
