// A plan, and the state of one evaluation.
import { MAX_ISSUES } from '../helpers/limits';
import type { Fields, Key } from '../helpers/values';
import { SchemaError } from '../report/errors';
import type { Finding } from '../report/issue';
import type { Callback, CallbackStep, KeyRule, Path, Rule } from '../rules/rule';
import type { Memo } from './memo';

/** What a check returns in place of an output. The reason is in the run's findings. */
export const FAILED = Symbol();

export type Check = (value: unknown, run: Run) => unknown;

/** A rule made ready to run. */
export interface Plan {
  readonly rule: Rule;
  /**
   * These save the call to `check` for the commonest values. For `number().min(1)`, a value passes unchanged if its
   * `typeof` is `plainType` and it passes `plainTest`. For `oneOf(['a'])`, it does if it is `plainValue`.
   */
  readonly plainType: string | undefined;
  readonly plainTest: ((value: never) => boolean) | undefined;
  readonly plainValue: unknown;
  /** A default that is known to pass unchanged. */
  plainDefault: unknown;
  /** Whether an absent value is known to stay absent, with nothing to say. */
  readonly staysAbsent: boolean;
  check: Check;
  /** How many warnings of unknown keys its verbs have printed. */
  keyWarnings: number;
}

/** For each object of an input, the keys whose values count as not given: they are defaults, or they fell back. */
export type DefaultedKeys = WeakMap<object, Set<Key>>;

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
  /** What `uniqueBy` gets in place of the items, where it compares them by a key. */
  withOnlyKey?(items: unknown[], key: PropertyKey | undefined, run: Run): unknown[];
}

/** What only the loader, `parseOrDefault` and `parseAsync` add to a run. A plain `parse` has none of it. */
export interface Hooks {
  readonly recovery?: ErrorRecovery | undefined;
  /** Makes a path absolute, for those that the merge does not meet: defaults. */
  readonly resolvePath?: ((path: string, run: Run) => string) | undefined;
  /** Hears of each default that is taken. `from` are the keys that it was derived from. */
  readonly onDefault?: (run: Run, rule: Rule, value: unknown, from?: readonly Key[]) => void;
  /** Hears of each default that `atMostOne` takes back. */
  readonly onDropped?: (run: Run, section: Rule, path: Path) => void;
  /** Hears of each key that `requires` asks for and finds. */
  readonly onRequired?: (run: Run, section: Rule, path: Path, output: unknown, keyRule: KeyRule) => void;
  defaultedKeys?: DefaultedKeys | undefined;
  /** Runs in place of each plan's check. `key` is where the value stands in its container. */
  readonly check?: ((plan: Plan, value: unknown, run: Run, key: PropertyKey | undefined) => unknown) | undefined;
  /** Calls the callback that `owner` holds in the tree. It returns `FAILED` while the answer is pending. */
  call?(owner: object, callback: Callback, subject: unknown, run: Run): unknown;
  /** Runs the check whose output goes to these steps. */
  checkBefore?(steps: readonly CallbackStep[], check: Check, value: unknown, run: Run): unknown;
}

/** Which unknown keys a verb has something to say about. */
export type KeyNotes = 'nothing' | 'typos' | 'all';

/** The state of one evaluation. `tryCheck` changes `builds`, `quiet` and `hooks`, and puts them back. */
export interface Run extends Memo {
  readonly findings: Finding[];
  /** The rule that the run started with. A run for a verdict alone needs none. */
  readonly root: Rule | undefined;
  /** Whether the verb returns the output. The others do not mind what an output would lose. */
  readonly returnsOutput: boolean;
  readonly notes: KeyNotes;
  /** How many objects have lost unknown keys so far. While that stays the same, a union need not look for them. */
  leftOut: number;
  /** Whether the output is needed. If not, a check may return its input. */
  builds: boolean;
  /** Whether only the verdict is needed, so that the first failure settles it. */
  quiet: boolean;
  /** Whether what user code throws reaches the caller, and does not become a finding. */
  rethrows: boolean;
  /** How many more problems may be found before the run gives up. */
  issueBudget: number;
  /** How many lazy rules are open. */
  depth: number;
  /** Whether the data was too deep, or a branch awaits a callback. That is no verdict, so no other branch is tried. */
  stopped: boolean | 'undecided';
  hooks: Hooks | undefined;
  /** For rules between keys: how far each object got that failed, by its value as it was given. */
  partials?: Map<unknown, { input: Fields; output: Fields } | undefined>;
  /** For `atMostOne`: the input of each object's output, which tells given keys from defaults. */
  inputs?: Map<unknown, Fields>;
  /** Inside a patch: the keys of outputs that were not given. */
  addedKeys?: [holder: Fields, key: Key][] | undefined;
}

export const startRun = (
  builds: boolean,
  quiet: boolean,
  root?: Rule,
  hooks?: Hooks,
  notes: KeyNotes = 'nothing',
): Run => ({
  findings: [],
  root,
  returnsOutput: builds,
  notes,
  leftOut: 0,
  builds,
  quiet,
  rethrows: false,
  issueBudget: MAX_ISSUES,
  depth: 0,
  stopped: false,
  hooks,
  passes: 0,
  remembered: undefined,
});

/** Whether a container that met a failure should skip the rest of its contents. */
export const givesUp = (run: Run): boolean => run.quiet || !!run.stopped || run.issueBudget < 0;

/** Tries each item, so that one report has all problems, unless the run needs no more of them. */
export const passesAll = <T>(items: readonly T[], run: Run, test: (item: T) => boolean): boolean => {
  let passes = true;
  for (const item of items) {
    if (test(item)) continue;
    passes = false;
    if (givesUp(run)) break;
  }
  return passes;
};

/** A `SchemaError` is the program's fault. Anything else that user code throws is a finding, unless the run says not. */
export const reachesCaller = (run: Run, thrown: unknown): boolean => run.rethrows || thrown instanceof SchemaError;
