import { runInNewContext } from 'node:vm';
import * as named from '../../src';
import Props, { SchemaError } from '../../src';
import { PATHS, problems } from '../support/paths';

const {
  any,
  array,
  bigint,
  bool,
  date,
  duration,
  func,
  instanceOf,
  lazy,
  number,
  object,
  oneOf,
  string,
  symbol,
  tuple,
} = Props;
class Logger {
  log() {}
}
const foreign = (code) => runInNewContext(`(${code})`);

// name, schema, valid values, and invalid values by the code of their issue
const CASES = [
  ['string', string(), ['', 'a'], { type: [1, null, Object('a')], missing: [undefined] }],
  ['bool', bool(), [true, false], { type: [0, 'true', null] }],
  ['func', func(), [() => 1, Logger], { type: [{}, 'f'] }],
  ['number', number(), [0, -1.5, Infinity], { type: [NaN, '1', 1n] }],
  ['bigint', bigint(), [0n], { type: [0, '1'] }],
  ['symbol', symbol(), [Symbol('a')], { type: ['a'] }],
  [
    'date',
    date(),
    [new Date(0), foreign('new Date(0)')],
    { type: [new Date(NaN), 0, '2020-01-01', { [Symbol.toStringTag]: 'Date' }] },
  ],
  ['duration', duration(), [0, 1.5, Infinity, '5s'], { too_small: [-1], format: ['', 'soon'], type: [NaN, null] }],
  [
    'oneOf',
    oneOf(['a', 1, null, false, NaN]),
    ['a', 1, null, false, NaN],
    { not_one_of: ['1', 0, {}], missing: [undefined] },
  ],
  ['instanceOf', instanceOf(Logger), [new Logger()], { type: [{}, Logger] }],
  ['any', any(), [null, 0, '', NaN], { missing: [undefined] }],
  ['any(null)', any(null, true), [undefined, null], {}],
  ['any(predicate)', any((value) => value % 2), [1], { custom: [2, null], missing: [undefined] }],
  ['union', any([string(true), number().withDefault(1)]), ['a', 1], { no_match: [true, null], missing: [undefined] }],
  ['nullable branch', any([string().isNullable(), number()]), [null], {}],
  ['array()', array(), [[], [1, undefined], foreign('[]')], { type: [{ length: 0 }, 'ab'] }],
  ['array(null)', array(null, true), [undefined, [1]], { type: [null] }],
  ['array(item)', array(number()), [[], [1]], { type: [['a']], missing: [[undefined], Array(1)] }],
  ['object()', object(), [{}, new Map(), Object.create(null)], { type: [[], null, () => 1] }],
  [
    'object(shape)',
    object({ log: func() }),
    [{ log() {} }, new Logger(), foreign('{ log() {} }')],
    { missing: [{}], type: [[], null] },
  ],
  ['built-in key', object({ toString: func() }), [{ toString() {} }], { missing: [{}, new Logger()] }],
  ['symbol key', object({ [Symbol.iterator]: func() }), [new Set()], { missing: [{}] }],
  [
    'record',
    object(number()),
    [{}, { a: 1 }, Object.create(null), foreign('{ a: 1 }')],
    { type: [{ a: '1' }, { [Symbol('s')]: '1' }, [], new Map(), new Set(), new Date(), Promise.resolve()] },
  ],
  [
    'tuple',
    tuple([string(), number(true)]),
    [['a'], ['a', 1]],
    { missing: [[]], too_big: [['a', 1, 2]], type: [[1], {}] },
  ],
  ['lazy', lazy(() => string()), ['a'], { type: [1], missing: [undefined] }],
  ['lazy of optional', lazy(() => string(true)), [undefined], { type: [null] }],
  ['isOptional', string().isOptional().min(1), [undefined, 'a'], { type: [null], too_small: [''] }],
  ['isNullable', string().min(1).isNullable(), [null], { missing: [undefined] }],
  ['required with a default', string(false, 'x'), ['a'], { missing: [undefined] }],

  ['string bounds', string().min(2).max(3), ['ab', '😀😀😀'], { too_small: ['a', '😀'], too_big: ['abcd'] }],
  ['pattern', string().pattern(/^a/g), ['a', 'a', 'ab'], { format: ['b'] }],
  ['sticky pattern', string().pattern(/a/y), ['a', 'a'], { format: ['ba'] }],
  [
    'email',
    string().email(),
    ['a@b.co', "o'x.y+z@a-b.example.com"],
    { format: ['a', 'a@b', 'a b@c.de', '.a@b.co', 'a..b@c.de', 'a@b.co.', 'a@@b.co', 'a@-b.co'] },
  ],
  [
    'url',
    string().url(),
    ['https://a.b/c?d#e', 'postgres://u:p@h:5432/db', 'mailto:a@b.co', 'http://[::1]:80'],
    { format: ['/a', 'a.com', 'localhost:3000', ' http://a', 'http://a/b c', 'http://', ''] },
  ],
  [
    'uuid',
    string().uuid(),
    ['123e4567-E89B-12d3-a456-426614174000'],
    { format: ['123e4567e89b12d3a456426614174000', ''] },
  ],
  [
    'hostname',
    string().hostname(),
    ['localhost', 'a-b.example.com', 'example.com.', '1.a'],
    { format: ['', '-a', 'a-', 'a..b', 'a b', 'a:80', '999.1.1.1', 'a'.repeat(64)] },
  ],
  [
    'ip',
    string().ip(),
    ['0.0.0.0', '255.1.20.199', '::', '::1', '2001:db8::1', '::ffff:1.2.3.4'],
    { format: ['256.0.0.1', '1.2.3', '01.2.3.4', '1.2.3.4.', ':::', '1::2::3', '[::1]', 'abc', ''] },
  ],
  ['number bounds', number().min(1).max(2), [1, 2], { too_small: [0.9], too_big: [Infinity] }],
  ['open bounds', number().greaterThan(1).lessThan(2), [1.5], { too_small: [1], too_big: [2] }],
  ['integer', number().integer(), [-1, 2 ** 53 - 1], { format: [1.5, 2 ** 53, Infinity] }],
  ['finite', number().finite(), [1.5], { format: [Infinity, -Infinity] }],
  ['port', number().port(), [0, 65535], { too_small: [-1], too_big: [65536], format: [80.5] }],
  ['multipleOf', number().multipleOf(0.1), [0, 0.3, -0.7, 1234567.8], { format: [0.35, 0.3000001, 1e-20, Infinity] }],
  ['whole multipleOf', number().multipleOf(2), [4], { format: [2 ** 53 - 1] }],
  ['array bounds', array().min(1).max(2), [[1]], { too_small: [[]], too_big: [[1, 2, 3]] }],
  [
    'unique',
    array().unique(),
    [
      [1, '1'],
      [{ a: 1 }, { a: '1' }],
      [[], {}],
      [new Logger(), new Logger()],
    ],
    {
      format: [
        [1, 1],
        [NaN, NaN],
        [
          { a: 1, b: [2] },
          { b: [2], a: 1 },
        ],
        [new Date(0), new Date(0)],
      ],
    },
  ],
  ['unique outputs', array(duration()).unique(), [['1s', 1]], { format: [['1s', 1000]] }],
  [
    'date bounds',
    date().min(new Date(1)).max(new Date(2)),
    [new Date(1)],
    { too_small: [new Date(0)], too_big: [new Date(3)] },
  ],
  ['bigint bounds', bigint().min(1n).max(2n), [1n], { too_small: [0n], too_big: [3n] }],
  ['duration bounds', duration().min('1s').max(2000), ['1s', 2000], { too_small: ['999ms'], too_big: ['1m'] }],
  [
    'strict',
    object({ a: number() }).strict(),
    [{ a: 1 }, { a: 1, b: undefined }],
    {
      unknown_key: [
        { a: 1, b: 1 },
        { a: 1, [Symbol('s')]: 1 },
      ],
    },
  ],
];

