// Adds what the loader knows to the evaluator's findings: where a value came from, and what to do about it.
import { MAX_ISSUES } from '../../helpers/limits';
import { isBytes, isDate, isReference, readKey, type Key } from '../../helpers/values';
import { reworded } from '../../report/custom-messages';
import { issueText } from '../../report/errors';
import { describeFallback, keyLister, toIssue, toIssues, toWarning, usesDefault } from '../../report/format';
import { isBetweenKeys, type Finding, type Issue } from '../../report/issue';
import { problemsIn, withReasons } from '../../report/reasons';
import { render } from '../../report/render';
import { isContainer, isSection } from '../../rules/parts';
import { leaves, resolveLazy } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { placeAt } from '../../secrecy';
import { isBare, whyText } from '../formats/parsed';
import { countedPaths, placeToFix } from '../judge/place-to-fix';
import { entryUnder, isGivenEntry, sourceOf, type Entry } from '../layers/entry';
import { mergedAt, winnerOf, type Merged } from '../layers/merged';
import { mergesOverDefault } from '../settings/defaults';
import { separatorOf, splitList } from '../settings/lists';
import { startsAsJson, takesText, whyNoJson } from '../settings/text';
import type { Context } from '../sources/context';
import { howToSet } from './hints';
import { adviceOnKey, NO_BREAK_HINT } from './unknown-keys';

/** A section that is made of several variables has no one source. */
function entryAt(merged: Merged, path: readonly PropertyKey[]): Entry | undefined {
  const found = mergedAt(merged, path);
  const entry = found && winnerOf(found);
  return entry?.at.length ? undefined : entry;
}

const lastGivenAt = (merged: Merged, path: readonly PropertyKey[]): Entry | undefined =>
  mergedAt(merged, path)?.entries.filter(isGivenEntry).pop();

/** Whether a path leads into a default that no layer adds to, such as a list's or that of a union with no tag. */
const isInWholeDefault = (root: Rule, merged: Merged, path: readonly PropertyKey[]): boolean =>
  path.some((_key, depth) => {
    const holder = path.slice(0, depth);
    return (
      !lastGivenAt(merged, holder) && placeAt(root, holder).rules.some((rule) => !mergesOverDefault(resolveLazy(rule)))
    );
  });

