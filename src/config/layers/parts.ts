// What merging a list and merging an object share.
import { thrownUnder } from '../../evaluate/promises';
import type { Rule } from '../../rules/rule';
import type { Entry } from './entry';
import { makeMerged, type Merged, type Note } from './merged';
import type { Merger } from './merger';

/** A merged value whose parts and notes are still to come. */
export function startHolder(value: object, rule: Rule | undefined, entries: readonly Entry[], notes: Note[]): Merged {
  const holder = makeMerged(value, rule, entries);
  holder.inner = new Map();
  holder.notes = notes;
  return holder;
}

/** Merges a part, and adds it. Trying a union's branches runs their callbacks, and an error about one must name the key. */
export function addPart(holder: Merged, key: PropertyKey, { pruner, path }: Merger, merge: () => Merged): Merged {
  let part: Merged;
  path.push(key);
  try {
    part = merge();
  } catch (thrown) {
    throw thrownUnder(key, thrown);
  }
  path.pop();
  holder.changes += part.changes;
  if (pruner.prunes(holder, key, part)) holder.isThinned = true;
  else holder.inner!.set(key, part);
  return part;
}
