// Runs the evaluator once on the merged input, with the error recovery that the options ask for.
import { evaluate, type Outcome } from '../../evaluate/evaluate';
import { withoutSecretFallbacks } from '../../evaluate/fallbacks';
import { planOf } from '../../evaluate/prepare';
import type { Hooks } from '../../evaluate/run';
import { oncePer } from '../../helpers/once';
import { isArray } from '../../helpers/values';
import type { Rule } from '../../rules/rule';
import { isGivenEntry } from '../layers/entry';
import type { MergedRoot } from '../layers/merge';
import { inputOf, mergedAt, type Merged } from '../layers/merged';
import { checkSentinel, Sentinel } from '../layers/sentinel-checks';
import type { Tolerance } from '../options';
import { excuseOnlySecrets } from './allow-missing';
import { recoveryFor } from './recovery';
import { addSourceSecrets, holdsSecretAt, secretPathsIn, type SecretPaths } from './secret-paths';
import { trace, traceRequired, TRACING_DEFAULTS } from './traces';

export interface Judgement extends Outcome {
  secrets: SecretPaths;
}

/** The part of a merged value that layers gave, without what defaults added. */
function givenPart(merged: Merged | undefined): unknown {
  if (!merged?.entries.some(isGivenEntry)) return undefined;
  if (!merged.inner || merged.isThinned) return merged.value;
  const parts = [...merged.inner].map(([key, part]) => [key, givenPart(part)] as const);
  return isArray(merged.value) ? parts.map(([, part]) => part) : Object.fromEntries(parts);
}

/** A password that only a section's default gave is not lost when that section falls back, so only given parts count. */
function withoutSecretFallbacksIn(merged: Merged, rule: Rule, outcome: Outcome): Outcome {
  const givenIn = oncePer(givenPart as (merged: Merged) => unknown);
  for (const { path, fallback } of outcome.findings) {
    const owner = fallback && mergedAt(merged, path.slice(0, path.length - fallback.keysAbove));
    if (owner) fallback.discarded = givenIn(owner);
  }
  return withoutSecretFallbacks(rule, outcome);
}

/** A default starts at the working directory. The trace lets `explainConfig` show what it became. */
function pathResolverOf({ absolutePath }: MergedRoot): Hooks['resolvePath'] {
  if (!absolutePath) return undefined;
  return (given, run) => {
    const path = absolutePath(given);
    if (path !== given) trace(run, { kind: 'string' }, path, { kind: 'pathResolved' });
    return path;
  };
}

export function judge(rule: Rule, merged: MergedRoot, tolerance: Tolerance, tracesDefaults: boolean): Judgement {
  const secrets = secretPathsIn(merged);
  const hasSecrets = holdsSecretAt(secrets, []);
  const outcome = evaluate(planOf(rule), inputOf(merged), true, 'nothing', {
    recovery: recoveryFor(tolerance, merged),
    // The run records each default that it takes. That tells us which ones were derived from a secret file or a store.
    ...((tracesDefaults || hasSecrets) && TRACING_DEFAULTS),
    onRequired: traceRequired,
    resolvePath: pathResolverOf(merged),
    check: merged.withSentinels === undefined ? undefined : checkSentinel,
    defaultedKeys: merged.defaultedKeys,
  });
  for (const finding of outcome.findings) if (finding.value instanceof Sentinel) finding.value = finding.value.value;
  if (tolerance.allowMissing === 'secrets') excuseOnlySecrets(rule, outcome.findings);
  if (hasSecrets) addSourceSecrets(secrets, outcome.findings);
  const { output, findings } =
    tolerance.onInvalid === 'warn' ? withoutSecretFallbacksIn(merged, rule, outcome) : outcome;
  return { output, findings, secrets };
}
