// Ends the merge of a value that contains itself, and of a recursive section that no source sets.
import { MAX_DEPTH } from '../../helpers/limits';
import type { Merged } from './merged';

export class CycleGuard {
  private readonly ancestors = new Set<unknown>();

  /** Returns `otherwise` if the merge is already inside `subject`, or too deep. The evaluator then reports the problem. */
  enter(subject: unknown, otherwise: Merged, descend: () => Merged): Merged {
    if (this.ancestors.has(subject) || this.ancestors.size > MAX_DEPTH) return otherwise;
    this.ancestors.add(subject);
    const merged = descend();
    this.ancestors.delete(subject);
    return merged;
  }
}
