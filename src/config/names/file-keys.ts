// Which keys the files have. They decide where an entry's name ends, and whether a name without the prefix is ours.
import { addTo } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import { isReference, readKey, type Fields, type Key } from '../../helpers/values';
import { isSpelled } from '../formats/parsed';
import { isDynamicKey, type Segment } from './segments';
import { looseName } from './spelling';
import { typoIndexOf } from './typo-index';

export type PresenceTest = (segments: readonly Segment[]) => boolean;

export interface FileKeys {
  /** Whether a file, or the root's default, has something there, under any spelling of an entry's name. */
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

const hasParts = (value: unknown): value is Fields => isReference(value) && !isSpelled(value);

export function fileKeysOf(files: readonly unknown[]): FileKeys {
  // Kept for one load only, as the program may change its own objects between two.
  const keysIn = oncePer(keysByLooseName);
  const typoIndexIn = oncePer((holder: Fields) => typoIndexOf(keysIn(holder).keys()));

  function partsAt(value: unknown, segment: Segment): unknown[] {
    if (!hasParts(value)) return [];
    const keys = isDynamicKey(segment) ? (keysIn(value).get(looseName(segment.like)) ?? []) : [segment];
    return keys.map((key) => readKey(value, key as Key));
  }
  const valuesAt = (segments: readonly Segment[]): readonly unknown[] =>
    segments.reduce((values, segment) => values.flatMap((value) => partsAt(value, segment)), files);

  return {
    isInFile: (segments) => valuesAt(segments).some((value) => value !== undefined),
    containersInFiles: (segments) => valuesAt(segments).filter(hasParts),
    keysOneEditFrom: (words, holder) =>
      typoIndexIn(holder)(looseName(words), 1).flatMap((name) => keysIn(holder).get(name)!),
  };
}
