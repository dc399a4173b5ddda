// Objects merge key by key.
import { visit } from '../../evaluate/plan';
import { planOf } from '../../evaluate/prepare';
import { Marker } from '../../evaluate/run';
import { addTo } from '../../helpers/groups';
import { keysOf, writeKey, type Fields, type Key } from '../../helpers/values';
import { isSection, renamesOf } from '../../rules/parts';
import { leaves, settle } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { changed, entryUnder, isGivenEntry, readEntry, movedInward, type Entry } from './entry';
import { EntryNames } from './entry-names';
import { ruleForPart, withParts } from './markers';
import { absent, inputOf, underKey, winnerOf, withNotes, type Merged, type Merger, type Note } from './merged';
import { settleRenames, type Keyed } from './renames';

const NO_VALUE = 'has no value, and is left out; give it one, or remove the line';

function groupByKey(rule: Rule | undefined, entries: readonly Entry[]): Map<Key, Keyed[]> {
  const groups = new Map<Key, Keyed[]>(isSection(rule) ? [...rule.shape.keys()].map((key) => [key, []]) : []);
  const renames = isSection(rule) ? renamesOf(rule) : undefined;
  const names = entries.some(({ at }) => typeof at[0] === 'object') ? new EntryNames(entries) : undefined;
  const add = (key: Key, entry: Entry): void => addTo(groups, renames?.get(key) ?? key, { entry, key });

  for (const entry of entries) {
    const [segment] = entry.at;
    if (segment === undefined) {
      for (const key of keysOf(entry.value as Fields)) {
        names?.addWritten(key);
        add(key, entryUnder(entry, key, (entry.value as Fields)[key]));
      }
    } else if (typeof segment !== 'object') {
      add(segment as Key, movedInward(entry));
    } else {
      const { key, problem } = names!.keyFor(segment.like);
      add(key, problem ? changed(movedInward(entry), { problem }) : movedInward(entry));
    }
  }
  return groups;
}

/** The keys of a record are data, so a YAML key with nothing after it still makes an entry. */
function mergeEntry(item: Rule, entries: readonly Entry[], merger: Merger): Merged {
  const merged = merger.merge(item, entries);
  if (merged.isRemoved) return { ...absent(item), isRemoved: true };
  const rule = settle(item);
  const bare = inputOf(merged) === undefined && entries.find((entry) => readEntry(entry, rule).isBare);
  if (!bare) return merged;
  if (rule.optional && rule.default) {
    return { ...merged, marked: new Marker(undefined, (run) => visit(planOf(rule), undefined, run)) };
  }
  if (leaves(rule).some(isSection)) return merger.merge(item, [changed(bare, { value: {} })]);
  return withNotes(merged, [{ kind: 'warning', entry: bare, doubt: NO_VALUE }]);
}

export function mergeObjects(rule: Rule | undefined, entries: readonly Entry[], merger: Merger): Merged {
  const value: Fields = {};
  const inner = new Map<PropertyKey, Merged>();
  const notes: Note[] = [];
  const fromDefault = new Set<Key>();
  for (const [key, group] of groupByKey(rule, entries)) {
    const field = ruleForPart(rule, key);
    const hasOldKey = group.some((one) => one.key !== key);
    const counted = hasOldKey ? settleRenames(field!, key, group, notes, merger) : group.map(({ entry }) => entry);
    const isEntry = rule?.kind === 'record' || (isSection(rule) && !!rule.rest && !rule.shape.has(key));
    const merged = underKey(key, () => (isEntry ? mergeEntry(field!, counted, merger) : merger.merge(field, counted)));
    inner.set(key, merged);
    if (merged.value === undefined) continue;
    writeKey(value, key, merged.value);
    if (!merged.entries.some(isGivenEntry)) fromDefault.add(key);
    if (!field && isSection(rule) && rule.unknownKeys !== 'strict') {
      notes.push({ kind: 'unknownKey', entry: winnerOf(merged)!, under: [key] });
    }
  }
  const merged = withParts({ value, rule, entries, inner, notes });
  if (fromDefault.size) merger.defaultedKeys.set(merged.container ?? value, fromDefault);
  return merged;
}
