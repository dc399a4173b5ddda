// Which branch of a union a value means. The evaluator, `valueOrDefault`, the loader and its table all ask here.
import { oncePer } from '../helpers/once';
import { isArray, isObject, isReference, type Key } from '../helpers/values';
import {
  declaredRule,
  dropsByDefault,
  isOfKind,
  isSection,
  renamesOf,
  requiredKeysOf,
  rulesAlong,
  rulesUnder,
} from '../rules/parts';
import { leaves, resolveLazy } from '../rules/resolve';
import type { Rule, UnionRule } from '../rules/rule';
import { findTag, readTag, type Tag } from '../rules/tag';
import { hasType } from './scalars';
import { isKeptWhole } from './unknown-keys';

export const branchesOfKind = (branches: readonly Rule[], value: unknown): Rule[] =>
  branches.filter((branch) =>
    leaves(branch).some((leaf) => hasType(leaf, value) || (leaf.coerces && typeof value === 'string')),
  );

export const branchesOfTag = (tag: Tag | undefined, value: unknown): Rule[] | undefined =>
  tag && isObject(value) ? tag.selects.get(readTag(tag, value)) : undefined;

/** The branches that a value is meant for, whether or not it fits them: those of its tag, else those of its kind. */
export const meantBranches = (rule: UnionRule, value: unknown): Rule[] =>
  branchesOfTag(findTag(rule), value) ?? branchesOfKind(rule.branches, value);

/**
 * For an object that fits no branch: the only one whose required keys are all given, or else the only one that declares
 * the most of the given keys. So `{ label, items }` means `object({ label, items })`, and not `object({ label, link })`.
 */
export const branchOfKeys = (branches: readonly Rule[], given: ReadonlySet<Key>): Rule | undefined => {
  const forms = branches.flatMap((branch) =>
    leaves(branch).flatMap((leaf) => (isOfKind(leaf, 'object', 'record') ? { branch, leaf } : [])),
  );
  const givenIn = (leaf: Rule): Key[] =>
    isSection(leaf)
      ? [...given].map((key) => renamesOf(leaf).get(key) ?? key).filter((key) => leaf.shape.has(key))
      : [];
  let best = forms.filter(
    ({ leaf }) => !isSection(leaf) || requiredKeysOf(leaf).every((key) => givenIn(leaf).includes(key)),
  );
  const most = Math.max(...forms.map(({ leaf }) => givenIn(leaf).length));
  if (best.length !== 1) best = forms.filter(({ leaf }) => givenIn(leaf).length === most);
  return best.length === 1 ? best[0]!.branch : undefined;
};

/** The path of a key, at any depth, that `rules` leave out of a value though one of the `rivals` declares it. */
const findSwallowed = (
  rules: readonly Rule[],
  rivals: readonly Rule[],
  value: unknown,
  seen: Set<unknown>,
): PropertyKey[] | undefined => {
  if (!isReference(value) || seen.has(value)) return undefined;
  seen.add(value);
  const formsOf = (some: readonly Rule[]): Rule[] =>
    some.flatMap(leaves).filter((leaf) => leaf.kind === 'any' || hasType(leaf, value));
  const forms = formsOf(rules);
  const others = formsOf(rivals).filter((form) => !forms.includes(form));
  const dropsKeys = forms.length > 0 && forms.every((form) => dropsByDefault(form) && !isKeptWhole(form, value));
  for (const key of !others.length ? [] : isArray(value) ? value.keys() : Object.keys(value)) {
    const own = rulesUnder(forms, key);
    const theirs = rulesUnder(others, key);
    const isDeclared = dropsKeys && !own.length && others.some((form) => isSection(form) && declaredRule(form, key));
    if (isDeclared && value[key as Key] !== undefined) return [key];
    const below = own.length && theirs.length && findSwallowed(own, theirs, value[key as Key], seen);
    if (below) return [key, ...below];
  }
  return undefined;
};

/**
 * A small object must not swallow what was meant for a larger one. This finds a key that a branch would leave out, and
 * that another declares. Where a tag selects the branch, the keys of the branches that it rules out do not count.
 */
export const swallowedBy = (branch: Rule, union: UnionRule, value: unknown): PropertyKey[] | undefined => {
  const tag = findTag(union);
  const selected = branchesOfTag(tag, value);
  const isSelected = selected?.some((one) => leaves(one).includes(leaves(branch)[0]!));
  const takesTag = (one: Rule): boolean => rulesAlong(one, [tag!.key]).length > 0;
  const rivals = isSelected ? [...selected!, ...tag!.untagged.filter(takesTag)] : union.branches;
  return findSwallowed([branch], rivals, value, new Set());
};

/** The branch that `parse` takes, of those that fit. */
export const branchTaken = (
  union: UnionRule,
  branches: readonly Rule[],
  value: unknown,
  fits: (branch: Rule) => boolean,
): Rule | undefined => branches.find((branch) => fits(branch) && !swallowedBy(branch, union, value));

/** For a value that may be invalid: the branch of its tag, else the one that fits, else the only one that is meant. */
export const selectBranch = (rule: UnionRule, value: unknown, fits: (branch: Rule) => boolean): Rule | undefined => {
  const tagged = branchesOfTag(findTag(rule), value);
  if (tagged?.length === 1) return tagged[0];
  const meant = meantBranches(rule, value);
  return (
    branchTaken(rule, rule.branches, value, fits) ??
    rule.branches.find(fits) ??
    (meant.length === 1 ? meant[0] : undefined)
  );
};

/** Branches with lazy rules settled, and each nested union replaced by its own branches unless it `staysWhole`. */
export const openUnions = (branches: readonly Rule[], staysWhole: (union: UnionRule) => boolean): readonly Rule[] => {
  const seen = new Set<unknown>([branches]);
  const open = (given: Rule): Rule[] => {
    const rule = resolveLazy(given);
    if (rule.kind !== 'union' || rule.shorthands || staysWhole(rule)) return [rule];
    if (seen.has(rule.branches)) return [];
    seen.add(rule.branches);
    return rule.branches.flatMap(open);
  };
  return branches.flatMap(open);
};

export const flatBranches = oncePer((branches: readonly Rule[]) => openUnions(branches, () => false));
