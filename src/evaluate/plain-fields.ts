// Where only a verdict is wanted, an object's required strings, numbers and booleans are passed in one short loop, and
// the object's check does only the rest.
import type { Fields, Key } from '../helpers/values';
import { passesAtOnce } from './plan';
import type { Plan } from './run';

export interface Field {
  key: Key;
  plan: Plan;
  /** It needs the careful `readKey` and `setField`: it is a name such as `constructor`, or its holder may be a string. */
  needsCare: boolean;
}

/** Whether a field is always there in a valid object, and most often passes at once. */
export const isPlainField = ({ plan: { rule, plainType, plainValue }, needsCare }: Field): boolean =>
  !needsCare &&
  !rule.optional &&
  (plainType === 'string' || plainType === 'number' || plainType === 'boolean' || typeof plainValue === 'string');

/** Whether there are plain fields, and all pass at once. A no is always safe. */
export function passesPlainFields(fields: readonly Field[], input: Fields): boolean {
  try {
    // A for-in loop over the input is no better: from Node 24 on, one unusual object can make the engine deoptimise it
    // again and again.
    for (let index = 0; index < fields.length; index++) {
      const { key, plan } = fields[index]!;
      if (!passesAtOnce(plan, input[key])) return false;
    }
    return fields.length > 0;
  } catch {
    // A getter threw. The full check meets it again, in its turn.
    return false;
  }
}
