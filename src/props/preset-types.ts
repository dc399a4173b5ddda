// The types of `withPreset`.
import type { MarksOn, RefinementOf, With } from './kinds';
import type { ObjectSchema } from './object';
import type { Reshaped } from './shapes';
import type { Given, Input, ListedIn, Mark, Shape, Typed } from './types';

/** The shape of a key's schema, also behind a transform or `lazy`, or else `never`. */
export type ShapeOf<Field extends Typed> = Field['~types'] extends { kind: 'object'; of: infer S extends Shape }
  ? S
  : Field['~types'] extends
        | { kind: 'lazy'; of: infer Inner extends Typed }
        | { kind: 'transformed'; of: [infer Inner extends Typed, unknown] }
    ? ShapeOf<Inner>
    : never;

/** What a preset may give a key: some keys of a shape, or any other value whole. */
type PresetAt<Field extends Typed> =
  ([ShapeOf<Field>] extends [never] ? never : PresetFor<Field>) | Given<Input<Field>> | undefined;

type IsOpen<Field extends Typed> = [Extract<MarksOn<Field>, { rest: Typed }>] extends [never] ? false : true;

/** Some keys of an object's shape. With `rest`, any other key too. */
export type PresetFor<Own extends Typed, S extends Shape = ShapeOf<Own>> = {
  readonly [K in keyof S]?: PresetAt<S[K]>;
} & (IsOpen<Own> extends true ? Given<Partial<NonNullable<Own['~types']['partial']>>> : unknown);

/** Refuses each key that the shape lacks, with words that stand in the compiler's error. */
export type DeclaredIn<Own extends Typed, Preset, S extends Shape = ShapeOf<Own>> = {
  [K in keyof Preset]: K extends keyof S
    ? [ShapeOf<S[K]>] extends [never]
      ? unknown
      : Preset[K] extends Record<string, unknown>
        ? DeclaredIn<S[K], Preset[K]>
        : unknown
    : IsOpen<Own> extends true
      ? unknown
      : { 'is not a key of the shape': K };
};

/** `More` are the marks that a nested section gains. */
export type WithPreset<Own extends Typed, Preset, More extends Mark = never> = [Own['~types'], Preset] extends [
  { kind: 'object'; of: infer S extends Shape; marks: infer M extends Mark },
  object,
]
  ? SectionWith<Reshaped<S, PresetShape<S, Preset>>, Exclude<M, { accepts: unknown }>, More> & RefinementOf<Own>
  : With<Own, More>;

/** A section that the preset fills in part must still be given, for its other required keys. */
type SectionWith<S extends Shape, M extends Mark, More extends Mark> = ObjectSchema<
  S,
  {} extends Input<ObjectSchema<S, Extract<M, { derived: PropertyKey }>>>
    ? M | More
    : [More] extends [never]
      ? M
      : 'default' extends M
        ? M
        : Exclude<M, 'optional'>
>;

/** A value that may count as absent may set nothing, so its key keeps its types. */
type PresetShape<S extends Shape, Preset> = {
  [K in keyof S]: K extends keyof Preset
    ? [Preset[K] & (undefined | ListedIn<MarksOn<S[K]>>)] extends [never]
      ? WithPreset<S[K], Preset[K], 'optional' | 'default'>
      : S[K]
    : S[K];
};
