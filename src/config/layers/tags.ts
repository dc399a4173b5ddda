// When a layer changes a union's tag, what lower layers meant for another branch no longer holds.
//
//   base.yaml       store: { type: disk, path: /data, size: 5 }
//   local.yaml      store: { path: /tmp, ttl: 9 }
//   APP_STORE_TYPE  memory
//
// If the branch `memory` has `size` and `ttl`, these give `{ type: 'memory', ttl: 9 }`. The first layer named another
// branch, so all of it goes. The second named none, so it keeps the keys that the selected branch has.
import { flatBranches } from '../../evaluate/branches';
import { keysOf, readKey, type Fields, type Key } from '../../helpers/values';
import { renderPath } from '../../report/render';
import { isSection, renamesOf } from '../../rules/parts';
import type { Rule } from '../../rules/rule';
import type { Tag } from '../../rules/tag';
import { tagRuleOf } from '../settings/settings';
import { changed, entryUnder, isGivenEntry, readEntry, setsSomething, movedInward, type Entry } from './entry';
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

/** An entry, with the tag that it gives, if it gives one that can be read. */
interface Tagged {
  entry: Entry;
  tagValue: unknown;
}

const hasTag = ({ tagValue }: Tagged): boolean => tagValue !== undefined;

const isDefault = ({ entry }: Tagged): boolean => !isGivenEntry(entry);

const keysBesideTag = ({ value }: Entry, tag: Tag): Key[] =>
  keysOf(value as Fields).filter((key) => key !== tag.key && !tag.oldKeys.includes(key as string));

const partAt = (entry: Entry, key: Key): Entry => entryUnder(entry, key, (entry.value as Fields)[key]);

/** `entries` are in rising precedence. */
export function selectByTag(tag: Tag, entries: readonly Entry[]): Selection {
  const branchesOf = (value: unknown): readonly Rule[] => flatBranches(tag.selects.get(value) ?? []);
  const tagParts = entries.map((entry) => tagIn(entry, tag));
  const all = entries.map((entry, index): Tagged => {
    const part = tagParts[index];
    return { entry, tagValue: part?.problem ? undefined : part?.value };
  });
  const below = (limit: Tagged | undefined): Tagged[] => (limit ? all.slice(0, all.indexOf(limit)) : []);

  // 1. The highest tag selects.
  const highest = tagParts.filter(Boolean).pop();
  const failedTag = highest?.problem && highest;
  const selectedTag = failedTag ? undefined : highest?.value;
  const selected = branchesOf(selectedTag);
  const meansOther = ({ tagValue }: Tagged): boolean => !branchesOf(tagValue).some((one) => selected.includes(one));

  // 2. Find the layers that were written while another branch held: one that a layer named, or the default's.
  const lastOther = all.filter((one) => hasTag(one) && meansOther(one)).pop();
  const overruled = lastOther ? [...below(lastOther), lastOther] : [];
  const change = lastOther && !isDefault(lastOther) ? all.slice(overruled.length).find(hasTag) : undefined;
  const firstGiven = all.find((one) => hasTag(one) && !isDefault(one));
  const [belowChange, belowFirstGiven] = [below(change), below(firstGiven)];
  const defaultBranches = branchesOf(all.find(isDefault)?.tagValue);

  // 3. Drop what they meant for that branch.
  const notes: Note[] = [];

  function dropWhole(entry: Entry): void {
    const doubt = `is ignored, as a higher layer changes ${renderPath([tag.key])}; set it again there`;
    for (const key of keysBesideTag(entry, tag).filter((one) => declares(selected, one))) {
      notes.push({ kind: 'warning', entry: partAt(entry, key), under: [key], doubt });
    }
  }

  function withoutOtherKeys(untagged: Tagged): Entry {
    const { entry } = untagged;
    // Any other key that the selected branch lacks stays, to be reported as unknown.
    const wasForOther = (key: Key): boolean =>
      belowChange.includes(untagged) || (belowFirstGiven.includes(untagged) && declares(defaultBranches, key));
    const keys = keysBesideTag(entry, tag);
    const dropped = keys.filter((key) => !declares(selected, key) && wasForOther(key));
    if (!dropped.length) return entry;
    for (const key of dropped) notes.push({ kind: 'otherBranch', entry: partAt(entry, key), under: [key] });
    const kept = keys.filter((key) => !dropped.includes(key)).map((key) => [key, (entry.value as Fields)[key]]);
    return changed(entry, { value: Object.fromEntries(kept) });
  }

  const counted = all.flatMap((one): Entry[] => {
    const { entry } = one;
    // A variable names one key, and stands or falls with that key alone.
    if (entry.at.length || !selected.length) return [entry];
    if (isDefault(one)) return meansOther(one) ? [] : [entry];
    if (!hasTag(one)) return [withoutOtherKeys(one)];
    if (!overruled.includes(one)) return [entry];
    dropWhole(entry);
    return [];
  });
  const branches = tag.selects.get(selectedTag) ?? [];
  return { branches, entries: counted, notes, isGiven: !!(firstGiven ?? failedTag), failedTag };
}
