import { MAX_DEPTH } from './limits';
import { isArray, isDate, isPlainObject, keysOf } from './values';

/**
 * Numbers values so that equal ones get the same number: arrays, plain objects and dates by
 * content, all else by identity. Comparing numbers keeps the search for repeats linear.
 */
export const identify = (values: readonly unknown[]): number[] => {
  const ids = new Map<unknown, number>();
  const idsByContent = new Map<string, number>();

  function contentOf(value: unknown, depth: number): string | false {
    if (isArray(value)) return `[${value.map((item) => idOf(item, depth)).join()}`;
    if (isDate(value)) return `@${+value}`;
    return (
      isPlainObject(value) &&
      `{${keysOf(value)
        .map((key) => `${idOf(key, depth)}:${idOf(value[key], depth)}`)
        .sort()
        .join()}`
    );
  }

  function idOf(value: unknown, depth: number): number {
    if (!ids.has(value)) {
      const fresh = ids.size;
      // Numbering the value before its content ends a cycle.
      ids.set(value, fresh);
      const content = depth < MAX_DEPTH && contentOf(value, depth + 1);
      if (content) {
        ids.set(value, idsByContent.get(content) ?? fresh);
        idsByContent.set(content, ids.get(value)!);
      }
    }
    return ids.get(value)!;
  }

  return Array.from(values, (value) => idOf(value, 0));
};

export const allDiffer = (values: readonly unknown[]): boolean => new Set(identify(values)).size === values.length;

export const areEqual = (one: unknown, other: unknown): boolean => one === other || !allDiffer([one, other]);
