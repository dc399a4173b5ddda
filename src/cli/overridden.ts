// `check --file production.yaml` asks about that file. A developer's .env must not make it look good.
import { ConfigFileError, type ConfigOptions } from '../config';
import { load } from '../config/load';
import type { Loaded } from '../config/pipeline';
import { SOURCES, type SourceKind } from '../config/source-kinds';
import { areEqual } from '../helpers/equality';
import { once } from '../helpers/once';
import { valueAt } from '../helpers/values';
import { formatIssue, object, type Issue, type ObjectSchema, type Schema } from '../index';

/** The options of a call. `files` and `envFiles` are those that the call names, which come last in the options. */
export interface Named {
  options: ConfigOptions;
  files: readonly string[];
  envFiles: readonly string[];
}

/** Nothing, if a file cannot be read. The check itself reports that. */
function loadQuietly(schema: Schema, options: ConfigOptions): Loaded | undefined {
  try {
    return load(schema, { ...options, allowMissing: true, onInvalid: 'throw', onWarning() {} }, 'loadConfig()');
  } catch (error) {
    if (error instanceof ConfigFileError) return undefined;
    throw error;
  }
}

const issuesOf = (schema: Schema, options: ConfigOptions): Issue[] => loadQuietly(schema, options)?.issues ?? [];

function withoutSourcesAbove({ rank }: SourceKind, options: ConfigOptions): ConfigOptions {
  const higher = Object.values(SOURCES).filter((source) => source.rank > rank);
  // With no `env` at all, the loader would read `process.env`.
  return { ...options, ...Object.fromEntries(higher.map(({ option }) => [option, undefined])), env: {} };
}

/** For each named file of one kind, the options that leave out every source above it. */
function withEachOnTop(
  source: SourceKind,
  named: readonly string[],
  options: ConfigOptions,
): [file: string, options: ConfigOptions][] {
  const all = options[source.option] as readonly unknown[];
  return named.map((file, index) => {
    const upToFile = all.slice(0, all.length - named.length + index + 1);
    return [file, { ...withoutSourcesAbove(source, options), [source.option]: upToFile }];
  });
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
function referenceTest(expanded: Loaded, schema: Schema, options: ConfigOptions): (issue: Issue) => boolean {
  const asWritten = once(() => loadQuietly(schema, { ...options, expand: false }) ?? expanded);
  return (issue) => {
    if (!options.expand) return false;
    if (!isAmong(issue, asWritten().issues)) return true;
    // Two hidden values look the same in their issues.
    const [one, other] = [expanded, asWritten()].map(({ merged }) => valueAt(merged.value, issue.path));
    return issue.received.includes('[hidden]') && !areEqual(one, other);
  };
}

/** The issues of a file whose values no other source could make right. Those at the places in `met` are reported already. */
function wrongByThemselves(file: string, met: ReadonlySet<string>, schema: Schema, options: ConfigOptions): Issue[] {
  const loaded = loadQuietly(schema, options);
  if (!loaded) return [];
  const mayHaveReference = referenceTest(loaded, schema, options);
  return loaded.issues.filter((issue) => {
    if (loaded.loading.filesOfIssues.get(issue) !== file || met.has(placeOf(issue))) return false;
    // A higher source may give a missing key, the tag under which a key is known, or the name in a reference.
    if (issue.code === 'missing' || issue.code === 'unknown_key' || mayHaveReference(issue)) return false;
    if (issue.code !== 'custom') return true;
    // And it may raise `max`, where `refineKeys` blames `min`.
    const alone = schemaOfOnly(schema, issue.path);
    return !!alone && isAmong(issue, issuesOf(alone, options));
  });
}

/** A warning for each invalid value in a named file that the load itself does not meet. */
export function overriddenProblems(schema: Schema, { options, files, envFiles }: Named): string[] {
  const loads = [...withEachOnTop(SOURCES.file, files, options), ...withEachOnTop(SOURCES.envFile, envFiles, options)];
  if (!loads.length) return [];
  const met = new Set(issuesOf(schema, options).map(placeOf));
  return loads
    .flatMap(([file, lower]) => wrongByThemselves(file, met, schema, lower))
    .map((issue) => `${formatIssue(issue)}; a higher source hides this here, so correct the file`);
}
