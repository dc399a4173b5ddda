// How a rule's default becomes the input of one evaluation.
import { copyData } from '../helpers/copy';
import { oncePer } from '../helpers/once';
import { isArray, isPlainData, isReference, keysOf } from '../helpers/values';
import { descendants } from './parts';
import type { AnyRule, Default, Rule } from './rule';

/** `oneOf` compares objects by identity, so those that it lists stand for themselves and for their copies. */
const listedObjects = oncePer((rule: Rule) => {
  const listed = descendants(rule).flatMap((part) => (part.kind === 'oneOf' ? part.values.filter(isReference) : []));
  return new Map(listed.flatMap((value) => [value, rule.default?.copies?.get(value)].map((one) => [one, value])));
});

/** Whether the default can be used as it is: a primitive, or primitives in a container that the rule rebuilds. */
export const needsNoCopy = (rule: Rule): boolean => {
  const { value, factory } = rule.default ?? {};
  if (!isReference(value)) return !factory;
  const isRebuilt = 'shape' in rule ? isPlainData(value) : rule.kind === 'array' && !!rule.item && isArray(value);
  return isRebuilt && !rule.shorthands && !keysOf(value).some((key) => isReference(value[key]));
};

/** A factory's result may be shared, so it is copied like a fixed default. */
export const makeDefault = (rule: Rule, factory = rule.default!.factory): unknown => {
  const { value, keepsIdentity } = rule.default!;
  const made = factory ? factory() : value;
  return keepsIdentity || !isReference(made) ? made : copyData(made, (part) => listedObjects(rule).get(part));
};

/** Whether an absent value goes to another library's schema, which may have a default for it. */
export const takesForeignDefault = (rule: Rule): boolean =>
  !!rule.foreign && !!(rule as AnyRule).takesUndefined && (!rule.optional || !!rule.keepsForeignDefault);

/** The default that a result may have. */
export const defaultInResult = (rule: Rule): Default | undefined =>
  rule.default?.isOnlyForChecks ? undefined : rule.default;

/** The default that stands in for an absent value. That of a required value is only for `valueOrDefault`. */
export const ownDefault = (rule: Rule): Default | undefined =>
  rule.optional && !rule.derivedFrom ? defaultInResult(rule) : undefined;

/** A default with each of its values changed, whether it is fixed or comes from a factory. */
export const changedDefault = (
  source: Default | undefined,
  change: (value: unknown) => unknown,
): Default | undefined => {
  const factory = source?.factory;
  return source && { ...source, ...(factory ? { factory: () => change(factory()) } : { value: change(source.value) }) };
};
