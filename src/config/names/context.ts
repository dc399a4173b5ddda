import type { SourceKind } from '../source-kinds';
import type { Catalog } from './catalog';
import type { FileKeys } from './file-keys';

/** A name as a source has it. */
export interface GivenName {
  name: string;
  source: SourceKind;
  /** This opens a secret file, so it is called only for a name that reaches one of our sections. */
  readValue(): unknown;
}

/** What else decides what a name refers to. */
export interface NameContext extends FileKeys {
  catalog: Catalog;
  secretFiles: boolean | undefined;
  /** Whether a `${NAME}` in a file or an env file asks for this name. */
  isReferredTo(name: string): boolean;
}
