import { areEqual } from '../helpers/equality';
import { builtInName, isReference, valueAt } from '../helpers/values';
import { SchemaError } from '../report/errors';
import type { Detail } from '../report/issue';
import { makeDefault } from '../rules/defaults';
import { ruleAt } from '../rules/parts';
import type { Callback, CallbackStep, Rule, StandardResult } from '../rules/rule';
import { annotate, fail, failType, unlessFaulty } from './findings';
import { promiseError } from './promises';
import { FAILED, givesUp, reachesCaller, type Check, type Run } from './run';

/** A callback that is given a promise may hand it on, as a value like any other. */
export const isPromiseFor = (value: unknown, result: unknown): result is Promise<unknown> =>
  result !== value && typeof (result as Partial<Promise<unknown>> | null | undefined)?.then === 'function';

/** Calls user code. A promise is truthy whatever it resolves to, so it must never count as an answer. */
export const callSync = (callback: Callback, value: unknown): unknown => {
  const result = callback(value);
  if (!isPromiseFor(value, result)) return result;
  // Nobody else can handle its rejection, which would end the process.
  void result.catch?.(() => {});
  throw promiseError([]);
};

/**
 * A predicate written for prop-types returns an `Error` to say no, though that is truthy. So are a message and the
 * result of `safeParse`, which only `any(predicate)` may return, as its step has no name.
 */
export const isYes = (answer: unknown, value: unknown, method?: string): boolean => {
  if (typeof answer === 'boolean') return answer;
  const isResult = isReference(answer) && answer !== value;
  if (isResult && builtInName(answer) === 'Error') throw answer;
  if (method && (isResult ? typeof answer.success === 'boolean' : answer && typeof answer === 'string')) {
    throw new SchemaError(
      `${method}(): its function returned ${isResult ? 'a result' : 'text'}, which would always pass; return a boolean, or call check() to return a message`,
    );
  }
  return !!answer;
};

/** What a factory throws is the program's fault, so it must reach the caller. */
export const takeDefault = (rule: Rule, run: Run): unknown => {
  const { factory } = rule.default!;
  try {
    if (!factory || !run.hooks?.call) return makeDefault(rule);
    // A random default must be the same in each run. The list keeps a factory's promise from being awaited.
    return makeDefault(
      rule,
      () => (run.hooks!.call!(rule.default!, () => [factory()], undefined, run) as unknown[])[0],
    );
  } catch (thrown) {
    // The run ends here. Each `visit` on the way out reads this flag, and lets the error pass.
    run.rethrows ||= !!factory;
    throw thrown;
  }
};

/** A default that is not to be copied comes back as itself, unless its schema changed it. */
export const keepDefault = (rule: Rule, made: unknown, output: unknown): unknown =>
  rule.default?.keepsIdentity && areEqual(made, output) ? made : output;

/** What becomes of the answer of `check`, or of a foreign schema. */
const takeResult = (
  { value, issues }: StandardResult,
  step: CallbackStep,
  rule: Rule,
  input: unknown,
  subject: unknown,
  run: Run,
): unknown => {
  // Only a foreign schema is asked about an absent value. It gives its own default, or the value is missing.
  if (input === undefined && step.transforms) {
    if (issues) return rule.optional ? undefined : failType(run, rule, input);
    run.hooks?.onDefault?.(run, rule, value);
  }
  if (!issues) return value;
  const from = run.findings.length;
  const call = { root: run.root ?? rule, input, subject };
  // A foreign schema may refuse a value and name no issue.
  for (const { message, path: keys = [] } of issues.length ? issues : [{ message: '' }]) {
    if (givesUp(run)) break;
    const path = Array.from(keys, (key) => (isReference(key) ? key.key : key) as PropertyKey);
    const detail: Detail = { kind: 'callback', step, call, messageOrError: message, keysBelow: path.length };
    fail(run, 'custom', ruleAt(rule, path), valueAt(input, path), detail, path);
  }
  annotate(run, from, rule);
  return FAILED;
};

/**
 * Runs a `refine`, a `check` or a `transform` on `subject`, the output so far. A report shows `input` instead, the value
 * as it was given, since an earlier transform may have dug a password out of it. `owner` is what stands for the
 * step in the tree, where the step itself is made for this call.
 */
export const runStep = (
  step: CallbackStep,
  rule: Rule,
  input: unknown,
  subject: unknown,
  run: Run,
  owner: object = step,
): unknown => {
  const placeholder = run.hooks?.recovery?.placeholderIn?.(subject, run);
  if (placeholder) return step.transforms ? placeholder : subject;
  let messageOrError: unknown;
  try {
    const result = run.hooks?.call
      ? run.hooks.call(owner, step.callback, subject, run)
      : callSync(step.callback, subject);
    if (result === FAILED) return FAILED;
    if (step.reports) return takeResult(step.reports(result, subject), step, rule, input, subject, run);
    if (step.transforms) return result;
    if (isYes(result, subject, step.name)) return subject;
  } catch (error) {
    if (reachesCaller(run, error)) throw error;
    messageOrError = error;
  }
  const { path = [] } = step;
  // A rule between keys passes the input of the key that it blames, which is no value of the whole.
  const call = { root: run.root ?? rule, input: path.length && !isReference(input) ? undefined : input, subject };
  return fail(
    run,
    'custom',
    rule,
    input,
    { kind: 'callback', step, call, messageOrError, keysBelow: path.length, isThrown: true },
    [...path],
  );
};

export const withSteps =
  (rule: Rule, steps: readonly CallbackStep[], check: Check): Check =>
  (value, run) => {
    const from = run.findings.length;
    let output = run.hooks?.checkBefore ? run.hooks.checkBefore(steps, check, value, run) : check(value, run);
    for (const step of steps) {
      if (step.transforms) output = unlessFaulty(output, run, from);
      if (output === FAILED) break;
      // What a foreign schema leaves absent has nothing to check. A transform may still give it a value,
      // unless the value is optional.
      const isLeftAbsent = rule.foreign && value === undefined && output === undefined;
      if (isLeftAbsent && rule.optional && step !== steps[0]) break;
      if (step.transforms || !isLeftAbsent) output = runStep(step, rule, value, output, run);
    }
    return output;
  };
