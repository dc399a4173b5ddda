import { isObject } from '../../helpers/values';
import type { Finding } from '../../report/issue';
import { findTag, readTag } from '../../rules/tag';

/** A union with a missing or unknown tag is put right by setting the tag. */
export function placeToFix({ code, rule, path, value, detail }: Finding): { path: PropertyKey[]; isAbsent: boolean } {
  if (detail.failedSource !== undefined) return { path, isAbsent: code === 'missing' };
  const tag =
    rule.kind === 'union' && (value === undefined || (code === 'no_match' && isObject(value))) && findTag(rule);
  if (!tag || (code !== 'missing' && code !== 'no_match')) return { path, isAbsent: code === 'missing' };
  return { path: [...path, tag.key], isAbsent: !isObject(value) || readTag(tag, value) === undefined };
}
