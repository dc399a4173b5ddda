import { MAX_DEPTH } from './limits';
import type { LazyRule, Rule } from './rule';

/** The rule that a lazy one stands for, with the lazy one's own modifiers on top. */
export function unwrap({ kind: _kind, resolve, steps = [], ...modifiers }: LazyRule): Rule {
  const inner = resolve();
  return { ...inner, ...modifiers, steps: [...(inner.steps ?? []), ...steps] };
}

/** Unwraps every lazy layer. The result is lazy only for a rule that stands for itself. */
export function settle(rule: Rule): Rule {
  for (let depth = 0; rule.kind === 'lazy' && depth < MAX_DEPTH; depth++) rule = unwrap(rule);
  return rule;
}

const isLeaf = ({ kind }: Rule): boolean => kind !== 'union' && kind !== 'lazy';

function collect(rule: Rule, found: Set<Rule>, depth: number): Set<Rule> {
  if (!found.has(rule) && depth < MAX_DEPTH) {
    found.add(rule);
    const inner = rule.kind === 'union' ? rule.branches : rule.kind === 'lazy' ? [rule.resolve()] : [];
    for (const next of inner) collect(next, found, depth + 1);
  }
  return found;
}

/** A rule and all that it may stand for at the same place: union branches and lazy targets, in order. */
export const alternatives = (rule: Rule): Rule[] => (isLeaf(rule) ? [rule] : [...collect(rule, new Set(), 0)]);

/** The alternatives that check a value themselves. */
export const leaves = (rule: Rule): Rule[] => alternatives(rule).filter(isLeaf);

export const takesNull = (rule: Rule): boolean => alternatives(rule).some(({ nullable }) => nullable);
