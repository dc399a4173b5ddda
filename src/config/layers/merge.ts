// Merges layers along the schema into one input. It knows how values combine, and nothing about kinds of source.
import { flatBranches } from '../../evaluate/branches';
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { longForm } from '../../evaluate/shorthands';
import { areEqual } from '../../helpers/equality';
import { MAX_DEPTH } from '../../helpers/limits';
import { isArray, isPlainData, isPlainObject, isReference, type Key } from '../../helpers/values';
import { isSection, renamesOf } from '../../rules/parts';
import { leaves, settle } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { findTag } from '../../rules/tag';
import { fixedDefault, mergesOverDefault } from '../settings/defaults';
import type { Step } from '../settings/items';
import { readEntry, setsSomething, sourceOf, type Entry, type Layer, type Origin } from './entry';
import { mergeList } from './lists';
import { withNotes, type Merged, type Note } from './merged';
import { mergeObjects } from './objects';
import { readinessTest } from './ready';
import { expandShorthand } from './shorthands';
import { mergeUnion } from './unions';

const DEFAULT: Origin = { locate: () => undefined, isDefault: true };

const absent = (rule: Rule | undefined): Merged => ({ value: undefined, rule, entries: [], changes: 0 });

function takesStep(rule: Rule, step: Step): boolean {
  if (typeof step === 'object') return rule.kind === 'record';
  if (typeof step === 'number') return rule.kind === 'array' || rule.kind === 'tuple';
  return isSection(rule) && (rule.shape.has(step) || renamesOf(rule).has(step as Key));
}

/** Whether an entry is for this rule, and not for another branch of a union at or above it. */
const isFor = (rule: Rule | undefined, { at, suits, isRead }: Entry): boolean =>
  at.length
    ? !!rule && leaves(rule).some((leaf) => takesStep(leaf, at[0]!))
    : !suits || !!isRead || (!!rule && suits(rule));

/** The default goes under the layers where it merges, or where they only change parts of it. */
function withDefault(rule: Rule, entries: readonly Entry[]): readonly Entry[] {
  const given = entries.filter(({ origin }) => !origin.isDefault);
  const isBase = mergesOverDefault(rule) || (given.length > 0 && given.every(({ at }) => at.length));
  if (!isBase) return given.length ? given : entries;
  const value = given.length < entries.length ? undefined : fixedDefault(rule);
  const isUsable = isPlainData(value) || isArray(value) || (value !== undefined && !!rule.shorthands);
  return isUsable ? [{ value, at: [], origin: DEFAULT }, ...given] : entries;
}

/** Splits off the entries that count: the objects at the top, or the last list with the items above it, or the last value. */
function topEntries(
  rule: Rule | undefined,
  entries: readonly Entry[],
): { top: readonly Entry[]; replaced: Entry | undefined } {
  const isItem = ({ at }: Entry): boolean => typeof at[0] === 'number';
  const isObject = (entry: Entry): boolean =>
    entry.at.length ? !isItem(entry) : isPlainObject(entry.value) && !entry.problem && rule?.kind !== 'oneOf';
  let first = entries.length - 1;
  if (isObject(entries[first]!)) {
    while (first > 0 && isObject(entries[first - 1]!)) first--;
  } else {
    while (
      first > 0 &&
      isItem(entries[first]!) &&
      (isItem(entries[first - 1]!) || isArray(entries[first - 1]!.value))
    ) {
      first--;
    }
  }
  const hasParts = isObject(entries[first]!) || isItem(entries[first]!);
  return { top: entries.slice(first), replaced: hasParts ? entries[first - 1] : undefined };
}

/** A whole object replacing a valid value is what layers are for. Anything else that parts replace is likely a slip. */
function replacementNotes(rule: Rule | undefined, replaced: Entry | undefined, above: Entry): Note[] {
  if (!rule || !replaced || replaced.origin.isDefault) return [];
  if (replaced.problem) return above.at.length ? [{ kind: 'problem', entry: replaced, problem: replaced.problem }] : [];
  if (!above.at.length && fits(planOf(rule), replaced.value)) return [];
  return [
    {
      kind: 'warning',
      entry: replaced,
      message: `is ignored, as ${sourceOf(above)} sets a part of it; remove one of the two`,
    },
  ];
}

const ownNotes = (entry: Entry): Note[] =>
  entry.at.length
    ? []
    : [
        ...(entry.warnings ?? []).map((message): Note => ({ kind: 'warning', entry, message })),
        ...(entry.problem ? [{ kind: 'problem' as const, entry, problem: entry.problem }] : []),
      ];

