import { lastOf } from '../helpers/groups';
import { isArray } from '../helpers/values';
import type { Rule } from '../rules/rule';
import { fail, failType, putUnder } from './findings';
import { visit } from './plan';
import { FAILED, givesUp, type Check, type Plan } from './run';

/** An absent item at the end of a tuple stays absent. */
export const trimAbsent = (output: unknown[], givenLength: number): unknown[] => {
  while (output.length > givenLength && lastOf(output) === undefined) output.pop();
  return output;
};

/** Checks a tuple, which has a plan for each place, or an array, which has one plan for all. */
export const listCheck = (rule: Rule, plans: readonly Plan[]): Check => {
  const isTuple = rule.kind === 'tuple';
  return (input, run) => {
    if (!isArray(input)) return failType(run, rule, input);
    const length = isTuple ? plans.length : input.length;
    const output: unknown[] | undefined = run.builds ? [] : undefined;
    let failed = false;
    for (let index = 0; index < length; index++) {
      const from = run.findings.length;
      const result = visit(plans[isTuple ? index : 0]!, input[index], run, index);
      putUnder(run, from, index);
      if (result === FAILED) {
        if (givesUp(run)) return FAILED;
        failed = true;
      }
      output?.push(result);
    }
    if (input.length > length) return fail(run, 'too_big', rule, input, { kind: 'plain', params: { limit: length } });
    if (failed) return FAILED;
    return output ? trimAbsent(output, input.length) : input;
  };
};
