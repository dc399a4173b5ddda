// The type of `partial({ deep: true })`. `Fills` says whether defaults are still filled.
import type { KindName, RefinementOf, Schema, Undefaulted, UnionSchema, With } from './kinds';
import type { ObjectSchema } from './object';
import type { RecordSchema } from './record';
import type { Reshaped } from './shapes';
import type { AnyFunction, Infer, Input, Mark, Shape, Typed } from './types';

/** A schema that is known only by its types may be a shape, and its keys may then be absent. */
type LooseKeys<T> = T extends AnyFunction | Date | readonly unknown[]
  ? T
  : T extends object
    ? { [K in keyof T]?: LooseKeys<T[K]> }
    : T;

/** A part that must be complete. In a patch its output still lacks the defaults, at every depth outside a list. */
type Whole<Field extends Typed, Fills> = Fills extends true
  ? Field
  : Field['~types'] extends { kind: 'object'; of: infer S extends Shape; marks: infer M extends Mark }
    ? ObjectSchema<Reshaped<S, { [K in keyof S]: With<Whole<S[K], false>, 'vanishes'> }>, M> & RefinementOf<Field>
    : Field['~types'] extends { kind: 'record'; of: infer Item extends Typed; marks: infer M extends Mark }
      ? RecordSchema<Whole<Item, false>, M> & RefinementOf<Field>
      : Field['~types'] extends { kind: 'union'; of: infer Branch extends Typed; marks: infer M extends Mark }
        ? UnionSchema<Branch extends unknown ? Whole<Branch, false> : never, M>
        : Field['~types'] extends { kind: Exclude<KindName, 'lazy'> }
          ? Field
          : Schema<LooseKeys<Infer<Field>>, Input<Field>>;

type Deepened<Field extends Typed, Fills> = '~refined' extends keyof Field
  ? Whole<Field, Fills>
  : Field['~types'] extends { kind: 'object'; of: infer S extends Shape; marks: infer M extends Mark }
    ? DeepPartialSchema<S, M, Fills>
    : Field['~types'] extends { kind: 'record'; of: infer Item extends Typed; marks: infer M extends Mark }
      ? RecordSchema<Deepened<Item, Fills>, Exclude<M, { accepts: unknown }>>
      : Field['~types'] extends { kind: unknown }
        ? Whole<Field, Fills>
        : Schema<LooseKeys<Infer<Field>>, LooseKeys<Input<Field>>>;

type DeepMarks<M, Fills> = M extends { rest: infer Rest extends Typed }
  ? { rest: Deepened<Rest, Fills> }
  : Exclude<M, { accepts: unknown } | (Fills extends true ? { needsGiven: true } : { derived: PropertyKey })>;

type Loosened<Field extends Typed, Fills> = Fills extends true ? With<Field, 'optional'> : Undefaulted<Field>;

export type DeepPartialSchema<S extends Shape, M extends Mark, Fills> = ObjectSchema<
  Reshaped<S, { [K in keyof S]: Loosened<Deepened<S[K], Fills>, Fills> }>,
  Extract<DeepMarks<M, Fills>, Mark>
>;
