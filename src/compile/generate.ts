// Generates the code for a rule, layer by layer as `evaluate/prepare.ts` builds a check.
import { callSync, isYes, keepDefault } from '../evaluate/callbacks';
import { testOf } from '../evaluate/constraints';
import { countsNestedKeys } from '../evaluate/key-rules';
import { canRepeat } from '../evaluate/memo';
import { readsOutput } from '../evaluate/prepare';
import { hasType } from '../evaluate/scalars';
import { longForm } from '../evaluate/shorthands';
import { MAX_DEPTH } from '../helpers/limits';
import { once } from '../helpers/once';
import { makeDefault, needsNoCopy, takesForeignDefault } from '../rules/defaults';
import { isSection, partsOf } from '../rules/parts';
import { absentValuesOf, isAbsent, mayListAbsentValues, trims, unwrap } from '../rules/resolve';
import type { CallbackStep, Rule } from '../rules/rule';
import { isScalar, toScalar } from '../rules/scalars';
import { emitArray, emitObject, emitRecord, emitTuple } from './containers';
import { foldedDefault } from './folding';
import { evaluatorOf, remembering, uniquenessTest } from './shared';
import { emitGuard, emitPart, isAmongCode, NO_NOTES, type Site } from './site';
import { ASK_THE_EVALUATOR, Source, UNSURE, type Generated } from './source';
import { emitUnion } from './unions';

/** Engines do not optimise very long functions, so past this a container gets its own. */
const MAX_INLINE_LINES = 600;

function emitType(rule: Rule, site: Site): void {
  const { source, value } = site;
  if (isScalar(rule) && (rule.coerces || rule.trims)) {
    source.add(`${value} = ${source.call(toScalar, source.refer(rule), value)};`);
    emitGuard(site, `${value} !== undefined`);
  } else if (rule.kind === 'string' || rule.kind === 'boolean') {
    emitGuard(site, `typeof ${value} === ${source.refer(rule.kind)}`);
  } else if (rule.kind === 'number' && !rule.takesNaN) {
    emitGuard(site, `typeof ${value} === "number" && ${value} === ${value}`);
  } else {
    emitGuard(site, source.call(hasType, source.refer(rule), value));
  }
}

function emitStep({ name, callback, transforms, reports }: CallbackStep, site: Site): void {
  const { source, value } = site;
  const result = source.call(callSync, source.refer(callback), value);
  if (reports) {
    const verdict = source.variable(source.call(reports, result, value));
    emitGuard(site, `!${verdict}.issues`);
    source.add(`${value} = ${verdict}.value;`);
  } else if (transforms) {
    source.add(`${value} = ${result};`);
  } else {
    emitGuard(site, source.call(isYes, result, value, source.refer(name)));
  }
}

function emitKind(rule: Rule, site: Site): void {
  if (rule.kind === 'oneOf') emitGuard(site, isAmongCode(site, rule.values));
  else if (isSection(rule)) emitObject(rule, site, emit);
  else if (rule.kind === 'array' && rule.item) emitArray(rule.item, site, emit);
  else if (rule.kind === 'record') emitRecord(rule, site, emit);
  else if (rule.kind === 'tuple') emitTuple(rule, site, emit);
  else if (rule.kind === 'union') emitUnion(rule, site, emit);
  else if (rule.kind !== 'any') emitType(rule, site);
  else {
    if (!rule.takesUndefined) emitGuard(site, `${site.value} !== undefined`);
    if (rule.removed) emitGuard(site, 'false');
    if (rule.predicate) emitStep({ callback: rule.predicate }, site);
  }
}

/** These are too rare to be worth code of their own. */
const needsEvaluator = (rule: Rule): boolean =>
  !!(rule.isPatch ?? rule.preset) ||
  (isSection(rule) && countsNestedKeys(rule)) ||
  (!!rule.optional && takesForeignDefault(rule));

function emitEvaluation(rule: Rule, site: Site): void {
  const { source, value } = site;
  source.add(`${value} = ${source.call(evaluatorOf(rule), value, 'depth')};`);
  emitGuard(site, `${value} !== ${source.failed}`);
}

/** The long form runs as generated code. Only a value that it refuses goes to the evaluator's shorthands. */
function emitShorthands(rule: Rule, site: Site): void {
  const { source, value } = site;
  const [done, short] = [source.name(), source.name()];
  source.add(`${done}: { ${short}: {`);
  const output = emitPart(longForm(rule), { ...site, refuse: `break ${short}` }, value, emit);
  source.add(`${value} = ${output}; break ${done}; }`);
  emitEvaluation(rule, site);
  source.add('}');
}

