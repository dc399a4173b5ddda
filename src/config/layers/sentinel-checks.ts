// A sentinel stands in the merged input where plain data cannot say enough: "this reference is unset", or "this value
// is already expanded". Its reason says which. This file gives each reason its meaning, from the evaluator's own checks.
import { withOutput } from '../../evaluate/trials';
import { annotate, fail } from '../../evaluate/findings';
import { visit } from '../../evaluate/plan';
import { planOf, withNotices, withOwnChecks } from '../../evaluate/prepare';
import type { Check, Plan, Run } from '../../evaluate/run';
import { checkAsShorthand, finalForm } from '../../evaluate/shorthands';
import { isArray, type Key } from '../../helpers/values';
import type { Rule, Shorthand } from '../../rules/rule';
import { sourceOf, type Entry } from './entry';
import { Placeholder } from './placeholder';

export class Sentinel {
  constructor(
    /** What a report may show in its place. */
    readonly value: unknown,
    readonly reason: SentinelReason,
  ) {}
}

/** `input` is what the evaluator gets for the value, which may hold further sentinels. */
export type SentinelReason = { rule: Rule } &
  /** Its source could not give the value. `under` is the tag's key, where a union lacks its tag. */
  (
    | { kind: 'unavailable'; entry: Entry; under: readonly Key[] }
    /** A YAML key with nothing after it is a member of its record, and takes the default. */
    | { kind: 'bare' }
    /** It is in the long form, and must not be expanded, or take a default, again. */
    | { kind: 'final'; input: unknown }
    /** It could not be expanded. The evaluator reports it, or mends it and then expands it. */
    | { kind: 'shorthand'; shorthand: Shorthand; input: unknown }
    /** The sentinels inside it hold the rules of one branch. So the evaluator must take that branch, and try no other. */
    | { kind: 'branch'; branch: Rule; input: unknown }
    /** `any()`, `array()` and `object()` never look inside their value. With a sentinel in there, they have to. */
    | { kind: 'lookInside'; input: unknown }
  );

/** The rule for a part of a value whose own rule takes any content. */
export const ANYTHING: Rule = { kind: 'any', takesUndefined: true };

const ANY_LIST: Rule = { kind: 'array', item: ANYTHING };
const ANY_RECORD: Rule = { kind: 'record', item: ANYTHING };

const branchCheck =
  (union: Rule, branch: Rule, input: unknown): Check =>
  (_value, run) => {
    const from = run.findings.length;
    const output = visit(planOf(branch), input, run);
    annotate(run, from, union);
    return output;
  };

function checkInside(rule: Rule, input: unknown, run: Run): unknown {
  const predicate = rule.kind === 'any' && rule.predicate ? [{ callback: rule.predicate }] : [];
  const steps = [...predicate, ...(rule.steps ?? [])];
  return withOwnChecks({ ...rule, steps }, planOf(isArray(input) ? ANY_LIST : ANY_RECORD).check)(input, run);
}

function checkByReason(reason: SentinelReason, value: unknown, run: Run): unknown {
  const { rule } = reason;
  switch (reason.kind) {
    case 'unavailable': {
      const { code, message } = reason.entry.problem!;
      const [source, expected] = [sourceOf(reason.entry) ?? '', 'a value that can be read'];
      return fail(run, code, rule, undefined, { kind: 'failedSource', source, statement: message, expected }, [
        ...reason.under,
      ]);
    }
    case 'bare':
      return visit(planOf(rule), undefined, run);
    case 'final':
      return visit(planOf(finalForm(rule)), reason.input, run);
    case 'shorthand':
      return withOutput((input) => checkAsShorthand(rule, reason.shorthand, input, run, planOf))(reason.input, run);
    case 'branch':
      return withOwnChecks(rule, branchCheck(rule, reason.branch, reason.input))(value, run);
    case 'lookInside':
      return checkInside(rule, reason.input, run);
  }
}

const checkerWith =
  (check: typeof checkByReason) =>
  (plan: Plan, sentinel: unknown, run: Run): unknown => {
    if (!(sentinel instanceof Sentinel)) return plan.check(sentinel, run);
    const { reason } = sentinel;
    const checkValue: Check = () => check(reason, sentinel.value, run);
    // A bare key gives no value, so it is not warned of as deprecated.
    return (reason.kind === 'bare' ? checkValue : withNotices(reason.rule, checkValue))(sentinel, run);
  };

export const checkSentinel = checkerWith(checkByReason);

/** While the merge asks which branch or shorthand is meant, an unset reference counts as a value that fits. */
export const checkSentinelWithPlaceholders = checkerWith((reason, value, run) =>
  reason.kind === 'unavailable' ? new Placeholder() : checkByReason(reason, value, run),
);
