// What each scalar kind is. The evaluator, reports, secrecy, `compile` and the loader all read this one table.
import { readBigInt, readBoolean, readDate, readDuration, readNumber, toMilliseconds } from '../helpers/text';
import { isDate } from '../helpers/values';
import type { Rule, ScalarKind, ScalarRule } from './rule';

interface Scalar {
  /** Whether a value is of this kind. */
  has(value: unknown, rule: ScalarRule): boolean;
  /** Reads it from text, for `coerce()` and for the loader. With none, no variable can set it, unless it is a string. */
  read?(text: string, unitSize?: number): unknown;
  /** Text that a report gives as an example, as in "a duration such as 30s". */
  example?: string;
  /** What follows a bound in a report, as in "at least 1000ms". */
  unit?: string;
  /** Whether the loader leaves its text for the rule to read, as "30s" says more in a report than 30000 does. */
  keepsText?: true;
  /** Whether it is a switch or an amount, which a secret word in its name does not make a secret: `maxTokens`. */
  isNoCredential?: true;
  /** Whether its values are objects. */
  isObject?: true;
}

const hasItsType = (value: unknown, rule: ScalarRule): boolean => typeof value === rule.kind;

const isNumber = (value: unknown, rule: ScalarRule): boolean =>
  typeof value === 'number' && (rule.takesNaN ?? !isNaN(value));

const isValidDate = (value: unknown): boolean => isDate(value) && !isNaN(Date.prototype.getTime.call(value));

/** A report calls each by the name of its kind: "a string", and "an array of strings". */
export const SCALARS: Record<ScalarKind, Scalar> = {
  string: { has: hasItsType },
  symbol: { has: hasItsType },
  function: { has: hasItsType },
  bigint: { has: hasItsType, read: readBigInt },
  boolean: { has: hasItsType, read: readBoolean, isNoCredential: true },
  number: { has: isNumber, read: readNumber, isNoCredential: true },
  duration: { has: isNumber, read: readDuration, isNoCredential: true, example: '30s', unit: 'ms', keepsText: true },
  date: { has: isValidDate, read: readDate, example: '2030-12-31', isObject: true },
};

export const isScalar = (rule: Rule): rule is ScalarRule => rule.kind in SCALARS;

/** The row for a rule's kind, or for what `typeof` says of a value. Other kinds have none. */
export const scalarOf = (kind: string): Scalar | undefined => SCALARS[kind as ScalarKind];

/** `undefined` where the text does not read as that kind. */
export const readText = (kind: string, text: string, unitSize?: number): unknown =>
  scalarOf(kind)?.read?.(text.trim(), unitSize);

/** A scalar's output before its constraints, or `undefined` if the value is not of its kind and does not read as it. */
export const toScalar = (rule: ScalarRule, value: unknown): unknown => {
  if (rule.trims && typeof value === 'string') return value.trim();
  const size = rule.unit?.size;
  if (SCALARS[rule.kind].has(value, rule)) return size ? toMilliseconds(value as number, size) : value;
  return rule.coerces && typeof value === 'string' ? readText(rule.kind, value, size) : undefined;
};

export const hasTextForm = ({ kind }: ScalarRule): boolean => kind === 'string' || !!SCALARS[kind].read;
