// Makes `console.log(config)` print what `redact` gives. The hook is not enumerable, so all else sees plain data.
import { MAX_DEPTH } from '../../helpers/limits';
import { once, oncePer } from '../../helpers/once';
import { INSPECT, isArray, isPlainData, isReference, keysOf, type Key } from '../../helpers/values';
import { redactAt } from '../../redact/redact';
import { descendants, hasTransform, isSection } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { isScalar } from '../../rules/scalars';
import { isOrHoldsSecret, placeOf, placeUnder, transforms, type Place } from '../../secrecy';
import { takesNoFreeText } from '../../secrecy/rules';
import type { SecretPaths } from './secret-paths';

/** A place in a result. Those of declared keys are kept, as each load meets them again. */
interface Spot {
  place: Place;
  /** Its descriptor for the hook. */
  hook: PropertyDescriptor;
  /** Whether its items and members may be secrets or hold some, so that each needs a hook too. */
  hasSecretParts: boolean;
  /** The declared keys that may hold text inside an object or a list. */
  keys: Key[];
  /** The declared keys whose values have no parts. Most have none, and reading a key with care is slow. */
  scalarKeys: Set<PropertyKey>;
  under: Map<PropertyKey, Spot>;
}

const mayHoldText = (rule: Rule): boolean =>
  leaves(rule).some(
    (leaf) => !isScalar(leaf) && descendants(leaf).some((part) => !isSection(part) && !takesNoFreeText(part)),
  ) || hasTransform(rule);

function spotAt(place: Place): Spot {
  function value(this: object): unknown {
    return redactAt(place, this, true);
  }
  const fields = place.rules.flatMap(leaves).flatMap((leaf) => (isSection(leaf) ? [...leaf.shape] : []));
  const hasSecretParts = isOrHoldsSecret(place);
  const keys = fields.flatMap(([key, field]) => (mayHoldText(field) ? [key] : []));
  const isPlainSection = place.rules.length === 1 && isSection(place.rules[0]) && !transforms(place);
  const scalars = isPlainSection ? fields.filter(([, field]) => isScalar(field) && !field.steps) : [];
  const scalarKeys = new Set(scalars.map(([key]) => key));
  return { place, hook: { value, configurable: true }, hasSecretParts, keys, scalarKeys, under: new Map() };
}

function spotUnder(spot: Spot, key: PropertyKey): Spot {
  // All items are alike, but the name of a member may mark it.
  const name = typeof key === 'number' && !spot.place.rules.some(({ kind }) => kind === 'tuple') ? 0 : key;
  const inner = spot.under.get(name) ?? spotAt(placeUnder(spot.place, name));
  if (name === 0 || spot.keys.includes(name as Key)) spot.under.set(name, inner);
  return inner;
}

const rootSpotOf = oncePer((rule: Rule) => spotAt(placeOf([rule])));
const WHOLLY_SECRET = once(() => spotAt({ ...placeOf([]), secrecy: 'certain' }));

export function hideFromInspection(result: unknown, secrets: SecretPaths, rule: Rule): void {
  const seen = new Set<unknown>();
  (function visit(value: unknown, spot: Spot, fromSources: SecretPaths | undefined): void {
    if (!(isArray(value) || isPlainData(value)) || seen.has(value) || spot.place.path.length > MAX_DEPTH) return;
    seen.add(value);
    // It does nothing to an object of the program's own that is frozen.
    Reflect.defineProperty(value, INSPECT, spot.hook);
    const looksAtAll = spot.hasSecretParts || !!fromSources?.inner.size;
    // A transform may have moved a secret under any key.
    const isMoved = looksAtAll && transforms(spot.place);
    for (const key of !looksAtAll ? spot.keys : isArray(value) ? value.keys() : keysOf(value)) {
      if (spot.scalarKeys.has(key)) continue;
      // No getter of the program's own is called.
      const part: unknown = Object.getOwnPropertyDescriptor(value, key)?.value;
      if (!isReference(part)) continue;
      const inner = fromSources?.inner.get(key);
      visit(
        part,
        isMoved || inner?.isSecret || spot === WHOLLY_SECRET() ? WHOLLY_SECRET() : spotUnder(spot, key),
        inner,
      );
    }
  })(result, rootSpotOf(rule), secrets);
}
