import { oncePer } from '../helpers/once';
import type { Rule } from '../rules/rule';
import { branchesOfKind } from './branches';
import { runStep } from './callbacks';
import { checkOf, visit, withOutput, type Planner } from './plan';
import { attempt, FAILED, givesUp, type Check, type Run } from './run';
import { visitAmong } from './unions';

/** The rule for a value that is written out in full. The rule with the shorthands has already warned, if it should. */
export const longForm = oncePer(({ shorthands: _shorthands, deprecated: _deprecated, ...rule }: Rule): Rule => rule);

/** What the first shorthand that fits makes of a value, which is `FAILED` if its function throws. */
export function expand(rule: Rule, value: unknown, run: Run, planOf: Planner): { expanded: unknown } | undefined {
  for (const shorthand of rule.shorthands ?? []) {
    const short = run.stopped ? FAILED : attempt(withOutput(checkOf(planOf(shorthand.rule))), value, run);
    if (short === FAILED) continue;
    return { expanded: runStep({ callback: shorthand.expand, transforms: true }, rule, value, short, run) };
  }
  return undefined;
}

export function shorthandCheck(rule: Rule, planOf: Planner): Check {
  const long = planOf(longForm(rule));
  const checkLong = checkOf(long);
  const forms = [long.rule, ...rule.shorthands!.map((shorthand) => shorthand.rule)];
  return (value, run) => {
    if (value === undefined) return visit(long, value, run);
    const output = attempt(checkLong, value, run);
    if (output !== FAILED) return output;
    const short = expand(rule, value, run, planOf);
    if (short) return short.expanded === FAILED ? FAILED : visit(long, short.expanded, run);
    if (givesUp(run)) return FAILED;
    const [meant = long.rule] = branchesOfKind(forms, value);
    const meantOutput = visitAmong(rule, planOf(meant), value, run);
    // A lenient run may mend a shorthand, which must then be expanded after all.
    return meant === long.rule || meantOutput === FAILED ? meantOutput : visit(planOf(rule), meantOutput, run);
  };
}
