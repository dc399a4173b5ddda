// The stages before and after the sources and their merge. They touch no system, so `propshape/env` shares them.
import { lastOf } from '../helpers/groups';
import { MAX_ISSUES } from '../helpers/limits';
import { applyMessages } from '../report/custom-messages';
import { ValidationError } from '../report/errors';
import { tooManyIssues } from '../report/format';
import type { Finding, Issue } from '../report/issue';
import { escapeControls } from '../report/render';
import { deepMessagesAlong } from '../rules/parts';
import type { Rule } from '../rules/rule';
import { reportEmptySecrets } from './diagnose/empty-secrets';
import { issuesOf, reportWarnings } from './diagnose/issues';
import { reportNotes } from './diagnose/notes';
import { refuseSecretDefaults } from './diagnose/secret-defaults';
import { printWarning, warnerFor, type Warner } from './diagnose/warnings';
import { sealPlaceholders } from './judge/allow-missing';
import { hideFromInspection } from './judge/inspection';
import { judge, type Judgement } from './judge/judge';
import { noteSecretsIn } from './judge/secret-paths';
import type { MergedRoot } from './layers/merge';
import type { Merged } from './layers/merged';
import { catalogOf } from './names/catalog';
import type { ConfigOptions } from './options';
import type { Context } from './sources/context';
import { ifSet, referredIn, type Table } from './sources/table';

export interface Loading extends Context, Warner {
  /** The tables of variables as they were given, in rising precedence. */
  tables: Table[];
}

export interface Loaded extends Judgement {
  loading: Loading;
  merged: Merged;
  issues: Issue[];
}

export function startLoading(rule: Rule, envPrefix: string | undefined, options: ConfigOptions): Loading {
  const tables: Table[] = [];
  const { warn, finish } = warnerFor(options.onWarning ?? printWarning);
  return {
    catalog: catalogOf(rule, envPrefix),
    tolerance: options,
    expand: options.expand,
    secretFiles: options.secretFiles,
    tables,
    isSet: (name) => tables.some((table) => ifSet(referredIn(table, name))),
    isReferredTo: () => false,
    issues: [],
    blanks: new Map(),
    emptySecrets: [],
    notFound: [],
    warn,
    finish,
  };
}

/** A line about the sources that were looked for in vain, or nothing. */
export const notFoundNote = ({ notFound }: Loading): string =>
  notFound.length ? `\n${escapeControls(`Looked for, and not found: ${notFound.join(', ')}`)}` : '';

/** The layers are merged first and judged once, so that no default overrides a lower layer. Then the findings are formatted. */
export function resolve(loading: Loading, merged: MergedRoot, tracesDefaults = false): Loaded {
  reportNotes(merged, loading);
  // Only a trace tells whether a derived default stands in for an empty secret.
  const needsTraces = tracesDefaults || loading.emptySecrets.length > 0;
  const { output, findings, secrets } = judge(loading.catalog.rule, merged, loading.tolerance, needsTraces);
  reportWarnings(findings, loading, merged);
  refuseSecretDefaults(findings, loading, merged);
  reportEmptySecrets(findings, loading, merged);
  loading.finish();

  const conflicts = loading.issues.slice(0, MAX_ISSUES);
  // These come from no check of the evaluator, so only a deep message is around them.
  for (const issue of conflicts) applyMessages(issue, deepMessagesAlong(loading.catalog.rule, issue.path));
  const issues = [...conflicts, ...issuesOf(findings, loading, merged)];
  const isCutSilently = loading.issues.length > MAX_ISSUES && lastOf(issues).code !== 'limit';
  if (isCutSilently) issues.push(tooManyIssues(loading.catalog.rule));
  return { output, findings, secrets, loading, merged, issues };
}

/** The issues for findings that `allowMissing` let pass. */
export const issuesOfPlaceholders = ({ loading, merged }: Loaded, findings: readonly Finding[]): Issue[] =>
  issuesOf(
    findings.map((finding) => ({ ...finding, level: 'problem' })),
    loading,
    merged,
  );

/** Node prints an uncaught error's stack, which has its own copy of the message. */
function withNote(error: Error, note: string): Error {
  const { message, stack = '' } = error;
  return note
    ? Object.assign(error, { stack: stack.replace(message, () => message + note), message: message + note })
    : error;
}

/** The configuration, or the error that lists its problems. */
export function resultOf(loaded: Loaded): unknown {
  const { loading, secrets, output, issues } = loaded;
  if (issues.length) throw withNote(new ValidationError(issues, 'configuration'), notFoundNote(loading));
  const errorFor = (finding: Finding): Error =>
    new ValidationError(issuesOfPlaceholders(loaded, [finding]), 'configuration');
  hideFromInspection(output, secrets, loading.catalog.rule);
  const result = loading.tolerance.allowMissing ? sealPlaceholders(output, errorFor) : output;
  if (secrets.inner.size) noteSecretsIn(result, secrets, loading.catalog.rule);
  return result;
}
