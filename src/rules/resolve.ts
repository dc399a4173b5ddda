import { MAX_DEPTH } from '../helpers/limits';
import { oncePer } from '../helpers/once';
import type { LazyRule, LeafRule, Rule } from './rule';

/** The rule that a lazy one stands for, with the lazy one's own modifiers on top. */
export const unwrap = oncePer(({ kind: _kind, resolve, ...modifiers }: LazyRule): Rule => {
  const inner = resolve();
  const rule = { ...inner, ...modifiers };
  for (const list of ['steps', 'shorthands', 'absentValues', 'messages', 'deepMessages'] as const) {
    if (inner[list] && modifiers[list]) rule[list] = [...inner[list], ...modifiers[list]] as never;
  }
  return rule;
});

/** Unwraps every lazy layer. The result is lazy only for a rule that stands for itself. */
export const resolveLazy = (rule: Rule): Rule => {
  for (let depth = 0; rule.kind === 'lazy' && depth < MAX_DEPTH; depth++) rule = unwrap(rule);
  return rule;
};

/** Like `resolveLazy`, for a look ahead: a lazy rule whose schema does not exist yet stays as it is. */
export const tryResolveLazy = (rule: Rule): Rule => {
  try {
    return resolveLazy(rule);
  } catch {
    return rule;
  }
};

const isLeaf = (rule: Rule): rule is LeafRule => rule.kind !== 'union' && rule.kind !== 'lazy';

const collect = (rule: Rule, found: Set<Rule>, depth: number): Set<Rule> => {
  if (!found.has(rule) && depth < MAX_DEPTH) {
    found.add(rule);
    const inner = rule.kind === 'union' ? rule.branches : rule.kind === 'lazy' ? [rule.resolve()] : [];
    for (const next of inner) collect(next, found, depth + 1);
    for (const shorthand of rule.shorthands ?? []) collect(shorthand.rule, found, depth + 1);
  }
  return found;
};

/** A rule and all that it may stand for at the same place: union branches, lazy targets and shorthands, in order. */
export const alternatives = oncePer((rule: Rule): readonly Rule[] => [...collect(rule, new Set(), 0)]);

/** The alternatives that check a value themselves. */
export const leaves = oncePer((rule: Rule): readonly LeafRule[] => alternatives(rule).filter(isLeaf));

export const takesNull = (rule: Rule): boolean => alternatives(rule).some((one) => one.nullable);

export const trims = (rule: Rule): boolean => leaves(rule).some((leaf) => 'trims' in leaf);

/** What `absentWhen` lists. A branch or a shorthand is never absent by itself, so its list counts for the whole value. */
export const absentValuesOf = oncePer((rule: Rule) => alternatives(rule).flatMap((one) => one.absentValues ?? []));

/** Whether a rule may list absent values, as far as can be told without opening a lazy rule. */
export const mayListAbsentValues = (rule: Rule): boolean =>
  !!rule.absentValues ||
  rule.kind === 'lazy' ||
  (rule.kind === 'union' && rule.branches.some(mayListAbsentValues)) ||
  !!rule.shorthands?.some((one) => mayListAbsentValues(one.rule));

/** Whether a rule takes this for no value at all. */
export const isAbsent = (rule: Rule, value: unknown): boolean => {
  if (value === undefined) return true;
  try {
    const listed = absentValuesOf(rule);
    return (
      listed.includes(value) ||
      (listed.length > 0 && typeof value === 'string' && trims(rule) && listed.includes(value.trim()))
    );
  } catch {
    // A lazy shorthand's schema may not exist yet, and a value in the long form does not need it.
    return (
      !!rule.absentValues?.includes(value) ||
      (rule.kind === 'union' && rule.branches.some((one) => isAbsent(one, value)))
    );
  }
};