export function mergeLayers(root: Rule, layers: readonly Layer[]): Merged {
  /** The values and absent sections on the way here. Meeting one again is a cycle, which the evaluator reports. */
  const open = new Set<unknown>();
  /** Branches with no tag may share a part. Merging that once keeps nested unions linear. */
  const unions = new WeakMap<Entry, { rule: Rule; entries: readonly Entry[]; merged: Merged }[]>();
  const isReady = readinessTest((field) => merge(field, []).value !== undefined);

  function within(subject: unknown, otherwise: Merged, descend: () => Merged): Merged {
    if (open.has(subject) || open.size > MAX_DEPTH) return otherwise;
    open.add(subject);
    const merged = descend();
    open.delete(subject);
    return merged;
  }

  /** A required section counts as `{}`, so that its defaults fill and its problems name their settings. */
  function mergeAbsent(rule: Rule | undefined): Merged {
    if (!rule || rule.optional || rule.derivedFrom) return absent(rule);
    const [section] = rule.kind === 'union' ? flatBranches(findTag(rule)?.selects.get(undefined) ?? []) : [rule];
    return isSection(section)
      ? within(section.shape, absent(rule), () => mergeObjects(section, [], merge))
      : absent(rule);
  }

  function mergeTop(rule: Rule | undefined, top: readonly Entry[]): Merged {
    const { value, at, origin, problem, isConverted } = top[top.length - 1]!;
    const whole = { value: problem && rule ? undefined : value, rule, entries: top, changes: isConverted ? 1 : 0 };
    if (!at.length && (problem || !isReference(value) || (top.length === 1 && isReady(rule, value, origin)))) {
      return whole;
    }
    const isList = at.length ? typeof at[0] === 'number' : isArray(value);
    return within(at.length ? top : value, whole, () => (isList ? mergeList : mergeObjects)(rule, top, merge));
  }

  /** Merges entries that are read already. It adds no default. */
  function mergeAs(given: Rule | undefined, all: readonly Entry[]): Merged {
    const settled = given && settle(given);
    const rule = settled?.shorthands ? longForm(settled) : settled;
    const expanded = settled?.shorthands ? all.map((entry) => expandShorthand(settled, entry, mergeAs)) : all;
    const strays = expanded.filter((entry) => entry.at.length && !isFor(rule, entry));
    const entries = strays.length ? expanded.filter((entry) => !entry.at.length || isFor(rule, entry)) : expanded;
    const notes = strays.map((entry): Note => ({ kind: 'otherBranch', entry }));
    if (!entries.length) return withNotes(mergeAbsent(rule), notes);

    const { top, replaced } = topEntries(rule, entries);
    notes.push(...replacementNotes(settled, replaced, top[0]!));
    const { at, value } = top[top.length - 1]!;
    if (rule?.kind === 'union' && (at.length || isReference(value))) {
      return withNotes(mergeUnion(rule, top, mergeAs), notes);
    }
    return withNotes(mergeTop(rule, top), [...notes, ...top.flatMap(ownNotes)]);
  }

  /** Where the merge adds nothing to a default, the evaluator is left to take it, as it does in `parse`. */
  function mergeDefault(rule: Rule, entries: readonly Entry[]): Merged {
    const merged = within(rule.default, absent(rule), () => mergeAs(rule, entries));
    return areEqual(merged.value, entries[0]!.value) ? absent(rule) : merged;
  }

  function mergeOnce(rule: Rule | undefined, all: readonly Entry[]): Merged {
    const isStray = (entry: Entry): boolean => !entry.at.length && !isFor(rule, entry);
    const present = all.filter((entry) => !isStray(entry) && setsSomething(entry));
    const read = present.map((entry) => readEntry(entry, rule)).filter(setsSomething);
    const entries = rule ? withDefault(rule, read) : read;
    const merged = entries.length && !read.length ? mergeDefault(rule!, entries) : mergeAs(rule, entries);
    const inherited = read.length > 1 && read[0]!.origin.isDefault ? read[0]!.value : undefined;
    const notes = all.filter(isStray).map((entry): Note => ({ kind: 'otherBranch', entry }));
    return withNotes({ ...merged, fallback: inherited, changes: merged.changes + present.length - read.length }, notes);
  }

  function merge(given: Rule | undefined, entries: readonly Entry[]): Merged {
    const rule = given && settle(given);
    const last = entries[entries.length - 1];
    if (rule?.kind !== 'union' || !last) return mergeOnce(rule, entries);
    const earlier = unions.get(last) ?? [];
    const isSame = (others: readonly Entry[]): boolean =>
      others.length === entries.length && others.every((one, index) => one === entries[index]);
    const known = earlier.find((one) => one.rule === rule && isSame(one.entries));
    const merged = known?.merged ?? mergeOnce(rule, entries);
    if (!known) unions.set(last, [...earlier, { rule, entries, merged }]);
    return merged;
  }

  const entries = layers.flatMap((layer, rank) => layer.map((entry) => ({ ...entry, rank })));
  const merged = merge(root, entries);
  return merged.value !== undefined || settle(root).optional
    ? merged
    : merge(root, [{ value: {}, at: [], origin: DEFAULT }]);
}
