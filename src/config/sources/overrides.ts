// Values from the program itself. They are never read from text.
import { MAX_DEPTH } from '../../helpers/limits';
import { isPlainObject, keysOf } from '../../helpers/values';
import { makeEntry, type Layer, type Origin } from '../layers/entry';

/** `{ port: undefined }` is what an unset flag leaves behind. Only a literal `{}` asks for a section. */
function setsNothing(value: unknown, depth = 0, empty = new Set<unknown>()): boolean {
  if (!isPlainObject(value) || depth > MAX_DEPTH) return value === undefined;
  const keys = keysOf(value);
  const isEmpty =
    empty.has(value) || (keys.length > 0 && keys.every((key) => setsNothing(value[key], depth + 1, empty)));
  if (isEmpty) empty.add(value);
  return isEmpty;
}

const OVERRIDES: Origin = {
  locate: () => 'overrides',
  read: ({ value, key }) => (typeof key !== 'number' && setsNothing(value) ? { value: undefined } : undefined),
};

export const overridesLayer = (overrides: object | undefined): Layer => ({
  kind: 'overrides',
  entries: overrides ? [makeEntry({ ...overrides }, OVERRIDES)] : [],
});
