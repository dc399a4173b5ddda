// Traces: findings that are no problem, and that tell the loader what the evaluator did.
import { record } from '../../evaluate/findings';
import type { Hooks, Run } from '../../evaluate/run';
import type { Trace } from '../../report/issue';
import { ruleAt } from '../../rules/parts';
import type { KeyRule, Path, Rule } from '../../rules/rule';
import { isPlaceholder } from '../layers/placeholder';

export const trace = (run: Run, rule: Rule, value: unknown, detail: Trace, path: Path = []): void =>
  record(run, 'trace', 'trace', rule, value, detail, [...path]);

export const TRACING_DEFAULTS: Hooks = {
  onDefault: (run, rule, value, from = []) => trace(run, rule, value, { kind: 'defaultTaken', from }),
  onDropped: (run, section, path) => trace(run, section, undefined, { kind: 'defaultDropped' }, path),
};

export function traceRequired(run: Run, section: Rule, path: Path, output: unknown, keyRule: KeyRule): void {
  if (isPlaceholder(output)) return;
  trace(run, ruleAt(section, path), output, { kind: 'requirementMet', section, keyRule }, path);
}
