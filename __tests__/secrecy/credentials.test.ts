import { any } from '../../src';
import { redact } from '../../src/config';

// With quadratic time these would not finish.
test.each([
  'a',
  'a1',
  'a:',
  '@',
  'a:b@',
  '://',
  '//a:1/',
  'token=',
  'token="',
  'token: ',
  'token=a ',
  'eyJ',
  '-----BEGIN ',
  'Basic ',
  'a ',
  ' ',
  '"a:',
  '--a ',
  'Aa',
  'a.',
  'pwd=;',
])('the search for credentials in %j is linear', (unit) => {
  const text = unit.repeat(2e5);
  for (const end of ['', '@h', ':']) expect(typeof redact(any(), { [text + end]: text + end })).toBe('object');
});
