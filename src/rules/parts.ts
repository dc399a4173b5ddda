import type { Key, ObjectRule, Rule } from './rule';

/** An object with a shape. */
export type Section = ObjectRule & Required<Pick<ObjectRule, 'shape'>>;

export const isSection = (rule: Rule | undefined): rule is Section => rule?.kind === 'object' && !!rule.shape;

export function ruleUnder(rule: Rule | undefined, key: PropertyKey): Rule | undefined {
  if (rule?.kind === 'tuple') return rule.items[key as number];
  return isSection(rule) ? rule.shape.get(key as Key) : rule && 'item' in rule ? rule.item : undefined;
}
