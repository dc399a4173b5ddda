import { z } from 'zod';
import { load } from '../support/config';
import { PATHS } from '../support/paths';
import {
  any,
  array,
  bigint,
  bool,
  date,
  duration,
  from,
  func,
  instanceOf,
  lazy,
  number,
  object,
  oneOf,
  record,
  removed,
  string,
  tuple,
} from '../../src';

const store = any([object({ kind: oneOf(['memory']) }), object({ kind: oneOf(['disk']) })]);
const pair = object({ a: number(true), b: object({ c: number(true) }, true) });
const refuses = () => false;
const throws = () => JSON.parse('{');

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    ['a wrong type', bool(), 1, { type: 'bool' }],
    ['a function', func(), 1, { type: 'func' }],
    ['an instance', instanceOf(Map), 1, { type: 'instanceOf' }],
    ['a record', record(string(), bool()), 1, { type: 'record' }],
    ['a record from object()', object(bool()), 1, { type: 'object' }],
    ['a lazy schema', lazy(() => string()), undefined, { type: 'string' }],
    ['a bound', string().min(3), 'a', { type: 'string', rule: 'min', limit: 3 }],
    [
      'an infinite bound',
      number().lessThan(Infinity),
      Infinity,
      { type: 'number', rule: 'lessThan', limit: 'Infinity' },
    ],
    ['a date', date().max(new Date(0)), new Date(1), { type: 'date', rule: 'max', limit: '1970-01-01T00:00:00.000Z' }],
    ['a bigint', bigint().min(5n), 1n, { type: 'bigint', rule: 'min', limit: '5' }],
    ['a duration', duration().max('1m'), '2m', { type: 'duration', rule: 'max', limit: 60000 }],
    ['a pattern', string().pattern(/^a/i), 'b', { type: 'string', rule: 'pattern', limit: '/^a/i' }],
    ['a format', string().email(), 'b', { type: 'string', rule: 'email' }],
    ['a port', number().port(), -1, { type: 'number', rule: 'port', limit: 0 }],
    ['schemes', string().url({ schemes: ['https'] }), 'ftp://a', { type: 'string', rule: 'url', choices: ['https'] }],
    ['a long tuple', tuple([bool()]), [true, true], { type: 'tuple', limit: 1 }],
    [
      'choices',
      oneOf(['debug', 1, null, 2n]),
      'degub',
      { type: 'oneOf', choices: ['debug', 1, null, '2'], suggestion: 'debug' },
    ],
    ['secret choices', oneOf(['hunter2']).isSecret(), 'a', { type: 'oneOf' }],
    ['choices under a secret name', object({ password: oneOf(['hunter2']) }), {}, { type: 'oneOf' }],
    ['a choice with a credential', oneOf(['pg://a:hunter2@b']), 'c', { type: 'oneOf', choices: ['pg://a:[hidden]@b'] }],
    ['a public one', oneOf(['pg://a:b@c']).isPublic(), 'c', { type: 'oneOf', choices: ['pg://a:b@c'] }],
    ['a tag', store, { kind: 'dsik' }, { type: 'any', choices: ['memory', 'disk'], suggestion: 'disk' }],
    [
      'a secret tag',
      any(['a', 'b'].map((one) => object({ kind: oneOf([one]).isSecret() }))),
      { kind: 'c' },
      { type: 'any' },
    ],
    [
      'an unknown key',
      object({ timeout: number(true) }).strict(),
      { timout: 1 },
      { rule: 'strict', suggestion: 'timeout' },
    ],
    ['a removed key', removed('is gone'), 1, { type: 'removed' }],
    ['requires', pair.requires('a', [['b', 'c']]), { a: 1 }, { type: 'number', rule: 'requires', keys: ['a', 'b.c'] }],
    ['atLeastOne', pair.atLeastOne(['a', 'b']), {}, { type: 'object', rule: 'atLeastOne', keys: ['a', 'b'] }],
    ['refineKeys', pair.refineKeys(['b', 'a'], refuses), {}, { type: 'number', rule: 'refineKeys', keys: ['b', 'a'] }],
    [
      'an old key',
      object({ a: number().renamedFrom('b') }),
      { a: 1, b: 2 },
      { type: 'number', rule: 'renamedFrom', keys: ['b', 'a'] },
    ],
    ['refine', oneOf([1]).refine(refuses), 1, { type: 'oneOf', rule: 'refine' }],
    ['refine that blames a key', pair.refine(refuses, { path: ['a'] }), {}, { type: 'number', rule: 'refine' }],
    ['check that blames no declared key', pair.check(() => ({ message: 'no', path: ['z'] })), {}, { rule: 'check' }],
    ['transform', string().transform(throws), '', { type: 'string', rule: 'transform' }],
    ['uniqueBy', array(pair).uniqueBy('a'), [{ a: 1 }, { a: 1 }], { type: 'number', rule: 'uniqueBy' }],
    ["another library's schema", from(z.string()), 1, { type: 'from' }],
    [
      'a default',
      number().min(1).withDefault(0),
      undefined,
      { type: 'number', rule: 'min', limit: 1, about: 'default' },
    ],
    [
      "a key's name",
      record(string().max(1), bool()),
      { ab: true },
      { type: 'string', rule: 'max', limit: 1, about: 'name' },
    ],
  ])('%s', (_name, schema, value, params) => {
    expect(via(schema).safeParse(value).issues[0].params).toStrictEqual(params);
  });
});

test.each([
  ['a key in the wrong section', { 'a.yaml': 'port: 1' }, {}, { rule: 'strict', suggestion: 'http.port' }],
  ['an unknown flag', {}, { args: ['--http-prot=1'] }, { suggestion: '--http-port' }],
])('in the loader, %s has its suggestion', (_name, files, more, params) => {
  expect(load(object({ http: object({ port: number(true) }) }).strict(), files, more).error.issues[0].params).toEqual(
    params,
  );
});

test.each([
  [-1, { type: 'number', rule: 'port', limit: 0 }],
  [70000, { type: 'number', rule: 'port', limit: 65535 }],
  [1.5, { type: 'number', rule: 'port' }],
])('the limit of the port %d', (port, params) => {
  expect(number().port().safeParse(port).issues[0].params).toEqual(params);
});
