// Segment 2 of the merge: the default is the lowest layer.
import { isArray, isPlainData } from '../../helpers/values';
import type { Rule } from '../../rules/rule';
import { fixedDefault, mergesOverDefault } from '../settings/defaults';
import { isGivenEntry, type Entry, type Origin } from './entry';

export const DEFAULT: Origin = { locate: () => undefined, isDefault: true };

/** The default goes under the layers where it merges, or where they only change parts of it. */
export function layDefaultUnder(rule: Rule, entries: readonly Entry[]): readonly Entry[] {
  const given = entries.filter(isGivenEntry);
  const isBase = mergesOverDefault(rule) || (given.length > 0 && given.every(({ at }) => at.length));
  if (!isBase) return given.length ? given : entries;
  // A part of an outer default stands in for the rule's own.
  const value = given.length < entries.length ? undefined : fixedDefault(rule);
  const isUsable = isPlainData(value) || isArray(value) || (value !== undefined && !!rule.shorthands);
  return isUsable ? [{ value, at: [], origin: DEFAULT }, ...given] : entries;
}
