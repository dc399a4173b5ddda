// A cache, and nothing else. Without it, nested unions would merge the same entries again at each level.
import { lastOf } from '../../helpers/groups';
import type { Rule } from '../../rules/rule';
import type { Entry } from './entry';
import type { Merged } from './merged';

const areSame = (some: readonly Entry[], others: readonly Entry[]): boolean =>
  some.length === others.length && some.every((entry, index) => entry === others[index]);

export class MergeCache {
  private readonly byLastEntry = new WeakMap<Entry, { rule: Rule; entries: readonly Entry[]; merged: Merged }[]>();

  /** Returns what `merge` gave before for this rule and these entries, or calls it. There must be at least one entry. */
  once(rule: Rule, entries: readonly Entry[], merge: () => Merged): Merged {
    const last = lastOf(entries);
    const results = this.byLastEntry.get(last) ?? [];
    const known = results.find((one) => one.rule === rule && areSame(one.entries, entries));
    if (known) return known.merged;
    const merged = merge();
    this.byLastEntry.set(last, [...results, { rule, entries, merged }]);
    return merged;
  }
}
