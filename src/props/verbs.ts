import { evaluateAwaiting, type AwaitedOutcome } from '../evaluate/awaiting';
import { evaluate, fits } from '../evaluate/evaluate';
import { FALLING_BACK, withoutSecretFallbacks } from '../evaluate/fallbacks';
import { fillDefaults } from '../evaluate/fill';
import { planOf } from '../evaluate/prepare';
import type { Plan } from '../evaluate/run';
import { raiseTypos } from '../evaluate/unknown-keys';
import { once } from '../helpers/once';
import { defineKey, hasOwn, INSPECT, isArray } from '../helpers/values';
import { formatReport } from '../report/errors';
import { toIssues } from '../report/format';
import { builderOf } from '../report/params';
import type { Rule } from '../rules/rule';
import { assertType, nameIn, RULE } from './arguments';
import { conclude, notesToPrint, outputOf, safeResultOf, settledOutcome, standardResultOf, titleOf } from './outcomes';
import type { SafeParseResult } from './safe-result';
import type { StandardAnswer, StandardProps } from './standard';
import type { Accepted, Given, Stages, Typed, ValidInput } from './types';

const PLAN = Symbol();

/** The build for Node may replace a verb as a schema first hands it out. */
export const verbHooks: { prepare?: (verb: unknown, name: string, rule: Rule) => unknown } = {};

/** Lets an overload apply only to `unknown`, and not to a value whose type is not checked at all. */
type IfUnknown<Value> = 0 extends 1 & Value ? never : unknown extends Value ? unknown : never;

export const ruleIn = (schema: Typed): Rule => (schema as Verbs<Stages>)[RULE];

/** The ways to run a schema on a value. All but `valueOrDefault` agree on what is valid. */
export class Verbs<T extends Stages> {
  /** Carries the schema's types. It does not exist at run time: use `Infer`, `Input` and `Filled`. */
  declare readonly '~types': T;
  /** @internal */
  declare readonly [RULE]: Rule;
  /** @internal */
  declare readonly [PLAN]: () => Plan;

  /** @internal */
  constructor(rule: Rule) {
    this[RULE] = rule;
    this[PLAN] = once(() => planOf(rule));
  }

  /** For `items.forEach(schema.validate)`. */
  validate(value: unknown, index: number): true;
  /**
   * Returns `true`, or throws a `ValidationError` that calls the value `name`.
   * @example
   * Props.number().validate(80, 'port'); // => true
   */
  validate(value: unknown, name?: string): true;
  validate(value: unknown, given?: unknown): true {
    const name = nameIn(given, value);
    const plan = this[PLAN]();
    outputOf(plan, evaluate(plan, value, false, 'typos'), name);
    return true;
  }

  /**
   * Returns whether the value is valid. If it is not, prints the report with one `console.warn`.
   * @example
   * Props.number().min(1).validateValue(0, 'workers'); // => false
   */
  validateValue(value: T['input'], name?: string | number): boolean;
  /**
   * Returns whether the value is valid, and narrows it to the input type. If it is not, prints the report with one
   * `console.warn`.
   * @example
   * Props.number().validateValue('80', 'port'); // => false
   */
  validateValue<Value>(value: Value, name?: string | number): value is Value & Accepted<Value, ValidInput<T>>;
  /**
   * Returns whether the value is valid. If it is not, prints the report with one `console.warn`.
   * @example
   * Props.number().validateValue('80', 'port'); // => false
   */
  validateValue(value: unknown, name?: string): boolean;
  validateValue(value: unknown, given?: unknown): boolean {
    const name = nameIn(given, value);
    const plan = this[PLAN]();
    const outcome = evaluate(plan, value, false, 'typos');
    const isValid = conclude(plan, outcome, name);
    if (!isValid) console.warn(formatReport(toIssues(outcome.findings, plan.rule, name), titleOf(plan.rule, name)));
    return isValid;
  }

  /**
   * Returns whether the value is valid, silently.
   * @example
   * Props.number().min(1).accepts(0); // => false
   */
  accepts(value: T['input']): boolean;
  /**
   * Returns whether the value is valid, silently, and narrows it to the input type.
   * @example
   * Props.number().accepts('80'); // => false
   */
  accepts<Value>(value: Value): value is Value & Accepted<Value, ValidInput<T>>;
  accepts(value: unknown): boolean {
    return fits(this[PLAN](), value);
  }

  /** For `items.map(schema.parse)`. */
  parse(value: unknown, index: number): T['output'];
  /**
   * Returns the output, with defaults filled, text read and transforms run, or throws a `ValidationError`.
   * @example
   * Props.object({ wait: Props.duration().withDefault('2s') }).parse({}); // => { wait: 2000 }
   */
  parse(value: unknown, name?: string): T['output'];
  parse(value: unknown, given?: unknown): unknown {
    const name = nameIn(given, value);
    const plan = this[PLAN]();
    return outputOf(plan, raiseTypos(evaluate(plan, value, true, notesToPrint(plan))), name);
  }

  /** For `items.map(schema.parseOrDefault)`. */
  parseOrDefault(value: unknown, index: number): T['output'];
  /**
   * Like `parse`, for a program that must start anyway. An invalid value counts as absent, with a warning, at the
   * nearest key that is optional or has a default. It throws where there is no such key, and for a secret.
   * @example
   * Props.object({ port: Props.number().withDefault(80) }).parseOrDefault({ port: 'x' }); // => { port: 80 }
   */
  parseOrDefault(value: unknown, name?: string, onWarning?: (text: string) => void): T['output'];
  parseOrDefault(value: unknown, given?: unknown, third: unknown = console.warn): unknown {
    const name = nameIn(given, value);
    // After the index, `map` passes its array.
    const onWarning = (typeof given === 'number' && isArray(third) ? console.warn : third) as (text: string) => void;
    assertType('function', 'parseOrDefault(), onWarning', onWarning);
    const plan = this[PLAN]();
    const notes = onWarning === console.warn ? notesToPrint(plan) : 'all';
    const outcome = evaluate(plan, value, true, notes, { recovery: FALLING_BACK });
    return outputOf(plan, withoutSecretFallbacks(plan.rule, outcome, name), name, onWarning);
  }

