import type { AnyRule, OneOfRule, Rule } from '../rules/rule';
import { isArray, isDate, isObject, isRecord } from '../rules/values';
import { runStep } from './callbacks';
import { fail, failType, type Check } from './run';
import { readText } from './text';

/** Whether a value has the type that a rule asks for, whatever its content. */
export function hasType(rule: Rule, value: unknown): boolean {
  switch (rule.kind) {
    case 'number':
    case 'duration':
      return typeof value === 'number' && (rule.loose ?? !isNaN(value));
    case 'date':
      return isDate(value) && !isNaN(Date.prototype.getTime.call(value));
    case 'instance':
      return value instanceof rule.class;
    case 'oneOf':
      return rule.values.some((allowed) => typeof allowed === typeof value && isObject(allowed) === isObject(value));
    case 'array':
    case 'tuple':
      return isArray(value);
    case 'object':
      return isObject(value);
    case 'record':
      return isRecord(value);
    default:
      return typeof value === rule.kind;
  }
}

export const typeCheck =
  (rule: Rule): Check =>
  (value, run) => {
    if (hasType(rule, value)) return value;
    if (!rule.coerces || typeof value !== 'string') return failType(run, rule, value);
    return readText(rule.kind, value) ?? fail(run, 'format', rule, value);
  };

export function oneOfCheck(rule: OneOfRule): Check {
  const allowed = new Set(rule.values);
  return (value, run) => (allowed.has(value) ? value : failType(run, rule, value, 'not_one_of'));
}

export function anyCheck(rule: AnyRule): Check {
  const step = rule.predicate && { callback: rule.predicate };
  return (value, run) => {
    if (value === undefined && !rule.takesUndefined) return failType(run, rule, value);
    return step ? runStep(step, rule, value, value, run) : value;
  };
}
