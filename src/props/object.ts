import { pickKeys } from '../evaluate/derivations';
import { isArray, isObject, keysOf, type Key } from '../helpers/values';
import type { CustomMessage } from '../report/issue';
import { changedDefault } from '../rules/defaults';
import { declaredRule, renamesOf, type Section } from '../rules/parts';
import { tryResolveLazy } from '../rules/resolve';
import { withDeepPolicy } from '../rules/rewrite';
import type { Callback, KeyRule, ObjectRule, Rule, UnknownKeys } from '../rules/rule';
import { assertArgument, assertMessage, assertType, flagIn, refuseCall, ruleOf, shapeOf } from './arguments';
import { append, Chain, derive, refinement, type DefaultFor, type Refusal, type VerdictNotMessage } from './chain';
import type { DeepPartialSchema } from './deep-partial';
import { extended } from './extend';
import { conditionsIn, keyIn, keysIn, namedPaths, pathsIn } from './key-arguments';
import type { MarksOn, RefinementOf, Schema, Undefaulted, With } from './kinds';
import { partialOf } from './partial';
import { withPresetOf } from './preset';
import type { DeclaredIn, PresetFor, WithPreset } from './preset-types';
import type { Extended, Reshaped } from './shapes';
import type {
  DerivedKeys,
  Infer,
  Input,
  Mark,
  Marked,
  MayBeUndefined,
  ObjectStages,
  SectionStages,
  Shape,
  Stages,
  Typed,
  WithDerived,
} from './types';
import { ruleIn } from './verbs';

type AllOptional<S extends Shape> = Reshaped<S, { [K in keyof S]: With<S[K], 'optional'> }>;

type AllUndefaulted<S extends Shape> = Reshaped<S, { [K in keyof S]: Undefaulted<S[K]> }>;

type Picked<S extends Shape, K extends keyof S> = Reshaped<S, Pick<S, K>>;

/** Whether `partial()` would let one of these keys be absent, though it is present now. */
type NeedsGiven<S extends Shape, M, From extends keyof S> = From extends unknown
  ? From extends DerivedKeys<M>
    ? From extends DerivedKeys<Extract<M, { needsGiven: true }>>
      ? true
      : never
    : 'optional' extends MarksOn<S[From]>
      ? never
      : true
  : never;

/** A new shape has another input than the type that `accepting` was given. */
type Reset<M> = Exclude<M, { accepts: unknown }>;

type WithoutDerived<M, K> = Exclude<Reset<M>, { derived: K }>;

/** Any object with a shape. A method that takes its types from `this` is never descended into when two schemas are compared. */
type Shaped = { readonly '~types': Stages & { kind: 'object' } };

/** The keys of both objects. Whether the whole may be absent is up to the first. */
type Beside<Own, Added> = Own extends null | undefined ? Own : Own & NonNullable<Added>;

/** An added object brings its derived defaults, and its `rest` wins. */
type JoinedMarks<M, Added> =
  | ([Extract<Added, { rest: Typed }>] extends [never] ? M : Exclude<M, { rest: Typed }>)
  | Extract<Added, { rest: Typed } | { derived: PropertyKey }>;

/** The added keys, where a shape that both objects have is joined. */
type Combined<S extends Shape, More extends Shape> = [keyof S & keyof More] extends [never]
  ? More
  : {
      [K in keyof More]: K extends keyof S
        ? S[K] | More[K] extends Shaped
          ? Joined<S[K], More[K]>
          : More[K]
        : More[K];
    };

type Joined<Own extends Typed, Added extends Typed> = [Own['~types'], Added['~types']] extends [
  { of: infer S extends Shape; marks: infer M },
  { of: infer More extends Shape; marks: infer N },
]
  ? ObjectSchema<Extended<S, Combined<S, More>>, Extract<JoinedMarks<WithoutDerived<M, keyof More>, N>, Mark>> &
      RefinementOf<Own & Added>
  : never;

/** A function that may derive nothing leaves an optional key's types as they are. A required key is present or missing. */
type DerivedMark<S extends Shape, M, K, From extends keyof S, Made> = K extends keyof S
  ? MayBeUndefined<Made> extends true
    ? undefined extends S[K]['~types']['input']
      ? never
      : { derived: K; needsGiven: true }
    : [NeedsGiven<S, M, From>] extends [never]
      ? { derived: K }
      : { derived: K; needsGiven: true }
  : never;

