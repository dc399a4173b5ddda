// Defaults that are derived from other keys.
import { copyData } from '../helpers/copy';
import { oncePer } from '../helpers/once';
import { readKey, type Fields, type Key } from '../helpers/values';
import type { CallbackDetail } from '../report/issue';
import { NO_RULE, type Section } from '../rules/parts';
import { lacksPromisedKey } from '../rules/presence';
import { alternatives, resolveLazy } from '../rules/resolve';
import type { Derivation, Rule } from '../rules/rule';
import { runStep } from './callbacks';
import { failType, markAsAbout, putUnder } from './findings';
import { isGiven } from './given-keys';
import { recover, setField, type ObjectStage } from './objects';
import { visit, type Planner } from './plan';
import { FAILED, passesAll, type Run } from './run';

export const pickKeys = (output: Fields, keys: readonly Key[]): Fields =>
  Object.fromEntries(keys.map((key) => [key, readKey(output, key)]).filter(([, value]) => value !== undefined));

/** While an object's declared keys are checked, a derived key is just optional. Its default comes in a later stage. */
export const beforeDerivation = oncePer((field: Rule): Rule =>
  field.derivedFrom ? { ...resolveLazy(field), optional: true, default: undefined } : field,
);

/** A key is derived where it has no output, unless it was given a shorthand that means absent. */
export const needsDerivation = (field: Rule, key: Key, input: Fields, output: Fields, run: Run): boolean =>
  readKey(output, key) === undefined &&
  !(isGiven(run, input, key, field) && alternatives(field).some((one) => one.shorthands));

/** The output for a key whose default is derived, or `FAILED`. */
const deriveKey = (rule: Section, derivation: Derivation, output: Fields, run: Run, planOf: Planner): unknown => {
  const field = rule.shape.get(derivation.key)!;
  const sources = pickKeys(output, derivation.from);
  if (derivation.from.some((source) => sources[source] === FAILED)) return FAILED;
  const placeholder = run.hooks?.recovery?.placeholderIn?.(sources, run);
  if (placeholder) return placeholder;

  const first = run.findings.length;
  const isSkipped = lacksPromisedKey(rule, derivation.writtenFor, derivation.from, sources);
  // The key's type says that it is present, unless `partial()` made that optional.
  if (isSkipped && !derivation.isPartial && !resolveLazy(field).default) {
    failType(run, field, undefined);
    return recover(planOf(NO_RULE), first, run, output, derivation.key);
  }

  const step = { name: 'withDerivedDefault', callback: derivation.derive, transforms: true } as const;
  const made = isSkipped ? undefined : copyData(runStep(step, field, undefined, sources, run, derivation));
  // Its function was given keys of the object, which is one key up from where it failed.
  if (made === FAILED && run.findings.length > first) (run.findings[first]!.detail as CallbackDetail).keysBelow = 1;
  if (made === undefined) {
    // Nothing is derived, so the key's own schema decides: it has a default, stays absent, or is missing.
    const own = visit(planOf(field), undefined, run, derivation.key);
    return own === FAILED ? recover(planOf(field), first, run, output, derivation.key) : own;
  }
  if (made !== FAILED) run.hooks?.onDefault?.(run, field, made, derivation.from);
  const result = made === FAILED ? made : visit(planOf(field), made, run, derivation.key);
  markAsAbout(run, first, 'default');
  return result;
};

export const derivationsStage =
  (rule: Section, planOf: Planner): ObjectStage =>
  (input, built, run) => {
    const output = built as Fields;
    return passesAll(rule.derivations!, run, (derivation) => {
      if (!needsDerivation(rule.shape.get(derivation.key)!, derivation.key, input, output, run)) return true;
      const from = run.findings.length;
      const result = deriveKey(rule, derivation, output, run, planOf);
      putUnder(run, from, derivation.key);
      setField(output, derivation.key, result);
      return result !== FAILED;
    });
  };
