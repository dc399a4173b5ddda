// Objects merge key by key.
import { takesAbsence } from '../../evaluate/evaluate';
import { keyMistypedAs } from '../../evaluate/unknown-keys';
import { addTo } from '../../helpers/groups';
import { keysOf, listsKey, valueAt, writeKey, type Fields, type Key } from '../../helpers/values';
import { takesForeignDefault } from '../../rules/defaults';
import { dropsByDefault, isSection, renamesOf, rulesAlong, type Section } from '../../rules/parts';
import { leaves, resolveLazy } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { RecordKeys } from '../names/record-keys';
import { isDynamicKey } from '../names/segments';
import { changed, entryUnder, isGivenEntry, movedInward, readEntry, type Entry, type SourceFault } from './entry';
import { absent, inputOf, revised, winnerOf, withNotes, type Merged, type Note } from './merged';
import type { Merger } from './merger';
import { addPart, startHolder } from './parts';
import { settleRenames, type Keyed } from './renames';
import { ruleForPart, withSentinel, withSentinelsOfParts } from './sentinels';

const NO_VALUE = 'has no value, and is left out; give it one, or remove the line';

const AMBIGUOUS: SourceFault = {
  code: 'custom',
  message: 'matches several entries that differ only in their spelling; set the whole record as JSON',
};

/** The entries for each key. Those for an old key stand with the key that it sets. */
function groupByKey(entries: readonly Entry[], renames: ReadonlyMap<Key, Key> | undefined): Map<Key, Keyed[]> {
  const groups = new Map<Key, Keyed[]>();
  const names = entries.some(({ at }) => isDynamicKey(at[0]))
    ? new RecordKeys(entries.map(({ at }) => at[0]))
    : undefined;
  const add = (key: Key, entry: Entry): void => addTo(groups, renames?.get(key) ?? key, { entry, key });

  for (const entry of entries) {
    const [segment] = entry.at;
    if (segment === undefined) {
      for (const key of keysOf(entry.value as Fields)) {
        names?.addWritten(key);
        add(key, entryUnder(entry, key, (entry.value as Fields)[key]));
      }
    } else if (!isDynamicKey(segment)) {
      add(segment as Key, movedInward(entry));
    } else {
      const { key, isAmbiguous } = names!.keyFor(segment.like);
      add(key, isAmbiguous ? changed(movedInward(entry), { problem: AMBIGUOUS }) : movedInward(entry));
    }
  }
  return groups;
}

/** The keys of a record are data, so a file's key with no value still makes an entry. */
function mergeMember(item: Rule, entries: readonly Entry[], merger: Merger): Merged {
  const merged = merger.merge(item, entries);
  if (merged.isRemoved) return revised(absent(item), { isRemoved: true });
  if (inputOf(merged) !== undefined) return merged;
  const rule = resolveLazy(item);
  const inFiles = entries.filter(({ origin, at }) => origin.isFile && !at.length);
  const hasDefault = (rule.optional && rule.default) || takesForeignDefault(rule);
  if (inFiles.length && hasDefault && takesAbsence(rule)) return withSentinel(merged, { kind: 'bare', rule });
  const bare = inFiles.find((entry) => readEntry(entry, rule).absence === 'bare');
  if (!bare) return merged;
  if (leaves(rule).some(isSection)) return merger.merge(item, [changed(bare, { value: {} })]);
  return withNotes(merged, [{ kind: 'warning', entry: bare, warning: NO_VALUE }]);
}

/** Whether the object that holds an entry has a declared key too. What other sources give does not excuse a typo. */
function isGivenBeside({ parent }: Entry, section: Section, key: Key): boolean {
  const names = [key, ...(section.shape.get(key)!.oldKeys ?? [])];
  return names.some((name) => valueAt(parent?.value, [name]) !== undefined);
}

export function mergeObjects(rule: Rule | undefined, entries: readonly Entry[], merger: Merger): Merged {
  const section = isSection(rule) ? rule : undefined;
  const value: Fields = {};
  const notes: Note[] = [];
  const holder = startHolder(value, rule, entries, notes);
  const fromDefault = new Set<Key>();

  function addKey(key: Key, field: Rule | undefined, isMember: boolean, group: readonly Keyed[]): void {
    const hasOldKey = group.some((one) => one.key !== key);
    const counted = hasOldKey ? settleRenames(field!, key, group, notes, merger) : group.map(({ entry }) => entry);
    const part = addPart(holder, key, merger, () =>
      isMember ? mergeMember(field!, counted, merger) : merger.merge(field, counted),
    );
    if (part.value === undefined) return;
    writeKey(value, key, part.value);
    if (!part.entries.some(isGivenEntry)) fromDefault.add(key);
    if (field || !section || !dropsByDefault(section)) return;
    const entry = winnerOf(part)!;
    const steps = typeof key === 'string' ? key.split('.') : [];
    const isFlat = steps.length > 1 && rulesAlong(section, steps).length > 0;
    const meant = isFlat
      ? steps[0]
      : keyMistypedAs(section, key, (declared) => isGivenBeside(entry, section, declared));
    notes.push({ kind: 'unknownKey', entry, under: [key], meant });
  }
  const addOtherKey = (key: Key, group: readonly Keyed[]): void =>
    addKey(key, ruleForPart(rule, key), rule?.kind === 'record' || !!section?.rest, group);

  const renames = section && renamesOf(section);
  const [first] = entries;
  if (entries.length === 1 && !first!.at.length && !renames?.size) {
    // One object may have a million keys, so the entry for each is made only in its turn.
    const given = first!.value as Fields;
    const groupOf = (key: Key): Keyed[] =>
      listsKey(given, key) ? [{ key, entry: entryUnder(first!, key, given[key]) }] : [];
    section?.shape.forEach((field, key) => addKey(key, field, false, groupOf(key)));
    for (const key of keysOf(given)) if (!section?.shape.has(key)) addOtherKey(key, groupOf(key));
  } else {
    const groups = groupByKey(entries, renames);
    section?.shape.forEach((field, key) => addKey(key, field, false, groups.get(key) ?? []));
    groups.forEach((group, key) => section?.shape.has(key) || addOtherKey(key, group));
  }

  const merged = withSentinelsOfParts(holder);
  if (fromDefault.size) merger.defaultedKeys.set(merged.container ?? value, fromDefault);
  return merged;
}
