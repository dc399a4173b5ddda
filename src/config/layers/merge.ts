// Merges the layers along the schema, and remembers where each value came from.
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { readText } from '../../evaluate/text';
import { branchesOfKind } from '../../evaluate/unions';
import { MAX_DEPTH } from '../../rules/limits';
import { isSection, ruleUnder } from '../../rules/parts';
import { leaves, settle } from '../../rules/resolve';
import type { Fields, Rule, UnionRule } from '../../rules/rule';
import { findTag } from '../../rules/tag';
import { isArray, isPlainObject, isReference, keysOf, readKey, writeKey } from '../../rules/values';
import { entryUnder, Unread, type Entry } from './entry';
import { sinceTagChange } from './tag-change';
import { readVariable } from '../settings/variable-text';

export interface Merged {
  value: unknown;
  /** For a union, the selected branch. None for what the schema does not describe. */
  rule?: Rule | undefined;
  /** The layer that won. */
  entry?: Entry | undefined;
  inner?: Map<PropertyKey, Merged>;
}

/** Replaces variables with their values. A name from `withEnv` shuts out the derived one, in every layer. */
function readVariables(rule: Rule | undefined, entries: readonly Entry[]): Entry[] {
  const variablesOf = ({ value }: Entry) => (value instanceof Unread ? value.variables : []);
  const hasOwnName = entries.some((entry) => variablesOf(entry).some(({ name }) => name === rule?.env));
  return entries.flatMap((entry) => {
    if (!(entry.value instanceof Unread)) return entry.value === undefined ? [] : [entry];
    return variablesOf(entry)
      .filter(({ name, explicit }) => (hasOwnName ? name === rule?.env : !explicit))
      .map(({ text, source }): Entry => ({
        kind: 'variable',
        from: source,
        value: rule ? readVariable(rule, text) : text,
      }));
  });
}

/** The objects at the top of the stack: anything else replaces all below it. */
function topObjects(entries: readonly Entry[]): Entry[] {
  let first = entries.length;
  while (first > 0 && isPlainObject(entries[first - 1]!.value)) first--;
  return entries.slice(first);
}

/** A long list of plain values is taken whole. */
function itemsNeedReading(rule: Rule, items: unknown[]): boolean {
  if (rule.kind !== 'array' || !rule.item) return rule.kind === 'tuple';
  return items.some(isReference) || leaves(rule.item).some(({ kind }) => kind === 'date');
}

export function mergeLayers(root: Rule, layers: readonly Entry[]): Merged {
  /** The values and absent sections on the way here. Meeting one again is a cycle, which the evaluator reports. */
  const open = new Set<unknown>();

  function within(subject: unknown, otherwise: Merged, descend: () => Merged): Merged {
    if (open.has(subject) || open.size > MAX_DEPTH) return otherwise;
    open.add(subject);
    const merged = descend();
    open.delete(subject);
    return merged;
  }

  function mergeObjects(rule: Rule | undefined, objects: readonly Entry[]): Merged {
    const declared = isSection(rule) ? rule.shape.keys() : [];
    const value: Fields = {};
    const inner = new Map<PropertyKey, Merged>();
    for (const key of new Set([...declared, ...objects.flatMap((entry) => keysOf(entry.value as Fields))])) {
      const field = ruleUnder(rule, key);
      const entries = objects.map((entry) => entryUnder(entry, key, readKey(entry.value as Fields, key)));
      const merged = merge(field, entries);
      inner.set(key, merged);
      // A variable of a branch that is not selected has no type to be read by.
      const isStray = !field && isSection(rule) && entries.some((entry) => entry.kind === 'variables' && entry.value);
      if (merged.value !== undefined && !isStray) writeKey(value, key, merged.value);
    }
    return { value, rule, entry: objects[objects.length - 1], inner };
  }

  function mergeItems(rule: Rule, entry: Entry, items: unknown[]): Merged {
    const merged = Array.from(items, (item, index) => merge(ruleUnder(rule, index), [entryUnder(entry, index, item)]));
    return { value: merged.map(({ value }) => value), rule, entry, inner: new Map(merged.entries()) };
  }

  function mergeUnion(rule: UnionRule, entries: readonly Entry[]): Merged {
    const tag = findTag(rule);
    const tagged = tag && sinceTagChange(tag, topObjects(entries));
    const current = tagged?.objects.length ? tagged.objects : entries;
    const { value } = entries[entries.length - 1]!;
    const ofKind = leaves(rule).filter(
      (leaf) => branchesOfKind([leaf], value).length || (leaf.kind === 'date' && typeof value === 'string'),
    );
    const results = (tagged?.branches.length ? tagged.branches : ofKind).map((branch) => mergeAs(branch, current));
    if (results.length === 1) return results[0]!;
    // With no fit, the first branch still gives variables their types; its keys are nothing to warn about.
    const fitting = results.find((result) => fits(planOf(result.rule!), result.value));
    return fitting ?? { ...(results[0] ?? mergeAs(undefined, current)), rule };
  }

  function mergeAbsent(rule: Rule | undefined): Merged {
    const absent = { value: undefined, rule };
    if (!rule || rule.optional) return absent;
    const [section] = rule.kind === 'union' ? (findTag(rule)?.selects.get(undefined) ?? []).flatMap(leaves) : [rule];
    return isSection(section) ? within(section.shape, absent, () => mergeObjects(section, [])) : absent;
  }

  function mergeAs(rule: Rule | undefined, entries: readonly Entry[]): Merged {
    const entry = entries[entries.length - 1];
    if (!entry) return mergeAbsent(rule);
    if (rule?.kind === 'union') return mergeUnion(rule, entries);
    const { value } = entry;
    const whole = { value, rule, entry };
    const objects = topObjects(entries);
    const hasParts = isSection(rule) || rule?.kind === 'record' || objects.length > 1 || entry.kind === 'variables';
    if (objects.length && hasParts) return within(value, whole, () => mergeObjects(rule, objects));
    if (isArray(value) && rule && itemsNeedReading(rule, value)) {
      return within(value, whole, () => mergeItems(rule, entry, value));
    }
    const isDateText = rule?.kind === 'date' && typeof value === 'string' && entry.kind !== 'overrides';
    return isDateText ? { ...whole, value: readText('date', value) ?? value } : whole;
  }

  function merge(given: Rule | undefined, entries: readonly Entry[]): Merged {
    const rule = given && settle(given);
    return mergeAs(rule, readVariables(rule, entries));
  }

  return merge(root, layers.length || root.optional ? layers : [{ value: {}, kind: 'overrides' }]);
}
