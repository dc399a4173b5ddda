// `check --file production.yaml` asks about that file. A developer's .env must not make it look good.
import { readFileSync } from 'node:fs';
import { ConfigFileError, loadConfig, type ConfigOptions } from '../config';
import { formatIssue, object, ValidationError, type Issue, type ObjectSchema, type Schema } from '../index';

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

const placeOf = ({ path, source }: Issue): string => JSON.stringify([path.map(String), source]);

/** The schema of one setting, without its siblings and the rules between them. None for a section, or inside a list. */
function schemaOfOnly(schema: Schema, [key, ...rest]: readonly PropertyKey[]): Schema | undefined {
  const { shape } = schema as Partial<ObjectSchema>;
  if (key === undefined) return shape ? undefined : schema;
  const inner = shape?.[key as string] && schemaOfOnly(shape[key as string] as Schema, rest);
  return inner && object({ [key]: inner });
}

const isAmong = (issue: Issue, others: readonly Issue[]): boolean =>
  others.some((other) => placeOf(other) === placeOf(issue) && other.received === issue.received);

/** Returns a test of whether an issue's value may have come from a reference, such as `${BASE:-}/api`. */
function referenceTest(file: string, schema: Schema, options: ConfigOptions): (issue: Issue) => boolean {
  let asWritten: Issue[] | undefined;
  let lines: string[] | undefined;
  return (issue) => {
    if (!options.expand) return false;
    asWritten ??= issuesOf(schema, { ...options, expand: false });
    if (!isAmong(issue, asWritten)) return true;
    // Two hidden values look the same, so only the line can tell.
    const { received, source = '' } = issue;
    if (!received.includes('[hidden]')) return false;
    lines ??= readFileSync(file, 'utf8').split('\n');
    return !!lines[Number(source.slice(`${file}:`.length)) - 1]?.includes('${');
  };
}

/** The issues of a file whose values no other source could make right. */
function wrongByThemselves(issues: readonly Issue[], file: string, schema: Schema, options: ConfigOptions): Issue[] {
  const mayHaveReference = referenceTest(file, schema, options);
  return issues.filter((issue) => {
    // A higher source may give a missing key, the tag under which a key is known, or the name in a reference.
    if (issue.code === 'missing' || issue.code === 'unknown_key' || mayHaveReference(issue)) return false;
    if (issue.code !== 'custom') return true;
    // And it may raise `max`, where `refineKeys` blames `min`.
    const alone = schemaOfOnly(schema, issue.path);
    return !!alone && isAmong(issue, issuesOf(alone, options));
  });
}

/** A warning for each invalid value in a named file that the load itself does not meet. */
export function overriddenProblems(schema: Schema, named: Named): string[] {
  const loads = withEachOnTop(named);
  if (!loads.length) return [];
  const met = new Set(issuesOf(schema, named.options).map(placeOf));

  return loads.flatMap(([file, options]) => {
    const unmet = issuesOf(schema, options)
      .filter((issue) => issue.source === file || issue.source?.startsWith(`${file}:`))
      .filter((issue) => !met.has(placeOf(issue)));
    return wrongByThemselves(unmet, file, schema, options).map(
      (issue) => `${formatIssue(issue)}; a higher source hides this here, so correct the file`,
    );
  });
}
