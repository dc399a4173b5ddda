// The steps that lead from the root of a configuration to one of its values.
import type { Key } from '../../helpers/values';
import { newKeyFor } from './spelling';

/** A key, an index, or an entry's name in whatever letter case the entry has. */
export type Segment = Key | number | { readonly like: string; readonly isInsideUntyped?: true };

/** Whether a segment names an entry of a record, or another key that the schema does not declare. */
export const isDynamicKey = (segment: Segment | undefined): boolean => typeof segment === 'object';

/** Whether a segment names a key inside a value that has no type. Only a lower layer can tell which keys that has. */
export const isInsideUntyped = (segment: Segment): boolean => typeof segment === 'object' && !!segment.isInsideUntyped;

/** The key that a segment stands for, where no lower layer tells better. */
export const keyOf = (segment: Segment): PropertyKey =>
  typeof segment === 'object' ? newKeyFor(segment.like) : segment;
