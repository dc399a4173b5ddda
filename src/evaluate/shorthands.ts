// What a shorthand means. The evaluator, `valueOrDefault` and the loader's merge all expand here.
import { oncePer } from '../helpers/once';
import type { Rule, Shorthand } from '../rules/rule';
import { branchesOfKind } from './branches';
import { runStep } from './callbacks';
import { unlessFaulty } from './findings';
import { visit, type Planner } from './plan';
import { FAILED, givesUp, type Check, type Run } from './run';
import { QUIETLY, tryPlan } from './trials';
import { visitOneForm } from './unions';

/** The rule for a value that is written out in full. The rule with the shorthands has already warned, if it should. */
export const longForm = oncePer(
  ({ shorthands: _shorthands, deprecated: _deprecated, preset: _preset, ...rule }: Rule): Rule => rule,
);

/** The rule for what a shorthand expands to. That is final: it is not expanded again, and no default replaces it. */
export const finalForm = oncePer((rule: Rule): Rule => {
  const { default: _default, ...final } = longForm(rule);
  return final;
});

/** `value` is `FAILED` if the function threw, and a placeholder if it was skipped. `undefined` means absent. */
export interface Expansion {
  shorthand: Shorthand;
  value: unknown;
}

const applyShorthand = (rule: Rule, shorthand: Shorthand, input: unknown, short: unknown, run: Run): unknown =>
  runStep({ name: 'withShorthand', callback: shorthand.expand, transforms: true }, rule, input, short, run, shorthand);

/** What the first shorthand that fits makes of a value. `inputFor` gives the value, as each shorthand's schema reads it. */
export const expand = (
  rule: Rule,
  inputFor: (form: Rule) => unknown,
  run: Run,
  planOf: Planner,
): Expansion | undefined => {
  for (const shorthand of rule.shorthands!) {
    if (run.stopped) break;
    const input = inputFor(shorthand.rule);
    const short = tryPlan(planOf(shorthand.rule), input, run, { ...QUIETLY, builds: true });
    if (short !== FAILED) return { shorthand, value: applyShorthand(rule, shorthand, input, short, run) };
  }
  return undefined;
};

/** For a value that fits no form: the shorthand that it is meant for, if that is not the long form. */
export const meantShorthand = (rule: Rule, value: unknown): Shorthand | undefined => {
  const isOfItsKind = (form: Rule): boolean => branchesOfKind([form], value).length > 0;
  return isOfItsKind(longForm(rule)) ? undefined : rule.shorthands!.find((one) => isOfItsKind(one.rule));
};

const checkExpansion = (rule: Rule, expanded: unknown, run: Run, planOf: Planner): unknown => {
  if (expanded === FAILED || run.hooks?.recovery?.isPlaceholder?.(expanded)) return expanded;
  return visit(planOf(finalForm(rule)), expanded, run);
};

/** Reports on a value as one shorthand. A run with error recovery may mend it, and then it is expanded after all. */
export const checkAsShorthand = (
  rule: Rule,
  shorthand: Shorthand,
  value: unknown,
  run: Run,
  planOf: Planner,
): unknown => {
  const from = run.findings.length;
  const short = unlessFaulty(visitOneForm(rule, planOf(shorthand.rule), value, run), run, from);
  return short === FAILED
    ? FAILED
    : checkExpansion(rule, applyShorthand(rule, shorthand, value, short, run), run, planOf);
};

export const shorthandCheck = (rule: Rule, planOf: Planner): Check => {
  const long = planOf(longForm(rule));
  return (value, run) => {
    if (value === undefined) return visit(long, value, run);
    const output = tryPlan(long, value, run, QUIETLY);
    if (output !== FAILED) return output;
    const expansion = expand(rule, () => value, run, planOf);
    if (expansion) return checkExpansion(rule, expansion.value, run, planOf);
    if (givesUp(run)) return FAILED;
    const meant = meantShorthand(rule, value);
    return meant ? checkAsShorthand(rule, meant, value, run, planOf) : visitOneForm(rule, long, value, run);
  };
};
