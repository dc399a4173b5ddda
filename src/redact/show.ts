// Shows a whole input on one line, as tables and generated documents do.
import { isArray, isPlainObject, isReference, keysOf } from '../helpers/values';
import { escapeControls, renderKey, renderPublic } from '../report/render';
import { HIDDEN, hideCredentials, hidesChoices, type Place } from '../secrecy';
import { redactAt } from './redact';

/** Writes a value whose secrets are hidden already. */
export function formatSafeValue(safe: unknown): string {
  if (typeof safe === 'string') return safe === HIDDEN ? HIDDEN : escapeControls(JSON.stringify(safe));
  if (isArray(safe)) return `[${safe.map(formatSafeValue).join(', ')}]`;
  if (!isPlainObject(safe)) return renderPublic(safe);
  return `{${keysOf(safe)
    .map((key) => `${renderKey(key)}: ${formatSafeValue(safe[key])}`)
    .join(', ')}}`;
}

export function showValue(place: Place, value: unknown): string {
  const safe = redactAt(place, value, false);
  const isInstance = isReference(value) && !isArray(value) && !isPlainObject(value);
  return isInstance && safe !== HIDDEN ? renderPublic(value) : formatSafeValue(safe);
}

/** Whether a document may hold a default or an example as it is. */
export function showsWhole(place: Place, value: unknown): boolean {
  const parts = new Set([redactAt(place, value, false)]);
  for (const part of parts) {
    if (typeof part === 'string' && part.includes(HIDDEN)) return false;
    const inner =
      part instanceof Map || part instanceof Set ? [...part] : isReference(part) ? Object.entries(part) : [];
    for (const one of inner.flat()) parts.add(one);
  }
  return true;
}

/** Whether a document may offer these choices. A list with a credential cut out of it would offer a wrong value. */
export const showsChoices = (place: Place, values: readonly unknown[]): boolean =>
  !hidesChoices(place) &&
  (place.public || values.every((one) => typeof one !== 'string' || hideCredentials(one) === one));
