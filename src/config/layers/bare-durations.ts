// `TIMEOUT=30` is 30 ms. In place of `'10s'`, or with nothing to go by, whoever set it most likely meant seconds.
import { BARE_AMOUNT } from '../../helpers/text';
import { constantCase } from '../../helpers/words';
import { ownDefault } from '../../rules/defaults';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { readText } from '../../rules/scalars';
import { ownNamesOf } from '../settings/settings';
import { withWarning, type Entry, type PendingWarning } from './entry';

const SECOND = 1000;
const SAYS_MILLISECONDS = /(^|_)(MS|MSECS?|MILLIS|MILLI_?SECONDS?)(_|$)/;

/** Whether a rule reads this value as a bare number of milliseconds, from 1 to 999. */
export function isSmallBareDuration(rule: Rule, value: unknown): boolean {
  if (rule.kind !== 'duration' && rule.kind !== 'union') return false;
  const amount = typeof value === 'string' ? readText('number', value) : value;
  if (typeof amount !== 'number' || amount < 1 || amount >= SECOND) return false;
  const taker = leaves(rule).find(({ kind }) => kind === 'duration' || kind === 'number');
  return taker?.kind === 'duration' && !taker.unit;
}

const isLongWithUnit = (value: unknown): boolean =>
  typeof value === 'string' && !BARE_AMOUNT.test(value) && Number(readText('duration', value)) >= SECOND;

/** The entries, with a warning on the winner if it is such a number. `overrides` is the program's own, and gets none. */
export function withBareDurationWarning(rule: Rule | undefined, entries: readonly Entry[]): readonly Entry[] {
  const winner = entries[entries.length - 1];
  if (!rule || !(winner?.origin.isFile ?? winner?.origin.givesText) || !isSmallBareDuration(rule, winner.value)) {
    return entries;
  }
  const below = [...(entries[0]!.origin.isDefault ? [] : [ownDefault(rule)]), ...entries.slice(0, -1)].filter(Boolean);
  // A list of plain numbers, such as delays between retries, is most often in milliseconds.
  const isRequired = !rule.optional && !rule.derivedFrom && typeof winner.key !== 'number';
  if (below.length ? !below.some((one) => isLongWithUnit(one!.value)) : !isRequired) return entries;

  const warning: PendingWarning = ({ secrecy }, path) => {
    const names = [...path.map(String), ...ownNamesOf(rule), ...(rule.oldKeys ?? [])];
    if (names.some((name) => SAYS_MILLISECONDS.test(constantCase(name)))) return undefined;
    const amount = secrecy === 'shown' ? Number(winner.value) : 'N';
    return `has no unit, and is read as milliseconds; write ${amount}s for seconds, or ${amount}ms`;
  };
  return [...entries.slice(0, -1), withWarning(winner, warning)];
}
