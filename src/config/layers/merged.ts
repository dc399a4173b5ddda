// What the merge makes: the input for the evaluator, with the origin of each value.
import { isReference, readKey } from '../../helpers/values';
import type { Rule } from '../../rules/rule';
import { entryUnder, type Entry, type Problem } from './entry';

/** What the merge has to say about an entry, at the place at hand or under one of its keys. */
export type Note = { entry: Entry; key?: PropertyKey } & (
  { kind: 'unknownKey' | 'otherBranch' } | { kind: 'warning'; message: string } | { kind: 'problem'; problem: Problem }
);

export interface Merged {
  value: unknown;
  /** For a union, the selected branch. None for what the schema does not describe. */
  rule?: Rule | undefined;
  /** The entries that count here, the winner last. */
  entries: readonly Entry[];
  /** None where one entry's value was taken whole. */
  inner?: Map<PropertyKey, Merged>;
  notes?: readonly Note[];
  /** How many values at or under it were converted or left out. Of the branches that fit, the least changed is meant. */
  changes: number;
  /** This value's part of a section's default, where a layer replaced it. */
  fallback?: unknown;
}

export const winnerOf = ({ entries }: Merged): Entry | undefined => entries[entries.length - 1];

export function mergedUnder(merged: Merged | undefined, key: PropertyKey): Merged | undefined {
  if (!merged || merged.inner) return merged?.inner?.get(key);
  const value = isReference(merged.value) ? readKey(merged.value, key as string) : undefined;
  const entry = winnerOf(merged);
  return entry && value !== undefined ? { value, entries: [entryUnder(entry, key, value)], changes: 0 } : undefined;
}

export const mergedAt = (root: Merged, path: readonly PropertyKey[]): Merged | undefined =>
  path.reduce<Merged | undefined>(mergedUnder, root);

export const withNotes = (merged: Merged, notes: readonly Note[]): Merged =>
  notes.length
    ? {
        ...merged,
        notes: [...notes, ...(merged.notes ?? [])],
        changes: merged.changes + notes.filter(({ kind }) => kind === 'otherBranch').length,
      }
    : merged;

/** Visits each part before the value that holds it. */
export function walk(
  merged: Merged,
  visit: (merged: Merged, path: PropertyKey[], holders: readonly Merged[]) => void,
): void {
  const path: PropertyKey[] = [];
  const holders: Merged[] = [];
  (function descend(here: Merged): void {
    holders.push(here);
    for (const [key, inner] of here.inner ?? []) {
      path.push(key);
      descend(inner);
      path.pop();
    }
    holders.pop();
    visit(here, path, holders);
  })(merged);
}

/** Merges the entries for one place. The parts of the merge get it passed in, as they call each other. */
export type Merge = (rule: Rule | undefined, entries: readonly Entry[]) => Merged;