describe.each(PATHS)('%s', (_path, via) => {
  test.each(CASES)('%s', (_name, plain, valid, invalid) => {
    const schema = via(plain);
    for (const value of valid) {
      expect([value, schema.accepts(value), problems(schema, value)]).toEqual([value, true, []]);
    }
    for (const [code, values] of Object.entries(invalid)) {
      for (const value of values) {
        expect([value, schema.accepts(value), problems(schema, value).map(([found]) => found)]).toEqual([
          value,
          false,
          [code],
        ]);
      }
    }
  });

  const utc = (text) => new Date(`${text}Z`);
  test.each([
    [
      'number',
      number().coerce(),
      { ' -1.5 ': -1.5, '1e3': 1000, '+.5': 0.5, Infinity: Infinity, '007': 7 },
      ['', ' ', '0x10', '80abc', '1,5', '1 2', '9007199254740993', '1e999', 'NaN', '1_000', '.', 'e'],
    ],
    [
      'bool',
      bool().coerce(),
      { TRUE: true, yes: true, On: true, 1: true, false: false, ' no': false, OFF: false, 0: false },
      ['', '2', 'y', 'truee'],
    ],
    ['bigint', bigint().coerce(), { ' 9007199254740993': 9007199254740993n, '-1': -1n }, ['', '0x10', '1.0', '1n']],
    [
      'date',
      date().coerce(),
      {
        '2024-02-29': utc('2024-02-29T00:00'),
        '2024-01-01T10:30': utc('2024-01-01T10:30'),
        '2024-01-01 10:30:15.5+0100': utc('2024-01-01T09:30:15.500'),
      },
      ['2023-02-29', '2024-13-01', '2024-01-01T25:00', '1/2/2024', '2024', ''],
    ],
    [
      'duration',
      duration(),
      {
        '250ms': 250,
        '30S': 30e3,
        '1.5h': 54e5,
        '1h30m': 54e5,
        '1h 30m': 54e5,
        '2d': 1728e5,
        ' 15 ': 15,
        '1.1s': 1100,
      },
      ['', 's', '-1s', '1.5', '1h30', '5 months', '1s!'],
    ],
  ])('reads text as a %s', (_name, plain, readable, unreadable) => {
    const schema = via(plain);
    for (const [text, value] of Object.entries(readable)) expect(schema.parse(text)).toEqual(value);
    for (const text of unreadable) expect([text, problems(schema, text)]).toEqual([text, [['format', '']]]);
  });

  test('reshaping', () => {
    const base = object({ a: number(), b: string().withDefault('b') }).strip();
    expect(via(base.extend({ a: bool(), c: bool() })).parse({ a: true, c: true, d: 1 })).toEqual({
      a: true,
      b: 'b',
      c: true,
    });
    expect(via(base.pick(['a'])).parse({ a: 1, b: 2 })).toEqual({ a: 1 });
    expect(via(base.omit(['a'])).parse({ a: 1 })).toEqual({ b: 'b' });
    expect(via(base.partial({ defaults: true })).parse({})).toEqual({ b: 'b' });
    expect(via(base.partial({ defaults: true }).shape.a.min(1)).accepts(undefined)).toBe(true);
  });
});

