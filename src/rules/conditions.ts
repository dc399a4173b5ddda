// What the condition of `requires` asks for.
import { areEqual } from '../helpers/equality';
import { isArray, isPlainData, keysOf, valueAt } from '../helpers/values';
import { hasTransform, isList, rulesAlong } from './parts';
import { leaves } from './resolve';
import type { Condition, Path, Rule } from './rule';

/** An object names only the keys that matter, so each of them is a condition of its own. */
export const conditionsOf = (value: unknown, path: Path): Condition[] =>
  isPlainData(value) && keysOf(value).length
    ? keysOf(value).flatMap((key) => conditionsOf(value[key], [...path, key]))
    : [{ path, wanted: { value } }];

const givesArray = (rule: Rule): boolean =>
  !hasTransform(rule) && leaves(rule).some((leaf) => !hasTransform(leaf) && (isList(leaf) || leaf.kind === 'any'));

/** The outputs that meet a condition. `['preview', 'prod']` stands for each of its items, unless the key takes an array. */
export const choicesOf = (section: Rule, { path, wanted }: Condition): readonly unknown[] | undefined => {
  if (!isArray(wanted?.value)) return wanted && [wanted.value];
  return rulesAlong(section, path).some(givesArray) ? [wanted.value] : wanted.value;
};

const matches = (output: unknown, choice: unknown): boolean =>
  conditionsOf(choice, []).every((condition) => areEqual(valueAt(output, condition.path), condition.wanted!.value));

export const isMet = (section: Rule, condition: Condition, output: unknown): boolean => {
  if (!condition.wanted) return output != null && output !== false;
  // A transform may give the very array, though its rule does not say so.
  return areEqual(output, condition.wanted.value) || choicesOf(section, condition)!.some((one) => matches(output, one));
};
