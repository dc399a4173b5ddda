import { isSecretRule } from '../report/secrecy';
import { once } from '../rules/once';
import { leaves } from '../rules/resolve';
import type { Rule, UnionRule } from '../rules/rule';
import { findTag, type Tag } from '../rules/tag';
import { isBuiltInKey, isObject, readKey } from '../rules/values';
import { visit, type Plan, type Planner } from './plan';
import { FAILED, fail, failType, mark, type Check, type Run } from './run';
import { hasType } from './scalars';

export const branchesOfKind = (branches: readonly Rule[], value: unknown): Rule[] =>
  branches.filter((branch) =>
    leaves(branch).some((leaf) => hasType(leaf, value) || (leaf.coerces && typeof value === 'string')),
  );

export const branchesOfTag = (tag: Tag | undefined, value: unknown): Rule[] | undefined =>
  tag && isObject(value) ? tag.selects.get(readKey(value, tag.key)) : undefined;

function firstFit(plans: readonly Plan[], value: unknown, run: Run): unknown {
  const { quiet } = run;
  let output: unknown = FAILED;
  run.quiet = true;
  for (const plan of plans) if (output === FAILED && !run.stopped) output = visit(plan, value, run);
  run.quiet = quiet;
  return output;
}

export function unionCheck(rule: UnionRule, planOf: Planner): Check {
  // Finding the tag opens lazy branches, whose schemas may not exist until the union first runs.
  const prepared = once(() => {
    const tag = findTag(rule);
    const routeTo = (selected: Rule[]): Plan[] =>
      rule.branches.filter((branch) => selected.includes(branch) || tag?.untagged.includes(branch)).map(planOf);
    const routes = new Map([...(tag?.selects ?? [])].map(([value, selected]) => [value, routeTo(selected)]));
    return {
      tag,
      ownOnly: tag && isBuiltInKey(tag.key),
      routes,
      untagged: routeTo([]),
      all: rule.branches.map(planOf),
      secret: isSecretRule(rule),
    };
  });

  function reportMeantBranch(tag: Tag | undefined, value: unknown, run: Run): unknown {
    const meant = branchesOfTag(tag, value) ?? branchesOfKind(rule.branches, value);
    if (meant.length === 1) return visit(planOf(meant[0]!), value, run);
    const given = tag && !tag.secret && isObject(value) ? readKey(value, tag.key) : undefined;
    const isUnknown = tag && given !== undefined && !tag.selects.has(given);
    return fail(run, 'no_match', rule, value, isUnknown ? { tag, subject: given } : {});
  }

  return (value, run) => {
    if (value === undefined) return failType(run, rule, value);
    const { tag, ownOnly, routes, untagged, all, secret } = prepared();
    const from = run.findings.length;
    const hasTag = tag && isObject(value);
    const route = hasTag ? routes.get(ownOnly ? readKey(value, tag.key) : value[tag.key]) : undefined;
    let output: unknown;
    if (route?.length === 1) {
      output = route[0]!.check(value, run);
    } else {
      output = firstFit(route ?? (hasTag ? untagged : all), value, run);
      if (output === FAILED && !run.quiet && !run.stopped) output = reportMeantBranch(tag, value, run);
    }
    if (secret) mark(run, from, 'secret');
    return output;
  };
}
