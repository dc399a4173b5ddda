// A value from a secret file is secret whatever its name. The result stays plain data, so that is remembered beside it.
import { pathKey } from '../helpers/groups';
import { once } from '../helpers/once';
import { isReference } from '../helpers/values';
import type { Rule } from '../rules/rule';

type SecretKeys = WeakMap<object, Set<unknown>>;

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
  if (isReference(holder)) secretKeys().set(holder, (secretKeys().get(holder) ?? new Set()).add(key));
}

/** Stands for a value at a path. It is a hash, so that no secret outlives its configuration. An object stands for any. */
function fingerprint(path: readonly unknown[], value: unknown): string {
  let hash = 0;
  for (const character of isReference(value) ? '' : String(value)) {
    hash = (Math.imul(hash, 31) + character.charCodeAt(0)) | 0;
  }
  return `${hash} ${pathKey(path as PropertyKey[])}`;
}

/** A copy of a result has other objects, so the schema's rule remembers which values its loads took from secret sources. */
export const noteSecretValue = (root: Rule, path: readonly unknown[], value: unknown): void =>
  noteSecretSource(root, fingerprint(path, value));

export const wasLoadedAsSecret = (root: Rule | undefined, path: readonly unknown[], value: unknown): boolean =>
  !!root && secretKeys().has(root) && hasSecretSource(root, fingerprint(path, value));

export const hasSecretSource = (holder: object, key: PropertyKey): boolean =>
  [key, WHOLE].some((one) => secretKeys().get(holder)?.has(one));