/** A key of the shape, or a path that starts with one. */
type KeyOrPath<S> = keyof S | readonly [keyof S, ...PropertyKey[]];

type HasDefaultAt<S extends Shape, M, P> = P extends readonly [infer K extends keyof S, ...infer Rest]
  ? Rest extends []
    ? HasDefaultAt<S, M, K>
    : S[K]['~types'] extends { kind: 'object'; of: infer Inner extends Shape; marks: infer N }
      ? HasDefaultAt<Inner, N, Rest>
      : never
  : P extends keyof S
    ? P extends DerivedKeys<M>
      ? true
      : 'default' extends MarksOn<S[P]>
        ? true
        : never
    : never;

/** What follows the key `K` in the paths `P`. */
type PathsUnder<P, K> = P extends readonly [K, ...infer Rest] ? (Rest extends [infer Last] ? Last : Rest) : never;

/** A shape whose keys at the paths `P` may lack their defaults. */
type Exclusive<S extends Shape, P> = Reshaped<
  S,
  {
    [K in keyof S]: [K] extends [P] | P
      ? With<S[K], 'vanishes'>
      : [PathsUnder<P, K>] extends [never]
        ? S[K]
        : S[K]['~types'] extends { kind: 'object'; of: infer Inner extends Shape; marks: infer M extends Mark }
          ? ObjectSchema<Exclusive<Inner, PathsUnder<P, K>>, M> & RefinementOf<S[K]>
          : S[K];
  }
>;

/** What a condition may ask of an output: the value, some of its keys, or any of several. */
type Wanted<T> = T | SomeKeys<T> | readonly (T | SomeKeys<T>)[];

type SomeKeys<T> = T extends readonly unknown[]
  ? never
  : T extends Record<string, unknown>
    ? { readonly [K in keyof T]?: Wanted<T[K]> }
    : never;

type Outputs<S extends Shape, M, K extends keyof S> = ObjectStages<WithDerived<Pick<S, K>, M>>['output'];

type Reshapable = Typed & { readonly shape: Shape };

export const sectionIn = ruleIn as (schema: Typed) => Section;

/** The schema of each key. A record, a transform and `lazy` keep only rules, so for those the schemas are made again. */
export const shapeIn = (schema: Typed & { shape?: Shape }): Shape => {
  if (schema.shape) return schema.shape;
  const { shape } = tryResolveLazy(ruleIn(schema)) as Section;
  return Object.fromEntries(
    [...shape].map(([key, { derivedFrom: _setByItsObject, ...field }]) => [key, new Chain(field)]),
  );
};

export const mapShape = (shape: Shape, change: (schema: Typed, key: Key) => Typed): Shape =>
  Object.fromEntries(keysOf(shape).map((key) => [key, change(shape[key]!, key)]));

/** Puts a shape under an object's rule, and checks that all that the rule says about keys still holds. */
export const sectionOf = (base: ObjectRule, schemas: Shape, where: string): never => {
  const shape = shapeOf(schemas, where);
  [...shape.values()]
    .flatMap((field) => field.oldKeys ?? [])
    .forEach((old, index, all) => {
      assertArgument(
        !shape.has(old) && all.indexOf(old) === index,
        `${where}, renamedFrom()`,
        'a key that is not in use',
        old,
      );
    });
  const rule = { ...base, shape };
  for (const path of namedPaths(rule)) {
    assertArgument(shape.has(path[0]!), where, 'to keep each key that a rule or a derived default names', path[0]);
    pathsIn(rule, where, [path]);
  }
  for (const derivation of base.derivations ?? []) {
    shape.set(derivation.key, {
      ...shape.get(derivation.key)!,
      derivedFrom: new Map(derivation.from.map((source) => [source, shape.get(source)!])),
    });
  }
  return new ObjectSchema(withDeepPolicy(rule), { shape: schemas }) as never;
};

