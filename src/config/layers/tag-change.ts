// An object whose tag changes is another thing, so what lower layers said about it no longer holds.
import { isSection } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Fields, Rule } from '../../rules/rule';
import { tagValues, type Tag } from '../../rules/tag';
import { keysOf, readKey } from '../../rules/values';
import { Unread, type Entry } from './entry';
import { readVariable } from '../settings/variable-text';

function tagIn(entry: Entry, tag: Tag): unknown {
  const given = readKey(entry.value as Fields, tag.key);
  if (!(given instanceof Unread)) return given;
  const { text } = given.variables[given.variables.length - 1]!;
  return readVariable({ kind: 'oneOf', values: tagValues(tag) }, text);
}

/** Keys that the default branch declares were meant for it. The others were waiting for a tag. */
function withoutKeysOf(branches: readonly Rule[], entry: Entry): Entry {
  const object = entry.value as Fields;
  const kept = keysOf(object).filter((key) => !branches.some((branch) => isSection(branch) && branch.shape.has(key)));
  return { ...entry, value: Object.fromEntries(kept.map((key) => [key, object[key]])) };
}

/** The objects that still count, and the branches that their tag selects. */
export function sinceTagChange(tag: Tag, all: readonly Entry[]): { objects: Entry[]; branches: Rule[] } {
  const selectedBy = (value: unknown): Rule[] => (tag.selects.get(value) ?? []).flatMap(leaves);
  let objects: Entry[] = [];
  let current: unknown;
  for (const entry of all) {
    const given = tagIn(entry, tag);
    if (given !== undefined && given !== current) {
      const left = selectedBy(undefined).filter((branch) => !selectedBy(given).includes(branch));
      objects = current === undefined ? objects.map((lower) => withoutKeysOf(left, lower)) : [];
      current = given;
    }
    objects.push(entry);
  }
  return { objects, branches: objects.length ? selectedBy(current) : [] };
}
