// Two names may lead to one item or entry, as `APP_S_0_HOST` and `APP_S__0__HOST` do. Only the merge can tell, since the
// keys of lower layers decide which entry a name means.
import { areEqual } from '../../helpers/equality';
import { addTo } from '../../helpers/groups';
import { isPlainObject } from '../../helpers/values';
import { winnersAmong, type Loss, type Offer } from '../names/duplicates';
import type { Entry, Reading } from './entry';
import type { Note } from './merged';

export const haveSameValue = (one: Reading, other: Reading): boolean =>
  areEqual(one.value, other.value) && !one.problem === !other.problem;

/** Keeps one of the entries that a source gives for this place under different names, and notes those that disagree. */
export function withoutDuplicateNames(entries: readonly Entry[], notes: Note[]): readonly Entry[] {
  if (entries.length < 2) return entries;
  const rivals = new Map<string, (Offer & { entry: Entry })[]>();
  // Of two names that are spelled equally well, the later one wins, as a later line does.
  for (const entry of [...entries].reverse()) {
    const { naming, rank, at } = entry;
    if (naming && !at.length) {
      addTo(rivals, `${rank} ${naming.depth}`, { entry, rank, order: naming.order, by: 'path' });
    }
  }
  const losses: Loss<Offer & { entry: Entry }>[] = [];
  // Objects add up, and their keys meet again one level down.
  for (const offers of rivals.values()) {
    if (!offers.every(({ entry }) => isPlainObject(entry.value))) winnersAmong(offers, losses);
  }
  for (const [{ entry }, { entry: winner }] of losses) {
    if (!haveSameValue(entry, winner)) notes.push({ kind: 'duplicateName', entry, winner });
  }
  const losers = new Set(losses.map(([{ entry }]) => entry));
  return entries.filter((entry) => !losers.has(entry));
}
