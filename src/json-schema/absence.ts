import { evaluate } from '../evaluate/evaluate';
import { planOf } from '../evaluate/prepare';
import { isPromiseError } from '../evaluate/promises';
import type { Rule } from '../rules/rule';

/** A rule's output for an absent value, or `FAILED`. Where only a promise could tell, it is taken to stay absent. */
export function outputForAbsence(rule: Rule): unknown {
  try {
    return evaluate(planOf(rule), undefined, true).output;
  } catch (error) {
    if (isPromiseError(error)) return undefined;
    throw error;
  }
}
