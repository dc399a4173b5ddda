import { once } from '../helpers/once';
import { isArray, isPlainObject, type Fields } from '../helpers/values';
import { thrownText } from '../report/callback-messages';
import { safeCause } from '../report/causes';
import { SchemaError } from '../report/errors';
import type { CustomMessage } from '../report/issue';
import type { Callback, Modifiers, Rule, StandardResult } from '../rules/rule';
import { assertArgument, assertType, isForeign, isSchema, ruleOf, rulesOf } from './arguments';
import { ArraySchema } from './array';
import { Chain, defaultOf, optionalWith } from './chain';
import type {
  AnySchema,
  Func,
  FuncSchema,
  InstanceOfSchema,
  LazySchema,
  OneOfSchema,
  SymbolSchema,
  TransformedSchema,
  TupleSchema,
  UnionSchema,
} from './kinds';
import { sectionOf, type ObjectSchema } from './object';
import { keysRuleOf, RecordSchema, type KeysSchema } from './record';
import { BigIntSchema, BoolSchema, DateSchema, DurationSchema, NumberSchema, StringSchema } from './scalars';
import type { StandardTypes } from './standard';
import type { AnyFunction, Given, Infer, Input, MarksOf, ObjectStages, Presence, Shape, Typed } from './types';

type None = null | undefined;
/** The compiler tries an overload with a literal among its parameters first, unless the literal has a name. */
type Yes = true;
type No = false;

/** Lets an overload apply only where the type argument switches checking off, which would fit every other overload too. */
type IfUnchecked<T> = 0 extends 1 & T ? unknown : never;

type NotASchema = 'a schema, such as Props.string() or Props.object({ ... })';

/** A shape in which each value that is no schema is replaced by advice, which then stands in the compiler's error. */
type Advised<S> = S extends AnyFunction | readonly unknown[] | string | number | boolean
  ? NotASchema
  : { [K in keyof S]: S[K] extends Typed ? S[K] : NotASchema };

function presenceOf(where: string, [isOptional, value]: readonly unknown[]): Modifiers {
  assertType('boolean', `${where}, isOptional`, isOptional ?? false);
  return isOptional ? optionalWith(value) : defaultOf(value);
}

/** `enum Level { Low }` is `{ Low: 0, 0: 'Low' }`, and only 0 is a value. */
const valuesOfEnum = (all: Fields): unknown[] =>
  Object.entries(all).flatMap(([name, value]) => (typeof value === 'string' && all[value] === +name ? [] : [value]));

const chain = (rule: Rule): never => new Chain(rule) as never;

/**
 * A string. Takes `(isOptional?, defaultValue?)`.
 * @example
 * Props.string().min(1).withDefault('app').parse(undefined); // => 'app'
 */
export function string<A extends Presence<string> = []>(...presence: A): StringSchema<MarksOf<A>> {
  return new StringSchema({ kind: 'string', ...presenceOf('string()', presence) });
}

/**
 * Any number but `NaN`. Takes `(isOptional?, defaultValue?)`.
 * @example
 * Props.number().integer().min(1).accepts(0); // => false
 */
export function number<A extends Presence<number> = []>(...presence: A): NumberSchema<MarksOf<A>> {
  return new NumberSchema({ kind: 'number', ...presenceOf('number()', presence) });
}

/**
 * `true` or `false`. Takes `(isOptional?, defaultValue?)`.
 * @example
 * Props.bool().withDefault(false).parse(undefined); // => false
 */
export function bool<A extends Presence<boolean> = []>(...presence: A): BoolSchema<MarksOf<A>> {
  return new BoolSchema({ kind: 'boolean', ...presenceOf('bool()', presence) });
}

/**
 * A function. Takes `(isOptional?, defaultValue?)`.
 * @example
 * Props.func().accepts(Math.max); // => true
 */
export function func<A extends Presence<AnyFunction> = []>(...presence: A): FuncSchema<MarksOf<A>>;
/**
 * A function with this signature, which only the compiler checks: `func<(url: string) => boolean>()`.
 * @example
 * Props.func<(url: string) => boolean>().parse(Boolean)('a'); // => true
 */
