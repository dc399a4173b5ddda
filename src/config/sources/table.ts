// Env files, a folder of secrets, a secret store and the environment are all tables of variables.
import { once } from '../../helpers/once';
import { hasOwn, lookUp } from '../../helpers/values';
import { renderKey } from '../../report/render';
import type { Reading } from '../layers/entry';
import type { SourceName } from '../source-kinds';

/**
 * `single` quotes say that the text is meant. So do YAML's `double` ones, but a template may stand in those, and shells go
 * on `expanding` references in an env file's. JSON and TOML have `forced` quotes on all text.
 */
export type Quotes = 'none' | 'single' | 'double' | 'expanding' | 'forced';

/** The kinds of source that give values by name. A secrets folder gives secret files, and so does `NAME_FILE`. */
export type TableKind = Exclude<SourceName, 'file' | 'flag' | 'overrides'>;

export interface Variable extends Reading {
  name: string;
  /** What reports call it: its name, or its file and line. */
  source: string;
  /** Whether `${NAME}` in it is a reference. */
  isTemplate?: boolean;
  from: TableKind | 'flag';
  /** The env file that has it. */
  file?: string;
  /** In an env file: its text before references were expanded, and the quotes around it. */
  written?: string;
  quotes?: Quotes;
}

export interface Table {
  kind: TableKind;
  /** What reports call a secrets folder or a store. */
  source?: string;
  /** The names as they are written. */
  names(): readonly string[];
  /** This opens a secret file, so it is called only for a name that is ours. */
  get(name: string): Variable | undefined;
  /** The name as it is written that `${NAME}` stands for, where that may differ. */
  nameFor?(reference: string): string | undefined;
}

/** What a variable's name stands for in a table. */
export function referredIn(table: Table, name: string): Variable | undefined {
  const written = table.nameFor ? table.nameFor(name) : name;
  return written === undefined ? undefined : table.get(written);
}

export const isBlank = ({ value, problem }: Variable): boolean =>
  typeof value === 'string' && !value.trim() && !problem;

export const ifSet = (variable: Variable | undefined): Variable | undefined =>
  variable && !isBlank(variable) ? variable : undefined;

/** Hosts such as Workers and Vite put other values than text in an environment too. */
export const environmentTable = (env: object): Table => ({
  kind: 'environment',
  names: once(() => Object.keys(env)),
  // Looking a name up, and not only listing them, ignores its letter case on Windows.
  get(name) {
    const value = lookUp(env, name);
    // Every object inherits `toString` and the like, which are functions, and `__proto__`.
    const isValue =
      value != null &&
      typeof value !== 'function' &&
      typeof value !== 'symbol' &&
      (name !== '__proto__' || hasOwn(env, name));
    return isValue ? { name, value, source: name, from: 'environment' } : undefined;
  },
});

/** A name that needs no quotes in a message. */
export const PLAIN_NAME = /^[\w.:-]+$/;

export const shownName = (name: string): string => (PLAIN_NAME.test(name) ? name : renderKey(name));
