// Step 3 of the merge: each layer's shorthand is expanded first, so that `cors: true` and `APP_CORS_ORIGIN` add up.
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { FAILED } from '../../evaluate/run';
import { expand, longForm, meantShorthand } from '../../evaluate/shorthands';
import { oncePer } from '../../helpers/once';
import { isReference } from '../../helpers/values';
import { toWarnings } from '../../report/format';
import type { Rule, Shorthand } from '../../rules/rule';
import { changed, type Entry, type SourceFault } from './entry';
import { inputOf, revised, secretIn, walk, winnerOf, withNotes, type Merged, type Note } from './merged';
import type { Merger } from './merger';
import { isPlaceholder } from './placeholder';
import { asFinal, asShorthand, trialRun } from './sentinels';

/** An entry that is written as a shorthand. */
interface Short {
  shorthand: Shorthand;
  /** The entry, read as that shorthand's schema. */
  merged: Merged;
  /** The entry in the long form, unless the shorthand is invalid or incomplete, or its function threw. */
  expanded?: Entry;
}

function problemIn(merged: Merged): SourceFault | undefined {
  let found: SourceFault | undefined;
  walk(merged, (part) => {
    if (part.isIncomplete) found ??= winnerOf(part)?.problem;
  });
  return found;
}

function readShort(rule: Rule, entry: Entry, merger: Merger): Short | undefined {
  if (entry.at.length || entry.problem || fits(planOf(longForm(rule)), entry.value)) return undefined;
  const readAs = oncePer((form: Rule) => merger.mergeAs(form, [entry]));
  const run = trialRun(merger, true);
  const expansion = expand(rule, (form) => inputOf(readAs(form)), run, planOf);
  const shorthand = expansion?.shorthand ?? (isReference(entry.value) ? meantShorthand(rule, entry.value) : undefined);
  if (!shorthand) return undefined;
  const merged = readAs(shorthand.rule);
  if (!expansion || expansion.value === FAILED || isPlaceholder(expansion.value)) return { shorthand, merged };

  // The evaluator will see only the long form, so the short one's warnings are kept here.
  const notes = toWarnings(run.findings).map(({ path, message }): Note => ({
    kind: 'warning',
    entry,
    under: path,
    warning: message,
  }));
  // What the function returned is the program's own, so its origin has no `read`.
  const { locate, file, isDefault } = entry.origin;
  const origin = { locate, file, ...(isDefault && { isDefault }) };
  const expanded = changed(entry, { value: expansion.value, origin, doubt: undefined, secret: secretIn(merged) });
  return { shorthand, merged: withNotes(merged, notes), expanded };
}

/** Merges the entries for a rule with shorthands. */
export function mergeShorthands(rule: Rule, entries: readonly Entry[], merger: Merger): Merged {
  const shorts = entries.map((entry) => readShort(rule, entry, merger));
  const last = shorts[shorts.length - 1];
  if (last && !last.expanded) return asShorthand(rule, last.shorthand, last.merged);

  const inLongForm = entries.map((entry, index) => {
    const short = shorts[index];
    if (!short) return entry;
    const problem = problemIn(short.merged);
    return short.expanded ?? (problem ? changed(entry, { problem }) : entry);
  });
  const merged = merger.mergeAs(longForm(rule), inLongForm, rule);
  // A shorthand that a higher layer replaced is not reported on.
  const counts = ({ origin }: Entry): boolean => merged.entries.some((entry) => entry.origin === origin);
  const shortForms = shorts.flatMap((short) => (short?.expanded && counts(short.expanded) ? [short.merged] : []));
  return shortForms.length || merged.withSentinels !== undefined
    ? asFinal(rule, revised(merged, { shortForms }))
    : merged;
}
