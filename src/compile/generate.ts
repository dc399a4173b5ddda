// Generates the code for a rule, layer by layer as `evaluate/prepare.ts` builds a check.
import { callSync } from '../evaluate/callbacks';
import { testOf } from '../evaluate/constraints';
import { readsOutput } from '../evaluate/prepare';
import { hasType } from '../evaluate/scalars';
import { readText } from '../evaluate/text';
import { copyData, needsCopy } from '../rules/copy';
import { MAX_DEPTH } from '../rules/limits';
import { once } from '../rules/once';
import { isSection } from '../rules/parts';
import { unwrap } from '../rules/resolve';
import type { Rule, Step } from '../rules/rule';
import { emitArray, emitObject, emitRecord, emitTuple } from './containers';
import { foldedDefault } from './folding';
import { demand, isAmongCode, type Place } from './place';
import { Source, type Generated } from './source';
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
  } else if (rule.kind === 'number' && !rule.loose) {
    demand(place, `typeof ${value} === "number" && ${value} === ${value}`);
  } else demand(place, source.call(hasType, source.refer(rule), value));
}

function emitStep({ callback, transforms }: Step, place: Place): void {
  const { source, value } = place;
  const result = source.call(callSync, source.refer(callback), value);
  if (transforms) source.add(`${value} = ${result};`);
  else demand(place, result);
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
    if (rule.predicate) emitStep({ callback: rule.predicate }, place);
  }
}

/** Puts the default in place of an absent value, and returns the condition on which the value is then checked. */
function emitAbsence(rule: Rule, { source, value, builds }: Place): string {
  if (!rule.optional) return 'true';
  const isAbsent = source.variable(`${value} === undefined`);
  const folded = foldedDefault(rule, source);
  if (folded && builds) source.add(`if (${isAbsent}) ${value} = ${folded};`);
  if (folded || !rule.default) return `!${isAbsent}`;
  const made = rule.default.factory ? source.call(rule.default.factory) : source.refer(rule.default.value);
  source.add(`if (${isAbsent}) ${value} = ${needsCopy(rule) ? source.call(copyData, made) : made};`);
  return 'true';
}

function emitInline(rule: Rule, outer: Place): void {
  const place = { ...outer, builds: outer.builds || readsOutput(rule) };
  const { source, value } = place;
  const needsCheck = emitAbsence(rule, place);
  source.add(`if (${rule.nullable ? `${needsCheck} && ${value} !== null` : needsCheck}) {`);
  emitKind(rule, place);
  for (const constraint of rule.constraints ?? []) demand(place, source.call(testOf(constraint, rule), value));
  for (const step of rule.steps ?? []) emitStep(step, place);
  source.add('}');
}

function emitCall(rule: Rule, place: Place, depth: string): void {
  const { source, value } = place;
  source.add(`${value} = ${source.call(deferred(rule, place.builds), value, depth)};`);
  demand(place, `${value} !== ${source.failed}`);
}

function emit(rule: Rule, place: Place): void {
  const hasParts = 'shape' in rule || 'item' in rule || 'items' in rule || 'branches' in rule;
  if (rule.kind === 'lazy') {
    place.source.add(`if (depth >= ${MAX_DEPTH}) throw new RangeError();`);
    emitCall(rule, place, 'depth + 1');
  } else if (hasParts && place.source.length > MAX_INLINE_LINES) {
    emitCall(rule, place, 'depth');
  } else {
    emitInline(rule, place);
  }
}

export function generate(rule: Rule, builds: boolean): Generated {
  const source = new Source();
  emit(rule, { source, value: 'value', builds, refuse: `return ${source.failed}` });
  source.add('return value;');
  return source.finish();
}

const checkers = new WeakMap<Rule, Generated>();
const builders = new WeakMap<Rule, Generated>();

/** Generated on first use, since a recursive schema has no end. */
export function deferred(rule: Rule, builds: boolean): Generated {
  const cache = builds ? builders : checkers;
  if (!cache.has(rule)) {
    const generated = once(() => generate(rule.kind === 'lazy' ? unwrap(rule) : rule, builds));
    cache.set(rule, (value, depth) => generated()(value, depth));
  }
  return cache.get(rule)!;
}
