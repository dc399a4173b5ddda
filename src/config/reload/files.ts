// Follows the files that a load read or looked for, and says when they have changed and then come to rest.
import type { Host } from '../formats/host';
import { hostIn } from '../node/host';
import { isFolder, resolvePath, stampOf, type Stamp } from '../node/stamps';

/** How long all files must stay the same. With the time between two looks, a change shows within two seconds. */
const REST_MS = 700;
export const LOOK_EVERY_MS = 150;

export type Stamps = ReadonlyMap<string, Stamp>;

/** What pipes gave, by their paths. A pipe can be read only once. */
export type PipeContents = Map<string, ReturnType<Host['readText']>>;

/** A host that stamps each path just before it is read. Relative paths start at `folder`. */
export function stampingHost(
  folder: string,
  pipes: PipeContents,
): { host: Host; stamps: Stamps; emptyFiles: Set<string> } {
  const plain = hostIn(folder);
  const stamps = new Map<string, Stamp>();
  const emptyFiles = new Set<string>();
  const absolute = (path: string): string => resolvePath(folder, path);
  function stamp(path: string, matters?: Stamp['matters']): Stamp {
    if (!stamps.has(absolute(path))) stamps.set(absolute(path), stampOf(absolute(path), { matters }));
    return stamps.get(absolute(path))!;
  }

  const host: Host = {
    ...plain,
    readText(path) {
      const { isPipe } = stamp(path);
      const content = pipes.get(path) ?? plain.readText(path);
      if (isPipe) pipes.set(path, content);
      if (typeof content === 'object' && !content.text.trim()) emptyFiles.add(path);
      return content;
    },
    list: (path, matters) => (stamp(path, matters), plain.list(path)),
    peekInto(path, matters) {
      // A file that is only peeked at may be another program's, which never comes to rest.
      if (matters && isFolder(absolute(path))) stamp(path, matters);
      return plain.peekInto(path);
    },
  };
  return { host, stamps, emptyFiles };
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

  /** A load that failed may have stopped at its first file, so the others are still followed. */
  noteLoad(stamps: Stamps, hasFailed: boolean): void {
    this.loaded = hasFailed ? new Map([...this.seen, ...stamps]) : stamps;
    this.restartWait(this.loaded);
  }

  /** Looks at the files, and returns whether it is time to load. */
  haveSettled(): boolean {
    const now = stampsNow(this.seen);
    if (hasFileMoved(now, this.seen)) this.restartWait(now);
    else this.seen = now;
    return newIn(now, this.loaded).length > 0 && performance.now() - this.seenSince >= REST_MS;
  }

  /** Whether a load read only files that had come to rest. If not, the wait goes on, also for those that it met for the first time. */
  wereAtRest(stamps: Stamps): boolean {
    if (!hasFileMoved(stampsNow(stamps), this.seen) && !hasFileMoved(stamps, this.seen)) return true;
    this.restartWait(new Map([...this.seen, ...stamps]));
    return false;
  }

  private restartWait(stamps: Stamps): void {
    this.seen = stamps;
    this.seenSince = performance.now();
  }
}
