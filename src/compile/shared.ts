// The parts of the evaluator that generated code calls as they are.
import { derivationsStage } from '../evaluate/derivations';
import { keyRulesStage } from '../evaluate/key-rules';
import { isWorthKeeping, keep, recall, type Memo } from '../evaluate/memo';
import { visit } from '../evaluate/plan';
import { planOf } from '../evaluate/prepare';
import { startRun, type Run } from '../evaluate/run';
import type { Fields } from '../helpers/values';
import type { Section } from '../rules/parts';
import type { Rule } from '../rules/rule';
import type { Generated } from './source';

/** A warning or a limit is for the evaluator to put in words, so either one is thrown. */
function quietly<T>(depth: number, work: (run: Run) => T): T {
  const run = { ...startRun(true, true), depth };
  const result = work(run);
  if (run.findings.length) throw run.findings;
  return result;
}

export const evaluatorOf =
  (rule: Rule): Generated =>
  (value, depth) =>
    quietly(depth, (run) => visit(planOf(rule), value, run));

export function relationsOf(rule: Section): (input: Fields, output: Fields, depth: number) => boolean {
  const stages = [rule.derivations && derivationsStage(rule, planOf), rule.keyRules && keyRulesStage(rule)];
  return (input, output, depth) =>
    quietly(depth, (run) => stages.every((stage) => stage?.(input, output, run) ?? true));
}

export const remembering =
  (generated: () => Generated): Generated =>
  (value, depth, memo: Memo = { passes: 0, remembered: undefined }) => {
    const { passes } = memo;
    const known = recall(memo, value, generated, 0, depth);
    if (known) return known.result;
    const result = generated()(value, depth, memo);
    if (isWorthKeeping(memo, value, passes)) keep(memo, value, { task: generated, mode: 0, depth, result });
    return result;
  };
