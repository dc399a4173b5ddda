import { once } from '../helpers/once';
import { givenKeysOf, isBuiltInKey, isObject, isReference, keysOf, type Fields } from '../helpers/values';
import { describeClash, describeRivals } from '../report/describe';
import { isProblem, ownMessageOf, type Finding } from '../report/issue';
import { problemsIn } from '../report/reasons';
import { rulesAlong } from '../rules/parts';
import { leaves, resolveLazy } from '../rules/resolve';
import type { AnyRule, Rule, UnionRule } from '../rules/rule';
import { findTag, readTag } from '../rules/tag';
import { branchOfKeys, meantBranches, swallowedBy } from './branches';
import { annotate, fail, failType, record } from './findings';
import { visit, type Planner } from './plan';
import { FAILED, givesUp, type Check, type Plan, type Run } from './run';
import { hasType } from './scalars';
import { QUIETLY, tryPlan } from './trials';

/** Reports on one form of a value. Where another form may be what people want, as `"auto"` for `0`, the message names all. */
export const visitOneForm = (enclosingRule: Rule, plan: Plan, value: unknown, run: Run): unknown => {
  const from = run.findings.length;
  const output = visit(plan, value, run);
  for (const finding of run.findings.slice(from)) {
    const isOfAnotherForm = finding.code === 'type' || finding.code === 'format' || finding.code === 'not_one_of';
    const isConstraint =
      finding.detail.kind === 'constraint' || (finding.detail.kind === 'callback' && finding.detail.step.expected);
    if (
      !finding.path.length &&
      (isConstraint ? enclosingRule.kind === 'union' && !isReference(value) : isOfAnotherForm)
    ) {
      finding.enclosingRule = enclosingRule;
    }
  }
  return output;
};

/**
 * In `any([oneOf(['loopback']), string().refine(isCidr, 'must be a CIDR')])`, both branches take text. But only one
 * takes text of any content, so its message is the likely one. This finds such branches, or else the foreign ones.
 */
const branchesWithOwnCheck = (rule: UnionRule, meant: readonly Rule[], value: unknown): Rule[] => {
  const typed = meant.filter((branch) => leaves(branch).some((leaf) => leaf.kind !== 'oneOf' && hasType(leaf, value)));
  if (typed.length) return isReference(value) ? [] : typed;
  const foreign = rule.branches.filter((branch) => resolveLazy(branch).foreign);
  return foreign.length === 1 ? foreign : [];
};

/** A `refine` that only says what it expects has none, as the union lists that with its other forms. */
const hasOwnMessage = (finding: Finding): boolean => {
  const isOnlyExpected =
    finding.detail.kind === 'callback' && finding.detail.step.expected && !finding.detail.messageOrError;
  return (
    isProblem(finding) &&
    !!(ownMessageOf(finding.detail) || (finding.code === 'custom' && !isOnlyExpected) || finding.messages.length)
  );
};

/** Reports the failures of several branches as one issue if the author gave one a message, and returns whether it did. */
const reportOwnMessages = (rule: UnionRule, plans: readonly Plan[], value: unknown, run: Run): boolean => {
  const ofBranches: Finding[] = [];
  const rollsBack = (_output: unknown, found: Finding[]): true => {
    ofBranches.push(...found.filter((one) => isProblem(one) && !one.path.length));
    return true;
  };
  for (const plan of plans) tryPlan(plan, value, run, { rollsBack });
  const hasMessage = ofBranches.some(hasOwnMessage);
  if (hasMessage) fail(run, 'no_match', rule, value, { kind: 'plain', ofBranches });
  return hasMessage;
};

/** Reports a branch's failure as the union's if the author gave it a message, and returns whether it did. */
const reportOwnMessage = (plan: Plan, value: unknown, run: Run): boolean => {
  const from = run.findings.length;
  tryPlan(plan, value, run, { rollsBack: (_output, found) => !found.some(hasOwnMessage) });
  const problems = run.findings.slice(from).filter(isProblem);
  for (const problem of problems) if (!problem.path.length && problem.code !== 'limit') problem.code = 'no_match';
  return problems.length > 0;
};

/** Fails as `no_match`, with a branch's problems as the reasons. A run with error recovery must not mend a branch that was only guessed. */
const failWithReasons = (rule: UnionRule, branch: Plan, value: unknown, run: Run): unknown => {
  const from = run.findings.length;
  tryPlan(branch, value, run, { withoutRecovery: true });
  const problems = problemsIn(run.findings.splice(from));
  record(run, 'problem', 'no_match', rule, value);
  for (const problem of problems) run.findings.push({ ...problem, level: 'reason' });
  return FAILED;
};

