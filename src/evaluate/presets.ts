// Lays a value over a preset. Objects merge key by key, and any other value replaces the one below it.
import { lastOf } from '../helpers/groups';
import { givenKeysOf, isPlainData, keysOf, readKey, valueAt, type Fields } from '../helpers/values';
import { isOfKind, isSection, NO_RULE, rulesAlong, ruleUnder } from '../rules/parts';
import { rivalsIn } from '../rules/presence';
import { isAbsent, leaves, tryResolveLazy } from '../rules/resolve';
import type { ObjectRule, Rule } from '../rules/rule';
import { findTag } from '../rules/tag';
import { visit, type Planner } from './plan';
import { isSetAt, moveOldKeys } from './renames';
import { FAILED, type Check, type Run } from './run';
import { expand, longForm } from './shorthands';
import { tryCheck } from './trials';

/** A shorthand stands for its long form. Whatever is wrong with the value is left for its own check to report. */
const inLongForm = (rule: Rule, value: unknown, run: Run, planOf: Planner): unknown => {
  const expandIt: Check = () => {
    const isLong = visit(planOf(longForm(rule)), value, run) !== FAILED;
    return (isLong ? undefined : expand(rule, () => value, run, planOf)?.value) ?? value;
  };
  return rule.shorthands ? tryCheck(expandIt, value, run, { quiet: true, rollsBack: () => true }) : value;
};

/** The form of a rule that both objects are meant for. Their tags must be its own, and it must lose none of their keys. */
const sharedForm = (rule: Rule, lower: Fields, upper: Fields): Rule | undefined => {
  const forms = leaves(longForm(rule)).filter((form) => isOfKind(form, 'object', 'record', 'any'));
  // If every branch has a tag, no other key of the user's can switch to another.
  const onlyTagSwitches = findTag(rule)?.untagged.length === 0;
  const takes = (form: Rule, object: Fields): boolean =>
    givenKeysOf(object).every((key) => {
      const part = ruleUnder(form, key);
      const value = object[key];
      if (!part) return (onlyTagSwitches && object === upper) || !rulesAlong(rule, [key]).length;
      return part.kind !== 'oneOf' || isAbsent(part, value) || part.values.includes(value);
    });
  return forms.find((form) => !forms[1] || (takes(form, lower) && takes(form, upper)));
};

/** It may change `preset`, which must be a copy. */
export const layOver = (given: Rule, preset: unknown, value: unknown, run: Run, planOf: Planner): unknown => {
  const rule = tryResolveLazy(given);
  if (isAbsent(rule, value)) return preset === undefined ? value : preset;
  if (isAbsent(rule, preset)) return value;
  const lower = inLongForm(rule, preset, run, planOf);
  const upper = inLongForm(rule, value, run, planOf);
  if (!isPlainData(lower) || !isPlainData(upper)) return value;
  const form = sharedForm(rule, lower, upper);
  if (!form) return value;

  const below = isSection(form) ? moveOldKeys(form, lower) : lower;
  for (const rivals of rivalsIn(form as ObjectRule)) {
    const unset = rivals.filter((path) => !isSetAt(form, upper, path));
    for (const path of unset.length < rivals.length ? unset : []) {
      delete (valueAt(below, path.slice(0, -1)) as Fields | undefined)?.[lastOf(path)];
    }
  }
  const laid = Object.fromEntries(
    keysOf(below).map((key) => {
      const part = ruleUnder(form, key) ?? NO_RULE;
      // An old key stays, so that it is warned of.
      const name = [key, ...(part.oldKeys ?? [])].find((one) => !isAbsent(part, readKey(upper, one))) ?? key;
      return [name, layOver(part, below[key], readKey(upper, name), run, planOf)];
    }),
  ) as Fields;
  // The preset's keys come first.
  return { ...laid, ...upper, ...laid };
};

/** An absent value is left to the rule's default. */
export const withPresetUnder = (rule: Rule, value: unknown, run: Run, planOf: Planner): unknown =>
  rule.preset && !isAbsent(rule, value) ? layOver(rule, rule.preset(), value, run, planOf) : value;
