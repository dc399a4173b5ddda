// When a layer changes a union's tag, what lower layers meant for another branch no longer holds.
import { flatBranches } from '../../evaluate/branches';
import { keysOf, readKey, type Fields, type Key } from '../../helpers/values';
import { renderPath } from '../../report/render';
import { isSection, renamesOf } from '../../rules/parts';
import type { Rule } from '../../rules/rule';
import type { Tag } from '../../rules/tag';
import { tagRuleOf } from '../settings/settings';
import { changed, entryUnder, readEntry, setsSomething, movedInward, type Entry } from './entry';
import type { Note } from './merged';

/** The part of an entry that gives the tag, read as a tag. */
function tagIn(entry: Entry, tag: Tag): Entry | undefined {
  const { at, value } = entry;
  const keys = [tag.key, ...tag.oldKeys].filter((key) => !at.length || (at.length === 1 && at[0] === key));
  const parts = keys.map((key) =>
    at.length ? movedInward(entry) : entryUnder(entry, key, readKey(value as Fields, key)),
  );
  return parts.map((part) => readEntry(part, tagRuleOf(tag))).find(setsSomething);
}

export interface Selection {
  /** The branches that the last tag selects. */
  branches: readonly Rule[];
  /** The entries that still count. */
  entries: Entry[];
  notes: Note[];
  /** Whether a layer gives a tag. */
  isGiven: boolean;
  /** The last tag, if its source could not give it. */
  failedTag: Entry | undefined;
}

const declares = (branches: readonly Rule[], key: Key): boolean =>
  branches.some((branch) => isSection(branch) && (branch.shape.has(key) || renamesOf(branch).has(key)));

export function selectByTag(tag: Tag, all: readonly Entry[]): Selection {
  const branchesOf = (value: unknown): readonly Rule[] => flatBranches(tag.selects.get(value) ?? []);
  const parts = all.map((entry) => tagIn(entry, tag));
  const lastPart = parts.filter(Boolean).pop();
  const failedTag = lastPart?.problem && lastPart;
  const tags = parts.map((part) => (part?.problem ? undefined : part?.value));
  const selectedTag = failedTag ? undefined : lastPart?.value;
  const branches = branchesOf(selectedTag);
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
        if (declares(branches, key)) notes.push({ kind: 'warning', entry: partAt(key), under: [key], message });
      }
      return [];
    }

    // A layer that names no tag keeps all that the selected branch has.
    const replaced = index < firstGiven ? branchesOf(all[0]!.origin.isDefault ? tags[0] : undefined) : [];
    const dropped = keys.filter((key) => !declares(branches, key) && (index < lastChange || declares(replaced, key)));
    for (const key of dropped) notes.push({ kind: 'otherBranch', entry: partAt(key), under: [key] });
    const kept = keys.filter((key) => !dropped.includes(key)).map((key) => [key, (entry.value as Fields)[key]]);
    return [dropped.length ? changed(entry, { value: Object.fromEntries(kept) }) : entry];
  });
  return {
    branches: tag.selects.get(selectedTag) ?? [],
    entries,
    notes,
    isGiven: firstGiven >= 0 || !!failedTag,
    failedTag,
  };
}