export function func<F extends AnyFunction = Func>(): FuncSchema<never, F>;
/** An optional function with this signature and this default. */
export function func<F extends AnyFunction = Func>(
  isOptional: true,
  defaultValue: NoInfer<F>,
): FuncSchema<'optional' | 'default', F>;
/** An optional function with this signature. */
export function func<F extends AnyFunction = Func>(isOptional: true): FuncSchema<'optional', F>;
/** A required function with this signature. */
export function func<F extends AnyFunction = Func>(isOptional: false): FuncSchema<never, F>;
export function func(...presence: unknown[]): unknown {
  return chain({ kind: 'function', ...presenceOf('func()', presence) });
}

/**
 * One of the listed values, which may be of mixed types.
 * @example
 * Props.oneOf(['dev', 'prod']).accepts('dev'); // => true
 */
export function oneOf<const T, const A extends Presence<NoInfer<T>> = []>(
  values: readonly T[],
  ...presence: A
): OneOfSchema<T, MarksOf<A>>;
/**
 * One of the values of an enum, or of an `as const` object.
 * @example
 * Props.oneOf({ Read: 'r', Write: 'w' } as const).accepts('r'); // => true
 */
export function oneOf<
  const Enum extends Readonly<Record<string, unknown>>,
  const A extends Presence<NoInfer<Enum[keyof Enum]>> = [],
>(values: Enum, ...presence: A): OneOfSchema<Enum[keyof Enum], MarksOf<A>>;
export function oneOf(given: unknown, ...presence: unknown[]): unknown {
  const values = isPlainObject(given) ? [...new Set(valuesOfEnum(given))] : given;
  assertArgument(isArray(values) && values.length, 'oneOf()', 'an array of at least one value', given);
  assertArgument(!values.includes(undefined), 'oneOf()', 'values (for an absent one, use isOptional())', undefined);
  return chain({ kind: 'oneOf', values: [...values], ...presenceOf('oneOf()', presence) });
}

/**
 * An object with each of the listed keys and no other, whose values each fit `values`.
 * @example
 * Props.record(Props.oneOf(['read', 'write']), Props.bool()).accepts({ read: true }); // => false
 */
export function record<Keys extends string | number, Values extends Typed>(
  keys: { readonly '~types': { kind: 'oneOf'; of: Keys } },
  values: Values,
): string extends Keys ? RecordSchema<Values> : ObjectSchema<{ [K in Keys]: Values }>;
/**
 * An object whose keys each fit a schema for strings or numbers, and whose values each fit `values`.
 * @example
 * Props.record(Props.number().port(), Props.string()).accepts({ 80: 'http' }); // => true
 */
export function record<Keys extends KeysSchema, Values extends Typed>(
  keys: Keys,
  values: Values,
): RecordSchema<Values, [Infer<Keys>] extends [number] ? 'numbered' : never>;
export function record(keys: unknown, values: Typed): unknown {
  const rule = keysRuleOf(keys, 'record(), keys');
  const item = ruleOf(values, 'record(), values');
  if (rule.kind !== 'oneOf') return new RecordSchema({ kind: 'record', item, keys: rule });
  assertArgument(!rule.steps, 'record(), keys', 'a oneOf with no refine or check', keys);
  const listed = rule.values.map((key) => {
    assertArgument(typeof key === 'string' || typeof key === 'number', 'record(), keys', 'strings or numbers', key);
    return [key, values];
  });
  return sectionOf({ kind: 'object', unknownKeys: 'strict' }, Object.fromEntries(listed) as Shape, 'record()');
}

/**
 * An array whose items each fit `item`.
 * @example
 * Props.array(Props.string()).min(1).accepts(['a']); // => true
 */
export function array<Item extends Typed, const A extends Presence<readonly Given<Input<Item>>[]> = []>(
  item: Item,
  ...presence: A
): ArraySchema<Item, MarksOf<A>>;
/**
 * An array of anything.
 * @example
 * Props.array().accepts([1, 'a']); // => true
 */
export function array<const A extends Presence<readonly unknown[]> = []>(
  item?: None,
  ...presence: A
): ArraySchema<AnySchema<unknown, 'optional'>, MarksOf<A>>;
export function array(item?: unknown, ...presence: unknown[]): unknown {
  return new ArraySchema({
    kind: 'array',
    item: item == null ? undefined : ruleOf(item, 'array()'),
    ...presenceOf('array()', presence),
  });
}

/**
 * A record: an object whose own values each fit `item`.
 * @example
 * Props.object(Props.number()).accepts({ apples: 1, pears: 2 }); // => true
 */
