import { isSection } from '../rules/parts';
import type { Rule, UnionRule } from '../rules/rule';
import { findTag, readTag, type Tag } from '../rules/tag';
import { demand, emitPart, isAmongCode, isObjectCode, readKeyCode, type Emit, type Place } from './place';

/** Reads the tag, and returns for each branch the condition on which it is worth trying. */
function emitTag(rule: UnionRule, tag: Tag, place: Place): (branch: Rule) => string {
  const { source } = place;
  const needsTag =
    !tag.untagged.length &&
    rule.branches.every((one) => isSection(one) && !one.nullable && !one.shorthands && one.holder !== 'anyValue');
  if (needsTag) demand(place, isObjectCode(place));
  const isObject = needsTag ? 'true' : source.variable(isObjectCode(place));
  const read = tag.oldKeys.length ? source.call(readTag, source.refer(tag), place.value) : readKeyCode(place, tag.key);
  const value = source.variable(`${isObject} ? ${read} : undefined`);
  // Comparisons are much faster once the engine knows the tag's type.
  const types = new Set([...tag.selects.keys()].map((one) => typeof one));
  if (needsTag) demand(place, [...types].map((type) => `typeof ${value} === ${source.refer(type)}`).join(' || '));
  return (branch) => {
    const selecting = [...tag.selects].flatMap(([one, branches]) => (branches.includes(branch) ? [one] : []));
    return selecting.length ? `${isAmongCode({ ...place, value }, selecting)} || !${isObject}` : 'true';
  };
}

/** A branch says no by leaving its block. One that cannot tell throws, so no later branch is taken in its place. */
export function emitUnion(rule: UnionRule, place: Place, emit: Emit): void {
  const { source, value } = place;
  demand(place, `${value} !== undefined`);
  const tag = findTag(rule);
  const conditionOf = tag ? emitTag(rule, tag, place) : () => 'true';
  const union = source.name();
  source.add(`${union}: {`);
  for (const branch of rule.branches) {
    const label = source.name();
    source.add(`${label}: if (${conditionOf(branch)}) {`);
    const output = emitPart(branch, { ...place, refuse: `break ${label}` }, value, emit);
    source.add(`${place.builds ? `${value} = ${output}; ` : ''}break ${union}; }`);
  }
  source.add(`${place.refuse}; }`);
}
