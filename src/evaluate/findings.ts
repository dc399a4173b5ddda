// How a check records what it found, and how the containers above complete it.
import { lastOf } from '../helpers/groups';
import type { Fields } from '../helpers/values';
import { isProblem, type Detail, type Finding, type IssueCode } from '../report/issue';
import { messagesOf } from '../rules/parts';
import type { Rule } from '../rules/rule';
import { addSignals } from '../secrecy';
import { FAILED, type Run } from './run';

/** The path is relative to the value at hand; the containers above complete it with `putUnder`. */
export const record = (
  run: Run,
  level: Finding['level'],
  code: Finding['code'],
  rule: Rule,
  value: unknown,
  detail: Detail = { kind: 'plain' },
  path: PropertyKey[] = [],
): void => {
  run.findings.push({
    code,
    rule,
    value,
    path,
    detail,
    level,
    about: undefined,
    hint: rule.hint,
    messages: path.length || !(rule.messages ?? rule.deepMessages) ? [] : messagesOf(rule, true),
    enclosingRule: undefined,
    secrecy: 'shown',
    public: false,
  });
};

export const fail = (
  run: Run,
  code: IssueCode,
  rule: Rule,
  value: unknown,
  detail?: Detail,
  path?: PropertyKey[],
): typeof FAILED => {
  if (code === 'limit' || !run.quiet) {
    record(run, 'problem', code, rule, value, detail, path);
    run.issueBudget--;
    if (code === 'limit') run.stopped = true;
  }
  return FAILED;
};

export const failType = (run: Run, rule: Rule, value: unknown, code: IssueCode = 'type'): typeof FAILED =>
  fail(run, value === undefined ? 'missing' : code, rule, value);

export const warn = (run: Run, rule: Rule, message: string, path?: PropertyKey[]): void =>
  record(run, 'warning', 'custom', rule, undefined, { statement: message }, path);

/** Whether error recovery lets an object pass in spite of the finding just recorded, such as an unknown key. */
export const isTolerated = (run: Run, output: Fields | undefined): boolean =>
  !run.quiet && !!run.hooks?.recovery?.tolerates(lastOf(run.findings), output);

/** Puts the findings from index `from` on under a key. */
export const putUnder = ({ findings }: Run, from: number, key: PropertyKey): void => {
  for (; from < findings.length; from++) {
    const finding = findings[from]!;
    // A new array, as a finding that is remembered shares its path with its copies.
    finding.path = finding.path.length ? [key, ...finding.path] : [key];
  }
};

/**
 * Says that the findings from index `from` on are about a default, or about the name of a record's key.
 * Warnings of deprecation and of unknown keys are dropped, as the caller gave no such value.
 */
export const markAsAbout = ({ findings }: Run, from: number, about: Finding['about']): void => {
  if (findings.length === from) return;
  for (const finding of findings.splice(from)) {
    finding.about = about;
    if (finding.level !== 'warning' || finding.fallback || finding.detail.kind === 'typo') findings.push(finding);
  }
};

/** Adds what a rule says to the findings from index `from` on, which are at or under its value. */
export const annotate = ({ findings }: Run, from: number, rule: Rule): void => {
  for (; from < findings.length; from++) {
    const finding = findings[from]!;
    addSignals(finding, rule);
    finding.hint ??= rule.hint;
    // A new array, as a finding that is remembered shares its messages with its copies.
    finding.messages = [...finding.messages, ...messagesOf(rule, !finding.path.length)];
  }
};

/**
 * An unknown key is a problem that leaves the output whole, so that a `check` still runs on it. This is the output, or
 * `FAILED` if the findings from index `from` on have such a problem.
 */
export const unlessFaulty = (output: unknown, run: Run, from = 0): unknown =>
  output !== FAILED && run.findings.length > from && run.findings.slice(from).some(isProblem) ? FAILED : output;