export function object<Item extends Typed, const A extends Presence<Record<string, Given<Input<Item>>>> = []>(
  item: Item,
  ...presence: A
): RecordSchema<Item, MarksOf<A>>;
/**
 * An object whose declared keys each fit their schema.
 * @example
 * Props.object({ port: Props.number().withDefault(80) }).parse({}); // => { port: 80 }
 */
export function object<S extends Shape, const A extends Presence<Given<ObjectStages<S>['input']>> = []>(
  shape: S,
  ...presence: A
): ObjectSchema<S, MarksOf<A>>;
/**
 * Any object that is not an array or `null`.
 * @example
 * Props.object().accepts({ a: 1 }); // => true
 */
export function object<const A extends Presence<object> = []>(
  shape?: None,
  ...presence: A
): AnySchema<Record<string, unknown>, MarksOf<A>>;
/** An optional object of this type, with this default. */
export function object<T extends object>(
  shape: None,
  isOptional: Yes,
  defaultValue: NoInfer<T>,
): AnySchema<T, 'optional' | 'default'>;
/** An optional object of this type. */
export function object<T extends object>(shape: None, isOptional: Yes): AnySchema<T, 'optional'>;
/** Any object, with a type that only the compiler checks: `object<http.AgentOptions>()`. It is passed on as it is. */
export function object<T extends object>(shape?: None, isOptional?: No): AnySchema<T>;
/** An object whose declared keys each fit their schema. */
// Of many overloads, the compiler reports the last that takes the arguments' number. So this one says what is wrong.
export function object<S>(
  shape: S extends Shape ? S : Advised<S>,
  isOptional?: boolean,
  defaultValue?: NoInfer<S extends Shape ? Given<ObjectStages<S>['input']> : unknown>,
): ObjectSchema<Extract<S, Shape>, 'optional'>;
/** Any object that is not an array or `null`. */
export function object(): AnySchema<Record<string, unknown>>;
export function object(shape?: unknown, ...presence: unknown[]): unknown {
  const modifiers = presenceOf('object()', presence);
  if (shape == null) return chain({ kind: 'object', ...modifiers });
  if (isSchema(shape)) return new RecordSchema({ kind: 'record', item: ruleOf(shape, 'object()'), ...modifiers });
  return sectionOf({ kind: 'object', ...modifiers }, shape as Shape, 'object()');
}

/** Any value, whose type is not checked at all. */
export function any<T>(this: IfUnchecked<T>, predicate?: Func | None, isOptional?: No): AnySchema<T>;
/** An optional value, whose type is not checked at all. */
export function any<T>(
  this: IfUnchecked<T>,
  predicate: Func | None,
  isOptional: Yes,
  defaultValue?: unknown,
): AnySchema<T, 'optional'>;
/**
 * A union: the first branch that fits. A branch's own `isOptional` and default do not count.
 * @example
 * Props.any([Props.number(), Props.oneOf(['auto'])]).accepts('auto'); // => true
 */
export function any<Branches extends readonly Typed[], const A extends Presence<Given<Input<Branches[number]>>> = []>(
  branches: Branches,
  ...presence: A
): UnionSchema<Branches[number], MarksOf<A>>;
/**
 * A value that passes the type guard.
 * @example
 * Props.any((value): value is Error => value instanceof Error).accepts('a'); // => false
 */
export function any<T, const A extends Presence<NoInfer<T>> = []>(
  guard: (value: unknown) => value is T,
  ...presence: A
): AnySchema<T, MarksOf<A>>;
/**
 * Any value that is present, `null` too; with a predicate, one for which it is truthy.
 * @example
 * Props.any().accepts(null); // => true
 */
export function any<const A extends Presence<unknown> = []>(
  predicate?: Func | None,
  ...presence: A
): AnySchema<unknown, MarksOf<A>>;
/** An optional value of this type, with this default. */
export function any<T>(
  predicate: Func | None,
  isOptional: Yes,
  defaultValue: NoInfer<T>,
): AnySchema<T, 'optional' | 'default'>;
/** An optional value of this type. */
export function any<T>(predicate: Func | None, isOptional: Yes): AnySchema<T, 'optional'>;
/** Any value, with a type that only the compiler checks: `any<Logger>()`. */
export function any<T>(predicate?: Func | None, isOptional?: No): AnySchema<T>;
export function any(test?: unknown, ...presence: unknown[]): unknown {
  const modifiers = presenceOf('any()', presence);
  if (test == null || (typeof test === 'function' && !isForeign(test))) {
    return chain({ kind: 'any', predicate: (test ?? undefined) as Callback | undefined, ...modifiers });
  }
  assertArgument(isArray(test) && test.length, 'any()', 'a predicate, or an array of at least one schema', test);
  return chain({ kind: 'union', branches: rulesOf(test, 'any()'), ...modifiers });
}

