// Under `any()` the schema gives no type. A variable is then read as the type of the value that it replaces in a lower
// layer.
import { isArray, isPlainObject } from '../../helpers/values';
import { ownDefault } from '../../rules/defaults';
import type { Rule } from '../../rules/rule';
import { readText } from '../../rules/scalars';
import { isRawScalar } from '../formats/parsed';
import { isUntyped } from '../names/items';
import { isDynamicKey, readIndex } from '../names/segments';
import { startsAsJson } from '../settings/text';
import { changed, withDoubt, type Entry } from './entry';

/** `0644` is more likely a file mode than the number 644. */
const LEADING_ZERO = /^\s*[+-]?0\d/;

const isContainerValue = (value: unknown): boolean => isArray(value) || (isPlainObject(value) && !isRawScalar(value));

/** The entries, with the winner's text read as the boolean or the number that it replaces: `false` over `true` is no string. */
export function readAsReplaced(rule: Rule | undefined, entries: readonly Entry[]): readonly Entry[] {
  const winner = entries[entries.length - 1];
  if (!isUntyped(rule) || !winner?.isText || typeof winner.value !== 'string') return entries;
  const replaced = entries.filter(({ isText }) => !isText).pop() ?? ownDefault(rule!);
  if (isContainerValue(replaced?.value) && startsAsJson(winner.value)) {
    return [
      ...entries.slice(0, -1),
      withDoubt(winner, () => 'is text, though it replaces keys or items; give the setting a type'),
    ];
  }
  const type = typeof replaced?.value;
  if (type !== 'boolean' && type !== 'number') return entries;

  const value = LEADING_ZERO.test(winner.value) ? undefined : readText(type, winner.value);
  const wanted = type === 'boolean' ? 'true or false' : 'a plain decimal number';
  const doubt = (): string => `is text, though it replaces a ${type}; write ${wanted}, or give the setting a type`;
  return [...entries.slice(0, -1), value === undefined ? withDoubt(winner, doubt) : changed(winner, { value })];
}

/** The `0` of `x.servers.0.host` is an index where the value below is a list, and a key where that is an object. */
export function withListIndexes(entries: readonly Entry[]): readonly Entry[] {
  if (entries.length < 2) return entries;
  let isAboveList = false;
  return entries.map((entry) => {
    const [segment] = entry.at;
    if (segment === undefined && isContainerValue(entry.value)) isAboveList = isArray(entry.value);
    if (!isAboveList || !isDynamicKey(segment) || !segment.isInsideUntyped || segment.index !== undefined) return entry;
    const index = readIndex(segment.like);
    return index === undefined ? entry : changed(entry, { at: [{ ...segment, index }, ...entry.at.slice(1)] });
  });
}
