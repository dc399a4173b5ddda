import type { Constraint, Rule } from '../rules/rule';
import type { Tag } from '../rules/tag';

/** What kind of problem an issue is. */
export type IssueCode =
  | 'missing'
  | 'type'
  | 'not_one_of'
  | 'too_small'
  | 'too_big'
  | 'format'
  | 'unknown_key'
  | 'no_match'
  | 'custom'
  | 'limit';

/** One problem with one value. It holds only text and keys, so it is safe to log. */
export interface Issue {
  code: IssueCode;
  /** The keys and indexes that lead to the value; empty for the root. */
  path: PropertyKey[];
  /** What is wrong, without the path. */
  message: string;
  /** What the schema asks for, such as `a number`. */
  expected: string;
  /** A short rendering of the value, or `[hidden]` for a secret. */
  received: string;
  /** The text given to `withDescription`. */
  description?: string;
  /** The variable or file that `loadConfig` took the value from. */
  source?: string;
}

/** What a check adds to a finding, where the code and the rule do not say it all. */
export interface Detail {
  constraint?: Constraint;
  expected?: string;
  /** Stands in for "expected …, received …". */
  message?: string | undefined;
  thrown?: unknown;
  /** What a refusing callback was given, or the value of a tag that selects no branch. */
  subject?: unknown;
  tag?: Tag;
}

/** An issue before it is put in words. It holds the raw value, and must never reach a user. */
export interface Finding {
  code: IssueCode;
  rule: Rule;
  value: unknown;
  path: PropertyKey[];
  detail: Detail;
  secret: boolean;
  inDefault: boolean;
}
