// Adds what the loader knows to the evaluator's findings: where a value came from, or how to set it.
import type { Finding, Issue } from '../../report/issue';
import { renderPath } from '../../report/render';
import { looksLikeJson } from '../../redact/show';
import { toIssues } from '../../report/wording';
import { findTag } from '../../rules/tag';
import { isObject, readKey } from '../../rules/values';
import { entryUnder, sourceOf, type Entry } from '../layers/entry';
import type { Merged } from '../layers/merge';
import type { NamedSetting } from '../settings/names';
import { isSecretPath } from '../settings/settings';

function entryAt(merged: Merged, [key, ...rest]: readonly PropertyKey[]): Entry | undefined {
  if (key === undefined) return merged.entry;
  if (!merged.inner) {
    return entryAt({ value: undefined, entry: merged.entry && entryUnder(merged.entry, key, undefined) }, rest);
  }
  const inner = merged.inner.get(key);
  return inner && entryAt(inner, rest);
}

/** A union with a missing or unknown tag is put right by setting the tag. */
function placeToFix({ code, rule, path, value }: Finding): { path: PropertyKey[]; isAbsent: boolean } {
  const tag =
    rule.kind === 'union' && (value === undefined || (code === 'no_match' && isObject(value))) && findTag(rule);
  if (!tag) return { path, isAbsent: code === 'missing' };
  return { path: [...path, tag.key], isAbsent: !isObject(value) || readKey(value, tag.key) === undefined };
}

function inContext(finding: Finding, entry: Entry | undefined): Finding {
  const { code, rule, value, path } = finding;
  const isRead = entry?.kind === 'variable' || (entry?.kind === 'file' && rule.kind === 'date');
  const isUnreadable = isRead && code === 'type' && typeof value === 'string';
  return {
    ...finding,
    ...(isUnreadable && { code: 'format', rule: { ...rule, coerces: true } }),
    // JSON that did not parse may hold secrets under any of its keys.
    secret: finding.secret || isSecretPath(path) || looksLikeJson(value),
  };
}

export function issuesOf(findings: readonly Finding[], merged: Merged, settings: readonly NamedSetting[]): Issue[] {
  const issues = toIssues(findings.map((finding) => inContext(finding, entryAt(merged, finding.path))));
  return issues.map((issue, index) => {
    if (issue.code === 'limit' && !issue.path.length) return issue;
    const finding = findings[index]!;
    const { path, isAbsent } = placeToFix(finding);
    if (isAbsent) {
      const here = settings.filter((setting) => renderPath(setting.path) === renderPath(path));
      const variable = (here.find(({ rule }) => rule.env === finding.rule.env) ?? here[0])?.variable;
      return variable ? { ...issue, message: `${issue.message}; set ${variable}` } : issue;
    }
    const entry = entryAt(merged, path);
    const source = entry && sourceOf(entry);
    return source ? { ...issue, source } : issue;
  });
}
