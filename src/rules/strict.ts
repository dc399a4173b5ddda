import { once, oncePer } from '../helpers/once';
import type { Rule } from './rule';

/** Makes every shape at and below a rule strict, but those with their own `strip` or `rest`. */
// The result is cached for each rule, so that the strict form of a recursive schema refers to itself again.
export const deeplyStrict: (rule: Rule) => Rule = oncePer((rule) => {
  const changed: { -readonly [K in string]?: unknown } = { ...rule };
  if ('item' in rule && rule.item) changed.item = deeplyStrict(rule.item);
  if (rule.kind === 'tuple') changed.items = rule.items.map(deeplyStrict);
  if (rule.kind === 'union') changed.branches = rule.branches.map(deeplyStrict);
  if (rule.kind === 'lazy') changed.resolve = once(() => deeplyStrict(rule.resolve()));
  if (rule.shorthands) changed.shorthands = rule.shorthands.map((one) => ({ ...one, rule: deeplyStrict(one.rule) }));
  if (rule.kind === 'object' && rule.shape) {
    changed.shape = new Map([...rule.shape].map(([key, field]) => [key, deeplyStrict(field)]));
    if (rule.rest) changed.rest = deeplyStrict(rule.rest);
    else changed.unknownKeys ??= 'strict';
  }
  return changed as unknown as Rule;
});
