// The types of shapes that are made from other shapes.
import type { Shape } from './types';

/** The shape `Schemas`, with the doc comment that `Docs` has on each key. `extend`, `pick` and the like return it. */
export type DocumentedShape<Schemas, Docs> = {
  // `as K` keeps `DocsOf` from inferring this type for a shape that is none.
  [K in keyof Pick<Docs, keyof Docs & keyof Schemas> as K]: Schemas[K];
};

/** The shapes that people wrote, and that `S` was made from. */
type DocsOf<S> = S extends DocumentedShape<infer _Schemas, infer Docs> ? (unknown extends Docs ? S : Docs) : S;

type Entries<S> = keyof S extends infer K ? (K extends keyof S ? [K, S[K]] : never) : never;
type FromEntries<E extends [PropertyKey, unknown]> = { [Entry in E as Entry[0]]: Entry[1] } & {};

type AsShape<T> = T extends infer Result extends Shape ? Result : never;

/**
 * The shape `Made`, with the docs of `From` and `More`. A chain of shapes that are built on each other would nest too
 * deeply for the compiler. So the schemas go through a list of entries, and the docs are kept as one flat intersection.
 */
export type Reshaped<From, Made, More = unknown> =
  Entries<Made> extends infer E extends [PropertyKey, unknown]
    ? AsShape<DocumentedShape<FromEntries<E>, DocsOf<From> & More>>
    : never;

/** Where keys are only added to shapes that people wrote, an intersection says it most plainly. */
export type Extended<S extends Shape, More extends Shape> = [keyof S & keyof More, keyof DocsOf<S>, DocsOf<S>] extends [
  never,
  keyof S,
  S,
]
  ? S & More
  : Reshaped<S, Omit<S, keyof More> & More, More>;
