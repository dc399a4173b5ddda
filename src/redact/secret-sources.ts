// A value from a secret file is secret whatever its name. The result stays plain data, so that is remembered beside it.
import { isReference } from '../helpers/values';

const secretKeys = new WeakMap<object, Set<PropertyKey>>();

/**
 * Stands for every key. If the result is a primitive, which cannot be in a WeakMap, this is noted on the schema's rule
 * instead.
 */
export const WHOLE = Symbol('whole');

export function noteSecretSource(holder: unknown, key: PropertyKey): void {
  if (isReference(holder)) secretKeys.set(holder, (secretKeys.get(holder) ?? new Set<PropertyKey>()).add(key));
}

export const hasSecretSource = (holder: object, key: PropertyKey): boolean =>
  [key, WHOLE].some((one) => secretKeys.get(holder)?.has(one));
