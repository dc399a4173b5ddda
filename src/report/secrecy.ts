import { alternatives } from '../rules/resolve';
import type { Rule } from '../rules/rule';

export const HIDDEN = '[hidden]';

export const isSecretName = (name: unknown): boolean =>
  typeof name === 'string' &&
  /(pass(word|wd|phrase)|secret|token|(api|access|private|secret)[\W_]?key)[\W_]?$/i.test(name);

/** A value that fits no branch, or stands where a list of secrets should, may be the secret itself. */
export const isSecretRule = (rule: Rule): boolean =>
  alternatives(rule).some((one) => one.secret || isSecretName(one.env) || ('item' in one && one.item?.secret));

/**
 * Hides up to the last `@`: a password may hold any character, and too much is the safe side.
 * `password=…` is how a query spells it, and `password:…` what a slip in a file leaves behind.
 */
export function hideUrlPasswords(text: string): string {
  if (!/[@=:]/.test(text)) return text;
  const user = /[:/]\/[^/:]*:/.exec(text);
  const start = user ? user.index + user[0].length : Infinity;
  const end = text.lastIndexOf('@');
  const shown = start < end ? text.slice(0, start) + HIDDEN + text.slice(end) : text;
  return shown.replace(/(password(?:=|:|": ?))[^&\s]+/gi, `$1${HIDDEN}`);
}