/** For a method that takes keys away, or lets them be absent. */
const unrefined = (schema: Typed, where: string): Section => {
  const rule = sectionIn(schema);
  if (rule.steps) refuseCall(where, "an object's refine or check may not fit a new shape; add it afterwards");
  return rule;
};

const select = (schema: Reshapable, where: string, keys: readonly PropertyKey[], keep: boolean): never => {
  const rule = unrefined(schema, where);
  assertArgument(isArray(keys), where, 'an array of keys', keys);
  const named = new Set(keys.map((key) => keyIn(rule, where, key)));
  const isRemoved = (key: Key): boolean =>
    !!declaredRule(rule, key) && named.has(renamesOf(rule).get(key) ?? key) !== keep;
  const withoutRemoved = (object: unknown): unknown =>
    isObject(object) && keysOf(object).some(isRemoved)
      ? pickKeys(
          object,
          keysOf(object).filter((key) => !isRemoved(key)),
        )
      : object;
  return sectionOf(
    { ...rule, default: changedDefault(rule.default, withoutRemoved) },
    withoutRemoved(schema.shape) as Shape,
    where,
  );
};

const withPolicy = (schema: Reshapable, unknownKeys: UnknownKeys, options: unknown): never => {
  const rule = { ...sectionIn(schema), rest: undefined, unknownKeys };
  const where = `${unknownKeys}()`;
  return flagIn(options, 'deep', where)
    ? sectionOf({ ...rule, unknownKeysBelow: unknownKeys }, schema.shape, where)
    : derive(schema, rule);
};

const relate = (schema: Typed, name: KeyRule['name'], keys: unknown, more: Partial<KeyRule>): never => {
  assertMessage(`${name}(), message`, more.message);
  return append(schema, 'keyRules', { name, paths: pathsIn(sectionIn(schema), `${name}()`, keys), ...more });
};

/** The schema of `Props.object(shape)`. `parse` leaves unknown keys out, unless `strict`, `strip` or `rest` says otherwise. */
export class ObjectSchema<S extends Shape = Shape, M extends Mark = never> extends Chain<
  Marked<'object', S, M, SectionStages<S, M>>
