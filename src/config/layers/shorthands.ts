// Each layer's shorthand is expanded before the merge, so that `cors: true` and `APP_CORS_ORIGIN` add up.
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { FAILED, startRun } from '../../evaluate/run';
import { expand, longForm } from '../../evaluate/shorthands';
import { toWarnings } from '../../report/wording';
import type { Rule } from '../../rules/rule';
import { changed, type Entry, type Problem } from './entry';
import { walk, type Merge } from './merged';

export function expandShorthand(rule: Rule, entry: Entry, mergeAs: Merge): Entry {
  if (entry.at.length || entry.problem || fits(planOf(longForm(rule)), entry.value)) return entry;
  for (const shorthand of rule.shorthands ?? []) {
    const merged = mergeAs(shorthand.rule, [entry]);
    const run = startRun(true, true);
    const short = expand({ ...rule, shorthands: [shorthand] }, merged.value, run, planOf);
    // The evaluator meets a function that throws again, and reports it.
    if (short?.expanded === FAILED) break;
    if (!short) continue;

    const warnings = toWarnings(run.findings).map(({ message }) => message);
    let { secret } = entry;
    let problem: Problem | undefined;
    walk(merged, ({ entries, notes = [] }) => {
      secret ||= entries.some((part) => part.secret);
      for (const note of notes) {
        if (note.kind === 'warning') warnings.push(note.message);
        if (note.kind === 'problem') problem ??= note.problem;
      }
    });
    const { locate, isDefault } = entry.origin;
    return changed(entry, {
      value: short.expanded,
      origin: { locate, ...(isDefault && { isDefault }) },
      warnings,
      secret,
      problem,
    });
  }
  return entry;
}
