// A `refine` inside a patch is typed to see its defaults. So they are filled as usual, and taken out at the end.
import { isObject, keysOf, type Fields, type Key } from '../helpers/values';
import { defaultInResult } from '../rules/defaults';
import { NO_RULE, ruleUnder } from '../rules/parts';
import { resolveLazy } from '../rules/resolve';
import type { Rule } from '../rules/rule';
import { isGiven } from './given-keys';
import { FAILED, type Check } from './run';

/** Whether a patch keeps a key that was not given. It does if a later `extend` or preset gave that key a default. */
export const hasLaterDefault = (field: Rule): boolean => !!defaultInResult(resolveLazy(field));

/** In a patch, notes each key of an object's output that its input did not give. */
export const notingAddedKeys = (rule: Rule, check: Check): Check => {
  if (!rule.isPatch) return check;
  return (value, run) => {
    const output = check(value, run);
    for (const key of isObject(output) && output !== value ? keysOf(output) : []) {
      const field = ruleUnder(rule, key) ?? NO_RULE;
      if (!isGiven(run, value as Fields, key, field) && !hasLaterDefault(field)) {
        run.addedKeys!.push([output as Fields, key]);
      }
    }
    return output;
  };
};

/** Takes those keys out, unless a rule further up has yet to see them. */
export const withoutAddedKeys =
  (check: Check): Check =>
  (value, run) => {
    if (run.addedKeys) return check(value, run);
    const added: [Fields, Key][] = (run.addedKeys = []);
    try {
      const output = check(value, run);
      if (output !== FAILED) for (const [holder, key] of added) delete holder[key];
      return output;
    } finally {
      run.addedKeys = undefined;
    }
  };
