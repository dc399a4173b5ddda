import { isObject } from '../../helpers/values';
import type { Finding } from '../../report/issue';
import { findTag, readTag } from '../../rules/tag';

/**
 * The path that a person has to change, and whether a value must be added there. For a union with an unknown tag, that
 * is the tag.
 */
export function placeToFix({ code, rule, path, value, detail }: Finding): { path: PropertyKey[]; isAbsent: boolean } {
  const hasNoBranch = (code === 'missing' && value === undefined) || (code === 'no_match' && isObject(value));
  const tag = hasNoBranch && detail.kind !== 'failedSource' && findTag(rule);
  if (!tag) return { path, isAbsent: code === 'missing' };
  return { path: [...path, tag.key], isAbsent: !isObject(value) || readTag(tag, value) === undefined };
}

/** For `atLeastOne` and `atMostOne`, whose finding stands at the object: the paths of the keys that it counts. */
export const countedPaths = ({ path, detail }: Finding): PropertyKey[][] | undefined =>
  detail.kind === 'count' ? detail.keyRule.paths.map((keys) => [...path, ...keys]) : undefined;
