// Which keys the files have. They decide where a member's name ends, and whether a name without the prefix is ours.
import { addTo } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import { isReference, readKey, type Fields, type Key } from '../../helpers/values';
import { isSection, renamesOf, rulesUnder } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { isRawScalar } from '../formats/parsed';
import { isDynamicKey, keyOf, type Segment } from './segments';
import { looseName } from './spelling';
import { typoIndexOf } from './typo-index';

export type PresenceTest = (segments: readonly Segment[]) => boolean;

export interface FileKeys {
  /** Whether a file, or the root's default, has something there, under any spelling of a member's name. */
  isInFile: PresenceTest;
  /** The objects and lists that they have there. */
  containersInFiles(segments: readonly Segment[]): Fields[];
  /** The keys of an object whose letters are one edit from these words. */
  keysOneEditFrom(words: string, holder: Fields): string[];
}

function keysByLooseName(holder: Fields): Map<string, string[]> {
  const keys = new Map<string, string[]>();
  for (const key of Object.keys(holder)) addTo(keys, looseName(key), key);
  return keys;
}

const hasParts = (value: unknown): value is Fields => isReference(value) && !isRawScalar(value);

/** A key with the names that it had before, or has now. A file may use one of them, and a variable another. */
function namesOfKey(rules: readonly Rule[], key: PropertyKey): PropertyKey[] {
  const names = rules.filter(isSection).flatMap((section) => {
    const current = renamesOf(section).get(key as Key) ?? (key as Key);
    return [current, ...(section.shape.get(current)?.oldKeys ?? [])];
  });
  return [...new Set([key, ...names])];
}

export function fileKeysOf(root: Rule, files: readonly unknown[]): FileKeys {
  // Kept for one load only, as the program may change its own objects between two.
  const keysIn = oncePer(keysByLooseName);
  const typoIndexIn = oncePer((holder: Fields) => typoIndexOf(keysIn(holder).keys()));

  function partsAt(holder: Fields, rules: readonly Rule[], segment: Segment): unknown[] {
    const keys = isDynamicKey(segment)
      ? (keysIn(holder).get(looseName(segment.like)) ?? [])
      : namesOfKey(rules, segment);
    return keys.map((key) => readKey(holder, key as Key));
  }

  function valuesAt(segments: readonly Segment[]): readonly unknown[] {
    let values = files;
    let rules = leaves(root);
    for (const segment of segments) {
      values = values.filter(hasParts).flatMap((holder) => partsAt(holder, rules, segment));
      if (!values.length) break;
      rules = rulesUnder(rules, keyOf(segment)).flatMap(leaves);
    }
    return values;
  }

  return {
    isInFile: (segments) => valuesAt(segments).some((value) => value !== undefined),
    containersInFiles: (segments) => valuesAt(segments).filter(hasParts),
    keysOneEditFrom: (words, holder) =>
      typoIndexIn(holder)(looseName(words), 1).flatMap((name) => keysIn(holder).get(name)!),
  };
}
