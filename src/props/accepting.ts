// Compares a hand-written type with a schema's input, for `accepting`. Each difference is a sentence that names its key.
import type { AnyFunction, Given, Input, Typed } from './types';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Recursive types end where a pair is met again. */
type WasSeen<Pair, Seen> = Seen extends unknown ? Same<Pair, Seen> : never;

type Under<Path extends string, K> = K extends string | number ? (Path extends '' ? `${K}` : `${Path}.${K}`) : Path;

type Misfit<Path extends string> = Path extends ''
  ? 'The type allows a value that the schema refuses'
  : `The type allows a value for ${Path} that the schema refuses`;

/** The keys that are spelled out, without those of an index signature. */
type NamedKeys<T> = keyof { [K in keyof T as string extends K ? never : K]: 1 };

type HasMethods<T> = true extends { [K in keyof T]-?: T[K] extends AnyFunction ? true : never }[keyof T] ? true : false;

/** The members of an input that have keys to compare. An instance of a class is compared as a whole. */
type Sections<In> = In extends AnyFunction | readonly unknown[]
  ? never
  : In extends Record<string, unknown>
    ? In
    : In extends object
      ? HasMethods<In> extends true
        ? never
        : In
      : never;

type InType<Options, In, Path extends string, Seen, K> = K extends keyof Options
  ? K extends keyof In
    ? Differences<Options[K], In[K], Under<Path, K>, Seen>
    : `The schema lacks the key ${Under<Path, K>}`
  : never;

/** A removed key takes no value, so a type need not have it. */
type OnlyInSchema<In, Path extends string, K> = K extends keyof In
  ? [In[K]] extends [undefined]
    ? never
    : `The type lacks the key ${Under<Path, K>}`
  : never;

type KeyDifferences<Options, In, Path extends string, Seen> =
  | InType<Options, In, Path, Seen, NamedKeys<Options>>
  | OnlyInSchema<In, Path, Exclude<NamedKeys<In>, keyof Options>>
  | (string extends keyof Options
      ? string extends keyof In
        ? Differences<Options[string & keyof Options], In[string & keyof In], Under<Path, '*'>, Seen>
        : `The schema lacks the key ${Under<Path, '*'>}`
      : never);

/** The differences from each branch, each in a tuple so that "none" is not lost in the union. */
type ByBranch<Options, In, Path extends string, Seen> = In extends unknown
  ? [
      Options extends readonly unknown[]
        ? In extends readonly unknown[]
          ? Differences<Options[number], In[number], `${Path}[]`, Seen>
          : never
        : KeyDifferences<Options, In, Path, Seen>,
    ]
  : never;

/** An interface fits no `Record<string, unknown>`, though its values do. A copy of its keys does. A class with private keys stays. */
type AsLiteral<T> = T extends AnyFunction
  ? T
  : T extends readonly unknown[]
    ? T[number][] extends T
      ? readonly AsLiteral<T[number]>[]
      : { [K in keyof T]: AsLiteral<T[K]> }
    : T extends object
      ? Pick<T, keyof T> extends T
        ? { [K in keyof T]: AsLiteral<T[K]> }
        : T
      : T;

type Fits<Options, In> = Options extends Given<In> ? true : AsLiteral<Options> extends Given<In> ? true : false;

type Fitting<Options, In> = In extends unknown ? (Fits<Options, In> extends true ? In : never) : never;

type OrElse<T, Other> = [T] extends [never] ? Other : T;

/** One branch with no difference is enough. */
type Least<Results> = [never] extends Extract<Results, [never]> ? never : Results extends [infer Found] ? Found : never;

type Candidates<Options, In> = Options extends AnyFunction
  ? never
  : Options extends readonly unknown[]
    ? Extract<In, readonly unknown[]>
    : Options extends object
      ? Sections<In>
      : never;

/** A member is compared with the branches that it fits. If it fits none, the others may still tell which key is to blame. */
type MemberDifferences<Options, In, Path extends string, Seen> = Options extends unknown
  ? Fits<Options, In> extends true
    ? Least<ByBranch<Options, Candidates<Options, Fitting<Options, In>>, Path, Seen>>
    : OrElse<Least<ByBranch<Options, Candidates<Options, In>, Path, Seen>>, Misfit<Path>>
  : never;

type Differences<Options, In, Path extends string, Seen> = unknown extends In
  ? never
  : true extends Same<Options, In> | WasSeen<[Options, In], Seen>
    ? never
    : MemberDifferences<Options, In, Path, Seen | [Options, In]>;

/** Makes the compiler print the sentences, and not the name of the type that made them. */
type AsSentence<Sentence> = Sentence extends string ? `${Sentence}.` : never;

/** The schema itself, or the differences, which then stand in the compiler's error. */
export type Agreeing<S extends Typed, Options> = OrElse<AsSentence<Differences<Options, Input<S>, '', never>>, S>;
