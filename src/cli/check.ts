// The commands that load a configuration: check and explain.
import { ConfigFileError, explainConfig, loadConfig, type ConfigOptions } from '../config';
import { isConfigError } from '../config/formats/file-error';
import { uncheckedPaths } from '../config/judge/allow-missing';
import { load } from '../config/load';
import { resultOf } from '../config/pipeline';
import { formatIssue, type Issue, type ValidationError } from '../index';
import { renderPath } from '../report/render';
import type { Flags } from './arguments';
import type { ConfigModule } from './module';
import { asLines, paint, type Result } from './output';

interface Attempt<T> {
  result?: T;
  error?: ValidationError | ConfigFileError;
  warnings: string[];
}

/** The module's options, with the files that the call names above its own. */
function optionsOfCall({ options }: ConfigModule, flags: Flags): ConfigOptions {
  const { file: files, dotenv = [] } = flags;
  // `--file production.yaml` asks about that file. A developer's .env must not make it look good.
  const ownEnvFiles = files ? [] : (options.envFiles ?? []);
  return {
    ...options,
    // The command prints the report itself, perhaps as JSON.
    ...(options.onInvalid === 'exit' && { onInvalid: 'throw' as const }),
    ...(files && { files: [options.files ?? [], files].flat() }),
    envFiles: [ownEnvFiles, dotenv.map((path) => ({ path, optional: false }))].flat(),
    ...(flags['allow-missing'] && { allowMissing: true }),
    ...(flags['allow-missing-secrets'] && { allowMissing: 'secrets' as const }),
  };
}

function collectOutcome<T>(options: ConfigOptions, run: (options: ConfigOptions) => T): Attempt<T> {
  const warnings: string[] = [];
  try {
    return { result: run({ ...options, onWarning: (text) => warnings.push(text) }), warnings };
  } catch (error) {
    if (isConfigError(error)) return { error, warnings };
    throw error;
  }
}

function issuesOf({ error }: Attempt<unknown>): Issue[] {
  if (!(error instanceof ConfigFileError)) return error?.issues ?? [];
  const source = error.line ? `${error.file}:${error.line}` : error.file;
  return [
    {
      code: 'format',
      path: [],
      message: error.message,
      expected: 'a file that can be read',
      received: '[hidden]',
      params: {},
      source,
    },
  ];
}

function report({ error, warnings }: Attempt<unknown>): string {
  const lines = warnings.map((text) => `${paint('yellow', 'Warning:', process.stderr)} ${text}`);
  return asLines(
    ...lines,
    ...(error ? [error.message.replace(/.*/, (headline) => paint('red', headline, process.stderr))] : []),
  );
}

/** What a load that passed with `allowMissing` lacks. */
function excusedIn({ schema }: ConfigModule, options: ConfigOptions): Issue[] {
  if (!options.allowMissing) return [];
  return issuesOf(collectOutcome({ ...options, allowMissing: false }, (strict) => loadConfig(schema, strict)));
}

const listed = (heading: string, lines: readonly string[]): string[] =>
  lines.length ? [heading, ...lines.map((line) => `  ${line}`)] : [];

function verdict(excused: readonly Issue[], skipped: readonly PropertyKey[][]): string {
  return asLines(
    paint('green', 'The configuration is valid.', process.stdout),
    ...listed('These may be absent here, and must be set where it runs:', excused.map(formatIssue)),
    ...listed(
      'These were not checked in full, as a callback there may need an absent value:',
      skipped.map((path) => renderPath(path) || '(root)'),
    ),
  );
}

/** Loads as `loadConfig` does, and returns the paths whose callbacks were skipped. */
function loadForCheck({ schema }: ConfigModule, options: ConfigOptions): PropertyKey[][] {
  const loaded = load(schema, options, 'loadConfig()');
  resultOf(loaded);
  return uncheckedPaths(loaded.findings);
}

export function check(module: ConfigModule, flags: Flags): Result {
  const given = optionsOfCall(module, flags);
  const outcome = collectOutcome(given, (options) => loadForCheck(module, options));
  const { error, warnings, result: skipped = [] } = outcome;
  const excused = error ? [] : excusedIn(module, given);
  const status = error || (flags['fail-on-warning'] && warnings.length) ? 1 : 0;
  if (flags.json) {
    const result = {
      valid: !error,
      issues: issuesOf(outcome),
      warnings,
      ...(excused.length > 0 && { excused }),
      ...(skipped.length > 0 && { skipped }),
    };
    return { status, stdout: asLines(JSON.stringify(result, null, 2)) };
  }
  if (!status) return { status, stdout: verdict(excused, skipped), stderr: report(outcome) };
  return {
    status,
    stderr: report(outcome) + (error ? '' : asLines('The configuration is valid, but --fail-on-warning is set.')),
  };
}

export function explain(module: ConfigModule, flags: Flags): Result {
  const given = optionsOfCall(module, flags);
  const outcome = collectOutcome(given, (options) => explainConfig(module.schema, options));
  const { result: table } = outcome;
  if (table === undefined) return { status: 1, stderr: report(outcome) };
  // The table's column of problems also lists what --allow-missing lets pass, so only loading can tell.
  const { error } = collectOutcome(given, (options) => loadConfig(module.schema, options));
  return { status: error ? 1 : 0, stdout: asLines(table), stderr: report(outcome) };
}
