// Two names may lead to one item or entry, as `APP_S_0_HOST` and `APP_S__0__HOST` do. Only the merge can tell, since the
// keys of lower layers decide which entry a name means.
import { areEqual } from '../../helpers/equality';
import { addTo } from '../../helpers/groups';
import { isPlainObject } from '../../helpers/values';
import { renderKey } from '../../report/render';
import { winnersAmong, type Loss, type Offer } from '../names/duplicates';
import { withDoubt, type Entry, type Naming, type Reading } from './entry';

export const haveSameValue = (one: Reading, other: Reading): boolean =>
  areEqual(one.value, other.value) && !one.problem === !other.problem;

export const givenTwice = ({ name, source, from }: Naming['variable']): string =>
  `is also set to another value by ${from === 'environment' ? name : `${renderKey(name)} in ${source}`}; remove one`;

/** Keeps one of the entries that a source gives for this place under different names, and doubts it if they disagree. */
export function withoutDuplicateNames(entries: readonly Entry[]): readonly Entry[] {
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
  const losers = new Set(losses.map(([{ entry }]) => entry));
  const disputed = new Map(
    losses.flatMap(([{ entry }, { entry: winner }]) => (haveSameValue(entry, winner) ? [] : [[winner, entry]])),
  );
  return entries
    .filter((entry) => !losers.has(entry))
    .map((entry) =>
      disputed.has(entry) ? withDoubt(entry, () => givenTwice(disputed.get(entry)!.naming!.variable)) : entry,
    );
}
