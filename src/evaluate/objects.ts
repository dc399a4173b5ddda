import { copyKeys, withBoundMethods } from '../helpers/copy';
import { areEqual } from '../helpers/equality';
import {
  hasOwn,
  isBuiltInKey,
  isObject,
  isPlainData,
  isRecord,
  keysOf,
  lookUp,
  readKey,
  writeKey,
  type Fields,
  type Key,
} from '../helpers/values';
import type { Detail } from '../report/issue';
import { dropsByDefault, keepsUncheckedKeys, NO_RULE, takesAnyOthers, type Section } from '../rules/parts';
import { leaves } from '../rules/resolve';
import type { RecordRule, Rule } from '../rules/rule';
import { fail, failType, isTolerated, markAsAbout, putUnder } from './findings';
import { checkFully, passesAtOnce, visit, type Planner } from './plan';
import { FAILED, givesUp, passesAll, startRun, type Check, type Plan, type Run } from './run';
import { hasType, isMistakenFor } from './scalars';
import { tryCheck } from './trials';
import { declaresFunction, isKeptWhole, noteUnknownKeys, unknownKeysOf } from './unknown-keys';

/** An instance of a class is returned as it is, if checking it changed none of its values. */
export const keepInstance = (input: Fields, output: Fields): Fields => {
  try {
    if (isPlainData(input)) return output;
    const unchanged =
      keysOf(input).every((key) => hasOwn(output, key) || input[key] === undefined) &&
      keysOf(output).every((key) => areEqual(readKey(input, key), output[key]));
    return unchanged ? input : withBoundMethods(input, output);
  } catch {
    // A getter that no rule reads must not change the verdict.
    return output;
  }
};

/** An absent value leaves no key behind. */
export const setField = (output: Fields, key: Key, value: unknown): void => {
  if (value === undefined) delete output[key];
  else writeKey(output, key, value);
};

/** What a run with error recovery makes of a key whose value failed. */
export const recover = (plan: Plan, from: number, run: Run, holder: Fields, key: Key): unknown => {
  const { hooks } = run;
  if (!hooks?.recovery || givesUp(run)) return FAILED;
  const output = hooks.recovery.recover({ plan, value: readKey(holder, key), from, holder, key }, run);
  const defaulted = (hooks.defaultedKeys ??= new WeakMap());
  if (output !== FAILED) defaulted.set(holder, (defaulted.get(holder) ?? new Set()).add(key));
  return output;
};

/** The output for the value of one key, or `FAILED`. Its findings are put under that key. */
const checkField = (plan: Plan, input: Fields, key: Key, given: unknown, run: Run): unknown => {
  const from = run.findings.length;
  let result = checkFully(plan, given, run, key);
  if (result === FAILED) result = recover(plan, from, run, input, key);
  putUnder(run, from, key);
  return result;
};

/** Checks the value of one key, and stores its output, or `FAILED`. */
export const checkKey = (plan: Plan, input: Fields, key: Key, output: Fields | undefined, run: Run): boolean => {
  const given = readKey(input, key);
  const result = passesAtOnce(plan, given) ? given : checkField(plan, input, key, given, run);
  if (output) setField(output, key, result);
  return result !== FAILED;
};

/** Code that merges or copies an output would take this key's value for a prototype. */
const checkMember = (plan: Plan, input: Fields, key: Key, output: Fields | undefined, run: Run): boolean => {
  if (key !== '__proto__' || !run.returnsOutput || input[key] === undefined) {
    return checkKey(plan, input, key, output, run);
  }
  run.leftOut++;
  return refuseKey(NO_RULE, key, output, run, { statement: 'is not allowed as a key' });
};

const refuseKey = (rule: Rule, key: Key, output: Fields | undefined, run: Run, detail: Detail): boolean => {
  fail(run, 'unknown_key', rule, undefined, detail, [key]);
  if (output) delete output[key];
  return isTolerated(run, output) || !givesUp(run);
};

/**
 * What follows an object's declared keys: its unknown keys, its derived defaults, or its rules between keys.
 * It returns whether the object passes. In `output` a key that failed holds `FAILED`.
 */
export type ObjectStage = (input: Fields, output: Fields | undefined, run: Run) => boolean;

export const unknownKeysStage = (rule: Section, planOf: Planner): ObjectStage => {
  const rest = rule.rest && planOf(rule.rest);
  const takesAny = takesAnyOthers(rule);
  return (input, output, run) =>
    (takesAny && !run.hooks?.check && !hasOwn(input, '__proto__')) ||
    passesAll(unknownKeysOf(rule, input), run, (key) =>
      rest
        ? checkMember(rest, input, key, output, run)
        : refuseKey(rule, key, output, run, { params: { rule: 'strict' } }),
    );
};

const passesStages = (stages: readonly ObjectStage[], input: Fields, output: Fields | undefined, run: Run): boolean =>
  passesAll(stages, run, (stage) => stage(input, output, run));

