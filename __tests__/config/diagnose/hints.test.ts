import { any, bigint, bool, date, duration, number, object, oneOf, string } from '../../../src';
import { outcome } from '../../support/config';
import { labelled } from '../../support/labels';
import { messages } from '../../support/paths';

const NONE = { envPrefix: undefined, env: undefined };
const NO_NAMES = expect.stringMatching(/^No variable is read.*envPrefix/);

test.each([
  [{}, [NO_NAMES]],
  [{ expand: true }, [NO_NAMES]],
  [{ args: [] }, []],
  [{ overrides: {} }, []],
  [{ files: [{ name: 'a', value: {} }] }, []],
  [{ files: [{ name: 'a', value: {} }], env: { A: '1' } }, [NO_NAMES]],
  [{ env: {} }, []],
  [{ env: {}, overrides: {} }, []],
  [{ files: [{ name: 'a', value: {} }], env: {} }, []],
  [{ files: [{ name: 'a', value: {} }], env: {}, expand: true }, []],
])('no setting has a name, with %j', (more, refusal) => {
  expect(outcome(object({ PORT: number(true) }), {}, { ...NONE, ...more })).toEqual([
    refusal.length ? refusal : {},
    [],
  ]);
});

test.each(
  labelled([
    [
      { PORT: number(), other: string(true).withEnv('OTHER') },
      undefined,
      { PORT: '1' },
      "PORT: is required (PORT is set, but is not read without envPrefix: '' or withEnv())",
    ],
    [
      { db: object({ maxSize: number() }) },
      'APP',
      { DB_MAX_SIZE: '1' },
      'db.maxSize: is required; set APP_DB_MAX_SIZE (DB_MAX_SIZE is set, but is not its name)',
    ],
    [{ port: number() }, 'APP', { APP_PORT: ' ' }, 'port: is required; set APP_PORT (APP_PORT is set, but blank)'],
    [{ port: number() }, 'APP', { PORT: '' }, 'port: is required; set APP_PORT'],
    [{ user: string() }, 'APP', { USER: 'root' }, 'user: is required; set APP_USER'],
  ]),
)('a missing setting says why a variable was not read: %s', (_row, shape, envPrefix, env, line) => {
  expect(outcome(object(shape), {}, { envPrefix, env })[0]).toEqual([line]);
});

test('a key that starts with the prefix', () => {
  expect(outcome(object({ APP_URL: string(true) }), {}, { env: { APP_URL: 'a' } })).toEqual([
    [expect.stringMatching(/^APP_URL: APP_URL is not read, .* is set by APP_APP_URL; .*envPrefix: ''/)],
    [],
  ]);
});

test.each(
  labelled([
    [number().port(), '4000', true],
    [bool(), 'true', true],
    [bigint(), '1', true],
    [date(), '2030-01-01', true],
    [oneOf([1, 2]), '1', true],
    [any([number(), bool()]), 'no', true],
    [number(), '80a', false],
    [oneOf([1, 2]), '3', false],
    [number().coerce().max(1), '2', false],
    [any([number().coerce().max(1), number().coerce().min(5)]), '2', false],
    [duration().max(1), '2', false],
    [number().isSecret(), '2', false],
  ]),
)('text that would read as the wanted type is called text: %s', (_row, schema, text, isCalled) => {
  expect(messages(schema, text)[0].includes(', which is text')).toBe(isCalled);
});
