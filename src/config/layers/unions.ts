// The entries of a union are merged as the branch that they mean.
import { branchesOfKind, flatBranches } from '../../evaluate/branches';
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { isPlainObject } from '../../helpers/values';
import type { UnionRule } from '../../rules/rule';
import { findTag } from '../../rules/tag';
import type { Entry } from './entry';
import { withNotes, type Merge, type Merged } from './merged';
import { selectByTag } from './tags';

/** `entries` are those that count. `mergeAs` merges them without the rule's default, as a branch's own does not count. */
export function mergeUnion(rule: UnionRule, entries: readonly Entry[], mergeAs: Merge): Merged {
  const { at, value } = entries[entries.length - 1]!;
  const likeValue = !at.length ? value : typeof at[0] === 'number' ? [] : {};
  const tag = findTag(rule);
  const tagged = tag && isPlainObject(likeValue) ? selectByTag(tag, entries) : undefined;
  const hasDefault = entries.length > 1 && entries[0]!.origin.isDefault;
  // A default's tag must not draw in a value that is meant for a branch with no tag.
  for (const branch of hasDefault && tagged && !tagged.isGiven ? flatBranches(tag!.untagged) : []) {
    const merged = mergeAs(branch, entries.slice(1));
    const isComplete = !merged.notes?.some(({ kind }) => kind === 'otherBranch' || kind === 'unknownKey');
    if (isComplete && fits(planOf(branch), merged.value)) return merged;
  }
  const current = tagged?.entries ?? entries;
  const candidates = tagged?.branches.length ? tagged.branches : branchesOfKind(flatBranches(rule.branches), likeValue);

  let first: Merged | undefined;
  let best: Merged | undefined;
  for (const branch of candidates) {
    const merged = mergeAs(branch, current);
    first ??= merged;
    const isBetter = !best || merged.changes < best.changes;
    if (isBetter && (candidates.length === 1 || fits(planOf(branch), merged.value))) best = merged;
    if (best?.changes === 0) break;
  }
  // With no fit, the first branch still gives variables their types. The rule stays the union, as no branch is selected.
  return withNotes(best ?? { ...(first ?? mergeAs(undefined, current)), rule }, tagged?.notes ?? []);
}
