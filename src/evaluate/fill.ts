// Fills defaults without judging the value: whatever does not fit its rule is left as it is.
import { copyData, copyKeys } from '../helpers/copy';
import { lastOf } from '../helpers/groups';
import { MAX_DEPTH } from '../helpers/limits';
import { oncePer } from '../helpers/once';
import { isReference, keysOf, readKey, valueAt, type Fields } from '../helpers/values';
import { takesForeignDefault } from '../rules/defaults';
import { isSection, ruleUnder, type Section } from '../rules/parts';
import { hasRivals, lacksPromisedKey, rivalsIn } from '../rules/presence';
import { isAbsent, unwrap } from '../rules/resolve';
import type { Path, RecordRule, Rule, UnionRule } from '../rules/rule';
import { selectBranch } from './branches';
import { keepDefault, runStep, takeDefault } from './callbacks';
import { beforeDerivation, needsDerivation } from './derivations';
import { isGiven } from './given-keys';
import { rivalDefaults } from './key-rules';
import { trimAbsent } from './lists';
import { canRepeat } from './memo';
import { checkKey, keepInstance, setField } from './objects';
import { hasLaterDefault } from './patches';
import { passesAtOnce, visit } from './plan';
import { planOf, withMemory } from './prepare';
import { withPresetUnder } from './presets';
import { isSetAt, moveOldKeys } from './renames';
import { FAILED, reachesCaller, startRun, type Run } from './run';
import { hasType } from './scalars';
import { expand, finalForm, longForm } from './shorthands';
import { unknownKeysOf } from './unknown-keys';

interface Filling extends Run {
  /** The values, defaults and shapes on the way here. Meeting one again is a cycle. */
  readonly open: object[];
}

const guardCycle = (run: Filling, subject: object, ifOpen: unknown, descend: () => unknown): unknown => {
  if (run.open.includes(subject)) return ifOpen;
  run.open.push(subject);
  try {
    return descend();
  } finally {
    run.open.pop();
  }
};

const fits = (run: Filling, rule: Rule, value: unknown): boolean => {
  // Reaching the depth limit in an earlier value must not affect the result for this one.
  run.stopped = false;
  return visit(planOf(rule), value, run) !== FAILED;
};

const fillDerived = (run: Filling, rule: Section, input: Fields, output: Fields): void => {
  for (const derivation of rule.derivations ?? []) {
    const field = rule.shape.get(derivation.key)!;
    if (!needsDerivation(field, derivation.key, input, output, run)) continue;
    const sources = {};
    const building = { ...run, builds: true, stopped: false };
    // A source that a shorthand left absent must not take its default here.
    const present = derivation.from.filter(
      (source) =>
        readKey(output, source) !== undefined ||
        !(isGiven(run, input, source, rule.shape.get(source)!) || hasRivals(rule, source)),
    );
    if (!present.every((source) => checkKey(planOf(rule.shape.get(source)!), output, source, sources, building))) {
      continue;
    }
    const isSkipped = lacksPromisedKey(rule, derivation.writtenFor, derivation.from, sources);
    const made = isSkipped
      ? undefined
      : runStep({ callback: derivation.derive, transforms: true }, field, undefined, sources, run);
    if (made !== FAILED) setField(output, derivation.key, fill(run, field, copyData(made)));
  }
};

const dropRivalDefaults = (rule: Section, input: Fields, output: Fields): void => {
  for (const rivals of rivalsIn(rule)) {
    const isPresent = (path: Path): boolean => valueAt(output, path) !== undefined;
    for (const path of rivalDefaults(rivals, isPresent, (one) => isSetAt(rule, input, one))) {
      // The objects on the way may be the caller's own.
      const holder = path.slice(0, -1).reduce((outer, key) => (outer[key] = copyKeys(outer[key] as Fields)), output);
      delete holder[lastOf(path)];
    }
  }
};

const fillObject = (run: Filling, rule: Section | RecordRule, given: Fields): Fields => {
  const input = isSection(rule) ? moveOldKeys(rule, given) : given;
  const output = copyKeys(input);
  for (const key of isSection(rule)
    ? [...rule.shape.keys(), ...(rule.rest ? unknownKeysOf(rule, input) : [])]
    : keysOf(input)) {
    const field = beforeDerivation(ruleUnder(rule, key)!);
    const value = readKey(input, key);
    const filled =
      rule.isPatch && isAbsent(field, value) && !hasLaterDefault(field) ? undefined : fill(run, field, value);
    if (filled === undefined ? key in output : filled !== value || !(key in output)) setField(output, key, filled);
  }
  if (!isSection(rule)) return keepInstance(given, output);
  dropRivalDefaults(rule, input, output);
  if (rule.derivations && !rule.isPatch) {
    fillDerived(run, rule, input, output);
    dropRivalDefaults(rule, input, output);
  }
  return keepInstance(given, output);
};

