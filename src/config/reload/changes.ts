// Which settings differ between two results.
import { areEqual } from '../../helpers/equality';
import { MAX_DEPTH } from '../../helpers/limits';
import { oncePer } from '../../helpers/once';
import {
  isArray,
  isBuiltInValue,
  isDate,
  isPlainData,
  isReference,
  keysOf,
  listsKey,
  valueAt,
  type Fields,
  type Key,
} from '../../helpers/values';
import { declaredRule, descendants, hasTransform, isSection } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import {
  hideCredentialsInPath,
  holdsSecret,
  isHidden,
  placeOf,
  placeUnder,
  transforms,
  type Place,
} from '../../secrecy';
import { holdsSecretAt, isSecretAt } from '../judge/secret-paths';
import { builtIn } from '../node/modules';
import type { Loaded } from '../pipeline';

/** A result, with the load that made it. */
export interface Version {
  config: unknown;
  loaded: Loaded;
}

/** Under `allowMissing`, a setting that is absent is a hidden property that throws. */
const valueIn = (holder: Fields, key: Key): unknown => (listsKey(holder, key) ? holder[key] : undefined);

const holdsTransform = oncePer((rule: Rule) => descendants(rule).some(hasTransform));

/** Whether nothing that can be seen of two clients or functions differs. Their closures and private fields may. */
function lookAlike(one: unknown, other: unknown, seen = new Set<unknown>()): boolean {
  if (typeof one === 'function' || !isReference(one) || !isReference(other)) {
    return Object.is(one, other) || (typeof one === 'function' && typeof other === 'function');
  }
  if (isBuiltInValue(one)) return builtIn('util').isDeepStrictEqual(one, other);
  if (one === other || seen.has(one)) return true;
  seen.add(one);
  return (
    Object.getPrototypeOf(one) === Object.getPrototypeOf(other) &&
    [...keysOf(one), ...keysOf(other)].every((key) => lookAlike(one[key], other[key], seen))
  );
}

/** What is known of a place from those above it. */
interface Context {
  place: Place;
  /** The path of the input from which the outputs here were made, once a transform or a derived default is on the way. */
  madeFrom: readonly PropertyKey[] | undefined;
  /** The outputs on the way here. Meeting one again is a cycle. */
  holders: readonly unknown[];
}

function contextAt(place: Place, above?: Context, holder?: unknown): Context {
  const path = place.path as PropertyKey[];
  const isDerived = place.rules.some(({ derivedFrom }) => derivedFrom);
  const own = isDerived ? path.slice(0, -1) : transforms(place) ? path : undefined;
  return { place, madeFrom: above?.madeFrom ?? own, holders: above ? [...above.holders, holder] : [] };
}

/** The paths at which two versions differ. A list counts as one value, as a layer replaces it whole. */
export function changedPaths(before: Version, after: Version): PropertyKey[][] {
  const versions = [before, after];
  const haveOtherInputs = oncePer((path: readonly PropertyKey[]) => {
    const [one, other] = versions.map(({ loaded }) => valueAt(loaded.merged.value, path));
    return !areEqual(one, other);
  });

  /** The keys of a secret record may be the secrets themselves, as in `{ [token]: user }`. So may those that a transform made. */
  function mayName({ place, madeFrom }: Context, key: Key): boolean {
    const isDeclared = place.rules.flatMap(leaves).some((leaf) => isSection(leaf) && declaredRule(leaf, key));
    const isFromSecretSource = versions.some(({ loaded: { secrets } }) =>
      madeFrom ? holdsSecretAt(secrets, madeFrom) : isSecretAt(secrets, place.path as PropertyKey[]),
    );
    return isDeclared || !(isFromSecretSource || isHidden(place, {}) || (!!madeFrom && holdsSecret(place)));
  }

  function changesAt(context: Context, one: unknown, other: unknown): PropertyKey[][] {
    const { place, madeFrom, holders } = context;
    const path = place.path as PropertyKey[];
    const changesUnder = (key: PropertyKey, oneInner: unknown, otherInner: unknown): PropertyKey[][] =>
      changesAt(contextAt(placeUnder(place, key), context, one), oneInner, otherInner);
    // What a transform makes may look the same, and still hold another token.
    const mayHideChange = madeFrom ? haveOtherInputs(madeFrom) : place.rules.some(holdsTransform);
    if (one === other || holders.includes(one) || ((!mayHideChange || isDate(one)) && areEqual(one, other))) return [];
    if (path.length >= MAX_DEPTH) return [path];
    if (isArray(one) && isArray(other)) {
      const differs =
        one.length !== other.length || one.some((item, index) => changesUnder(index, item, other[index]).length);
      return differs ? [path] : [];
    }
    if (!isPlainData(one) || !isPlainData(other)) {
      return haveOtherInputs(madeFrom ?? path) || !lookAlike(one, other) ? [path] : [];
    }
    const byKey = [...new Set([...keysOf(one), ...keysOf(other)])]
      .map((key) => ({ key, paths: changesUnder(key, valueIn(one, key), valueIn(other, key)) }))
      .filter(({ paths }) => paths.length);
    const hasUnseenKeys = !!madeFrom && mayHideChange && Reflect.ownKeys(one).length > keysOf(one).length;
    if (!byKey.length) return hasUnseenKeys ? [path] : [];
    return byKey.every(({ key }) => mayName(context, key)) ? byKey.flatMap(({ paths }) => paths) : [path];
  }

  const root = contextAt(placeOf([after.loaded.loading.catalog.rule]));
  return changesAt(root, before.config, after.config).map(hideCredentialsInPath);
}
