// A list replaces the one below it. Entries for single items then change it, or add to its end.
import { count } from '../../report/render';
import type { Rule } from '../../rules/rule';
import { entryUnder, movedInward, type Entry } from './entry';
import { ruleForPart, withParts } from './markers';
import { underKey, type Merged, type Merger, type Note } from './merged';

/** `entries` are at most one whole list, and then entries whose next segment is an index. */
export function mergeList(rule: Rule | undefined, entries: readonly Entry[], merger: Merger): Merged {
  const whole = entries.find(({ at }) => !at.length);
  const groups = whole ? Array.from(whole.value as unknown[], (item, index) => [entryUnder(whole, index, item)]) : [];
  const notes: Note[] = [];
  const indexOf = ({ at }: Entry): number => at[0] as number;

  for (const entry of entries.filter((one) => one !== whole).sort((one, other) => indexOf(one) - indexOf(other))) {
    if (indexOf(entry) === groups.length) groups.push([]);
    const group = groups[indexOf(entry)];
    if (group) {
      group.push(movedInward(entry));
    } else {
      const message = `leaves a gap, as the list has ${count(groups.length, 'item')}; the next index is ${groups.length}`;
      notes.push({ kind: 'conflict', entry, under: [indexOf(entry)], problem: { code: 'too_big', message } });
    }
  }

  const items = groups.map((group, index) => underKey(index, () => merger.merge(ruleForPart(rule, index), group)));
  return withParts({ value: items.map(({ value }) => value), rule, entries, inner: new Map(items.entries()), notes });
}
