// A list replaces the one below it. Entries for single items then change it, or add to its end.
import { addTo } from '../../helpers/groups';
import { count } from '../../report/render';
import type { Rule } from '../../rules/rule';
import { indexOf } from '../names/segments';
import { entryUnder, movedInward, type Entry } from './entry';
import type { Merged, Note } from './merged';
import type { Merger } from './merger';
import { addPart, startHolder } from './parts';
import { ruleForPart, withSentinelsOfParts } from './sentinels';

/** `entries` are at most one whole list, and then entries whose next segment is an index. */
export function mergeList(rule: Rule | undefined, entries: readonly Entry[], merger: Merger): Merged {
  const whole = entries.find(({ at }) => !at.length);
  const given = (whole?.value ?? []) as unknown[];
  const forItems = new Map<number, Entry[]>();
  for (const entry of entries) if (entry !== whole) addTo(forItems, indexOf(entry.at[0])!, entry);

  const items: unknown[] = [];
  const notes: Note[] = [];
  const list = startHolder(items, rule, entries, notes);
  for (let index = 0; index < given.length || forItems.has(index); index++) {
    const below = index < given.length ? [entryUnder(whole!, index, given[index])] : [];
    const group = [...below, ...(forItems.get(index) ?? []).map(movedInward)];
    items.push(addPart(list, index, merger, () => merger.merge(ruleForPart(rule, index), group)).value);
  }

  const message = `leaves a gap, as the list has ${count(items.length, 'item')}; the next index is ${items.length}`;
  for (const index of [...forItems.keys()].filter((one) => one > items.length).sort((one, other) => one - other)) {
    for (const entry of forItems.get(index)!) {
      notes.push({
        kind: 'conflict',
        entry,
        under: [index],
        problem: { code: 'too_big', message, params: { limit: items.length } },
      });
    }
  }
  return withSentinelsOfParts(list);
}