> {
  /** The schema of each declared key. */
  readonly shape: Readonly<S>;

  /** @internal */
  constructor(rule: Rule, { shape }: { shape: S }) {
    super(rule);
    this.shape = Object.freeze({ ...shape });
  }

  /**
   * Reports each unknown key as an issue. With `{ deep: true }` so does every shape below without its own `strip` or `rest`.
   * @example
   * Props.object({ port: Props.number() }).strict().accepts({ port: 80, prot: 81 }); // => false
   */
  strict(options: { deep?: boolean | undefined } = {}): this {
    return withPolicy(this, 'strict', options);
  }

  /**
   * Leaves unknown keys out of the output in silence, typos too. With `{ deep: true }` so does every shape below without its own `strict` or `rest`.
   * @example
   * Props.object({ port: Props.number() }).strip().parse({ port: 80, other: 1 }); // => { port: 80 }
   */
  strip(options: { deep?: boolean | undefined } = {}): this {
    return withPolicy(this, 'strip', options);
  }

  /**
   * Requires the values of all other keys to fit a schema, as for a section that is open to plugins.
   * @example
   * Props.object({ name: Props.string() }).rest(Props.bool()).accepts({ name: 'a', minify: true }); // => true
   */
  rest<Rest extends Typed>(
    schema: Rest,
  ): ObjectSchema<S, Exclude<Reset<M>, { rest: Typed }> | { rest: Rest }> & RefinementOf<this> {
    return derive(this, withDeepPolicy({ ...sectionIn(this), unknownKeys: undefined, rest: ruleOf(schema, 'rest()') }));
  }

  /**
   * Adds the keys of another object, with its rules, its `refine`, its secrecy and its messages. Its `strict`, `strip` or
   * `rest` wins. Whether the whole is optional, and its default, stay this object's.
   * @example
   * const mail = Props.object({ host: Props.string(), user: Props.string().isOptional() }).requires('host', ['user']);
   * Props.object({ port: Props.number() }).extend(mail).accepts({ port: 1, host: 'a' }); // => false
   */
  extend<Own extends Shaped, Added extends Shaped>(this: Own, schema: Added): Joined<Own, Added>;
  /** The same for an object that is known only by its types, as one that is declared as `Schema<Options>` is. */
  extend<Own extends Shaped, Added extends Typed & { readonly '~types': { output: object; kind?: 'lazy' } }>(
    this: Own,
    schema: Added,
  ): Schema<Beside<Infer<Own>, Infer<Added>>, Beside<Input<Own>, Input<Added>>>;
  /** Adds keys to an object that has a `refine` or a `check`, which still runs. */
  extend<Own extends Shaped, More extends Shape>(
    this: Own & ('~refined' extends keyof Own ? unknown : never),
    shape: More,
  ): Joined<Own, ObjectSchema<More>>;
  /**
   * Adds keys, or replaces their schemas. A key that is replaced loses its derived default.
   * @example
   * Props.object({ host: Props.string() }).extend({ port: Props.number() }).accepts({ host: 'a' }); // => false
   */
  extend<More extends Shape>(shape: More): ObjectSchema<Extended<S, More>, WithoutDerived<M, keyof More>>;
  extend(more: unknown): unknown {
    return extended(this, more as Shape);
  }

  /**
   * Lays values under the user's options. Objects merge key by key at any depth, records too, and a list replaces a list.
   * The values win over earlier defaults.
   * @example
   * const options = Props.object({ retry: Props.object({ times: Props.number(), delay: Props.number() }) });
   * options.withPreset({ retry: { times: 9, delay: 100 } }).parse({ retry: { times: 1 } }); // => { retry: { times: 1, delay: 100 } }
   */
  withPreset<Own extends Shaped, const Preset extends PresetFor<Own>>(
    this: Own,
    values: Preset & DeclaredIn<Own, Preset>,
  ): WithPreset<Own, Preset> {
    return withPresetOf(this, values);
  }

  /** Keeps only these keys in the shape. */
  pick<K extends keyof S>(keys: readonly K[]): ObjectSchema<Picked<S, K>, Reset<M>> {
    return select(this, 'pick()', keys, true);
  }

  /** Takes these keys out of the shape. */
  omit<K extends keyof S>(keys: readonly K[]): ObjectSchema<Picked<S, Exclude<keyof S, K>>, Reset<M>> {
    return select(this, 'omit()', keys, false);
  }

  /**
   * Makes each declared key optional, and still fills defaults. A derived default is skipped if a key that it needs is absent.
   * @example
   * Props.object({ host: Props.string(), port: Props.number().withDefault(80) }).partial({ defaults: true }).parse({}); // => { port: 80 }
   */
  partial(options: {
    defaults: true;
    deep?: false | undefined;
  }): ObjectSchema<AllOptional<S>, Exclude<Reset<M>, { needsGiven: true }>>;
  /**
   * A schema for an update: each declared key is optional, and one that is absent gets no default.
   * @example
   * Props.object({ port: Props.number().withDefault(80) }).partial().parse({}); // => {}
   */
  partial(options?: {
    defaults?: boolean | undefined;
    deep?: false | undefined;
  }): ObjectSchema<AllUndefaulted<S>, WithoutDerived<M, PropertyKey>>;
  /** Makes the keys of nested shapes optional too, and still fills defaults. */
  partial(options: { deep: boolean; defaults: true }): DeepPartialSchema<S, M, true>;
  /**
   * A schema for a patch: the keys of nested shapes are optional too, also where they are the values of a record. Items,
   * unions, and a shape with a `refine`, a `check` or a `transform` must still be complete.
   * @example
   * const schema = Props.object({ db: Props.object({ port: Props.number().withDefault(5432) }) });
   * schema.partial({ deep: true }).parse({ db: {} }); // => { db: {} }
   */
  partial(options: { deep: boolean; defaults?: boolean | undefined }): DeepPartialSchema<S, M, false>;
  partial(options: object = {}): unknown {
    const flag = (name: string): boolean => flagIn(options, name, 'partial()', false, ['defaults', 'deep']);
    return partialOf(unrefined(this, 'partial()'), this.shape, flag('defaults'), flag('deep'));
  }

  /**
   * Requires each of `keys` when `when` holds. That is a key, which holds unless it is absent, `false` or `null`.
   * Or it is the outputs that keys must have, at any depth, where a list stands for any of its items.
   * @example
   * const schema = Props.object({ stage: Props.string(), cert: Props.string().isOptional() });
   * schema.requires({ stage: ['preview', 'prod'] }, ['cert']).accepts({ stage: 'prod' }); // => false
   */
  requires<When extends keyof S | { readonly [Key in keyof S]?: Wanted<Infer<S[Key]>> }, K extends KeyOrPath<S>>(
    when: When,
    keys: readonly K[],
    message?: CustomMessage,
  ): this {
    return relate(this, 'requires', keys, { when: conditionsIn(sectionIn(this), 'requires()', when), message });
  }

  /**
   * Requires one or more of these keys. With `atMostOne` too, that is exactly one.
   * @example
   * const schema = Props.object({ port: Props.number(), socket: Props.string() }).partial();
   * schema.atLeastOne(['port', 'socket']).accepts({}); // => false
   */
  atLeastOne<K extends KeyOrPath<S>>(keys: readonly K[], message?: CustomMessage): this {
    return relate(this, 'atLeastOne', keys, { message });
  }

  /**
   * Refuses two or more of these keys together. Beside a given key, the others get no default. If none is given, only
   * the first that has a default gets it.
   * @example
   * const schema = Props.object({ port: Props.number(), socket: Props.string() }).partial();
   * schema.atMostOne(['port', 'socket']).accepts({ port: 80, socket: 'a' }); // => false
   */
  atMostOne<const K extends KeyOrPath<S>>(
    keys: readonly K[],
    message?: CustomMessage,
  ): true extends HasDefaultAt<S, M, K> ? ObjectSchema<Exclusive<S, K>, M> & RefinementOf<this> : this {
    return relate(this, 'atMostOne', keys, { message });
  }

  /**
   * Like `refine`, but runs as soon as these keys are valid, and gets only them. The issue is at the last of them.
   * @example
   * const range = Props.object({ min: Props.number(), max: Props.number() });
   * range.refineKeys(['min', 'max'], ({ min, max }) => min <= max).accepts({ min: 2, max: 1 }); // => false
   */
  refineKeys<K extends keyof S>(
    keys: readonly K[],
    predicate: (values: Outputs<S, M, K>) => VerdictNotMessage,
    refusal: Refusal = {},
  ): this {
    const step = refinement('refineKeys', predicate, refusal);
    return relate(this, 'refineKeys', keysIn(sectionIn(this), 'refineKeys()', keys), {
      step,
      writtenFor: sectionIn(this),
    });
  }

  /**
   * Gives a key a default that is made from the outputs of other keys. The result goes through the key's schema.
   * With `undefined` no default is derived, so a required key is missing. A duration's output is milliseconds, so
   * return `${wait * 2}ms` for a key that has `withUnit`.
   * @example
   * const site = Props.object({ url: Props.string(), cdn: Props.string() });
   * site.withDerivedDefault('cdn', ['url'], ({ url }) => url).parse({ url: 'a' }); // => { url: 'a', cdn: 'a' }
   */
  withDerivedDefault<
    K extends keyof S,
    From extends keyof S,
    const Made extends DefaultFor<S[K]> | Extract<S[K]['~types']['input'], null> | undefined,
  >(
    key: K,
    from: readonly From[],
    derive: (values: Outputs<S, M, From>) => Made | PromiseLike<Made>,
  ): ObjectSchema<S, WithoutDerived<M, K> | DerivedMark<S, M, K, From, Made>> & RefinementOf<this> {
    const where = 'withDerivedDefault()';
    const rule = sectionIn(this);
    assertType('function', where, derive);
    const added = {
      key: keyIn(rule, where, key),
      from: keysIn(rule, where, from),
      derive: derive as Callback,
      writtenFor: rule,
    };
    const derivations = [...(rule.derivations ?? []).filter((other) => other.key !== added.key), added];
    const isNeededEarlier = derivations.some((other) => other.from.includes(added.key));
    assertArgument(!isNeededEarlier, where, 'a key that neither this nor an earlier default is derived from', key);
    return sectionOf({ ...rule, derivations }, this.shape, where);
  }
}
