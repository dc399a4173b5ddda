import { builtInName, isArray, isReference } from '../rules/values';
import { hideUrlPasswords } from './secrecy';

const MAX_SHOWN = 60;
const MAX_KEYS_SHOWN = 8;

/** Escaped, as source that is all ASCII loads faster. */
export const ELLIPSIS = '\u2026';

/** Keeps text on its line, and keeps terminal codes and direction marks out of logs. */
export const escapeControls = (text: string): string =>
  text.replace(
    // eslint-disable-next-line no-control-regex
    /[\0-\x1f\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g,
    (character) => (character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );

function shorten(text: string): string {
  const safe = hideUrlPasswords(text);
  return safe.length > MAX_SHOWN ? safe.slice(0, MAX_SHOWN) + ELLIPSIS : safe;
}

/** A short, safe name for any value. What a container holds is never shown. */
export function render(value: unknown): string {
  if (typeof value === 'string') return escapeControls(JSON.stringify(shorten(value)));
  if (typeof value === 'function') return 'a function';
  if (!isReference(value)) return escapeControls(shorten(String(value) + (typeof value === 'bigint' ? 'n' : '')));
  try {
    if (isArray(value)) return `an array of ${count(value.length, 'item')}`;
    const name = builtInName(value);
    if (name === 'Date') return Date.prototype.toJSON.call(value) ?? 'an invalid date';
    if (/^(Map|Set|Promise|RegExp)$/.test(name)) return `a ${name}`;
  } catch {
    // A proxy may refuse every question.
  }
  return 'an object';
}

export const count = (amount: number | bigint, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

/** `servers[2].mode`. A key that could be misread is quoted: `hosts["a.b"]`. */
export const renderPath = (path: readonly PropertyKey[]): string =>
  path
    .map((key, index) =>
      typeof key === 'string' && /^[\w$-]{1,60}$/.test(key) ? (index ? '.' : '') + key : `[${render(key)}]`,
    )
    .join('');

export const renderPathStart = (path: readonly PropertyKey[]): string =>
  renderPath(path.slice(0, MAX_KEYS_SHOWN)) + (path.length > MAX_KEYS_SHOWN ? ELLIPSIS : '');
