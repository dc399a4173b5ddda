import { MAX_ISSUES } from '../rules/limits';
import { leaves } from '../rules/resolve';
import type { Rule } from '../rules/rule';
import { isReference } from '../rules/values';
import { describe, describeConstraint } from './describe';
import type { Finding, Issue } from './issue';
import { render } from './render';
import { HIDDEN, hideUrlPasswords, isSecretName, isSecretRule } from './secrecy';
import { suggest } from './suggest';

const allowedValues = (rule: Rule): unknown[] =>
  leaves(rule).flatMap((leaf) => (leaf.kind === 'oneOf' ? leaf.values : []));

/** The message of an error from any realm, or the text that was thrown in its place. */
export function thrownText(thrown: unknown): string {
  const text = isReference(thrown) ? thrown.message : thrown;
  return typeof text === 'string' ? hideUrlPasswords(text) : '';
}

function messageOf({ code, rule, value, path, detail }: Finding, mismatch: string, secret: boolean): string {
  if (code === 'missing') return `is required${rule.description ? ` (${rule.description})` : ''}`;
  if (code === 'unknown_key' && rule.kind === 'object') {
    return `is not a known key${suggest(path[path.length - 1], rule.shape?.keys() ?? [])}`;
  }
  const authored = (!secret && thrownText(detail.thrown)) || (detail.constraint ?? detail).message;
  if (authored) return authored;
  if (secret || (code !== 'not_one_of' && code !== 'no_match')) return mismatch;
  const { tag, subject } = detail;
  return tag && !isSecretName(tag.key)
    ? `${mismatch} whose ${render(tag.key)} is ${render(subject)}${suggest(subject, tag.selects.keys())}`
    : mismatch + suggest(value, allowedValues(rule));
}

/** `name` is what the caller calls the whole value, which may mark it as a secret. */
function toIssue(finding: Finding, name?: string): Issue {
  const { code, rule, value, path, detail } = finding;
  const secret = finding.secret || isSecretRule(rule) || path.some(isSecretName) || isSecretName(name);
  const expected =
    detail.expected ?? (detail.constraint ? describeConstraint(detail.constraint, rule) : describe(rule, secret));
  const received = code === 'unknown_key' || (secret && value !== undefined) ? HIDDEN : render(value);
  const message = messageOf(finding, `expected ${expected}, received ${received}`, secret);
  const issue: Issue = {
    code,
    path: path.map((key) => (typeof key === 'string' ? hideUrlPasswords(key) : key)),
    message: finding.inDefault ? `has an invalid default: ${message}` : message,
    expected,
    received,
  };
  if (rule.description && code !== 'unknown_key') issue.description = rule.description;
  return issue;
}

export function toIssues(findings: readonly Finding[], name?: string): Issue[] {
  const issues = findings.slice(0, MAX_ISSUES).map((finding) => toIssue(finding, name));
  if (findings.length > MAX_ISSUES) {
    const message = `stopped after ${MAX_ISSUES} problems; there are more`;
    issues.push({ code: 'limit', path: [], message, expected: `at most ${MAX_ISSUES} problems`, received: 'more' });
  }
  return issues;
}
