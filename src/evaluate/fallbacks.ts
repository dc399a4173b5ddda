// The lenience of `parseOrDefault`: an invalid value counts as absent.
import type { Finding } from '../report/issue';
import { isAboutSecret } from '../report/wording';
import { settle } from '../rules/resolve';
import type { Outcome } from './evaluate';
import { visit } from './plan';
import { blame, FAILED, type Lenience, type Plan, type Run } from './run';

const isProblem = ({ level }: Finding): boolean => level === 'problem';

/** Turns the problems from index `from` on into warnings, and checks `standIn`, or nothing, in the value's place. */
export function fallBack(plan: Plan, from: number, run: Run, standIn?: unknown): unknown {
  const rule = settle(plan.rule);
  const found = run.findings.slice(from);
  const isUnmendable = (finding: Finding): boolean =>
    isProblem(finding) && !!(finding.detail.between ?? finding.about === 'default');
  if ((!rule.optional && standIn === undefined) || found.some(isUnmendable)) return FAILED;
  const end = run.findings.length;
  const output = visit(plan, standIn, run);
  blame(run, end, 'default');
  for (const finding of output === FAILED ? [] : found) {
    if (!isProblem(finding) && !finding.fallback) continue;
    finding.level = 'warning';
    finding.fallback = { rule, value: standIn ?? rule.default?.value, keysAbove: finding.path.length };
  }
  return output;
}

export const FALLING_BACK: Lenience = {
  recover: (plan, from, run) => fallBack(plan, from, run),
  forgives(finding) {
    if (finding.code !== 'unknown_key') return false;
    Object.assign(finding, { level: 'warning', fallback: { rule: { kind: 'any' }, keysAbove: 0 } });
    return true;
  },
};

/**
 * A secret never falls back, as its default would be worse than not starting. Only the whole path tells what is secret,
 * so that is decided last. A failure lists all that `parse` would, unless the fallbacks themselves broke a rule.
 */
export function withoutSecretFallbacks({ output, findings }: Outcome, name?: string): Outcome {
  const isFatal = (finding: Finding): boolean =>
    finding.fallback
      ? finding.code !== 'unknown_key' && isAboutSecret(finding, name)
      : isProblem(finding) && !finding.detail.between;
  if (!findings.some(isFatal)) return { output, findings };
  return { output: FAILED, findings: findings.map((one) => (one.fallback ? { ...one, level: 'problem' } : one)) };
}
