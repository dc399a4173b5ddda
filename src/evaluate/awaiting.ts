// `parseAsync`, with the one synchronous evaluator. A callback whose promise is pending fails its own value for now.
// When all such promises have settled, the evaluator runs again with their answers, until none is pending.
import { oncePer } from '../helpers/once';
import { isArray } from '../helpers/values';
import { partsOf } from '../rules/parts';
import type { AnyRule, Callback, ObjectRule, RecordRule, Rule } from '../rules/rule';
import { attempt } from './attempt';
import { isPromiseFor } from './callbacks';
import { evaluate, evaluateWith, type Outcome } from './evaluate';
import { visit } from './plan';
import { FAILED, type Plan, type Run } from './run';

/** What a callback returned or threw. Its `value` is `FAILED` while its promise is pending. */
interface Answer {
  owner: object;
  value: unknown;
  isThrown: boolean;
  /** The answer of another callback in the same frame. For each item of a long list, a link is far cheaper than an array. */
  next: Answer | undefined;
}

/** One plan at one place in the input. Answers are kept by place, as each run builds its outputs and defaults anew. */
interface Frame {
  plan: Plan;
  value: unknown;
  parent: Frame | undefined;
  answer: Answer | undefined;
  /** The frames below it, by their keys. A union shares these with its branches, which may have a part in common. */
  parts: Record<PropertyKey, Frame | undefined> | undefined;
  /** Another frame under the same key. */
  next: Frame | undefined;
  /** For a list in a branch that is being tried: the item that it waits for. */
  awaitedItem: { plan: Plan; index: number } | undefined;
}

/** Whether a rule may call anything of the user's. One that does not needs no frame. */
const hasCallbacks: (rule: Rule) => boolean = oncePer((rule) => {
  const { predicate, derivations, keyRules, keys } = rule as Partial<
    Omit<AnyRule, 'kind'> & Omit<ObjectRule, 'kind'> & Omit<RecordRule, 'kind'>
  >;
  return (
    rule.kind === 'lazy' ||
    !!(rule.steps ?? rule.shorthands ?? rule.default?.factory ?? predicate ?? derivations ?? keyRules ?? keys) ||
    !!rule.constraints?.some(({ name }) => name === 'uniqueBy') ||
    partsOf(rule).some(hasCallbacks)
  );
});

/** What inherits from this has no key such as `constructor`, and is much cheaper than a `Map`. */
const NO_KEYS = Object.create(null) as object;
const SAME_PLACE = Symbol();

function makeFrame(plan: Plan, value: unknown, key?: PropertyKey, parent?: Frame, next?: Frame): Frame {
  const parts = key === undefined ? parent?.parts : undefined;
  return { plan, value, parent, answer: undefined, parts, next, awaitedItem: undefined };
}

function frameUnder(parent: Frame, plan: Plan, value: unknown, key: PropertyKey | undefined): Frame {
  const parts = (parent.parts ??= Object.create(NO_KEYS) as NonNullable<Frame['parts']>);
  const first = parts[key ?? SAME_PLACE];
  for (let frame = first; frame; frame = frame.next) {
    // A getter may give a new object each time, so under the same parent the value is not compared.
    const hasSameValue = frame.parent === parent || Object.is(frame.value, value);
    if (frame.plan === plan && hasSameValue) return frame;
  }
  return (parts[key ?? SAME_PLACE] = makeFrame(plan, value, key, parent, first));
}

/** A branch stops at its first failure, so its items are awaited one by one. Going on from the last keeps that linear. */
function resumeList(frame: Frame, items: unknown[], run: Run): void {
  const { plan, index: start } = frame.awaitedItem!;
  frame.awaitedItem = undefined;
  for (let index = start; index < items.length; index++) {
    if (attempt((item) => visit(plan, item, run, index), items[index], run, { rollsBack: () => true }) === FAILED) {
      break;
    }
  }
}

/** The outcome at once if no callback returns a promise, and otherwise a promise of it. */
export function evaluateAwaiting(root: Plan, input: unknown): Outcome | Promise<Outcome> {
  if (!hasCallbacks(root.rule)) return evaluate(root, input, true);
  let pending = 0;
  /** A run may throw before anything waits for its promises. */
  let onAllSettled: (() => void) | undefined;
  let current = makeFrame(root, input);
  /** Whether a pending callback has stopped the run, since it cannot be told yet whether the branch at hand fits. */
  let isUndecided = false;

  function check(plan: Plan, value: unknown, run: Run, key: PropertyKey | undefined): unknown {
    if (!hasCallbacks(plan.rule)) return plan.check(value, run);
    const parent = current;
    current = frameUnder(parent, plan, value, key);
    try {
      if (current.awaitedItem && run.quiet && isArray(value)) resumeList(current, value, run);
      return isUndecided ? FAILED : plan.check(value, run);
    } finally {
      current = parent;
      // Outside the union, only this value has to wait.
      if (isUndecided && !run.quiet) isUndecided = run.stopped = false;
      if (isUndecided && typeof key === 'number' && parent.plan.rule.kind === 'array') {
        parent.awaitedItem = { plan, index: key };
      }
    }
  }

  function settle(answer: Answer, value: unknown, isThrown: boolean): void {
    answer.value = value;
    answer.isThrown = isThrown;
    if (!--pending) onAllSettled?.();
  }

  function call(owner: object, callback: Callback, subject: unknown): Answer {
    const answer: Answer = { owner, value: FAILED, isThrown: false, next: current.answer };
    try {
      const result = callback(subject);
      if (!isPromiseFor(subject, result)) return { ...answer, value: result };
      Promise.resolve(result).then(
        (value) => settle(answer, value, false),
        (reason) => settle(answer, reason, true),
      );
      pending++;
      return answer;
    } catch (thrown) {
      return { ...answer, value: thrown, isThrown: true };
    }
  }

  function callOnce(owner: object, callback: Callback, subject: unknown, run: Run): unknown {
    let { answer } = current;
    while (answer && answer.owner !== owner) answer = answer.next;
    answer ??= current.answer = call(owner, callback, subject);
    if (answer.isThrown) throw answer.value;
    if (answer.value === FAILED && run.quiet) isUndecided = run.stopped = true;
    return answer.value;
  }

  function runAgain(): Outcome | Promise<Outcome> {
    const outcome = evaluateWith(root, input, { awaiting: { check, callOnce } });
    return pending ? new Promise<void>((resolve) => (onAllSettled = resolve)).then(runAgain) : outcome;
  }

  return runAgain();
}
