import { closest } from '../helpers/near';
import { hideCredentialsInKey } from '../secrecy';
import type { IssueParams } from './issue';
import { asData, renderKey } from './render';

/** Pass an issue's `params`, and they get the suggestion too. */
export const didYouMean = (meant: unknown, params: IssueParams = {}): string => {
  if (meant === undefined) return '';
  params.suggestion = asData(meant, hideCredentialsInKey);
  return `; did you mean ${renderKey(meant)}?`;
};

/** `; did you mean "prod"?`, or nothing when no candidate is close. */
export const suggest = (given: unknown, candidates: Iterable<unknown>): string =>
  didYouMean(closest(given, candidates));
