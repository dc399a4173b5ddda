// Adds what the loader knows to the evaluator's findings: where a value came from, and what to do about it.
import { MAX_ISSUES } from '../../helpers/limits';
import { isDate } from '../../helpers/values';
import { issueText } from '../../report/errors';
import type { Finding, Issue } from '../../report/issue';
import { withReasons } from '../../report/reasons';
import { issueMaker, toIssues, toWarning, type Adviser } from '../../report/wording';
import { isContainer, isSection } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import { placeToFix } from '../judge/place-to-fix';
import { isGivenEntry, sourceOf, type Entry } from '../layers/entry';
import { mergedAt, winnerOf, type Merged } from '../layers/merged';
import { isBrokenJson, takesText } from '../settings/text';
import type { Context } from '../sources/context';
import { howToSet, keySpellingHint, NO_BREAK_HINT, suggestElsewhere } from './hints';

/** A section that is made of several variables has no one source. */
function entryAt(merged: Merged, path: readonly PropertyKey[]): Entry | undefined {
  const found = mergedAt(merged, path);
  const entry = found && winnerOf(found);
  return entry?.at.length ? undefined : entry;
}

/** The finding as people should read it, given where its value came from. */
function inContext(finding: Finding, merged: Merged): Finding {
  const { code, rule, value, path, detail, about, fallback } = finding;
  const origin = entryAt(merged, path)?.origin;
  const isRead = origin?.givesText ?? (origin?.keeps && rule.kind === 'date');
  if (isRead && code === 'type' && typeof value === 'string') {
    return { ...finding, code: 'format', rule: { ...rule, coerces: true } };
  }
  // A section that the loader made for want of one is no default.
  if (code === 'missing') return about === 'default' && !rule.derivedFrom ? { ...finding, about: undefined } : finding;
  const isFromDefault = origin?.isDefault && !detail.between && path.length && !fallback;
  return isFromDefault ? { ...finding, about: about ?? 'default' } : finding;
}

/** Where the nearest item or section around a missing key starts, in the highest file that has it. */
function startOfHolder(merged: Merged, path: readonly PropertyKey[]): Entry | undefined {
  for (let end = path.length - 1; end > 0; end--) {
    const entries = mergedAt(merged, path.slice(0, end))?.entries ?? [];
    if (entries.length) return entries.filter(({ origin }) => origin.isFile).pop();
  }
  return undefined;
}

/** The entries to which a report should send people. */
function entriesToFix(finding: Finding, merged: Merged): (Entry | undefined)[] {
  const { path, isAbsent } = placeToFix(finding);
  const { between, expected, owner } = finding.detail;
  const isOneOfSeveral = between && expected && !owner;
  // For `atLeastOne` the finding is at the object, and the key that is missing is one level below.
  if (isAbsent) return [startOfHolder(merged, isOneOfSeveral ? [...path, ''] : path)];
  if (finding.about === 'name') return [winnerOf(mergedAt(merged, path) ?? merged)];
  if (isOneOfSeveral) {
    return between.map((keys) =>
      mergedAt(merged, [...path, ...keys])
        ?.entries.filter(isGivenEntry)
        .pop(),
    );
  }
  return [entryAt(merged, path)];
}

function sourceFor(finding: Finding, merged: Merged): string {
  const sources = entriesToFix(finding, merged).flatMap((entry) => (entry && sourceOf(entry)) ?? []);
  return finding.detail.failedSource ?? [...new Set(sources)].join(', ');
}

/** A key or an item in single quotes, as Python and JavaScript print them. */
const SINGLE_QUOTED = /[[{,:]\s*'/;

/** What may be wrong with how a value is written in its source. */
function spellingHint({ code, rule, value, path, detail }: Finding, merged: Merged): string {
  const origin = entryAt(merged, path)?.origin;
  const isWrongKind = code === 'type' || code === 'no_match' || (code === 'format' && !detail.constraint);
  if (!origin?.keeps || !isWrongKind) return '';
  if (typeof value === 'string' && value.includes(':\u00a0')) return NO_BREAK_HINT;
  if (origin.givesText && isBrokenJson(value) && leaves(detail.among ?? rule).some(isContainer)) {
    return `; it is not valid JSON${SINGLE_QUOTED.test(value as string) ? ', which needs double quotes' : ''}`;
  }
  const isUnquoted = typeof value === 'number' || typeof value === 'boolean' || isDate(value);
  return isUnquoted && code !== 'format' && takesText(rule) ? '; put it in quotes' : '';
}

function adviceFor(finding: Finding, message: string, context: Context, merged: Merged): string {
  const { code, path, detail } = finding;
  if (detail.failedSource !== undefined) return '';
  if (placeToFix(finding).isAbsent) return howToSet(finding, context, merged);
  if (code === 'unknown_key' && isSection(finding.rule)) {
    const elsewhere = message.endsWith('?') ? '' : suggestElsewhere(context.catalog, path);
    return keySpellingHint(finding.rule, path[path.length - 1]) || elsewhere;
  }
  return spellingHint(finding, merged);
}

export function issuesOf(findings: readonly Finding[], context: Context, merged: Merged): Issue[] {
  const problems = withReasons(findings)
    .filter(({ level }) => level === 'problem')
    .slice(0, MAX_ISSUES + 1)
    .map((one) => inContext(one, merged));
  const advise: Adviser = (finding, message) => adviceFor(finding, message, context, merged);
  return toIssues(problems, undefined, advise).map((issue, index) => {
    const source = issue.code === 'limit' && !issue.path.length ? undefined : sourceFor(problems[index]!, merged);
    return source ? { ...issue, source } : issue;
  });
}

export function reportWarnings(findings: readonly Finding[], context: Context, merged: Merged): void {
  const makeIssue = issueMaker(undefined, (finding, message) => adviceFor(finding, message, context, merged));
  for (const finding of withReasons(findings)) {
    if (finding.level !== 'warning') continue;
    const given = mergedAt(merged, finding.path)?.entries.filter(isGivenEntry);
    const entry = given?.[given.length - 1] ?? (finding.fallback && startOfHolder(merged, finding.path));
    // A deprecated setting that only a default gave is the program's own matter.
    if (given && !entry && !finding.fallback) continue;
    context.warn(() => {
      const source = finding.detail.failedSource ?? (entry && sourceOf(entry)) ?? '';
      return issueText({ ...toWarning(finding, makeIssue(inContext(finding, merged))), source });
    });
  }
}
