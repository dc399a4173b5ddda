// Tells the keys that were given from those that only have a default.
import { readKey, type Fields, type Key } from '../helpers/values';
import { isAbsent } from '../rules/resolve';
import type { Rule } from '../rules/rule';
import type { Run } from './run';

export const isGiven = (run: Run, holder: Fields, key: Key, field: Rule): boolean =>
  !isAbsent(field, readKey(holder, key)) && !run.hooks?.defaultedKeys?.get(holder)?.has(key);
