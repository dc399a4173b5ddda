// The commands that load a configuration: check and explain.
import { ConfigFileError, explainConfig, loadConfig, type ConfigOptions } from '../config';
import { ValidationError, type Issue } from '../index';
import type { Flags } from './arguments';
import type { ConfigModule } from './module';
import { asLines, paint, type Result } from './output';

interface Attempt<T> {
  result?: T;
  error?: ValidationError | ConfigFileError;
  warnings: string[];
}

function attempt<T>({ options }: ConfigModule, flags: Flags, load: (options: ConfigOptions) => T): Attempt<T> {
  const warnings: string[] = [];
  const { file = [] } = flags;
  const envFiles = [...(flags['env-file'] ?? []), ...(flags.dotenv ?? [])].map((path) => ({ path, optional: false }));
  try {
    const result = load({
      ...options,
      ...(file.length > 0 && { files: [options.files ?? [], file].flat() }),
      ...(envFiles.length > 0 && { envFiles: [options.envFiles ?? [], envFiles].flat() }),
      ...(flags['allow-missing'] && { allowMissing: true }),
      onWarning: (text) => warnings.push(text),
    });
    return { result, warnings };
  } catch (error) {
    if (error instanceof ValidationError || error instanceof ConfigFileError) return { error, warnings };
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

export function check(module: ConfigModule, flags: Flags): Result {
  const outcome = attempt(module, flags, (options) => loadConfig(module.schema, options));
  const { error, warnings } = outcome;
  const status = error || (flags['fail-on-warning'] && warnings.length) ? 1 : 0;
  if (flags.json) {
    return { status, stdout: asLines(JSON.stringify({ valid: !error, issues: issuesOf(outcome), warnings }, null, 2)) };
  }
  if (!status) {
    return {
      status,
      stdout: asLines(paint('green', 'The configuration is valid.', process.stdout)),
      stderr: report(outcome),
    };
  }
  return {
    status,
    stderr: report(outcome) + (error ? '' : asLines('The configuration is valid, but --fail-on-warning is set.')),
  };
}

const HEADER_WITH_PROBLEMS = /^.* Problem\n/;

export function explain(module: ConfigModule, flags: Flags): Result {
  const outcome = attempt(module, flags, (options) => explainConfig(module.schema, options));
  const { result: table } = outcome;
  if (table === undefined) return { status: 1, stderr: report(outcome) };
  // The column also lists what --allow-missing lets pass, so only loading can tell.
  const isInvalid =
    HEADER_WITH_PROBLEMS.test(table) && attempt(module, flags, (options) => loadConfig(module.schema, options)).error;
  return { status: isInvalid ? 1 : 0, stdout: asLines(table), stderr: report(outcome) };
}
