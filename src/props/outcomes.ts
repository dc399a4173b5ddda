// What the verbs make of an outcome: a value, an error, a result object, and warnings on the console.
import type { AwaitedOutcome } from '../evaluate/awaiting';
import type { Outcome } from '../evaluate/evaluate';
import { FAILED, type KeyNotes, type Plan } from '../evaluate/run';
import { raiseTypos } from '../evaluate/unknown-keys';
import { oncePerText } from '../helpers/once';
import { formatWarning, ValidationError } from '../report/errors';
import { rejectionError, toIssues, toWarnings } from '../report/format';
import type { Finding } from '../report/issue';
import type { Rule } from '../rules/rule';
import { failure, type SafeParseResult } from './safe-result';
import type { StandardAnswer } from './standard';

/** A value with a shape is most often a set of options. */
export const titleOf = (rule: Rule, name?: string): string => name ?? ('shape' in rule ? 'options' : 'value');

/** A function that checks its options on every call must not fill the log. */
const printOnce = oncePerText((text) => {
  console.warn(text);
  return true;
});

/** Unknown keys can come from a client, so a schema prints only this many warnings of them. */
const MAX_KEY_WARNINGS = 10;

/** What a verb that prints its warnings still has to say about unknown keys. */
export const notesToPrint = (plan: Plan): KeyNotes => (plan.keyWarnings < MAX_KEY_WARNINGS ? 'all' : 'typos');

/** Passes on the outcome's warnings, and returns whether the value is valid. With no `warn`, they are printed. */
export const conclude = (plan: Plan, outcome: Outcome, name?: string, warn?: (text: string) => void): boolean => {
  if (!outcome.findings.length) return outcome.output !== FAILED;
  const isPrinted = (finding: Finding): boolean =>
    finding.level !== 'warning' ||
    (finding.detail.kind !== 'leftOut' && finding.detail.kind !== 'typo') ||
    plan.keyWarnings++ < MAX_KEY_WARNINGS;
  const findings = warn && warn !== console.warn ? outcome.findings : outcome.findings.filter(isPrinted);
  for (const warning of toWarnings(findings, name)) {
    (warn ?? printOnce)(formatWarning(warning, titleOf(plan.rule, name)));
  }
  return outcome.output !== FAILED;
};

export const outputOf = (plan: Plan, outcome: Outcome, name?: string, warn?: (text: string) => void): unknown => {
  if (conclude(plan, outcome, name, warn)) return outcome.output;
  throw new ValidationError(toIssues(outcome.findings, plan.rule, name), titleOf(plan.rule, name));
};

export const safeResultOf = (plan: Plan, outcome: Outcome, name?: string): SafeParseResult<unknown> => {
  const result: SafeParseResult<unknown> =
    outcome.output === FAILED
      ? failure(toIssues(outcome.findings, plan.rule, name), titleOf(plan.rule, name))
      : { success: true, data: outcome.output };
  if (outcome.findings.some((finding) => finding.level === 'warning')) {
    result.warnings = toWarnings(outcome.findings, name);
  }
  return result;
};

export const standardResultOf = (plan: Plan, outcome: Outcome): StandardAnswer<unknown> =>
  outcome.output === FAILED ? { issues: toIssues(outcome.findings, plan.rule) } : { value: outcome.output };

/** Throws where a callback's promise was rejected. */
export const settledOutcome = (outcome: AwaitedOutcome, name?: string): Outcome => {
  if (outcome.rejection) throw rejectionError(outcome.rejection, name);
  return raiseTypos(outcome);
};
