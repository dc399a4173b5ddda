// `parseAsync`, with the one synchronous evaluator. It runs as `parse` does until a callback returns a promise. Only then
// is the input copied, and each answer remembered by its place. A pending answer fails its own value for now. When all
// have settled, the evaluator runs again, until it meets none that is pending.
import { addTo } from '../helpers/groups';
import { isReference } from '../helpers/values';
import type { Finding } from '../report/issue';
import { hasCallbacks, hasTransform } from '../rules/parts';
import type { Callback, CallbackStep } from '../rules/rule';
import { isPromiseFor } from './callbacks';
import { evaluate, type Outcome } from './evaluate';
import { unlessFaulty } from './findings';
import { checkedSince, replay, type Checked } from './memo';
import { FAILED, type Check, type Hooks, type KeyNotes, type Plan, type Run } from './run';
import { takeSnapshot } from './snapshot';

/** What a callback threw at once, or what its promise was rejected with. */
class Failed {
  constructor(
    readonly error: unknown,
    readonly isRejection?: true,
  ) {}
}

/** One plan at one place in the input. Answers are kept by place, as each run builds its outputs and defaults anew. */
interface Frame {
  plan: Plan;
  value: unknown;
  parent: Frame | undefined;
  /** What each callback returned, or a `Failed`, by its owner in the tree. It is `FAILED` while its promise is pending. */
  answers: Map<object, unknown>;
  /** The frames below it, by their keys. A union shares these with its branches, which may have a part in common. */
  parts?: Map<PropertyKey | undefined, Frame[]> | undefined;
}

const frameUnder = (parent: Frame, plan: Plan, value: unknown, key: PropertyKey | undefined): Frame => {
  const parts = (parent.parts ??= new Map<PropertyKey | undefined, Frame[]>());
  // An instance is not copied, and a getter may give a new value each time. So the first value at a place stays.
  const isSame = (one: Frame): boolean =>
    one.plan === plan && (one.parent === parent ? typeof one.value === typeof value : Object.is(one.value, value));
  let frame = parts.get(key)?.find(isSame);
  if (!frame) {
    addTo(
      parts,
      key,
      (frame = { plan, value, parent, answers: new Map(), parts: key === undefined ? parts : undefined }),
    );
  }
  return frame;
};

const callCatching = (callback: Callback, subject: unknown): unknown => {
  try {
    return callback(subject);
  } catch (error) {
    return new Failed(error);
  }
};

/** The hooks of the first run, which ends at the first promise. */
interface FirstRun extends Hooks {
  /** Each call's owner and then its result, so that no callback is called a second time. */
  calls: unknown[];
  isPending: boolean;
}

function callUntilPromise(this: FirstRun, owner: object, callback: Callback, subject: unknown, run: Run): unknown {
  if (this.isPending) return FAILED;
  const result = callCatching(callback, subject);
  // A thenable is asked only once. Should the next run not reach it, its rejection must not end the process.
  const promise = isPromiseFor(subject, result) ? Promise.resolve(result) : undefined;
  promise?.catch(() => {});
  this.calls.push(owner, promise ?? result);
  if (result instanceof Failed) throw result.error;
  if (!promise) return result;
  this.isPending = run.stopped = true;
  return FAILED;
}

/** A rejection says nothing about the value. `rejection` is the finding that tells where it came from. */
export type AwaitedOutcome = Outcome & { rejection?: Finding | undefined };

const awaitAnswers = async (root: Plan, input: unknown, notes: KeyNotes, calls: unknown[]): Promise<AwaitedOutcome> => {
  const snapshot = takeSnapshot(input);
  let current = {} as Frame;
  let replayed = 0;
  let pending = 0;
  /** How often this run has met a pending answer. */
  let waits = 0;
  let rejected: Failed | undefined;
  let hasChanged = false;
  let wake: (() => void) | undefined;

  function check(plan: Plan, given: unknown, run: Run, key: PropertyKey | undefined): unknown {
    if (!hasCallbacks(plan.rule)) return plan.check(snapshot.valueFor(plan.rule, given), run);
    const parent = current;
    const before = waits;
    current = frameUnder(parent, plan, given, key);
    try {
      return run.stopped ? FAILED : plan.check(snapshot.valueFor(plan.rule, current.value), run);
    } finally {
      current = parent;
      // Only this value has to wait. Its siblings go on, also in a branch that is being tried.
      if (run.stopped === 'undecided') run.stopped = false;
      if (waits > before || rejected) run.quiet = false;
    }
  }

  function remember(owner: object, result: unknown, subject: unknown): void {
    const { answers } = current;
    const settle = (value: unknown): void => {
      answers.set(owner, value);
      if (!--pending || value instanceof Failed) wake?.();
    };
    const isPending = isPromiseFor(subject, result);
    answers.set(owner, isPending ? FAILED : result);
    if (!isPending) return;
    pending++;
    Promise.resolve(result).then(settle, (reason) => settle(new Failed(reason, true)));
  }

  function call(owner: object, callback: Callback, subject: unknown, run: Run): unknown {
    // The second run makes the same calls in the same order, unless a getter or a callback has changed the input.
    const isReplayed = calls[replayed] === owner;
    replayed = isReplayed ? replayed + 2 : Infinity;
    if (!current.answers.has(owner)) {
      remember(owner, isReplayed ? calls[replayed - 1] : callCatching(callback, subject), subject);
    }
    const value = current.answers.get(owner);
    if (value === FAILED) waits++;
    if (value instanceof Failed && value.isRejection) {
      rejected = value;
      run.stopped = true;
    }
    if (value === FAILED || rejected) run.quiet = false;
    if (value instanceof Failed) throw value.error;
    return value;
  }

  /** A transform may change the object that it gets, so what it got is never checked again. */
  function checkBefore(steps: readonly CallbackStep[], checkKind: Check, value: unknown, run: Run): unknown {
    const known = replayed < calls.length ? undefined : (current.answers.get(steps) as Checked | undefined);
    if (known && (!hasChanged || hasTransform({ steps }))) return replay(known, run);
    const from = run.findings.length;
    const output = checkKind(value, run);
    // A patch and `atMostOne` need what the check notes about its objects in each run.
    const isFinal = isReference(unlessFaulty(output, run, from)) && !run.addedKeys && !run.inputs;
    if (isFinal) current.answers.set(steps, checkedSince(from, output, run));
    return output;
  }

  for (;;) {
    waits = 0;
    hasChanged = snapshot.hasChanged();
    const outcome = evaluate(root, snapshot.value, true, notes, { check, call, checkBefore });
    const isRejection = (finding: Finding): boolean =>
      finding.detail.kind === 'callback' && finding.detail.messageOrError === rejected!.error;
    if (rejected) return { ...outcome, rejection: outcome.findings.filter(isRejection).pop() };
    if (!waits) return outcome;
    await new Promise<void>((resolve) => (wake = resolve));
  }
};

/** The outcome at once if no callback returns a promise, and otherwise a promise of it. */
export const evaluateAwaiting = (root: Plan, input: unknown, notes: KeyNotes): Outcome | Promise<AwaitedOutcome> => {
  const first: FirstRun = { call: callUntilPromise, calls: [], isPending: false };
  const outcome = evaluate(root, input, true, notes, first);
  return first.isPending ? awaitAnswers(root, input, notes, first.calls) : outcome;
};
