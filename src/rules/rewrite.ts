// Rules that are made from others, at every depth. Each result is cached, so that a recursive schema stays recursive.
import { once, oncePer } from '../helpers/once';
import { hasTransform, isOfKind, isSection } from './parts';
import type { AnyParts, ObjectRule, Rule, UnknownKeys } from './rule';

/** A rule with each of its direct parts changed. */
const withParts = (rule: AnyParts, change: (part: Rule) => Rule): Rule =>
  ({
    ...rule,
    ...(rule.item && { item: change(rule.item) }),
    ...(rule.items && { items: rule.items.map(change) }),
    ...(rule.branches && { branches: rule.branches.map(change) }),
    ...(rule.resolve && { resolve: once(() => change(rule.resolve!())) }),
    ...(rule.shape && { shape: new Map([...rule.shape].map(([key, field]) => [key, change(field)])) }),
    ...(rule.rest && { rest: change(rule.rest) }),
  }) as Rule;

const rewriterFor = (unknownKeys: UnknownKeys): ((rule: Rule) => Rule) => {
  const rewrite: (rule: Rule) => Rule = oncePer((rule) => ({
    ...withParts(rule, rewrite),
    ...(isSection(rule) && !rule.rest && !rule.unknownKeys && { unknownKeys }),
    ...(isSection(rule) && !rule.unknownKeysBelow && { unknownKeysBelow: unknownKeys }),
    ...(rule.shorthands && { shorthands: rule.shorthands.map((one) => ({ ...one, rule: rewrite(one.rule) })) }),
  }));
  return rewrite;
};

const REWRITERS = { strict: rewriterFor('strict'), strip: rewriterFor('strip') };

/** Applies `strict` or `strip` to every shape in a rule, but those with their own `strict`, `strip` or `rest`. */
export const withDeepPolicy = (rule: Rule, policy = (rule as ObjectRule).unknownKeysBelow): Rule =>
  policy ? REWRITERS[policy](rule) : rule;

/**
 * A rule that takes the same values, and whose output gains no key. A list, and the result of a transform, replace a
 * value whole, so they keep the defaults inside them.
 */
export const asPatch: (rule: Rule) => Rule = oncePer((rule) => ({
  ...(hasTransform(rule) || !isOfKind(rule, 'object', 'record', 'union', 'lazy')
    ? rule
    : { ...withParts(rule, asPatch), isPatch: true }),
  ...(rule.default && { default: { ...rule.default, isOnlyForChecks: true } }),
  ...(rule.foreign && { isPatch: true }),
  preset: undefined,
}));
