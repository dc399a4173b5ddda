// The static types of schemas. Nothing here exists at run time.
import type { With } from './kinds';

/** What a schema's value looks like at each point of its life. */
export interface Stages {
  /** What the validating verbs accept. */
  input: unknown;
  /** What `parse` returns. */
  output: unknown;
  /** A whole input after `valueOrDefault`. */
  filled: unknown;
  /** An input that may lack keys at any depth. */
  partial: unknown;
  /** A partial input after `valueOrDefault`. */
  sparse: unknown;
}
type Stage = keyof Stages;

/** Any schema. Asking for no more than this keeps large shapes cheap to check. */
export interface Typed {
  readonly '~types': Stages;
}

export type AnyFunction = (...args: never) => unknown;

export type Shape = { readonly [key: string | symbol]: Typed };

/** The type that `parse` returns: defaults filled, text read and transforms run. */
export type Infer<S extends Typed> = S['~types']['output'];

/** The type that a schema accepts, where keys with a default are optional. */
export type Input<S extends Typed> = S['~types']['input'];

/** `Input<S>` for a value that is only read, so that `as const` values and frozen arrays fit too. */
export type ReadonlyInput<S extends Typed> = Given<Input<S>>;

/** The type of a whole input after `valueOrDefault`: defaults filled, and nothing converted. */
export type Filled<S extends Typed> = S['~types']['filled'];

/** The modifiers that change a schema's types. */
export type Mark =
  | 'optional'
  | 'nullable'
  | 'default'
  | 'derived'
  | 'coerce'
  /** The keys of a record are numbers. */
  | 'numbered'
  /** It may be absent in spite of a default: a shorthand expands to `undefined`, it has a rival, or it is in a patch. */
  | 'vanishes'
  | { shorthand: unknown }
  | { absentWhen: unknown }
  | { rest: Typed }
  /** The input type that `accepting` set. It stands for the marks `before` it too. */
  | { accepts: unknown; before: unknown }
  /** A derived default belongs to its object, so that the key's own schema keeps its types in another. */
  | { derived: PropertyKey; needsGiven?: true };

/** `0 extends 1 & T` tells that a function's result is not typed at all, as that of `JSON.parse` is not. */
export type MayBeUndefined<T> = 0 extends 1 & T ? false : undefined extends T ? true : false;

/** The inputs that shorthands add. */
export type ShorthandIn<M> = M extends { shorthand: infer In } ? In : never;

/** The inputs that count as absent. */
export type ListedIn<M> = M extends { absentWhen: infer In } ? In : never;

/** The `isOptional` and `defaultValue` arguments of the classic builders. */
export type Presence<T> =
  [isOptional?: boolean, defaultValue?: T | undefined] | [isOptional: true, defaultValue: T | null | undefined];

export type MarksOf<A extends readonly unknown[]> = A extends readonly []
  ? never
  : | (true extends A[0] ? 'optional' | (null extends A[1 & keyof A] ? 'nullable' : never) : never)
    | (A extends readonly [unknown, {} | null] ? 'default' : never);

/** The stages at which a schema with these marks may have no value. */
type AbsentAt<M> =
  | 'partial'
  | ('optional' extends M ? 'input' : never)
  | ('derived' extends M ? 'sparse' : never)
  | ('vanishes' extends M ? 'sparse' | ('optional' extends M ? 'output' | 'filled' : never) : never)
  | ('default' extends M
      ? never
      : 'sparse' | ('optional' extends M ? 'output' | 'filled' : M extends { absentWhen: unknown } ? 'filled' : never));

/** The condition always holds. It makes an editor show the resulting type, and not this name. */
type WithMarks<V extends Stages, M, At extends Stage> = At extends Stage
  ? | V[At]
    | ('nullable' extends M ? null : never)
    | (At extends AbsentAt<M> ? undefined : never)
    | (At extends 'input' | 'partial' ? ShorthandIn<M> | ListedIn<M> : never)
  : never;

type AcceptedInput<M, All = M> = M extends { accepts: infer Options; before: infer Before }
  ? WithMarks<Leaf<Options>, Exclude<All, Before>, 'input'>
  : never;

/** All that a schema lets pass. That is its input, unless `accepting` gave it, or a part of it, a narrower one. */
export type ValidInput<T extends Stages> = T extends { valid: infer Valid } ? Valid : T['input'];

/** A schema whose input is all that it lets pass. */
interface Widened<S extends Typed> {
  '~types': Leaf<ValidInput<S['~types']>> & Pick<S['~types'], keyof S['~types'] & 'absentAt'>;
}

type AllWidened<S> = { [K in keyof S]: S[K] extends Typed ? Widened<S[K]> : never };

