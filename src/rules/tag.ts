import { areEqual } from '../helpers/equality';
import { addTo } from '../helpers/groups';
import { oncePer } from '../helpers/once';
import { readKey, type Fields, type Key } from '../helpers/values';
import { isList, sectionsIn } from './parts';
import { leaves } from './resolve';
import type { ObjectRule, OneOfRule, Rule } from './rule';
import { isScalar, SCALARS } from './scalars';

/** The key whose value tells a union's branches apart. */
export interface Tag {
  readonly key: Key;
  /** The keys that it was renamed from. */
  readonly oldKeys: readonly string[];
  /** Where it has old keys: the values that count as absent, so that the next key is read. */
  readonly absentValues: readonly unknown[];
  /** The values that it may be given. */
  readonly values: readonly unknown[];
  /** The branches that each value selects. `undefined`, or what counts as it, selects those whose tag may be left out. */
  readonly selects: Map<unknown, Rule[]>;
  /** Branches that have no such key and might take an object all the same. */
  readonly untagged: Rule[];
}

const mayTakeObject = (leaf: Rule): boolean => (isScalar(leaf) ? !!SCALARS[leaf.kind].isObject : !isList(leaf));

/** The value of an object's tag, under its key or an old one. */
export const readTag = (tag: Tag, object: Fields): unknown => {
  if (!tag.oldKeys.length) return readKey(object, tag.key);
  return [tag.key, ...tag.oldKeys]
    .map((one) => readKey(object, one))
    .find((one) => one !== undefined && !tag.absentValues.includes(one));
};

/** All that decides under which key a tag is read. Branches must agree on it. */
const readingOf = ({ oldKeys = [], absentValues = [] }: Rule): Pick<Tag, 'oldKeys' | 'absentValues'> => ({
  oldKeys,
  absentValues: oldKeys.length ? absentValues : [],
});

const tagAt = (key: Key, branches: readonly Rule[]): Tag => {
  const selects = new Map<unknown, Rule[]>();
  const values: unknown[] = [];
  let reading: ReturnType<typeof readingOf> | undefined;
  // A key that is derived or converted within its branch cannot be the tag, as the tag is read before the branch is
  // known.
  const canBeTag = (field: Rule | undefined): field is OneOfRule =>
    field?.kind === 'oneOf' &&
    !field.shorthands &&
    !field.derivedFrom &&
    areEqual((reading ??= readingOf(field)), readingOf(field));
  const untagged: Rule[] = [];
  for (const branch of branches) {
    const fields = leaves(branch)
      .filter(mayTakeObject)
      .map((leaf) => (leaf as ObjectRule).shape?.get(key));
    if (fields.every(canBeTag)) {
      const given = fields.flatMap((field) => (field.nullable ? [...field.values, null] : field.values));
      const absent = fields.flatMap((field) =>
        field.optional || field.default ? [undefined, ...(field.absentValues ?? [])] : [],
      );
      for (const value of new Set([...given, ...absent])) addTo(selects, value, branch);
      values.push(...given);
    } else untagged.push(branch);
  }
  // With no branch that has the key, it is never chosen as the tag.
  return { key, ...reading!, values: [...new Set(values)], selects, untagged };
};

/** Of the keys whose values differ between branches, the one that singles out the most. */
const bestTag = (branches: readonly Rule[]): Tag | undefined => {
  const keys = branches.flatMap(sectionsIn).flatMap((section) => [...section.shape.keys()]);
  let best: Tag | undefined;
  let bestScore = -1;
  for (const key of new Set(keys)) {
    const tag = tagAt(key, branches);
    const groups = [...tag.selects.values()];
    const taggedCount = new Set(groups.flat()).size;
    const score = new Set(groups.filter((group) => group.length === 1).flat()).size;
    if (score > bestScore && groups.some((group) => group.length < taggedCount)) {
      best = tag;
      bestScore = score;
    }
  }
  return best;
};

const tagOfBranches = oncePer(bestTag);

/** Only a union may have one. */
export const findTag = (rule: Rule): Tag | undefined =>
  rule.kind === 'union' ? tagOfBranches(rule.branches) : undefined;
