import type { Fields, Key, ObjectRule, RecordRule, Rule } from '../rules/rule';
import { hasOwn, isBuiltInKey, isObject, isPlainObject, isRecord, keysOf, readKey, writeKey } from '../rules/values';
import { areEqual } from './equality';
import { passesAtOnce, visit, type Plan, type Planner } from './plan';
import { FAILED, fail, failType, givesUp, place, type Check } from './run';

/** A class instance comes back as itself when the output only repeats it. */
export function keepInstance(input: Fields, output: Fields): Fields {
  if (isPlainObject(input)) return output;
  const unchanged =
    keysOf(input).every((key) => input[key] === undefined || hasOwn(output, key)) &&
    keysOf(output).every((key) => areEqual(readKey(input, key), output[key]));
  return unchanged ? input : output;
}

/** An absent value leaves no key behind. */
export function setField(output: Fields, key: Key, value: unknown): void {
  if (value === undefined) delete output[key];
  else writeKey(output, key, value);
}

export const unknownKeysOf = ({ shape, countsUndefined }: ObjectRule, input: Fields): Key[] =>
  keysOf(input).filter((key) => !shape?.has(key) && (countsUndefined || input[key] !== undefined));

interface Field {
  key: Key;
  plan: Plan;
  ownOnly: boolean;
}

/** How many of the first fields pass at once. Keys mostly come in their declared order, and for-in reads those twice as fast. */
function countPlainFields(fields: readonly Field[], input: Fields): number {
  let count = 0;
  for (const key in input) {
    const field = fields[count];
    if (field?.key !== key || field.ownOnly || !passesAtOnce(field.plan, input[key])) break;
    count++;
  }
  return count;
}

export function objectCheck(rule: ObjectRule, shape: ReadonlyMap<Key, Rule>, planOf: Planner): Check {
  const { unknownKeys, countsUndefined, loose } = rule;
  const fields = [...shape].map(([key, field]) => ({ key, plan: planOf(field), ownOnly: isBuiltInKey(key) }));
  return (value, run) => {
    if (loose ? value == null : !isObject(value)) return failType(run, rule, value);
    const input = value as Fields;
    const output = run.builds && (unknownKeys === 'strip' ? {} : { ...input });
    let placed = run.findings.length;
    let failed = false;

    for (let index = output ? 0 : countPlainFields(fields, input); index < fields.length; index++) {
      const { key, plan, ownOnly } = fields[index]!;
      const given = ownOnly && !hasOwn(input, key) ? undefined : input[key];
      const isAbsent = countsUndefined && !(ownOnly ? hasOwn(input, key) : key in input);
      const result = isAbsent ? failType(run, plan.rule, given) : visit(plan, given, run);
      if (result === FAILED) {
        placed = place(run, placed, key);
        if (givesUp(run)) return FAILED;
        failed = true;
      } else if (output) {
        // An ordinary key skips `setField`, whose test for built-in names is slow.
        if (ownOnly || result === undefined) setField(output, key, result);
        else output[key] = result;
      }
    }

    if (unknownKeys === 'strict') {
      for (const key of unknownKeysOf(rule, input)) {
        fail(run, 'unknown_key', rule, undefined, { expected: 'no such key' }, [key]);
        if (givesUp(run)) return FAILED;
        failed = true;
      }
    }
    return failed ? FAILED : output ? keepInstance(input, output) : input;
  };
}

export function recordCheck(rule: RecordRule, planOf: Planner): Check {
  const plan = planOf(rule.item);
  return (input, run) => {
    if (!isRecord(input)) return failType(run, rule, input);
    const output = run.builds && {};
    let placed = run.findings.length;
    let failed = false;
    for (const key of keysOf(input)) {
      const result = visit(plan, input[key], run);
      if (result === FAILED) {
        placed = place(run, placed, key);
        if (givesUp(run)) return FAILED;
        failed = true;
      } else if (output) {
        setField(output, key, result);
      }
    }
    return failed ? FAILED : output ? keepInstance(input, output) : input;
  };
}