/** A schema's types: those of its value, and what its marks add. `Kind` and `Of` name the schema's own type. */
export interface Marked<Kind, Of, M, V extends Stages> {
  kind: Kind;
  of: Of;
  marks: M;
  value: V;
  input: [Extract<M, { accepts: unknown }>] extends [never] ? WithMarks<V, M, 'input'> : AcceptedInput<M>;
  valid: WithMarks<Leaf<ValidInput<V>>, M, 'input'>;
  output: WithMarks<V, M, 'output'>;
  filled: WithMarks<V, M, 'filled'>;
  partial: WithMarks<V, M, 'partial'>;
  /** An absent required section is made when that yields a default. */
  sparse: Kind extends 'object'
    ? {} extends V['sparse']
      ? WithMarks<V, M, 'sparse'>
      : this['root']
    : WithMarks<V, M, 'sparse'>;
  /** What `valueOrDefault` makes of a partial input at the root, where a required object is always made. */
  root: WithMarks<V, M | (Kind extends 'object' ? ('optional' extends M ? never : 'default') : never), 'sparse'>;
  /** Tells a required `unknown` from an optional one. */
  absentAt: AbsentAt<M> | (V extends { absentAt: infer At } ? At : never);
}

type MayBeAbsent<S extends Typed, At extends Stage> = undefined extends S['~types'][At]
  ? unknown extends S['~types'][At]
    ? S['~types'] extends { absentAt: infer Absent }
      ? At extends Absent
        ? true
        : false
      : true
    : true
  : false;

type Present<T> = T extends undefined ? never : T;
type Flat<T> = { [K in keyof T]: T[K] } & {};

/** A value that has no parts: it is given as `In`, and `parse` returns it as `Out`. */
export interface Leaf<Out, In = Out> {
  input: In;
  output: Out;
  filled: In;
  partial: In;
  sparse: In;
}

export type Coercible<T, M> = Leaf<T, 'coerce' extends M ? T | string : T>;

/** Results never hold `undefined` under a declared key; inputs may. */
type FieldAt<S extends Typed, At extends Stage> = At extends 'input' | 'partial'
  ? S['~types'][At]
  : Present<S['~types'][At]>;

// Each key is tested on its own. A union of all optional keys would let one generic key hold up all the others.
type ObjectAt<S extends Shape, At extends Stage> = Flat<
  { -readonly [K in keyof S as MayBeAbsent<S[K], At> extends true ? never : K]: S[K]['~types'][At] } & {
    -readonly [K in keyof S as MayBeAbsent<S[K], At> extends true ? K : never]?: FieldAt<S[K], At>;
  }
>;

/**
 * `ObjectAt` for a result. In `<T>(data: Schema<T>) => object({ data }).parse(value).data`, nobody knows yet whether `data` may
 * be absent. The compiler then leaves `Known` as `unknown`, and every key can be read with its schema's type.
 */
type ResultAt<S extends Shape, At extends Stage> =
  ObjectAt<S, At> extends infer Known
    ? unknown extends Known
      ? { -readonly [K in keyof S]: S[K]['~types'][At] }
      : Known
    : never;

export interface ObjectStages<S extends Shape> {
  input: ObjectAt<S, 'input'>;
  valid: ObjectAt<AllWidened<S>, 'input'>;
  output: ResultAt<S, 'output'>;
  filled: ResultAt<S, 'filled'>;
  partial: ObjectAt<S, 'partial'>;
  sparse: ObjectAt<S, 'sparse'>;
}

/** A literal must fit an index signature with its declared keys too, so that of an input is wider. */
type OpenAt<S extends Shape, Rest extends Typed, At extends Stage> = At extends 'input' | 'partial'
  ? ObjectAt<S, At> & Record<string, Rest['~types'][At] | S[keyof S]['~types'][At]>
  : ObjectAt<S, At> & Record<string, FieldAt<Rest, At>>;

export interface OpenObjectStages<S extends Shape, Rest extends Typed> {
  input: OpenAt<S, Rest, 'input'>;
  valid: OpenAt<AllWidened<S>, Widened<Rest>, 'input'>;
  output: OpenAt<S, Rest, 'output'>;
  filled: OpenAt<S, Rest, 'filled'>;
  partial: OpenAt<S, Rest, 'partial'>;
  sparse: OpenAt<S, Rest, 'sparse'>;
}

type RestIn<M> = M extends { rest: infer Rest extends Typed } ? Rest : never;

export type DerivedKeys<M> = M extends { derived: infer K } ? K : never;

/** A shape as its object sees it, with the derived defaults among the marks `M`. */
export type WithDerived<S extends Shape, M> = [DerivedKeys<M>] extends [never]
  ? S
  : { [K in keyof S]: K extends DerivedKeys<M> ? With<S[K], 'optional' | 'default' | 'derived'> : S[K] };

export type SectionStages<S extends Shape, M> = [RestIn<M>] extends [never]
  ? ObjectStages<WithDerived<S, M>>
  : OpenObjectStages<WithDerived<S, M>, RestIn<M>>;

