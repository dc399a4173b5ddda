// Merges layers along the schema into one input. It places values, and leaves judging them to the evaluator.
//
//   config.yaml   db: { host: a, port: "1" }
//   APP_DB_PORT   2                            give   { db: { host: 'a', port: 2 } }
//
// At each place: 1. read the entries as the rule's type; 2. lay the default under them; 3. expand shorthands;
// 4. pick the entries that count; 5. descend into their parts.
import type { DefaultedKeys } from '../../evaluate/run';
import { areEqual } from '../../helpers/equality';
import { MAX_DEPTH } from '../../helpers/limits';
import { oncePer } from '../../helpers/once';
import { isArray, isPlainObject, isReference } from '../../helpers/values';
import { isSection } from '../../rules/parts';
import { leaves, settle } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { findTag } from '../../rules/tag';
import type { AbsolutePath } from '../formats/host';
import { doubtingBareDuration } from './bare-durations';
import { DEFAULT, layDefaultUnder } from './defaults';
import { changed, isGivenEntry, readEntry, setsSomething, type Entry, type Layer } from './entry';
import { mergeList } from './lists';
import { asBranch, unavailable } from './markers';
import { absent, inputOf, secretIn, withNotes, type Merged, type Merger, type Note } from './merged';
import { mergeObjects } from './objects';
import { entriesLeftByNull, isNamedFor, leadsInto, otherBranch, pickTop, replacementNotes, setsItem } from './pick';
import { expandsToPath, withAbsolutePath } from './paths';
import { readinessTest } from './ready';
import { AnswersByValue } from './repeats';
import { mergeShorthands } from './shorthands';
import { branchesToTry, mergeUnion } from './unions';
import { readAsReplaced } from './untyped';

/** Up to this many times, an object that stands in several places is merged anew for each. */
const MAX_REPEATS = 1000;

/** The same entries can meet these rules again: in another branch, in a shorthand, or under an old key. */
const mayBeMetAgain = (rule: Rule): boolean => rule.kind === 'union' || !!rule.shorthands || !!rule.oldKeys;

const areSame = (some: readonly Entry[], others: readonly Entry[]): boolean =>
  some.length === others.length && some.every((entry, index) => entry === others[index]);

function warningNotes(entry: Entry): Note[] {
  if (entry.at.length) return [];
  // A number that is too large makes its whole file unreadable, but only if no higher layer replaces it.
  const fault: Note[] = entry.problem?.error ? [{ kind: 'conflict', entry, problem: entry.problem }] : [];
  return [...(entry.warnings ?? []).map((doubt): Note => ({ kind: 'warning', entry, doubt })), ...fault];
}

class LayerMerger implements Merger {
  readonly defaultedKeys: DefaultedKeys = new WeakMap();
  /** The values and absent sections on the way here. Meeting one again is a cycle, which the evaluator reports. */
  private readonly open = new Set<unknown>();
  /** Earlier results, by their last entry. They keep the time linear where a place is met again. */
  private readonly earlier = new WeakMap<Entry, { rule: Rule; entries: readonly Entry[]; merged: Merged }[]>();
  private readonly isReady = readinessTest((field) => inputOf(this.merge(field, [])) !== undefined);

  private readonly firstResults = new AnswersByValue<Merged>();
  private readonly secretInside = oncePer(secretIn);
  private repeats = 0;

  constructor(readonly absolutePath: AbsolutePath | undefined) {}

  merge(given: Rule | undefined, entries: readonly Entry[]): Merged {
    const rule = given && settle(given);
    const last = entries[entries.length - 1];
    if (!rule || !last || !mayBeMetAgain(rule)) return this.readAndMerge(rule, entries);
    const results = this.earlier.get(last) ?? [];
    const known = results.find((one) => one.rule === rule && areSame(one.entries, entries));
    if (known) return known.merged;
    const merged = this.readAndMerge(rule, entries);
    this.earlier.set(last, [...results, { rule, entries, merged }]);
    return merged;
  }

  /** Steps 1 and 2. */
  private readAndMerge(rule: Rule | undefined, all: readonly Entry[]): Merged {
    const forOtherBranch = all.filter((entry) => !isNamedFor(rule, entry));
    const present = all.filter((entry) => isNamedFor(rule, entry) && setsSomething(entry));
    // Reading may show that an entry sets nothing, as a YAML key with no value does.
    const read = present.map((entry) => readEntry(entry, rule)).filter(setsSomething);
    const leftByNull = entriesLeftByNull(rule, read);
    const counted = doubtingBareDuration(rule, readAsReplaced(rule, leftByNull ?? read));
    const entries = rule ? layDefaultUnder(rule, counted) : counted;

    const hasOnlyOwnDefault = entries.length > 0 && !counted.length;
    const merged = hasOnlyOwnDefault ? this.mergeDefault(rule!, entries) : this.mergeAs(rule, entries);
    const [lowest, higher] = counted;
    return withNotes(
      {
        ...merged,
        fallback: higher && lowest!.origin.isDefault ? lowest!.value : undefined,
        changes: merged.changes + present.length - read.length,
        isRemoved: !!leftByNull && !leftByNull.some(isGivenEntry),
      },
      forOtherBranch.map(otherBranch),
    );
  }

