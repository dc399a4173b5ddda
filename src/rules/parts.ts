import { MAX_DEPTH } from '../helpers/limits';
import { oncePer } from '../helpers/once';
import { givenKeysOf, type Key } from '../helpers/values';
import { leaves, resolveLazy, tryResolveLazy } from './resolve';
import type { AnyParts, Kind, Message, ObjectRule, Rule } from './rule';

/** An object with a shape. */
export type Section = ObjectRule & Required<Pick<ObjectRule, 'shape'>>;

export const isSection = (rule: Rule | undefined): rule is Section => rule?.kind === 'object' && !!rule.shape;

/** The shapes among a rule's branches and shorthands. */
export const sectionsIn = (rule: Rule): Section[] => leaves(rule).filter(isSection);

/** Whether a shape leaves unknown keys out though its author did not ask for that, so that people must be told. */
export const dropsByDefault = (rule: Rule): rule is Section =>
  isSection(rule) && !rule.unknownKeys && !rule.rest && !rule.holder;

/** Whether a shape's output has only the keys that it declares. */
export const dropsUnknownKeys = (rule: Section): boolean =>
  rule.unknownKeys === 'strip' || !!dropsByDefault(rule as Rule);

/** Whether a shape has `rest(any())`, with no method on that `any()`. */
export const takesAnyOthers = (section: Section): boolean =>
  !!section.rest && section.rest.kind === 'any' && givenKeysOf(section.rest as {}).length === 1;

/** Whether a shape's output is a copy of its input, which is quicker than finding its other keys. */
export const keepsUncheckedKeys = (rule: Section): boolean =>
  (!!rule.holder && rule.unknownKeys !== 'strip') || takesAnyOthers(rule);

/** Maps each key that was renamed to the key that it sets. */
export const renamesOf = oncePer(
  ({ shape }: Section): ReadonlyMap<Key, Key> =>
    new Map(
      [...shape].flatMap(([key, field]) => tryResolveLazy(field).oldKeys?.map((old): [Key, Key] => [old, key]) ?? []),
    ),
);

/** Whether a key is one to tell people about, and not one on its way out. */
export const isCurrent = (rule: Rule): boolean => rule.deprecated === undefined && !('removed' in rule);

export const currentKeysOf = oncePer(({ shape }: Section): readonly Key[] =>
  [...shape].flatMap(([key, field]) => (isCurrent(tryResolveLazy(field)) ? [key] : [])),
);

export const requiredKeysOf = oncePer(({ shape }: Section): readonly Key[] =>
  [...shape].flatMap(([key, field]) => (tryResolveLazy(field).optional || field.derivedFrom ? [] : [key])),
);

/** The rule of a key that a section declares, under that name or an old one. */
export const declaredRule = (section: Section, key: PropertyKey): Rule | undefined =>
  section.shape.get(renamesOf(section).get(key as Key) ?? (key as Key));

export const ruleUnder = (rule: Rule | undefined, key: PropertyKey): Rule | undefined => {
  if (rule?.kind === 'tuple') return rule.items[key as number];
  if (!isSection(rule)) return rule && 'item' in rule ? rule.item : undefined;
  return declaredRule(rule, key) ?? rule.rest;
};

/** What each of these rules has under a key. */
export const rulesUnder = (rules: readonly Rule[], key: PropertyKey): Rule[] =>
  rules.flatMap((rule) => ruleUnder(rule, key) ?? []);

/** The rules that one holds directly. A lazy rule holds none until it is opened. */
export const partsOf = (rule: AnyParts): Rule[] =>
  [...(rule.shape?.values() ?? [])].concat(
    rule.rest ?? rule.item ?? rule.items ?? rule.branches ?? [],
    rule.shorthands?.map((shorthand) => shorthand.rule) ?? [],
  );

/** A rule and all below it. A function may build a new schema at each level, so only so many lazy rules are opened. */
export const descendants = (root: Rule): Rule[] => {
  const found = new Set([root]);
  let opened = 0;
  for (const rule of found) {
    for (const part of partsOf(rule)) found.add(part);
    if (rule.kind !== 'lazy' || opened === 4 * MAX_DEPTH) continue;
    found.add(tryResolveLazy(rule));
    opened++;
  }
  return [...found];
};

/** Whether a rule may call anything of the user's. A lazy one may, as its schema is not known yet. */
export const hasCallbacks: (rule: AnyParts) => boolean = oncePer(
  (rule: AnyParts) =>
    !!(
      rule.resolve ||
      rule.steps?.length ||
      rule.shorthands ||
      rule.default?.factory ||
      rule.predicate ||
      rule.derivations?.length
    ) ||
    !!rule.keyRules?.some((keyRule) => keyRule.step) ||
    !!rule.constraints?.some((constraint) => constraint.name === 'uniqueBy') ||
    partsOf(rule)
      .concat(rule.keys ?? [])
      .some(hasCallbacks),
);

export const hasTransform = (rule: Pick<Rule, 'steps'>): boolean => !!rule.steps?.some((step) => step.transforms);

export const isList = ({ kind }: Rule): boolean => kind === 'array' || kind === 'tuple';

export const isContainer = (rule: Rule): boolean => isList(rule) || rule.kind === 'object' || rule.kind === 'record';

export const isOfKind = ({ kind }: Rule, ...kinds: Kind[]): boolean => kinds.includes(kind);

/** Stands for a place that the schema does not declare. */
export const NO_RULE: Rule = { kind: 'any' };

/** The rule at a path, or `NO_RULE` where the path leaves the tree. */
export const ruleAt = (root: Rule, path: readonly PropertyKey[]): Rule =>
  path.reduce<Rule>((outer, key) => ruleUnder(resolveLazy(outer), key) ?? NO_RULE, root);

/** The rules at a path, through every branch and shorthand on the way. */
export const rulesAlong = (root: Rule, path: readonly PropertyKey[]): Rule[] =>
  path.reduce((outer, key) => rulesUnder(outer.flatMap(leaves), key), [root]);

/** What `withMessage` gave a rule, in the order in which to try it. Only deep messages count for the value's parts. */
export const messagesOf = (rule: Rule, isOwnValue = false): Message[] =>
  [...(rule.deepMessages ?? []), ...(isOwnValue ? (rule.messages ?? []) : [])].reverse();

/** The deep messages of the rules from a root down to a path, the nearest to the path's end first. */
export const deepMessagesAlong = (root: Rule, path: readonly PropertyKey[]): Message[] => [
  ...(path.length ? deepMessagesAlong(ruleAt(root, path.slice(0, 1)), path.slice(1)) : []),
  ...messagesOf(resolveLazy(root)),
];

/** The values that a rule lists with `oneOf`, in any of its branches or shorthands. */
export const choicesIn = oncePer((rule: Rule) =>
  leaves(rule).flatMap((leaf) => (leaf.kind === 'oneOf' ? leaf.values : [])),
);
