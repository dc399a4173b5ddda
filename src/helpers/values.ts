// Tests and accessors for foreign values. They hold for values from any realm.

export type Key = string | symbol;
export type Fields = Record<Key, unknown>;

export const { isArray } = Array as { isArray(value: unknown): value is unknown[] };

export const isReference = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

export const isObject = (value: unknown): value is Fields => isReference(value) && !isArray(value);

/** `isObject` for any input. A proxy may refuse even this question. */
export const hasKeys = (value: unknown): boolean => {
  try {
    return isObject(value);
  } catch {
    return false;
  }
};

/** `'Map'`, `'Date'`, `'Object'` and so on. */
export const builtInName = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export const isPlainObject = (value: unknown): value is Fields => {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
};

/**
 * `object[key]`, for a key that is often absent. An engine caches `object[key]` for each layout of keys, and options with
 * many optional keys come in so many layouts that the cache only misses, at ten times the cost. This uses no cache.
 */
export const lookUp: (object: object, key: Key) => unknown = Reflect.get;

/** `JSON`, `Math` and a module's namespace have the prototype of plain objects, but are no data to copy. */
export const isPlainData = (value: unknown): value is Fields =>
  isPlainObject(value) && !lookUp(value, Symbol.toStringTag) && !lookUp(value, '__esModule');

const BUILT_IN_VALUE =
  /^(Promise|(Weak)?(Map|Set|Ref)|Date|RegExp|URL(SearchParams)?|Headers|Re(quest|sponse)|Blob|File|FormData|AbortSignal|\w*(\dArray|ClampedArray|ArrayBuffer|ableStream|Generator)|DataView|String|Number|Boolean|Symbol|BigInt|\w+ Iterator|(Intl|Temporal)\.\w+)$/;

/** A built-in that is a value, and no set of keys. One that stands for an object of options is a mistake. */
export const isBuiltInValue = (value: object): boolean => {
  const name = builtInName(value);
  // People's own classes often extend Error.
  return name === 'Error' ? value.constructor?.name in globalThis : BUILT_IN_VALUE.test(name);
};

export const isRecord = (value: unknown): value is Fields => isPlainObject(value) || builtInName(value) === 'Object';

export const isDate = (value: unknown): value is Date => isReference(value) && builtInName(value) === 'Date';

/** A `Buffer`, or what the clients of secret stores give in its place. */
export const isBytes = (value: unknown): value is Uint8Array | ArrayBuffer =>
  isReference(value) && ['Uint8Array', 'ArrayBuffer'].includes(builtInName(value));

export const hasOwn = (object: object, key: Key): boolean => Object.prototype.hasOwnProperty.call(object, key);

/** Whether `keysOf` lists this key. */
export const listsKey = (object: object, key: PropertyKey): boolean =>
  Object.prototype.propertyIsEnumerable.call(object, key);

/** Own enumerable keys, symbols too. */
export const keysOf = (object: object): Key[] => {
  const keys: Key[] = Object.keys(object);
  for (const key of Object.getOwnPropertySymbols(object)) {
    if (listsKey(object, key)) keys.push(key);
  }
  return keys;
};

/** Every object inherits a name such as `constructor`, so it counts only as an own key. */
export const isBuiltInKey = (key: Key): boolean => key in Object.prototype;

export const readKey = (object: Fields, key: Key): unknown =>
  isBuiltInKey(key) && !hasOwn(object, key) ? undefined : object[key];

/** The keys that hold a value. */
export const givenKeysOf = (object: Fields): Key[] => keysOf(object).filter((key) => object[key] !== undefined);

export const valueAt = (root: unknown, path: readonly PropertyKey[]): unknown =>
  path.reduce((holder, key) => (isReference(holder) ? readKey(holder, key as Key) : undefined), root);

/** `object[key] = value`, for generated code that has the same trouble as `lookUp` describes. */
export const store = (object: Fields, key: Key, value: unknown): void => {
  object[key] = value;
};

/** Gives an object a key of its own, whatever it inherits. A frozen object stays as it is. */
export const defineKey = (object: object, key: Key, value: unknown, enumerable = false): boolean =>
  Reflect.defineProperty(object, key, { value, writable: true, enumerable, configurable: true });

/** Assigning would run the setter of `__proto__`, and fail where `Object.prototype` is frozen. */
export const writeKey = (object: Fields, key: Key, value: unknown): void => {
  if (isBuiltInKey(key)) defineKey(object, key, value, true);
  else object[key] = value;
};

/** The key of the method that Node's `console.log` asks. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');
