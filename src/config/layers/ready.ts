// Most of a large file comes from that one layer, and is ready for the evaluator as it is. Finding that out costs far
// less than merging. These tests are only for speed, so when unsure they say no.
import { branchesOfTag, flatBranches } from '../../evaluate/branches';
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { MAX_DEPTH } from '../../helpers/limits';
import { oncePer } from '../../helpers/once';
import { isArray, isPlainObject, isReference, keysOf, readKey, type Fields } from '../../helpers/values';
import { ownDefault } from '../../rules/defaults';
import { isOfKind, isSection, type Section } from '../../rules/parts';
import { isAbsent, resolveLazy } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { findTag } from '../../rules/tag';
import { isRawScalar } from '../formats/parsed';
import { mergesOverDefault } from '../settings/defaults';
import { mayLackUnit } from './bare-durations';
import type { Origin } from './entry';
import { mayBePath } from './paths';
import { AnswersByValue } from './repeats';

/** Whether a default lies under a given value, and has something to add. */
function addsDefault(rule: Rule): boolean {
  const value = rule.default && ownDefault(rule)?.value;
  return value !== undefined && mergesOverDefault(rule) && (!isReference(value) || keysOf(value).length > 0);
}

/** The fields for which the merge may make a value though no layer gives one. */
const innerSectionsOf = oncePer(({ shape }: Section) =>
  [...shape].filter(([, field]) => isOfKind(resolveLazy(field), 'object', 'union')),
);

/**
 * Returns a test of whether merging would leave a value just as it is, with nothing to say. A no is always safe.
 * `isMade` tells whether the merge makes a value for a key that is absent.
 */
export function readinessTest(
  isMade: (field: Rule) => boolean,
): (rule: Rule | undefined, value: unknown, origin: Origin) => boolean {
  const answers = new AnswersByValue<boolean>();
  const isMadeOnce = oncePer(isMade);

  function isSectionReady(section: Section, value: Fields, origin: Origin, depth: number): boolean {
    for (const key in value) {
      const field = section.shape.get(key);
      if (!field || !isPartReady(field, value[key], origin, depth)) return false;
    }
    for (const [key, field] of innerSectionsOf(section)) {
      if (readKey(value, key) === undefined && isMadeOnce(field)) return false;
    }
    return true;
  }

  function isPartReady(given: Rule | undefined, value: unknown, origin: Origin, depth: number): boolean {
    const rule = given?.kind === 'lazy' ? resolveLazy(given) : given;
    if (value === undefined || rule?.shorthands || (rule && isAbsent(rule, value))) return false;
    if (typeof value !== 'object' || value === null) {
      if (rule && (mayBePath(rule) || mayLackUnit(rule, value) || (value === null && !fits(planOf(rule), null)))) {
        return false;
      }
      return origin.keeps?.(value, rule) ?? true;
    }
    return depth < MAX_DEPTH && !(rule && addsDefault(rule)) && isReady(rule, value, origin, depth + 1);
  }

  function isReady(rule: Rule | undefined, value: unknown, origin: Origin, depth = 0): boolean {
    const known = answers.get(value, rule, origin);
    if (known !== undefined) return known;
    const answer = areAllPartsReady(rule, value, origin, depth);
    answers.set(value, rule, origin, answer);
    return answer;
  }

  function areAllPartsReady(rule: Rule | undefined, value: unknown, origin: Origin, depth: number): boolean {
    if (isArray(value)) {
      if (rule?.kind === 'union' || rule?.kind === 'tuple') return false;
      const item = rule?.kind === 'array' ? rule.item : undefined;
      return (!item && !origin.keeps) || value.every((one) => isPartReady(item, one, origin, depth));
    }
    if (!isPlainObject(value)) return true;
    if (isRawScalar(value)) return false;
    if (isSection(rule)) return isSectionReady(rule, value, origin, depth);
    if (rule?.kind === 'union') {
      const [branch, other] = flatBranches(branchesOfTag(findTag(rule), value) ?? []);
      return isSection(branch) && !other && !branch.shorthands && isSectionReady(branch, value, origin, depth);
    }
    const item = rule?.kind === 'record' ? rule.item : undefined;
    return (!item && !origin.keeps) || Object.values(value).every((one) => isPartReady(item, one, origin, depth));
  }

  return isReady;
}
