// Turns a rule into a plan. A rule gets only the layers that it needs, so a plain one costs one call.
import { needsCopy } from '../rules/copy';
import { MAX_DEPTH } from '../rules/limits';
import { once } from '../rules/once';
import { unwrap } from '../rules/resolve';
import type { LazyRule, Rule } from '../rules/rule';
import { isReference } from '../rules/values';
import { takeDefault, withSteps } from './callbacks';
import { withConstraints } from './constraints';
import { listCheck } from './lists';
import { objectCheck, recordCheck } from './objects';
import { passesAtOnce, visit, type Plan } from './plan';
import { FAILED, fail, mark, type Check } from './run';
import { anyCheck, oneOfCheck, typeCheck } from './scalars';
import { unionCheck } from './unions';

function lazyCheck(rule: LazyRule): Check {
  const target = once(() => planOf(unwrap(rule)));
  return (value, run) => {
    // A primitive adds no level to the data, but must still end a schema that stands for itself.
    if (run.depth >= (isReference(value) ? MAX_DEPTH : 2 * MAX_DEPTH)) {
      const message = `is nested more than ${MAX_DEPTH} levels deep, or contains itself`;
      return fail(run, 'limit', rule, value, { expected: `at most ${MAX_DEPTH} levels`, message });
    }
    const plan = target();
    run.depth++;
    const output = visit(plan, value, run);
    run.depth--;
    return output;
  };
}

function kindCheck(rule: Exclude<Rule, LazyRule>): Check {
  switch (rule.kind) {
    case 'any':
      return anyCheck(rule);
    case 'oneOf':
      return oneOfCheck(rule);
    case 'array':
      return rule.item ? listCheck(rule, [planOf(rule.item)]) : typeCheck(rule);
    case 'tuple':
      return listCheck(rule, rule.items.map(planOf));
    case 'object':
      return rule.shape ? objectCheck(rule, rule.shape, planOf) : typeCheck(rule);
    case 'record':
      return recordCheck(rule, planOf);
    case 'union':
      return unionCheck(rule, planOf);
    default:
      return typeCheck(rule);
  }
}

function withPresence(rule: Rule, check: Check): Check {
  const { optional, nullable, default: source } = rule;
  const ready = needsCopy(rule) ? undefined : source?.value;
  return (value, run) => {
    if (value !== undefined || !optional) return value === null && nullable ? value : check(value, run);
    if (!source) return undefined;
    const fallback = ready ?? takeDefault(source, run);
    if (fallback === null && nullable) return null;
    const from = run.findings.length;
    const output = check(fallback, run);
    if (output === FAILED) mark(run, from, 'inDefault');
    return output;
  };
}

/** For checks that look at the output, even when the caller only wants a verdict. */
const withOutput =
  (check: Check): Check =>
  (value, run) => {
    const { builds } = run;
    run.builds = true;
    try {
      return check(value, run);
    } finally {
      run.builds = builds;
    }
  };

const withSecrecy =
  (check: Check): Check =>
  (value, run) => {
    const from = run.findings.length;
    try {
      return check(value, run);
    } finally {
      mark(run, from, 'secret');
    }
  };

function layeredCheck(rule: Exclude<Rule, LazyRule>): Check {
  const { constraints = [], steps = [] } = rule;
  let check = kindCheck(rule);
  if (constraints.length) check = withConstraints(rule, constraints, check);
  if (steps.length) check = withSteps(rule, steps, check);
  if (readsOutput(rule)) check = withOutput(check);
  if (rule.optional || rule.nullable) check = withPresence(rule, check);
  return rule.secret ? withSecrecy(check) : check;
}

export const readsOutput = ({ steps, constraints }: Rule): boolean =>
  !!steps?.length || !!constraints?.some(({ name }) => name === 'unique');

function makePlan(rule: Rule): Plan {
  const isPlain = !rule.constraints?.length && !rule.steps?.length;
  const plainType = isPlain ? rule.kind : undefined;
  const plainValue = isPlain && rule.kind === 'oneOf' ? rule.values[0] : undefined;
  const fallback = rule.optional && rule.default?.value;
  const plainDefault = passesAtOnce({ plainType, plainValue }, fallback) ? fallback : undefined;
  return {
    rule,
    plainType,
    plainValue,
    plainDefault,
    check: rule.kind === 'lazy' ? lazyCheck(rule) : layeredCheck(rule),
  };
}

const plans = new WeakMap<Rule, Plan>();

export function planOf(rule: Rule): Plan {
  if (!plans.has(rule)) plans.set(rule, makePlan(rule));
  return plans.get(rule)!;
}
