// Which name wins where several set one thing, be that a setting, an item or a member.
import { isPath } from './spelling';

/** The order of the names that are spelled more freely than a variable's is. */
export const ORDER = { doubleUnderscores: 1000, path: 2000, lettersAlone: 3000, withoutPrefix: 4000 };

/** A name that would set something, were no other name of that thing set. */
export interface Offer {
  /** The rank of its source. */
  rank: number;
  /** Of two in one source, the lower wins. */
  order: number;
  /** Whether it is from `withEnv`, is derived from a path, or is a path itself. */
  by: 'own' | 'derived' | 'path';
}

/** An offer that is not taken, and the one that is taken in its place. */
export type Loss<T> = [loser: T, winner: T];

/** In a folder or a store, a name that is spelled exactly comes before one in another letter case. */
export const orderOfSpelling = (order: number, name: string, exact: string): number =>
  order + (name === exact ? 0 : 0.5);

/** The order of a name that leads to an item or a member, as it would be for a setting. */
export function orderOfItemName(name: string): number {
  if (isPath(name)) return name.includes('.') ? ORDER.path : ORDER.lettersAlone;
  return orderOfSpelling(name.includes('__') ? ORDER.doubleUnderscores : 0, name, name.toUpperCase());
}

/** The offer that counts in each source, in rising precedence. The others are added to `losses`. */
export function winnersAmong<T extends Offer>(offers: T[], losses: Loss<T>[]): T[] {
  if (offers.length === 1) return offers;
  offers.sort((one, other) => other.rank - one.rank || one.order - other.order);
  // A name from `withEnv` that is set makes the derived name lose, whichever sources the two are in.
  const own = offers.find(({ by }) => by === 'own');
  const winners: T[] = [];
  for (const offer of offers) {
    const firstInSource = winners[0]?.rank === offer.rank ? winners[0] : undefined;
    const winner = offer.by === 'derived' ? (own ?? firstInSource) : firstInSource;
    if (winner) losses.push([offer, winner]);
    else winners.unshift(offer);
  }
  return winners;
}
