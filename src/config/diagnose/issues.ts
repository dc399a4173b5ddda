// Adds what the loader knows to the evaluator's findings: where a value came from, and what to do about it.
import { isDate } from '../../helpers/values';
import { formatIssue } from '../../report/errors';
import type { Finding, Issue } from '../../report/issue';
import { toIssues, toWarning } from '../../report/wording';
import { placeToFix } from '../judge/place-to-fix';
import { holdsSecretAt, isSecretAt, type SecretPaths } from '../judge/secret-paths';
import { sourceOf, type Entry } from '../layers/entry';
import { mergedAt, winnerOf, type Merged } from '../layers/merged';
import { takesText } from '../settings/text';
import type { Context } from '../sources/context';
import { howToSet, suggestElsewhere } from './hints';

/** A section that is made of several variables has no one source. */
function entryAt(merged: Merged, path: readonly PropertyKey[]): Entry | undefined {
  const found = mergedAt(merged, path);
  const entry = found && winnerOf(found);
  return entry?.at.length ? undefined : entry;
}

export function addContext(finding: Finding, merged: Merged, secrets: SecretPaths): void {
  const { code, rule, value, path, detail } = finding;
  const origin = entryAt(merged, path)?.origin;
  const isRead = origin?.givesText ?? (origin?.keeps && rule.kind === 'date');
  if (isRead && code === 'type' && typeof value === 'string') {
    Object.assign(finding, { code: 'format', rule: { ...rule, coerces: true } });
  }
  // A section that the loader made for want of one is no default.
  if (code === 'missing' && finding.about === 'default' && !rule.derivedFrom) finding.about = undefined;
  else if (origin?.isDefault && code !== 'missing' && !detail.between && path.length && !finding.fallback) {
    finding.about ??= 'default';
  }

  // A callback's error and an unknown tag may repeat a part of the value.
  const quoted = detail.between ? path.slice(0, -1) : path;
  finding.secret ||= isSecretAt(secrets, path) || (!!detail.tag && isSecretAt(secrets, [...path, detail.tag.key]));
  if (detail.thrown && holdsSecretAt(secrets, detail.subject === value ? path : quoted)) detail.thrown = undefined;
}

function sourceFor(finding: Finding, merged: Merged): string | undefined {
  const { path, isAbsent } = placeToFix(finding);
  const entry = isAbsent
    ? undefined
    : finding.about === 'name'
      ? winnerOf(mergedAt(merged, path) ?? merged)
      : entryAt(merged, path);
  return entry && sourceOf(entry);
}

function hintFor(finding: Finding, message: string, context: Context, merged: Merged): string {
  const { code, rule, value, path } = finding;
  if (placeToFix(finding).isAbsent) return howToSet(finding, context, merged);
  if (code === 'unknown_key') return message.endsWith('known key') ? suggestElsewhere(context.catalog, path) : '';
  const isUnquoted =
    /type|no_match/.test(code) && (/number|boolean/.test(typeof value) || isDate(value)) && takesText(rule);
  return isUnquoted && entryAt(merged, path)?.origin.keeps ? '; put it in quotes' : '';
}

export function issuesOf(findings: readonly Finding[], context: Context, merged: Merged): Issue[] {
  const problems = findings.filter(({ level }) => level === 'problem');
  return toIssues(problems).map((issue, index) => {
    if (issue.code === 'limit' && !issue.path.length) return issue;
    const finding = problems[index]!;
    const source = sourceFor(finding, merged);
    return {
      ...issue,
      message: issue.message + hintFor(finding, issue.message, context, merged),
      ...(source && { source }),
    };
  });
}

/** Nothing, for a deprecated setting that only a default gave. */
export function warningOf(finding: Finding, merged: Merged): (() => string) | undefined {
  const given = mergedAt(merged, finding.path)?.entries.filter(({ origin }) => !origin.isDefault);
  const entry = given?.[given.length - 1];
  if (given && !entry && !finding.fallback) return undefined;
  return () => formatIssue({ ...toWarning(finding), source: (entry && sourceOf(entry)) ?? '' });
}
