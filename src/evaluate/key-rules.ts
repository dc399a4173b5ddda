// The stages that relate an object's keys to each other: derived defaults, then the rules between keys.
import { describeCondition } from '../report/describe';
import { renderPath } from '../report/render';
import { copyData } from '../rules/copy';
import { oncePer } from '../rules/once';
import { ruleUnder, type Section } from '../rules/parts';
import { settle } from '../rules/resolve';
import type { Fields, Key, KeyRule, Path, Rule } from '../rules/rule';
import { isReference, readKey } from '../rules/values';
import { isSecretField } from '../secrecy';
import { runStep } from './callbacks';
import { areEqual } from './equality';
import { setField, type Stage } from './objects';
import { visit, type Planner } from './plan';
import { blame, FAILED, fail, givesUp, isForgiven, place, record, type Check, type Run } from './run';

export const pickKeys = (output: Fields, keys: readonly Key[]): Fields =>
  Object.fromEntries(keys.map((key) => [key, readKey(output, key)]).filter(([, value]) => value !== undefined));

/** Among the declared keys, one with a derived default is only optional. Its default comes in a later stage. */
export const beforeDerivation = oncePer((field: Rule): Rule => {
  if (!field.derivedFrom) return field;
  const { default: _default, ...rule } = settle(field);
  return { ...rule, optional: true };
});

export const derivationsStage =
  (rule: Section, planOf: Planner): Stage =>
  (_input, built, run) => {
    const output = built as Fields;
    let passes = true;
    for (const { key, from, derive } of rule.derivations!) {
      if (readKey(output, key) !== undefined) continue;
      const field = rule.shape.get(key)!;
      const sources = pickKeys(output, from);
      const first = run.findings.length;
      let result = from.some((source) => sources[source] === FAILED) ? FAILED : run.lenience?.gapIn?.(sources);
      if (!result) {
        const made = copyData(runStep({ callback: derive, transforms: true }, field, undefined, sources, run));
        if (run.tracesDefaults && made !== FAILED) record(run, 'note', 'missing', field, made, { defaultFrom: from });
        result = made === FAILED ? made : visit(planOf(field), made, run);
        blame(run, first, 'default');
        place(run, first, key);
      }
      setField(output, key, result);
      passes &&= result !== FAILED;
    }
    return passes;
  };

/** The output at a path. It may be valid though a sibling on the way is not. */
function outputAt(path: Path, input: unknown, output: unknown, run: Run): unknown {
  for (const key of path) {
    if (output === FAILED) output = run.partials?.get(input) ?? FAILED;
    if (output === FAILED || run.lenience?.gapIn?.(output) === output) return output;
    if (!isReference(output)) return undefined;
    output = readKey(output, key);
    input = isReference(input) ? readKey(input, key) : undefined;
  }
  return output;
}

const isOn = (output: unknown): boolean => output != null && output !== false;

function checkKeyRule(rule: Section, keyRule: KeyRule, input: Fields, output: Fields, run: Run): boolean {
  const { name, paths, when = [], step, message } = keyRule;
  const outputs = [...paths, ...when.map(([key]) => [key])].map((path) => outputAt(path, input, output, run));
  if (outputs.includes(FAILED)) return true;
  const between = paths;

  if (step) {
    const keys = paths.flat();
    const last = keys[keys.length - 1]!;
    const sources = pickKeys(output, keys);
    const [blamed, given] = step.path ? [rule, input] : [rule.shape.get(last)!, readKey(input, last)];
    if (runStep({ path: [last], ...step }, blamed, given, sources, run) !== FAILED) return true;
    const finding = run.findings[run.findings.length - 1];
    if (finding && !run.quiet) {
      finding.detail.between = between;
      // What the predicate throws may repeat any of its keys.
      if (keys.some((key) => isSecretField(key, rule.shape.get(key)!))) finding.detail.thrown = undefined;
    }
    return false;
  }

  const holds = when.every(([key, wanted]) => {
    const actual = readKey(output, key);
    return run.lenience?.gapIn?.(actual ?? 0) ? false : wanted === undefined ? isOn(actual) : areEqual(actual, wanted);
  });
  const present = paths.filter((_path, index) => outputs[index] !== undefined);
  const refuse = (code: 'missing' | 'custom', at: Path, expected: string, text: string): boolean => {
    const field = at.reduce<Rule>((outer, key) => ruleUnder(settle(outer), key) ?? { kind: 'any' }, rule);
    const detail = { message: message ?? text, between, ...(expected && { expected }) };
    fail(run, code, field, code === 'custom' ? input : undefined, detail, [...at]);
    return isForgiven(run);
  };

  if (name === 'requires') {
    const absent = holds ? paths.filter((path) => !present.includes(path)) : [];
    const refusals = absent.map((path) =>
      refuse('missing', path, '', `is required when ${describeCondition(rule, when)}`),
    );
    return !refusals.includes(false);
  }
  const [isLeast, names] = [name === 'atLeastOne', (some: readonly Path[]) => some.map(renderPath).join(', ')];
  const expected = `at ${isLeast ? 'least' : 'most'} one of ${names(paths)}`;
  if (isLeast) return present.length > 0 || refuse('missing', [], expected, `needs ${expected}`);
  const given = present.filter((path) => !run.lenience?.gapIn?.(outputs[paths.indexOf(path)]));
  return given.length < 2 || refuse('custom', [], expected, `takes ${expected}, but has ${names(given)}`);
}

export const keyRulesStage =
  (rule: Section): Stage =>
  (input, output, run) => {
    let passes = true;
    for (const keyRule of rule.keyRules!) {
      if (passes || !givesUp(run)) passes = checkKeyRule(rule, keyRule, input, output as Fields, run) && passes;
    }
    return passes;
  };

/** Has the objects below keep what they built before they failed, for `outputAt`. */
export const withPartials =
  (check: Check): Check =>
  (value, run) => {
    if (!run.quiet) run.partials ??= new Map();
    return check(value, run);
  };
