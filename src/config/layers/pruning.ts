// Keeps a large file from filling the heap. If one of a million items is bad, the others need no record of their own,
// because `mergedUnder` can make it again from the record of their list.
import type { Entry } from './entry';
import type { Merged } from './merged';

/** Up to this many parts, nothing is pruned. Only a large file has more. */
const MAX_PARTS_KEPT = 10_000;

/** Whether a part is only a value from the origin of its holder, with no warning and no secret of its own. */
const isPlainPart = ({ entries, withSentinels, notes, inner, shortForms }: Merged, { origin }: Entry): boolean =>
  withSentinels === undefined &&
  !notes.length &&
  !inner?.size &&
  !shortForms.length &&
  entries.every((entry) => entry.origin === origin && !entry.secret);

export class Pruner {
  private partCount = 0;
  private openCalls = 0;

  /** Entries are compared by identity, so those that `merge` may meet a second time are kept while it runs. */
  keepingEntries(merge: () => Merged): Merged {
    this.openCalls++;
    const merged = merge();
    this.openCalls--;
    return merged;
  }

  /** Returns whether the holder can do without this part, and then frees the part's entry too. */
  prunes({ entries }: Merged, key: PropertyKey, part: Merged): boolean {
    if (++this.partCount <= MAX_PARTS_KEPT || entries.length !== 1) return false;
    const whole = entries[0]!;
    if (whole.at.length || !isPlainPart(part, whole)) return false;
    if (!this.openCalls) whole.parts?.delete(key);
    return true;
  }
}
