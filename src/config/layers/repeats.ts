// An object from the program may hold one part twice at each level, as `{ left: x, right: x }` does. Going into each
// place would then take twice as long with each level. A file cannot do that, as the growth by its aliases is limited.
import { addTo } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import type { Rule } from '../../rules/rule';
import { changed, type Entry, type Origin } from './entry';
import { revised, secretIn, type Merged } from './merged';

/** A cache by value, rule and origin. It skips the values of files, which cannot share parts without limit. */
export class AnswersByValue<Answer> {
  private readonly answers = new Map<unknown, { rule: Rule | undefined; origin: Origin; answer: Answer }[]>();

  get(value: unknown, rule: Rule | undefined, origin: Origin): Answer | undefined {
    if (origin.file) return undefined;
    return this.answers.get(value)?.find((one) => one.rule === rule && one.origin === origin)?.answer;
  }

  set(value: unknown, rule: Rule | undefined, origin: Origin, answer: Answer): void {
    if (!origin.file) addTo(this.answers, value, { rule, origin, answer });
  }
}

/** Up to this many times, an object that stands in several places is merged anew for each. */
const MAX_REPEATS = 1000;

export class RepeatLimit {
  private readonly firstResults = new AnswersByValue<Merged>();
  private readonly secretInside = oncePer(secretIn);
  private repeats = 0;

  /**
   * YAML aliases can put one object in millions of places. Past the limit, it is not merged again: its first result is
   * reused, without the warnings, which the first places have given already.
   */
  apply(rule: Rule | undefined, entry: Entry, merge: () => Merged): Merged {
    const known = this.firstResults.get(entry.value, rule, entry.origin);
    if (known && ++this.repeats > MAX_REPEATS) {
      const entries = [changed(entry, { secret: this.secretInside(known) })];
      return revised(known, { entries, inner: undefined, notes: [] });
    }
    const merged = merge();
    if (!known) this.firstResults.set(entry.value, rule, entry.origin, merged);
    return merged;
  }
}
