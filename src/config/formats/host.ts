import type { Parser } from './parsed';

/** What the sources need of the system. `node/` provides it. */
export interface Host {
  /** The text of a file, with its line ends as they are; or what is there in its place. */
  readText(path: string): { text: string } | 'missing' | 'directory';
  /** The words for that, as in `there is no such file`. */
  whyNoText(path: string, found: 'missing' | 'directory'): string;
  /** The names in a folder, or `undefined` if there is no such folder. */
  list(folder: string): string[] | undefined;
  pathOf(given: string | { href: string }): string;
  /** The parsers that need a library, by extension. */
  parsers: Readonly<Record<string, Parser>>;
}
