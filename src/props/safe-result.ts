import { oncePer } from '../helpers/once';
import { ValidationError } from '../report/errors';
import type { Issue, Warning } from '../report/issue';

/** What `safeParse` returns. It has `warnings` only when there are some. */
export type SafeParseResult<T> =
  | { success: true; data: T; warnings?: Warning[] }
  | {
      success: false;
      /** Every problem that was found. */
      issues: Issue[];
      /** The error that `parse` would throw, made when first read. */
      readonly error: ValidationError;
      warnings?: Warning[];
    };

/** The titles of failed results, but for the usual one. */
const titles = new WeakMap<Issue[], string>();
const errorOf = oncePer((issues: Issue[]) => new ValidationError(issues, titles.get(issues) ?? 'options'));

/** One getter serves every result: a new one for each costs more than formatting the issues does. */
const ERROR_PROPERTY = {
  enumerable: true,
  configurable: true,
  get(this: { issues: Issue[] }): ValidationError {
    return errorOf(this.issues);
  },
};

export const failure = (issues: Issue[], title: string): SafeParseResult<never> => {
  if (title !== 'options') titles.set(issues, title);
  return Object.defineProperty({ success: false, issues }, 'error', ERROR_PROPERTY) as SafeParseResult<never>;
};
