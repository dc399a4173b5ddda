// The type of `partial({ deep: true })`. `Fills` says whether defaults are still filled.
import type { Schema, Undefaulted, With } from './kinds';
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

type Deepened<Field extends Typed, Fills> = '~refined' extends keyof Field
  ? Field
  : Field['~types'] extends { kind: 'object'; of: infer S extends Shape; marks: infer M extends Mark }
    ? DeepPartialSchema<S, M, Fills>
    : Field['~types'] extends { kind: 'record'; of: infer Item extends Typed; marks: infer M extends Mark }
      ? RecordSchema<Deepened<Item, Fills>, Exclude<M, { accepts: unknown }>>
      : Field['~types'] extends { kind: unknown }
        ? Field
        : Schema<LooseKeys<Infer<Field>>, LooseKeys<Input<Field>>>;

type DeepMarks<M, Fills> = M extends { rest: infer Rest extends Typed }
  ? { rest: Deepened<Rest, Fills> }
  : Exclude<M, { accepts: unknown } | (Fills extends true ? { needsGiven: true } : { derived: PropertyKey })>;

type Loosened<Field extends Typed, Fills> = Fills extends true ? With<Field, 'optional'> : Undefaulted<Field>;

export type DeepPartialSchema<S extends Shape, M extends Mark, Fills> = ObjectSchema<
  Reshaped<S, { [K in keyof S]: Loosened<Deepened<S[K], Fills>, Fills> }>,
  Extract<DeepMarks<M, Fills>, Mark>
>;
