import { Bounded } from './bounded';
import { constrain } from './chain';
import type { ArrayStages, Mark, Marked, Typed } from './types';

/** The schema of `Props.array(item)`. */
export class ArraySchema<Item extends Typed = Typed, M extends Mark = never> extends Bounded<
  Marked<'array', Item, M, ArrayStages<Item>>,
  number
> {
  /** Refuses repeated items. Arrays, plain objects and dates are compared by content, after parsing. */
  unique(message?: string): this {
    return constrain(this, 'unique', message);
  }
}
