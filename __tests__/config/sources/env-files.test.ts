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
