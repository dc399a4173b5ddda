// The one way to run a check in another mode, and to take back what it found.
import type { Finding } from '../report/issue';
import { visit } from './plan';
import { FAILED, type Check, type Plan, type Run } from './run';

/** How to try a check. What is left out stays as the run has it. */
export interface Trial {
  readonly builds?: true;
  readonly quiet?: true;
  readonly withoutRecovery?: true;
  /** Whether to forget what the check found. It is asked only if there is something. */
  readonly rollsBack?: (output: unknown, found: Finding[]) => boolean;
}

/** For a verdict. A failure leaves no finding, so a branch that is not taken never warns. */
export const QUIETLY: Trial = { quiet: true, rollsBack: (output) => output === FAILED };

export const tryCheck = (check: Check, value: unknown, run: Run, trial: Trial): unknown => {
  const { builds, quiet, hooks, issueBudget, findings } = run;
  const from = findings.length;
  run.builds = trial.builds ?? builds;
  run.quiet = trial.quiet ?? quiet;
  if (trial.withoutRecovery && hooks?.recovery) run.hooks = { ...hooks, recovery: undefined };
  try {
    const output = check(value, run);
    // A callback that is pending has switched quiet off, so that its siblings start too. No other branch may be tried yet.
    if (trial.quiet && !run.quiet) run.stopped ||= 'undecided';
    // The finding that stopped the run always stays.
    if (findings.length > from && run.stopped !== true && trial.rollsBack?.(output, findings.slice(from))) {
      findings.length = from;
      run.issueBudget = issueBudget;
    }
    return output;
  } finally {
    run.builds = builds;
    run.quiet = quiet;
    run.hooks = hooks;
  }
};

export const tryPlan = (plan: Plan, value: unknown, run: Run, trial: Trial): unknown =>
  tryCheck(() => visit(plan, value, run), value, run, trial);

/** For checks that look at the output, even when the caller only wants a verdict. */
export const withOutput =
  (check: Check): Check =>
  (value, run) =>
    run.builds ? check(value, run) : tryCheck(check, value, run, { builds: true });
