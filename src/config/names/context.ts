import type { SourceKind } from '../source-kinds';
import type { Catalog } from './catalog';
import type { PresenceTest } from './file-keys';

/** A name as a source has it. */
export interface GivenName {
  name: string;
  source: SourceKind;
  /** This opens a secret file, so it is called only for a name that reaches one of our sections. */
  readValue(): unknown;
}

/** What else decides what a name refers to. */
export interface NameContext {
  catalog: Catalog;
  secretFiles: boolean | undefined;
  /** Whether a file, or the root's default, has something there. */
  isInFile: PresenceTest;
  /** Whether a `${NAME}` in a file or an env file asks for this name. */
  isReferredTo(name: string): boolean;
  /** How many more names may be searched for a typo. A shared env file or store may be long. */
  searchesLeft: number;
}
