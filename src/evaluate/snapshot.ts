// The input as it was when `parseAsync` was called. The caller may change it while a check is pending.
import { copyData } from '../helpers/copy';
import { areEqual } from '../helpers/equality';
import { once, oncePer } from '../helpers/once';
import { isReference } from '../helpers/values';
import { partsOf } from '../rules/parts';
import type { Rule } from '../rules/rule';

export interface Snapshot {
  /** A copy of the input's plain objects, arrays and dates. */
  value: unknown;
  /** What a rule gets for a part of that copy. */
  valueFor(rule: Rule, part: unknown): unknown;
  /** Whether an object of the caller's that a rule got has changed since. */
  hasChanged(): boolean;
}

/** These take a value as it is, and may care which object it is. */
const keepsIdentity = oncePer((rule: Rule) => rule.kind !== 'lazy' && !partsOf(rule).length);

export const takeSnapshot = (input: unknown): Snapshot => {
  const copies = new Map<object, object>();
  const originals = once(() => new Map<unknown, object>([...copies].map(([original, copy]) => [copy, original])));
  const lent = new Set<object>();
  let value = input;
  try {
    value = copyData(input, (part) => (part instanceof Map || part instanceof Set ? part : undefined), copies);
  } catch {
    // A getter threw. The evaluator reports it, if a rule reads that key.
  }

  function valueFor(rule: Rule, part: unknown): unknown {
    const original = isReference(part) && keepsIdentity(rule) && originals().get(part);
    if (!original || (rule.kind !== 'oneOf' && !areEqual(original, part))) return part;
    lent.add(original);
    return original;
  }
  return { value, valueFor, hasChanged: () => [...lent].some((one) => !areEqual(one, copies.get(one))) };
};
