// An old key is warned of, and may not disagree with the new one in the same layer.
import { conflictsWith, renamedTo, renameParams } from '../../evaluate/renames';
import { areEqual } from '../../helpers/equality';
import type { Key } from '../../helpers/values';
import { resolveLazy } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { readEntry, setsSomething, type Entry } from './entry';
import type { Note } from './merged';
import type { Merger } from './merger';

/** An entry for one key, with the key under which its layer gave it. */
export interface Keyed {
  entry: Entry;
  key: Key;
}

/** Returns the entries that count for a key that was renamed, and adds its notes. */
export function settleRenames(
  field: Rule,
  current: Key,
  group: readonly Keyed[],
  notes: Note[],
  merger: Merger,
): Entry[] {
  const rule = resolveLazy(field);
  const present = group.filter(({ entry }) => setsSomething(entry) && setsSomething(readEntry(entry, rule)));
  // The merge remembers each result, so asking for one here does not double the work at each level.
  const valueOf = ({ entry }: Keyed): unknown => merger.merge(field, [entry]).value;

  const counted: Entry[] = [];
  for (const [index, one] of present.entries()) {
    const { entry, key } = one;
    // The new key wins in its layer, and of two old keys the first does.
    const isRival = (other: Keyed, at: number): boolean =>
      (other.key === current || (at < index && other.key !== key)) &&
      other.entry.rank === entry.rank &&
      areEqual(other.entry.at, entry.at);
    const rival = key === current ? undefined : present.find(isRival);
    if (!rival || entry.problem) counted.push(entry);
    if (key === current) continue;
    const under = [key];
    if (rival && !rival.entry.problem && !entry.problem && !areEqual(valueOf(rival), valueOf(one))) {
      notes.push({
        kind: 'conflict',
        entry,
        under,
        problem: { code: 'custom', message: conflictsWith(current), params: renameParams(key, current) },
      });
    } else {
      notes.push({ kind: 'warning', entry, under, warning: renamedTo(current) });
    }
  }
  return counted;
}
