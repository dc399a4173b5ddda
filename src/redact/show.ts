// Shows a whole input on one line, as tables and generated documents do.
import { isArray, isPlainObject, isReference, keysOf } from '../helpers/values';
import { escapeControls, renderKey, renderPublic } from '../report/render';
import { HIDDEN, type Place } from '../secrecy';
import { redactAt } from './redact';

/** Writes a value whose secrets are hidden already. */
export function spell(safe: unknown): string {
  if (typeof safe === 'string') return safe === HIDDEN ? HIDDEN : escapeControls(JSON.stringify(safe));
  if (isArray(safe)) return `[${safe.map(spell).join(', ')}]`;
  if (!isPlainObject(safe)) return renderPublic(safe);
  return `{${keysOf(safe)
    .map((key) => `${renderKey(key)}: ${spell(safe[key])}`)
    .join(', ')}}`;
}

export function showValue(place: Place, value: unknown): string {
  const safe = redactAt(place, value, false);
  const isInstance = isReference(value) && !isArray(value) && !isPlainObject(value);
  return isInstance && safe !== HIDDEN ? renderPublic(value) : spell(safe);
}

export const showsWhole = (place: Place, value: unknown): boolean => !showValue(place, value).includes(HIDDEN);
