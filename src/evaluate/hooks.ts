// What the loader, `parseOrDefault` and `parseAsync` add to a run.
import { readKey, type Fields, type Key } from '../helpers/values';
import type { Finding } from '../report/issue';
import { isAbsent } from '../rules/resolve';
import type { Callback, CallbackStep, Rule } from '../rules/rule';
import type { Check, Plan, Run } from './run';

/** For each object of an input, the keys whose values count as not given: they are defaults, or they fell back. */
export type DefaultedKeys = WeakMap<object, Set<Key>>;

export function noteDefaulted(defaultedKeys: DefaultedKeys, holder: object, key: Key): void {
  defaultedKeys.set(holder, (defaultedKeys.get(holder) ?? new Set<Key>()).add(key));
}

export const isGiven = (run: Run, holder: Fields, key: Key, field: Rule): boolean =>
  !isAbsent(field, readKey(holder, key)) && !run.hooks?.defaultedKeys?.get(holder)?.has(key);

/** A value that failed. The findings from index `from` on say why, and `holder` is the input that has it under `key`. */
export interface Failure {
  plan: Plan;
  value: unknown;
  from: number;
  holder?: Fields;
  key?: Key;
}

/** How a run carries on where it would fail. */
export interface ErrorRecovery {
  /** The output for a key whose value failed, or `FAILED`. */
  recover(failure: Failure, run: Run): unknown;
  /** Whether an object may stand in spite of its own finding: an unknown key, or a broken rule between keys. */
  tolerates(finding: Finding, output: Fields | undefined): boolean;
  /** What stands for a missing part of this output, if it has one. A callback that would need it is skipped. */
  placeholderIn?(output: unknown, run: Run): unknown;
  isPlaceholder?(output: unknown): boolean;
}

/** What only the loader, `parseOrDefault` and `parseAsync` add to a run. A plain `parse` has none of it. */
export interface Hooks {
  readonly recovery?: ErrorRecovery | undefined;
  /** Makes a path absolute, for those that the merge does not meet: defaults. */
  readonly resolvePath?: ((path: string, run: Run) => string) | undefined;
  /** Whether to leave a trace for each default that is taken. */
  readonly tracesDefaults?: boolean;
  /** Whether to leave a trace for each key that `requires` asks for and finds. */
  readonly tracesRequirements?: boolean;
  defaultedKeys?: DefaultedKeys | undefined;
  /** Runs in place of each plan's check. `key` is where the value stands in its container. */
  readonly check?: ((plan: Plan, value: unknown, run: Run, key: PropertyKey | undefined) => unknown) | undefined;
  /** Calls the callback that `owner` holds in the tree. It returns `FAILED` while the answer is pending. */
  call?(owner: object, callback: Callback, subject: unknown, run: Run): unknown;
  /** Runs the check whose output goes to these steps. */
  checkBefore?(steps: readonly CallbackStep[], check: Check, value: unknown, run: Run): unknown;
}