/** The finding as people should read it, given where its value came from. */
function inContext(finding: Finding, root: Rule, merged: Merged): Finding {
  const { code, rule, value, path, about, fallback } = finding;
  const origin = entryAt(merged, path)?.origin;
  // `APP_PORT=80a` can only be text, so it is unreadable, and not of the wrong type. The same goes for a date in a file.
  const isWrittenAsText = origin?.givesText || (origin?.isFile && rule.kind === 'date');
  if (isWrittenAsText && code === 'type' && typeof value === 'string') {
    return { ...finding, code: 'format', rule: { ...rule, coerces: true } };
  }
  // The merge lays a section's default under the layers. A key that neither gives is missing, and no "invalid default".
  if (code === 'missing') {
    return about === 'default' && !rule.derivedFrom && !isInWholeDefault(root, merged, path)
      ? { ...finding, about: undefined }
      : finding;
  }
  // The merge took this value from a default, which the evaluator cannot know. So the issue is corrected to be about
  // the default.
  const isFromDefault = origin?.isDefault && !isBetweenKeys(finding) && path.length && !fallback;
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

/** The line of a file that has a missing key with nothing after it, as YAML's `host:` does. */
function emptyLineAt(merged: Merged, path: readonly PropertyKey[]): Entry | undefined {
  const partAt = (holder: Entry | undefined, key: PropertyKey): Entry | undefined =>
    holder && isReference(holder.value) ? entryUnder(holder, key, readKey(holder.value, key as Key)) : undefined;
  // A section of only such lines sets nothing, so the search goes on above it. A list is replaced whole, and ends it.
  for (let end = path.length - 1; end >= 0 && typeof path[end] !== 'number'; end--) {
    const holders = mergedAt(merged, path.slice(0, end))?.entries.filter(({ origin }) => origin.isFile) ?? [];
    const parts = holders.map((holder) => path.slice(end).reduce(partAt, holder));
    const empty = parts.filter((part) => isBare(part?.value)).pop();
    if (empty) return empty;
  }
  return undefined;
}

/** The entries to which a report should send people. */
function entriesToFix(finding: Finding, merged: Merged): (Entry | undefined)[] {
  const { path, isAbsent } = placeToFix(finding);
  const counted = countedPaths(finding);
  if (isAbsent) return [emptyLineAt(merged, counted?.[0] ?? path) ?? startOfHolder(merged, counted?.[0] ?? path)];
  if (counted) return counted.map((one) => lastGivenAt(merged, one));
  return [finding.about === 'name' ? winnerOf(mergedAt(merged, path) ?? merged) : entryAt(merged, path)];
}

const failedSourceOf = ({ detail }: Finding): string | undefined =>
  detail.kind === 'failedSource' ? detail.source : undefined;

function withSource(issue: Issue, finding: Finding, merged: Merged): Issue {
  const entries = entriesToFix(finding, merged).filter((entry) => !!entry);
  const source = failedSourceOf(finding) ?? [...new Set(entries.flatMap((entry) => sourceOf(entry) ?? []))].join(', ');
  if (source) issue.source = source;
  return issue;
}

function kindOf(value: unknown): string {
  if (isBytes(value)) return 'bytes that are not UTF-8 or UTF-16 text';
  return isDate(value) ? 'a date' : render(value).replace('a Promise', 'a promise, which needs an await');
}

/** What may be wrong with how a value is written in its source. */
function spellingHint({ code, rule, value, path, detail, enclosingRule }: Finding, merged: Merged): string {
  const entry = entryAt(merged, path);
  const origin = entry?.origin;
  const isWrongKind =
    code === 'type' || code === 'no_match' || code === 'not_one_of' || (code === 'format' && detail.kind === 'plain');
  const isWrittenByHand = origin?.isFile || origin?.givesText;
  if (!isWrittenByHand || !isWrongKind) return '';
  if (typeof value === 'string' && value.includes(':\u00a0')) return NO_BREAK_HINT;
  const list =
    origin.givesText && typeof value === 'string' && leaves(enclosingRule ?? rule).find(({ kind }) => kind === 'array');
  if (list && !startsAsJson(value) && !splitList(value, separatorOf(list))) {
    return '; an item is empty, so remove it or write it as ""';
  }
  const mayBeJson = origin.givesText && typeof value === 'string' && leaves(enclosingRule ?? rule).some(isContainer);
  const jsonFault = mayBeJson && whyNoJson(value);
  if (jsonFault) return `; ${jsonFault}`;
  if (origin.isFile && leaves(rule).some(isSection) && whyText(value)) return `; it is text, ${whyText(value)}`;
  // A store's value is hidden, but its kind gives nothing away.
  if (entry?.secret && !origin.isFile && Object(value) === value) {
    return `; it is ${kindOf(value)}`;
  }
  const isUnquoted = typeof value === 'number' || typeof value === 'boolean' || isDate(value);
  return isUnquoted && code !== 'format' && code !== 'not_one_of' && takesText(rule) ? '; put it in quotes' : '';
}

const IS_EMPTY = ', but its line is empty';

/** What to do about a finding, or why its source failed. It follows the author's message too. */
function adviceFor(issue: Issue, finding: Finding, context: Context, merged: Merged): string {
  const { kind, statement = '' } = finding.detail;
  if (kind === 'failedSource') return reworded.has(issue) ? `; ${statement}` : '';
  const place = placeToFix(finding);
  if (place.isAbsent) return (emptyLineAt(merged, place.path) ? IS_EMPTY : '') + howToSet(finding, context, merged);
  return spellingHint(finding, merged);
}

function withAdvice(issue: Issue, finding: Finding, context: Context, merged: Merged): Issue {
  issue.message += adviceFor(issue, finding, context, merged);
  return issue;
}

/** The loader knows more of an unknown key than a report does, such as where else a setting has that name. */
function withKeyAdvice(finding: Finding, { catalog }: Context): Finding {
  const { code, rule, path, detail } = finding;
  if (code !== 'unknown_key' || !isSection(rule)) return finding;
  const params = { ...detail.params };
  return { ...finding, detail: { ...detail, advice: adviceOnKey(rule, path, catalog, params), params } };
}

export function issuesOf(findings: readonly Finding[], context: Context, merged: Merged): Issue[] {
  const problems = problemsIn(findings)
    .slice(0, MAX_ISSUES + 1)
    .map((one) => withKeyAdvice(inContext(one, context.catalog.rule, merged), context));
  // The issue past the limit only says that there are more.
  return toIssues(problems, context.catalog.rule).map((issue, index) =>
    index < MAX_ISSUES
      ? withSource(withAdvice(issue, problems[index]!, context, merged), problems[index]!, merged)
      : issue,
  );
}

/** What is used instead. A source that failed is ignored, which is not the same as leaving a value out. */
function insteadOf(finding: Finding): string | undefined {
  const { detail, fallback } = finding;
  if (!fallback) return undefined;
  if (detail.kind !== 'failedSource' || fallback.keysAbove) return describeFallback(finding);
  return usesDefault(fallback) ? `it is ignored, ${describeFallback(finding)}` : 'it is ignored';
}

export function reportWarnings(findings: readonly Finding[], context: Context, merged: Merged): void {
  const listKeys = keyLister();
  for (const finding of withReasons(findings)) {
    if (finding.level !== 'warning') continue;
    const { path, fallback } = finding;
    const entry = lastGivenAt(merged, path) ?? (fallback && (emptyLineAt(merged, path) ?? startOfHolder(merged, path)));
    // Do not warn of a deprecated setting that only a default gave, as the person who runs the program cannot change
    // that.
    if (!entry && !finding.fallback && mergedAt(merged, finding.path)) continue;
    context.warn(() => {
      const source = failedSourceOf(finding) ?? (entry && sourceOf(entry)) ?? '';
      const placed = inContext(finding, context.catalog.rule, merged);
      const issue = withAdvice(toIssue(withKeyAdvice(placed, context), undefined, listKeys), placed, context, merged);
      return issueText({ ...(finding.fallback && issue), ...toWarning(issue, insteadOf(finding)), source });
    });
  }
}
