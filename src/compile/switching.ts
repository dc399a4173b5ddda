// A schema that is used often switches to generated code by itself. Only what has no callback does, so that nothing of
// the user's runs more often than before.
import { planOf } from '../evaluate/prepare';
import { FAILED, type Check, type Plan, type Run } from '../evaluate/run';
import { once, oncePer } from '../helpers/once';
import { verbHooks } from '../props/verbs';
import { hasCallbacks, partsOf } from '../rules/parts';
import type { Rule } from '../rules/rule';
import { isScalar } from '../rules/scalars';
import { mayGenerateCode } from './source';
import { generateVerb, shortcutOf, VERB_NAMES, withVerb, type Verb, type VerbName } from './verbs';

/** Generating code costs about as much as checking some hundreds of values. */
const CALLS_BEFORE_SWITCH = 500;

let threshold: number;
let isAllowed: boolean | undefined;

/** For a rule that has been used often. One with a callback cannot switch, but its parts may. */
function maySwitch(rule: Rule): boolean {
  if (!(isAllowed ??= mayGenerateCode())) return false;
  if (hasCallbacks(rule)) partsOf(rule).forEach(countChecksOf);
  return !hasCallbacks(rule);
}

/** A verb that counts its calls. It stays the same function, as people may have passed it on. */
function switchingVerb(name: VerbName, evaluated: Verb, rule: Rule): Verb {
  let calls = 0;
  let current: Verb = (...args) => {
    if (calls++ < threshold) return evaluated(...args);
    current = maySwitch(rule) ? generateVerb(name, evaluated, rule) : evaluated;
    return current(...args);
  };
  return (value, given, third) => current(value, given, third);
}

/** The loader, a patch and `atMostOne` note things about each object, and a run that awaits follows each value. */
const isPlainRun = ({ hooks, inputs, addedKeys }: Run): boolean =>
  !inputs && !addedKeys && (!hooks || (!!hooks.call && !hooks.check));

function generatedCheck({ rule }: Plan, evaluated: Check): Check {
  const [check, build] = [false, true].map((builds) => once(() => shortcutOf(rule, builds)));
  return (value, run) => {
    if (!isPlainRun(run)) return evaluated(value, run);
    // A union further up must hear of each key that is left out.
    const notes = run.builds || run.notes !== 'nothing' ? 'all' : 'nothing';
    const output = (run.builds ? build : check)!()(value, notes, run);
    return output === FAILED ? evaluated(value, run) : output;
  };
}

const countChecks = oncePer((plan: Plan) => {
  const evaluated = plan.check;
  let calls = 0;
  plan.check = (value, run) => {
    if (calls++ < threshold) return evaluated(value, run);
    plan.check = maySwitch(plan.rule) ? generatedCheck(plan, evaluated) : evaluated;
    return plan.check(value, run);
  };
});

/** A value with no parts gains nothing. */
function countChecksOf(rule: Rule): void {
  if (partsOf(rule).length) countChecks(planOf(rule));
}

/** One call may meet the items of a list or a record often enough, so they are counted from the start. */
function countItems(root: Rule): void {
  const rules = new Set([root]);
  for (const rule of rules) {
    if ('item' in rule && rule.item) countChecksOf(rule.item);
    for (const part of partsOf(rule)) if (!isScalar(part)) rules.add(part);
  }
}

function prepareMember(member: unknown, name: string, rule: Rule): unknown {
  countItems(rule);
  const isVerb = VERB_NAMES.includes(name as VerbName);
  return isVerb ? withVerb(member, (verb) => switchingVerb(name as VerbName, verb, rule)) : member;
}

/** Turns switching on, for each verb or part that has been called this often. */
export function switchAfter(calls: number): void {
  threshold = calls;
  verbHooks.prepare = prepareMember;
}

/** Returns its argument, so that a bundler keeps the generator only in a program that uses that value. */
export function withSwitching<T>(value: T): T {
  switchAfter(CALLS_BEFORE_SWITCH);
  return value;
}
