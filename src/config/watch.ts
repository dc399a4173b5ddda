// The entry `propshape/watch`: loads again when files change, and hands on only a configuration that is whole and valid.
import { func } from '../props/builders';
import type { Infer, Typed } from '../props/types';
import { configOptions, assertOptions } from './check-options';
import { printWarning } from './diagnose/warnings';
import { noteSecretsIn } from './judge/secret-paths';
import { exitingIfInvalid } from './node/exit';
import { workingFolder } from './node/host';
import type { ConfigOptions, OptionsFor } from './options';
import { attemptLoad, messageOf, type Attempt, type Watched } from './reload/attempts';
import { changedPaths, type Version } from './reload/changes';
import { FollowedFiles, LOOK_EVERY_MS } from './reload/files';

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
  /** Loads at once, and returns whether that worked. The given options replace those from before, if they load. */
  reload(options?: ConfigOptions): boolean;
  /** Stops watching. `current` stays as it is. */
  close(): void;
}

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
  assertOptions(configOptions(), options, 'watchConfig()');
  assertOptions({ onChange: () => func(), onError: () => func() }, callbacks, 'watchConfig(), callbacks');
  const watched: Watched = { schema, folder: workingFolder(), pipes: new Map() };
  const files = new FollowedFiles();
  /** A warning is given once for as long as its cause lasts. */
  const givenWarnings = new Set<string>();
  let currentOptions: ConfigOptions = { ...options };
  /** The message of the last load, while that is one that failed. */
  let lastFailure: string | undefined;
  let isClosed = false;

  const onWarning = (text: string, { onWarning: warn = printWarning } = currentOptions): void => warn(text);

  const warnSafely = (text: string): void =>
    callSafely(
      () => onWarning(text),
      () => printWarning(text),
    );

  function callBack(name: string, seen: readonly Version[], call: () => unknown): void {
    callSafely(call, (error) =>
      warnSafely(`${name} threw, and the watch goes on: ${messageOf(error, [...seen, version])}`),
    );
  }

  /** An `onWarning` that throws makes the load fail, as it does in `loadConfig`. */
  function conclude({ warnings, readAllSources, outcome }: Attempt, given: ConfigOptions): Version {
    // A load that stopped early has not met all its causes, so it shows none to be gone.
    if (readAllSources) for (const text of givenWarnings) if (!warnings.includes(text)) givenWarnings.delete(text);
    for (const text of warnings.filter((one) => !givenWarnings.has(one))) {
      onWarning(text, given);
      givenWarnings.add(text);
    }
    return outcome();
  }

  function reportFailure(error: unknown): void {
    const message = messageOf(error, [version]);
    // Saving a bad file again, with the same mistake in it, is no new failure.
    if (message === lastFailure) return;
    lastFailure = message;
    if (callbacks.onError) callBack('onError', [version], () => callbacks.onError!(error as Error));
    else warnSafely(`The reload failed, and the last good configuration stays. ${message}`);
  }

  function adopt(next: Version, changed: PropertyKey[][]): void {
    const previous = version;
    version = changed.length ? next : { ...next, config: previous.config };
    // A value may have moved, unchanged, from a file to a store.
    if (!changed.length) return noteSecretsIn(version.config, next.loaded.secrets, next.loaded.loading.catalog.rule);
    callBack('onChange', [previous, next], () =>
      callbacks.onChange?.(next.config, { previous: previous.config, changed }),
    );
  }

  /** Returns whether the load worked. */
  function finish(attempt: Attempt, given: ConfigOptions): boolean {
    let next: Version;
    let changed: PropertyKey[][];
    try {
      next = conclude(attempt, given);
      changed = changedPaths(version, next);
    } catch (error) {
      // Options that are not adopted say nothing about the files, whose changes go on waiting.
      if (given === currentOptions) files.noteLoad(attempt.stamps, true);
      reportFailure(error);
      return false;
    }
    files.noteLoad(attempt.stamps, false);
    currentOptions = given;
    lastFailure = undefined;
    adopt(next, changed);
    return true;
  }

  function loadChangedFiles(): void {
    const attempt = attemptLoad(watched, currentOptions, version);
    if (files.wereAtRest(attempt.stamps)) finish(attempt, currentOptions);
  }

  const first = attemptLoad(watched, currentOptions);
  let version = exitingIfInvalid(options.onInvalid, () => conclude(first, currentOptions));
  files.noteLoad(first.stamps, false);

  const timer = setInterval(() => files.haveSettled() && loadChangedFiles(), LOOK_EVERY_MS);
  // Jest's jsdom environment has the browser's timers, which are plain numbers.
  timer.unref?.();

  return {
    get current() {
      return version.config;
    },
    reload(replacements) {
      assertOptions(configOptions(), replacements === undefined ? {} : replacements, 'reload()');
      if (isClosed) return false;
      const given = replacements ? { ...currentOptions, ...replacements } : currentOptions;
      // Whoever asks for a load is told why it fails, even if that is nothing new.
      lastFailure = undefined;
      return finish(attemptLoad(watched, given, version), given);
    },
    close() {
      isClosed = true;
      clearInterval(timer);
    },
  };
}
