import { copyData } from '../helpers/copy';
import { isArray, isObject, isPlainObject, type Fields } from '../helpers/values';
import type { CustomMessage } from '../report/issue';
import type { Callback, CallbackStep, Constraint, Modifiers, ObjectRule, Rule, StandardResult } from '../rules/rule';
import type { Agreeing } from './accepting';
import { assertArgument, assertMessage, assertType, flagIn, refuseCall, ruleOf } from './arguments';
import type { ArraySchema } from './array';
import type { KindName, MarksOn, Refined, TransformedSchema, ValueOf, With, WithoutAbsence } from './kinds';
import type { Given, Infer, Input, Mark, MayBeUndefined, ShorthandIn, Stages, Typed } from './types';
import { inheritBoundVerbs, ruleIn, Verbs } from './verbs';

/** What `refine` says when its predicate fails, and where, relative to the refined value. */
export type Refusal =
  | CustomMessage
  | {
      message?: CustomMessage;
      path?: readonly PropertyKey[];
      /** A name for this check, which its issue has in `params.rule`. */
      rule?: string;
      /** What it asks for, as the words that follow "expected": `'a semantic version'`. */
      expected?: string;
    };

type Verdict = boolean | number | bigint | '' | null | undefined | void | (object & { success?: never; then?: never });

/** What a predicate may return. A message and the result of `safeParse` are truthy, and would always pass: use `check`. */
export type VerdictNotMessage = Verdict | PromiseLike<Verdict>;

export type DefaultFor<S extends Typed> = (Given<ValueOf<S>['input']> & {}) | (Given<ShorthandIn<MarksOn<S>>> & {});

/** Like `ValueOf`, but with no condition. So generic code can tell that `S extends StringSchema` holds a string. */
type OwnValue<S extends Typed> = (S['~types'] & { value: { input: unknown; output: unknown } })['value'];

type GivenInput<S extends Typed> = Exclude<Input<S>, undefined>;
type GivenOutput<S extends Typed> = Exclude<Infer<S>, undefined>;

type Untransformed = { readonly '~types': { input: unknown; kind?: Exclude<KindName, 'transformed'> } };

type ShorthandMarks<Short extends Typed, Long> =
  { shorthand: GivenInput<Short> } | (MayBeUndefined<Long> extends true ? 'vanishes' : never);

type PresenceMarks<S extends Typed> = Extract<
  MarksOn<S>,
  'optional' | 'nullable' | { shorthand: unknown } | { absentWhen: unknown }
>;

type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** The fields of a rule that its methods add to. */
type Lists = Required<
  Pick<
    ObjectRule,
    'absentValues' | 'oldKeys' | 'shorthands' | 'messages' | 'deepMessages' | 'constraints' | 'steps' | 'keyRules'
  >
>;

/** A schema of the same class with a changed rule. Its type is up to the method that returns it. */
export const derive = (schema: Typed, changes: Partial<Rule>): never => {
  const SameClass = schema.constructor as new (rule: object, from: Typed) => never;
  return new SameClass({ ...ruleIn(schema), ...changes }, schema);
};

/** A schema with more items at the end of one of its rule's lists. */
export const append = <List extends keyof Lists>(schema: Typed, list: List, ...items: Lists[List]): never =>
  derive(schema, { [list]: [...((ruleIn(schema) as Partial<Lists>)[list] ?? []), ...items] });

/** For a method that takes no argument, and sets one flag. */
export const switchOn = (schema: Typed, method: string, args: ArrayLike<unknown>, changes: Partial<Rule>): never => {
  // In other libraries, `optional(false)` switches it off.
  assertArgument(args[0] !== false, `${method}()`, 'no argument (to switch it off, leave the call out)', false);
  return derive(schema, changes);
};

export const constrain = (
  schema: Typed,
  name: Constraint['name'],
  message?: CustomMessage,
  operand?: unknown,
  more?: object,
): never => {
  assertMessage(`${name}(), message`, message);
  return append(schema, 'constraints', { name, operand, message, ...more } as Constraint);
};

/** The copy keeps later changes to the caller's object out of the schema. */
export const defaultOf = (value: unknown): Modifiers => {
  const copies = new Map<object, object>();
  return value === undefined ? {} : { default: { value: copyData(value, undefined, copies), copies } };
};

/** The step of `refine` and `refineKeys`. */
export const refinement = (name: string, predicate: unknown, refusal: Refusal): CallbackStep => {
  const where = `${name}()`;
  const { message, path, rule, expected } = (isObject(refusal) ? refusal : { message: refusal }) as Fields;
  assertType('function', where, predicate);
  assertMessage(`${where}, message`, message);
  assertArgument(path === undefined || isArray(path), `${where}, path`, 'an array of keys', path);
  for (const text of [rule, expected]) assertType('string', `${where}, rule and expected`, text ?? '');
  return { name, callback: predicate, message, rule, expected, path: path && [...path] } as CallbackStep;
};

