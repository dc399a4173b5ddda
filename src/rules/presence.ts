// `refineKeys(['min', 'max'], isOrdered)` is typed with both keys present. A later `partial()` or `extend` may make them
// optional, and the callback is then skipped where one is absent.
import { areEqual } from '../helpers/equality';
import { readKey, type Fields, type Key } from '../helpers/values';
import { resolveLazy } from './resolve';
import type { ObjectRule, Path } from './rule';

/** Whether `atMostOne` names this path, so that it takes no default beside a rival. */
export const hasRivals = ({ keyRules = [] }: ObjectRule, path: Path): boolean =>
  keyRules.some(({ name, paths }) => name === 'atMostOne' && paths.some((one) => areEqual(one, path)));

/** Whether the types say that the output may lack this key. */
function mayBeAbsent(section: ObjectRule, key: Key): boolean {
  const field = resolveLazy(section.shape!.get(key)!);
  if ((field.optional || field.derivedFrom) && hasRivals(section, [key])) return true;
  if (field.optional && field.default) return false;
  const derivation = section.derivations?.find((one) => one.key === key);
  return derivation ? skippableKeysOf(section).has(key) : !!field.optional;
}

/** Of the keys that a callback gets, those that its types call present, and that may now be absent. */
const keysAtRisk = (section: ObjectRule, writtenFor: ObjectRule, keys: readonly Key[]): Key[] =>
  keys.filter((key) => mayBeAbsent(section, key) && !mayBeAbsent(writtenFor, key));

const skippable = new WeakMap<ObjectRule, Set<Key>>();

/** The derived keys that are left out when their function is skipped. Each depends only on those before it. */
function skippableKeysOf(section: ObjectRule): Set<Key> {
  if (!skippable.has(section)) {
    const keys = new Set<Key>();
    skippable.set(section, keys);
    for (const { key, from, writtenFor, isPartial } of section.derivations!) {
      if (isPartial && keysAtRisk(section, writtenFor, from).length) keys.add(key);
    }
  }
  return skippable.get(section)!;
}

export const lacksPromisedKey = (
  section: ObjectRule,
  writtenFor: ObjectRule,
  keys: readonly Key[],
  output: Fields,
): boolean =>
  keysAtRisk(
    section,
    writtenFor,
    keys.filter((key) => readKey(output, key) === undefined),
  ).length > 0;
