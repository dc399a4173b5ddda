// Tells whether a file or a folder has changed. It looks at each by its path, following links, and so it sees a save by
// rename and Kubernetes' swap of `..data`. A watch on the file itself would stay with the old one.
import { builtIn } from './modules';

/** A file can be written twice within one tick of the clock that dates it, but only a small one. */
const MAX_BYTES_COMPARED = 64 * 1024;

export interface Stamp {
  /** It differs whenever what is at the path does. */
  text: string;
  /** Whether the file is missing or empty, as one is for a moment while it is being saved. */
  isNothing?: boolean;
}

export function stampOf(path: string): Stamp {
  const { readdirSync, readFileSync, statSync } = builtIn('fs');
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return { text: 'missing', isNothing: true };
    if (stats.isDirectory()) return { text: `folder ${readdirSync(path).sort().join('/')}` };
    // Reading a pipe would block, or use it up.
    if (!stats.isFile()) return { text: 'no file' };
    const { ino, size, mtimeMs, ctimeMs } = stats;
    const content = size > MAX_BYTES_COMPARED ? '' : readFileSync(path, 'latin1');
    return { text: `${ino} ${size} ${mtimeMs} ${ctimeMs} ${content}`, isNothing: !size };
  } catch (error) {
    return { text: `error ${(error as NodeJS.ErrnoException).code}` };
  }
}