/** What the function of `check` says about one problem. The path is relative to the checked value. */
type CheckProblem = string | { message: string; path?: readonly PropertyKey[] | undefined };

type CheckAnswer = CheckProblem | readonly (CheckProblem | undefined)[] | null | undefined | void;

/** A `false` must not pass in silence, so any answer that is no problem is refused. */
const readProblems = (answer: unknown, value: unknown): StandardResult => {
  const issues = [answer].flat().flatMap((one) => {
    if (one == null) return [];
    const { message, path = [] } = isObject(one) ? one : { message: one };
    return typeof message === 'string' && isArray(path)
      ? { message, path: path as PropertyKey[] }
      : refuseCall('check()', 'its function must return nothing, a message, { message, path }, or an array of these');
  });
  return issues.length ? { issues } : { value };
};

export const optionalWith = (value: unknown): Modifiers => ({
  optional: true,
  ...defaultOf(value),
  ...(value === null && { nullable: true }),
});

/** The methods that every schema has. Each returns a new schema and leaves this one as it was. */
// The methods take their types from `this` and not from `T`, so that comparing two schemas never descends into them.
export class Chain<T extends Stages> extends Verbs<T> {
  // These make the compiler's error for another library's method name ours. Each pattern fits one name, and an editor
  // offers no pattern in completion.
  readonly [name: `default${string}` & `${string}default`]: { use: 'withDefault(value)' };
  readonly [name: `int${string}` & `${string}int`]: { use: 'integer()' };
  readonly [name: `regex${string}` & `${string}regex`]: { use: 'pattern(regexp)' };
  readonly [name: `describe${string}` & `${string}describe`]: { use: 'withDescription(text)' };

  /** Lets the value be absent: `undefined`, or no such key. */
  isOptional<S extends Typed>(this: S): With<S, 'optional'> {
    return switchOn(this, 'isOptional', arguments, { optional: true });
  }

  /**
   * Undoes `isOptional()`, and removes a default. A nullable value stays nullable.
   * @example
   * Props.number().withDefault(1).isRequired().accepts(undefined); // => false
   */
  isRequired<S extends Typed>(this: S): WithoutAbsence<S> {
    return switchOn(this, 'isRequired', arguments, {
      optional: undefined,
      default: undefined,
      takesUndefined: undefined,
    });
  }

  /** Lets the value be `null`. */
  isNullable<S extends Typed>(this: S): With<S, 'nullable'> {
    return switchOn(this, 'isNullable', arguments, { nullable: true });
  }

  /**
   * Lets these primitives count as `undefined`, as the `null` of a JSON API or the `''` of a form should. The default then
   * applies, an optional key is left out, and a required one is missing. On a union's branch, it counts for the whole union.
   * @example
   * Props.number().absentWhen([null]).withDefault(5).parse(null); // => 5
   */
  absentWhen<S extends Typed, const Value extends Primitive>(
    this: S,
    values: readonly Value[],
  ): With<S, { absentWhen: Value }> {
    const arePrimitives = isArray(values) && values.length && values.every((value) => Object(value) !== value);
    assertArgument(arePrimitives, 'absentWhen()', 'an array of primitives, such as [null]', values);
    return append(this, 'absentValues', ...values);
  }

  /**
   * Keeps the value, and all under it, out of every error, warning and generated document.
   * @example
   * redact(Props.object({ pin: Props.string().isSecret() }), { pin: '1234' }); // => { pin: '[hidden]' }
   */
  isSecret(): this {
    return switchOn(this, 'isSecret', arguments, { secret: true });
  }

  /**
   * Shows the value, and all under it, even where its name or its text looks secret. `isSecret()` still wins.
   * @example
   * redact(Props.object({ mapsKey: Props.string().isPublic() }), { mapsKey: 'pk.1' }); // => { mapsKey: 'pk.1' }
   */
  isPublic(): this {
    return switchOn(this, 'isPublic', arguments, { public: true });
  }

  /**
   * Warns when a value is given, which still works. The message says what to do instead.
   * @example
   * Props.object({ poll: Props.bool().isOptional().isDeprecated('use watch instead') });
   */
  isDeprecated(message = ''): this {
    assertType('string', 'isDeprecated()', message);
    return derive(this, { deprecated: message });
  }

  /**
   * Lets the sibling key that used to hold this value still set it, with a warning. The old key leaves the output.
   * @example
   * Props.object({ root: Props.string().renamedFrom('base') }).parse({ base: 'a' }); // => { root: 'a' }
   */
  renamedFrom(oldKey: string): this {
    assertType('string', 'renamedFrom()', oldKey);
    return append(this, 'oldKeys', oldKey);
  }

