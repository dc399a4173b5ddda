import { demand } from './arguments';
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

  /** Makes `loadConfig` split text at this separator, and not at commas. `' '` means any white space. */
  separatedBy(separator: string): this {
    const isSeparator = typeof separator === 'string' && /^[^"']+$/.test(separator);
    demand(isSeparator, 'separatedBy()', 'a separator with no quote in it, such as ":"', separator);
    return derive(this, { separator });
  }

  /** Makes a blank variable set this to `[]` in `loadConfig`. Otherwise a blank variable is unset. */
  keepsBlank(): this {
    return derive(this, { keepsBlank: true });
  }
}
