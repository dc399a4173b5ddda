import { fallBack, FALLING_BACK } from '../../evaluate/fallbacks';
import { FAILED, type ErrorRecovery, type Failure } from '../../evaluate/run';
import { walk, type Merged } from '../layers/merged';
import type { Tolerance } from '../options';
import { allowingPlaceholders } from './allow-missing';

/** With `db` defaulting to `{ port: 1 }`, a bad `db.port` falls back to 1. This finds that value for a failed key. */
function sectionDefaultsOf(merged: Merged): (failure: Failure) => unknown {
  const byInput = new Map<unknown, Merged>();
  walk(merged, (part) => {
    if (part.inner) byInput.set(part.container ?? part.value, part);
  });
  return ({ holder, key }) => byInput.get(holder)?.inner?.get(key!)?.fallback;
}

export function recoveryFor({ allowMissing, onInvalid }: Tolerance, merged: Merged): ErrorRecovery | undefined {
  if (!allowMissing && onInvalid !== 'warn') return undefined;
  const sectionDefaultFor = sectionDefaultsOf(merged);
  const fallbacks: ErrorRecovery = {
    ...FALLING_BACK,
    recover: (failure, run) => fallBack(failure, run, sectionDefaultFor(failure)),
  };
  if (!allowMissing) return fallbacks;
  const placeholders = allowingPlaceholders(sectionDefaultFor);
  if (onInvalid !== 'warn') return placeholders;
  return {
    ...placeholders,
    tolerates: (finding, output) => placeholders.tolerates(finding, output) || fallbacks.tolerates(finding, output),
    recover(failure, run) {
      const placeholder = placeholders.recover(failure, run);
      return placeholder === FAILED ? fallbacks.recover(failure, run) : placeholder;
    },
  };
}
