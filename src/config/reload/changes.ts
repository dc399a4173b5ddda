// Which settings differ between two results.
import { areEqual } from '../../helpers/equality';
import { MAX_DEPTH } from '../../helpers/limits';
import { isArray, isPlainData, keysOf, valueAt, type Fields, type Key } from '../../helpers/values';
import { declaredRule, isSection } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import { hideCredentialsInPath, isHidden, placeOf, placeUnder, type Place } from '../../secrecy';
import { isSecretAt } from '../judge/secret-paths';
import { builtIn } from '../node/modules';
import type { Loaded } from '../pipeline';

/** A result, with the load that made it. */
export interface Version {
  config: unknown;
  loaded: Loaded;
}

/** Under `allowMissing`, a setting that is absent is a hidden property that throws. */
const valueIn = (holder: Fields, key: Key): unknown =>
  Object.prototype.propertyIsEnumerable.call(holder, key) ? holder[key] : undefined;

/** The paths at which two versions differ. A list counts as one value, as a layer replaces it whole. */
export function changedPaths(before: Version, after: Version): PropertyKey[][] {
  const versions = [before, after];

  /** A transform makes a new `URL` or a new function on each load, so those are compared by what they were made from. */
  function areSameInstance(one: unknown, other: unknown, path: readonly PropertyKey[]): boolean {
    const [oneInput, otherInput] = versions.map(({ loaded }) => valueAt(loaded.merged.value, path));
    const areFunctions = typeof one === 'function' && typeof other === 'function';
    return areEqual(oneInput, otherInput) && (areFunctions || builtIn('util').isDeepStrictEqual(one, other));
  }

  /** The keys of a secret record may be the secrets themselves, as in `{ [token]: user }`. */
  function mayName(place: Place, key: Key): boolean {
    const isDeclared = place.rules.flatMap(leaves).some((leaf) => isSection(leaf) && declaredRule(leaf, key));
    const isFromSecretSource = versions.some(({ loaded }) => isSecretAt(loaded.secrets, place.path as PropertyKey[]));
    return isDeclared || !(isFromSecretSource || isHidden(place, {}));
  }

  function changesAt(place: Place, one: unknown, other: unknown): PropertyKey[][] {
    const path = place.path as PropertyKey[];
    if (areEqual(one, other)) return [];
    if (path.length >= MAX_DEPTH) return [path];
    if (isArray(one) && isArray(other)) {
      const differsAt = (item: unknown, index: number): boolean =>
        changesAt(placeUnder(place, index), item, other[index]).length > 0;
      return one.length !== other.length || one.some(differsAt) ? [path] : [];
    }
    if (!isPlainData(one) || !isPlainData(other)) return areSameInstance(one, other, path) ? [] : [path];
    const byKey = [...new Set([...keysOf(one), ...keysOf(other)])]
      .map((key) => ({ key, paths: changesAt(placeUnder(place, key), valueIn(one, key), valueIn(other, key)) }))
      .filter(({ paths }) => paths.length);
    return byKey.every(({ key }) => mayName(place, key)) ? byKey.flatMap(({ paths }) => paths) : [path];
  }

  return changesAt(placeOf([after.loaded.loading.catalog.rule]), before.config, after.config).map(
    hideCredentialsInPath,
  );
}
