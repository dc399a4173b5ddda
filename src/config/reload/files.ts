// Follows the files that a load read or looked for, and says when they have changed and then come to rest.
import type { Host } from '../formats/host';
import { hostIn } from '../node/host';
import { builtIn } from '../node/modules';
import { isFolder, stampOf, type Stamp } from '../node/stamps';

/** How long all files must stay the same. With the time between two looks, a change shows within two seconds. */
const REST_MS = 700;
/** `generate > config.yaml` empties the file at once, and fills it when it is done. */
const REST_WHEN_EMPTIED_MS = 1300;
export const LOOK_EVERY_MS = 150;

export type Stamps = ReadonlyMap<string, Stamp>;

/** A host that stamps each path just before it is read. Relative paths start at `folder`. */
export function stampingHost(folder: string): { host: Host; stamps: Stamps } {
  const plain = hostIn(folder);
  const stamps = new Map<string, Stamp>();
  const stamped = (path: string, matters?: Stamp['matters']): string => {
    const absolute = builtIn('path').resolve(folder, path);
    if (!stamps.has(absolute)) stamps.set(absolute, stampOf(absolute, { matters }));
    return path;
  };
  const host: Host = {
    ...plain,
    readText: (path) => plain.readText(stamped(path)),
    list: (path, matters) => plain.list(stamped(path, matters)),
    // A file that is only peeked at may be another program's, which never comes to rest.
    peekInto: (path, matters) =>
      plain.peekInto(matters && isFolder(builtIn('path').resolve(folder, path)) ? stamped(path, matters) : path),
  };
  return { host, stamps };
}

const stampsNow = (stamps: Stamps): Stamps => new Map([...stamps].map(([path, last]) => [path, stampOf(path, last)]));

/** The stamps that `before` does not have just so. */
const newIn = (stamps: Stamps, before: Stamps): Stamp[] =>
  [...stamps].flatMap(([path, stamp]) => (before.get(path)?.text === stamp.text ? [] : stamp));

/** Only a file can be half written. In a folder, other programs' files may come and go for ever. */
const hasFileMoved = (stamps: Stamps, before: Stamps): boolean =>
  newIn(stamps, before).some((stamp) => !stamp.isFolder);

export class FollowedFiles {
  /** The files as the last load met them. */
  private loaded: Stamps = new Map();
  /** The files as they were at the last look, and since when all of them have been so. */
  private seen: Stamps = new Map();
  private seenSince = 0;
  /** When one of them last changed. Meeting a file for the first time is no change. */
  private movedAt = 0;
  /** Whether a load has looked for further files since then. */
  private hasLookedAhead = false;

  /** A load that failed may have stopped at its first file, so the others are still followed. */
  noteLoad(stamps: Stamps, hasFailed: boolean): void {
    this.loaded = hasFailed ? new Map([...this.seen, ...stamps]) : stamps;
    this.see(this.loaded, true);
  }

  /** Follows these files too. A change that is waiting to be loaded goes on waiting. */
  add(stamps: Stamps): void {
    this.loaded = new Map([...stamps, ...this.loaded]);
    this.seen = new Map([...stamps, ...this.seen]);
  }

  /**
   * Looks at the files, and returns whether it is time to load. While an emptied file may yet be filled, one load runs
   * ahead to meet any new file, such as a secret's under its new name. Both waits then pass side by side.
   */
  haveSettled(): boolean {
    const now = stampsNow(this.seen);
    if (hasFileMoved(now, this.seen)) this.see(now, true);
    else this.seen = now;
    const isResting = performance.now() - this.seenSince >= REST_MS;
    return newIn(now, this.loaded).length > 0 && isResting && !(this.hasLookedAhead && this.awaitsContent());
  }

  /**
   * Whether a load read only files that had come to rest, and that stayed so while it ran. If not, the wait goes on,
   * now also for any file that the load met for the first time.
   */
  wereAtRest(stamps: Stamps): boolean {
    this.hasLookedAhead = true;
    const now = stampsNow(stamps);
    if (!hasFileMoved(now, this.seen) && !hasFileMoved(stamps, this.seen)) return !this.awaitsContent();
    const followed = new Map([...now].filter(([path]) => this.seen.has(path)));
    this.see(new Map([...this.seen, ...stamps]), hasFileMoved(followed, this.seen));
    return false;
  }

  private awaitsContent(): boolean {
    const isEmptied = [...this.seen].some(
      ([path, { isNothing }]) => isNothing && !(this.loaded.get(path)?.isNothing ?? true),
    );
    return isEmptied && performance.now() - this.movedAt < REST_WHEN_EMPTIED_MS;
  }

  private see(stamps: Stamps, hasMoved: boolean): void {
    this.seen = stamps;
    this.seenSince = performance.now();
    if (!hasMoved) return;
    this.movedAt = this.seenSince;
    this.hasLookedAhead = false;
  }
}
