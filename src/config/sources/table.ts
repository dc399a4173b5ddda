// Env files, a folder of secrets, a secret store and the environment are all tables of variables.
import { readKey, type Fields } from '../../helpers/values';
import { renderKey } from '../../report/render';
import type { Reading } from '../layers/entry';
import type { Quotes } from './suspicions';

export interface Variable extends Reading {
  name: string;
  /** What reports call it: its name, or its file and line. */
  source: string;
  /** Whether `${NAME}` in it is a reference. */
  isTemplate?: boolean;
  /** The kind of its source. */
  from: 'environment' | 'envFile' | 'secretFile' | 'flag';
  /** The env file that has it. */
  file?: string;
  /** In an env file: its text before references were expanded, and the quotes around it. */
  written?: string;
  quotes?: Quotes;
}

export interface Table {
  names(): readonly string[];
  get(name: string): Variable | undefined;
  /** The variable that is named by a setting's dotted path. */
  getByPath?(path: string): Variable | undefined;
  /** Whether it was written for this program, so that a near miss of one of our names is likely a typo. */
  isOwn?: true;
}

export const isBlank = ({ value, problem }: Variable): boolean =>
  typeof value === 'string' && !value.trim() && !problem;

export const ifSet = (variable: Variable | undefined): Variable | undefined =>
  variable && !isBlank(variable) ? variable : undefined;

export const fromClause = ({ name, source }: Variable): string =>
  `(from ${source === name ? 'the environment' : source})`;

/** Hosts such as Workers and Vite put other values than text in an environment too. */
export const environmentTable = (env: object): Table => ({
  names: () => Object.keys(env),
  // Looking a name up, and not only listing them, ignores its letter case on Windows.
  get(name) {
    const value = readKey(env as Fields, name);
    const isValue = value != null && typeof value !== 'function' && typeof value !== 'symbol';
    return isValue ? { name, value, source: name, from: 'environment' } : undefined;
  },
});

/** Systems and shells set these for every program. */
export const MACHINE_NAMES = [
  'USER',
  'USERNAME',
  'LOGNAME',
  'HOSTNAME',
  'COMPUTERNAME',
  'PATH',
  'HOME',
  'PWD',
  'SHELL',
  'TERM',
  'LANG',
  'TEMP',
  'TMP',
  'OS',
];

/** A name that needs no quotes in a message. */
export const PLAIN_NAME = /^[\w.:-]+$/;

export const shownName = ({ name }: Pick<Variable, 'name'>): string => (PLAIN_NAME.test(name) ? name : renderKey(name));
