// `refineKeys(['min', 'max'], isOrdered)` is typed with both keys present. A later `partial()` or `extend` may make them
// optional, and the callback is then skipped where one is absent.
import { areEqual } from '../helpers/equality';
import { readKey, type Fields, type Key } from '../helpers/values';
import { resolveLazy } from './resolve';
import type { ObjectRule, Path } from './rule';

/** The paths of each `atMostOne`. */
export const rivalsIn = (section: Partial<ObjectRule>): (readonly Path[])[] =>
  (section.keyRules ?? []).flatMap((keyRule) => (keyRule.name === 'atMostOne' ? [keyRule.paths] : []));

/** Whether `atMostOne` names this key, so that it takes no default beside a rival. */
export const hasRivals = (section: ObjectRule, key: Key): boolean =>
  rivalsIn(section)
    .flat()
    .some((path) => areEqual(path, [key]));

/** Whether the types say that the output may lack this key. */
const mayBeAbsent = (section: ObjectRule, key: Key): boolean => {
  const field = resolveLazy(section.shape!.get(key)!);
  if ((field.optional || field.derivedFrom) && hasRivals(section, key)) return true;
  if (field.optional && field.default) return false;
  const derivation = section.derivations?.find((one) => one.key === key);
  return derivation ? skippableKeysOf(section).has(key) : !!field.optional;
};

/** Whether the types of a callback call a key present that may now be absent. */
const isAtRisk = (section: ObjectRule, writtenFor: ObjectRule, key: Key): boolean =>
  mayBeAbsent(section, key) && !mayBeAbsent(writtenFor, key);

const skippable = new WeakMap<ObjectRule, Set<Key>>();

/** The derived keys that are left out when their function is skipped. Each depends only on those before it. */
const skippableKeysOf = (section: ObjectRule): Set<Key> => {
  if (!skippable.has(section)) {
    const keys = new Set<Key>();
    skippable.set(section, keys);
    for (const derivation of section.derivations!) {
      if (derivation.isPartial && derivation.from.some((source) => isAtRisk(section, derivation.writtenFor, source))) {
        keys.add(derivation.key);
      }
    }
  }
  return skippable.get(section)!;
};

export const lacksPromisedKey = (
  section: ObjectRule,
  writtenFor: ObjectRule,
  keys: readonly Key[],
  output: Fields,
): boolean => keys.some((key) => readKey(output, key) === undefined && isAtRisk(section, writtenFor, key));