export interface RecordStages<S extends Typed, K extends string | number> {
  input: Record<K, S['~types']['input']>;
  valid: Record<K, ValidInput<S['~types']>>;
  output: Record<K, FieldAt<S, 'output'>>;
  filled: Record<K, FieldAt<S, 'filled'>>;
  partial: Record<K, S['~types']['partial']>;
  sparse: Record<K, FieldAt<S, 'sparse'>>;
}

export interface ArrayStages<S extends Typed> {
  input: S['~types']['input'][];
  valid: ValidInput<S['~types']>[];
  output: S['~types']['output'][];
  filled: S['~types']['filled'][];
  partial: readonly S['~types']['partial'][];
  sparse: S['~types']['sparse'][];
}

/** Items at the end that may be absent are optional. */
type TupleAt<T extends readonly Typed[], At extends Stage, Tail extends unknown[] = []> = T extends readonly [
  ...infer Rest extends Typed[],
  infer Last extends Typed,
]
  ? MayBeAbsent<Last, At> extends true
    ? TupleAt<Rest, At, [Last['~types'][At]?, ...Tail]>
    : [...EachAt<T, At>, ...Tail]
  : [...EachAt<T, At>, ...Tail];
type EachAt<T extends readonly Typed[], At extends Stage> = { -readonly [K in keyof T]: T[K]['~types'][At] };

export interface TupleStages<T extends readonly Typed[]> {
  input: TupleAt<T, 'input'>;
  valid: TupleAt<AllWidened<T>, 'input'>;
  output: TupleAt<T, 'output'>;
  filled: TupleAt<T, 'filled'>;
  partial: Readonly<TupleAt<T, 'partial'>>;
  sparse: TupleAt<T, 'sparse'>;
}

type OwnMarks<S extends Typed> = S['~types'] extends { marks: infer M } ? M : never;

/** An optional schema turns a value into none, if one of its shorthands may mean absent. */
type Vanished<S extends Typed> = S extends unknown
  ? 'optional' | 'vanishes' extends OwnMarks<S>
    ? undefined
    : never
  : never;

/** A branch is never absent, but its transform may return `undefined`. */
type BranchOutput<S extends Typed> = S extends unknown
  ? S['~types'] extends { value: infer V extends Stages }
    ? V['output'] | Extract<Infer<S>, null> | Vanished<S>
    : undefined extends Input<S>
      ? Present<Infer<S>>
      : Infer<S>
  : never;

/** The types of schemas that are given a value. A partial one may select no branch, and stay as it is. */
export interface UnionStages<S extends Typed> {
  input: Present<Input<S>>;
  output: BranchOutput<S>;
  valid: Present<ValidInput<S['~types']>>;
  filled: Present<Filled<S>> | Vanished<S>;
  partial: Present<S['~types']['partial']>;
  sparse: Present<S['~types']['partial']> | Vanished<S>;
}

/** Whether a schema that may be given this value may also return it. In `Schema<Tree, unknown>` only the output tells. */
type MayKeep<S extends Typed, Value> = unknown extends Input<S> ? (Value extends Infer<S> ? true : false) : true;

/** The marks that a lazy schema takes over from its target. */
export type MarksIn<S extends Typed> =
  | (MayBeAbsent<S, 'input'> extends true
      ? 'optional' | (MayBeAbsent<S, 'filled'> | MayKeep<S, undefined> extends true ? never : 'default')
      : never)
  | (null extends Input<S> ? (null extends Infer<S> ? 'nullable' : never) : never)
  | Extract<OwnMarks<S>, 'vanishes'>;

export interface Transformed<V extends Stages, Out> {
  input: V['input'];
  valid: ValidInput<V>;
  output: Out;
  filled: V['filled'];
  partial: V['partial'];
  sparse: V['sparse'];
  absentAt: undefined extends Out ? 'output' : never;
}

type DeepPartial<T> = T extends Date | ((...args: never) => unknown)
  ? T
  : T extends readonly unknown[]
    ? readonly (DeepPartial<T[number]> | undefined)[]
    : T extends object
      ? { [K in keyof T]?: DeepPartial<T[K]> | undefined }
      : T;

/** The types that follow from an output and an input alone. */
export interface Annotated<Out, In> {
  input: In;
  output: Out;
  filled: In;
  partial: DeepPartial<In> | undefined;
  sparse: DeepPartial<In> | undefined;
}

/**
 * What `accepts` proves. A string can fail a string schema, so for a typed value the proof
 * carries an optional mark, which stops TypeScript from ruling strings out when it is false.
 */
export type Accepted<Value, In> = unknown extends Value ? In : In & { readonly '~accepted'?: true };

/** An input that is only read, so that `as const` values and frozen arrays may be given. */
export type Given<T> = T extends readonly unknown[]
  ? T[number][] extends T
    ? readonly Given<T[number]>[]
    : { readonly [K in keyof T]: Given<T[K]> }
  : T extends Record<string, unknown>
    ? { [K in keyof T]: Given<T[K]> }
    : T;
