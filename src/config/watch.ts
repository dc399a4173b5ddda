// The entry `propshape/watch`: loads again when files change, and hands on only a configuration that is whole and valid.
import { func } from '../props/builders';
import type { Infer, Typed } from '../props/types';
import { thrownText } from '../report/callback-words';
import { ValidationError } from '../report/errors';
import { configOptions, demandOptions } from './check-options';
import { printWarning } from './diagnose/warnings';
import { ConfigFileError } from './formats/file-error';
import { load } from './load';
import type { ConfigOptions, OptionsFor } from './options';
import { resultOf } from './pipeline';
import { changedPaths, type Version } from './reload/changes';
import { FollowedFiles, LOOK_EVERY_MS, stampingHost, type Stamps } from './reload/files';

/** What `watchConfig` calls after the first load. */
export interface WatchCallbacks<Config> {
  /** Gets each result that differs from the last. `changed` has the path of each setting that does, and no values. */
  onChange?: ((config: Config, change: { previous: Config; changed: PropertyKey[][] }) => unknown) | undefined;
  /** Gets the error of each load that fails. Without it, that is a warning. */
  onError?: ((error: Error) => unknown) | undefined;
}

/** What `watchConfig` returns. */
export interface LiveConfig<Config> {
  /** The last good configuration. It is replaced, and never changed. */
  readonly current: Config;
  /** Loads at once, and returns whether that worked. The given options replace those from before, also for later loads. */
  reload(options?: ConfigOptions): boolean;
  /** Stops watching. `current` stays as it is. */
  close(): void;
}

/** One load, of which the program knows nothing yet: it may have met a file that was still being written. */
interface Attempt {
  stamps: Stamps;
  warnings: string[];
  /** Returns the result, or throws the load's error. */
  outcome(): Version;
}

function attemptLoad(schema: Typed, options: ConfigOptions): Attempt {
  const { host, stamps } = stampingHost();
  const warnings: string[] = [];
  try {
    const loaded = load(schema, { ...options, onWarning: (text) => warnings.push(text) }, 'watchConfig()', { host });
    const config = resultOf(loaded);
    return { stamps, warnings, outcome: () => ({ config, loaded }) };
  } catch (error) {
    return {
      stamps,
      warnings,
      outcome() {
        throw error;
      },
    };
  }
}

/** Our own errors have hidden their secrets. Any other is searched for credentials. */
const messageOf = (error: unknown): string =>
  error instanceof ValidationError || error instanceof ConfigFileError ? error.message : thrownText(error);

/** Calls the program's code, which must not end the watch, whether it throws or rejects. */
function callSafely(callback: () => unknown, onFailure: (error: unknown) => void): void {
  try {
    Promise.resolve(callback()).catch(onFailure);
  } catch (error) {
    onFailure(error);
  }
}

/**
 * Loads as `loadConfig` does, and again within two seconds of a change to any file that the load read or looked for.
 * The first load throws. A later one that fails keeps `current`. The watch never keeps the process alive.
 * @example
 * const schema = Props.object({ logLevel: Props.oneOf(['info', 'debug']).withDefault('info') });
 * const files = [{ path: 'config.yaml', optional: true }];
 * const live = watchConfig(schema, { files }, { onChange: (config, { changed }) => console.log(changed) });
 * live.current.logLevel; // => 'info'
 */
export function watchConfig<S extends Typed>(
  schema: S,
  options: OptionsFor<S> = {},
  callbacks: WatchCallbacks<Infer<S>> = {},
): LiveConfig<Infer<S>> {
  demandOptions(configOptions(), options, 'watchConfig()');
  demandOptions({ onChange: () => func(), onError: () => func() }, callbacks, 'watchConfig(), callbacks');
  const files = new FollowedFiles();
  const givenWarnings = new Set<string>();
  let currentOptions: ConfigOptions = { ...options };
  /** The message of the last load, while that is one that failed. */
  let lastFailure: string | undefined;
  let isClosed = false;

  const onWarning = (text: string): void => (currentOptions.onWarning ?? printWarning)(text);

  const warnSafely = (text: string): void =>
    callSafely(
      () => onWarning(text),
      () => printWarning(text),
    );

  function callBack(name: string, call: () => unknown): void {
    callSafely(call, (error) => warnSafely(`${name} threw, and the watch goes on: ${messageOf(error)}`));
  }

  /** An `onWarning` that throws makes the load fail, as it does in `loadConfig`. */
  function conclude({ warnings, outcome }: Attempt): Version {
    for (const text of warnings.filter((one) => !givenWarnings.has(one))) {
      onWarning(text);
      givenWarnings.add(text);
    }
    return outcome();
  }

  function reportFailure(error: unknown): void {
    // Saving a bad file again, with the same mistake in it, is no new failure.
    if (messageOf(error) === lastFailure) return;
    lastFailure = messageOf(error);
    if (callbacks.onError) callBack('onError', () => callbacks.onError!(error as Error));
    else warnSafely(`The reload failed, and the last good configuration stays. ${lastFailure}`);
  }

  function adopt(attempt: Attempt): boolean {
    let next: Version;
    let changed: PropertyKey[][];
    try {
      next = conclude(attempt);
      changed = changedPaths(version, next);
    } catch (error) {
      files.noteLoad(attempt.stamps, true);
      reportFailure(error);
      return false;
    }
    files.noteLoad(attempt.stamps, false);
    lastFailure = undefined;
    if (!changed.length) return true;
    const previous = version.config;
    version = next;
    callBack('onChange', () => callbacks.onChange?.(next.config, { previous, changed }));
    return true;
  }

  const first = attemptLoad(schema, currentOptions);
  let version = conclude(first);
  files.noteLoad(first.stamps, false);

  const timer = setInterval(() => {
    if (!files.haveSettled()) return;
    const attempt = attemptLoad(schema, currentOptions);
    if (files.wereAtRest(attempt.stamps)) adopt(attempt);
  }, LOOK_EVERY_MS);
  // Jest's jsdom environment has the browser's timers, which are plain numbers.
  timer.unref?.();

  return {
    get current() {
      return version.config;
    },
    reload(replacements = {}) {
      demandOptions(configOptions(), replacements, 'reload()');
      if (isClosed) return false;
      currentOptions = { ...currentOptions, ...replacements };
      // Whoever asks for a load is told why it fails, even if that is nothing new.
      lastFailure = undefined;
      return adopt(attemptLoad(schema, currentOptions));
    },
    close() {
      isClosed = true;
      clearInterval(timer);
    },
  };
}
