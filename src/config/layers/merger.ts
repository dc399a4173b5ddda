import type { DefaultedKeys } from '../../evaluate/run';
import type { Rule } from '../../rules/rule';
import type { AbsolutePath } from '../formats/host';
import type { Entry } from './entry';
import type { Merged } from './merged';
import type { Pruner } from './pruning';

/** What the steps of the merge need of the whole, as they call each other. */
export interface Merger {
  /** Merges the entries for one place. */
  merge(rule: Rule | undefined, entries: readonly Entry[]): Merged;
  /**
   * The same for a branch or a shorthand, where the entries are read already and have their default under them.
   * `asWritten` is the rule with its shorthands, where `rule` is only its long form.
   */
  mergeAs(rule: Rule | undefined, entries: readonly Entry[], asWritten?: Rule): Merged;
  /** The keys that lead to the place at hand. */
  readonly path: PropertyKey[];
  readonly pruner: Pruner;
  /** The keys of merged objects that only a default gave. */
  readonly defaultedKeys: DefaultedKeys;
  readonly absolutePath: AbsolutePath | undefined;
}
