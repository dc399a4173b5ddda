// The types of `withPreset`.
import type { RefinementOf, With } from './kinds';
import type { ObjectSchema } from './object';
import type { Reshaped } from './shapes';
import type { Given, Input, Mark, Shape, Typed } from './types';

/** The shape of a key's schema, also behind a transform or `lazy`, or else `never`. */
export type ShapeOf<Field extends Typed> = Field['~types'] extends { kind: 'object'; of: infer S extends Shape }
  ? S
  : Field['~types'] extends
        | { kind: 'lazy'; of: infer Inner extends Typed }
        | { kind: 'transformed'; of: [infer Inner extends Typed, unknown] }
    ? ShapeOf<Inner>
    : never;

/** Some keys of a shape and of the shapes in it. Any other value is whole. */
export type PresetFor<S extends Shape> = {
  readonly [K in keyof S]?:
    ([ShapeOf<S[K]>] extends [never] ? Given<Input<S[K]>> : PresetFor<ShapeOf<S[K]>> | Given<Input<S[K]>>) | undefined;
};

/** Refuses each key that the shape lacks, with words that stand in the compiler's error. */
export type DeclaredIn<S extends Shape, Preset> = {
  [K in keyof Preset]: K extends keyof S
    ? [ShapeOf<S[K]>] extends [never]
      ? unknown
      : Preset[K] extends Record<string, unknown>
        ? DeclaredIn<ShapeOf<S[K]>, Preset[K]>
        : unknown
    : { 'is not a key of the shape': K };
};

/** `More` are the marks that a nested section gains. */
export type WithPreset<Own extends Typed, Preset, More extends Mark = never> = [Own['~types'], Preset] extends [
  { kind: 'object'; of: infer S extends Shape; marks: infer M extends Mark },
  object,
]
  ? ObjectSchema<Reshaped<S, PresetShape<S, Preset>>, Exclude<M, { accepts: unknown }> | More> & RefinementOf<Own>
  : With<Own, More>;

/** A value that may be `undefined` may set nothing, so its key keeps its types. */
type PresetShape<S extends Shape, Preset> = {
  [K in keyof S]: K extends keyof Preset
    ? undefined extends Preset[K]
      ? S[K]
      : WithPreset<S[K], Preset[K], 'optional' | 'default'>
    : S[K];
};
