import fc from 'fast-check';
import { SchemaError } from '../../src';
import { toSchema, validateWithSchema } from '../../src/compat/configval';
import { SEEDED } from '../support/arbitraries';
import { labelled } from '../support/labels';
import { deepFreeze, messages, thrownBy } from '../support/paths';

const HEADER = 'configuration is not as per schema..below are validation error\n\n';
const reportOf = (config, rows) => thrownBy(() => validateWithSchema(config, rows)).message;
const refuse = (message) => () => {
  throw new Error(message);
};

test('the report has its fixed format, in the order of the rows', () => {
  const rows = [
    ['http.port', 'NUMBER', 'Port to listen on'],
    ['name', 'STRING', 'Name'],
    ['db.pool.size.max', 'NUMBER', 'Size'],
  ];
  expect(reportOf(deepFreeze({ http: { port: '80a' }, name: 'a', db: { pool: null } }), rows))
    .toBe(`${HEADER}properties:    http.port
Description:   Port to listen on
Expected Value:   should be non-empty number
Actual Value:    80a

db.pool is not defined/attached to config object

`);
});

test.each(
  labelled([
    ['a', 'NUMBER', NaN, undefined, 'should be non-empty number', 'NaN'],
    ['a', 'STRING', '', undefined, 'should be non-empty string', ''],
    ['a', 'BOOLEAN', undefined, undefined, 'should be boolean type', 'undefined'],
    ['a', 'BOOLEAN', [1, 2], undefined, 'should be boolean type', '1,2'],
    ['a', 'BOOLEAN', Symbol('s'), undefined, 'should be boolean type', 'Symbol(s)'],
    ['a', 'BOOLEAN', Object.create(null), undefined, 'should be boolean type', '[object Object]'],
    ['a', 'NUMBER', 'http://u:pw@h', undefined, 'should be non-empty number', 'http://u:[hidden]@h'],
    ['a', 'NUMBER', undefined, refuse('should be set'), 'should be set', 'undefined'],
    ['apiKey', 'STRING', 123, undefined, 'should be non-empty string', '[hidden]'],
    ['apiKey', 'STRING', '', undefined, 'should be non-empty string', ''],
    ['apiKey', 'STRING', 'hunter2', refuse('should be longer'), 'should be longer', '[hidden]'],
    ['apiKey', 'STRING', 'hunter2', refuse('hunter2 is weak'), '[hidden]', '[hidden]'],
    ['__proto__', 'NUMBER', 'x', undefined, 'should be non-empty number', 'x'],
  ]),
)('entry: %s', (_row, key, type, value, custom, expected, actual) => {
  expect(reportOf({ [key]: value }, [[key, type, 'About', custom]])).toBe(
    `${HEADER}properties:    ${key}\nDescription:   About\nExpected Value:   ${expected}\nActual Value:    ${actual}\n\n`,
  );
});

test('a custom check replaces the type, runs once, and its result is ignored', () => {
  const custom = jest.fn(() => false);
  const config = { db: { hosts: ['a'], on: false } };
  const rows = [
    ['db', 'STRING', '', custom],
    ['db.on', 'BOOLEAN', ''],
    ['db.hosts.0', 'STRING', ''],
    ['none', 'STRING', '', custom],
  ];
  expect(validateWithSchema(config, rows)).toBeUndefined();
  expect(custom.mock.calls).toEqual([[config.db], [undefined]]);
});

test('the report is never capped, and inherited names are absent', () => {
  expect(reportOf({}, Array(150).fill(['constructor.name', 'STRING', '']))).toBe(
    HEADER + 'constructor is not defined/attached to config object\n\n'.repeat(150),
  );
});

test.each(
  labelled([
    ['a', 'rows: expected an array'],
    [[['a', 'STRING']], 'row 1: expected [path, type, description, custom?]'],
    [[[1, 'STRING', '']], 'row 1, path: expected a string'],
    [[['.'.repeat(1e5), 'STRING', '']], 'row 1, path: expected at most 256 keys'],
    [[['a', 'toString', '']], 'row 1 ("a"), type: expected one of NUMBER, STRING, BOOLEAN'],
    [[['a', 'STRING', 1]], 'row 1 ("a"), description: expected a string'],
    [[['a', 'STRING', '', 1]], 'row 1 ("a"), custom: expected a function'],
  ]),
)('malformed rows throw before any check: %s', (_row, more, message) => {
  const custom = jest.fn();
  const rows = Array.isArray(more) ? [['a', 'STRING', '', custom], ...more] : more;
  expect(() => validateWithSchema({}, rows)).toThrow(message);
  expect(() => toSchema(rows)).toThrow(SchemaError);
  expect(custom).not.toHaveBeenCalled();
});

test('toSchema carries descriptions over', () => {
  expect(messages(toSchema([['db.user', 'STRING', 'The user']]), { db: {} })).toEqual(['is required (The user)']);
});

test('toSchema gives the same verdict', () => {
  const key = fc.constantFrom('a', 'a', 'a', '0', 'length', '__proto__');
  const custom = fc.constantFrom(
    undefined,
    undefined,
    () => false,
    (value) => value.length,
    (value) => value && refuse('no')(),
  );
  const row = fc.tuple(
    fc.array(key, { minLength: 1, maxLength: 2 }).map((keys) => keys.join('.')),
    fc.constantFrom('NUMBER', 'STRING', 'BOOLEAN'),
    fc.constant(''),
    custom,
  );
  const leaf = fc.constantFrom(undefined, null, '', 'a', 1, NaN, true, [1]);
  const objectOf = (value) => fc.array(fc.tuple(key, value), { maxLength: 4 }).map(Object.fromEntries);
  const verdicts = new Set();
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 1, maxLength: 3 }),
      objectOf(fc.oneof(leaf, objectOf(leaf))),
      (rows, config) => {
        const valid = toSchema(rows).accepts(config);
        verdicts.add(valid);
        if (valid) validateWithSchema(config, rows);
        else expect(reportOf(config, rows)).toContain(HEADER);
      },
    ),
    SEEDED,
  );
  expect(verdicts.size).toBe(2);
});