  /** Where the merge adds nothing to a default, the evaluator is left to take it, as it does in `parse`. */
  private mergeDefault(rule: Rule, entries: readonly Entry[]): Merged {
    const merged = this.unlessOpen(rule.default, absent(rule), () => this.mergeAs(rule, entries));
    return areEqual(merged.value, entries[0]!.value) ? absent(rule) : merged;
  }

  /** Steps 3 and 4. */
  mergeAs(given: Rule | undefined, all: readonly Entry[], asWritten?: Rule): Merged {
    const rule = given && settle(given);
    if (rule?.shorthands) return mergeShorthands(rule, all, this);

    const entries = all.filter((entry) => leadsInto(rule, entry));
    const forOtherBranch = all.filter((entry) => !leadsInto(rule, entry)).map(otherBranch);
    if (!entries.length) return withNotes(this.mergeAbsent(rule), forOtherBranch);

    const winners = pickTop(rule, entries);
    const { top, replaced } = winners;
    // `APP_SERVERS_0_PORT` changes the list below it. If that list is an unset reference, this is the problem to report.
    const lacksBase = rule && replaced?.problem && top[0]!.at.length;
    const merged = this.descend(rule, lacksBase ? [replaced] : top);
    return withNotes(merged, [...forOtherBranch, ...replacementNotes(asWritten ?? rule, winners)]);
  }

  /** A required section counts as `{}`, so that its defaults fill and its problems name their settings. */
  private mergeAbsent(rule: Rule | undefined): Merged {
    if (!rule || rule.optional || rule.derivedFrom) return absent(rule);
    return rule.kind !== 'union' || findTag(rule)?.selects.has(undefined) ? this.mergeEmpty(rule) : absent(rule);
  }

  /** Merges no entries as `{}`. A union takes the branch that its tag's default selects, or else its first section. */
  private mergeEmpty(rule: Rule): Merged {
    if (isSection(rule)) return this.unlessOpen(rule.shape, absent(rule), () => mergeObjects(rule, [], this));
    if (rule.kind !== 'union') return absent(rule);
    const selected = findTag(rule)?.selects.get(undefined) ?? rule.branches;
    const branch = branchesToTry(rule, selected).find((one) => leaves(one).some(isSection));
    return branch ? asBranch(rule, branch, this.mergeEmpty(branch)) : absent(rule);
  }

  /** Step 5. `top` are the entries that count, the winner last. */
  private descend(rule: Rule | undefined, top: readonly Entry[]): Merged {
    const winner = top[top.length - 1]!;
    const { at, origin, problem, isConverted } = winner;
    const isWhole = !at.length;
    const value = isWhole ? withAbsolutePath(rule, winner, this.absolutePath) : winner.value;
    const notes = top.flatMap(warningNotes);
    if (isWhole && problem && rule) return withNotes(unavailable(rule, top, winner), notes);

    const whole = { value, rule, entries: top, changes: isConverted ? 1 : 0 };
    if (isWhole && (problem || !(isReference(value) || (rule && expandsToPath(rule))))) return withNotes(whole, notes);
    if (rule?.kind === 'union') return mergeUnion(rule, top, this);
    const hasNoParts = isWhole && !isArray(value) && !isPlainObject(value);
    if (hasNoParts || (isWhole && top.length === 1 && this.isReady(rule, value, origin))) {
      return withNotes(whole, notes);
    }

    const mergeParts = setsItem(winner) || (isWhole && isArray(value)) ? mergeList : mergeObjects;
    const merge = (): Merged => this.unlessOpen(isWhole ? value : top, whole, () => mergeParts(rule, top, this));
    return withNotes(isWhole && top.length === 1 ? this.unlessRepeated(rule, winner, merge) : merge(), notes);
  }

  /** An object that is met yet again takes its first result as a whole. Its warnings have been given many times by then. */
  private unlessRepeated(rule: Rule | undefined, entry: Entry, merge: () => Merged): Merged {
    const known = this.firstResults.get(entry.value, rule, entry.origin);
    if (known && ++this.repeats > MAX_REPEATS) {
      const { inner: _inner, notes: _notes, ...asWhole } = known;
      return { ...asWhole, entries: [changed(entry, { secret: this.secretInside(known) })] };
    }
    const merged = merge();
    if (!known) this.firstResults.set(entry.value, rule, entry.origin, merged);
    return merged;
  }

  private unlessOpen(subject: unknown, otherwise: Merged, descend: () => Merged): Merged {
    if (this.open.has(subject) || this.open.size > MAX_DEPTH) return otherwise;
    this.open.add(subject);
    const merged = descend();
    this.open.delete(subject);
    return merged;
  }
}

export interface MergedRoot extends Merged {
  defaultedKeys: DefaultedKeys;
  absolutePath: AbsolutePath | undefined;
}

/** With no `absolutePath`, as in `readEnv`, paths stay as they are. */
export function mergeLayers(root: Rule, layers: readonly Layer[], absolutePath?: AbsolutePath): MergedRoot {
  const merger = new LayerMerger(absolutePath);
  const entries = layers.flatMap((layer, rank) => layer.map((entry) => ({ ...entry, rank })));
  const merged = merger.merge(root, entries);
  // With no source at all, a required root still counts as `{}`, so that a report names its settings.
  const isNeeded = inputOf(merged) === undefined && !settle(root).optional;
  return {
    ...(isNeeded ? merger.merge(root, [{ value: {}, at: [], origin: DEFAULT }]) : merged),
    defaultedKeys: merger.defaultedKeys,
    absolutePath,
  };
}
