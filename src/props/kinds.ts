// The type of each builder's schema, for those that add no methods of their own.
import type { ScalarKind } from '../rules/rule';
import type { ArraySchema } from './array';
import type { Chain } from './chain';
import type { ObjectSchema } from './object';
import type { RecordSchema } from './record';
import type { BigIntSchema, BoolSchema, DateSchema, DurationSchema, NumberSchema, StringSchema } from './scalars';
import type {
  Annotated,
  Infer,
  Input,
  Leaf,
  ListedIn,
  Mark,
  Marked,
  MarksIn,
  Shape,
  ShorthandIn,
  Stages,
  Transformed,
  TupleStages,
  Typed,
  UnionStages,
} from './types';

/** Any function. As a method, it both takes a function with typed parameters and can be called. */
export type Func = { call(...args: unknown[]): unknown }['call'];

/** The schema of `Props.func()`. */
export interface FuncSchema<M extends Mark = never, F = Func> extends Chain<Marked<'func', F, M, Leaf<F>>> {}

/** The schema of `Props.symbol()`. */
export interface SymbolSchema<M extends Mark = never> extends Chain<Marked<'symbol', never, M, Leaf<symbol>>> {}

/** The schema of `Props.oneOf(values)`. */
export interface OneOfSchema<T = unknown, M extends Mark = never> extends Chain<Marked<'oneOf', T, M, Leaf<T>>> {}

/** The schema of `Props.any()` and `Props.any(predicate)`, and of `Props.object()` with no shape. */
export interface AnySchema<T = unknown, M extends Mark = never> extends Chain<Marked<'any', T, M, Leaf<T>>> {}

/** The schema of `Props.instanceOf(Class)`. */
export interface InstanceOfSchema<T = unknown, M extends Mark = never> extends Chain<
  Marked<'instance', T, M, Leaf<T>>
> {}

/** The schema of `Props.tuple(schemas)`. */
export interface TupleSchema<Items extends readonly Typed[] = Typed[], M extends Mark = never> extends Chain<
  Marked<'tuple', Items, M, TupleStages<Items>>
> {}

/** The schema of `Props.any(schemas)`. */
export interface UnionSchema<Branch extends Typed = Typed, M extends Mark = never> extends Chain<
  Marked<'union', Branch, M, UnionStages<Branch>>
> {}

/** The schema of `Props.lazy(() => schema)`. */
export interface LazySchema<Target extends Typed = Typed, M extends Mark = never> extends Chain<
  Marked<'lazy', Target, M | MarksIn<Target>, UnionStages<Target>>
> {}

/** The schema that `transform` returns. */
export interface TransformedSchema<From extends Typed, Out, M extends Mark = never> extends Chain<
  Marked<'transformed', [From, Out], M, Transformed<ValueOf<From>, Out>>
> {}

type As<T, Wanted> = [T] extends [Wanted] ? T : never;

/** Looks up a schema type by name, since a type parameter cannot itself be generic. */
interface Kinds<Of = never, M extends Mark = never> {
  string: StringSchema<M>;
  number: NumberSchema<M>;
  bool: BoolSchema<M>;
  bigint: BigIntSchema<M>;
  date: DateSchema<M>;
  duration: DurationSchema<M>;
  symbol: SymbolSchema<M>;
  func: FuncSchema<M, Of>;
  oneOf: OneOfSchema<Of, M>;
  any: AnySchema<Of, M>;
  instance: InstanceOfSchema<Of, M>;
  array: ArraySchema<As<Of, Typed>, M>;
  tuple: TupleSchema<As<Of, readonly Typed[]>, M>;
  object: ObjectSchema<As<Of, Shape>, M>;
  record: RecordSchema<As<Of, Typed>, M>;
  union: UnionSchema<As<Of, Typed>, M>;
  lazy: LazySchema<As<Of, Typed>, M>;
  transformed: Of extends [infer From extends Typed, infer Out] ? TransformedSchema<From, Out, M> : never;
}

export type KindName = keyof Kinds;

type NameOf<Kind> = Kind extends 'boolean' ? 'bool' : Kind extends 'function' ? 'func' : Kind;

/** This does not compile while a scalar kind lacks its line in `Kinds`. */
export type ScalarSchema = Kinds[NameOf<ScalarKind>];

/**
 * Any schema with this output and input. Use it to annotate a recursive or an exported schema.
 * Where defaults or transforms make the input differ, give both: `Schema<Options, OptionsInput>`.
 */
export interface Schema<Output = unknown, Input = Output> extends Chain<Annotated<Output, Input>> {}

/** The types of the value that a schema checks, before `isOptional` and `isNullable` add to them. */
export type ValueOf<S extends Typed> = S['~types'] extends { value: infer V extends Stages } ? V : UnionStages<S>;

export type MarksOn<S extends Typed> = S['~types'] extends { marks: infer M extends Mark } ? M : MarksIn<S>;

type AbsentIn<M> = 'optional' extends M ? undefined : never;
type NullIn<M> = 'nullable' extends M ? null : never;

/**
 * A shape or a record with a `refine` or a `check`, which `partial({ deep: true })` must leave whole. The key is optional,
 * so that each of the two types can stand for the other.
 */
export type Refined<S extends Typed> = S &
  (S['~types'] extends { kind: 'object' | 'record' } ? { '~refined'?: true } : unknown);

export type RefinementOf<S> = '~refined' extends keyof S ? { '~refined'?: true } : unknown;

/** The same kind of schema, with more marks. */
export type With<S extends Typed, More extends Mark> = S extends {
  '~types': { kind: infer Kind extends keyof Kinds; of: infer Of; marks: infer M extends Mark };
}
  ? Kinds<Of, M | More>[Kind] & RefinementOf<S>
  : Schema<
      | ('default' extends More ? Exclude<Infer<S>, undefined> : Infer<S> | AbsentIn<More>)
      | NullIn<More>
      | ('vanishes' extends More ? Extract<Input<S>, undefined> : never),
      [More] extends [{ accepts: infer Options }]
        ? Options
        : Input<S> | AbsentIn<More> | NullIn<More> | ShorthandIn<More> | ListedIn<More>
    >;

/** The same schema, optional and with no default. A lazy one would take its target's default again. */
export type Undefaulted<S extends Typed> = S extends {
  '~types': { kind: infer Kind extends Exclude<keyof Kinds, 'lazy'>; of: infer Of; marks: infer M extends Mark };
}
  ? Kinds<Of, Exclude<M, 'default'> | 'optional'>[Kind] & RefinementOf<S>
  : Schema<Infer<S> | undefined, Input<S> | undefined>;

type RequiredByTypes<S extends Typed> = Schema<Exclude<Infer<S>, undefined>, Exclude<Input<S>, undefined>>;

/** The same schema, required and with no default. A lazy or a foreign one may be absent by its inner types. */
export type WithoutAbsence<S extends Typed> = S extends {
  '~types': { kind: infer Kind extends Exclude<keyof Kinds, 'lazy'>; of: infer Of; marks: infer M extends Mark };
}
  ? [undefined, unknown] extends [ValueOf<S>['input'], unknown extends ValueOf<S>['input'] ? never : unknown]
    ? RequiredByTypes<S>
    : Kinds<Of, Exclude<M, 'optional' | 'default'>>[Kind] & RefinementOf<S>
  : RequiredByTypes<S>;
