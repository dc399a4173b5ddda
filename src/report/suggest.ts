import { closest } from '../helpers/near';
import { renderKey } from './render';

export const didYouMean = (meant: unknown): string =>
  meant === undefined ? '' : `; did you mean ${renderKey(meant)}?`;

/** `; did you mean "prod"?`, or nothing when no candidate is close. */
export const suggest = (given: unknown, candidates: Iterable<unknown>): string =>
  didYouMean(closest(given, candidates));
