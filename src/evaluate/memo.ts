// A rule can meet one value again and again: in `{ left: x, right: x }`, or when two branches of a union both look into
// `next`. That doubles the work at each level, so the results of costly checks are remembered.
import { addTo } from '../helpers/groups';
import { MAX_ISSUES } from '../helpers/limits';
import { oncePer } from '../helpers/once';
import { isReference } from '../helpers/values';
import type { Finding } from '../report/issue';
import { partsOf } from '../rules/parts';
import type { Rule } from '../rules/rule';

interface Remembered {
  /** What was done to the value, such as one rule's check. */
  task: unknown;
  /** Tells apart runs of that task whose results differ, such as a verdict and an output. */
  mode: number;
  depth: number;
  result: unknown;
}

export interface Memo {
  /** How often a rule that can repeat has been entered. */
  passes: number;
  remembered: Map<object, Remembered[]> | undefined;
}

const heightOf: (rule: Rule) => number = oncePer((rule) =>
  partsOf(rule).reduce((height, part) => Math.max(height, heightOf(part) + 1), 0),
);

/** Sharing parts doubles the work at each level. That only matters in a recursive schema or a very deep one. */
export const canRepeat = (rule: Rule): boolean => {
  const minHeight = 7;
  return rule.kind === 'lazy' || heightOf(rule) >= minHeight;
};

/** A cached result is valid at the same depth or nearer the root. Deeper down, the value might exceed the depth limit. */
export const recall = (
  memo: Memo,
  value: unknown,
  task: unknown,
  mode: number,
  depth: number,
): Remembered | undefined => {
  memo.passes++;
  return memo.remembered
    ?.get(value as object)
    ?.find((one) => one.task === task && one.mode === mode && one.depth >= depth);
};

/** A result that took few steps is not kept, so that ordinary values get their own copies and defaults. */
export const isWorthKeeping = (memo: Memo, value: unknown, passesBefore: number): value is object => {
  const minPasses = 64;
  return memo.passes - passesBefore >= minPasses && isReference(value);
};

export const keep = (memo: Memo, value: object, entry: Remembered): void =>
  addTo((memo.remembered ??= new Map()), value, entry);

/** A check's output, with the warnings that came with it. */
export type Checked = [output: unknown, findings: Finding[]];

const copyOf = (finding: Finding): Finding => ({ ...finding });

export const checkedSince = (from: number, output: unknown, run: { findings: Finding[] }): Checked => [
  output,
  run.findings.slice(from, from + MAX_ISSUES).map(copyOf),
];

export const replay = ([output, findings]: Checked, run: { findings: Finding[]; leftOut: number }): unknown => {
  run.findings.push(...findings.map(copyOf));
  // It may have left keys out, which a union around it must look for.
  run.leftOut++;
  return output;
};
