// What default a setting has. The merge applies it, and the documents show it.
import { isPlainData, readKey, type Key } from '../../helpers/values';
import { makeDefault, ownDefault } from '../../rules/defaults';
import { isSection } from '../../rules/parts';
import type { Default, Rule } from '../../rules/rule';
import { findTag } from '../../rules/tag';

/** A section's or a tagged union's default lies under what the layers give. Any other is replaced. */
export const mergesOverDefault = (rule: Rule): boolean => isSection(rule) || !!findTag(rule);

/** A fresh copy of a default that is known in advance. What a factory makes is not. */
export const fixedDefault = (rule: Rule): unknown =>
  ownDefault(rule)?.value === undefined ? undefined : makeDefault(rule);

/** A key's part of its section's default stands in for its own, as it does in `parse`. */
export function defaultUnder(outer: Default | undefined, key: Key, rule: Rule): Default | undefined {
  const section = isPlainData(outer?.value) ? outer.value : {};
  const inherited = [key, ...(rule.oldKeys ?? [])].map((one) => readKey(section, one)).find((one) => one !== undefined);
  return inherited === undefined ? ownDefault(rule) : { value: inherited };
}
