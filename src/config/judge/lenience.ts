import { fallBack, FALLING_BACK } from '../../evaluate/fallbacks';
import { FAILED, type Lenience } from '../../evaluate/run';
import { walk, type Merged } from '../layers/merged';
import type { Tolerance } from '../options';
import { allowingGaps } from './gaps';

/** As in `parseOrDefault`, but a setting's part of its section's default is its default too. */
function fallingBackIn(merged: Merged): Lenience {
  const byValue = new Map<unknown, Merged>();
  walk(merged, (part) => part.inner && byValue.set(part.value, part));
  return {
    ...FALLING_BACK,
    recover: (plan, from, run, holder, key) =>
      fallBack(plan, from, run, byValue.get(holder)?.inner?.get(key!)?.fallback),
  };
}

export function lenienceFor({ allowMissing, onInvalid }: Tolerance, merged: Merged): Lenience | undefined {
  const gaps = allowMissing ? allowingGaps() : undefined;
  const fallbacks = onInvalid === 'warn' ? fallingBackIn(merged) : undefined;
  if (!gaps || !fallbacks) return gaps ?? fallbacks;
  return {
    gapIn: gaps.gapIn,
    forgives: (finding) => gaps.forgives(finding) || fallbacks.forgives(finding),
    recover(...failure) {
      const gap = gaps.recover(...failure);
      return gap === FAILED ? fallbacks.recover(...failure) : gap;
    },
  };
}
