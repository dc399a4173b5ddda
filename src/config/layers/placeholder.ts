import type { ErrorRecovery, Run } from '../../evaluate/run';
import { isArray, isPlainObject, keysOf, valueAt, type Fields } from '../../helpers/values';
import type { Finding } from '../../report/issue';

/** Stands in an output for what is missing. A callback that would need it is skipped. */
export class Placeholder {
  constructor(
    /** Why it is missing. */
    readonly finding?: Finding,
    /** A key that is only one of several that could be set just stays absent. Reading any other placeholder throws. */
    readonly isSilent = false,
  ) {}
}

export const isPlaceholder = (value: unknown): value is Placeholder => value instanceof Placeholder;

export const mayHoldPlaceholders = (value: unknown): value is Fields => isPlainObject(value) || isArray(value);

/** The placeholder for whatever would be made from this output, if the output has one at any depth. */
export function placeholderIn(output: unknown): Placeholder | undefined {
  const parts = new Set([output]);
  for (const part of parts) {
    if (isPlaceholder(part)) return new Placeholder(part.finding);
    if (mayHoldPlaceholders(part)) for (const key of keysOf(part)) parts.add(part[key]);
  }
  return undefined;
}

/** For `uniqueBy`: a function may need any absent value of an item, but a key needs only its own. */
export function withOnlyKey(this: ErrorRecovery, items: unknown[], key: PropertyKey | undefined, run: Run): unknown[] {
  if (key === undefined) return items;
  return items.map((item) => {
    const part = isPlaceholder(item) ? item : valueAt(item, [key]);
    return this.placeholderIn!(part, run) ? undefined : { [key]: part };
  });
}
