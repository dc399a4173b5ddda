import { demand } from './arguments';
import { Bounded } from './bounded';
import { constrain, derive } from './chain';
import type { ArrayStages, Mark, Marked, Typed } from './types';

/** The schema of `Props.array(item)`. */
export class ArraySchema<Item extends Typed = Typed, M extends Mark = never> extends Bounded<
  Marked<'array', Item, M, ArrayStages<Item>>,
  number
> {
  /**
   * Refuses repeated items. Arrays, plain objects and dates are compared by content, after parsing.
   * @example
   * Props.array(Props.duration()).unique().accepts(['1s', 1000]); // => false
   */
  unique(message?: string): this {
    return constrain(this, 'unique', message);
  }

  /**
   * Makes `loadConfig` split text at this separator, and not at commas. `' '` means any white space.
   * @example
   * readEnv(Props.object({ dirs: Props.array(Props.string()).separatedBy(':') }), { DIRS: 'a:b' }); // => { dirs: ['a', 'b'] }
   */
  separatedBy(separator: string): this {
    const isSeparator = typeof separator === 'string' && /^[^"']+$/.test(separator);
    demand(isSeparator, 'separatedBy()', 'a separator with no quote in it, such as ":"', separator);
    return derive(this, { separator });
  }

  /**
   * Makes a blank variable set this to `[]` in `loadConfig`. Otherwise a blank variable is unset.
   * @example
   * readEnv(Props.object({ tags: Props.array(Props.string()).keepsBlank() }), { TAGS: '' }); // => { tags: [] }
   */
  keepsBlank(): this {
    return derive(this, { keepsBlank: true });
  }
}