function emitValue(rule: Rule, site: Site): void {
  if (rule.shorthands) return emitShorthands(rule, site);
  emitKind(rule, site);
  for (const constraint of rule.constraints ?? []) {
    emitGuard(
      site,
      site.source.call(
        constraint.name === 'uniqueBy' ? uniquenessTest(constraint.operand) : testOf(constraint, rule),
        site.value,
      ),
    );
  }
  const { source, value } = site;
  const wasAbsent = rule.foreign && source.variable(`${value} === undefined`);
  for (const step of rule.steps ?? []) {
    source.add(wasAbsent && !step.transforms ? `if (!${wasAbsent} || ${value} !== undefined) {` : '{');
    emitStep(step, site);
    source.add('}');
  }
}

/** Puts the default in place of an absent value, and returns the condition on which the value is then checked. */
function emitAbsence(rule: Rule, isAbsent: string, { source, value, builds }: Site): string {
  const folded = foldedDefault(rule, source);
  if (folded && builds) source.add(`if (${isAbsent}) ${value} = ${folded};`);
  if (folded || !rule.default) return `!${isAbsent}`;
  const made = needsNoCopy(rule) ? source.refer(rule.default.value) : source.call(makeDefault, source.refer(rule));
  source.add(`if (${isAbsent}) ${value} = ${made};`);
  return 'true';
}

function emitInline(rule: Rule, outer: Site): void {
  const site = { ...outer, builds: outer.builds || readsOutput(rule) };
  const { source, value } = site;
  const listed = mayListAbsentValues(rule) ? absentValuesOf(rule) : [];
  if (listed.length) {
    const isListed = trims(rule) ? source.call(isAbsent, source.refer(rule), value) : isAmongCode(site, listed);
    source.add(`if (${isListed}) ${value} = undefined;`);
  }
  if (rule.deprecated !== undefined) source.add(`if (${value} !== undefined) ${ASK_THE_EVALUATOR};`);
  const wasAbsent = rule.optional && source.variable(`${value} === undefined`);
  const needsCheck = wasAbsent ? emitAbsence(rule, wasAbsent, site) : 'true';
  const made = wasAbsent && rule.default?.keepsIdentity && source.variable(value);
  source.add(`if (${rule.nullable ? `${needsCheck} && ${value} !== null` : needsCheck}) {`);
  emitValue(rule, site);
  if (made) source.add(`if (${wasAbsent}) ${value} = ${source.call(keepDefault, source.refer(rule), made, value)};`);
  source.add('}');
}

function emitCall(rule: Rule, site: Site, depth: string): void {
  const { source, value } = site;
  source.add(`${value} = ${source.call(deferred(rule, site.builds), value, depth, site.notes, 'memo')};`);
  source.add(`if (${value} === ${source.refer(UNSURE)}) ${ASK_THE_EVALUATOR};`);
  emitGuard(site, `${value} !== ${source.failed}`);
}

function emit(rule: Rule, site: Site): void {
  if (needsEvaluator(rule)) {
    emitEvaluation(rule, site);
  } else if (rule.kind === 'lazy') {
    site.source.add(`if (depth >= ${MAX_DEPTH}) ${ASK_THE_EVALUATOR};`);
    emitCall(rule, site, 'depth + 1');
  } else if (canRepeat(rule) || (site.source.length > MAX_INLINE_LINES && partsOf(rule).length)) {
    emitCall(rule, site, 'depth');
  } else {
    emitInline(rule, site);
  }
}

/** The rule of a function's own value needs no call, as that would be to the function itself. */
const emitWhole = (rule: Rule, site: Site): void =>
  (rule.kind === 'lazy' || needsEvaluator(rule) ? emit : emitInline)(rule, site);

export function generate(rule: Rule, builds: boolean): Generated {
  const source = new Source();
  source.add('unsure: {');
  emitWhole(rule, { source, value: 'value', builds, notes: 'notes', refuse: `return ${source.failed}` });
  source.add(`return value; } return ${source.refer(UNSURE)};`);
  return source.finish('value, depth, notes, memo');
}

/** All of `accepts` in one function: a wrapper that every schema shares would cost as much as a small check. */
export function generateAccepts(rule: Rule, askEvaluator: (value: unknown) => unknown): (value: unknown) => unknown {
  const source = new Source();
  source.add('const depth = 0, memo = undefined; let value = input; unsure: try {');
  emitWhole(rule, { source, value: 'value', builds: false, notes: NO_NOTES, refuse: 'return false' });
  source.add(`return true; } catch {} return ${source.call(askEvaluator, 'input')};`);
  return source.finish('input');
}

const checkers = new WeakMap<Rule, Generated>();
const builders = new WeakMap<Rule, Generated>();

/** Generated on first use, since a recursive schema has no end. */
function deferred(rule: Rule, builds: boolean): Generated {
  const cache = builds ? builders : checkers;
  if (!cache.has(rule)) {
    cache.set(rule, remembering(once(() => generate(rule.kind === 'lazy' ? unwrap(rule) : rule, builds))));
  }
  return cache.get(rule)!;
}
