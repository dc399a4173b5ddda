// The steps that lead from the root of a configuration to one of its values.
import type { Key } from '../../helpers/values';
import { newKeyFor } from './spelling';

/** The name of a key that the schema does not declare. The key itself may have another letter case. */
export interface DynamicKey {
  readonly like: string;
  readonly isInsideUntyped?: true;
  /** The merge sets this where a value with no type turns out to be a list, so that `0` is an index and no key. */
  readonly index?: number;
}

export type Segment = Key | number | DynamicKey;

export const readIndex = (word: string): number | undefined => (/^(0|[1-9]\d*)$/.test(word) ? Number(word) : undefined);

/** The index of the item that a segment leads to, if it leads to one. */
export const indexOf = (segment: Segment | undefined): number | undefined =>
  typeof segment === 'number' ? segment : isDynamicKey(segment) ? segment.index : undefined;

/** Whether a segment names a member of a record, or another key that the schema does not declare. */
export const isDynamicKey = (segment: Segment | undefined): segment is DynamicKey => typeof segment === 'object';

/** Whether a segment names a key inside a value that has no type. Only a lower layer can tell which keys that has. */
export const isInsideUntyped = (segment: Segment): boolean => isDynamicKey(segment) && !!segment.isInsideUntyped;

/** The key that a segment stands for, where no lower layer tells better. */
export const keyOf = (segment: Segment): PropertyKey => (isDynamicKey(segment) ? newKeyFor(segment.like) : segment);
