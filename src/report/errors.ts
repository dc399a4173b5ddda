import { defineKey } from '../helpers/values';
import { safeCause } from './causes';
import type { Issue, Warning } from './issue';
import { count, escapeControls, renderPath, renderPathStart } from './render';

/** Further lines stand deeper than an issue does, so that no input can pass for one. */
export const indentLines = (text: string): string => text.split(/\r?\n/).map(escapeControls).join('\n    ');

/** The path, the message and the source. It is not yet safe to print, as the message may have several lines. */
export const issueText = ({ code, path, message, received, source }: Warning & Partial<Issue>): string => {
  // The path to data that is nested too deeply has hundreds of keys.
  const where = (code === 'limit' ? renderPathStart : renderPath)(path);
  // No source gave a value that is absent. Its source is the place where it belongs.
  const link = received === 'undefined' ? 'missing at' : 'from';
  return (where && `${where}: `) + message + (source ? ` (${link} ${escapeControls(source)})` : '');
};

/**
 * An issue's line of the report, with its path and its source, and with no indent and no hint. It takes a warning too.
 * @example
 * const result = Props.object({ port: Props.number() }).safeParse({});
 * !result.success && result.issues.map(formatIssue); // => ['port: is required']
 */
export const formatIssue = (issue: Issue | Warning): string => indentLines(issueText(issue));

export const formatReport = (issues: readonly Issue[], name = 'value'): string => {
  const lines = issues.map((issue, index) => {
    const hasNewHint = issue.hint && issues.findIndex((one) => one.hint === issue.hint) === index;
    return indentLines(issueText(issue) + (hasNewHint ? `\n${issue.hint}` : ''));
  });
  return [escapeControls(`Invalid ${name}: ${count(issues.length, 'problem')}`), ...lines].join('\n  ');
};

export const formatWarning = (warning: Warning, name: string): string =>
  escapeControls(`In ${name}: `) + formatIssue(warning);

/** Names an error class, and makes `instanceof` hold between two loaded copies of the library. */
export const brandError = (errorClass: { prototype: Error }, name: string): void => {
  const brand = Symbol.for(`propshape.${name}`);
  defineKey(errorClass.prototype, 'name', name);
  defineKey(errorClass.prototype, brand, true);
  defineKey(errorClass, Symbol.hasInstance, function (this: { prototype: Error }, value: object): boolean {
    // A subclass inherits this method, and must match only its own instances.
    return this === errorClass ? brand in Object(value) : Object.prototype.isPrototypeOf.call(this.prototype, value);
  });
};

/** What a callback threw, for each issue where that is safe to show. It is kept apart, so that an issue stays plain data. */
export const causes = new WeakMap<Issue, unknown>();

/** A value does not fit its schema. The message is a report of every issue. */
export class ValidationError extends Error {
  /** Every problem that was found, in the order of the schema. */
  readonly issues: Issue[];

  /**
   * A copy of the first error that a callback threw, with only its name, its message, its code and its stack.
   * There is none if that callback's input held a hidden value.
   */
  declare cause?: unknown;

  /** @param name What the report calls the value: `Invalid <name>: 2 problems`. */
  constructor(issues: Issue[], name?: string) {
    super(formatReport(issues, name));
    this.issues = issues;
    const value = safeCause(issues.map((issue) => causes.get(issue)).find(Boolean));
    if (value) defineKey(this, 'cause', value);
  }
}
brandError(ValidationError, 'ValidationError');

/** A schema is built or used wrongly. The fault is in the program, not in its input. */
export class SchemaError extends Error {}
brandError(SchemaError, 'SchemaError');
