import type { Rule } from '../rules/rule';
import { fail } from './findings';
import { thrownUnder } from './promises';
import { reachesCaller, type Plan, type Run } from './run';

export type Planner = (rule: Rule) => Plan;

export const passesAtOnce = (plan: Plan, value: unknown): boolean => {
  const { plainType, plainTest } = plan;
  if (typeof value === 'string') {
    if (plainType !== 'string') return value === plan.plainValue;
  } else if (typeof value === 'number') {
    if (plainType !== 'number' || isNaN(value)) return false;
  } else {
    return typeof value === 'boolean' && plainType === 'boolean';
  }
  return plainTest === undefined || plainTest(value as never);
};

/** Returns the value's output, or `FAILED`. A container passes the value's `key`, for an error that must name it. */
export const visit = (plan: Plan, value: unknown, run: Run, key?: PropertyKey): unknown => {
  if (passesAtOnce(plan, value)) return value;
  return value === undefined && plan.plainDefault !== undefined ? plan.plainDefault : checkFully(plan, value, run, key);
};

export const checkFully = (plan: Plan, value: unknown, run: Run, key?: PropertyKey): unknown => {
  try {
    return run.hooks?.check ? run.hooks.check(plan, value, run, key) : plan.check(value, run);
  } catch (thrown) {
    // A getter or a proxy threw, or the stack ran out. What it said may hold a secret.
    if (reachesCaller(run, thrown)) throw thrownUnder(key, thrown);
    const isOutOfStack = thrown instanceof RangeError && /call stack/i.test(thrown.message);
    return fail(run, isOutOfStack ? 'limit' : 'type', plan.rule, value, {
      statement: 'could not be read',
    });
  }
};
