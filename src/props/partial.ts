// What `partial()` makes of a shape.
import { isSection, type Section } from '../rules/parts';
import { asPatch } from '../rules/rewrite';
import type { ObjectRule, Rule } from '../rules/rule';
import { Chain, derive } from './chain';
import { mapShape, sectionOf, shapeIn } from './object';
import type { Shape, Typed } from './types';
import { ruleIn } from './verbs';

export const partialOf = (rule: Section, shape: Shape, keepsDefaults: boolean, isDeep: boolean): never => {
  const derivations = rule.derivations?.flatMap((one) => (keepsDefaults ? { ...one, isPartial: true as const } : []));
  // A callback is typed to see the whole of each key that it is given.
  const readByCallbacks = [
    ...(derivations ?? []).flatMap((one) => one.from),
    ...(rule.keyRules ?? []).flatMap((keyRule) => (keyRule.step ? keyRule.paths.flat() : [])),
  ];
  const fields = mapShape(shape, (schema, key) => {
    const field = isDeep ? deeplyPartial(schema, keepsDefaults, readByCallbacks.includes(key)) : schema;
    const defaults = keepsDefaults ? !ruleIn(field).optional && { keepsForeignDefault: true as const } : NO_DEFAULT;
    return derive(field, { optional: true, ...defaults });
  });
  const changes = {
    derivations,
    ...(!keepsDefaults && { preset: undefined }),
    ...(isDeep && rule.rest && { rest: partialMember(rule.rest, keepsDefaults) }),
    ...(isDeep && !keepsDefaults && readByCallbacks.length > 0 && { isPatch: true as const }),
  };
  return sectionOf({ ...rule, ...changes } as ObjectRule, fields, 'partial()');
};

const NO_DEFAULT = { default: undefined, keepsForeignDefault: undefined, preset: undefined };

/** The rule for the values of a record, or of `rest()`. */
const partialMember = (rule: Rule, keepsDefaults: boolean): Rule => ({
  ...ruleIn(deeplyPartial(new Chain(rule), keepsDefaults)),
  ...(!keepsDefaults && NO_DEFAULT),
});

const deeplyPartial = (schema: Typed, keepsDefaults: boolean, isReadByCallback = false): Typed => {
  const rule = ruleIn(schema);
  const staysWhole = isReadByCallback || rule.steps;
  if (!staysWhole && rule.kind === 'record') return derive(schema, { item: partialMember(rule.item, keepsDefaults) });
  if (!staysWhole && isSection(rule)) return partialOf(rule, shapeIn(schema), keepsDefaults, true);
  return keepsDefaults ? schema : derive(schema, asPatch(rule));
};
