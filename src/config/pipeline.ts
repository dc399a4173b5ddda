// The stages before and after the sources and their merge. They touch no system, so `propshape/env` shares them.
import { evaluateWith, type Outcome } from '../evaluate/evaluate';
import { withoutSecretFallbacks } from '../evaluate/fallbacks';
import { planOf } from '../evaluate/prepare';
import { MAX_ISSUES } from '../helpers/limits';
import { formatIssue, ValidationError } from '../report/errors';
import type { Finding, Issue } from '../report/issue';
import type { Rule } from '../rules/rule';
import { isHidden } from '../secrecy';
import { addContext, issuesOf, warningOf } from './diagnose/issues';
import { reportNotes, type SourceProblem } from './diagnose/notes';
import { warnerFor, type Warner } from './diagnose/warnings';
import { leaveGapAt, sealGaps } from './judge/gaps';
import { lenienceFor } from './judge/lenience';
import { placeToFix } from './judge/place-to-fix';
import { addDerivedSecrets, isSecretAt, noteSecretsIn, secretPathsIn, type SecretPaths } from './judge/secret-paths';
import type { Merged } from './layers/merged';
import type { Tolerance } from './options';
import { catalogOf } from './settings/catalog';
import { pathKey, placeAt } from './settings/settings';
import type { Context } from './sources/context';

export interface Loading extends Context, Warner {}

export interface Loaded extends Outcome {
  loading: Loading;
  merged: Merged;
  secrets: SecretPaths;
  issues: Issue[];
  /** What a source could not give, and `allowMissing` lets pass. */
  missing: Issue[];
}

export const startLoading = (
  rule: Rule,
  envPrefix: string | undefined,
  onWarning: (text: string) => void = console.warn,
): Loading => ({
  catalog: catalogOf(rule, envPrefix),
  issues: [],
  blanks: new Map(),
  ...warnerFor(onWarning),
});

/** Sorts the problems of sources as the evaluator's lenience sorts its own. */
function tolerate(
  problems: SourceProblem[],
  tolerance: Tolerance,
  { catalog, warn }: Loading,
  secrets: SecretPaths,
): Pick<Loaded, 'issues' | 'missing'> {
  const [issues, missing]: [Issue[], Issue[]] = [[], []];
  for (const { issue, rule } of problems) {
    const isAllowed = tolerance.allowMissing && issue.code === 'missing' && rule;
    const isSecret = (): boolean => isSecretAt(secrets, issue.path) || isHidden(placeAt(catalog.rule, issue.path), '');
    const fallsBack =
      tolerance.onInvalid === 'warn' && (issue.code === 'unknown_key' || (rule?.optional && !isSecret()));
    if (isAllowed && !rule.optional) missing.push(issue);
    else if (isAllowed || fallsBack) warn(formatIssue({ ...issue, message: `${issue.message}; it is ignored` }));
    else issues.push(issue);
  }
  return { issues, missing };
}

/** A setting whose source failed is absent, which the evaluator need not say again. */
function withoutEchoes(findings: Finding[], known: readonly Issue[]): Finding[] {
  const failed = new Set(known.flatMap(({ path }) => (path.length ? pathKey(path) : [])));
  function isEcho(finding: Finding): boolean {
    const { path, isAbsent } = placeToFix(finding);
    return finding.level === 'problem' && isAbsent && failed.has(pathKey(path));
  }
  return failed.size ? findings.filter((finding) => !isEcho(finding)) : findings;
}

/** The layers are merged first and evaluated once, so that no default overrides a lower layer. */
export function resolve(loading: Loading, merged: Merged, tolerance: Tolerance, tracesDefaults = false): Loaded {
  const { catalog } = loading;
  const secrets = secretPathsIn(merged);
  const problems = [...loading.issues.map((issue) => ({ issue })), ...reportNotes(merged, catalog, loading)];
  const { issues, missing } = tolerate(problems, tolerance, loading, secrets);

  const evaluated = evaluateWith(
    planOf(catalog.rule),
    merged.value,
    lenienceFor(tolerance, merged),
    tracesDefaults || secrets.inner.size > 0,
  );
  addDerivedSecrets(secrets, evaluated.findings);
  for (const finding of evaluated.findings) if (!finding.detail.defaultFrom) addContext(finding, merged, secrets);
  const { output, findings } = tolerance.onInvalid === 'warn' ? withoutSecretFallbacks(evaluated) : evaluated;

  for (const finding of findings) {
    const warning = finding.level === 'warning' && warningOf(finding, merged);
    if (warning) loading.warn(warning);
  }
  loading.finish();
  const all = [...issues.slice(0, MAX_ISSUES), ...issuesOf(withoutEchoes(findings, issues), loading, merged)];
  return { loading, merged, secrets, output, findings, issues: all, missing };
}

/** The configuration, or the error that lists its problems. */
export function resultOf(
  { loading, merged, secrets, output, findings, issues, missing }: Loaded,
  { allowMissing }: Tolerance,
): unknown {
  const { catalog } = loading;
  const errorOf = (some: Issue[]): Error => new ValidationError(some, 'configuration');
  if (issues.length) throw errorOf(issues);

  let result = output;
  if (allowMissing) {
    const reasons = new Map(missing.map((issue) => [pathKey(issue.path), issue]));
    const errorFor = (finding: Finding): Error => {
      const reason = reasons.get(pathKey(finding.path));
      return errorOf(reason ? [reason] : issuesOf([{ ...finding, level: 'problem' }], loading, merged));
    };
    result = sealGaps(output, errorFor);
    for (const finding of findings) {
      if (finding.level === 'note' && finding.detail.between) leaveGapAt(result, finding.path, () => errorFor(finding));
    }
  }
  if (secrets.inner.size) noteSecretsIn(result, secrets, catalog.rule);
  return result;
}
