// The parts of the evaluator that generated code calls as they are.
import { comparedParts } from '../evaluate/constraints';
import { isWorthKeeping, keep, recall, type Memo } from '../evaluate/memo';
import { keepInstance } from '../evaluate/objects';
import { visit } from '../evaluate/plan';
import { planOf, relationStages } from '../evaluate/prepare';
import { startRun, type KeyNotes, type Run } from '../evaluate/run';
import { isKeptWhole, keyMistypedAs } from '../evaluate/unknown-keys';
import { allDiffer } from '../helpers/equality';
import { readKey, type Fields, type Key } from '../helpers/values';
import type { Section } from '../rules/parts';
import type { Callback, Rule } from '../rules/rule';
import type { Generated } from './source';

/** A warning, a limit and a key that is left out are for the evaluator to deal with, so each is thrown. */
function quietly<T>(depth: number, work: (run: Run) => T): T {
  const run = { ...startRun(true, true), depth };
  const result = work(run);
  if (run.findings.length || run.leftOut) throw run.findings;
  return result;
}

export const evaluatorOf =
  (rule: Rule): Generated =>
  (value, depth) =>
    quietly(depth, (run) => visit(planOf(rule), value, run));

export function relationsOf(rule: Section): (input: Fields, output: Fields, depth: number) => boolean {
  const stages = relationStages(rule);
  return (input, output, depth) => quietly(depth, (run) => stages.every((stage) => stage(input, output, run)));
}

/** Absent parts never clash. */
export const uniquenessTest =
  (partOf: Callback) =>
  (items: unknown[]): boolean =>
    allDiffer(comparedParts(items, partOf).filter((part) => part !== undefined));

/** For an object that may have unknown keys: whether there is something to say about them. */
export function hasKeyToNote(rule: Section, input: Fields, notes: KeyNotes): boolean {
  const isGiven = (declared: Key): boolean => readKey(input, declared) !== undefined;
  return Object.keys(input).some(
    (key) => !rule.shape.has(key) && (notes === 'all' || keyMistypedAs(rule, key, isGiven)),
  );
}

/** An instance may inherit declared keys, so counting its own does not tell whether it has others. */
export function outputOfInstance(rule: Section, input: Fields, output: Fields, notes: KeyNotes): Fields {
  if (isKeptWhole(rule, input) || (notes !== 'nothing' && hasKeyToNote(rule, input, notes))) throw input;
  return keepInstance(input, output);
}

export const remembering =
  (generated: () => Generated): Generated =>
  (value, depth, notes, memo: Memo = { passes: 0, remembered: undefined }) => {
    const mode = notes === 'all' ? 1 : 0;
    const { passes } = memo;
    const known = recall(memo, value, generated, mode, depth);
    if (known) return known.result;
    const result = generated()(value, depth, notes, memo);
    if (isWorthKeeping(memo, value, passes)) keep(memo, value, { task: generated, mode, depth, result });
    return result;
  };
