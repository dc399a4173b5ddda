import { once } from '../helpers/once';
import { isBuiltInKey, isObject } from '../helpers/values';
import type { Rule, UnionRule } from '../rules/rule';
import { findTag, readTag, type Tag } from '../rules/tag';
import { addSignals } from '../secrecy';
import { meantBranches } from './branches';
import { checkOf, visit, type Planner } from './plan';
import { attempt, fail, FAILED, failType, givesUp, type Check, type Plan, type Run } from './run';

export function markSecrets({ findings }: Run, from: number, rule: Rule): void {
  for (; from < findings.length; from++) addSignals(findings[from]!, rule);
}

/** Reports on one form of a value. If the value is not even of that form, the message names all forms. */
export function visitAmong(among: Rule, plan: Plan, value: unknown, run: Run): unknown {
  const from = run.findings.length;
  const output = visit(plan, value, run);
  for (const { code, path, detail } of run.findings.slice(from)) {
    const isOfAnotherForm = code === 'type' || code === 'format' || code === 'not_one_of';
    if (!path.length && !detail.constraint && isOfAnotherForm) detail.among = among;
  }
  return output;
}

function firstFit(checks: readonly Check[], value: unknown, run: Run): unknown {
  let output: unknown = FAILED;
  for (const check of checks) if (output === FAILED && !run.stopped) output = attempt(check, value, run);
  return output;
}

export function unionCheck(rule: UnionRule, planOf: Planner): Check {
  // Finding the tag opens lazy branches, whose schemas may not exist until the union first runs.
  const prepared = once(() => {
    const tag = findTag(rule);
    const routeTo = (selected: readonly Rule[]): { only: Plan | undefined; checks: Check[] } => {
      const plans = rule.branches.filter((one) => selected.includes(one) || tag?.untagged.includes(one)).map(planOf);
      return { only: plans.length === 1 ? plans[0] : undefined, checks: plans.map(checkOf) };
    };
    return {
      tag,
      isPlainKey: tag && !isBuiltInKey(tag.key) && !tag.oldKeys.length,
      routes: new Map([...(tag?.selects ?? [])].map(([value, selected]) => [value, routeTo(selected)])),
      untagged: routeTo([]),
      all: routeTo(rule.branches),
    };
  });

  function reportMeantBranch(tag: Tag | undefined, value: unknown, run: Run): unknown {
    const meant = meantBranches(rule, value);
    if (meant.length === 1) return visitAmong(rule, planOf(meant[0]!), value, run);
    const given = tag && isObject(value) ? readTag(tag, value) : undefined;
    const isUnknown = tag && given !== undefined && !tag.selects.has(given);
    return fail(run, 'no_match', rule, value, isUnknown ? { tag, subject: given } : {});
  }

  return (value, run) => {
    if (value === undefined) return failType(run, rule, value);
    const { tag, isPlainKey, routes, untagged, all } = prepared();
    const from = run.findings.length;
    const hasTag = tag && isObject(value);
    const route = hasTag ? routes.get(isPlainKey ? value[tag.key] : readTag(tag, value)) : undefined;
    let output: unknown;
    if (route?.only) {
      output = route.only.check(value, run);
    } else {
      output = firstFit((route ?? (hasTag ? untagged : all)).checks, value, run);
      if (output === FAILED && !givesUp(run)) output = reportMeantBranch(tag, value, run);
    }
    if (run.findings.length > from) markSecrets(run, from, rule);
    return output;
  };
}
