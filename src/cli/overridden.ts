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

function lineHasReference(file: string, { source = '' }: Issue): boolean {
  const line = Number(source.slice(`${file}:`.length));
  return !!readFileSync(file, 'utf8').split('\n')[line - 1]?.includes('${');
}

/** Whether no other source could make this value right. */
function isWrongByItself(issue: Issue, file: string, schema: Schema, options: ConfigOptions): boolean {
  const { code, path, received } = issue;
  const isAmong = (others: Issue[]): boolean =>
    others.some((other) => placeOf(other) === placeOf(issue) && other.received === received);
  // A higher source may give a missing key, or the tag under which a key is known.
  if (code === 'missing' || code === 'unknown_key') return false;
  // It may set the name in `${BASE:-}/api`. Then the value as it is written differs from the one that was judged.
  const mayBeExpanded = (): boolean =>
    !isAmong(issuesOf(schema, { ...options, expand: false })) ||
    (received.includes('[hidden]') && lineHasReference(file, issue));
  if (options.expand && mayBeExpanded()) return false;
  // And it may raise `max`, where `refineKeys` blames `min`.
  const alone = code === 'custom' && schemaOfOnly(schema, path);
  return code !== 'custom' || (!!alone && isAmong(issuesOf(alone, options)));
}

/** A warning for each invalid value in a named file that the load itself does not meet. */
export function overriddenProblems(schema: Schema, named: Named): string[] {
  const loads = withEachOnTop(named);
  if (!loads.length) return [];
  const met = new Set(issuesOf(schema, named.options).map(placeOf));

  return loads.flatMap(([file, options]) =>
    issuesOf(schema, options)
      .filter((issue) => issue.source === file || issue.source?.startsWith(`${file}:`))
      .filter((issue) => !met.has(placeOf(issue)) && isWrongByItself(issue, file, schema, options))
      .map((issue) => `${formatIssue(issue)}; a higher source hides this here, so correct the file`),
  );
}
