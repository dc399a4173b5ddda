import { ConfigFileError } from '../../../src/config';
import { asPlainParser } from '../../../src/config/formats/full-parser';
import { any, object } from '../../../src';
import { load } from '../../support/config';

const anything = object({}).rest(any());

test("a parser's own fault is a ConfigFileError, and the program's onWarning is none", () => {
  const broken = asPlainParser(() => null.key, 'text');
  expect(load(anything, { 'a.ini': 'a' }, { parsers: { ini: broken } }).error).toBeInstanceOf(ConfigFileError);
  const onWarning = () => null.key;
  expect(load(anything, { '.env': 'A=1\nA=2' }, { onWarning }).error.name).toBe('TypeError');
});
