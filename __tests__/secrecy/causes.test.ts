import { execFileSync } from 'node:child_process';
import { inspect } from 'node:util';
import { parse as parseYaml } from 'yaml';
import { lazy, number, object, string } from '../../src';
import { loadConfig } from '../../src/config';
import { thrownBy } from '../support/paths';

// It stands apart, as a stack or a command's line may quote the source.
const PASSWORD = ['hunter', 2].join('');

const throwing = (make) => () => {
  throw make();
};

class Inspectable extends Error {
  [inspect.custom] = () => PASSWORD;
}

class WithInheritedCause extends Error {
  get cause() {
    return PASSWORD;
  }
}

test.each([
  ['an invalid URL', (host) => new URL(`postgres://app:${PASSWORD}@${host}`)],
  [
    'a failed command',
    () =>
      execFileSync(process.execPath, ['-e', 'console.log(process.env.A);process.exit(1)'], { env: { A: PASSWORD } }),
  ],
  [
    "a parser's error in a wrapper",
    throwing(() => new Error('bad file', { cause: thrownBy(() => parseYaml(`a: [${PASSWORD}`)) })),
  ],
  ['several errors', throwing(() => new AggregateError([new Error(PASSWORD)], 'all failed'))],
  ['a code that is an object', throwing(() => Object.assign(new Error('bad'), { code: { PASSWORD } }))],
  ['a symbol key', throwing(() => Object.assign(new Error('bad'), { [Symbol('a')]: PASSWORD }))],
  ['its own way to print', throwing(() => new Inspectable('bad'))],
  ['an inherited cause', throwing(() => new WithInheritedCause('bad'))],
  ['a longer stack', throwing(() => Object.assign(new Error('bad'), { stack: `bad\nFrom db://a:${PASSWORD}@h` }))],
  ['an object that is no error', throwing(() => ({ message: 'bad', input: PASSWORD }))],
])('the cause shows no field of %s', (_name, callback) => {
  const errors = [
    thrownBy(() => object({ host: string().transform(callback) }).parse({ host: 'a b:c' })),
    thrownBy(() => lazy(() => callback('a b:c')).parse(1)),
  ];
  expect(errors.map(({ cause }) => typeof cause.stack)).toEqual(['string', 'string']);
  expect(inspect(errors, { depth: null, showHidden: true })).not.toContain(PASSWORD);
});

const causeFor = (error) =>
  thrownBy(() =>
    number()
      .transform(throwing(() => error))
      .parse(1),
  ).cause;

test.each([new TypeError('bad'), Object.assign(new Error('bad'), { code: 'E_BAD', name: 'BadError' })])(
  'the cause is a copy with the name, the message, the code and the stack: $name',
  (error) => {
    const partsOf = ({ name, message, code, stack }) => [name, message, code, stack];
    expect([causeFor(error) === error, partsOf(causeFor(error))]).toEqual([false, partsOf(error)]);
  },
);

test('a copy has the name, the message, the code and the stack', () => {
  const error = Object.assign(new TypeError('bad'), { code: 7, input: 'a' });
  const { name, message, stack, ...listed } = causeFor(error);
  expect([name, message, stack, listed]).toEqual(['TypeError', 'bad', error.stack, { code: 7 }]);
});

test.each([`postgres://u:${PASSWORD}@h`, `token=${PASSWORD}`, `Bearer ${PASSWORD}`])(
  'no advice spells out the key %s',
  (key) => {
    const schema = object({ r: object(object({ k: string() })) });
    const files = [{ name: 'file', value: { r: { [key]: {} } } }];
    const { message } = thrownBy(() => loadConfig(schema, { envPrefix: 'APP', env: {}, files }));
    expect(message).toMatch(/\[hidden\].*k: is required \(missing at file\)$/);
    expect(message.toLowerCase()).not.toContain(PASSWORD);
  },
);
