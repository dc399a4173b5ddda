// The error recovery of `parseOrDefault`: an invalid value counts as absent.
import { pathKey } from '../helpers/groups';
import { MAX_DEPTH } from '../helpers/limits';
import { isArray, isRecord, isReference, keysOf, type Fields, type Key } from '../helpers/values';
import { SchemaError } from '../report/errors';
import { placeOfFinding } from '../report/format';
import { isBetweenKeys, isProblem, type Fallback, type Finding } from '../report/issue';
import { NO_RULE } from '../rules/parts';
import { resolveLazy } from '../rules/resolve';
import type { Rule } from '../rules/rule';
import { isSurelySecret, placeAt, placeUnder, type Place } from '../secrecy';
import { takesAbsence, type Outcome } from './evaluate';
import { markAsAbout } from './findings';
import { visit } from './plan';
import { FAILED, type ErrorRecovery, type Failure, type Run } from './run';

/** Turns a failure's problems into warnings, and checks `replacement`, or nothing, in the value's place. */
export const fallBack = ({ plan, value, from }: Failure, run: Run, replacement?: unknown): unknown => {
  const rule = resolveLazy(plan.rule);
  const found = run.findings.slice(from);
  const isUnmendable = (finding: Finding): boolean =>
    isProblem(finding) && (isBetweenKeys(finding) || finding.about === 'default');
  if ((!takesAbsence(rule) && replacement === undefined) || found.some(isUnmendable)) return FAILED;
  const end = run.findings.length;
  const output = visit(plan, replacement, run);
  markAsAbout(run, end, 'default');
  for (const finding of output === FAILED ? [] : found) {
    if (!isProblem(finding) && !finding.fallback) continue;
    finding.level = 'warning';
    finding.fallback = {
      rule,
      value: replacement ?? rule.default?.value,
      keysAbove: finding.path.length,
      discarded: value,
    };
  }
  return output;
};

export const FALLING_BACK: ErrorRecovery = {
  recover: fallBack,
  tolerates(finding) {
    if (finding.code !== 'unknown_key') return false;
    finding.level = 'warning';
    finding.fallback = { rule: NO_RULE, value: undefined, keysAbove: 0 };
    return true;
  },
};

/** Whether a secret was given anywhere in a value. A blank or a boolean is none. */
const holdsGivenSecret = (place: Place, value: unknown, seen: Set<unknown>): boolean => {
  if (value == null || value === '' || typeof value === 'boolean' || seen.has(value)) return false;
  if (!isRecord(value) && !isArray(value)) return isSurelySecret(place, value);
  if (place.path.length > MAX_DEPTH) return false;
  seen.add(value);
  const keys: PropertyKey[] = isArray(value) ? [...value.keys()] : keysOf(value);
  return keys.some((key) => holdsGivenSecret(placeUnder(place, key), (value as Fields)[key as Key], seen));
};

/**
 * A secret never falls back, and no fallback discards one, as a default password would be worse than not starting. Only
 * the whole path tells what is secret, so that is decided last. A failure lists all that `parse` would, unless the
 * fallbacks themselves broke a rule.
 */
export const withoutSecretFallbacks = (root: Rule, outcome: Outcome, name?: string): Outcome => {
  const searched = new Set<string>();

  function discardsSecret(path: readonly PropertyKey[], fallback: Fallback): boolean {
    const owner = path.slice(0, path.length - fallback.keysAbove);
    if (!isReference(fallback.discarded) || searched.has(pathKey(owner))) return false;
    searched.add(pathKey(owner));
    try {
      return holdsGivenSecret(placeAt(root, owner, name), fallback.discarded, new Set());
    } catch (thrown) {
      // A getter or a proxy threw, which is what made this value fall back.
      if (thrown instanceof SchemaError) throw thrown;
      return false;
    }
  }

  function isFatal(finding: Finding): boolean {
    if (!finding.fallback) return isProblem(finding) && !isBetweenKeys(finding);
    const isDroppedKey = finding.code === 'unknown_key';
    if (finding.fallback.isAllowed || (isDroppedKey && !finding.fallback.keysAbove)) return false;
    if (!isDroppedKey && isSurelySecret(placeOfFinding(finding, name), finding.value)) return true;
    return !!finding.fallback.discardsSecret || discardsSecret(finding.path, finding.fallback);
  }

  if (!outcome.findings.some(isFatal)) return outcome;
  const isRefused = (finding: Finding): boolean => !!finding.fallback && !finding.fallback.isAllowed;
  return {
    output: FAILED,
    findings: outcome.findings.map((one) => (isRefused(one) ? { ...one, level: 'problem' } : one)),
  };
};
