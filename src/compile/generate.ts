// Generates the code for a rule, layer by layer as `evaluate/prepare.ts` builds a check.
import { callSync, keepDefault } from '../evaluate/callbacks';
import { testOf } from '../evaluate/constraints';
import { canRepeat } from '../evaluate/memo';
import { readsOutput } from '../evaluate/prepare';
import { hasType } from '../evaluate/scalars';
import { longForm } from '../evaluate/shorthands';
import { MAX_DEPTH } from '../helpers/limits';
import { once } from '../helpers/once';
import { readText } from '../helpers/text';
import { makeDefault, needsNoCopy } from '../rules/defaults';
import { isSection, partsOf } from '../rules/parts';
import { unwrap } from '../rules/resolve';
import type { Rule, Step } from '../rules/rule';
import { emitArray, emitObject, emitRecord, emitTuple } from './containers';
import { foldedDefault } from './folding';
import { demand, emitPart, isAmongCode, type Place } from './place';
import { evaluatorOf, remembering } from './shared';
import { ASK_THE_EVALUATOR, Source, type Generated } from './source';
import { emitUnion } from './unions';

/** Engines do not optimise very long functions, so past this a container gets its own. */
const MAX_INLINE_LINES = 600;

function emitType(rule: Rule, place: Place): void {
  const { source, value } = place;
  if (rule.coerces) {
    source.add(
      `if (typeof ${value} === "string") ${value} = ${source.call(readText, source.refer(rule.kind), value)};`,
    );
  }
  if (rule.kind === 'string' || rule.kind === 'boolean') {
    demand(place, `typeof ${value} === ${source.refer(rule.kind)}`);
  } else if (rule.kind === 'number' && !rule.takesNaN) {
    demand(place, `typeof ${value} === "number" && ${value} === ${value}`);
  } else demand(place, source.call(hasType, source.refer(rule), value));
}

function emitStep({ callback, transforms, reports }: Step, place: Place): void {
  const { source, value } = place;
  const result = source.call(callSync, source.refer(callback), value);
  if (reports) {
    const verdict = source.variable(result);
    demand(place, `!${verdict}.issues`);
    source.add(`${value} = ${verdict}.value;`);
  } else if (transforms) {
    source.add(`${value} = ${result};`);
  } else {
    demand(place, result);
  }
}

function emitKind(rule: Rule, place: Place): void {
  if (rule.kind === 'oneOf') demand(place, isAmongCode(place, rule.values));
  else if (isSection(rule)) emitObject(rule, place, emit);
  else if (rule.kind === 'array' && rule.item) emitArray(rule.item, place, emit);
  else if (rule.kind === 'record') emitRecord(rule, place, emit);
  else if (rule.kind === 'tuple') emitTuple(rule, place, emit);
  else if (rule.kind === 'union') emitUnion(rule, place, emit);
  else if (rule.kind !== 'any') emitType(rule, place);
  else {
    if (!rule.takesUndefined) demand(place, `${place.value} !== undefined`);
    if (rule.removed) demand(place, 'false');
    if (rule.predicate) emitStep({ callback: rule.predicate }, place);
  }
}

/** The long form runs as generated code. Only a value that it refuses goes to the evaluator's shorthands. */
function emitShorthands(rule: Rule, place: Place): void {
  const { source, value } = place;
  const [done, short] = [source.name(), source.name()];
  source.add(`${done}: { ${short}: {`);
  const output = emitPart(longForm(rule), { ...place, refuse: `break ${short}` }, value, emit);
  source.add(`${value} = ${output}; break ${done}; }`);
  source.add(`${value} = ${source.call(evaluatorOf(rule), value, 'depth')};`);
  demand(place, `${value} !== ${source.failed}`);
  source.add('}');
}

function emitValue(rule: Rule, place: Place): void {
  if (rule.shorthands) return emitShorthands(rule, place);
  emitKind(rule, place);
  for (const constraint of rule.constraints ?? []) {
    demand(place, place.source.call(testOf(constraint, rule), place.value));
  }
  const { source, value } = place;
  const wasAbsent = rule.foreign && source.variable(`${value} === undefined`);
  for (const step of rule.steps ?? []) {
    source.add(wasAbsent && !step.transforms ? `if (!${wasAbsent} || ${value} !== undefined) {` : '{');
    emitStep(step, place);
    source.add('}');
  }
}

/** Puts the default in place of an absent value, and returns the condition on which the value is then checked. */
function emitAbsence(rule: Rule, isAbsent: string, { source, value, builds }: Place): string {
  const folded = foldedDefault(rule, source);
  if (folded && builds) source.add(`if (${isAbsent}) ${value} = ${folded};`);
  if (folded || !rule.default) return `!${isAbsent}`;
  const made = needsNoCopy(rule) ? source.refer(rule.default.value) : source.call(makeDefault, source.refer(rule));
  source.add(`if (${isAbsent}) ${value} = ${made};`);
  return 'true';
}

function emitInline(rule: Rule, outer: Place): void {
  const place = { ...outer, builds: outer.builds || readsOutput(rule) };
  const { source, value } = place;
  if (rule.deprecated !== undefined) source.add(`if (${value} !== undefined) ${ASK_THE_EVALUATOR};`);
  const isAbsent = rule.optional && source.variable(`${value} === undefined`);
  const needsCheck = isAbsent ? emitAbsence(rule, isAbsent, place) : 'true';
  const made = isAbsent && rule.default?.keepsIdentity && source.variable(value);
  source.add(`if (${rule.nullable ? `${needsCheck} && ${value} !== null` : needsCheck}) {`);
  emitValue(rule, place);
  if (made) source.add(`if (${isAbsent}) ${value} = ${source.call(keepDefault, source.refer(rule), made, value)};`);
  source.add('}');
}

function emitCall(rule: Rule, place: Place, depth: string): void {
  const { source, value } = place;
  source.add(`${value} = ${source.call(deferred(rule, place.builds), value, depth, 'memo')};`);
  demand(place, `${value} !== ${source.failed}`);
}

function emit(rule: Rule, place: Place): void {
  if (rule.kind === 'lazy') {
    place.source.add(`if (depth >= ${MAX_DEPTH}) ${ASK_THE_EVALUATOR};`);
    emitCall(rule, place, 'depth + 1');
  } else if (canRepeat(rule) || (place.source.length > MAX_INLINE_LINES && partsOf(rule).length)) {
    emitCall(rule, place, 'depth');
  } else {
    emitInline(rule, place);
  }
}

/** The rule of a function's own value needs no call, as that would be to the function itself. */
const emitWhole = (rule: Rule, place: Place): void => (rule.kind === 'lazy' ? emit : emitInline)(rule, place);

export function generate(rule: Rule, builds: boolean): Generated {
  const source = new Source();
  emitWhole(rule, { source, value: 'value', builds, refuse: `return ${source.failed}` });
  source.add('return value;');
  return source.finish('value, depth, memo');
}

/** All of `accepts` in one function: a wrapper that every schema shares would cost as much as a small check. */
export function generateAccepts(rule: Rule, askEvaluator: (value: unknown) => boolean): (value: unknown) => boolean {
  const source = new Source();
  source.add('const depth = 0, memo = undefined; let value = input; try {');
  emitWhole(rule, { source, value: 'value', builds: false, refuse: 'return false' });
  source.add(`return true; } catch { return ${source.call(askEvaluator, 'input')}; }`);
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
