import { string } from '../../../src';
import { testLoads } from '../../support/config';

const a = string(true);

describe('env files', () => {
  const mail = (line, value) => [line, { a }, { '.env': `APP_A=${line}` }, {}, { a: value }];
  testLoads([
    [
      'a continued line',
      { a },
      { '.env': 'APP_A=-Xmx1g \\\n  -Dfoo=1 \\\n  -Dbar=2' },
      {},
      ['Cannot read .env:1: a \\ at the end of a line does not continue it; write the value on one line, or in quotes'],
    ],
    [
      'one whose next line is no assignment',
      { a },
      { '.env': 'APP_A=x \\\n  -server' },
      {},
      ['Cannot read .env:1: a \\ at the end of a line does not continue it; write the value on one line, or in quotes'],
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
