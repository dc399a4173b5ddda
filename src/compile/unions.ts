import { isContainer, isSection } from '../rules/parts';
import { leaves } from '../rules/resolve';
import type { Rule, UnionRule } from '../rules/rule';
import { findTag, readTag, type Tag } from '../rules/tag';
import { emitGuard, emitPart, isAmongCode, isObjectCode, readKeyCode, type Emit, type Site } from './site';

/** Reads the tag, and returns for each branch the condition on which it is worth trying. */
function emitTag(rule: UnionRule, tag: Tag, site: Site): (branch: Rule) => string {
  const { source } = site;
  const needsTag =
    !tag.untagged.length &&
    rule.branches.every((one) => isSection(one) && !one.nullable && !one.shorthands && one.holder !== 'anyValue');
  if (needsTag) emitGuard(site, isObjectCode(site));
  const isObject = needsTag ? 'true' : source.variable(isObjectCode(site));
  const read = tag.oldKeys.length ? source.call(readTag, source.refer(tag), site.value) : readKeyCode(site, tag.key);
  const value = source.variable(`${isObject} ? ${read} : undefined`);
  // Comparisons are much faster once the engine knows the tag's type.
  const types = new Set([...tag.selects.keys()].map((one) => typeof one));
  if (needsTag) emitGuard(site, [...types].map((type) => `typeof ${value} === ${source.refer(type)}`).join(' || '));
  return (branch) => {
    const selecting = [...tag.selects].flatMap(([one, branches]) => (branches.includes(branch) ? [one] : []));
    return selecting.length ? `${isAmongCode({ ...site, value }, selecting)} || !${isObject}` : 'true';
  };
}

/** A branch says no by leaving its block. One that cannot tell asks the evaluator, so no later branch is taken in its place. */
export function emitUnion(rule: UnionRule, site: Site, emit: Emit): void {
  const { source, value } = site;
  emitGuard(site, `${value} !== undefined`);
  const tag = findTag(rule);
  const conditionOf = tag ? emitTag(rule, tag, site) : () => 'true';
  // An unknown key may be meant for another branch, and the evaluator decides about that.
  const hasOneBranchPerTag =
    tag && !tag.untagged.length && [...tag.selects.values()].every(({ length }) => length === 1);
  const hasRivals =
    site.builds && !hasOneBranchPerTag && rule.branches.filter((one) => leaves(one).some(isContainer)).length > 1;
  const notes = hasRivals ? '"all"' : site.notes;
  const union = source.name();
  source.add(`${union}: {`);
  for (const branch of rule.branches) {
    const label = source.name();
    source.add(`${label}: if (${conditionOf(branch)}) {`);
    const output = emitPart(branch, { ...site, notes, refuse: `break ${label}` }, value, emit);
    source.add(`${site.builds ? `${value} = ${output}; ` : ''}break ${union}; }`);
  }
  source.add(`${site.refuse}; }`);
}
