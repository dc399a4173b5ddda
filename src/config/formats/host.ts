import type { Parser } from './parsed';

/** Makes a path absolute. It starts at the folder of the file in which it is written, or else at the working directory. */
export type AbsolutePath = (path: string, writtenIn?: string) => string;

/** What the sources need of the system. `node/` provides it. */
export interface Host {
  /** The text of a file, with its line ends as they are; or what is there in its place. */
  readText(path: string): { text: string } | 'missing' | 'directory';
  /** The text that bytes would be as a file, if they are any. */
  textIn(bytes: Uint8Array | ArrayBuffer): string | undefined;
  /** The words for what `readText` found, as in `there is no such file`. */
  whyNoText(path: string, found: 'missing' | 'directory'): string;
  /** The names in a folder, or `undefined` if there is no such folder. A watch follows those that `matter`. */
  list(folder: string, matters?: (name: string) => boolean): string[] | undefined;
  /** The same for what may be no folder, or none that can be listed. That has no names. */
  peekInto(folder: string, matters?: (name: string) => boolean): string[];
  absolutePath: AbsolutePath;
  pathOf(given: string | { href: string }): string;
  /** The parsers that need a library, by extension. */
  parsers: Readonly<Record<string, Parser>>;
}
