// What keeps the time and the memory of a merge linear. No result depends on it, short of the limits that it names.
import { MAX_DEPTH } from '../../helpers/limits';
import { oncePer } from '../../helpers/once';
import type { Rule } from '../../rules/rule';
import { changed, type Entry } from './entry';
import { revised, secretIn, type Merged } from './merged';
import { AnswersByValue } from './repeats';

/** Up to this many times, an object that stands in several places is merged anew for each. */
const MAX_REPEATS = 1000;
/** Up to this many parts, all that the merge made is kept. Only a large file has more. */
const MAX_PARTS_KEPT = 10_000;

/** The same entries can meet these rules again: in another branch, in a shorthand, or under an old key. */
export const mayBeMetAgain = (rule: Rule): boolean => rule.kind === 'union' || !!rule.shorthands || !!rule.oldKeys;

const areSame = (some: readonly Entry[], others: readonly Entry[]): boolean =>
  some.length === others.length && some.every((entry, index) => entry === others[index]);

/** Whether a part is only a value from the origin of its holder, with nothing to say and no secret of its own. */
const isPlainPart = ({ entries, marked, notes, inner, shortForms }: Merged, { origin }: Entry): boolean =>
  marked === undefined &&
  !notes.length &&
  !inner?.size &&
  !shortForms.length &&
  entries.every((entry) => entry.origin === origin && !entry.secret);

export class MergeMemory {
  /** The values and absent sections on the way here. Meeting one again is a cycle, which the evaluator reports. */
  private readonly open = new Set<unknown>();
  /** The results for rules that may be met again, by their last entry, and how many of those rules are open. */
  private readonly earlier = new WeakMap<Entry, { rule: Rule; entries: readonly Entry[]; merged: Merged }[]>();
  private openChoices = 0;
  private readonly firstResults = new AnswersByValue<Merged>();
  private readonly secretInside = oncePer(secretIn);
  private repeats = 0;
  private parts = 0;

  /** For a rule that `mayBeMetAgain`. */
  once(rule: Rule, entries: readonly Entry[], merge: () => Merged): Merged {
    const last = entries[entries.length - 1]!;
    const results = this.earlier.get(last) ?? [];
    const known = results.find((one) => one.rule === rule && areSame(one.entries, entries));
    if (known) return known.merged;
    this.openChoices++;
    const merged = merge();
    this.openChoices--;
    this.earlier.set(last, [...results, { rule, entries, merged }]);
    return merged;
  }

  /** An object that is met yet again takes its first result as a whole. Its warnings have been given many times by then. */
  unlessRepeated(rule: Rule | undefined, entry: Entry, merge: () => Merged): Merged {
    const known = this.firstResults.get(entry.value, rule, entry.origin);
    if (known && ++this.repeats > MAX_REPEATS) {
      const entries = [changed(entry, { secret: this.secretInside(known) })];
      return revised(known, { entries, inner: undefined, notes: [] });
    }
    const merged = merge();
    if (!known) this.firstResults.set(entry.value, rule, entry.origin, merged);
    return merged;
  }

  unlessOpen(subject: unknown, otherwise: Merged, descend: () => Merged): Merged {
    if (this.open.has(subject) || this.open.size > MAX_DEPTH) return otherwise;
    this.open.add(subject);
    const merged = descend();
    this.open.delete(subject);
    return merged;
  }

  /** Whether a holder need not keep a part. A million items, of which one is bad, would otherwise fill the heap. */
  forgets({ entries }: Merged, key: PropertyKey, part: Merged): boolean {
    const [whole] = entries;
    if (++this.parts <= MAX_PARTS_KEPT || entries.length !== 1 || whole!.at.length || !isPlainPart(part, whole!)) {
      return false;
    }
    if (!this.openChoices) whole!.parts?.delete(key);
    return true;
  }
}
