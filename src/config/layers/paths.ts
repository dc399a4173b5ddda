// `isPath()`: only the merge knows which file a relative path was written in.
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { oncePer } from '../../helpers/once';
import { descendants } from '../../rules/parts';
import { alternatives, leaves, trims } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import type { AbsolutePath } from '../formats/host';
import type { Entry } from './entry';

const isPath = (leaf: Rule): boolean => 'isPath' in leaf;

/** Whether a branch of a union has a shorthand that may make a path, as `'a.log'` does for `{ file: 'a.log' }`. */
export const expandsToPath = (rule: Rule): boolean => rule.kind === 'union' && hasShorthandForPath(rule);

const hasShorthandForPath = oncePer((union: Rule) =>
  alternatives(union).some((one) => one.shorthands && descendants(one).some(isPath)),
);

export const mayBePath = (rule: Rule): boolean =>
  rule.kind === 'union' ? leaves(rule).some(isPath) || expandsToPath(rule) : isPath(rule);

/** An entry's value, as an absolute path if its rule asks for one. In `'stdout' | path`, the first branch that fits decides. */
export function withAbsolutePath(
  rule: Rule | undefined,
  { value, origin }: Entry,
  absolutePath: AbsolutePath | undefined,
): unknown {
  if (typeof value !== 'string' || !rule || !absolutePath || !mayBePath(rule)) return value;
  const path = absolutePath(trims(rule) ? value.trim() : value, origin.file);
  if (rule.kind !== 'union') return path;
  const branch = leaves(rule).find((leaf) => fits(planOf(leaf), isPath(leaf) ? path : value));
  return (branch ? isPath(branch) : leaves(rule).some(isPath)) ? path : value;
}