  /**
   * Takes a short way to write the value too. What fits `schema`, and not this one, goes through `expand` first.
   * If that returns `undefined` the value is absent, and no default applies.
   * @example
   * Props.array(Props.string()).withShorthand(Props.string(), (one) => [one]).parse('a'); // => ['a']
   */
  withShorthand<
    S extends Typed,
    Short extends Typed,
    const Long extends Given<ValueOf<S>['input'] | Extract<Input<S>, null>> | undefined,
  >(this: S, schema: Short, expand: (value: GivenOutput<Short>) => Long): With<S, ShorthandMarks<Short, Long>>;
  /** The same with a function that `parseAsync` awaits. */
  withShorthand<
    S extends Typed,
    Short extends Typed,
    const Long extends Given<ValueOf<S>['input'] | Extract<Input<S>, null>> | undefined,
  >(
    this: S,
    schema: Short,
    expand: (value: GivenOutput<Short>) => PromiseLike<Long>,
  ): With<S, ShorthandMarks<Short, Long>>;
  /** Takes one item in place of a list, in generic code that cannot tell whether an item's output is an input too. */
  withShorthand<Item extends Typed, M extends Mark>(
    this: { readonly '~types': { kind: 'array'; of: Item; marks: M } },
    schema: NoInfer<Item> & Untransformed,
    expand: (value: GivenOutput<Item>) => readonly GivenOutput<Item>[],
  ): ArraySchema<Item, M | { shorthand: GivenInput<Item> }>;
  /** The result of `expand` is checked anyway, so it may be declared as `unknown[]`, `object` or `unknown`. */
  withShorthand<S extends Typed, Short extends Typed, Long>(
    this: S,
    schema: Short,
    expand: ((value: GivenOutput<Short>) => Long) &
      (unknown[] extends Long ? unknown : (value: GivenOutput<Short>) => Input<S>),
  ): With<S, ShorthandMarks<Short, Long>>;
  withShorthand(schema: Typed, expand: unknown): unknown {
    const rule = ruleOf(schema, 'withShorthand()');
    assertType('function', 'withShorthand(), expand', expand);
    return append(this, 'shorthands', { rule, expand: expand as Callback });
  }

  /**
   * Uses this value when none is given. It goes through the schema like any input; a function is never called.
   * @example
   * Props.object({ max: Props.number().withDefault(10) }).withDefault({}).parse(undefined); // => { max: 10 }
   */
  withDefault<S extends Typed>(this: S, value: DefaultFor<S>): With<S, 'optional' | 'default'>;
  /** Uses `null` when no value is given, and lets the value be `null`. */
  withDefault<S extends Typed>(this: S, value: null): With<S, 'optional' | 'default' | 'nullable'>;
  /** Uses this value, which may be `null`, when none is given. */
  withDefault<S extends Typed>(this: S, value: DefaultFor<S> | null): With<S, 'optional' | 'default' | 'nullable'>;
  /** With `undefined` there is no default, and this is `isOptional()`. */
  withDefault<S extends Typed>(this: S, value?: DefaultFor<S> | undefined): With<S, 'optional'>;
  /** With `undefined` there is no default; `null` lets the value be `null`. */
  withDefault<S extends Typed>(this: S, value: DefaultFor<S> | null | undefined): With<S, 'optional' | 'nullable'>;
  /** Uses this value when none is given, in generic code that knows only that it is an input. */
  withDefault<S extends Typed>(this: S, value: Input<S> & OwnValue<S>['input']): With<S, 'optional' | 'default'>;
  withDefault(value?: unknown): unknown {
    return derive(this, optionalWith(value));
  }

  /**
   * Calls the factory for a default each time one is needed. What it throws reaches the caller.
   * With `{ copy: false }` its result keeps its identity, as a cache or a registry must.
   * @example
   * Props.number().withDefaultFrom(() => Date.now());
   */
  withDefaultFrom<S extends Typed>(
    this: S,
    factory: () => DefaultFor<S> | (null extends Input<S> ? null : never),
    options: { copy?: boolean | undefined } = {},
  ): With<S, 'optional' | 'default'> {
    assertType('function', 'withDefaultFrom()', factory);
    return derive(this, {
      optional: true,
      default: { factory, keepsIdentity: !flagIn(options, 'copy', 'withDefaultFrom()', true) },
    });
  }

  /**
   * Says what the value is for. Shown when it is missing, and in generated documents.
   * @example
   * Props.string().withDescription('Address of the database');
   */
  withDescription(text: string): this {
    assertType('string', 'withDescription()', text);
    return derive(this, { description: text });
  }

  /**
   * Adds help, such as a link, that a report prints below an issue of this value, or of a part that has no hint.
   * @example
   * Props.string().url().withHint('See https://example.com/setup');
   */
  withHint(text: string): this {
    assertArgument(typeof text === 'string' && text, 'withHint()', 'a text', text);
    return derive(this, { hint: text });
  }

