import { inspect } from 'node:util';
import { any, array, bool, duration, func, number, object, string } from '../../../src';
import { toHelp } from '../../../src/config';
import { explain, load, outcome, testLoads, testLoadsOf } from '../../support/config';

const S = 'hunter2';
describe('flags', () => {
  const schema = object({
    db: object({ idleTimeout: duration().isOptional(), password: string(true) }, true),
    offset: number(true),
    debug: bool(true).withDescription(`Say more. ${'And more. '.repeat(9)}${'x'.repeat(80)}`),
    tags: array(string(), true),
    hooks: array(object({ n: number() }), true),
    cache: any([bool(), number()], true),
    log: func(true),
  });

  testLoadsOf(
    schema,
    [
      ['--db-idle-timeout 5s --offset -5', { db: { idleTimeout: 5000 }, offset: -5 }],
      ['--db.idleTimeout=5s --offset=1 --offset=2', { db: { idleTimeout: 5000 }, offset: 2 }],
      ['--debug --cache', { debug: true, cache: true }],
      ['--no-debug --cache 5', { debug: false, cache: 5 }],
      ['--debug=false --db-password=a=b', { debug: false, db: { password: 'a=b' } }],
      ['--tags a,b --tags=c --hooks {"n":1} --hooks [{"n":2}]', { tags: ['a', 'b', 'c'], hooks: [{ n: 1 }, { n: 2 }] }],
      ['--debug -- --other word', { debug: true }],
      ['--offset x', [/^offset: expected a number, received "x" \(from --offset\)$/]],
      ['--ofset 5', [/^--ofset is not a known flag; did you mean "--offset"\? \(from --ofset\)$/]],
      ['--offset --debug', [/^offset: needs a value; write --offset=VALUE \(from --offset\)$/]],
      ['--debug false', [/^argument 2 belongs to no flag; write --debug=false \(from --debug\)$/]],
      [
        '--no-offset --no-debug=1 --log x',
        [/^--no-offset is not a known/, /--no-debug takes no value/, /^--log is not a known/],
      ],
    ].map(([line, expected]) => [line, {}, { args: line.split(' ') }, expected]),
  );

  test.each([`--db-password a ${S}`, `--db-pasword ${S}`, `--db-pasword=${S}`, `-p${S}`, `--db-password --${S}`])(
    '%s shows no secret',
    (line) => {
      expect(
        inspect([
          load(schema, {}, { args: line.split(' ') }).error.issues,
          explain(schema, {}, { args: line.split(' ') }),
        ]),
      ).not.toContain(S);
    },
  );

  test('two paths with one dashed spelling need their dotted ones', () => {
    const twins = object({ a: object({ b: number(true) }), aB: number(true) });
    const run = (...args) => outcome(twins, {}, { args, envPrefix: undefined, env: undefined })[0];
    expect([run('--a.b=1', '--aB=2'), run('--a-b=1')]).toEqual([
      { a: { b: 1 }, aB: 2 },
      [expect.stringMatching(/could set a.b or aB/)],
    ]);
    expect(toHelp(twins).match(/--\S+/g)).toEqual(['--a.b', '--aB']);
  });

  test('toHelp', () => {
    expect(toHelp(schema.pick(['db', 'debug', 'log']), { envPrefix: 'APP' })).toBe(`Options:
  --db-idle-timeout VALUE
      a duration such as 30s; optional; variable: APP_DB_IDLE_TIMEOUT
  --db-password VALUE
      a string; optional; variable: APP_DB_PASSWORD
  --debug, --no-debug
      Say more. And more. And more. And more. And more. And more. And more. And
      more. And more. And more.
      ${'x'.repeat(74)}
      xxxxxx
      a boolean; optional; variable: APP_DEBUG
`);
  });
});

describe('a flag for an object that is used twice', () => {
  const labels = { labels: object(string()) };
  const twice = (...texts) => ({ args: texts.map((text) => `--labels=${text}`) });
  testLoads([
    ['adds entries', labels, {}, twice('{"a":"1"}', '{"b":"2"}'), { labels: { a: '1', b: '2' } }],
    ['gives an entry its last value', labels, {}, twice('{"a":"1"}', '{"a":"2"}'), { labels: { a: '2' } }],
    [
      'reports a broken one',
      labels,
      {},
      twice('{"a":', '{"b":"2"}'),
      ['labels: would be lost, as --labels sets a part of it; remove one of the two (from --labels)'],
    ],
    [
      'keeps only the last of two texts',
      { labels: string() },
      {},
      twice('{"a":"1"}', '{"b":"2"}'),
      { labels: '{"b":"2"}' },
    ],
  ]);
});
