// Which settings differ between two results.
import { areEqual } from '../../helpers/equality';
import { MAX_DEPTH } from '../../helpers/limits';
import { oncePer } from '../../helpers/once';
import {
  INSPECT,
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
import { isDeepStrictEqual } from '../node/stamps';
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
  if (isBuiltInValue(one)) return isDeepStrictEqual(one, other);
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

type Path = PropertyKey[];

const pathOf = ({ place }: Context): Path => place.path as Path;

class Comparison {
  constructor(private readonly versions: readonly Version[]) {}

  /** Whether the sources gave different values at a path. */
  private readonly haveOtherInputs = oncePer((path: readonly PropertyKey[]) => {
    const [one, other] = this.versions.map(({ loaded }) => valueAt(loaded.merged.value, path));
    return !areEqual(one, other);
  });

  changesAt(context: Context, one: unknown, other: unknown): Path[] {
    const path = pathOf(context);
    if (this.isUnchanged(context, one, other)) return [];
    if (path.length >= MAX_DEPTH) return [path];
    if (isArray(one) && isArray(other)) return this.listsDiffer(context, one, other) ? [path] : [];
    if (isPlainData(one) && isPlainData(other)) return this.changesInObject(context, one, other);
    return this.haveOtherInputs(context.madeFrom ?? path) || !lookAlike(one, other) ? [path] : [];
  }

  private changesUnder(context: Context, holder: unknown, key: PropertyKey, one: unknown, other: unknown): Path[] {
    return this.changesAt(contextAt(placeUnder(context.place, key), context, holder), one, other);
  }

  /** What a transform makes may look the same as before, and still hold another token in a closure or a hidden key. */
  private mayHideChange({ place, madeFrom }: Context): boolean {
    return madeFrom ? this.haveOtherInputs(madeFrom) : place.rules.some(holdsTransform);
  }

  private isUnchanged(context: Context, one: unknown, other: unknown): boolean {
    if (one === other || context.holders.includes(one)) return true;
    return (isDate(one) || !this.mayHideChange(context)) && areEqual(one, other);
  }

  private listsDiffer(context: Context, one: readonly unknown[], other: readonly unknown[]): boolean {
    return (
      one.length !== other.length ||
      one.some((item, index) => this.changesUnder(context, one, index, item, other[index]).length)
    );
  }

  /** The paths under the keys that changed, or the object's own path if one of those keys must not be named. */
  private changesInObject(context: Context, one: Fields, other: Fields): Path[] {
    const changedKeys = [...new Set([...keysOf(one), ...keysOf(other)])]
      .map((key) => ({ key, paths: this.changesUnder(context, one, key, valueIn(one, key), valueIn(other, key)) }))
      .filter(({ paths }) => paths.length);
    if (!changedKeys.length) {
      const hasHiddenKeys = Reflect.ownKeys(one).filter((key) => key !== INSPECT).length > keysOf(one).length;
      return hasHiddenKeys && context.madeFrom && this.mayHideChange(context) ? [pathOf(context)] : [];
    }
    const mayNameAll = changedKeys.every(({ key }) => this.mayName(context, key));
    return mayNameAll ? changedKeys.flatMap(({ paths }) => paths) : [pathOf(context)];
  }

  /** The keys of a secret record may be the secrets themselves, as in `{ [token]: user }`. So may those that a transform made. */
  private mayName({ place, madeFrom }: Context, key: Key): boolean {
    const isDeclared = place.rules.flatMap(leaves).some((leaf) => isSection(leaf) && declaredRule(leaf, key));
    const isFromSecretSource = this.versions.some(({ loaded: { secrets } }) =>
      madeFrom ? holdsSecretAt(secrets, madeFrom) : isSecretAt(secrets, place.path as Path),
    );
    return isDeclared || !(isFromSecretSource || isHidden(place, {}) || (!!madeFrom && holdsSecret(place)));
  }
}

/** The paths at which two versions differ. A list counts as one value, as a layer replaces it whole. */
export function changedPaths(before: Version, after: Version): Path[] {
  const root = contextAt(placeOf([after.loaded.loading.catalog.rule]));
  return new Comparison([before, after]).changesAt(root, before.config, after.config).map(hideCredentialsInPath);
}
