// A list replaces the one below it. Entries for single items then change it, or add to its end.
import { count } from '../../report/render';
import { ruleUnder } from '../../rules/parts';
import type { Rule } from '../../rules/rule';
import { entryUnder, stepInto, type Entry } from './entry';
import type { Merge, Merged, Note } from './merged';

/** `entries` are at most one whole list, and then entries whose next step is an index. */
export function mergeList(rule: Rule | undefined, entries: readonly Entry[], merge: Merge): Merged {
  const whole = entries.find(({ at }) => !at.length);
  const groups = whole ? Array.from(whole.value as unknown[], (item, index) => [entryUnder(whole, index, item)]) : [];
  const notes: Note[] = [];
  const indexOf = ({ at }: Entry): number => at[0] as number;

  for (const entry of entries.filter((one) => one !== whole).sort((one, other) => indexOf(one) - indexOf(other))) {
    if (indexOf(entry) === groups.length) groups.push([]);
    if (groups[indexOf(entry)]?.push(stepInto(entry))) continue;
    const message = `leaves a gap, as the list has ${count(groups.length, 'item')}; the next index is ${groups.length}`;
    notes.push({ kind: 'problem', entry, key: indexOf(entry), problem: { code: 'too_big', message } });
  }

  const items = groups.map((group, index) => merge(ruleUnder(rule, index), group));
  const changes = items.reduce((total, item) => total + item.changes, 0);
  return { value: items.map(({ value }) => value), rule, entries, inner: new Map(items.entries()), notes, changes };
}
