// Turns a rule into a plan. A rule gets only the layers that it needs, so a plain one costs one call.
import { MAX_DEPTH } from '../helpers/limits';
import { once, oncePer } from '../helpers/once';
import { isReference } from '../helpers/values';
import { needsNoCopy, takesForeignDefault } from '../rules/defaults';
import { hasCallbacks, hasTransform, isSection, renamesOf, type Section } from '../rules/parts';
import { isAbsent, mayListAbsentValues, unwrap } from '../rules/resolve';
import type { LazyRule, Rule } from '../rules/rule';
import { isScalar } from '../rules/scalars';
import { givesSignals } from '../secrecy';
import { keepDefault, takeDefault, withSteps } from './callbacks';
import { isArithmetic, testOfAll, withConstraints } from './constraints';
import { beforeDerivation, derivationsStage } from './derivations';
import { annotate, fail, markAsAbout, warn } from './findings';
import { exclusionStage, keepingNestedOutputs, keyRulesStage } from './key-rules';
import { listCheck } from './lists';
import { canRepeat, checkedSince, isWorthKeeping, keep, recall, replay, type Checked } from './memo';
import { objectCheck, recordCheck, unknownKeysStage, type ObjectStage } from './objects';
import { notingAddedKeys, withoutAddedKeys } from './patches';
import { passesAtOnce, visit } from './plan';
import { withPresetUnder } from './presets';
import { withRenames } from './renames';
import { FAILED, type Check, type KeyNotes, type Plan } from './run';
import { anyCheck, oneOfCheck, scalarCheck, typeCheck } from './scalars';
import { shorthandCheck } from './shorthands';
import { withOutput } from './trials';
import { unionCheck } from './unions';

const lazyCheck = (rule: LazyRule): Check => {
  const target = once(() => planOf(unwrap(rule)));
  return (value, run) => {
    // A primitive adds no level to the data, but it is counted too, so that `const a = lazy(() => a)` ends.
    if (run.depth >= (isReference(value) ? MAX_DEPTH : 2 * MAX_DEPTH)) {
      return fail(run, 'limit', rule, value, {
        expected: `at most ${MAX_DEPTH} levels`,
        statement: `is nested more than ${MAX_DEPTH} levels deep, or contains itself`,
        params: { limit: MAX_DEPTH },
      });
    }
    const plan = target();
    run.depth++;
    const output = visit(plan, value, run);
    run.depth--;
    return output;
  };
};

/** What a shape says about several keys at once. A derived default must not read a default that has a rival, or be one. */
export const relationStages = (rule: Section): ObjectStage[] => {
  const stages = rule.derivations ? [derivationsStage(rule, planOf)] : [];
  if (!rule.keyRules) return stages;
  return [exclusionStage(rule), ...stages.flatMap((stage) => [stage, exclusionStage(rule)]), keyRulesStage(rule)];
};

const sectionCheck = (rule: Section): Check => {
  const stages = relationStages(rule);
  if (rule.rest || rule.unknownKeys === 'strict') stages.unshift(unknownKeysStage(rule, planOf));
  let check = notingAddedKeys(
    rule,
    objectCheck(rule, (field) => planOf(beforeDerivation(field)), stages),
  );
  if (rule.keyRules) check = keepingNestedOutputs(rule, check);
  return renamesOf(rule).size ? withRenames(rule, check) : check;
};

const kindCheck = (rule: Exclude<Rule, LazyRule>): Check => {
  if (isScalar(rule)) return scalarCheck(rule);
  if (isSection(rule)) return sectionCheck(rule);
  if (rule.kind === 'any') return anyCheck(rule);
  if (rule.kind === 'oneOf') return oneOfCheck(rule);
  if (rule.kind === 'union') return unionCheck(rule, planOf);
  if (rule.kind === 'tuple') return listCheck(rule, rule.items.map(planOf));
  if (rule.kind === 'record') return notingAddedKeys(rule, recordCheck(rule, planOf));
  return rule.kind === 'array' && rule.item ? listCheck(rule, [planOf(rule.item)]) : typeCheck(rule);
};

const withPresence = (rule: Rule, check: Check): Check => {
  const { optional, nullable, default: source } = rule;
  const ready = needsNoCopy(rule) ? source?.value : undefined;
  /** The kind of run in which that default has passed with nothing to say. A verdict then need not check it again. */
  let passedWith: KeyNotes | undefined;
  return (value, run) => {
    if (value !== undefined || !optional) return value === null && nullable ? value : check(value, run);
    if (!source) return takesForeignDefault(rule) ? check(value, run) : undefined;
    if (!run.builds && passedWith === run.notes) return ready;
    const fallback = ready ?? takeDefault(rule, run);
    run.hooks?.onDefault?.(run, rule, fallback);
    if (fallback === null && nullable) return null;
    const from = run.findings.length;
    const output = check(fallback, run);
    if (!run.builds && ready && output !== FAILED && run.findings.length === from && !hasCallbacks(rule)) {
      passedWith = run.notes;
    }
    if (!source.isImplied) markAsAbout(run, from, 'default');
    return ready ? output : keepDefault(rule, fallback, output);
  };
};

