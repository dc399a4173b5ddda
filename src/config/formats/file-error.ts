import { MAX_DEPTH } from '../../helpers/limits';
import { brandError, ValidationError } from '../../report/errors';
import { escapeControls } from '../../report/render';

export const locate = (file: string, line?: number): string => (line ? `${file}:${line}` : file);

/** A configuration file cannot be read. The message never quotes the file's text, which may be a secret. */
export class ConfigFileError extends Error {
  /** The file's path, as it was given. */
  readonly file: string;
  /** The line of the problem, counted from 1, where there is one. */
  readonly line: number | undefined;

  /** @internal */
  declare readonly reason: string;

  constructor(file: string, reason: string, line?: number) {
    super(escapeControls(`Cannot read ${locate(file, line)}: ${reason}`));
    this.file = file;
    this.line = line;
    Object.defineProperty(this, 'reason', { value: reason });
  }
}
brandError(ConfigFileError, 'ConfigFileError');

/** Whether a load failed for what it was given, and not for a mistake in the program. Such an error is safe to print. */
export const isConfigError = (error: unknown): error is ValidationError | ConfigFileError =>
  error instanceof ValidationError || error instanceof ConfigFileError;

export const TOO_DEEP = `it is nested more than ${MAX_DEPTH} levels deep`;
export const REPEATED_KEY = 'a key is repeated; remove one of the two';
export const INEXACT_NUMBER = 'a number is too large to hold exactly; put it in quotes';