/**
 * An array with one schema for each place, and no further items.
 * @example
 * Props.tuple([Props.string(), Props.number()]).accepts(['db', 5432]); // => true
 */
export function tuple<const Items extends readonly Typed[]>(items: Items): TupleSchema<Items> {
  return chain({ kind: 'tuple', items: rulesOf(items, 'tuple()') });
}

/**
 * A schema that is looked up on first use, so that it can refer to itself.
 * @example
 * type Menu = { items: Menu[] };
 * const menu: Schema<Menu> = Props.object({ items: Props.array(Props.lazy(() => menu)) });
 * menu.accepts({ items: [{ items: [] }] }); // => true
 */
export function lazy<Target extends Typed>(getSchema: () => Target): LazySchema<Target> {
  assertType('function', 'lazy()', getSchema);
  const resolve = once(() => {
    let schema: unknown;
    try {
      schema = getSchema();
    } catch (cause) {
      throw Object.assign(new SchemaError(`lazy(): ${thrownText(cause)}`), { cause: safeCause(cause) });
    }
    return ruleOf(schema, 'lazy()');
  });
  return chain({ kind: 'lazy', resolve });
}

/**
 * An instance of the class.
 * @example
 * Props.instanceOf(RegExp).accepts(/a/); // => true
 */
export function instanceOf<T>(Class: abstract new (...args: never) => T): InstanceOfSchema<T> {
  assertArgument(typeof Class === 'function' && Class.prototype, 'instanceOf()', 'a class', Class);
  return chain({ kind: 'instance', class: Class });
}

/**
 * A bigint.
 * @example
 * Props.bigint().min(0n).accepts(1n); // => true
 */
export function bigint(): BigIntSchema {
  return new BigIntSchema({ kind: 'bigint' });
}

/**
 * A symbol.
 * @example
 * Props.symbol().accepts(Symbol.iterator); // => true
 */
export function symbol(): SymbolSchema {
  return chain({ kind: 'symbol' });
}

/**
 * A valid `Date`, from any realm.
 * @example
 * Props.date().coerce().parse('2030-12-31'); // => new Date('2030-12-31')
 */
export function date(): DateSchema {
  return new DateSchema({ kind: 'date' });
}

/**
 * Milliseconds from 0 up, or text such as `250ms`, `30s`, `1h30m` or `2d`. The output is milliseconds.
 * @example
 * Props.duration().parse('1m30s'); // => 90000
 */
export function duration(): DurationSchema {
  return new DurationSchema({ kind: 'duration', coerces: true }).min(0);
}

/**
 * A key that is no longer taken. It may be absent; any value is an `unknown_key` issue with this message.
 * @example
 * Props.object({ ssl: Props.removed('use tls instead') }).accepts({ ssl: true }); // => false
 */
export function removed(message: CustomMessage): AnySchema<never, 'optional'> {
  assertArgument(
    typeof message === 'function' || (typeof message === 'string' && message),
    'removed()',
    'a message',
    message,
  );
  return chain({ kind: 'any', optional: true, removed: message });
}

/**
 * Makes a schema of zod, valibot or any other Standard Schema one of ours, with its types. It is given an absent value
 * too, so its own default applies. An asynchronous one needs `parseAsync`.
 * @example
 * Props.from(z.coerce.number().default(80)).parse(undefined); // => 80
 */
export function from<In, Out>(schema: {
  readonly '~standard': StandardTypes<In, Out>;
}): TransformedSchema<AnySchema<In>, Out> {
  if (isSchema(schema)) return chain(ruleOf(schema, 'from()'));
  const foreign = schema?.['~standard'];
  assertArgument(
    typeof foreign?.validate === 'function',
    'from()',
    'a Standard Schema',
    isForeign(schema) ? foreign : schema,
  );
  const reports = (answer: unknown): StandardResult => answer as StandardResult;
  const steps = [{ callback: (value: unknown) => foreign.validate(value), transforms: true, reports }] as const;
  return chain({ kind: 'any', takesUndefined: true, foreign, steps });
}
