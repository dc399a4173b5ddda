import { builtInName, isArray, isPlainData, isReference, keysOf, writeKey, type Fields } from './values';

/** An empty twin of plain data, or the value itself where identity matters. */
const blank = (value: object): object => {
  if (isPlainData(value)) return {};
  const name = builtInName(value);
  // An instance of a subclass has its own constructor, and keeps its identity.
  if (value.constructor?.name !== name) return value;
  if (name === 'Array') return Array((value as unknown[]).length);
  if (name === 'Date') return new Date(+value);
  return name === 'Map' ? new Map() : name === 'Set' ? new Set() : value;
};

/**
 * Copies plain objects, arrays, maps, sets and dates at any depth, cycles included.
 * `substitute` may give what to use in place of a copy, and `copies` is filled with the copy of each object.
 */
export const copyData = (
  root: unknown,
  substitute?: (value: object) => unknown,
  copies = new Map<object, object>(),
): unknown => {
  const copyOf = (value: unknown): unknown => {
    if (!isReference(value)) return value;
    let copy = substitute?.(value) ?? copies.get(value);
    if (!copy) copies.set(value, (copy = blank(value)));
    return copy;
  };
  const result = copyOf(root);
  // The loop also meets the entries that it adds, so depth costs no stack.
  for (const [source, copy] of copies) {
    if (copy === source) continue;
    if (copy instanceof Map) (source as typeof copy).forEach((item, key) => copy.set(copyOf(key), copyOf(item)));
    else if (copy instanceof Set) (source as typeof copy).forEach((item) => copy.add(copyOf(item)));
    else if (isArray(copy)) (source as unknown[]).forEach((item, index) => (copy[index] = copyOf(item)));
    else for (const key of keysOf(source)) writeKey(copy as Fields, key, copyOf((source as Fields)[key]));
  }
  return result;
};

/** A shallow copy. A getter that throws is copied as a getter, since no verb may fail on a key that none checks. */
export const copyKeys = (input: Fields): Fields => {
  try {
    return { ...input };
  } catch {
    const output: Fields = {};
    for (const key of keysOf(input)) {
      try {
        writeKey(output, key, input[key]);
      } catch {
        Object.defineProperty(output, key, { get: () => input[key], enumerable: true, configurable: true });
      }
    }
    return output;
  }
};

/** `class Pool {}`, and an older constructor such as `Readable`, which has a prototype of methods. */
const isClass = (candidate: { prototype?: object }): boolean =>
  Object.getOwnPropertyDescriptor(candidate, 'prototype')?.writable === false ||
  Reflect.ownKeys(candidate.prototype ?? {}).length > 1;

/** A method needs its instance as `this`, and any function but a class may be one. */
export const withBoundMethods = (instance: Fields, copy: Fields): Fields => {
  for (const key of keysOf(copy)) {
    // This calls no getter, which might throw.
    const method: unknown = Object.getOwnPropertyDescriptor(copy, key)!.value;
    if (typeof method !== 'function' || method !== instance[key] || isClass(method)) continue;
    writeKey(copy, key, Object.assign(method.bind(instance), method));
  }
  return copy;
};
