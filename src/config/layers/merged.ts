// What the merge makes: the input for the evaluator, with the origin of each value.
import { isReference, readKey, type Key } from '../../helpers/values';
import type { Rule } from '../../rules/rule';
import { entryUnder, type Entry, type Reading, type SourceFault } from './entry';

/**
 * What the merge has to say about an entry, at the place at hand or at a path `under` it. A `conflict` becomes an issue,
 * and the others become warnings.
 */
export type Note = { entry: Entry; under?: readonly PropertyKey[] } & (
  | { kind: 'otherBranch' }
  /** `meant` is the key that it is a likely typo of, or the first of those that its dots join. */
  | { kind: 'unknownKey'; meant: Key | undefined }
  | { kind: 'warning'; warning: string }
  | { kind: 'conflict'; problem: SourceFault }
);

/** Only `makeMerged` makes one. */
export interface Merged {
  /** Plain data, in which a value that a source could not give is absent. */
  value: unknown;
  /** For a union, the selected branch. None under a key that the schema does not declare. */
  rule: Rule | undefined;
  /** The entries that count here, the winner last. */
  entries: readonly Entry[];
  /** What the evaluator gets in place of `value`, if that differs: a sentinel, or a copy of `value` with sentinels in it. */
  withSentinels: unknown;
  /** That copy, which `withSentinels` may wrap in a further sentinel. */
  container: object | undefined;
  /** Whether a source could not give the value, or a part of it. */
  isIncomplete: boolean;
  /** Its parts. There are none where one entry's value was taken whole, and `mergedUnder` then makes them on demand. */
  inner: Map<PropertyKey, Merged> | undefined;
  /** Whether `inner` lacks the parts of which there is nothing to say. Those are made on demand too. */
  isThinned: boolean;
  /** The shorthands that were expanded here, as they were written. */
  shortForms: readonly Merged[];
  notes: readonly Note[];
  /**
   * How many values at or under it were converted or left out. If several branches of a union fit, the one with the
   * fewest wins.
   */
  changes: number;
  /** Whether a `null` removed all that was set here. */
  isRemoved: boolean;
  /** What its section's default has for it, where a layer replaced that. `onInvalid: 'warn'` goes back to this. */
  fallback: unknown;
}

const NONE: readonly never[] = [];

export const makeMerged = (value: unknown, rule: Rule | undefined, entries: readonly Entry[]): Merged => ({
  value,
  rule,
  entries,
  withSentinels: undefined,
  container: undefined,
  isIncomplete: false,
  inner: undefined,
  isThinned: false,
  shortForms: NONE,
  notes: NONE,
  changes: 0,
  isRemoved: false,
  fallback: undefined,
});

/** A result may be in use in another branch of a union, so it is never changed in place. */
export const revised = (merged: Merged, changes: Partial<Merged>): Merged =>
  Object.assign(makeMerged(undefined, undefined, NONE), merged, changes);

export const inputOf = ({ withSentinels, value }: Merged): unknown => withSentinels ?? value;

export const absent = (rule: Rule | undefined): Merged => makeMerged(undefined, rule, NONE);

export const winnerOf = ({ entries }: Merged): Entry | undefined => entries[entries.length - 1];

export function mergedUnder(merged: Merged | undefined, key: PropertyKey): Merged | undefined {
  const known = merged?.inner?.get(key);
  if (!merged || known || (merged.inner && !merged.isThinned)) return known;
  const value = isReference(merged.value) ? readKey(merged.value, key as string) : undefined;
  const entry = winnerOf(merged);
  return entry && value !== undefined ? makeMerged(value, undefined, [entryUnder(entry, key, value)]) : undefined;
}

export const mergedAt = (root: Merged, path: readonly PropertyKey[]): Merged | undefined =>
  path.reduce<Merged | undefined>(mergedUnder, root);

export const withNotes = (merged: Merged, notes: readonly Note[]): Merged =>
  notes.length
    ? revised(merged, {
        notes: [...notes, ...merged.notes],
        changes: merged.changes + notes.filter(({ kind }) => kind === 'otherBranch').length,
      })
    : merged;

/** Visits each part before the value that holds it. A shorthand as it was written stands at the path of its expansion. */
export function walk(
  merged: Merged,
  visit: (merged: Merged, path: PropertyKey[], holders: readonly Merged[]) => void,
): void {
  const path: PropertyKey[] = [];
  const holders: Merged[] = [];
  (function descend(here: Merged): void {
    for (const short of here.shortForms) descend(short);
    if (here.inner) {
      holders.push(here);
      here.inner.forEach((inner, key) => {
        path.push(key);
        descend(inner);
        path.pop();
      });
      holders.pop();
    }
    visit(here, path, holders);
  })(merged);
}

/** Why a value or a part of it is secret, if its source makes it so. */
export function secretIn(merged: Merged): Reading['secret'] {
  let found: Reading['secret'];
  walk(merged, ({ entries }) => {
    found ??= entries.find(({ secret }) => secret)?.secret;
  });
  return found;
}
