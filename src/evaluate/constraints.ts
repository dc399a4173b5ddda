import { allDiffer } from '../helpers/equality';
import { isArray } from '../helpers/values';
import type { IssueCode } from '../report/issue';
import type { Constraint, Rule } from '../rules/rule';
import { FORMATS } from './formats';
import { fail, FAILED, givesUp, type Check } from './run';

/** Takes a value that has passed its rule's type check. */
export type Test = (value: never) => boolean;

function countCodePoints(text: string): number {
  let total = 0;
  for (let index = 0; index < text.length; total++) index += text.codePointAt(index)! > 0xffff ? 2 : 1;
  return total;
}

function isMultiple(value: number, step: number): boolean {
  if (Number.isInteger(step)) return value % step === 0;
  // The margin covers the rounding of two decimal fractions and their division, and no more.
  const quotient = Math.abs(value / step);
  return Math.abs(quotient - Math.round(quotient)) <= quotient * 2 * Number.EPSILON;
}

export function testOf({ name, operand }: Constraint, { kind }: Rule): Test {
  switch (name) {
    // A code point is one or two units, so the length alone settles most texts.
    case 'min':
      if (kind === 'string') return (text: string) => text.length / 2 >= operand || countCodePoints(text) >= operand;
      return kind === 'array' ? (items: unknown[]) => items.length >= operand : (value: number) => value >= operand;
    case 'max':
      if (kind === 'string') return (text: string) => text.length <= operand || countCodePoints(text) <= operand;
      return kind === 'array' ? (items: unknown[]) => items.length <= operand : (value: number) => value <= operand;
    case 'greaterThan':
      return (value: number) => value > operand;
    case 'lessThan':
      return (value: number) => value < operand;
    case 'multipleOf':
      return (value: number) => isMultiple(value, operand);
    case 'integer':
      return Number.isSafeInteger;
    case 'finite':
      return Number.isFinite;
    case 'port':
      return (value: number) => Number.isInteger(value) && value >= 0 && value <= 65535;
    case 'pattern':
      return (text: string) => {
        operand.lastIndex = 0;
        return operand.test(text);
      };
    case 'schemes':
      return (text: string) => operand.includes(text.split(':', 1)[0]!.toLowerCase());
    case 'unique':
      return allDiffer;
    default:
      return FORMATS[name];
  }
}

/** These cost next to nothing and cannot throw, so they may be tried ahead of the full check. */
export const isArithmetic = ({ name, operand }: Constraint): boolean =>
  typeof operand === 'number' || name === 'integer' || name === 'finite' || name === 'port';

export function testOfAll([first, ...others]: readonly Constraint[], rule: Rule): Test | undefined {
  const test = first && testOf(first, rule);
  const rest = test && testOfAll(others, rule);
  return rest ? (value) => test(value) && rest(value) : test;
}

function codeOf({ name }: Constraint, value: unknown): IssueCode {
  const isPort = name === 'port';
  if (name === 'min' || name === 'greaterThan' || (isPort && (value as number) < 0)) return 'too_small';
  return name === 'max' || name === 'lessThan' || (isPort && (value as number) > 65535) ? 'too_big' : 'format';
}

/** Reports the first constraint that the output breaks: one issue for each value. */
export function withConstraints(rule: Rule, constraints: readonly Constraint[], check: Check): Check {
  const tests = constraints.map((constraint) => testOf(constraint, rule));
  return (value, run) => {
    const output = check(value, run);
    // An array's length is a problem of its own, whatever is wrong with its items.
    const subject = output === FAILED && rule.kind === 'array' && !givesUp(run) && isArray(value) ? value : output;
    if (subject === FAILED) return FAILED;
    for (let index = 0; index < tests.length; index++) {
      if (tests[index]!(subject as never)) continue;
      const constraint = constraints[index]!;
      return fail(run, codeOf(constraint, subject), rule, value, { constraint });
    }
    return output;
  };
}
