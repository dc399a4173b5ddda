// When a layer changes a union's tag, what lower layers meant for another branch no longer holds.
import { flatBranches } from '../../evaluate/branches';
import { keysOf, readKey, type Fields, type Key } from '../../helpers/values';
import { renderPath } from '../../report/render';
import { isSection, renamesOf } from '../../rules/parts';
import type { Rule } from '../../rules/rule';
import type { Tag } from '../../rules/tag';
import { tagRuleOf } from '../settings/settings';
import { changed, entryUnder, readEntry, stepInto, type Entry } from './entry';
import type { Note } from './merged';

function tagIn(entry: Entry, tag: Tag): unknown {
  const { at, value } = entry;
  const readings = [tag.key, ...tag.oldKeys].map((key) => {
    if (at.length && (at.length > 1 || at[0] !== key)) return undefined;
    return readEntry(
      at.length ? stepInto(entry) : entryUnder(entry, key, readKey(value as Fields, key)),
      tagRuleOf(tag),
    ).value;
  });
  return readings.find((one) => one !== undefined);
}

const declares = (branches: readonly Rule[], key: Key): boolean =>
  branches.some((branch) => isSection(branch) && (branch.shape.has(key) || renamesOf(branch).has(key)));

/** The branches that the last tag selects, and the entries that still count. */
export function selectByTag(
  tag: Tag,
  all: readonly Entry[],
): { branches: readonly Rule[]; entries: Entry[]; notes: Note[]; isGiven: boolean } {
  const branchesOf = (value: unknown): readonly Rule[] => flatBranches(tag.selects.get(value) ?? []);
  const tags = all.map((entry) => tagIn(entry, tag));
  const branches = branchesOf(tags.filter((value) => value !== undefined).pop());
  const isOther = (value: unknown): boolean => !branchesOf(value).some((branch) => branches.includes(branch));
  const lastOther = tags.map((value) => value !== undefined && isOther(value)).lastIndexOf(true);
  const firstGiven = tags.findIndex((value, index) => value !== undefined && !all[index]!.origin.isDefault);
  /** Where a layer last replaced another layer's tag. */
  const lastChange =
    lastOther < 0 || lastOther < firstGiven
      ? -1
      : tags.findIndex((value, index) => index > lastOther && value !== undefined);
  const notes: Note[] = [];

  const entries = all.flatMap((entry, index): Entry[] => {
    // A variable names one key, and stands or falls with that key alone.
    if (entry.at.length || !branches.length) return [entry];
    if (entry.origin.isDefault) return isOther(tags[index]) ? [] : [entry];
    const keys = keysOf(entry.value as Fields).filter((key) => key !== tag.key && !tag.oldKeys.includes(key as string));
    const partAt = (key: Key): Entry => entryUnder(entry, key, (entry.value as Fields)[key]);

    if (tags[index] !== undefined) {
      if (index > lastOther) return [entry];
      const message = `is ignored, as a higher layer changes ${renderPath([tag.key])}; set it again there`;
      for (const key of keys) {
        if (declares(branches, key)) notes.push({ kind: 'warning', entry: partAt(key), key, message });
      }
      return [];
    }

    // A layer that names no tag keeps all that the selected branch has.
    const replaced = index < firstGiven ? branchesOf(all[0]!.origin.isDefault ? tags[0] : undefined) : [];
    const dropped = keys.filter((key) => !declares(branches, key) && (index < lastChange || declares(replaced, key)));
    for (const key of dropped) notes.push({ kind: 'otherBranch', entry: partAt(key), key });
    const kept = keys.filter((key) => !dropped.includes(key)).map((key) => [key, (entry.value as Fields)[key]]);
    return [dropped.length ? changed(entry, { value: Object.fromEntries(kept) }) : entry];
  });
  return { branches, entries, notes, isGiven: firstGiven >= 0 };
}