  /** For `items.map(schema.safeParse)`. */
  safeParse(value: unknown, index: number): SafeParseResult<T['output']>;
  /**
   * Like `parse`, but returns `{ success: true, data }` or `{ success: false, issues, error }`, and prints nothing.
   * @example
   * Props.number().safeParse(80); // => { success: true, data: 80 }
   */
  safeParse(value: unknown, name?: string): SafeParseResult<T['output']>;
  safeParse(value: unknown, given?: unknown): SafeParseResult<unknown> {
    const name = nameIn(given, value);
    const plan = this[PLAN]();
    return safeResultOf(plan, raiseTypos(evaluate(plan, value, true, 'all')), name);
  }

  /** For `items.map(schema.parseAsync)`. */
  parseAsync(value: unknown, index: number): Promise<T['output']>;
  /**
   * Like `parse`, but a callback may return a promise. Callbacks that do not depend on each other run at the same time.
   * @example
   * await Props.string().transform(async (text) => text.length).parseAsync('abc'); // => 3
   */
  parseAsync(value: unknown, name?: string): Promise<T['output']>;
  async parseAsync(value: unknown, given?: unknown): Promise<unknown> {
    const name = nameIn(given, value);
    const plan = this[PLAN]();
    return outputOf(plan, settledOutcome(await evaluateAwaiting(plan, value, notesToPrint(plan)), name), name);
  }

  /** For `items.map(schema.safeParseAsync)`. */
  safeParseAsync(value: unknown, index: number): Promise<SafeParseResult<T['output']>>;
  /**
   * Like `safeParse`, but a callback may return a promise.
   * @example
   * (await Props.string().refine(async (text) => text !== 'root').safeParseAsync('root')).success; // => false
   */
  safeParseAsync(value: unknown, name?: string): Promise<SafeParseResult<T['output']>>;
  async safeParseAsync(value: unknown, given?: unknown): Promise<SafeParseResult<unknown>> {
    const name = nameIn(given, value);
    const plan = this[PLAN]();
    return safeResultOf(plan, settledOutcome(await evaluateAwaiting(plan, value, 'all'), name), name);
  }

  /**
   * Returns the value with its defaults filled. It does not validate, convert, transform or strip.
   * @example
   * Props.object({ wait: Props.duration().withDefault('2s') }).valueOrDefault({}); // => { wait: '2s' }
   */
  valueOrDefault(value: Given<T['input']>): T['filled'];
  /** Fills the defaults of a value of unknown type. To get a typed result, check the value with `validateValue` first. */
  valueOrDefault<Value>(value: Value & IfUnknown<Value>): unknown;
  /**
   * Fills the defaults of a value that may lack required keys. It does not validate, convert, transform or strip.
   * @example
   * Props.object({ url: Props.string(), port: Props.number().withDefault(80) }).valueOrDefault(); // => { port: 80 }
   */
  valueOrDefault(value?: T['partial']): T extends { root: infer Root } ? Root : T['sparse'];
  valueOrDefault(value?: unknown): unknown {
    return fillDefaults(this[RULE], value);
  }

  /** The Standard Schema v1 interface, for frameworks. Its `validate` returns a promise if a callback does. */
  get '~standard'(): StandardProps<T['input'], T['output']> {
    const resultOf = (outcome: AwaitedOutcome): StandardAnswer<unknown> =>
      standardResultOf(this[PLAN](), settledOutcome(outcome));
    return {
      version: 1,
      vendor: 'propshape',
      validate: (value) => {
        const outcome = evaluateAwaiting(this[PLAN](), value, 'typos');
        return outcome instanceof Promise ? outcome.then(resultOf) : resultOf(outcome);
      },
    };
  }

  /**
   * The rule tree holds defaults, which may be secret.
   * @internal
   */
  [INSPECT](): string {
    return `Props.${builderOf(this[RULE])}()`;
  }
}

/**
 * Makes `items.map(schema.parse)` work. A verb is bound when it is first read, so building a schema costs nothing more.
 * Getters would do that too, but tools that mock a method look for a plain one.
 */
const BOUND_VERBS = new Proxy(Verbs.prototype, {
  get(verbs, name, schema: object): unknown {
    const found: unknown = Reflect.get(verbs, name, schema);
    if (typeof name !== 'string' || !hasOwn(verbs, name) || !(schema as { [RULE]?: Rule })[RULE]) return found;
    const bound: unknown = typeof found === 'function' ? found.bind(schema) : found;
    const value = verbHooks.prepare?.(bound, name, ruleIn(schema as Typed)) ?? bound;
    // A frozen schema refuses this, and binds its verb again on each use.
    defineKey(schema, name, value);
    return value;
  },
});

/** Puts the bound verbs above a subclass's prototype. Its fields are declared there, so that setting one is quick. */
export const inheritBoundVerbs = (prototype: object): void => {
  for (const field of [RULE, PLAN]) defineKey(prototype, field, undefined);
  Object.setPrototypeOf(prototype, BOUND_VERBS);
};
