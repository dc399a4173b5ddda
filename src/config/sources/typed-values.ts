// How a value that already has a type reads as its setting: one from a file, or from JSON in a variable.
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { hasType } from '../../evaluate/scalars';
import { isDate, isPlainObject, isReference, keysOf } from '../../helpers/values';
import { declaredRule, sectionsIn } from '../../rules/parts';
import type { Rule } from '../../rules/rule';
import { isBare, isRawScalar } from '../formats/parsed';
import type { Reading } from '../layers/entry';
import { tryReading } from '../settings/text';

/**
 * Converting a value cannot fix a broken constraint. So if the rule has one type, a value of that type is taken as it
 * is.
 */
export function fitsAsItIs(value: unknown, rule: Rule | undefined): boolean {
  if (!rule || value === null) return true;
  if (rule.kind === 'union' || rule.shorthands) return fits(planOf(rule), value);
  if (rule.kind === 'oneOf') return rule.values.includes(value);
  return rule.kind === typeof value || rule.kind === 'any' || hasType(rule, value);
}

/** A YAML key with nothing after it sets nothing where `null` does not fit. Nor does a section of only such keys, unless its keys are data. */
export function isLeftEmpty(value: unknown, rule: Rule | undefined): boolean {
  if (!rule) return false;
  if (isRawScalar(value)) return isBare(value) && !fits(planOf(rule), null);
  const sections = isPlainObject(value) ? sectionsIn(rule) : [];
  const keys = sections.length ? keysOf(value as object) : [];
  const ruleAt = (key: PropertyKey): Rule | undefined => sections.map((one) => declaredRule(one, key)).find(Boolean);
  return keys.length > 0 && keys.every((key) => isLeftEmpty((value as Record<PropertyKey, unknown>)[key], ruleAt(key)));
}

/** With `mayBeText`, what looks like a number or a boolean may be text that was written without quotes. */
export function readTypedValue(
  given: unknown,
  rule: Rule | undefined,
  mayBeText: boolean,
): (Reading & { isInexact?: boolean }) | undefined {
  if (!isRawScalar(given) && (isReference(given) || fitsAsItIs(given, rule))) return undefined;
  const { value, text, isInexact } = isRawScalar(given)
    ? given
    : { value: given, text: String(given), isInexact: false };
  if (!rule || value === null) return { value, isInexact };
  if (!isInexact && fitsAsItIs(value, rule)) return { value };
  const read = tryReading(rule, text, mayBeText || typeof value === 'string' ? 'scalar' : 'notText');
  if (read === undefined || (isInexact && rule.kind === 'any')) return { value, isInexact };
  return { value: read, isConverted: read !== value && !isDate(read) };
}