const fillContents = (run: Filling, rule: Rule, value: Fields & unknown[]): unknown => {
  if (!hasType(rule, value)) return value;
  if (isSection(rule) || rule.kind === 'record') return fillObject(run, rule, value);
  if (rule.kind === 'array' && rule.item) return Array.from(value, (item) => fill(run, rule.item!, item));
  if (rule.kind !== 'tuple') return value;
  const items = rule.items.map((item, index) => fill(run, item, value[index]));
  return trimAbsent([...items, ...value.slice(items.length)], value.length);
};

/** With its defaults added, a value may fit an earlier branch. That fills too, so a second call adds nothing. */
const fillUnion = (run: Filling, rule: UnionRule, value: unknown, filled: Rule[]): unknown => {
  const branch = selectBranch(rule, value, (one) => fits(run, one, value));
  return !branch || filled.includes(branch)
    ? value
    : fillUnion(run, rule, fill(run, branch, value), [...filled, branch]);
};

const fillAbsent = (run: Filling, rule: Rule, isRoot: boolean): unknown => {
  if (rule.default) {
    return guardCycle(run, rule.default, undefined, () => {
      const made = takeDefault(rule, run);
      // `withDefault('').absentWhen([''])` still gives `''`.
      return isAbsent(rule, made) ? made : keepDefault(rule, made, fill(run, rule, made));
    });
  }
  if (takesForeignDefault(rule)) {
    const own = runStep(rule.steps![0]!, rule, undefined, undefined, run);
    return own === FAILED ? undefined : own;
  }
  if (!isSection(rule) || rule.optional) return undefined;
  const section = guardCycle(run, rule.shape, undefined, () => fillObject(run, rule, {})) as Fields | undefined;
  return isRoot || (section && keysOf(section).length) ? section : undefined;
};

const fillShorthand = (run: Filling, rule: Rule, value: unknown): unknown => {
  const expansion = fits(run, longForm(rule), value) ? undefined : expand(rule, () => value, run, planOf);
  const long = expansion && expansion.value !== FAILED ? expansion.value : value;
  return long === undefined ? undefined : fill(run, finalForm(rule), long);
};

const fillOnce = (run: Filling, rule: Rule, value: unknown, isRoot = false): unknown => {
  if (rule.kind === 'lazy') {
    if (run.depth >= MAX_DEPTH) return value;
    run.depth++;
    const result = fill(run, unwrap(rule), value, isRoot);
    run.depth--;
    return result;
  }
  if (isAbsent(rule, value)) return fillAbsent(run, rule, isRoot);
  value = withPresetUnder(rule, value, run, planOf);
  if (rule.shorthands) return fillShorthand(run, rule, value);
  if (rule.kind === 'union') return fillUnion(run, rule, value, []);
  return isReference(value) ? guardCycle(run, value, value, () => fillContents(run, rule, value as never)) : value;
};

/** As a check, so that its results are remembered as the evaluator's are. */
const rememberingFillOf = oncePer((rule: Rule) =>
  withMemory((value, run) => {
    const filled = fillOnce(run as Filling, rule, value);
    // Filling goes on past the depth limit, and a run that has stopped would remember nothing.
    run.stopped = false;
    return filled;
  }),
);

const fill = (run: Filling, rule: Rule, value: unknown, isRoot = false): unknown => {
  const plan = planOf(rule);
  if (passesAtOnce(plan, value)) return value;
  if (value === undefined && (plan.staysAbsent || plan.plainDefault !== undefined)) return plan.plainDefault;
  try {
    return canRepeat(rule) && !isRoot ? rememberingFillOf(rule)(value, run) : fillOnce(run, rule, value, isRoot);
  } catch (thrown) {
    // A getter or a proxy threw.
    if (reachesCaller(run, thrown)) throw thrown;
    return value;
  }
};

export const fillDefaults = (root: Rule, value: unknown): unknown =>
  fill(Object.assign(startRun(false, true), { open: [] }), root, value, true);
