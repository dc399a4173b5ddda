// Copies a value with every secret in it hidden. All outputs that show whole values go through here.
import { fits } from '../evaluate/evaluate';
import { planOf } from '../evaluate/prepare';
import { MAX_DEPTH } from '../helpers/limits';
import { oncePer } from '../helpers/once';
import {
  builtInName,
  isArray,
  isDate,
  isPlainObject,
  isReference,
  keysOf,
  writeKey,
  type Fields,
} from '../helpers/values';
import { ruleOf } from '../props/arguments';
import type { Typed } from '../props/types';
import { descendants, hasTransform, isList, isSection, ruleUnder } from '../rules/parts';
import { alternatives, leaves } from '../rules/resolve';
import type { Rule } from '../rules/rule';
import {
  HIDDEN,
  hideCredentials,
  hideCredentialsInKey,
  holdsSecret,
  isHidden,
  placeOf,
  placeUnder,
  type Place,
} from '../secrecy';
import { hasSecretSource, wasLoadedAsSecret, WHOLE } from './secret-sources';

/** Shared references can double what a copy prints at each level, so past this many repeated objects they are hidden. */
const MAX_REPEATS = 100_000;
/** Up to here each repeat gets a copy of its own. Later ones share the first copy, which costs no time. */
const MAX_OWN_COPIES = 1000;

/** The copy of an object, and how many objects it would print. */
interface Copy {
  copy: unknown;
  size: number;
}

function isValid({ rules }: Place, value: unknown): boolean {
  try {
    return rules.flatMap(leaves).some((leaf) => fits(planOf(leaf), value));
  } catch {
    return false;
  }
}

/** An object whose keys are declared is judged key by key, so that `token.ttl` is shown. */
function hasOwnVerdicts({ rules, secrecy }: Place, value: unknown): boolean {
  if (secrecy === 'certain' || !isReference(value)) return false;
  const hasShape = !isArray(value) && rules.flatMap(leaves).some(isSection);
  return hasShape || rules.flatMap(descendants).some((part) => part.public);
}

const hidesValue = (place: Place, value: unknown): boolean =>
  isHidden(place, value, () => isValid(place, value)) && !hasOwnVerdicts(place, value);

/**
 * Whether a transform may have put a secret under a harmless key, as `({ token }) => ({ header: token })` does, or
 * split up a URL.
 */
function mayHaveMoved(place: Place, value: unknown): boolean {
  const transformed = place.rules.flatMap(alternatives).filter(hasTransform);
  if (!transformed.length) return false;
  const isUrl = (rule: Rule): boolean => !!rule.constraints?.some(({ name }) => name === 'url');
  const isTakenApart = isReference(value) && builtInName(value) !== 'URL' && transformed.some(isUrl) && !place.public;
  return isTakenApart || holdsSecret({ ...place, rules: transformed }) || isHidden(place, '');
}

/**
 * Whether the schema says nothing about a part, which is then hidden: it is an unknown key, or it is inside a value of
 * the wrong kind.
 */
function isUndeclared(outer: Place, key: PropertyKey, holder: object): boolean {
  const kinds = outer.rules.flatMap(leaves);
  const suits = (leaf: Rule): boolean => isArray(holder) === isList(leaf);
  if (kinds.some((leaf) => suits(leaf) && ruleUnder(leaf, key))) return false;
  return (!isArray(holder) && kinds.some(isSection)) || holdsSecret(outer);
}

let ruleCount = 0;
const idOf = oncePer((_rule: Rule) => ruleCount++);

/**
 * Two places with the same signature hide the same parts, so they can share a copy. It has the last key, as `api` makes
 * `key` a secret.
 */
export function signatureOf(place: Place): string {
  const ids = place.rules.map(idOf);
  const lastWords = place.path.filter((key) => typeof key === 'string' && /[a-z]/i.test(key)).pop();
  return JSON.stringify([ids, place.secrecy, place.public, isHidden(place, {}), isHidden(place, []), lastWords]);
}

