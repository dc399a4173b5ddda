import type { Key } from '../helpers/values';
import type { CallbackStep, Constraint, KeyRule, Message, Rule } from '../rules/rule';
import type { Tag } from '../rules/tag';
import type { Signals } from '../secrecy';
import type { MessageFilter } from './callback-messages';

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

/** What a message says about the schema, as data that survives `JSON.stringify`. It never holds the input. */
export interface IssueParams {
  /** The name of the builder of the schema at the issue's path, such as `'string'` or `'oneOf'`. */
  type?: string;
  /** The name of the method that refused the value, such as `'min'` or `'refine'`, or the `rule` that a `refine` was given. */
  rule?: string;
  /** Its bound or its pattern. A date, a bigint or a pattern is text, and a duration is milliseconds. */
  limit?: number | string;
  /** The values of `oneOf` or of a union's tag, or the schemes of `url`. Those of a secret are left out. */
  choices?: (string | number | boolean | null)[];
  /** The keys of a rule between keys. For `requires`, those of the condition come before the required one. */
  keys?: string[];
  /** What follows "did you mean". */
  suggestion?: string | number | boolean | null;
  /** Set where the issue is not about a given value, but about a default or the name of a record's key. */
  about?: 'default' | 'name';
}

/** Text, or a function that gets the finished issue. If that returns `undefined`, the next message is used. */
export type CustomMessage = string | ((issue: Issue) => string | undefined);

/** One problem with one value. It holds no raw value, so it is safe to log. */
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
  /** What the message says about the schema, as data. */
  params: IssueParams;
  /** The text given to `withDescription`. */
  description?: string;
  /** The text given to `withHint`, on this schema or the nearest above it. */
  hint?: string;
  /** The variable, flag or file that `loadConfig` took the value from. */
  source?: string;
}

/** Something that works, and should be changed all the same. */
export type Warning = Pick<Issue, 'path' | 'message'>;

/** One call of a callback that refused, which all its findings share. */
export interface Call {
  /** The rule of the whole run. With a finding's path, it tells what is secret in and above the callback's value. */
  root: Rule;
  /** The value as it was given, and as the callback got it. */
  input: unknown;
  subject: unknown;
  /** The parts of those that came from a secret source, which only the loader knows. */
  secrets?: readonly unknown[];
  /** One call may report many problems, and its input is searched once. */
  filter?: MessageFilter;
}

/** A key that `requires` asks for, and the object whose condition holds. */
export interface Requirement {
  section: Rule;
  keyRule: KeyRule;
}

/** A record of something that is no problem, such as a default that was taken. Only the loader asks for these. */
export type Trace =
  /** `from` are the keys that the default was derived from, if any. */
  | { kind: 'defaultTaken'; from: readonly Key[] }
  /** `atMostOne` took a default back. */
  | { kind: 'defaultDropped' }
  /** The loader made a default an absolute path. */
  | { kind: 'pathResolved' }
  /** A callback did not run, as it might have needed a value that `allowMissing` let be absent. */
  | { kind: 'callbackSkipped' }
  | ({ kind: 'requirementMet' } & Requirement);

/** What a check adds to a finding. */
export type Detail = {
  /** Our words, in place of "expected …, received …". */
  statement?: string;
  expected?: string;
  /** For an unknown key: what follows "is not a known key", where more is known than a report can tell. */
  advice?: string;
  /** What the author gave for this very check, in the order in which to try them. */
  messages?: readonly (Message | undefined)[];
  params?: IssueParams;
  /** For a union: the problem of each branch, whose messages it repeats. */
  ofBranches?: readonly Finding[];
} & (
  | /** The code, the rule and the fields above say it all. */ { kind?: 'plain' }
  | { kind: 'constraint'; constraint: Constraint }
  /** An unknown key that was meant to be a declared one, and the other unknown keys of one object. */
  | { kind: 'typo' | 'leftOut' }
  /** `given` selects no branch. */
  | { kind: 'unknownTag'; tag: Tag; given: unknown }
  | {
      kind: 'callback';
      step: CallbackStep;
      call: Call;
      /** What it threw or reported, which may quote its input. */
      messageOrError: unknown;
      isThrown?: true;
      /** How many keys below the callback's own value the finding stands, where the callback blamed a part. */
      keysBelow: number;
      /** For `refineKeys`. */
      keyRule?: KeyRule;
    }
  | ({ kind: 'required' } & Requirement)
  /** For `atLeastOne` and `atMostOne`. */
  | { kind: 'count'; keyRule: KeyRule }
  /** A source was asked for the value, and could not give it. */
  | { kind: 'failedSource'; source: string }
  | Trace
);

export type CallbackDetail = Extract<Detail, { kind: 'callback' }>;

/** What the author gave to the very constraint or callback that refused. */
export const ownMessageOf = (detail: Detail): Message | undefined => {
  if (detail.kind === 'constraint') return detail.constraint.message;
  return detail.kind === 'callback' ? detail.step.message : undefined;
};

export const isProblem = (finding: Finding): boolean => finding.level === 'problem';

/** Dropping a value does not mend a broken rule between keys. */
export const isBetweenKeys = (finding: Finding): boolean => 'keyRule' in finding.detail;

/** What is used in place of an invalid value: the default of the key that is `keysAbove` keys up, or nothing. */
export interface Fallback {
  rule: Rule;
  value: unknown;
  keysAbove: number;
  /** The input that was not used. */
  discarded?: unknown;
  /** Whether that input holds a value from a secret source. */
  discardsSecret?: boolean;
  /** Whether the value was allowed to be missing, so that even a secret may take its default. */
  isAllowed?: boolean;
}

/** An issue before it is put in words. It holds the raw value, and must never reach a user. */
export interface Finding extends Signals {
  /** A `Trace` has no code of an issue, and never becomes one. */
  code: IssueCode | 'trace';
  rule: Rule;
  value: unknown;
  path: PropertyKey[];
  detail: Detail;
  /**
   * Only a `problem` makes a value invalid. A `trace` says which default was taken, or what was let go missing.
   * A `reason` follows a union's `no_match`, and says what is wrong in the branch that the keys point to. It decides
   * nothing, and a report shows it in place of that `no_match`.
   */
  level: 'problem' | 'warning' | 'trace' | 'reason';
  /** What the finding is about, where that is not the given value. */
  about: 'default' | 'name' | undefined;
  hint: string | undefined;
  /** What `withMessage` gave the rules of this very value, and the deep messages above it, the innermost first. */
  messages: readonly Message[];
  /** The union or the rule with shorthands whose every form the message should name. */
  enclosingRule: Rule | undefined;
  fallback?: Fallback | undefined;
  /** Whether it is a trace only because `allowMissing` let the value be absent. */
  isExcused?: true;
}
