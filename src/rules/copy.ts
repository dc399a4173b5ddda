import type { Fields, Rule } from './rule';
import { builtInName, isPlainObject, isReference, keysOf, writeKey } from './values';

/** An empty twin of plain data, or the value itself where identity matters. */
function blank(value: object): object {
  if (isPlainObject(value)) return {};
  const name = builtInName(value);
  // An instance of a subclass has its own constructor, and keeps its identity.
  if (value.constructor?.name !== name) return value;
  if (name === 'Array') return Array((value as unknown[]).length);
  if (name === 'Date') return new Date(+value);
  return name === 'Map' ? new Map() : name === 'Set' ? new Set() : value;
}

/** Copies plain objects, arrays, maps, sets and dates at any depth, cycles included. */
export function copyData(root: unknown): unknown {
  if (!isReference(root)) return root;
  const copies = new Map<object, object>();
  const copyOf = (value: unknown): unknown => {
    if (!isReference(value)) return value;
    if (!copies.has(value)) copies.set(value, blank(value));
    return copies.get(value);
  };
  const result = copyOf(root);
  // The loop also meets the entries that it adds, so depth costs no stack.
  for (const [source, copy] of copies) {
    if (copy === source) continue;
    if (copy instanceof Map) (source as typeof copy).forEach((item, key) => copy.set(copyOf(key), copyOf(item)));
    else if (copy instanceof Set) (source as typeof copy).forEach((item) => copy.add(copyOf(item)));
    else for (const key of keysOf(source)) writeKey(copy as Fields, key, copyOf((source as Fields)[key]));
  }
  return result;
}

/** A container that its rule rebuilds needs no copy of its own, if it holds only primitives. */
export function needsCopy(rule: Rule): boolean {
  const { value, factory } = rule.default ?? {};
  const isRebuilt = 'shape' in rule || (rule.kind === 'array' && rule.item);
  return !!factory || (isReference(value) && (!isRebuilt || keysOf(value).some((key) => isReference(value[key]))));
}
