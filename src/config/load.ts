import { once } from '../helpers/once';
import { ruleOf } from '../props/arguments';
import type { Infer, Typed } from '../props/types';
import { SchemaError } from '../report/errors';
import { configOptions, assertOptions } from './check-options';
import { reportUnknownNames } from './diagnose/unknown-names';
import type { Host } from './formats/host';
import { mergeLayers } from './layers/merge';
import { exitingIfInvalid } from './node/exit';
import { NODE, processEnvironment } from './node/host';
import type { ConfigOptions, OptionsFor } from './options';
import { resolve, resultOf, startLoading, type Loaded } from './pipeline';
import { inRisingRank } from './source-kinds';
import { envFileTable } from './sources/env-files';
import { fileLayer } from './sources/file-layers';
import { readFiles } from './sources/files';
import { flagsLayer } from './sources/flags';
import { matchNames, nameContextOf } from './sources/matches';
import { overridesLayer } from './sources/overrides';
import { linkReferences, referredNames } from './sources/references';
import { secretsFolderTable, withSecretFiles } from './sources/secret-files';
import { storeTable } from './sources/secret-stores';
import { environmentTable } from './sources/table';
import { variableLayers } from './sources/variables';

const NO_NAMES =
  "No variable is read, as no setting has a name; pass envPrefix: 'APP', or envPrefix: '' for no prefix, or use withEnv(). To read none, pass env: {}";

/** Whether variables are meant to set settings: they are passed and serve no reference, or there is no other source. */
function countsOnVariables(options: ConfigOptions): boolean {
  const { files, envFiles, secretsDir, secrets, env, args, overrides, expand } = options;
  // `env: {}` is how a test isolates itself.
  const hasPassedVariables = !!envFiles?.length || Object.keys(env ?? {}).length > 0;
  const hasOtherSource = !!files?.length || !!(secretsDir ?? secrets ?? args ?? overrides);
  return hasOtherSource ? hasPassedVariables && !expand : hasPassedVariables || !env;
}

interface LoadingWays {
  /** For `explainConfig`, which shows the defaults that were taken. */
  tracesDefaults?: boolean;
  /** For `watchConfig`, which must learn which files are read. */
  host?: Host;
}

export function load(schema: Typed, options: ConfigOptions, caller: string, ways: LoadingWays = {}): Loaded {
  const { tracesDefaults = false, host = NODE } = ways;
  const rule = ruleOf(schema, caller);
  assertOptions(configOptions(), options, caller);
  const { files = [], envFiles = [], secretsDir, secrets = [], env, args = [], overrides, parsers } = options;

  // 1. List the settings, with their names.
  const loading = startLoading(rule, options.envPrefix, options);
  const { catalog } = loading;
  if (catalog.prefix === undefined && !catalog.byVariable.size && countsOnVariables(options)) {
    throw new SchemaError(NO_NAMES);
  }

  // 2. Read the files and the variables. A reference or a secret file is resolved when a setting asks for its value.
  const contents = readFiles(files, parsers, host, loading);
  const fileValues = contents.map(({ value }) => value);
  const names = nameContextOf(fileValues, loading);
  loading.tables.push(
    ...inRisingRank([
      ...envFiles.map((file) => envFileTable(file, host, loading)),
      ...(secretsDir ? [secretsFolderTable(secretsDir, host, names, loading)] : []),
      ...secrets.map((store) => storeTable(store, host, loading)),
      environmentTable(env ?? processEnvironment()),
    ]),
  );
  const linked = linkReferences(loading.tables, loading, (table) => withSecretFiles(table, loading, host));

  const referred = once(() => referredNames(fileValues, loading.tables));
  if (options.expand) loading.isReferredTo = (name) => referred().has(name);

  // 3. Find what each name refers to, and make a layer of each source.
  const fileLayers = contents.map((content) => fileLayer(content, linked.expand, loading));
  const matches = matchNames(linked.tables, names);
  const layers = [
    ...fileLayers,
    ...variableLayers(linked.tables, matches, loading),
    flagsLayer(args, loading),
    overridesLayer(overrides),
  ];

  // 4. Merge them by their rank, and report the names that set nothing.
  const merged = mergeLayers(rule, layers, host.absolutePath);
  reportUnknownNames(linked.tables, matches, loading);

  // 5. Evaluate once, and give each problem its source.
  return resolve(loading, merged, tracesDefaults);
}

/**
 * Reads files, variables, secret files and flags, and returns what `parse` makes of them together.
 * Throws a `ValidationError` whose issues name their source, or a `ConfigFileError` for a file that cannot be read.
 * @example
 * const schema = Props.object({ port: Props.number().withDefault(80) });
 * loadConfig(schema, { envFiles: ['.env'], envPrefix: 'APP' }); // => { port: 80 }
 */
export function loadConfig<S extends Typed>(schema: S, options: OptionsFor<S> = {}): Infer<S> {
  return exitingIfInvalid(options?.onInvalid, () => resultOf(load(schema, options, 'loadConfig()')));
}
