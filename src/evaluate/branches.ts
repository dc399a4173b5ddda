// Which branch of a union a value means. The evaluator, `valueOrDefault`, the loader and its table all ask here.
import { oncePer } from '../helpers/once';
import { isObject, isReference, type Key } from '../helpers/values';
import { declaredRule, isOfKind, isSection, requiredKeysOf, type Section } from '../rules/parts';
import { leaves, settle } from '../rules/resolve';
import type { Rule, UnionRule } from '../rules/rule';
import { findTag, readTag, type Tag } from '../rules/tag';
import { hasType } from './scalars';

export const branchesOfKind = (branches: readonly Rule[], value: unknown): Rule[] =>
  branches.filter((branch) =>
    leaves(branch).some((leaf) => hasType(leaf, value) || (leaf.coerces && typeof value === 'string')),
  );

/**
 * Whether no other form could take this list or object, as in `any([oneOf([false]), array(item)])`. Then there is no need
 * to try the form first, which `parseAsync` would have to do one callback at a time.
 */
export function isOnlyForm(forms: readonly Rule[], form: Rule, value: unknown): boolean {
  if (!isReference(value)) return false;
  const takers = forms.filter((one) => leaves(one).some((leaf) => leaf.kind === 'any' || hasType(leaf, value)));
  return takers.length === 1 && takers[0] === form;
}

export const branchesOfTag = (tag: Tag | undefined, value: unknown): Rule[] | undefined =>
  tag && isObject(value) ? tag.selects.get(readTag(tag, value)) : undefined;

/** The branches that a value is meant for, whether or not it fits them: those of its tag, else those of its kind. */
export const meantBranches = (rule: UnionRule, value: unknown): Rule[] =>
  branchesOfTag(findTag(rule), value) ?? branchesOfKind(rule.branches, value);

/**
 * For an object that fits no branch: the only one whose required keys are all given, or else the only one that declares
 * the most of the given keys. So `{ label, items }` means `object({ label, items })`, and not `object({ label, link })`.
 */
export function branchOfKeys(branches: readonly Rule[], given: ReadonlySet<Key>): Rule | undefined {
  const forms = branches.flatMap((branch) =>
    leaves(branch).flatMap((leaf) => (isOfKind(leaf, 'object', 'record') ? { branch, leaf } : [])),
  );
  const isGivenAs = (leaf: Section, key: Key): boolean =>
    [key, ...(settle(leaf.shape.get(key)!).oldKeys ?? [])].some((one) => given.has(one));
  const complete = forms.filter(
    ({ leaf }) => !isSection(leaf) || requiredKeysOf(leaf).every((key) => isGivenAs(leaf, key)),
  );
  if (complete.length === 1) return complete[0]!.branch;
  const counts = forms.map(({ leaf }) =>
    isSection(leaf) ? [...given].filter((key) => declaredRule(leaf, key)).length : 0,
  );
  const most = Math.max(...counts);
  const best = forms.filter((_form, index) => counts[index] === most);
  return best.length === 1 ? best[0]!.branch : undefined;
}

/** For a value that may be invalid: the branch of its tag, else the first that fits, else the only one that is meant. */
export function selectBranch(rule: UnionRule, value: unknown, fits: (branch: Rule) => boolean): Rule | undefined {
  const tagged = branchesOfTag(findTag(rule), value);
  if (tagged?.length === 1) return tagged[0];
  const meant = meantBranches(rule, value);
  return rule.branches.find(fits) ?? (meant.length === 1 ? meant[0] : undefined);
}

/** Branches with lazy rules settled, and each nested union replaced by its own branches unless it `staysWhole`. */
export function openUnions(branches: readonly Rule[], staysWhole: (union: UnionRule) => boolean): readonly Rule[] {
  const seen = new Set<unknown>([branches]);
  const open = (given: Rule): Rule[] => {
    const rule = settle(given);
    if (rule.kind !== 'union' || rule.shorthands || staysWhole(rule)) return [rule];
    if (seen.has(rule.branches)) return [];
    seen.add(rule.branches);
    return rule.branches.flatMap(open);
  };
  return branches.flatMap(open);
}

export const flatBranches = oncePer((branches: readonly Rule[]) => openUnions(branches, () => false));
