// Objects merge key by key.
import { addTo } from '../../helpers/groups';
import { keysOf, writeKey, type Fields, type Key } from '../../helpers/values';
import { isSection, renamesOf } from '../../rules/parts';
import type { Rule } from '../../rules/rule';
import { changed, entryUnder, isGivenEntry, stepInto, type Entry } from './entry';
import { ruleForPart, withParts } from './markers';
import { winnerOf, type Merged, type Merger, type Note } from './merged';
import { settleRenames, type Keyed } from './renames';

const AMBIGUOUS = 'matches several entries that differ only in their spelling; set the whole record as JSON';

const looseName = (key: string): string => key.toLowerCase().replace(/[_.\s-]/g, '');

function groupByKey(rule: Rule | undefined, entries: readonly Entry[]): Map<Key, Keyed[]> {
  const groups = new Map<Key, Keyed[]>(isSection(rule) ? [...rule.shape.keys()].map((key) => [key, []]) : []);
  const renames = isSection(rule) ? renamesOf(rule) : undefined;
  const byLooseName = entries.some(({ at }) => typeof at[0] === 'object') ? new Map<string, string[]>() : undefined;

  function add(key: Key, entry: Entry): void {
    const current = renames?.get(key) ?? key;
    if (!groups.has(current)) {
      groups.set(current, []);
      if (byLooseName && typeof key === 'string') addTo(byLooseName, looseName(key), key);
    }
    groups.get(current)!.push({ entry, key });
  }

  for (const entry of entries) {
    const [step] = entry.at;
    if (step === undefined) {
      for (const key of keysOf(entry.value as Fields)) add(key, entryUnder(entry, key, (entry.value as Fields)[key]));
    } else if (typeof step !== 'object') {
      add(step as Key, stepInto(entry));
    } else {
      const known = byLooseName!.get(looseName(step.like)) ?? [];
      const key =
        [step.like, step.like.toLowerCase()].find((one) => known.includes(one)) ??
        (known.length === 1 ? known[0] : undefined);
      const problem = !key && known.length ? { code: 'custom' as const, message: AMBIGUOUS } : undefined;
      add(key ?? step.like.toLowerCase(), problem ? changed(stepInto(entry), { problem }) : stepInto(entry));
    }
  }
  return groups;
}

export function mergeObjects(rule: Rule | undefined, entries: readonly Entry[], merger: Merger): Merged {
  const value: Fields = {};
  const inner = new Map<PropertyKey, Merged>();
  const notes: Note[] = [];
  const defaulted = new Set<Key>();
  for (const [key, group] of groupByKey(rule, entries)) {
    const field = ruleForPart(rule, key);
    const hasOldKey = group.some((one) => one.key !== key);
    const counted = hasOldKey ? settleRenames(field!, key, group, notes, merger) : group.map(({ entry }) => entry);
    const merged = merger.merge(field, counted);
    inner.set(key, merged);
    if (merged.value === undefined) continue;
    writeKey(value, key, merged.value);
    if (!merged.entries.some(isGivenEntry)) defaulted.add(key);
    if (!field && isSection(rule) && rule.unknownKeys !== 'strict') {
      notes.push({ kind: 'unknownKey', entry: winnerOf(merged)!, under: [key] });
    }
  }
  const merged = withParts({ value, rule, entries, inner, notes });
  if (defaulted.size) merger.ungiven.set(merged.container ?? value, defaulted);
  return merged;
}