/** A failure that was reported is not cached. The limit on the number of problems stops it from repeating for long. */
export const withMemory =
  (check: Check): Check =>
  (value, run) => {
    const { findings, depth, passes, issueBudget } = run;
    const mode = (run.builds ? 1 : 0) + (run.quiet ? 2 : 0);
    const known = recall(run, value, check, mode, depth);
    if (known) return replay(known.result as Checked, run);
    const from = findings.length;
    const output = check(value, run);
    if (isWorthKeeping(run, value, passes) && !run.stopped && (output !== FAILED || run.issueBudget === issueBudget)) {
      keep(run, value, { task: check, mode, depth, result: checkedSince(from, output, run) });
    }
    return output;
  };

export const readsOutput = (rule: Rule): boolean =>
  !!rule.steps?.length ||
  !!rule.constraints?.some((constraint) => constraint.name === 'unique' || constraint.name === 'uniqueBy') ||
  (isSection(rule) && !!(rule.derivations ?? rule.keyRules));

/** Adds a rule's constraints and callbacks to a check for its kind. */
export const withOwnChecks = (rule: Rule, forKind: Check): Check => {
  // A transform that was added to a patch gets the patch, with no defaults.
  let check = rule.isPatch && hasTransform(rule) ? withoutAddedKeys(forKind) : forKind;
  if (rule.constraints) check = withConstraints(rule, rule.constraints, check);
  if (rule.steps?.length) check = withSteps(rule, rule.steps, check);
  if (rule.isPatch && !hasTransform(rule)) check = withoutAddedKeys(check);
  return readsOutput(rule) ? withOutput(check) : check;
};

export const hasNotices = (rule: Rule): boolean =>
  rule.deprecated !== undefined || !!(rule.hint ?? rule.messages ?? rule.deepMessages) || givesSignals(rule);

/** Adds what a rule says about any value that it is given: that it is deprecated or secret, and its hint. */
export const withNotices = (rule: Rule, check: Check): Check => {
  const { deprecated } = rule;
  const annotates = givesSignals(rule) || rule.hint || rule.deepMessages;
  if (!annotates && deprecated === undefined) return check;
  return (value, run) => {
    const from = run.findings.length;
    if (deprecated !== undefined && value !== undefined) {
      warn(run, rule, `is deprecated${deprecated && `: ${deprecated}`}`);
    }
    try {
      return check(value, run);
    } finally {
      if (annotates) annotate(run, from, rule);
    }
  };
};

const layeredCheck = (rule: Exclude<Rule, LazyRule>): Check => {
  const own = rule.shorthands ? shorthandCheck(rule, planOf) : withOwnChecks(rule, kindCheck(rule));
  const check: Check = rule.preset ? (value, run) => own(withPresetUnder(rule, value, run, planOf), run) : own;
  const whole = withNotices(rule, rule.optional || rule.nullable ? withPresence(rule, check) : check);
  return mayListAbsentValues(rule) ? (value, run) => whole(isAbsent(rule, value) ? undefined : value, run) : whole;
};

export const planOf: (rule: Rule) => Plan = oncePer((rule) => {
  const { constraints = [] } = rule;
  const isPlain =
    constraints.every(isArithmetic) &&
    !rule.steps?.length &&
    !rule.preset &&
    rule.deprecated === undefined &&
    !mayListAbsentValues(rule) &&
    !('isPath' in rule || 'trims' in rule);
  const check = rule.kind === 'lazy' ? lazyCheck(rule) : layeredCheck(rule);
  const plan: Plan = {
    rule,
    plainType: isPlain ? rule.kind : undefined,
    plainTest: isPlain ? testOfAll(constraints, rule) : undefined,
    plainValue: isPlain && rule.kind === 'oneOf' ? rule.values[0] : undefined,
    plainDefault: undefined,
    staysAbsent: !!rule.optional && !rule.default && !takesForeignDefault(rule) && rule.kind !== 'lazy',
    check: canRepeat(rule) ? withMemory(check) : check,
    keyWarnings: 0,
  };
  if (rule.optional && passesAtOnce(plan, rule.default?.value)) plan.plainDefault = rule.default!.value;
  return plan;
});
