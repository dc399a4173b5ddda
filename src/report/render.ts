import { builtInName, isArray, isBuiltInValue, isReference } from '../helpers/values';
import { hideCredentials, hideCredentialsInKey } from '../secrecy';

/** Escaped, as source that is all ASCII loads faster. */
export const ELLIPSIS = '\u2026';

/** Too short and too plain to hold a credential or anything to escape. */
const PLAIN_TEXT = /^[\w-]{0,19}$/;

/** Keeps text on its line, and keeps terminal codes and direction marks out of logs. */
export const escapeControls = (text: string): string =>
  // eslint-disable-next-line no-control-regex
  text.replace(/[\0-\x1f\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const shorten = (text: string, maxLength = 60): string =>
  text.length > maxLength ? text.slice(0, maxLength) + ELLIPSIS : text;

export const withArticle = (noun: string): string => `${/^[aeio]/i.test(noun) ? 'an' : 'a'} ${noun}`;

/** Hiding comes before cutting, so that a cut cannot expose half a credential. */
const renderWith = (value: unknown, hide: (text: string) => string): string => {
  if (typeof value === 'string') {
    return PLAIN_TEXT.test(value) ? `"${value}"` : escapeControls(JSON.stringify(shorten(hide(value))));
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'symbol') return escapeControls(shorten(hide(String(value))));
  if (!isReference(value)) return shorten(typeof value === 'bigint' ? `${value}n` : String(value));
  try {
    if (isArray(value)) return `an array of ${count(value.length, 'item')}`;
    const name = builtInName(value);
    if (name === 'Date') return Date.prototype.toJSON.call(value) ?? 'an invalid date';
    if (isBuiltInValue(value)) return withArticle(name);
  } catch {
    // A proxy may refuse every question.
  }
  return 'an object';
};

/** A short, safe name for any value. What a container holds is never shown. */
export const render = (value: unknown): string => renderWith(value, hideCredentials);

export const renderKey = (key: unknown): string => renderWith(key, hideCredentialsInKey);

export const renderPublic = (value: unknown): string => renderWith(value, String);

export const count = (amount: number | bigint, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

/** `servers[2].mode`. A key that could be misread is quoted: `hosts["a.b"]`. */
export const renderPath = (path: readonly PropertyKey[]): string =>
  path
    .map((key, index) =>
      typeof key === 'string' && /^[\w$-]{1,60}$/.test(key) ? (index ? '.' : '') + key : `[${renderKey(key)}]`,
    )
    .join('');

export const renderPathStart = (path: readonly PropertyKey[]): string => {
  const maxKeys = 8;
  return renderPath(path.slice(0, maxKeys)) + (path.length > maxKeys ? ELLIPSIS : '');
};

/** A value of the schema's as JSON can hold it. Text keeps its credentials hidden, as it does in a message. */
export const asData = (value: unknown, hide = hideCredentials): string | number | boolean | null => {
  if (typeof value === 'string') return PLAIN_TEXT.test(value) ? value : hide(value);
  if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return value as number | boolean | null;
  return typeof value === 'bigint' ? String(value) : render(value);
};
