// Adds what the loader knows to the evaluator's findings, and finds the keys that nothing reads.
import { formatIssue } from '../report/errors';
import type { Finding, Issue } from '../report/issue';
import { renderPath } from '../report/render';
import { looksLikeJson } from '../report/show';
import { suggest } from '../report/suggest';
import { toIssues } from '../report/wording';
import { isSection } from '../rules/parts';
import type { Fields, Key } from '../rules/rule';
import { findTag } from '../rules/tag';
import { hasOwn, isObject, readKey } from '../rules/values';
import { entryUnder, sourceOf, type Entry } from './entry';
import type { Merged } from './merge';
import type { NamedSetting } from './names';
import type { Warn } from './parsed';
import { isSecretPath } from './settings';

function entryAt(merged: Merged, [key, ...rest]: readonly PropertyKey[]): Entry | undefined {
  if (key === undefined) return merged.entry;
  if (!merged.inner)
    return entryAt({ value: undefined, entry: merged.entry && entryUnder(merged.entry, key, undefined) }, rest);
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

export function issuesOf(findings: readonly Finding[], merged: Merged, settings: readonly NamedSetting[]): Issue[] {
  // JSON that did not parse may hold secrets under any of its keys.
  const guarded = findings.map((one) => ({
    ...one,
    secret: one.secret || isSecretPath(one.path) || looksLikeJson(one.value),
  }));
  return toIssues(guarded).map((issue, index) => {
    const finding = findings[index]!;
    if (issue.code === 'limit' && !issue.path.length) return issue;
    const { path, isAbsent } = placeToFix(finding);
    if (isAbsent) {
      const here = settings.filter((setting) => renderPath(setting.path) === renderPath(path));
      const variable = (here.find(({ rule }) => rule.env === finding.rule.env) ?? here[0])?.variable;
      return variable ? { ...issue, message: `${issue.message}; set ${variable}` } : issue;
    }
    const entry = entryAt(merged, path);
    const source = entry && sourceOf(entry);
    const isUnreadable = entry?.kind === 'variable' && issue.code === 'type' && typeof finding.value === 'string';
    return { ...issue, ...(isUnreadable && { code: 'format' }), ...(source && { source }) };
  });
}

/** The source of the first value under a section that is made of variables. */
function firstSource({ entry, inner }: Merged): string | undefined {
  return (entry && sourceOf(entry)) ?? [...(inner?.values() ?? [])].map(firstSource).find(Boolean);
}

export function warnOfUnknownKeys({ rule, value, inner }: Merged, warn: Warn, path: PropertyKey[] = []): void {
  if (!inner || rule?.kind === 'union') return;
  for (const [key, merged] of inner) {
    if (!isSection(rule) || rule.shape.has(key as Key)) {
      if (merged.inner) warnOfUnknownKeys(merged, warn, [...path, key]);
      continue;
    }
    const source = firstSource(merged);
    const isKept = hasOwn(value as Fields, key as Key);
    if (!source || merged.entry?.kind === 'overrides' || (isKept && rule.unknownKeys === 'strict')) continue;
    const message = isKept
      ? `is not a known key${suggest(key, rule.shape.keys())}`
      : 'is ignored, as it belongs to a branch that is not selected';
    warn(formatIssue({ code: 'unknown_key', path: [...path, key], message, source }));
  }
}
