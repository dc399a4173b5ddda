// The rows of `explainConfig` for a record or a list, which is one setting with many values.
import { isArray, isPlainObject, keysOf, type Fields } from '../../helpers/values';
import { redactAt } from '../../redact/redact';
import { formatSafeValue } from '../../redact/show';
import { listSome } from '../../report/describe';
import { count, ELLIPSIS, renderPath } from '../../report/render';
import { HIDDEN, placeUnder, type Place } from '../../secrecy';
import { isGivenEntry, sourceOf, type Entry } from '../layers/entry';
import { mergedAt, walk, winnerOf, type Merged } from '../layers/merged';

export type TableRow = [setting: string, value: string, source: string, problem?: string];

const MAX_VALUE_WIDTH = 80;
const MAX_SOURCES = 3;
const MAX_PART_ROWS = 100;

export const cut = (text: string): string =>
  text.length > MAX_VALUE_WIDTH ? text.slice(0, MAX_VALUE_WIDTH) + ELLIPSIS : text;

/** The sources of a value and of its parts, with one line for each file. */
export function sourcesOf(merged: Merged): string {
  const entries = new Map<unknown, Entry>();
  walk(merged, (part) => {
    const entry = winnerOf(part);
    // What a shorthand expands to has an origin of its own, with the same `locate`.
    if (entry && !entry.at.length) entries.set(entry.origin.locate, entry);
  });
  const all = [...new Set([...entries.values()].flatMap((entry) => sourceOf(entry) ?? []))];
  return listSome(all, MAX_SOURCES, String);
}

/** The parts of a record or a list that do not come from the source of its lowest whole value, with their paths. */
function overriddenParts(whole: Merged): { path: PropertyKey[]; part: Merged }[] {
  const [lowest] = whole.entries;
  const base = lowest?.at.length ? undefined : lowest?.origin;
  const found: { path: PropertyKey[]; part: Merged }[] = [];
  function search(part: Merged, path: PropertyKey[]): void {
    const given = part.entries.filter(isGivenEntry);
    const winner = given[given.length - 1];
    if (!winner || part.value === undefined) return;
    const hasOneSource = !part.inner || given.every(({ at, origin }) => !at.length && origin === winner.origin);
    if (!hasOneSource) for (const [key, inner] of part.inner!) search(inner, [...path, key]);
    else if (path.length && winner.origin !== base) found.push({ path, part });
  }
  search(whole, []);
  return found;
}

const hasParts = (value: unknown): value is Fields =>
  (isArray(value) || isPlainObject(value)) && Object.keys(value).length > 0;

/** One line will do for `["a", "b"]`. It will not for a record of objects, or for what would be cut short. */
const needsRows = (safe: unknown): boolean =>
  hasParts(safe) &&
  ((!isArray(safe) && Object.values(safe).some(isPlainObject)) || formatSafeValue(safe).length > MAX_VALUE_WIDTH);

function valuesIn(safe: unknown, path: PropertyKey[]): { path: PropertyKey[]; safe: unknown }[] {
  // A short list of plain values reads best on one line.
  if (!hasParts(safe) || (isArray(safe) && !safe.some(hasParts) && !needsRows(safe))) return [{ path, safe }];
  const keys: PropertyKey[] = isArray(safe) ? [...safe.keys()] : keysOf(safe);
  return keys.flatMap((key) => valuesIn(safe[key as string], [...path, key]));
}

function upToLimit<Part>(parts: readonly Part[], name: string, rowOf: (part: Part) => TableRow): TableRow[] {
  const rows = parts.slice(0, MAX_PART_ROWS).map(rowOf);
  const more = parts.length - rows.length;
  return more ? [...rows, [name, `(and ${count(more, 'more value')})`, '']] : rows;
}

/**
 * A row for each value, where the `whole` row does not say it all. Where there are too many for that, the values that a
 * higher source gave matter most, so those follow the `whole` row.
 */
export function rowsOfParts(
  whole: TableRow,
  place: Place,
  value: unknown,
  merged: Merged | undefined,
  cellFor: (place: Place, value: unknown) => string,
): TableRow[] {
  const [name, , wholeSource] = whole;
  const nameAt = (path: readonly PropertyKey[]): string => renderPath([...(place.path as PropertyKey[]), ...path]);
  const safe = redactAt(place, value, false);
  const values = needsRows(safe) ? valuesIn(safe, []) : [];
  const overridden = merged ? overriddenParts(merged) : [];

  if (values.length && (values.length <= MAX_PART_ROWS || !overridden.length)) {
    return upToLimit(values, name, ({ path, safe: shown }) => {
      const part = merged && mergedAt(merged, path);
      const source = merged ? (part && sourcesOf(part)) || 'default' : wholeSource;
      // A key that holds a credential is changed in the safe copy, so its own source cannot be looked up.
      return [nameAt(path), cut(formatSafeValue(shown)), nameAt(path).includes(HIDDEN) ? wholeSource : source];
    });
  }
  const rows = upToLimit(overridden, name, ({ path, part }) => [
    nameAt(path),
    part.rule ? cellFor(path.reduce(placeUnder, place), part.value) : HIDDEN,
    sourcesOf(part),
  ]);
  return [whole, ...rows];
}
