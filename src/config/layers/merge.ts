// Merges layers along the schema into one input. It places values, and leaves judging them to the evaluator.
//
//   config.yaml   db: { host: a, port: "1" }
//   APP_DB_PORT   2                            give   { db: { host: 'a', port: 2 } }
//
// At each place: 1. read the entries as the rule's type; 2. lay the default under them; 3. expand shorthands;
// 4. pick the entries that count; 5. descend into their parts.
import type { DefaultedKeys } from '../../evaluate/run';
import { areEqual } from '../../helpers/equality';
import { lastOf } from '../../helpers/groups';
import { isArray, isPlainObject, isReference } from '../../helpers/values';
import { isSection } from '../../rules/parts';
import { leaves, resolveLazy } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { findTag } from '../../rules/tag';
import { placeAt } from '../../secrecy';
import type { AbsolutePath } from '../formats/host';
import { inRisingRank } from '../source-kinds';
import { doubtBareDuration } from './bare-durations';
import { MergeCache } from './cache';
import { CycleGuard } from './cycle-guard';
import { DEFAULT, layDefaultUnder } from './defaults';
import { withoutDuplicateNames } from './duplicates';
import {
  changed,
  DEFAULT_RANK,
  isGivenEntry,
  makeEntry,
  readEntry,
  setsSomething,
  type Entry,
  type Layer,
} from './entry';
import { mergeList } from './lists';
import { absent, inputOf, makeMerged, revised, withNotes, type Merged, type Note } from './merged';
import type { Merger } from './merger';
import { mergeObjects } from './objects';
import { expandsToPath, withAbsolutePath } from './paths';
import { entriesLeftByNull, isNamedFor, leadsInto, otherBranch, pickTop, setsItem, wronglyReplaced } from './pick';
import { Pruner } from './pruning';
import { readinessTest } from './ready';
import { RepeatLimit } from './repeats';
import { asBranch, unavailable } from './sentinels';
import { mergeShorthands } from './shorthands';
import { branchesToTry, mergeUnion } from './unions';
import { readAsReplaced, withListIndexes } from './untyped';

/** The same entries can meet these rules again: in another branch, in a shorthand, or under an old key. */
const mayBeMetAgain = (rule: Rule): boolean => rule.kind === 'union' || !!rule.shorthands || !!rule.oldKeys;

class LayerMerger implements Merger {
  readonly defaultedKeys: DefaultedKeys = new WeakMap();
  readonly path: PropertyKey[] = [];
  readonly pruner = new Pruner();
  private readonly cache = new MergeCache();
  private readonly cycleGuard = new CycleGuard();
  private readonly repeatLimit = new RepeatLimit();
  private readonly isReady = readinessTest((field) => inputOf(this.merge(field, [])) !== undefined);

  constructor(
    private readonly root: Rule,
    readonly absolutePath: AbsolutePath | undefined,
  ) {}

  merge(given: Rule | undefined, entries: readonly Entry[]): Merged {
    const rule = given && resolveLazy(given);
    if (!rule || !entries.length || !mayBeMetAgain(rule)) return this.readAndMerge(rule, entries);
    return this.cache.once(rule, entries, () => this.pruner.keepingEntries(() => this.readAndMerge(rule, entries)));
  }

  /** Steps 1 and 2. */
  private readAndMerge(rule: Rule | undefined, offered: readonly Entry[]): Merged {
    const notes: Note[] = [];
    let entries: readonly Entry[] = [];
    // Reading may show that an entry sets nothing, as a YAML key with no value does.
    let leftOut = 0;
    for (const entry of offered) {
      if (!isNamedFor(rule, entry)) notes.push(otherBranch(entry));
      else if (setsSomething(entry)) {
        const read = readEntry(entry, rule);
        if (setsSomething(read) || read.absence === 'null') (entries as Entry[]).push(read);
        if (!setsSomething(read)) leftOut++;
      }
    }
    entries = withoutDuplicateNames(entries);
    const leftByNull = entriesLeftByNull(rule, entries);
    if (leftByNull) leftOut++;
    if (leftOut) entries = (leftByNull ?? entries).filter(setsSomething);
    entries = doubtBareDuration(rule, readAsReplaced(rule, entries));

    const withDefault = rule ? layDefaultUnder(rule, entries) : entries;
    const hasOnlyOwnDefault = withDefault.length > 0 && !entries.length;
    const merged = withNotes(
      hasOnlyOwnDefault ? this.mergeDefault(rule!, withDefault) : this.mergeAs(rule, withDefault),
      notes,
    );
    const fallback = entries.length > 1 && entries[0]!.origin.isDefault ? entries[0]!.value : undefined;
    const isRemoved = !!leftByNull && !leftByNull.some(isGivenEntry);
    const isAsItWas = fallback === merged.fallback && isRemoved === merged.isRemoved && !leftOut;
    return isAsItWas ? merged : revised(merged, { fallback, isRemoved, changes: merged.changes + leftOut });
  }

