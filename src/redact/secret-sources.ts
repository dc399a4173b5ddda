// A value from a secret file is secret whatever its name. The result stays plain data, so that is remembered beside it.
import { once } from '../helpers/once';
import { isReference } from '../helpers/values';

type SecretKeys = WeakMap<object, Set<PropertyKey>>;

/** One copy of the library may load what another redacts, as its ESM and CommonJS builds do. So they share one map. */
const secretKeys = once((): SecretKeys => {
  const key = Symbol.for('propshape.secretSources');
  const value = (Reflect.get(globalThis, key) as SecretKeys | undefined) ?? new WeakMap();
  // Where the global object is frozen, this does nothing, and the map stays this copy's own.
  Reflect.defineProperty(globalThis, key, { value });
  return value;
});

/**
 * Stands for every key. If the result is a primitive, which cannot be in a WeakMap, this is noted on the schema's rule
 * instead.
 */
export const WHOLE = Symbol.for('propshape.whole');

export function noteSecretSource(holder: unknown, key: PropertyKey): void {
  if (isReference(holder)) secretKeys().set(holder, (secretKeys().get(holder) ?? new Set<PropertyKey>()).add(key));
}

export const hasSecretSource = (holder: object, key: PropertyKey): boolean =>
  [key, WHOLE].some((one) => secretKeys().get(holder)?.has(one));
