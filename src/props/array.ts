import { Bounded } from './bounded';
import { constrain, derive } from './chain';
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

  /** Makes a blank variable set this to `[]` in `loadConfig`. Otherwise a blank variable is unset. */
  keepsBlank(): this {
    return derive(this, { keepsBlank: true });
  }
}
