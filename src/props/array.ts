import { valueAt } from '../helpers/values';
import type { CustomMessage } from '../report/issue';
import { hasTransform, isSection, NO_RULE } from '../rules/parts';
import { tryResolveLazy } from '../rules/resolve';
import type { ArrayRule, ObjectRule, UnionRule } from '../rules/rule';
import { assertArgument } from './arguments';
import { Bounded } from './bounded';
import { constrain, derive } from './chain';
import { keyIn } from './key-arguments';
import type { ValueOf } from './kinds';
import type { ArrayStages, Mark, Marked, Typed } from './types';
import { ruleIn } from './verbs';

type ItemIn<S extends Typed> = ValueOf<S>['output'] extends readonly (infer Item)[] ? Item : never;

/** A key of any member of a union. */
type KeyIn<Item> = unknown extends Item ? PropertyKey : Item extends object ? keyof Item : never;

/** The schema of `Props.array(item)`. */
export class ArraySchema<Item extends Typed = Typed, M extends Mark = never> extends Bounded<
  Marked<'array', Item, M, ArrayStages<Item>>,
  number
> {
  /**
   * Refuses repeated items. Arrays, plain objects and dates are compared by content, after parsing.
   * The argument is a message. To compare one key of each item, call `uniqueBy`.
   * @example
   * Props.array(Props.duration()).unique().accepts(['1s', 1000]); // => false
   */
  unique(message?: CustomMessage): this {
    const item = tryResolveLazy((ruleIn(this) as ArrayRule).item ?? NO_RULE);
    const forms = (item as UnionRule).branches ?? [item];
    const isKey = forms.some((form) => (tryResolveLazy(form) as ObjectRule).shape?.has(message as string));
    assertArgument(!isKey, 'unique()', 'a message (to compare a key of the items, call uniqueBy)', message);
    return constrain(this, 'unique', message);
  }

  /**
   * Refuses an item whose output has the same value as an earlier one under this key, or from this function.
   * An item for which that is `undefined` clashes with none.
   * @example
   * Props.array(Props.object({ id: Props.number() })).uniqueBy('id').accepts([{ id: 1 }, { id: 1 }]); // => false
   */
  uniqueBy<S extends Typed>(
    this: S,
    part: KeyIn<ItemIn<S>> | ((item: ItemIn<S>) => unknown),
    message?: CustomMessage,
  ): S {
    if (typeof part === 'function') return constrain(this, 'uniqueBy', message, part);
    const { item } = ruleIn(this) as ArrayRule;
    assertArgument(['string', 'number', 'symbol'].includes(typeof part), 'uniqueBy()', 'a key or a function', part);
    if (isSection(item) && !item.rest && !hasTransform(item)) keyIn(item, 'uniqueBy()', part);
    return constrain(this, 'uniqueBy', message, (output: unknown) => valueAt(output, [part]), { key: part });
  }

  /**
   * Makes `loadConfig` split text at this separator, and not at commas. `' '` means any white space.
   * @example
   * readEnv(Props.object({ dirs: Props.array(Props.string()).separatedBy(':') }), { DIRS: 'a:b' }); // => { dirs: ['a', 'b'] }
   */
  separatedBy(separator: string): this {
    const isSeparator = typeof separator === 'string' && /^[^"']+$/.test(separator);
    assertArgument(isSeparator, 'separatedBy()', 'a separator with no quote in it, such as ":"', separator);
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
