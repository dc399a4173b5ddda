// An absent section mostly has the same output every time, and one literal can build it.
import { evaluate } from '../evaluate/evaluate';
import { planOf } from '../evaluate/prepare';
import { isReference, keysOf } from '../helpers/values';
import { needsNoCopy } from '../rules/defaults';
import { isSection } from '../rules/parts';
import type { Rule } from '../rules/rule';
import { isScalar, SCALARS } from '../rules/scalars';
import type { Source } from './source';

/** Whether the output for an absent value involves no callback, and no data but sections and primitives. */
function isConstant(rule: Rule): boolean {
  if (rule.steps?.length || rule.shorthands || rule.preset || rule.derivedFrom || !needsNoCopy(rule)) return false;
  return isSection(rule)
    ? !rule.default || (!rule.keyRules && !rule.rest && [...rule.shape.values()].every(isConstant))
    : rule.kind === 'oneOf' || (isScalar(rule) && !SCALARS[rule.kind].isObject);
}

function literalOf(value: unknown, source: Source): string {
  if (!isReference(value)) return source.refer(value);
  const fields = keysOf(value).map((key) => `${source.property(key)}: ${literalOf(value[key], source)}`);
  return `{ ${fields.join(', ')} }`;
}

/** An expression for the output of an absent section, where the evaluator can work it out in advance. */
export function foldedDefault(rule: Rule, source: Source): string | undefined {
  if (!isSection(rule) || !rule.default || !isConstant(rule)) return undefined;
  const { findings, output } = evaluate(planOf(rule), undefined, true, 'typos');
  return findings.length ? undefined : literalOf(output, source);
}
