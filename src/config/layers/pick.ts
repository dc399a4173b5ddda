// Segment 4 of the merge: which entries count at a place.
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { isArray, isPlainObject } from '../../helpers/values';
import { isList, isSection, renamesOf } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { isUntyped, type Segment } from '../settings/items';
import { isGivenEntry, sourceOf, type Entry } from './entry';
import type { Note } from './merged';

function takesSegment(rule: Rule, segment: Segment): boolean {
  if (typeof segment === 'object') return rule.kind === 'record' || isUntyped(rule) || (isSection(rule) && !!rule.rest);
  if (typeof segment === 'number') return isList(rule);
  return isSection(rule) && (rule.shape.has(segment) || renamesOf(rule).has(segment));
}

/** Whether an entry is for this rule, and not for another branch of a union at or above it. */
export function isFor(rule: Rule | undefined, { at, suits, isRead }: Entry): boolean {
  if (at.length) return !!rule && leaves(rule).some((leaf) => takesSegment(leaf, at[0]!));
  return !suits || !!isRead || (!!rule && suits(rule));
}

export const otherBranch = (entry: Entry): Note => ({ kind: 'otherBranch', entry });

export const setsItem = ({ at }: Entry): boolean => typeof at[0] === 'number';

export interface Winners {
  /** The objects at the top, or the last list with the items above it, or the last value. */
  top: readonly Entry[];
  /** The value just below, where the top is made of parts and so was meant to add to it. */
  replaced: Entry | undefined;
}

export function pickTop(rule: Rule | undefined, entries: readonly Entry[]): Winners {
  const setsKeys = (entry: Entry): boolean =>
    entry.at.length ? !setsItem(entry) : isPlainObject(entry.value) && !entry.problem && rule?.kind !== 'oneOf';
  const addsTo = (above: Entry, below: Entry): boolean =>
    setsKeys(above) ? setsKeys(below) : setsItem(above) && (setsItem(below) || isArray(below.value));

  let first = entries.length - 1;
  while (first > 0 && addsTo(entries[first]!, entries[first - 1]!)) first--;
  const hasParts = setsKeys(entries[first]!) || setsItem(entries[first]!);
  return { top: entries.slice(first), replaced: hasParts ? entries[first - 1] : undefined };
}

/** A higher layer replacing a valid value is what layers are for. Anything else that parts replace is likely a slip. */
export function replacementNotes(rule: Rule | undefined, { top, replaced }: Winners): Note[] {
  const above = top[0]!;
  if (!rule || !replaced || replaced.origin.isDefault || replaced.problem) return [];
  const isOverride = !above.at.length || above.rank !== replaced.rank;
  if (isOverride && (replaced.value === undefined || fits(planOf(rule), replaced.value))) return [];
  const message = `is ignored, as ${sourceOf(above)} sets a part of it; remove one of the two`;
  return [{ kind: 'warning', entry: replaced, message }];
}

/** As in JSON Merge Patch, a file's `null` removes what lower layers set, where `null` does not fit. */
export function withoutRemoved(rule: Rule | undefined, entries: Entry[]): Entry[] {
  const isNull = ({ value, at, origin }: Entry): boolean => value === null && !at.length && !!origin.isFile;
  const last = entries.length > 1 ? entries.map(isNull).lastIndexOf(true) : -1;
  const hasValueBelow = last > 0 && entries.slice(0, last).some((entry) => isGivenEntry(entry) && !isNull(entry));
  if (!hasValueBelow || !rule || fits(planOf(rule), null)) return entries;
  return entries.filter((entry, index) => index > last || !isGivenEntry(entry));
}
