import { bool, duration, number, object, oneOf, string } from '../../src';
import { PATHS, problems } from '../support/paths';

const lines = (schema, value) => schema.safeParse(value).error?.message.split('\n  ').slice(1) ?? [];
afterEach(() => jest.restoreAllMocks());

const server = object({
  mode: oneOf(['dev', 'prod']).withDefault('dev'),
  tls: bool(true).isNullable(),
  cert: string(true),
  socket: string(true),
  port: number(true),
  min: duration().withDefault('1s'),
  max: duration().withDefault('2s'),
  db: object({ host: string(true), password: string(true) }).withDefault({}),
})
  .requires('tls', ['cert'])
  .requires({ mode: 'prod' }, [['db', 'password']])
  .atLeastOne(['port', 'socket'])
  .atMostOne(['port', 'socket'])
  .refineKeys(['min', 'max'], ({ min, max }) => min <= max, 'must not be below min');

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    [{ port: 1 }, []],
    [{ port: 1, tls: false }, []],
    [{ port: 1, tls: null }, []],
    [{ port: 1, tls: true }, ['cert: is required when tls is set']],
    [{ port: 1, tls: 'yes' }, ['tls: expected a boolean or null, received "yes", which is text']],
    [{ port: 1, mode: 'prod', db: { password: 'p' } }, []],
    [{ port: 1, mode: 'prod', db: 5 }, ['db: expected an object, received 5']],
    [{}, ['needs at least one of port, socket']],
    [{ port: 'x' }, ['port: expected a number, received "x"']],
    [{ port: 1, min: '2s', max: 2000 }, []],
    [
      { mode: 'prod', tls: true, port: 1, socket: 's', min: '1m', db: { host: 1 } },
      [
        'db.host: expected a string, received 1',
        'cert: is required when tls is set',
        'db.password: is required when mode is "prod"',
        'takes at most one of port, socket, but has port, socket',
        'max: must not be below min',
      ],
    ],
  ])('rules between keys: %j', (value, expected) => {
    expect([lines(via(server), value), via(server).accepts(value)]).toEqual([expected, !expected.length]);
  });

  test('rules between keys have their codes, survive extend, and take a message or a path', () => {
    expect(problems(via(server.extend({ more: bool(true) })), { tls: true })).toEqual([
      ['missing', 'cert'],
      ['missing', ''],
    ]);
    expect(problems(via(server), { port: 1, socket: 's' })).toEqual([['custom', '']]);
    const pair = object({ a: number(true), b: number(true), c: number(true) });
    const seen = jest.fn(() => false);
    expect(
      lines(
        via(pair.requires('a', ['b'], 'goes with a').refineKeys(['a', 'b'], seen, { message: 'no', path: ['a'] })),
        { a: 0, c: 1 },
      ),
    ).toEqual(['b: goes with a', 'a: no']);
    expect(seen).toHaveBeenLastCalledWith({ a: 0 });
  });
});
