import { SchemaError } from '../report/errors';
import type { Key, Rule } from '../rules/rule';
import { hasOwn, isArray, keysOf } from '../rules/values';
import { demand, shapeOf } from './arguments';
import { Chain, derive } from './chain';
import type { With } from './kinds';
import type { Extended, Mark, Marked, ObjectStages, Picked, Shape, Typed } from './types';
import { ruleIn } from './verbs';

type AllOptional<S extends Shape> = { [K in keyof S]: With<S[K], 'optional'> };

type Reshapable = Typed & { readonly shape: Shape };

function reshape(schema: Reshapable, where: string, shape: Shape): never {
  const rule = ruleIn(schema);
  if (rule.steps || rule.default) {
    throw new SchemaError(`${where}: an object's refine or default may not fit a new shape; add it afterwards`);
  }
  return new ObjectSchema({ ...rule, shape: shapeOf(shape, where) } as Rule, { shape }) as never;
}

function select(schema: Reshapable, where: string, keys: readonly PropertyKey[], keep: boolean): never {
  const { shape } = schema;
  demand(isArray(keys), where, 'an array of keys', keys);
  for (const key of keys) demand(hasOwn(shape, key as Key), where, 'a key of the shape', key);
  const named = new Set(keys.map((key) => (typeof key === 'number' ? String(key) : key)));
  const kept = keysOf(shape).filter((key) => named.has(key) === keep);
  return reshape(schema, where, Object.fromEntries(kept.map((key) => [key, shape[key]!])));
}

/** The schema of `Props.object(shape)`. Unknown keys are kept, unless `strict` or `strip` says otherwise. */
export class ObjectSchema<S extends Shape = Shape, M extends Mark = never> extends Chain<
  Marked<'object', S, M, ObjectStages<S>>
> {
  /** The schema of each declared key. */
  readonly shape: Readonly<S>;

  /** @internal */
  constructor(rule: Rule, { shape }: { shape: S }) {
    super(rule);
    this.shape = Object.freeze({ ...shape });
  }

  /** Reports each unknown key as an issue. */
  strict(): this {
    return derive(this, { unknownKeys: 'strict' });
  }

  /** Leaves unknown keys out of the output. */
  strip(): this {
    return derive(this, { unknownKeys: 'strip' });
  }

  /** Adds keys, or replaces their schemas. */
  extend<More extends Shape>(shape: More): ObjectSchema<Extended<S, More>, M> {
    shapeOf(shape, 'extend()');
    return reshape(this, 'extend()', { ...this.shape, ...shape });
  }

  /** Keeps only these keys in the shape. */
  pick<K extends keyof S>(keys: readonly K[]): ObjectSchema<Picked<S, K>, M> {
    return select(this, 'pick()', keys, true);
  }

  /** Takes these keys out of the shape. */
  omit<K extends keyof S>(keys: readonly K[]): ObjectSchema<Picked<S, Exclude<keyof S, K>>, M> {
    return select(this, 'omit()', keys, false);
  }

  /** Makes each declared key optional. Defaults still fill. */
  partial(): ObjectSchema<AllOptional<S>, M> {
    const entries = keysOf(this.shape).map((key) => [key, derive(this.shape[key]!, { optional: true })]);
    return reshape(this, 'partial()', Object.fromEntries(entries) as Shape);
  }
}