/** Whether an output may hold a function of its input. */
export const mayHaveMethods = (rule: Section): boolean =>
  declaresFunction(rule) || !!rule.holder || (!!rule.rest && !takesAnyOthers(rule));

export const objectCheck = (rule: Section, planOfField: Planner, stages: readonly ObjectStage[]): Check => {
  const keepsAllKeys = keepsUncheckedKeys(rule);
  const notesKeys = dropsByDefault(rule as Rule);
  const fields = [...rule.shape].map(([key, field]) => ({
    key,
    plan: planOfField(field),
    // A name such as `constructor`, or a holder that may be a string, needs the careful `readKey` and `setField`.
    needsCare: isBuiltInKey(key) || rule.holder === 'anyValue',
  }));
  const hasMethods = mayHaveMethods(rule);

  return (value, run) => {
    // With fields, the slow part of `hasType` is put off until the first of them turns out to be absent.
    if (!(fields.length && isObject(value)) && !hasType(rule, value)) return failType(run, rule, value);
    const input = value as Fields;
    const copiesInput = keepsAllKeys || (hasMethods && run.builds && isKeptWhole(rule, input));
    /** None where only a verdict is wanted. */
    let output: Fields | undefined;
    if (run.builds) output = copiesInput ? copyKeys(input) : {};
    let failed = false;
    let absentCount = 0;

    // Most of an evaluation's time is spent in this loop, so the commonest values are settled without a call.
    for (let index = 0; index < fields.length; index++) {
      const { key, plan, needsCare } = fields[index]!;
      const given = needsCare ? readKey(input, key) : lookUp(input, key);
      let result = given;
      if (passesAtOnce(plan, given)) {
        if (!output) continue;
      } else if (given === undefined) {
        // A promise given in place of an object lacks the first declared key. So only then is it worth testing for one.
        if (!index && isMistakenFor(rule, input)) return failType(run, rule, value);
        result = plan.plainDefault ?? (plan.staysAbsent ? undefined : checkField(plan, input, key, given, run));
        absentCount++;
      } else {
        result = checkField(plan, input, key, given, run);
      }
      if (result === FAILED) {
        if (givesUp(run)) return FAILED;
        failed = true;
        // Only later stages and rules between keys read the output of an object that failed.
        if (!stages.length && !run.partials) output = undefined;
      }
      if (!output) continue;
      if (result !== undefined && !needsCare) output[key] = result;
      else if (result !== undefined || copiesInput) setField(output, key, result);
    }
    // Reading the prototype is slow. Only `console` and modules need it, which have methods and the constructor `Object`.
    const isInstance = run.builds && (hasMethods || lookUp(input, 'constructor') !== Object) && !isPlainData(input);
    // A typo is one of a key that is absent, so a verdict on a complete object needs no look at the other keys.
    const looksAtKeys = notesKeys && (run.builds || (absentCount > 0 && run.notes !== 'nothing'));
    if (looksAtKeys && (isInstance || Object.keys(input).length + absentCount !== fields.length)) {
      noteUnknownKeys(rule, input, run);
    }

    if (stages.length && !passesStages(stages, input, output, run)) failed = true;
    if (!output) return failed ? FAILED : input;
    run.inputs?.set(output, input);
    if (failed) {
      run.partials?.set(input, { input, output });
      return FAILED;
    }
    return isInstance ? keepInstance(input, output) : output;
  };
};

/** The key `'80'` is the number 80 to a schema that asks for numbers, unless the schema takes it as it is. */
export const nameAsValue = (plan: Plan, key: Key, run = startRun(false, true)): unknown => {
  const number = typeof key === 'string' && String(+key) === key && +key;
  if (number === false || !leaves(plan.rule).some((leaf) => hasType(leaf, number))) return key;
  const asText: Check = () => visit(plan, key, run, key);
  return tryCheck(asText, key, run, { quiet: true, rollsBack: () => true }) === FAILED ? number : key;
};

export const recordCheck = (rule: RecordRule, planOf: Planner): Check => {
  const plan = planOf(rule.item);
  // A copy, so that `parseAsync` tells a key from its value where one schema checks both.
  const keyPlan = rule.keys && { ...planOf(rule.keys) };

  function checkName(key: Key, run: Run): boolean {
    const from = run.findings.length;
    const name = nameAsValue(keyPlan!, key, run) as PropertyKey;
    const passes = visit(keyPlan!, name, run, name) !== FAILED;
    markAsAbout(run, from, 'name');
    putUnder(run, from, key);
    return passes;
  }

  return (input, run) => {
    if (!isRecord(input)) return failType(run, rule, input);
    const output = run.builds ? {} : undefined;
    const passes = passesAll(
      keysOf(input),
      run,
      (key) =>
        (!keyPlan || input[key] === undefined || checkName(key, run)) && checkMember(plan, input, key, output, run),
    );
    if (!passes) return FAILED;
    return output ? keepInstance(input, output) : input;
  };
};
