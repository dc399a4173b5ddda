// One load for the watch, and the words for what goes wrong around it.
import type { Typed } from '../../props/types';
import { messageFilterFor } from '../../report/callback-messages';
import { SchemaError, ValidationError } from '../../report/errors';
import { placeOf } from '../../secrecy';
import { isConfigError } from '../formats/file-error';
import { secretsIn } from '../judge/secret-paths';
import { load } from '../load';
import type { ConfigOptions } from '../options';
import { resultOf } from '../pipeline';
import type { Version } from './changes';
import { stampingHost, type PipeContents, type Stamps } from './files';
import { refuseLosses } from './losses';

/** One load, of which the program knows nothing yet: it may have met a file that was still being written. */
export interface Attempt {
  stamps: Stamps;
  warnings: string[];
  /** False where it stopped before it had all its warnings, as at a file that cannot be read. */
  readAllSources: boolean;
  /** Returns the result, or throws the load's error. */
  outcome(): Version;
}

/** What the loads of one watch share. */
export interface Watched {
  schema: Typed;
  folder: string;
  pipes: PipeContents;
}

export function attemptLoad({ schema, folder, pipes }: Watched, options: ConfigOptions, last?: Version): Attempt {
  const { host, stamps, emptyFiles } = stampingHost(folder, pipes);
  const warnings: string[] = [];
  try {
    const loaded = load(schema, { ...options, onWarning: (text) => warnings.push(text) }, 'watchConfig()', { host });
    const config = resultOf(loaded);
    if (last) refuseLosses(last.loaded, loaded, emptyFiles);
    return { stamps, warnings, readAllSources: true, outcome: () => ({ config, loaded }) };
  } catch (error) {
    return {
      stamps,
      warnings,
      readAllSources: error instanceof ValidationError,
      outcome() {
        throw error;
      },
    };
  }
}

/** Our own errors have hidden their secrets. Any other comes from code that may have seen these versions. */
export function messageOf(error: unknown, versions: readonly Version[]): string {
  if (isConfigError(error) || error instanceof SchemaError) return error.message;
  const valuesOf = ({ config, loaded }: Version): unknown[] => [loaded.merged.value, config];
  const secrets = versions.flatMap((version) => secretsIn(version.loaded.secrets, valuesOf(version)));
  const root = placeOf([versions[0]!.loaded.loading.catalog.rule]);
  return messageFilterFor(root, versions.flatMap(valuesOf), secrets).show(error) || 'its words are not shown';
}
