// The entries of a union are merged as the branch that they mean.
import { branchesOfKind, branchOfKeys, branchTaken, openUnions, swallowedBy } from '../../evaluate/branches';
import { fits } from '../../evaluate/evaluate';
import { hasNotices, planOf } from '../../evaluate/prepare';
import { areEqual } from '../../helpers/equality';
import { lastOf } from '../../helpers/groups';
import { givenKeysOf, isPlainObject, isReference, type Key } from '../../helpers/values';
import { alternatives, leaves } from '../../rules/resolve';
import type { Rule, UnionRule } from '../../rules/rule';
import { findTag, type Tag } from '../../rules/tag';
import { isRawScalar } from '../formats/parsed';
import { isDynamicKey } from '../names/segments';
import type { Entry } from './entry';
import { inputOf, revised, withNotes, type Merged } from './merged';
import type { Merger } from './merger';
import { setsItem } from './pick';
import { asBranch, mayFit, unavailable, withSentinel } from './sentinels';
import { selectByTag } from './tags';

interface Trial {
  branch: Rule;
  merged: Merged;
}

/**
 * Some of a union's branches, with nested unions opened. One with a `refine`, a deprecation or the like stays whole, as
 * the evaluator must pass through it. Only a union that leads back to `rule` is always opened, or this would never end.
 */
export function branchesToTry(rule: UnionRule, branches: readonly Rule[]): readonly Rule[] {
  const leadsBack = (union: Rule): boolean =>
    alternatives(union).some((one) => one.kind === 'union' && one.branches === rule.branches);
  return openUnions(branches, (union) => (!!union.steps?.length || hasNotices(union)) && !leadsBack(union));
}

/** Only the default gives a tag. If the layers' keys fit a branch with no tag, they mean that one, and not the default's. */
function untaggedFit(rule: UnionRule, tag: Tag, given: readonly Entry[], merger: Merger): Trial | undefined {
  for (const branch of branchesToTry(rule, tag.untagged)) {
    const merged = merger.mergeAs(branch, given);
    const usesAll = !merged.notes.some(({ kind }) => kind === 'otherBranch' || kind === 'unknownKey');
    if (usesAll && mayFit(branch, merged, merger)) return { branch, merged };
  }
  return undefined;
}

function keysSetBy({ at: [segment], value }: Entry): Key[] {
  if (segment === undefined) return isPlainObject(value) ? givenKeysOf(value) : [];
  return isDynamicKey(segment) || typeof segment === 'number' ? [] : [segment];
}

/** Of the branches that fit, the one that changes the least. If none fits, the one that the keys point to or else the first, with `fits` false. */
function bestFit(
  union: UnionRule,
  branches: readonly Rule[],
  entries: readonly Entry[],
  merger: Merger,
): (Trial & { fits: boolean }) | undefined {
  const trials: Trial[] = [];
  let best: Trial | undefined;
  for (const branch of branches) {
    const merged = merger.mergeAs(branch, entries);
    trials.push({ branch, merged });
    const isBetter = !best || merged.changes < best.merged.changes;
    const isTaken = (): boolean => mayFit(branch, merged, merger) && !swallowedBy(branch, union, merged.value);
    if (isBetter && (branches.length === 1 || isTaken())) best = { branch, merged };
    if (best?.merged.changes === 0) break;
  }
  if (best) return { ...best, fits: true };
  const meant = branchOfKeys(branches, new Set(entries.flatMap(keysSetBy)));
  const trial = trials.find(({ branch }) => branch === meant) ?? trials[0];
  return trial && { ...trial, fits: false };
}

/** The branches of the value's kind, or else those that take any kind. */
function candidatesFor(rule: UnionRule, value: unknown): readonly Rule[] {
  const all = branchesToTry(rule, rule.branches);
  const ofKind = branchesOfKind(all, value);
  return ofKind.length ? ofKind : all.filter((branch) => leaves(branch).some(({ kind }) => kind === 'any'));
}

/** Whether `parse` could be given this value of a file: it has no reference, and nothing that is still to be read. */
const isFinished = (value: unknown): boolean =>
  isReference(value)
    ? !isRawScalar(value) && Object.values(value).every(isFinished)
    : !(typeof value === 'string' && value.includes('${'));

/**
 * `entries` are those that count. Converting text or adding a required section may make an earlier branch fit than the
 * one that `parse` takes. A value from one file then keeps the branch that it fits as it is.
 */
export function mergeUnion(rule: UnionRule, entries: readonly Entry[], merger: Merger): Merged {
  const merged = mergeAsLikeliestBranch(rule, entries, merger);
  const last = lastOf(entries);
  const { value, origin } = last;
  const addsNothing = (entry: Entry): boolean => !!entry.origin.isDefault && areEqual(entry.value, {});
  const isOneFile = origin.isFile && isReference(value) && entries.slice(0, -1).every(addsNothing);
  if (!isOneFile || areEqual(merged.value, value) || !isFinished(value)) return merged;
  const branch = branchTaken(rule, branchesToTry(rule, rule.branches), value, (one) => fits(planOf(one), value));
  if (!branch) return merged;
  const asParsed = merger.mergeAs(branch, [last]);
  return withSentinel(asParsed, { kind: 'branch', rule, branch, input: inputOf(asParsed) });
}

function mergeAsLikeliestBranch(rule: UnionRule, entries: readonly Entry[], merger: Merger): Merged {
  const last = lastOf(entries);
  // A variable for a part has no whole value, but tells whether that is a list or an object.
  const likeValue = last.at.length ? (setsItem(last) ? [] : {}) : last.value;
  const tag = isPlainObject(likeValue) ? findTag(rule) : undefined;
  const selection = tag && selectByTag(tag, entries);
  if (selection?.failedTag && !selection.branches.length) {
    return unavailable(rule, entries, selection.failedTag, [tag!.key]);
  }

  const hasOnlyDefaultTag = selection && !selection.isGiven && entries.length > 1 && entries[0]!.origin.isDefault;
  const untagged = hasOnlyDefaultTag ? untaggedFit(rule, tag!, entries.slice(1), merger) : undefined;
  if (untagged) return asBranch(rule, untagged.branch, untagged.merged);

  const counted = selection?.entries ?? entries;
  const branches = selection?.branches.length
    ? branchesToTry(rule, selection.branches)
    : candidatesFor(rule, likeValue);
  const trial = bestFit(rule, branches, counted, merger);
  const notes = selection?.notes ?? [];
  if (trial?.fits || trial?.merged.isIncomplete) return withNotes(asBranch(rule, trial.branch, trial.merged), notes);
  // If no branch fits, the likeliest one still tells how to read the variables. The rule stays the union, so that the
  // report is about it.
  return withNotes(
    revised(trial?.merged ?? merger.mergeAs(undefined, counted), { withSentinels: undefined, rule }),
    notes,
  );
}
