// Follows the files that a load read or looked for, and says when they have changed and then come to rest.
import type { Host } from '../formats/host';
import { NODE } from '../node/host';
import { stampOf, type Stamp } from '../node/stamps';

/** How long all files must stay the same. With the time between two looks, a change shows within two seconds. */
const REST_MS = 700;
/** `generate > config.yaml` empties the file at once, and fills it when it is done. */
const REST_WHEN_EMPTIED_MS = 1300;
export const LOOK_EVERY_MS = 150;

export type Stamps = ReadonlyMap<string, Stamp>;

/** A host that stamps each path just before it is read. */
export function stampingHost(): { host: Host; stamps: Stamps } {
  const stamps = new Map<string, Stamp>();
  const stamped = (path: string): string => {
    if (!stamps.has(path)) stamps.set(path, stampOf(path));
    return path;
  };
  const host: Host = {
    ...NODE,
    readText: (path) => NODE.readText(stamped(path)),
    list: (folder) => NODE.list(stamped(folder)),
  };
  return { host, stamps };
}

const stampsNow = (stamps: Stamps): Stamps => new Map([...stamps.keys()].map((path) => [path, stampOf(path)]));

/** The stamps that `before` does not have just so. */
const newIn = (stamps: Stamps, before: Stamps): Stamp[] =>
  [...stamps].flatMap(([path, stamp]) => (before.get(path)?.text === stamp.text ? [] : stamp));

export class FollowedFiles {
  /** The files as the last load met them. */
  private loaded: Stamps = new Map();
  /** The files as they were at the last look, and since when they have been so. */
  private seen: Stamps = new Map();
  private seenSince = 0;

  /** A load that failed may have stopped at its first file, so the others are still followed. */
  noteLoad(stamps: Stamps, hasFailed: boolean): void {
    this.loaded = this.seen = hasFailed ? new Map([...this.seen, ...stamps]) : stamps;
  }

  /** Looks at the files, and returns whether it is time to load. */
  haveSettled(): boolean {
    const now = stampsNow(this.seen);
    if (newIn(now, this.seen).length) this.see(now);
    const changes = newIn(now, this.loaded);
    const isEmptied = [...now].some(
      ([path, { isNothing }]) => isNothing && !(this.loaded.get(path)?.isNothing ?? true),
    );
    return changes.length > 0 && performance.now() - this.seenSince >= (isEmptied ? REST_WHEN_EMPTIED_MS : REST_MS);
  }

  /**
   * Whether a load read only files that had come to rest, and that stayed so while it ran. If not, the wait starts
   * again, now also for any file that the load met for the first time.
   */
  wereAtRest(stamps: Stamps): boolean {
    if (!newIn(stampsNow(stamps), this.seen).length && !newIn(stamps, this.seen).length) return true;
    this.see(new Map([...this.seen, ...stamps]));
    return false;
  }

  private see(stamps: Stamps): void {
    this.seen = stamps;
    this.seenSince = performance.now();
  }
}
