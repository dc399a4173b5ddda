import { hasTransform, isOfKind } from '../rules/parts';
import type { Rule } from '../rules/rule';
import { assertArgument, refuseCall, ruleOf } from './arguments';
import { Chain, derive } from './chain';
import type { Mark, Marked, RecordStages, Typed } from './types';

export interface KeysSchema {
  readonly '~types': Typed['~types'] & { output: string | number };
}

export const keysRuleOf = (schema: unknown, where: string): Rule => {
  const keys = ruleOf(schema, where);
  assertArgument(
    isOfKind(keys, 'string', 'number', 'oneOf', 'union', 'lazy', 'any'),
    where,
    'a schema for strings or numbers',
    keys.kind,
  );
  if (hasTransform(keys) || 'trims' in keys) {
    refuseCall(where, 'a key is never changed, so its schema takes no transform or trim');
  }
  return keys;
};

/** The schema of `Props.object(schema)`, and of `Props.record(keys, values)` where the keys are not listed. */
export class RecordSchema<Item extends Typed = Typed, M extends Mark = never> extends Chain<
  Marked<'record', Item, M, RecordStages<Item, 'numbered' extends M ? number : string>>
> {
  /**
   * Requires each key to fit a schema for strings or numbers. Keys are checked, and never changed.
   * @example
   * Props.object(Props.string()).keys(Props.string().pattern(/^\//)).accepts({ api: 'a' }); // => false
   */
  keys(schema: KeysSchema): this {
    return derive(this, { keys: keysRuleOf(schema, 'keys()') });
  }
}
