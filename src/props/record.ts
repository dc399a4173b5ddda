import { SchemaError } from '../report/errors';
import { hasTransform, isOfKind } from '../rules/parts';
import { demand, ruleOf } from './arguments';
import { Chain, derive } from './chain';
import type { Mark, Marked, RecordStages, Typed } from './types';

/** The schema of `Props.object(schema)`. */
export class RecordSchema<Item extends Typed = Typed, M extends Mark = never> extends Chain<
  Marked<'record', Item, M, RecordStages<Item>>
> {
  /**
   * Requires each key to fit a schema for strings. Keys are checked, and never changed.
   * @example
   * Props.object(Props.string()).keys(Props.string().pattern(/^\//)).accepts({ api: 'a' }); // => false
   */
  keys(schema: { readonly '~types': Typed['~types'] & { output: string } }): this {
    const keys = ruleOf(schema, 'keys()');
    demand(isOfKind(keys, 'string', 'oneOf', 'union', 'lazy', 'any'), 'keys()', 'a schema for strings', keys.kind);
    if (hasTransform(keys)) throw new SchemaError('keys(): a key is never changed, so its schema takes no transform');
    return derive(this, { keys });
  }
}
