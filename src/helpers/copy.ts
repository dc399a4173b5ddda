import { builtInName, hasOwn, isArray, isPlainData, isReference, keysOf, writeKey, type Fields } from './values';

/** An empty twin of plain data, or the value itself where identity matters. */
function blank(value: object): object {
  if (isPlainData(value)) return {};
  const name = builtInName(value);
  // An instance of a subclass has its own constructor, and keeps its identity.
  if (value.constructor?.name !== name) return value;
  if (name === 'Array') return Array((value as unknown[]).length);
  if (name === 'Date') return new Date(+value);
  return name === 'Map' ? new Map() : name === 'Set' ? new Set() : value;
}

/**
 * Copies plain objects, arrays, maps, sets and dates at any depth, cycles included.
 * `substitute` may give what to use in place of a copy, and `copies` is filled with the copy of each object.
 */
export function copyData(
  root: unknown,
  substitute?: (value: object) => unknown,
  copies = new Map<object, object>(),
): unknown {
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
}

/** A shallow copy. A getter that throws is copied as a getter, since no verb may fail on a key that none checks. */
export function copyKeys(input: Fields): Fields {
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
}

/** `class Pool {}`, and an older constructor such as `Readable`, which has a prototype of methods. */
const isClass = (candidate: { prototype?: object }): boolean =>
  /^class\b/.test(String(candidate)) || Reflect.ownKeys(candidate.prototype ?? {}).length > 1;

/** `function Point(x) { this.x = x; }`, but not `function GetName() { return this.name; }`. */
const looksLikeConstructor = (candidate: { name: string; prototype?: object }): boolean =>
  !!candidate.prototype &&
  /^[A-Z][a-z]/.test(candidate.name) &&
  /\bthis\.\w+ ?=[^=]|^(?![^]*\breturn\b)/.test(String(candidate));

/** A method needs its instance as `this`. A class, and a function that never asks for `this`, keep their identity. */
export function withBoundMethods(instance: Fields, copy: Fields): Fields {
  for (const key of keysOf(copy)) {
    // This calls no getter, which might throw.
    const method: unknown = Object.getOwnPropertyDescriptor(copy, key)!.value;
    if (typeof method !== 'function' || method !== instance[key] || isClass(method)) continue;
    // What an instance inherits is a method, whatever its name.
    const isHeld = hasOwn(instance, key);
    if (isHeld && looksLikeConstructor(method)) continue;
    const needsThis = isHeld ? /\bthis\b/ : /\b(this|super|native)\b/;
    if (needsThis.test(String(method))) writeKey(copy, key, Object.assign(method.bind(instance), method));
  }
  return copy;
}
