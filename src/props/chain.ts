import { copyData } from '../rules/copy';
import type { Callback, Constraint, Modifiers, Rule, Step } from '../rules/rule';
import { isArray, isObject } from '../rules/values';
import { demand, demandType } from './arguments';
import type { MarksOn, TransformedSchema, ValueOf, With } from './kinds';
import type { Given, Input, Stages, Typed } from './types';
import { ruleIn, Verbs } from './verbs';

/** What `refine` says when its predicate fails, and where, relative to the refined value. */
export type Refusal = string | { message?: string; path?: readonly PropertyKey[] };

type DefaultFor<S extends Typed> = Given<ValueOf<S>['input']> & {};

/** A schema of the same class with a changed rule. Its type is up to the method that returns it. */
export function derive(schema: Typed, changes: Partial<Rule>): never {
  const SameClass = schema.constructor as new (rule: object, from: Typed) => never;
  return new SameClass({ ...ruleIn(schema), ...changes }, schema);
}

export function constrain(schema: Typed, name: Constraint['name'], message?: string, operand?: unknown): never {
  demandType('string', `${name}(), message`, message ?? '');
  const constraint = { name, operand, message } as Constraint;
  return derive(schema, { constraints: [...(ruleIn(schema).constraints ?? []), constraint] });
}

function stepsWith(schema: Typed, where: string, step: Step): Step[] {
  demandType('function', where, step.callback);
  return [...(ruleIn(schema).steps ?? []), step];
}

/** The copy keeps later changes to the caller's object out of the schema. */
export const defaultOf = (value: unknown): Modifiers =>
  value === undefined ? {} : { default: { value: copyData(value) } };

export const optionalWith = (value: unknown): Modifiers => ({
  optional: true,
  ...defaultOf(value),
  ...(value === null && { nullable: true }),
});

/** The methods that every schema has. Each returns a new schema and leaves this one as it was. */
// The methods take their types from `this` and not from `T`, so that comparing two schemas never descends into them.
export class Chain<T extends Stages> extends Verbs<T> {
  /** Lets the value be absent: `undefined`, or no such key. */
  isOptional<S extends Typed>(this: S): With<S, 'optional'> {
    return derive(this, { optional: true });
  }

  /** Lets the value be `null`. */
  isNullable<S extends Typed>(this: S): With<S, 'nullable'> {
    return derive(this, { nullable: true });
  }

  /** Keeps the value, and all under it, out of every error, warning and generated document. */
  isSecret(): this {
    return derive(this, { secret: true });
  }

  /** Uses this value when none is given. It goes through the schema like any input; a function is never called. */
  withDefault<S extends Typed>(this: S, value: DefaultFor<S>): With<S, 'optional' | 'default'>;
  /** Uses `null` when no value is given, and lets the value be `null`. */
  withDefault<S extends Typed>(this: S, value: null): With<S, 'optional' | 'default' | 'nullable'>;
  /** Uses this value, which may be `null`, when none is given. */
  withDefault<S extends Typed>(this: S, value: DefaultFor<S> | null): With<S, 'optional' | 'default' | 'nullable'>;
  /** With `undefined` there is no default, and this is `isOptional()`. */
  withDefault<S extends Typed>(this: S, value?: DefaultFor<S> | undefined): With<S, 'optional'>;
  /** With `undefined` there is no default; `null` lets the value be `null`. */
  withDefault<S extends Typed>(this: S, value: DefaultFor<S> | null | undefined): With<S, 'optional' | 'nullable'>;
  withDefault(value?: unknown): unknown {
    return derive(this, optionalWith(value));
  }

  /** Calls the factory for a default each time one is needed. What it throws reaches the caller. */
  withDefaultFrom<S extends Typed>(
    this: S,
    factory: () => DefaultFor<S> | (null extends Input<S> ? null : never),
  ): With<S, 'optional' | 'default'> {
    demandType('function', 'withDefaultFrom()', factory);
    return derive(this, { optional: true, default: { factory } });
  }

  /** Says what the value is for. Shown when it is missing, and in generated documents. */
  withDescription(text: string): this {
    demandType('string', 'withDescription()', text);
    return derive(this, { description: text });
  }

  /** Names the environment variable that sets this value in `loadConfig`. */
  withEnv(name: string): this {
    demand(typeof name === 'string' && /^[\w.-]+$/.test(name), 'withEnv()', 'a variable name', name);
    return derive(this, { env: name });
  }

  /** Adds a check of your own. It runs once all before it have passed, on the value with its defaults filled. */
  refine<S extends Typed>(this: S, predicate: (value: ValueOf<S>['output']) => unknown, refusal: Refusal = {}): S {
    const { message, path = [] } = isObject(refusal) ? refusal : { message: refusal };
    demandType('string', 'refine(), message', message ?? '');
    demand(isArray(path), 'refine(), path', 'an array of keys', path);
    const step = { callback: predicate as Callback, message, path: [...path] } as Step;
    return derive(this, { steps: stepsWith(this, 'refine()', step) });
  }

  /** Changes the output of `parse`. It runs once all before it have passed; what it throws becomes an issue. */
  transform<S extends Typed, Out>(
    this: S,
    convert: (value: ValueOf<S>['output']) => Out,
  ): TransformedSchema<S, Out, MarksOn<S>> {
    const steps = stepsWith(this, 'transform()', { callback: convert as Callback, transforms: true });
    return new Chain({ ...ruleIn(this), steps }) as never;
  }
}
