// Step 4 of the merge: which entries count at a place.
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { isArray, isPlainObject } from '../../helpers/values';
import { isList, isSection, renamesOf } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { whyText } from '../formats/parsed';
import { isUntyped } from '../names/items';
import { indexOf, isDynamicKey, isInsideUntyped, type Segment } from '../names/segments';
import { changed, isGivenEntry, sourceOf, type Entry } from './entry';
import type { Note } from './merged';

function takesSegment(rule: Rule, segment: Segment): boolean {
  if (isUntyped(rule)) return isInsideUntyped(segment);
  if (isDynamicKey(segment)) return rule.kind === 'record' || (isSection(rule) && !!rule.rest);
  if (typeof segment === 'number') return isList(rule);
  return isSection(rule) && (rule.shape.has(segment) || renamesOf(rule).has(segment));
}

/** False for a variable on its way to a key that this rule lacks, as `APP_STORE_PATH` is for a store in memory. */
export const leadsInto = (rule: Rule | undefined, { at: [segment] }: Entry): boolean =>
  segment === undefined || (!!rule && leaves(rule).some((leaf) => takesSegment(leaf, segment)));

/**
 * False for a variable that only another branch of a union names, as when two branches give one key different `withEnv`
 * names.
 */
export function isNamedFor(rule: Rule | undefined, { at, suits, isRead }: Entry): boolean {
  if (at.length || !suits || isRead) return true;
  return !!rule && suits(rule);
}

export const otherBranch = (entry: Entry): Note => ({ kind: 'otherBranch', entry });

export const setsItem = ({ at }: Entry): boolean => indexOf(at[0]) !== undefined;

export interface Winners {
  /** The objects at the top, or the last list with the items above it, or the last value. */
  top: readonly Entry[];
  /** The value that the top entries replace, if they were meant to add to it, as `APP_DB_PORT` over `db: "text"` was. */
  replaced: Entry | undefined;
}

/** Goes down from the highest entry for as long as each adds to the one below: keys to keys, or an item to a list. */
export function pickTop(rule: Rule | undefined, entries: readonly Entry[]): Winners {
  if (entries.length === 1) return { top: entries, replaced: undefined };
  const setsKeys = (entry: Entry): boolean =>
    entry.at.length ? !setsItem(entry) : isPlainObject(entry.value) && !entry.problem && rule?.kind !== 'oneOf';
  const addsTo = (above: Entry, below: Entry): boolean =>
    setsKeys(above) ? setsKeys(below) : setsItem(above) && (setsItem(below) || isArray(below.value));

  let first = entries.length - 1;
  while (first > 0 && addsTo(entries[first]!, entries[first - 1]!)) first--;
  const hasParts = setsKeys(entries[first]!) || setsItem(entries[first]!);
  return { top: entries.slice(first), replaced: hasParts ? entries[first - 1] : undefined };
}

/** The value that parts would replace, if that is likely a mistake. A higher layer replacing a valid value is what layers are for. */
export function wronglyReplaced(rule: Rule | undefined, { top, replaced }: Winners): Entry | undefined {
  const above = top[0]!;
  if (!rule || !replaced || replaced.origin.isDefault) return undefined;
  // `APP_SERVERS_0_PORT` changes the list below it. If that list is an unset reference, this is the problem to report.
  if (replaced.problem) return above.at.length ? replaced : undefined;
  const isOverride = !above.at.length || above.rank !== replaced.rank;
  if (isOverride && (replaced.value === undefined || fits(planOf(rule), replaced.value))) return undefined;
  const cause = replaced.origin.isFile && whyText(replaced.value);
  const lost = `would be lost, as ${sourceOf(above)} sets a part of it`;
  const message = cause ? `is text and not a section, ${cause}; it ${lost}` : `${lost}; remove one of the two`;
  return changed(replaced, { problem: { code: 'custom', message } });
}

const isNull = ({ value, at, origin, absence }: Entry): boolean =>
  absence === 'null' || (value === null && !at.length && !!origin.isFile);

/**
 * As in JSON Merge Patch, a file's `null` removes what lower layers set, where `null` is no value. This returns the
 * default and the entries above that `null`, or `undefined` if there is no such `null`. A list has no gaps, so its items stay.
 */
export function entriesLeftByNull(rule: Rule | undefined, entries: readonly Entry[]): Entry[] | undefined {
  if (!rule || !entries.some(isNull)) return undefined;
  const last = entries.map(isNull).lastIndexOf(true);
  const { absence, key } = entries[last]!;
  const hasValueBelow = entries.slice(0, last).some((entry) => isGivenEntry(entry) && !isNull(entry));
  // With nothing to remove, what `absentWhen` lists is only absent, as it is in `parse`.
  if (absence ? !hasValueBelow : typeof key === 'number' || fits(planOf(rule), null)) return undefined;
  return entries.filter((entry, index) => index > last || !isGivenEntry(entry));
}
