import { array, number, oneOf, string } from '../../../src';
import { testLoads } from '../../support/config';
const a = string(true);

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