  /** Where the merge adds nothing to a default, the evaluator is left to take it, as it does in `parse`. */
  private mergeDefault(rule: Rule, entries: readonly Entry[]): Merged {
    const merged = this.cycleGuard.enter(rule.default, absent(rule), () => this.mergeAs(rule, entries));
    return areEqual(merged.value, entries[0]!.value) ? absent(rule) : merged;
  }

  /** Steps 3 and 4. */
  mergeAs(given: Rule | undefined, all: readonly Entry[], asWritten?: Rule): Merged {
    const rule = given && resolveLazy(given);
    if (rule?.shorthands) return mergeShorthands(rule, all, this);

    const entries: Entry[] = [];
    const notes: Note[] = [];
    for (const entry of all) {
      if (leadsInto(rule, entry)) entries.push(entry);
      else notes.push(otherBranch(entry));
    }
    if (!entries.length) return withNotes(this.mergeAbsent(rule), notes);

    const winners = pickTop(rule, withListIndexes(entries));
    const refused = rule && (wronglyReplaced(asWritten ?? rule, winners) ?? this.refuseDoubtful(winners.top));
    return withNotes(this.descend(rule, refused ? [refused] : winners.top), notes);
  }

  /** The first of the entries that count whose doubt holds here, with that as its problem. */
  private refuseDoubtful(top: readonly Entry[]): Entry | undefined {
    for (const entry of top) {
      if (!entry.doubt || entry.at.length || entry.problem) continue;
      const message = entry.doubt(placeAt(this.root, this.path));
      if (message) return changed(entry, { problem: { code: 'format', message } });
    }
    return undefined;
  }

  /** A required section counts as `{}`, so that its defaults fill and its problems name their settings. */
  private mergeAbsent(rule: Rule | undefined): Merged {
    if (!rule || rule.optional || rule.derivedFrom) return absent(rule);
    return rule.kind !== 'union' || findTag(rule)?.selects.has(undefined) ? this.mergeEmpty(rule) : absent(rule);
  }

  /** Merges no entries as `{}`. A union takes the branch that its tag's default selects, or else its first section. */
  private mergeEmpty(rule: Rule): Merged {
    if (isSection(rule)) return this.cycleGuard.enter(rule.shape, absent(rule), () => mergeObjects(rule, [], this));
    if (rule.kind !== 'union') return absent(rule);
    const selected = findTag(rule)?.selects.get(undefined) ?? rule.branches;
    const branch = branchesToTry(rule, selected).find((one) => leaves(one).some(isSection));
    return branch ? asBranch(rule, branch, this.mergeEmpty(branch)) : absent(rule);
  }

  /** Step 5. `top` are the entries that count, the winner last. */
  private descend(rule: Rule | undefined, top: readonly Entry[]): Merged {
    const winner = lastOf(top);
    const { at, origin, problem, isConverted } = winner;
    const isWhole = !at.length;
    const value = isWhole ? withAbsolutePath(rule, winner, this.absolutePath) : winner.value;
    // A number that is too large makes its whole file unreadable, but only if no higher layer replaces it.
    const notes: Note[] = isWhole && problem?.error ? [{ kind: 'conflict', entry: winner, problem }] : [];
    if (isWhole && problem && rule) return withNotes(unavailable(rule, top, winner), notes);

    const whole = makeMerged(value, rule, top);
    if (isConverted) whole.changes = 1;
    if (isWhole && (problem || !(isReference(value) || (rule && expandsToPath(rule))))) return withNotes(whole, notes);
    if (rule?.kind === 'union') return mergeUnion(rule, top, this);

    const isAlone = isWhole && top.length === 1;
    const hasNoParts = isWhole && !isArray(value) && !isPlainObject(value);
    if (hasNoParts || (isAlone && this.isReady(rule, value, origin))) return whole;
    const mergeParts = setsItem(winner) || (isWhole && isArray(value)) ? mergeList : mergeObjects;
    const merge = (): Merged => this.cycleGuard.enter(isWhole ? value : top, whole, () => mergeParts(rule, top, this));
    return isAlone ? this.repeatLimit.apply(rule, winner, merge) : merge();
  }
}

export interface MergedRoot extends Merged {
  defaultedKeys: DefaultedKeys;
  absolutePath: AbsolutePath | undefined;
}

/** With no `absolutePath`, as in `readEnv`, paths stay as they are. */
export function mergeLayers(root: Rule, layers: readonly Layer[], absolutePath?: AbsolutePath): MergedRoot {
  const merger = new LayerMerger(root, absolutePath);
  const entries: Entry[] = [];
  inRisingRank(layers).forEach((layer, index) => {
    layer.rank = DEFAULT_RANK + 1 + index;
    for (const entry of layer.entries) {
      entry.rank = layer.rank;
      entries.push(entry);
    }
  });
  const merged = merger.merge(root, entries);
  // With no source at all, a required root still counts as `{}`, so that a report names its settings.
  const isNeeded = inputOf(merged) === undefined && !resolveLazy(root).optional;
  const whole = isNeeded ? merger.merge(root, [makeEntry({}, DEFAULT)]) : merged;
  return Object.assign(revised(whole, {}), { defaultedKeys: merger.defaultedKeys, absolutePath });
}