export const unionCheck = (rule: UnionRule, planOf: Planner): Check => {
  // Finding the tag opens lazy branches, whose schemas may not exist until the union first runs.
  const prepared = once(() => {
    const tag = findTag(rule);
    // The branches to try for one value of the tag: those that it selects, and those that have no tag.
    const routeTo = (selected: readonly Rule[]): Plan[] =>
      rule.branches.filter((one) => selected.includes(one) || tag?.untagged.includes(one)).map(planOf);
    return {
      tag,
      isPlainKey: tag && !isBuiltInKey(tag.key) && !tag.oldKeys.length,
      routes: new Map([...(tag?.selects ?? [])].map(([value, selected]) => [value, routeTo(selected)])),
      untagged: routeTo([]),
      all: routeTo(rule.branches),
    };
  });

  function reportMeantBranch(value: unknown, run: Run): unknown {
    const tag = findTag(rule);
    const meant = meantBranches(rule, value);
    if (meant.length === 1) return visitOneForm(rule, planOf(meant[0]!), value, run);
    const checked = branchesWithOwnCheck(rule, meant, value).map(planOf);
    const isReported =
      checked.length === 1 ? reportOwnMessage(checked[0]!, value, run) : reportOwnMessages(rule, checked, value, run);
    if (isReported) return FAILED;
    const gone = meant.length ? undefined : leaves(rule).find((leaf): leaf is AnyRule => 'removed' in leaf);
    if (gone) return fail(run, 'no_match', rule, value, { messages: [gone.removed] });
    const given = tag && isObject(value) ? readTag(tag, value) : undefined;
    const hasNoBranch = tag && !tag.selects.has(given);
    if (hasNoBranch && given !== undefined) {
      return fail(run, 'no_match', rule, value, { kind: 'unknownTag', tag, given });
    }
    // If every branch has a tag and the value has none, the missing tag is reported. The other keys are not used to
    // guess a branch.
    const lacksTag = hasNoBranch && !tag.untagged.length;
    const guessed = isObject(value) && !lacksTag && branchOfKeys(meant, new Set(givenKeysOf(value)));
    return guessed ? failWithReasons(rule, planOf(guessed), value, run) : fail(run, 'no_match', rule, value);
  }

  /** Each branch that fits would lose a key, such as the one at `path`. So the value was meant for one that declares it. */
  function reportSwallowed(path: PropertyKey[], value: unknown, run: Run): unknown {
    const declarers = rule.branches.filter((one) => rulesAlong(one, path).length);
    const meant = branchOfKeys(declarers, new Set(keysOf(value as Fields))) ?? declarers[0]!;
    const clash = describeClash(rule, value);
    const other = !clash && swallowedBy(meant, rule, value);
    if (!clash && !other) return failWithReasons(rule, planOf(meant), value, run);
    return fail(run, 'no_match', rule, value, { kind: 'plain', statement: clash ?? describeRivals(other as [], path) });
  }

  /** The output of the first branch that fits, and that leaves out no key which another declares. */
  function checkBranches(branches: readonly Plan[], value: unknown, run: Run): unknown {
    let swallower: { plan: Plan; path: PropertyKey[] } | undefined;
    for (const plan of branches) {
      if (run.stopped) break;
      const { leftOut } = run;
      const from = run.findings.length;
      const output = tryPlan(plan, value, run, QUIETLY);
      if (output === FAILED) continue;
      const path = run.leftOut > leftOut && swallowedBy(plan.rule, rule, value);
      if (!path) return output;
      run.findings.length = from;
      swallower ??= { plan, path };
    }
    // A verdict asks only whether some branch fits.
    if (swallower && !run.returnsOutput) return visit(swallower.plan, value, run);
    if (givesUp(run)) return FAILED;
    return swallower ? reportSwallowed(swallower.path, value, run) : reportMeantBranch(value, run);
  }

  return (value, run) => {
    if (value === undefined) return failType(run, rule, value);
    const { tag, isPlainKey, routes, untagged, all } = prepared();
    const from = run.findings.length;
    const hasTag = tag && isObject(value);
    const route = hasTag ? routes.get(isPlainKey ? value[tag.key] : readTag(tag, value)) : undefined;
    const output =
      route?.length === 1 ? route[0]!.check(value, run) : checkBranches(route ?? (hasTag ? untagged : all), value, run);
    annotate(run, from, rule);
    return output;
  };
};
