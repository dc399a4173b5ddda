// `check --file production.yaml` asks about that file. A developer's .env must not make it look good.
import { ConfigFileError, loadConfig, type ConfigOptions } from '../config';
import { formatIssue, ValidationError, type Issue, type Schema } from '../index';

/** The options of a call. `files` and `envFiles` are those that the call names, which come last in the options. */
export interface Named {
  options: ConfigOptions;
  files: readonly string[];
  envFiles: readonly string[];
}

function issuesOf(schema: Schema, options: ConfigOptions): Issue[] {
  try {
    loadConfig(schema, { ...options, allowMissing: true, onInvalid: 'throw', onWarning() {} });
    return [];
  } catch (error) {
    if (error instanceof ValidationError) return error.issues;
    if (error instanceof ConfigFileError) return [];
    throw error;
  }
}

const NO_HIGHER_SOURCES = { secretsDir: undefined, secrets: undefined, env: {}, args: undefined, overrides: undefined };

/** For each named file, the options that leave out every source above it. */
function withEachOnTop({ options, files, envFiles }: Named): [file: string, options: ConfigOptions][] {
  const upTo = <T>(all: readonly T[] = [], named: readonly string[], index: number): T[] =>
    all.slice(0, all.length - named.length + index + 1);
  const lower = { ...options, ...NO_HIGHER_SOURCES };
  return [
    ...files.map((file, index): [string, ConfigOptions] => [
      file,
      { ...lower, files: upTo(options.files, files, index), envFiles: [] },
    ]),
    ...envFiles.map((file, index): [string, ConfigOptions] => [
      file,
      { ...lower, envFiles: upTo(options.envFiles, envFiles, index) },
    ]),
  ];
}

/** A warning for each invalid value in a named file that the load itself does not meet. */
export function overriddenProblems(schema: Schema, named: Named): string[] {
  const loads = withEachOnTop(named);
  if (!loads.length) return [];
  const placeOf = ({ path, source }: Issue): string => JSON.stringify([path.map(String), source]);
  const met = new Set(issuesOf(schema, named.options).map(placeOf));
  // A higher source may give a missing key, or the tag under which a key is known.
  const isAboutValue = ({ code }: Issue): boolean => code !== 'missing' && code !== 'unknown_key';

  return loads.flatMap(([file, options]) =>
    issuesOf(schema, options)
      .filter((issue) => issue.source === file || issue.source?.startsWith(`${file}:`))
      .filter((issue) => isAboutValue(issue) && !met.has(placeOf(issue)))
      .map((issue) => `${formatIssue(issue)}; a higher source hides this here, so correct the file`),
  );
}
