import { allDiffer, identify } from '../helpers/equality';
import { isArray, valueAt } from '../helpers/values';
import { describeConstraint } from '../report/describe';
import type { Detail, IssueCode } from '../report/issue';
import { hasCallbacks, ruleAt } from '../rules/parts';
import type { Callback, Constraint, FormatName, Rule } from '../rules/rule';
import { callSync, runStep } from './callbacks';
import { annotate, fail } from './findings';
import { FORMATS, isUrl } from './formats';
import { FAILED, givesUp, passesAll, type Check, type Run } from './run';

/** Takes a value that has passed its rule's type check. */
export type Test = (value: never) => boolean;

const countCodePoints = (text: string): number => {
  let total = 0;
  for (let index = 0; index < text.length; total++) index += text.codePointAt(index)! > 0xffff ? 2 : 1;
  return total;
};

const isMultiple = (value: number, step: number): boolean => {
  if (Number.isInteger(step)) return value % step === 0;
  // The margin covers the rounding of two decimal fractions and their division, and no more.
  const quotient = Math.abs(value / step);
  return Math.abs(quotient - Math.round(quotient)) <= quotient * 2 * Number.EPSILON;
};

export const comparedParts = (items: unknown[], partOf: Callback): unknown[] =>
  items.map((item) => callSync(partOf, item));

/** `uniqueBy` has no test, as it calls the user's function and reports each item. */
export const testOf = (constraint: Constraint, { kind }: Rule): Test => {
  const { name, operand } = constraint;
  switch (name) {
    // Lengths count code points, and each is one or two UTF-16 units. So `length` settles most texts without counting.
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
      return 'hasSchemes' in constraint ? isUrl : FORMATS[name as FormatName];
  }
};

/** These cost next to nothing and cannot throw, so they may be tried ahead of the full check. */
export const isArithmetic = (constraint: Constraint): boolean =>
  typeof constraint.operand === 'number' ||
  constraint.name === 'integer' ||
  constraint.name === 'finite' ||
  constraint.name === 'port';

export const testOfAll = ([first, ...others]: readonly Constraint[], rule: Rule): Test | undefined => {
  const test = first && testOf(first, rule);
  const rest = test && testOfAll(others, rule);
  return rest ? (value) => test(value) && rest(value) : test;
};

const codeOf = ({ name }: Constraint, value: number): IssueCode => {
  if (name === 'min' || name === 'greaterThan' || (name === 'port' && value < 0)) return 'too_small';
  return name === 'max' || name === 'lessThan' || (name === 'port' && value > 65535) ? 'too_big' : 'format';
};

/** Reports each item whose part an earlier item has too, and returns whether there is none. */
const hasUniqueParts = (
  constraint: Constraint & { name: 'uniqueBy' },
  rule: Rule,
  input: unknown,
  items: unknown,
  run: Run,
): boolean => {
  const from = run.findings.length;
  const step = {
    name: 'uniqueBy',
    callback: (all: unknown) => comparedParts(all as unknown[], constraint.operand),
    transforms: true,
  } as const;
  const comparable = run.hooks?.recovery?.withOnlyKey?.(items as unknown[], constraint.key, run) ?? items;
  const parts = runStep(step, rule, input, comparable, run, constraint);
  if (!isArray(parts)) return parts !== FAILED;
  const ids = identify(parts);
  const firstById = new Map<number, number>();
  const passes = passesAll([...ids.keys()], run, (index) => {
    const first = firstById.get(ids[index]!) ?? index;
    firstById.set(ids[index]!, first);
    // Absent parts never clash.
    if (first === index || parts[index] === undefined) return true;
    const path = constraint.key === undefined ? [index] : [index, constraint.key];
    const detail: Detail = {
      expected: describeConstraint(constraint, rule),
      statement: `is the same as in item ${first}`,
      messages: [constraint.message],
      params: { rule: 'uniqueBy' },
    };
    fail(run, 'format', ruleAt(rule, path), valueAt(input, path), detail, path);
    return false;
  });
  annotate(run, from, rule);
  return passes;
};

/** Reports the first constraint that the output breaks: one issue for each value. */
export const withConstraints = (rule: Rule, constraints: readonly Constraint[], check: Check): Check => {
  const tests = constraints.map((constraint) => testOf(constraint, rule));
  const isTooLong = (list: unknown[]): boolean =>
    constraints.some((constraint) => constraint.name === 'max' && list.length > constraint.operand);
  // A client must not start a lookup for each item of a list that is refused anyway.
  const guardsItems = rule.kind === 'array' && !!rule.item && hasCallbacks(rule.item);
  return (value, run) => {
    const output = guardsItems && isArray(value) && isTooLong(value) ? FAILED : check(value, run);
    // An array that is too short or too long is reported even if some of its items are invalid too.
    const subject = output === FAILED && rule.kind === 'array' && !givesUp(run) && isArray(value) ? value : output;
    if (subject === FAILED) return FAILED;
    for (let index = 0; index < tests.length; index++) {
      const constraint = constraints[index]!;
      if (constraint.name === 'uniqueBy') {
        if (output !== FAILED && !hasUniqueParts(constraint, rule, value, output, run)) return FAILED;
      } else if (!tests[index]!(subject as never)) {
        return fail(run, codeOf(constraint, subject as number), rule, value, { kind: 'constraint', constraint });
      }
    }
    return output;
  };
};
