// Puts sentinels into what the merge makes. `sentinel-checks.ts` says what each means.
import { visit } from '../../evaluate/plan';
import { planOf } from '../../evaluate/prepare';
import { FAILED, startRun, type ErrorRecovery, type Run } from '../../evaluate/run';
import { isArray, writeKey, type Fields, type Key } from '../../helpers/values';
import { isSection, ruleUnder } from '../../rules/parts';
import type { Rule, Shorthand, UnionRule } from '../../rules/rule';
import type { Entry } from './entry';
import { inputOf, makeMerged, revised, type Merged } from './merged';
import type { Merger } from './merger';
import { isPlaceholder, placeholderIn, withOnlyKey } from './placeholder';
import {
  ANYTHING,
  checkSentinel,
  checkSentinelWithPlaceholders,
  Sentinel,
  type SentinelReason,
} from './sentinel-checks';

/** An error recovery that repairs nothing. It only skips each callback whose input holds a placeholder. */
const SKIPPING_PLACEHOLDERS: ErrorRecovery = {
  recover: () => FAILED,
  tolerates: () => false,
  placeholderIn,
  isPlaceholder,
  withOnlyKey,
};

/** A run that gives only a verdict, and an output in which the values that a source could not give may be placeholders. */
export const trialRun = ({ defaultedKeys, absolutePath }: Merger, mayBeIncomplete: boolean, builds = true): Run =>
  startRun(builds, true, undefined, {
    check: mayBeIncomplete ? checkSentinelWithPlaceholders : checkSentinel,
    resolvePath: absolutePath && ((path: string) => absolutePath(path)),
    defaultedKeys,
    recovery: mayBeIncomplete ? SKIPPING_PLACEHOLDERS : undefined,
  });

export function mayFit(rule: Rule, merged: Merged, merger: Merger): boolean {
  return visit(planOf(rule), inputOf(merged), trialRun(merger, merged.isIncomplete, false)) !== FAILED;
}

export const withSentinel = (merged: Merged, reason: SentinelReason): Merged =>
  revised(merged, { withSentinels: new Sentinel(merged.value, reason) });

export const unavailable = (rule: Rule, entries: readonly Entry[], entry: Entry, under: readonly Key[] = []): Merged =>
  revised(withSentinel(makeMerged(undefined, rule, entries), { kind: 'unavailable', rule, entry, under }), {
    isIncomplete: true,
  });

export const asFinal = (rule: Rule, merged: Merged): Merged =>
  withSentinel(merged, { kind: 'final', rule, input: inputOf(merged) });

export const asShorthand = (rule: Rule, shorthand: Shorthand, merged: Merged): Merged =>
  withSentinel(merged, { kind: 'shorthand', rule, shorthand, input: inputOf(merged) });

/** A value with no sentinel in it is left to the union's own check. */
export const asBranch = (rule: UnionRule, branch: Rule, merged: Merged): Merged =>
  merged.withSentinels === undefined
    ? merged
    : withSentinel(merged, { kind: 'branch', rule, branch, input: merged.withSentinels });

function takesAnyContent(rule: Rule, value: unknown): boolean {
  if (rule.kind === 'any') return !rule.removed;
  return isArray(value) ? rule.kind === 'array' && !rule.item : rule.kind === 'object' && !rule.shape;
}

/** Puts a part that has a sentinel into a copy of its holder's value, which is then the holder's input. */
export function withSentinelsOfParts(holder: Merged): Merged {
  const { rule, value, inner } = holder;
  let input: Fields | undefined;
  let isIncomplete = false;
  inner!.forEach((part, key) => {
    if (part.withSentinels === undefined) return;
    input ??= (isArray(value) ? [...value] : { ...(value as Fields) }) as Fields;
    writeKey(input, key as Key, part.withSentinels);
    isIncomplete ||= part.isIncomplete;
  });
  if (!input) return holder;
  const withSentinels = revised(holder, { isIncomplete, container: input, withSentinels: input });
  return takesAnyContent(rule!, value)
    ? withSentinel(withSentinels, { kind: 'lookInside', rule: rule!, input })
    : withSentinels;
}

/** The rule for a part of a value. A key that its section does not declare has none, and nor has anything under it. */
export const ruleForPart = (rule: Rule | undefined, key: PropertyKey): Rule | undefined =>
  ruleUnder(rule, key) ?? (!rule || isSection(rule) ? undefined : ANYTHING);
