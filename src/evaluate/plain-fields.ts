// Engines read an object's values twice as fast in a for-in loop as by their keys. So where only a verdict is wanted,
// the required strings, numbers and booleans are passed in one such loop, and the object's check does only the rest.
import type { Fields, Key } from '../helpers/values';
import { passesAtOnce } from './plan';
import type { Plan } from './run';

interface Field {
  key: Key;
  plan: Plan;
  isOdd: boolean;
}

/** Whether a field is always there in a valid object, and most often passes at once. */
export const isPlainField = ({ key, plan: { rule, plainType, plainValue }, isOdd }: Field): boolean =>
  typeof key === 'string' &&
  !isOdd &&
  !rule.optional &&
  (plainType === 'string' || plainType === 'number' || plainType === 'boolean' || typeof plainValue === 'string');

/** Up to this many keys, a search is quicker than a map. */
const MAX_SEARCHED = 12;

interface PlainFields {
  /** All declared keys, and beside each its plan if it is plain. */
  keys: readonly Key[];
  plans: readonly (Plan | undefined)[];
  count: number;
  /** For a wide object, the index of each key. */
  places: ReadonlyMap<Key, number> | undefined;
}

export function plainFieldsOf(fields: readonly Field[]): PlainFields {
  const keys = fields.map(({ key }) => key);
  const plans = fields.map((field) => (isPlainField(field) ? field.plan : undefined));
  const places = keys.length > MAX_SEARCHED ? new Map(keys.map((key, index) => [key, index])) : undefined;
  return { keys, plans, places, count: plans.filter(Boolean).length };
}

/** Whether there are plain fields, and all pass at once, in any order. A no is always safe. */
export function passesPlainFields({ keys, plans, places, count }: PlainFields, input: Fields): boolean {
  if (!count) return false;
  const { length } = keys;
  let left = count;
  let at = 0;
  try {
    for (const key in input) {
      // Most often a key follows the one before it, as in the schema.
      if (at === length || keys[at] !== key) {
        at = places ? (places.get(key) ?? length) : 0;
        while (at < length && keys[at] !== key) at++;
        if (at === length) continue;
      }
      const plan = plans[at++];
      if (plan === undefined) continue;
      if (!passesAtOnce(plan, input[key])) return false;
      if (--left === 0) return true;
    }
  } catch {
    // A getter threw. The full check meets it again, in its turn.
  }
  return false;
}
