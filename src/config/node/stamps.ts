// Tells whether the content of a file or a folder has changed. It looks at each by its path, following links, and so it
// sees a save by rename and Kubernetes' swap of `..data`. A watch on the file itself would stay with the old one.
import { MAX_BYTES } from './host';

/** A file can be written twice within one tick of the clock that dates it, but only a small one. */
const MAX_BYTES_ALWAYS_READ = 64 * 1024;

export interface Stamp {
  /** It differs whenever what is at the path does. */
  text: string;
  isPipe?: boolean;
  isFolder?: boolean;
  /** For a folder: whether a name in it counts. */
  matters?: ((name: string) => boolean) | undefined;
  /** For a large file: what the system said of it when it was read. */
  status?: string;
}

function lookAt(path: string, last: Partial<Stamp>): Stamp {
  const { readdirSync, readFileSync, statSync } = process.getBuiltinModule('node:fs');
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return { text: 'missing' };
    if (stats.isDirectory()) {
      const names = readdirSync(path).filter((name) => last.matters?.(name));
      return { text: `folder ${names.sort().join('/')}`, isFolder: true };
    }
    // Reading a pipe would block, or use it up. A load refuses a file that is too large, whatever it holds.
    if (!stats.isFile() || stats.size > MAX_BYTES) return { text: 'no file to read', isPipe: !stats.isFile() };
    const { ino, size, mtimeMs, ctimeMs } = stats;
    const status = `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
    if (size <= MAX_BYTES_ALWAYS_READ) return { text: `file ${readFileSync(path, 'latin1')}` };
    if (status === last.status) return last as Stamp;
    return {
      text: `hash ${process.getBuiltinModule('node:crypto').createHash('sha256').update(readFileSync(path)).digest('hex')}`,
      status,
    };
  } catch (error) {
    return { text: `error ${(error as NodeJS.ErrnoException).code}` };
  }
}

/** `last` is the path's stamp from the look before. */
export const stampOf = (path: string, last: Partial<Stamp> = {}): Stamp => ({
  ...lookAt(path, last),
  matters: last.matters,
});

export function isFolder(path: string): boolean {
  try {
    return process.getBuiltinModule('node:fs').statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export const resolvePath = (folder: string, path: string): string =>
  process.getBuiltinModule('node:path').resolve(folder, path);

/** For built-in values such as a `Map` or a `URL`, whose state no key shows. */
export const isDeepStrictEqual = (one: unknown, other: unknown): boolean =>
  process.getBuiltinModule('node:util').isDeepStrictEqual(one, other);
