// A marker stands in the merged input where plain data cannot say enough: "this reference is unset", or "this value
// is already expanded". When the evaluator meets one it calls the marker's check, which uses the evaluator's own.
import { visit, withOutput } from '../../evaluate/plan';
import { planOf, withNotices, withOwnChecks } from '../../evaluate/prepare';
import { annotate, fail, FAILED, Marker, startRun, type Lenience, type Run } from '../../evaluate/run';
import { checkAsShorthand, finalForm } from '../../evaluate/shorthands';
import { isArray, writeKey, type Fields, type Key } from '../../helpers/values';
import { isSection, ruleUnder } from '../../rules/parts';
import type { Rule, Shorthand, UnionRule } from '../../rules/rule';
import { sourceOf, type Entry } from './entry';
import { Gap, gapIn, isGap } from './gap';
import { inputOf, makeMerged, revised, type Merged, type Merger } from './merged';

/** While the merge asks which branch or shorthand is meant, an unset reference counts as a value that fits. */
const GAPS_FIT_ANYTHING: Lenience = { recover: () => FAILED, forgives: () => false, gapIn, isGap };

/** A run that gives only a verdict, and an output in which such values are gaps. */
export const trialRun = ({ defaultedKeys, absolutePath }: Merger, mayBeIncomplete: boolean): Run => ({
  ...startRun(true, true),
  hasMarkers: true,
  resolvePath: absolutePath && ((path) => absolutePath(path)),
  defaultedKeys,
  lenience: mayBeIncomplete ? GAPS_FIT_ANYTHING : undefined,
});

export function mayFit(rule: Rule, merged: Merged, merger: Merger): boolean {
  const run = trialRun(merger, merged.isIncomplete);
  run.builds = false;
  return visit(planOf(rule), inputOf(merged), run) !== FAILED;
}

function markerFor(rule: Rule, value: unknown, check: (run: Run) => unknown): Marker {
  const noticed = withNotices(rule, (_marker, run) => check(run));
  const marker: Marker = new Marker(value, (run) => noticed(marker, run));
  return marker;
}

/** A value that its source could not give. `under` is the tag's key, where a union lacks its tag. */
export function unavailable(rule: Rule, entries: readonly Entry[], entry: Entry, under: readonly Key[] = []): Merged {
  const { code, message } = entry.problem!;
  const marked = markerFor(rule, undefined, (run) => {
    if (run.lenience === GAPS_FIT_ANYTHING) return new Gap();
    const detail = {
      kind: 'failedSource',
      source: sourceOf(entry) ?? '',
      message,
      expected: 'a value that can be read',
    } as const;
    return fail(run, code, rule, undefined, detail, [...under]);
  });
  return revised(makeMerged(undefined, rule, entries), { marked, isIncomplete: true });
}

/** A value in the long form of `rule`, which must not be expanded, or take a default, again. */
export function asFinal(rule: Rule, merged: Merged): Merged {
  const input = inputOf(merged);
  return revised(merged, {
    marked: markerFor(rule, merged.value, (run) => visit(planOf(finalForm(rule)), input, run)),
  });
}

/** A shorthand that could not be expanded. The evaluator reports it, or mends it and then expands it. */
export function asShorthand(rule: Rule, shorthand: Shorthand, merged: Merged): Merged {
  const input = inputOf(merged);
  const check = (run: Run): unknown =>
    withOutput(() => checkAsShorthand(rule, shorthand, input, run, planOf))(input, run);
  return revised(merged, { marked: markerFor(rule, merged.value, check) });
}

/** The markers inside a value hold the rules of one branch. So the evaluator must take that branch, and try no other. */
export function asBranch(rule: UnionRule, branch: Rule, merged: Merged): Merged {
  if (merged.marked === undefined) return merged;
  const check = withOwnChecks(rule, (_value, run) => {
    const from = run.findings.length;
    const output = visit(planOf(branch), merged.marked, run);
    annotate(run, from, rule);
    return output;
  });
  return revised(merged, { marked: markerFor(rule, merged.value, (run) => check(merged.value, run)) });
}

/** The rule for a part of a value whose own rule takes any content. */
const ANYTHING: Rule = { kind: 'any', takesUndefined: true };

const ANY_LIST: Rule = { kind: 'array', item: ANYTHING };
const ANY_RECORD: Rule = { kind: 'record', item: ANYTHING };

/** `any()`, `array()` and `object()` never look inside their value. With a marker in there, they have to. */
function lookingInside(rule: Rule, input: object, value: unknown): unknown {
  const isOpen = isArray(input) ? rule.kind === 'array' && !rule.item : rule.kind === 'object' && !rule.shape;
  if (!isOpen && (rule.kind !== 'any' || rule.removed)) return input;
  const predicate = rule.kind === 'any' && rule.predicate ? [{ callback: rule.predicate }] : [];
  const steps = [...predicate, ...(rule.steps ?? [])];
  const check = withOwnChecks({ ...rule, steps }, planOf(isArray(input) ? ANY_LIST : ANY_RECORD).check);
  return markerFor(rule, value, (run) => check(input, run));
}

/** Puts a part that has a marker into a copy of its holder's value, which is then the holder's input. */
export function withMarkedParts(holder: Merged): Merged {
  const { rule, value, inner } = holder;
  let input: Fields | undefined;
  let isIncomplete = false;
  inner!.forEach((part, key) => {
    if (part.marked === undefined) return;
    input ??= (isArray(value) ? [...value] : { ...(value as Fields) }) as Fields;
    writeKey(input, key as Key, part.marked);
    isIncomplete ||= part.isIncomplete;
  });
  return input
    ? revised(holder, { isIncomplete, container: input, marked: lookingInside(rule!, input, value) })
    : holder;
}

/** The rule for a part of a value. A key that its section does not declare has none, and nor has anything under it. */
export const ruleForPart = (rule: Rule | undefined, key: PropertyKey): Rule | undefined =>
  ruleUnder(rule, key) ?? (!rule || isSection(rule) ? undefined : ANYTHING);
