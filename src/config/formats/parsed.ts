import { isReference } from '../../helpers/values';

/** The line of a value in its file, and those of its keys or items. One that is not listed shares the value's line. */
export interface Lines {
  line: number;
  /** In YAML: the quotes around the value. A block of text counts as single ones. */
  quotes?: 'single' | 'double' | undefined;
  /** In YAML: the value's own anchor, and whether an alias refers to it. */
  anchor?: { isUsed: boolean } | undefined;
  inner?: Pick<ReadonlyMap<PropertyKey, Lines>, 'get' | 'size'> | undefined;
}

export interface Parsed {
  /** `undefined` for a file that holds no value. */
  value: unknown;
  /** Only a problem needs a line, so a parser may put off finding them. */
  lines?: () => Lines | undefined;
  /** Whether text may be written without quotes, so that what looks like a number may be text too. */
  hasBareText?: true;
  /** Whether the parser has already refused a value that is nested too deeply. */
  isShallow?: true;
  /** Values that were read as something else than they were meant to be. Those in another section do not count. */
  mistakes?: readonly { path: readonly PropertyKey[]; reason: string; line: number }[];
}

export type Parser = (text: string, file: string) => Parsed;

/** Registered, as a parser and the loader may come from different copies of the library. */
const RAW_SCALAR = Symbol.for('propshape.spelled');

/** A scalar whose value does not tell how it was written: `1.10`, `0644`, or nothing at all after a key. */
export interface RawScalar {
  readonly [RAW_SCALAR]: true;
  readonly value: unknown;
  readonly text: string;
  /** A number that cannot be held exactly is of use only as text. */
  readonly isInexact: boolean;
}

export const rawScalar = (value: unknown, text: string, isInexact = false): RawScalar => ({
  [RAW_SCALAR]: true,
  value,
  text,
  isInexact,
});

export const isRawScalar = (value: unknown): value is RawScalar => isReference(value) && RAW_SCALAR in value;

/** What YAML gives for a key with nothing after it. */
export const isBare = (value: unknown): boolean => isRawScalar(value) && value.text === '';

/** An integer past the safe ones, which a bigint or a string can still take. */
export function rawInteger(digits: string): RawScalar {
  const value = Number(digits);
  return rawScalar(value, digits, !Number.isFinite(value) || BigInt(value) !== BigInt(digits));
}

/** `poolSize:20` and `poolSize=20`, but not `postgres://db`. */
const KEY_AND_VALUE = /^[\w-]+(:(?!\/\/)\S| ?=)/;

/** Why YAML read as text what was meant as the keys of a section. */
export const whyText = (value: unknown): string | undefined =>
  typeof value === 'string' && KEY_AND_VALUE.test(value) ? 'as a key needs a colon and then a space' : undefined;
