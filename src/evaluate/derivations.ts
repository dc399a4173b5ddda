// Defaults that are derived from other keys.
import { copyData } from '../helpers/copy';
import { oncePer } from '../helpers/once';
import { readKey, type Fields, type Key } from '../helpers/values';
import type { Section } from '../rules/parts';
import { settle } from '../rules/resolve';
import type { Rule } from '../rules/rule';
import { runStep } from './callbacks';
import { setField, type Stage } from './objects';
import { visit, type Planner } from './plan';
import { blame, FAILED, place, record } from './run';

export const pickKeys = (output: Fields, keys: readonly Key[]): Fields =>
  Object.fromEntries(keys.map((key) => [key, readKey(output, key)]).filter(([, value]) => value !== undefined));

/** Among the declared keys, one with a derived default is only optional. Its default comes in a later stage. */
export const beforeDerivation = oncePer((field: Rule): Rule => {
  if (!field.derivedFrom) return field;
  const { default: _default, ...rule } = settle(field);
  return { ...rule, optional: true };
});

export const derivationsStage =
  (rule: Section, planOf: Planner): Stage =>
  (_input, built, run) => {
    const output = built as Fields;
    let passes = true;
    for (const { key, from, derive } of rule.derivations!) {
      if (readKey(output, key) !== undefined) continue;
      const field = rule.shape.get(key)!;
      const sources = pickKeys(output, from);
      const first = run.findings.length;
      let result = from.some((source) => sources[source] === FAILED) ? FAILED : run.lenience?.gapIn?.(sources);
      if (!result) {
        const made = copyData(runStep({ callback: derive, transforms: true }, field, undefined, sources, run));
        if (run.tracesDefaults && made !== FAILED) record(run, 'note', 'missing', field, made, { defaultFrom: from });
        result = made === FAILED ? made : visit(planOf(field), made, run);
        blame(run, first, 'default');
        place(run, first, key);
      }
      setField(output, key, result);
      passes &&= result !== FAILED;
    }
    return passes;
  };
