import type { Finding } from '../report/issue';
import type { Rule } from '../rules/rule';
import { fail, unlessFaulty } from './findings';
import { visit } from './plan';
import { planOf } from './prepare';
import { FAILED, startRun, type Hooks, type KeyNotes, type Plan } from './run';

/** The verdict alone: reports no problem, and builds no output unless a callback needs one. */
export const fits = (plan: Plan, value: unknown): boolean => visit(plan, value, startRun(false, true)) !== FAILED;

export interface Outcome {
  findings: Finding[];
  /** `FAILED` for an invalid value. */
  output: unknown;
}

export const evaluate = (plan: Plan, value: unknown, builds: boolean, notes?: KeyNotes, hooks?: Hooks): Outcome => {
  // With error recovery, a problem may still be resolved by a fallback further up. So the run collects far more than a
  // report lists.
  const maxRecovered = 100_000;
  const run = startRun(builds, false, plan.rule, hooks, notes);
  const recovery = hooks?.recovery;
  if (recovery) run.issueBudget = maxRecovered;
  let output = unlessFaulty(visit(plan, value, run), run);
  if (recovery && run.issueBudget < 0) {
    // Most of those problems may have become warnings, so the report alone would not show that the run gave up.
    fail(run, 'limit', plan.rule, value, {
      statement: `stopped after ${maxRecovered} problems; there are more`,
      params: { limit: maxRecovered },
    });
  }
  if (recovery && output === FAILED && !run.stopped) output = recovery.recover({ plan, value, from: 0 }, run);
  return { output, findings: run.findings };
};

/** For the formats in compat/: the findings have no limit, and what a callback throws reaches the caller. */
export const evaluateInFull = (rule: Rule, value: unknown, builds: boolean): Outcome => {
  const run = { ...startRun(builds, false, rule), returnsOutput: false, rethrows: true, issueBudget: Infinity };
  return { output: unlessFaulty(visit(planOf(rule), value, run), run), findings: run.findings };
};

/** Only a foreign schema knows whether it takes an absent value. */
export const takesAbsence = (rule: Rule): boolean =>
  !!rule.optional || (!!rule.foreign && fits(planOf(rule), undefined));
