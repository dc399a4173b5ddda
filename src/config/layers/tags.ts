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
import { changed, entryUnder, isGivenEntry, movedInward, readEntry, setsSomething, type Entry } from './entry';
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

const givesTag = (layer: Tagged): boolean => hasTag(layer) && !isDefault(layer);

const keysBesideTag = ({ value }: Entry, tag: Tag): Key[] =>
  keysOf(value as Fields).filter((key) => key !== tag.key && !tag.oldKeys.includes(key as string));

const partAt = (entry: Entry, key: Key): Entry => entryUnder(entry, key, (entry.value as Fields)[key]);

/**
 * The layers that were written while another branch held. With the files `{ type: disk }`, `{ path: /tmp }` and
 * `{ type: memory }`, the first is one of the `overruledLayers`, and the first two are `belowTheSwitch` to memory.
 */
interface History {
  /** The highest layer whose tag names another branch, and all below it. */
  overruledLayers: readonly Tagged[];
  /** The layers below the one that switched from another layer's branch to the selected one. */
  belowTheSwitch: readonly Tagged[];
  /** The layers below the first that gives a tag. They were written for the default's branch. */
  beforeAnyTag: readonly Tagged[];
}

function historyOf(layers: readonly Tagged[], namesOtherBranch: (layer: Tagged) => boolean): History {
  const layersBelow = (limit: Tagged | undefined): Tagged[] => (limit ? layers.slice(0, layers.indexOf(limit)) : []);
  const highestOfOther = layers.filter((layer) => hasTag(layer) && namesOtherBranch(layer)).pop();
  const overruledLayers = highestOfOther ? [...layersBelow(highestOfOther), highestOfOther] : [];
  const isSwitched = !!highestOfOther && !isDefault(highestOfOther);
  return {
    overruledLayers,
    belowTheSwitch: isSwitched ? layersBelow(layers.slice(overruledLayers.length).find(hasTag)) : [],
    beforeAnyTag: layersBelow(layers.find(givesTag)),
  };
}

/** `entries` are in rising precedence. */
export function selectByTag(tag: Tag, entries: readonly Entry[]): Selection {
  const branchesOf = (value: unknown): readonly Rule[] => flatBranches(tag.selects.get(value) ?? []);
  const tagParts = entries.map((entry) => tagIn(entry, tag));
  const layers = entries.map((entry, index): Tagged => {
    const part = tagParts[index];
    return { entry, tagValue: part?.problem ? undefined : part?.value };
  });

  // 1. The highest tag selects.
  const highest = tagParts.filter(Boolean).pop();
  const failedTag = highest?.problem && highest;
  const selectedTag = failedTag ? undefined : highest?.value;
  const selected = branchesOf(selectedTag);
  const namesOtherBranch = ({ tagValue }: Tagged): boolean =>
    !branchesOf(tagValue).some((one) => selected.includes(one));

  // 2. Find the layers that were written while another branch held: one that a layer named, or the default's.
  const { overruledLayers, belowTheSwitch, beforeAnyTag } = historyOf(layers, namesOtherBranch);
  const defaultBranches = branchesOf(layers.find(isDefault)?.tagValue);

  // 3. Drop what they meant for that branch.
  const notes: Note[] = [];

  function dropWhole(entry: Entry): void {
    const warning = `is ignored, as a higher layer changes ${renderPath([tag.key])}; set it again there`;
    for (const key of keysBesideTag(entry, tag).filter((one) => declares(selected, one))) {
      notes.push({ kind: 'warning', entry: partAt(entry, key), under: [key], warning });
    }
  }

  function withoutOtherKeys(untagged: Tagged): Entry {
    const { entry } = untagged;
    // Any other key that the selected branch lacks stays, to be reported as unknown.
    const wasForOtherBranch = (key: Key): boolean =>
      belowTheSwitch.includes(untagged) || (beforeAnyTag.includes(untagged) && declares(defaultBranches, key));
    const keys = keysBesideTag(entry, tag);
    const dropped = keys.filter((key) => !declares(selected, key) && wasForOtherBranch(key));
    if (!dropped.length) return entry;
    for (const key of dropped) notes.push({ kind: 'otherBranch', entry: partAt(entry, key), under: [key] });
    const kept = keys.filter((key) => !dropped.includes(key)).map((key) => [key, (entry.value as Fields)[key]]);
    return changed(entry, { value: Object.fromEntries(kept) });
  }

  const counted = layers.flatMap((layer): Entry[] => {
    const { entry } = layer;
    // A variable sets exactly one key, so it is kept if the selected branch has that key, and dropped otherwise.
    if (entry.at.length || !selected.length) return [entry];
    if (isDefault(layer)) return namesOtherBranch(layer) ? [] : [entry];
    if (!hasTag(layer)) return [withoutOtherKeys(layer)];
    if (!overruledLayers.includes(layer)) return [entry];
    dropWhole(entry);
    return [];
  });
  const branches = tag.selects.get(selectedTag) ?? [];
  return { branches, entries: counted, notes, isGiven: !!failedTag || layers.some(givesTag), failedTag };
}
