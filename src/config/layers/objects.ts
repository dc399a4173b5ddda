// Objects merge key by key.
import { conflictsWith, renamedTo } from '../../evaluate/renames';
import { areEqual } from '../../helpers/equality';
import { addTo } from '../../helpers/groups';
import { keysOf, writeKey, type Fields, type Key } from '../../helpers/values';
import { isSection, renamesOf, ruleUnder } from '../../rules/parts';
import type { Rule } from '../../rules/rule';
import { changed, entryUnder, stepInto, type Entry } from './entry';
import { winnerOf, type Merge, type Merged, type Note } from './merged';

const AMBIGUOUS = 'matches several entries that differ only in their spelling; set the whole record as JSON';

const looseName = (key: string): string => key.toLowerCase().replace(/[_.\s-]/g, '');

/** An entry for one key, with the key under which its layer gave it. */
interface Given {
  entry: Entry;
  key: Key;
}

function groupByKey(rule: Rule | undefined, entries: readonly Entry[]): Map<Key, Given[]> {
  const groups = new Map<Key, Given[]>(isSection(rule) ? [...rule.shape.keys()].map((key) => [key, []]) : []);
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

/** An old key is warned of, and may not disagree with the new one in the same layer. */
function renameNotes(field: Rule | undefined, current: Key, group: readonly Given[], merge: Merge): Note[] {
  const valueOf = (entry: Entry): unknown => {
    const merged = merge(field, [entry]);
    return merged.entries.some(({ origin }) => origin === entry.origin) ? merged.value : undefined;
  };
  return group.flatMap(({ entry, key }): Note[] => {
    const value = key === current ? undefined : valueOf(entry);
    if (value === undefined) return [];
    const rivals = group.filter(
      (other) => other.key !== key && other.entry.rank === entry.rank && areEqual(other.entry.at, entry.at),
    );
    const conflicts = rivals
      .map((other) => valueOf(other.entry))
      .some((other) => other !== undefined && !areEqual(other, value));
    return conflicts
      ? [{ kind: 'problem', entry, key, problem: { code: 'custom', message: conflictsWith(current) } }]
      : [{ kind: 'warning', entry, key, message: renamedTo(current) }];
  });
}

export function mergeObjects(rule: Rule | undefined, entries: readonly Entry[], merge: Merge): Merged {
  const value: Fields = {};
  const inner = new Map<PropertyKey, Merged>();
  const notes: Note[] = [];
  let changes = 0;
  for (const [key, group] of groupByKey(rule, entries)) {
    const field = ruleUnder(rule, key);
    const merged = merge(
      field,
      group.map(({ entry }) => entry),
    );
    inner.set(key, merged);
    changes += merged.changes;
    if (merged.value !== undefined) writeKey(value, key, merged.value);
    if (!isSection(rule)) continue;
    if (group.some((given) => given.key !== key)) notes.push(...renameNotes(field, key, group, merge));
    if (!field && merged.value !== undefined && rule.unknownKeys !== 'strict') {
      notes.push({ kind: 'unknownKey', entry: winnerOf(merged)!, key });
    }
  }
  return { value, rule, entries, inner, notes, changes };
}
