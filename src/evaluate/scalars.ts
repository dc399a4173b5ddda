import { isArray, isBuiltInValue, isObject, isRecord, lookUp, readKey, type Fields } from '../helpers/values';
import { isList } from '../rules/parts';
import type { AnyRule, ObjectRule, OneOfRule, Rule, ScalarRule } from '../rules/rule';
import { isScalar, SCALARS, toScalar } from '../rules/scalars';
import { runStep } from './callbacks';
import { fail, failType } from './findings';
import type { Check } from './run';

const kindOf = (value: unknown): string => (value === null ? 'null' : isArray(value) ? 'array' : typeof value);

/** A promise that was not awaited, or a `Map` of options, would pass for an object that gives no option. */
export const isMistakenFor = (section: ObjectRule, value: Fields): boolean =>
  !!section.shape &&
  !section.holder &&
  lookUp(value, 'constructor') !== Object &&
  isBuiltInValue(value) &&
  [...section.shape.keys()].every((key) => readKey(value, key) === undefined);

/** Whether a value has the type that a rule asks for, whatever its content. `any` and unions ask for no one type. */
export const hasType = (rule: Rule, value: unknown): boolean => {
  if (rule.kind === 'object') {
    return rule.holder === 'anyValue' ? value != null : isObject(value) && !isMistakenFor(rule, value);
  }
  if (rule.kind === 'record') return isRecord(value);
  if (rule.kind === 'instance') return value instanceof rule.class;
  if (rule.kind === 'oneOf') return rule.values.some((allowed) => kindOf(allowed) === kindOf(value));
  return isScalar(rule) ? SCALARS[rule.kind].has(value, rule) : isList(rule) && isArray(value);
};

export const typeCheck =
  (rule: Rule): Check =>
  (value, run) =>
    hasType(rule, value) ? value : failType(run, rule, value);

export const scalarCheck =
  (rule: ScalarRule): Check =>
  (value, run) => {
    const output = toScalar(rule, value);
    if (output === undefined) {
      return failType(run, rule, value, rule.coerces && typeof value === 'string' ? 'format' : 'type');
    }
    return rule.isPath && run.hooks?.resolvePath ? run.hooks.resolvePath(output as string, run) : output;
  };

export const oneOfCheck = (rule: OneOfRule): Check => {
  const allowed = new Set(rule.values);
  return (value, run) => (allowed.has(value) ? value : failType(run, rule, value, 'not_one_of'));
};

export const anyCheck = (rule: AnyRule): Check => {
  const step = rule.predicate && { callback: rule.predicate };
  return (value, run) => {
    if (value === undefined && !rule.takesUndefined) return failType(run, rule, value);
    if (rule.removed) {
      return fail(run, 'unknown_key', rule, undefined, {
        messages: [rule.removed],
      });
    }
    return step ? runStep(step, rule, value, value, run) : value;
  };
};
