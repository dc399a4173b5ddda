import { SchemaError } from '../report/errors';
import { copyData } from '../rules/copy';
import type { Callback, Default, Rule, Step } from '../rules/rule';
import { FAILED, fail, type Check, type Run } from './run';

const PASSING_VALUE = 'a value that passes its check';

/** Calls user code. A promise is truthy whatever it resolves to, so it must never count as an answer. */
export function callSync(callback: Callback, value: unknown): unknown {
  const result = callback(value) as Partial<Promise<unknown>> | null | undefined;
  if (result === value || typeof result?.then !== 'function') return result;
  // Nobody else can handle its rejection, which would end the process.
  void result.catch?.(() => {});
  throw new SchemaError('A callback returned a promise, but checks must be synchronous');
}

export const reachesCaller = (run: Run, thrown: unknown): boolean => run.rethrows || thrown instanceof SchemaError;

/** What a factory throws is the program's fault, so it must reach the caller. Its result may be shared, so it is copied too. */
export function takeDefault({ value, factory }: Default, run: Run): unknown {
  if (!factory) return copyData(value);
  const { rethrows } = run;
  run.rethrows = true;
  const made = factory();
  run.rethrows = rethrows;
  return copyData(made);
}

/** `subject` is what the callback gets. The report shows the input, as a transform may dig out a secret. */
export function runStep(step: Step, rule: Rule, input: unknown, subject: unknown, run: Run): unknown {
  let thrown: unknown;
  try {
    const result = callSync(step.callback, subject);
    if (step.transforms) return result;
    if (result) return subject;
  } catch (error) {
    if (reachesCaller(run, error)) throw error;
    thrown = error;
  }
  const detail = { expected: PASSING_VALUE, message: step.message, thrown, subject };
  return fail(run, 'custom', rule, input, detail, [...(step.path ?? [])]);
}

export const withSteps =
  (rule: Rule, steps: readonly Step[], check: Check): Check =>
  (value, run) => {
    let output = check(value, run);
    for (const step of steps) if (output !== FAILED) output = runStep(step, rule, value, output, run);
    return output;
  };
