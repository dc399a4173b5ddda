// `TIMEOUT=30` is 30 ms. In place of `'10s'`, or with nothing to go by, whoever set it most likely meant seconds.
import { BARE_AMOUNT } from '../../helpers/text';
import { constantCase } from '../../helpers/words';
import { ownDefault } from '../../rules/defaults';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { readText } from '../../rules/scalars';
import { isHidden } from '../../secrecy';
import { ownNamesOf } from '../settings/settings';
import { withDoubt, type Doubt, type Entry } from './entry';

const SECOND = 1000;
/** `3600` in place of `'1h'` is a thousandth of it. Nobody tunes a duration down this far. */
const SURPRISING_RATIO = 100;
const SAYS_MILLISECONDS = /(^|_)(MS|MSECS?|MILLIS|MILLI_?SECONDS?)(_|$)/;

/** The milliseconds that a rule reads a bare number as, from 1 up. */
function bareAmount(rule: Rule, value: unknown): number | undefined {
  if (rule.kind !== 'duration' && rule.kind !== 'union') return undefined;
  const amount = typeof value === 'string' ? readText('number', value) : value;
  if (typeof amount !== 'number' || amount < 1) return undefined;
  const taker = leaves(rule).find(({ kind }) => kind === 'duration' || kind === 'number');
  return taker?.kind === 'duration' && !taker.unit ? amount : undefined;
}

/** Whether a bare number is far too small, given the values that it replaces in rising precedence. */
function isTooSmall(amount: number, replaced: readonly unknown[]): boolean {
  const lengths = replaced.flatMap((value) =>
    typeof value === 'string' && !BARE_AMOUNT.test(value) ? Number(readText('duration', value)) : [],
  );
  const nearest = lengths[lengths.length - 1] ?? 0;
  return (
    (amount < SECOND && lengths.some((length) => length >= SECOND)) ||
    (nearest < Infinity && amount * SURPRISING_RATIO <= nearest)
  );
}

/** A quick test for a value that has only its rule's default below it. */
export function mayLackUnit(rule: Rule, value: unknown): boolean {
  const amount = bareAmount(rule, value);
  return !!amount && (amount < SECOND || isTooSmall(amount, [ownDefault(rule)?.value]));
}

/** The entries, with a doubt on the winner if it is such a number. `overrides` is the program's own, and gets none. */
export function doubtBareDuration(rule: Rule | undefined, entries: readonly Entry[]): readonly Entry[] {
  const winner = entries[entries.length - 1];
  const amount = rule && (winner?.origin.isFile ?? winner?.origin.givesText) && bareAmount(rule, winner.value);
  if (!amount || !winner) return entries;
  const below = [entries[0]!.origin.isDefault ? undefined : ownDefault(rule), ...entries.slice(0, -1)].filter(
    (one) => !!one,
  );
  // A list of plain numbers, such as delays between retries, is most often in milliseconds.
  const standsAlone = amount < SECOND && !rule.derivedFrom && typeof winner.key !== 'number';
  const replaced = below.map(({ value }) => value);
  if (!(replaced.length ? isTooSmall(amount, replaced) : standsAlone)) return entries;

  const doubt: Doubt = (place) => {
    const names = [...place.path.map(String), ...ownNamesOf(rule), ...(rule.oldKeys ?? [])];
    if (names.some((name) => SAYS_MILLISECONDS.test(constantCase(name)))) return undefined;
    const shown = isHidden(place, amount) ? 'N' : amount;
    return `has no unit; write ${shown}s for seconds, or ${shown}ms for milliseconds`;
  };
  return [...entries.slice(0, -1), withDoubt(winner, doubt)];
}
