import { render } from '../../report/render';
import { locate } from './file-error';

/** The line of a value in its file, and those of its keys or items. One that is not listed shares the value's line. */
export interface Lines {
  line: number;
  inner?: Map<string | number, Lines>;
}

export interface Parsed {
  /** `undefined` for a file that holds no value. */
  value: unknown;
  lines?: Lines | undefined;
}

export type Warn = (text: string) => void;
export type Parser = (text: string, file: string, warn: Warn) => Parsed;

export const repeatedKey = (key: string, file: string, line: number, earlier: number): string =>
  `${render(key)} is set twice, and this replaces line ${earlier} (from ${locate(file, line)})`;
