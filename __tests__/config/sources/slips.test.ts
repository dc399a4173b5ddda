// Lines and paths that another tool would read in another way.
import { join } from 'node:path';
import { array, number, object, oneOf, string } from '../../../src';
import { loadConfig } from '../../../src/config';
import { testLoads } from '../../support/config';
import { folder } from '../../support/project';

const a = string(true);

describe('env files', () => {
  const mail = (line, value) => [line, { a }, { '.env': `APP_A=${line}` }, {}, { a: value }];
  testLoads([
    [
      'a continued line',
      { a },
      { '.env': 'APP_A=-Xmx1g \\\n  -Dfoo=1 \\\n  -Dbar=2' },
      {},
      { a: '-Xmx1g \\' },
      [
        'APP_A: is cut short, as a \\ at the end of a line does not continue it; write the value on one line (from .env:1)',
      ],
    ],
    [
      'one whose next line is no assignment',
      { a },
      { '.env': 'APP_A=x \\\n  -server' },
      {},
      [/.env:2: .*does not continue it/],
      [/is cut short/],
    ],
    ['a Windows folder', { a }, { '.env': 'APP_A=C:\\logs\\\n  B=1' }, {}, { a: 'C:\\logs\\' }],
    ['a backslash with no indented line', { a }, { '.env': 'APP_A=x \\\nB=1' }, {}, { a: 'x \\' }],
    mail('"Shop" <mail@shop.test>', '"Shop" <mail@shop.test>'),
    mail("'The Shop'<mail@shop.test> # sender", "'The Shop'<mail@shop.test>"),
    ...['"Shop" mail@shop.test', '"Shop" <shop>', '"Shop" <mail@shop.test> x'].map((line) => [
      line,
      { a },
      { '.env': `APP_A=${line}` },
      {},
      [/text follows its end/],
    ]),
  ]);
});

describe('blanks', () => {
  testLoads([
    ['a reference to a space', { a }, { 'a.yaml': 'a: a${SEP}b' }, { env: { SEP: ' ' }, expand: true }, { a: 'a b' }],
    [
      'a whole one for a number',
      { a: number(true, 1) },
      { 'a.yaml': 'a: ${SEP}' },
      { env: { SEP: ' ' }, expand: true },
      { a: 1 },
    ],
    ["Docker's quotes for a listed ''", { a: oneOf(['a', ''], true, 'a') }, {}, { env: { APP_A: '""' } }, { a: '' }],
    ["where '' is not listed", { a: oneOf(['a', 'b'], true, 'a') }, {}, { env: { APP_A: '""' } }, { a: 'a' }],
    ['empty quotes in a flag', { tags: array(string()) }, {}, { args: ['--tags=""'] }, { tags: [] }],
  ]);
});

describe('a missing file', () => {
  function loadFrom(present, listed, more) {
    const { path, write } = folder();
    for (const name of present) write(name, '{}');
    const lines = [];
    const files = listed.map((name) => ({ path: join(path, name), optional: true, ...more }));
    try {
      loadConfig(object({ a: string() }), { files, onWarning: (text) => lines.push(text) });
    } catch (error) {
      lines.push(error.message.split('\n').pop());
    }
    return lines.map((line) => line.replaceAll(`${path}/`, ''));
  }

  test.each([
    [
      ['config.yml'],
      ['config.yaml'],
      ['config.yml: is not read, as the program looks for config.yaml; rename it, or list it in files'],
    ],
    [['Config.json'], ['config.yaml'], [expect.stringMatching(/^Config.json: is not read/)]],
    [
      ['conf.d/a.yaml'],
      ['conf.d/*.yaml'],
      ['conf.d/*.yaml: is skipped, as no file has that name; a path is never a pattern, so list each file'],
    ],
    [['config.yml'], ['config.yaml', 'config.yml'], []],
    [['config.js', 'config.yaml.example', 'config.local.yaml'], ['config.yaml'], []],
  ])('with %j there, and %j listed', (present, listed, warnings) => {
    expect(loadFrom(present, listed)).toEqual([...warnings, `Looked for, and not found: ${listed[0]}`]);
  });

  test('a required one gets the same advice', () => {
    expect(loadFrom(['a.yml'], ['a.yaml'], { optional: false })).toEqual([
      expect.stringContaining('did you mean a.yml?'),
    ]);
    expect(loadFrom([], ['*.yaml'], { optional: false })).toEqual([expect.stringContaining('never a pattern')]);
  });
});
