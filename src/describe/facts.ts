// What a description says about one rule, apart from the rules inside it.
import { paramsOfKeyRule } from '../evaluate/key-rules';
import { copyData } from '../helpers/copy';
import { showsChoices, showsWhole } from '../redact/show';
import { describe, listingAt } from '../report/describe';
import { builderOf, withConstraint } from '../report/params';
import { asData } from '../report/render';
import { choicesOf } from '../rules/conditions';
import { ownDefault } from '../rules/defaults';
import { isContainer, isList, type Section } from '../rules/parts';
import { leaves, takesNull } from '../rules/resolve';
import type { Constraint, KeyRule, Rule } from '../rules/rule';
import { scalarOf } from '../rules/scalars';
import { isHidden, placeUnder, type Place } from '../secrecy';
import type { Common, ConstraintDescription, KeyRuleDescription } from './description';

/** A lazy rule whose schema does not exist yet makes every question about it throw. */
export function unlessUnresolved<T>(ask: () => T, otherwise: T): T {
  try {
    return ask();
  } catch {
    return otherwise;
  }
}

/** The object without the fields that hold nothing. */
export const withoutAbsent = <T extends object>(fields: { [K in keyof T]: T[K] | undefined }): T =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;

/** Secrecy is decided for a value, as a number under `maxTokens` is shown and text is not. These stand for a rule's values. */
function typicalValuesOf(leaf: Rule): readonly unknown[] {
  if (leaf.kind === 'oneOf') return leaf.values;
  if (isContainer(leaf)) return [isList(leaf) ? [] : {}];
  return [leaf.kind === 'boolean' || (scalarOf(leaf.kind)?.isNoCredential ? 2 : 'text')];
}

/** A branch is as secret as its union, whose rule the place has. */
const isSecret = (rule: Rule, place: Place): boolean =>
  [rule, ...place.rules]
    .flatMap(leaves)
    .flatMap(typicalValuesOf)
    .some((value) => isHidden(place, value, () => true));

const choicesAt = (place: Place, values: readonly unknown[]): ConstraintDescription['choices'] =>
  showsChoices(place, values) ? values.map((value) => asData(value, String)) : undefined;

function constraintsOf(rule: Rule): ConstraintDescription[] {
  const { constraints = [], steps = [] } = rule;
  // `url({ schemes })` is two constraints in the tree.
  const isPartOfNext = (one: Constraint): boolean => 'hasSchemes' in one;
  // Every duration starts with `min(0)`, which its own minimum replaces.
  const hasOwnMinimum =
    rule.kind === 'duration' && constraints.slice(1).some(({ name }) => name === 'min' || name === 'greaterThan');
  const own = constraints.slice(hasOwnMinimum ? 1 : 0).filter((one) => !isPartOfNext(one));
  return [
    ...own.map((one) => withConstraint({}, one, rule) as ConstraintDescription),
    ...steps.flatMap((step) => (step.transforms || !step.name ? [] : { rule: step.rule ?? step.name })),
  ];
}

export function keyRuleOf(keyRule: KeyRule, section: Section, place: Place): KeyRuleDescription {
  const { rule, keys } = paramsOfKeyRule(keyRule, [...(keyRule.when ?? []).map(({ path }) => path), ...keyRule.paths]);
  const when = keyRule.when?.map((condition, index) => {
    const choices = unlessUnresolved(() => {
      const values = choicesOf(section, condition);
      return values && choicesAt(condition.path.reduce(placeUnder, place), values);
    }, undefined);
    return { key: keys![index]!, ...(choices && { choices }) };
  });
  return { rule: rule!, keys: keys!, ...(when && { when }) };
}

/** A place with no rules could not be worked out, so nothing is shown there that may be secret. */
export function factsOf(rule: Rule, place: Place): Common & { type: string; choices?: unknown; unit?: string } {
  const secret = place.secrecy === 'certain' || unlessUnresolved(() => isSecret(rule, place), false);
  const mayShow = !secret && place.rules.length > 0;
  const source = ownDefault(rule);
  const showsDefault = mayShow && source && unlessUnresolved(() => showsWhole(place, source.value), false);
  return withoutAbsent({
    type: builderOf(rule),
    expected:
      unlessUnresolved(() => describe(rule, mayShow ? listingAt(place) : 'unlisted'), '') ||
      'a value that its schema takes',
    optional: !!(rule.optional ?? rule.derivedFrom),
    nullable: unlessUnresolved(() => takesNull(rule), !!rule.nullable),
    constraints: constraintsOf(rule),
    default: showsDefault ? copyData(source.value) : undefined,
    hasComputedDefault: !!(source?.factory ?? rule.derivedFrom) || undefined,
    unit: 'unit' in rule ? rule.unit.name : undefined,
    description: rule.description,
    hint: rule.hint,
    deprecated: rule.deprecated === '' || rule.deprecated,
    renamedFrom: rule.oldKeys && [...rule.oldKeys],
    env: rule.env && [...rule.env],
    secret: secret || undefined,
    choices: rule.kind === 'oneOf' && mayShow ? choicesAt(place, rule.values) : undefined,
  });
}
