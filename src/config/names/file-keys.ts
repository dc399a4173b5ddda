// Which keys the files have. They decide where an entry's name ends, and whether a name without the prefix is ours.
import { addTo } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import { isReference, readKey, type Fields, type Key } from '../../helpers/values';
import type { Segment } from './segments';
import { looseName } from './spelling';

export type PresenceTest = (segments: readonly Segment[]) => boolean;

function keysByLooseName(holder: Fields): Map<string, Key[]> {
  const keys = new Map<string, Key[]>();
  for (const key of Object.keys(holder)) addTo(keys, looseName(key), key);
  return keys;
}

/** Returns a test of whether any of these values has something at some segments, under any spelling of an entry's name. */
export function presenceTest(values: readonly unknown[]): PresenceTest {
  // Kept for one load only, as the program may change its own objects between two.
  const keysIn = oncePer(keysByLooseName);
  function hasValueAt(value: unknown, [segment, ...rest]: readonly Segment[]): boolean {
    if (segment === undefined) return value !== undefined;
    if (!isReference(value)) return false;
    const keys = typeof segment === 'object' ? (keysIn(value).get(looseName(segment.like)) ?? []) : [segment];
    return keys.some((key) => hasValueAt(readKey(value, key as Key), rest));
  }
  return (segments) => values.some((value) => hasValueAt(value, segments));
}
