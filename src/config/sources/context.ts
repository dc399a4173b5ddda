import type { Issue } from '../../report/issue';
import type { Rule } from '../../rules/rule';
import { HIDDEN, hideCredentialsInPath } from '../../secrecy';
import type { Layer, SourceFault } from '../layers/entry';
import type { Catalog } from '../names/catalog';
import type { Segment } from '../names/segments';
import type { Tolerance } from '../options';
import type { Setting } from '../settings/settings';
import type { Variable } from './table';

export interface EmptySecret {
  variable: Variable;
  layer: Layer;
  /** What it would have set. An item is no setting of its own. */
  segments: readonly Segment[];
  rule: Rule;
  setting?: Setting;
}

/** An issue that no check of the evaluator finds. */
export const sourceIssue = (
  { code, message, params = {} }: SourceFault,
  path: readonly PropertyKey[],
  source?: string,
): Issue => ({
  code,
  path: hideCredentialsInPath(path),
  message,
  expected: 'a value that can be read',
  received: HIDDEN,
  params,
  ...(source && { source }),
});

/** What every source gets. */
export interface Context {
  catalog: Catalog;
  tolerance: Tolerance;
  /** The number of warnings is limited, so one that is costly to format may be given as a function. */
  warn(text: string | (() => string)): void;
  /** Problems that belong to no value, such as an unknown flag. */
  issues: Issue[];
  /** For each setting's path, a variable or a flag that is set for it, but is blank or is listed by `absentWhen`. */
  blanks: Map<string, { name: string; isListed: boolean }>;
  /** The secret files and the values of stores that are empty or count as absent, and so set nothing. */
  emptySecrets: EmptySecret[];
  /** The options of these names. */
  expand: boolean | undefined;
  secretFiles: boolean | undefined;
  /** Whether a variable of this name is set in any table. */
  isSet(name: string): boolean;
  /** Whether a reference in a file or an env file names this variable. */
  isReferredTo(name: string): boolean;
  /** The optional files and the secrets folder that were looked for, and are not there. */
  notFound: string[];
  secretsFolder?: string;
}
