import { locate } from '../formats/file-error';
import type { Lines } from '../formats/parsed';

/** What one layer says about one place in the configuration. */
export interface Entry {
  value: unknown;
  /** `'variables'` is a tree of `Unread` leaves, and `'variable'` what one of them reads as. */
  kind: 'file' | 'variables' | 'variable' | 'overrides';
  /** The file, or the variable's source. A section made of several variables has none. */
  from?: string | undefined;
  lines?: Lines | undefined;
}

export interface Variable {
  name: string;
  text: string;
  /** The name, or the env file and line. */
  source: string;
  /** Whether the name comes from `withEnv`. */
  explicit: boolean;
}

/** A layer's variables for one path. Which one counts, and how it reads, depends on the branches selected above it. */
export class Unread {
  readonly variables: Variable[] = [];
}

export const sourceOf = ({ from, lines }: Entry): string | undefined => from && locate(from, lines?.line);

export function entryUnder({ kind, from, lines }: Entry, key: PropertyKey, value: unknown): Entry {
  return { value, kind, from, lines: lines && (lines.inner?.get(key as string) ?? { line: lines.line }) };
}
