import type { Detail, Finding, IssueCode } from '../report/issue';
import { MAX_ISSUES } from '../rules/limits';
import type { Rule } from '../rules/rule';

/** What a check returns in place of an output. The reason is in the run's findings. */
export const FAILED = Symbol();

export type Check = (value: unknown, run: Run) => unknown;

/** The state of one evaluation. */
export interface Run {
  readonly findings: Finding[];
  /** Whether the output is needed. If not, a check may return its input. */
  builds: boolean;
  /** Whether only the verdict is needed, so that the first failure settles it. */
  quiet: boolean;
  /** Whether what user code throws reaches the caller, and does not become a finding. */
  rethrows: boolean;
  maxFindings: number;
  /** How many lazy rules are open. */
  depth: number;
  stopped: boolean;
}

export const startRun = (builds: boolean, quiet: boolean): Run => ({
  findings: [],
  builds,
  quiet,
  rethrows: false,
  maxFindings: MAX_ISSUES,
  depth: 0,
  stopped: false,
});

/** The path is relative to the value at hand; the containers above complete it with `place`. */
export function fail(
  run: Run,
  code: IssueCode,
  rule: Rule,
  value: unknown,
  detail: Detail = {},
  path: PropertyKey[] = [],
): typeof FAILED {
  if (code === 'limit' || !run.quiet) {
    const total = run.findings.push({ code, rule, value, path, detail, secret: false, inDefault: false });
    run.stopped ||= code === 'limit' || total > run.maxFindings;
  }
  return FAILED;
}

export const failType = (run: Run, rule: Rule, value: unknown, code: IssueCode = 'type'): typeof FAILED =>
  fail(run, value === undefined ? 'missing' : code, rule, value);

/** Puts the findings from index `from` on under a key, and returns the index after them. */
export function place({ findings }: Run, from: number, key: PropertyKey): number {
  for (; from < findings.length; from++) findings[from]!.path.unshift(key);
  return from;
}

export function mark({ findings }: Run, from: number, flag: 'secret' | 'inDefault'): void {
  for (; from < findings.length; from++) findings[from]![flag] = true;
}

/** Whether a container that met a failure should skip the rest of its contents. */
export const givesUp = (run: Run): boolean => run.quiet || run.stopped;
