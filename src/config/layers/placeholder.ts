import { isArray, isPlainObject, keysOf, type Fields } from '../../helpers/values';
import type { Finding } from '../../report/issue';

/** Stands in an output for what is missing. A callback that would need it is skipped. */
export class Gap {
  constructor(
    /** Why it is missing. */
    readonly finding?: Finding,
    /** A key that is only one of several that could be set just stays absent. Reading any other gap throws. */
    readonly isSilent = false,
  ) {}
}

export const isGap = (value: unknown): value is Gap => value instanceof Gap;

export const mayHoldGaps = (value: unknown): value is Fields => isPlainObject(value) || isArray(value);

/** The gap for whatever would be made from this output, if the output has one at any depth. */
export function gapIn(output: unknown): Gap | undefined {
  const parts = new Set([output]);
  for (const part of parts) {
    if (isGap(part)) return new Gap(part.finding);
    if (mayHoldGaps(part)) for (const key of keysOf(part)) parts.add(part[key]);
  }
  return undefined;
}
