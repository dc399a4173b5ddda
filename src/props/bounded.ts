import { BARE_AMOUNT, toMilliseconds } from '../helpers/text';
import { isDate } from '../helpers/values';
import type { CustomMessage } from '../report/issue';
import type { BoundName, ScalarRule } from '../rules/rule';
import { readText } from '../rules/scalars';
import { assertArgument } from './arguments';
import { Chain, constrain } from './chain';
import type { Stages, Typed } from './types';
import { ruleIn } from './verbs';

/** The bound as the tree holds it, or `NaN` if it does not suit this kind of rule; and what would. */
const readBound = (kind: string, bound: unknown): [operand: unknown, expected: string] => {
  const number = typeof bound === 'number' ? bound : NaN;
  if (kind === 'number') return [number, 'a number'];
  if (kind === 'bigint') return [typeof bound === kind ? bound : NaN, 'a bigint'];
  if (kind === 'date') return [isDate(bound) ? +bound : NaN, 'a valid date'];
  const amount = number >= 0 ? number : NaN;
  if (kind !== 'duration') return [amount % 1 ? NaN : amount, 'a whole number from 0 up'];
  return [typeof bound === 'string' ? (readText(kind, bound) ?? NaN) : amount, 'a duration such as 30s'];
};

export const limit = (schema: Typed, name: BoundName, bound: unknown, message?: CustomMessage): never => {
  const { kind, unit } = ruleIn(schema) as ScalarRule;
  // A bare number keeps its own value beside the operand, as `withUnit` may come later in the chain.
  const isBare =
    kind === 'duration' && (typeof bound === 'number' || (typeof bound === 'string' && BARE_AMOUNT.test(bound)));
  const [operand, expected] = readBound(kind, isBare ? Number(bound) : bound);
  assertArgument(!Number.isNaN(operand), `${name}()`, expected, bound);
  return isBare
    ? constrain(schema, name, message, toMilliseconds(operand as number, unit?.size), { bare: operand })
    : constrain(schema, name, message, operand, typeof bound === 'string' ? { written: bound.trim() } : {});
};

/** A schema whose values have a size or an order. */
export class Bounded<T extends Stages, Bound> extends Chain<T> {
  /** Sets the least allowed value. For a string it counts code points, and for an array items. */
  min(bound: Bound, message?: CustomMessage): this {
    return limit(this, 'min', bound, message);
  }

  /** Sets the greatest allowed value. For a string it counts code points, and for an array items. */
  max(bound: Bound, message?: CustomMessage): this {
    return limit(this, 'max', bound, message);
  }
}
