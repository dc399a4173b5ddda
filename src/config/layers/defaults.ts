// Step 2 of the merge: the default is the lowest layer.
import { isArray, isPlainData } from '../../helpers/values';
import type { Rule } from '../../rules/rule';
import { fixedDefault, mergesOverDefault } from '../settings/defaults';
import { isGivenEntry, makeEntry, type Entry, type Origin } from './entry';

export const DEFAULT: Origin = { locate: () => undefined, isDefault: true };

/**
 * A section's default goes under the layers. So does a list's, if they only change its items, as `APP_HOSTS_1` does.
 * Any other default is dropped as soon as a layer gives a value.
 */
export function layDefaultUnder(rule: Rule, entries: readonly Entry[]): readonly Entry[] {
  const given = entries.every(isGivenEntry) ? entries : entries.filter(isGivenEntry);
  const isBase = mergesOverDefault(rule) || (given.length > 0 && given.every(({ at }) => at.length));
  if (!isBase) return given.length ? given : entries;
  // If the default of a section above has a part for this place, that is among the entries, and replaces the rule's own.
  const value = given.length < entries.length ? undefined : fixedDefault(rule);
  const isUsable = isPlainData(value) || isArray(value) || (value !== undefined && !!rule.shorthands);
  return isUsable ? [makeEntry(value, DEFAULT), ...given] : entries;
}