  /**
   * Sets the message of each issue at this value that has none of its own: a wrong type, absence, a constraint, or a
   * value that fits no branch. With `{ deep: true }` it covers the issues of its parts too, unknown keys included.
   * A function gets the finished issue, and returns `undefined` to leave it to the next message.
   * @example
   * Props.any([Props.number(), Props.oneOf(['auto'])]).withMessage('must be a width or "auto"');
   * const options = Props.object({ port: Props.number() }).withMessage(({ params }) => `must be a ${params.type}`, { deep: true });
   * options.safeParse({ port: '80' }); // its issue says: must be a number
   */
  withMessage(message: CustomMessage, options: { deep?: boolean | undefined } = {}): this {
    const isFunction = typeof message === 'function';
    assertArgument(
      isFunction || (typeof message === 'string' && message),
      'withMessage()',
      'a text or a function',
      message,
    );
    if (!flagIn(options, 'deep', 'withMessage()')) return append(this, 'messages', message);
    // As a function, deep text replaces every message whole.
    return append(this, 'deepMessages', isFunction ? message : () => message);
  }

  /**
   * Lays these keywords over what `toJSONSchema` writes, which then throws for nothing here. No check changes.
   * @example
   * toJSONSchema(Props.func().withJSONSchema({ instanceof: 'Function' })).instanceof; // => 'Function'
   */
  withJSONSchema(keywords: Readonly<Record<string, unknown>>): this {
    assertArgument(isPlainObject(keywords), 'withJSONSchema()', 'an object of keywords', keywords);
    return derive(this, { keywords: { ...ruleIn(this).keywords, ...(copyData(keywords) as object) } });
  }

  /**
   * Names the environment variables that set this value in `loadConfig`. Within a layer the first that is set wins.
   * @example
   * readEnv(Props.object({ port: Props.number().withEnv('HTTP_PORT') }), { HTTP_PORT: '80' }); // => { port: 80 }
   */
  withEnv(name: string, ...others: string[]): this {
    const env = [name, ...others];
    for (const one of env) {
      assertArgument(typeof one === 'string' && /^[\w.-]+$/.test(one), 'withEnv()', 'a variable name', one);
    }
    return derive(this, { env });
  }

  /**
   * Adds a check of your own. It runs once all before it have passed, on the value with its defaults filled.
   * @example
   * Props.number().refine((value) => value % 2 === 0, 'must be even').accepts(3); // => false
   * Props.number().refine((value) => value % 2 === 0, { rule: 'even', expected: 'an even number' });
   */
  refine<S extends Typed>(
    this: S,
    predicate: (value: ValueOf<S>['output'] & OwnValue<S>['output']) => VerdictNotMessage,
    refusal: Refusal = {},
  ): Refined<S> {
    return append(this, 'steps', refinement('refine', predicate, refusal));
  }

  /** Like `refine`, for computed messages and several issues. Only `parseAsync` and `safeParseAsync` await its function. */
  check<S extends Typed>(
    this: S,
    findProblems: (value: ValueOf<S>['output'] & OwnValue<S>['output']) => CheckAnswer | PromiseLike<CheckAnswer>,
  ): Refined<S>;
  check(findProblems: unknown): unknown {
    assertType('function', 'check()', findProblems);
    return append(this, 'steps', { name: 'check', callback: findProblems as Callback, reports: readProblems });
  }

  /**
   * Ties the schema to a type that you publish. It compiles only if each value of that type fits the schema, and both
   * have the same keys at every depth. That type is then the schema's input type. Call it last.
   * @example
   * Props.object({ retries: Props.number().withDefault(3) }).accepting<{ retries?: number }>();
   */
  accepting<Options, S extends Typed = this>(
    this: Agreeing<S, Options>,
  ): With<S, { accepts: Options; before: PresenceMarks<S> }> {
    return this as never;
  }

  /**
   * Changes the output of `parse`. It runs once all before it have passed; what it throws becomes an issue. If it
   * returns a promise, use `parseAsync`.
   * @example
   * Props.string().transform((text) => text.length).parse('abc'); // => 3
   */
  transform<S extends Typed, Out>(
    this: S,
    convert: (value: ValueOf<S>['output'] & OwnValue<S>['output']) => Out,
  ): TransformedSchema<S, Awaited<Out>, MarksOn<S>>;
  transform(convert: unknown): unknown {
    assertType('function', 'transform()', convert);
    const step = { name: 'transform', callback: convert as Callback, transforms: true } as const;
    // Its output is of another type, so the methods of its kind no longer apply.
    return new Chain(ruleIn(append(this, 'steps', step)));
  }
}

inheritBoundVerbs(Chain.prototype);