/** `mayBeOutput` says that transforms may have run on the value. */
export function redactAt(root: Place, rootValue: unknown, mayBeOutput: boolean): unknown {
  const open = new Set<unknown>();
  const copies = new Map<unknown, Map<string, Copy>>();
  let printed = 0;

  function copyPart(outer: Place, holder: object, key: PropertyKey, read: () => unknown): unknown {
    try {
      const value = read();
      if (value === undefined) return value;
      if (hasSecretSource(holder, key) || isUndeclared(outer, key, holder)) return HIDDEN;
      const place = placeUnder(outer, key);
      return mayBeOutput && wasLoadedAsSecret(root.rules[0], place.path, value) ? HIDDEN : copy(place, value);
    } catch {
      return HIDDEN;
    }
  }

  function copyContents(place: Place, value: Fields): unknown {
    const shownKey = (key: unknown): unknown =>
      typeof key === 'string' && !place.public ? hideCredentialsInKey(key) : key;
    const name = builtInName(value);
    if (isDate(value)) return new Date(+value);
    if (name === 'URL' || name === 'RegExp' || name === 'String') return copy(place, String(value));
    if (ArrayBuffer.isView(value)) return HIDDEN;
    if (isArray(value) || name === 'Set') {
      const items = Array.from(value as unknown as unknown[], (item, index) =>
        copyPart(place, value, index, () => item),
      );
      return name === 'Set' ? new Set(items) : items;
    }
    if (name === 'Map') {
      const entries = [...(value as unknown as Map<PropertyKey, unknown>)];
      return new Map(
        entries.map(([key, item]) => [
          isReference(key) ? copy(place, key) : shownKey(key),
          copyPart(place, value, key, () => item),
        ]),
      );
    }
    const output: Fields = {};
    for (const key of keysOf(value)) {
      // Serialising the copy would call it, and get the original's secrets.
      if (key !== 'toJSON') {
        writeKey(
          output,
          shownKey(key) as string,
          copyPart(place, value, key, () => value[key]),
        );
      }
    }
    return output;
  }

  function copy(place: Place, value: unknown): unknown {
    if (value === undefined) return value;
    if (hidesValue(place, value) || (mayBeOutput && typeof value !== 'boolean' && mayHaveMoved(place, value))) {
      return HIDDEN;
    }
    if (typeof value === 'string') return place.public ? value : hideCredentials(value);
    if (!isReference(value)) return value;
    if (open.has(value) || open.size > MAX_DEPTH) return HIDDEN;
    return copyOnce(place, value);
  }

  function copyOnce(place: Place, value: Fields): unknown {
    const repeats = printed - copies.size;
    const signature = repeats > MAX_OWN_COPIES ? signatureOf(place) : undefined;
    const known = signature === undefined ? undefined : copies.get(value)?.get(signature);
    if (copies.has(value) && repeats + (known?.size ?? 1) > MAX_REPEATS) return HIDDEN;
    if (known) {
      printed += known.size;
      return known.copy;
    }
    const before = printed;
    open.add(value);
    try {
      const made = copyContents(place, value);
      printed++;
      if (!copies.has(value)) copies.set(value, new Map());
      if (signature !== undefined) copies.get(value)!.set(signature, { copy: made, size: printed - before });
      return made;
    } finally {
      open.delete(value);
    }
  }

  try {
    return copy(root, rootValue);
  } catch {
    return HIDDEN;
  }
}

/** What `redact` returns: the same structure, in which any part may have become text. */
export type Redacted<T> = unknown extends T
  ? unknown
  : T extends string
    ? string
    : '[hidden]' | (T extends Date | ((...args: never) => unknown) ? T : { [K in keyof T]: Redacted<T[K]> });

/**
 * Returns a deep copy of an input or an output that is safe to log or serve. Each secret is `'[hidden]'`, and so is a
 * credential inside text, and the value of a key that a shape does not declare. It never throws for any value.
 * @example
 * redact(Props.object({ password: Props.string() }), { password: 'hunter2' }); // => { password: '[hidden]' }
 */
export function redact<T>(schema: Typed, value: T): Redacted<T> {
  const rule = ruleOf(schema, 'redact()');
  try {
    if (hasSecretSource(rule, WHOLE) && !isPlainObject(value) && !isArray(value)) return HIDDEN as Redacted<T>;
    return redactAt(placeOf([rule]), value, true) as Redacted<T>;
  } catch {
    return HIDDEN as Redacted<T>;
  }
}
