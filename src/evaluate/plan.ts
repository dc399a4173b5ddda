import type { Rule } from '../rules/rule';
import { reachesCaller } from './callbacks';
import { fail, type Check, type Run } from './run';

/** A rule made ready to run. */
export interface Plan {
  readonly rule: Rule;
  /** Set where any value of this type passes unchanged, which saves the call to `check`. */
  readonly passes: 'string' | 'number' | 'boolean' | undefined;
  readonly check: Check;
}

export type Planner = (rule: Rule) => Plan;

export const passesAtOnce = ({ passes }: Plan, value: unknown): boolean =>
  typeof value === 'string'
    ? passes === 'string'
    : typeof value === 'number'
      ? passes === 'number' && value === value
      : typeof value === 'boolean' && passes === 'boolean';

/** Returns the value's output, or `FAILED`. */
export function visit(plan: Plan, value: unknown, run: Run): unknown {
  if (passesAtOnce(plan, value)) return value;
  try {
    return plan.check(value, run);
  } catch (thrown) {
    // A getter or a proxy threw, or the stack ran out. What it said may hold a secret.
    if (reachesCaller(run, thrown)) throw thrown;
    return fail(run, thrown instanceof RangeError ? 'limit' : 'type', plan.rule, value, {
      message: 'could not be read',
    });
  }
}
