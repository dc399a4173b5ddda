import { isTypoOfName } from '../../../src/config/names/spelling';

test.each([
  ['BD__HOST', 'DB_HOST', true],
  ['APP__url__hos', 'APP_URL_HOST', true],
  ['APP__maxSiz', 'APP_MAX_SIZE', true],
  ['DB__PASSWROD', 'DB_PASSWORD', true],
  ['API__URL', 'APP_URL', false],
  ['HTTP__PORT', 'HTTPS_PORT', false],
  ['REPLICA__B', 'REPLICA', false],
  ['DB__HOST2', 'DB_HOST', false],
  ['BD_HOST', 'DB_HOST', false],
  ['db2host', 'dbhost', false],
])('%s is a typo of %s: %s', (name, known, expected) => {
  expect(isTypoOfName(name, known)).toBe(expected);
});
