import type { Finding } from '../report/issue';
import type { Rule } from '../rules/rule';
import { visit, type Plan } from './plan';
import { planOf } from './prepare';
import { FAILED, startRun } from './run';

/** The verdict alone: builds no finding, and no output unless a callback needs one. */
export const fits = (plan: Plan, value: unknown): boolean => visit(plan, value, startRun(false, true)) !== FAILED;

export interface Outcome {
  /** Empty when the value is valid. */
  findings: Finding[];
  output: unknown;
}

export function evaluate(plan: Plan, value: unknown, builds: boolean): Outcome {
  const run = startRun(builds, false);
  return { output: visit(plan, value, run), findings: run.findings };
}

/** For the older formats: no cap on findings, and what a callback throws reaches the caller. */
export function evaluateInFull(rule: Rule, value: unknown, builds: boolean): Outcome {
  const run = { ...startRun(builds, false), rethrows: true, maxFindings: Infinity };
  return { output: visit(planOf(rule), value, run), findings: run.findings };
}