test('each builder is a named export too', () => {
  expect(Object.keys(named).sort()).toEqual(
    [...Object.keys(Props), 'Props', 'SchemaError', 'ValidationError', 'default', 'formatIssue'].sort(),
  );
  expect(named.string).toBe(Props.string);
});

test('schemas are immutable', () => {
  const values = ['a'];
  const shape = { mode: oneOf(values) };
  const schema = object(shape);
  schema.isOptional().strict();
  values.push('b');
  shape.more = string();
  expect([undefined, { mode: 'b' }, { mode: 'a', x: 1 }].map((value) => schema.accepts(value))).toEqual([
    false,
    false,
    true,
  ]);
  expect(Object.keys(schema.shape)).toEqual(['mode']);
});

test('after transform only the common methods remain', () => {
  const schema = string().transform(Number);
  expect([schema.min, schema.isOptional().min]).toEqual([undefined, undefined]);
});

test.each([
  [() => oneOf('a'), 'oneOf(): expected an array of at least one value, received "a"'],
  [() => oneOf([undefined]), 'use isOptional()'],
  [() => object({ a: Props.string }), 'object(), key "a": expected a schema (call the builder'],
  [() => object([string()]), 'object(): expected an object of schemas, received an array of 1 item'],
  [() => array(true), 'array(): expected a schema, received true'],
  [() => any(string()), 'any(): expected a predicate, or an array of at least one schema'],
  [() => any([string(), 5]), 'any(), item 1: expected a schema, received 5'],
  [() => tuple(string()), 'tuple(): expected an array of schemas'],
  [() => string('x'), 'string(), isOptional: expected a boolean, received "x"'],
  [() => lazy(string()), 'lazy(): expected a function'],
  [() => lazy(() => 5).parse(1), 'lazy(): expected a schema, received 5'],
  [() => lazy(() => null.x).accepts(1), 'lazy(): Cannot read'],
  [() => instanceOf(() => 1), 'instanceOf(): expected a class'],
  [() => number().min(NaN), 'min(): expected a number, received NaN'],
  [() => string().max(1.5), 'max(): expected a whole number from 0 up, received 1.5'],
  [() => date().min('2020'), 'min(): expected a valid date'],
  [() => bigint().min(1), 'min(): expected a bigint'],
  [() => duration().max('soon'), 'max(): expected a duration'],
  [() => number().multipleOf(0), 'multipleOf(): expected a number above 0'],
  [() => string().pattern('a'), 'pattern(): expected a RegExp'],
  [() => string().email(5), 'email(), message: expected a string'],
  [() => string().refine(), 'refine(): expected a function'],
  [() => string().refine(Boolean, { path: 'a' }), 'refine(), path: expected an array of keys'],
  [() => string().transform(1), 'transform(): expected a function'],
  [() => string().withDefaultFrom('a'), 'withDefaultFrom(): expected a function'],
  [() => string().withDescription(1), 'withDescription(): expected a string'],
  [() => string().withEnv('A B'), 'withEnv(): expected a variable name'],
  [() => object({}).pick(['a']), 'pick(): expected a key of the shape, received "a"'],
  [() => object({}).extend(5), 'extend(): expected an object of schemas'],
  [() => object({}).refine(Boolean).partial({ defaults: true }), "partial(): an object's refine or check may not fit"],
])('a wrong argument is a SchemaError: %s', (build, message) => {
  expect(build).toThrow(SchemaError);
  expect(build).toThrow(message);
});
