import { evaluateAwaiting } from '../evaluate/awaiting';
import { evaluate, evaluateWith, fits, type Outcome } from '../evaluate/evaluate';
import { FALLING_BACK, withoutSecretFallbacks } from '../evaluate/fallbacks';
import { fillDefaults } from '../evaluate/fill';
import { planOf } from '../evaluate/prepare';
import { FAILED, type Plan } from '../evaluate/run';
import { once, oncePerText } from '../helpers/once';
import { isArray } from '../helpers/values';
import { formatReport, formatWarning, ValidationError } from '../report/errors';
import { toIssues, toWarnings } from '../report/format';
import type { Rule } from '../rules/rule';
import { demandType, nameIn, RULE } from './arguments';
import { failure, type SafeParseResult } from './safe-result';
import type { StandardProps } from './standard';
import type { Accepted, Given, Stages, Typed, ValidInput } from './types';

const PLAN = Symbol();

/** Lets an overload apply only to `unknown`, and not to a value whose type is not checked at all. */
type IfUnknown<Value> = 0 extends 1 & Value ? never : unknown extends Value ? unknown : never;

export const ruleIn = (schema: Typed): Rule => (schema as Verbs<Stages>)[RULE];

/** A value with a shape is most often a set of options. */
const titleOf = (schema: Typed, name?: string): string => name ?? ('shape' in ruleIn(schema) ? 'options' : 'value');

/** A function that checks its options on every call must not fill the log. */
const printOnce = oncePerText((text) => {
  console.warn(text);
  return true;
});

/** Passes on the outcome's warnings, and returns whether the value is valid. */
function conclude(
  schema: Typed,
  { findings, output }: Outcome,
  name?: string,
  warn: (text: string) => void = printOnce,
): boolean {
  if (findings.length) {
    for (const warning of toWarnings(findings, name)) warn(formatWarning(warning, titleOf(schema, name)));
  }
  return output !== FAILED;
}

function outputOf(schema: Typed, outcome: Outcome, name?: string, warn?: (text: string) => void): unknown {
  if (conclude(schema, outcome, name, warn)) return outcome.output;
  throw new ValidationError(toIssues(outcome.findings, ruleIn(schema), name), titleOf(schema, name));
}

function safeResultOf(schema: Typed, { findings, output }: Outcome, name?: string): SafeParseResult<unknown> {
  const result: SafeParseResult<unknown> =
    output === FAILED
      ? failure(toIssues(findings, ruleIn(schema), name), titleOf(schema, name))
      : { success: true, data: output };
  if (findings.some(({ level }) => level === 'warning')) result.warnings = toWarnings(findings, name);
  return result;
}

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
    outputOf(this, evaluate(this[PLAN](), value, false), name);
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
    const outcome = evaluate(this[PLAN](), value, false);
    const isValid = conclude(this, outcome, name);
    if (!isValid) console.warn(formatReport(toIssues(outcome.findings, this[RULE], name), titleOf(this, name)));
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
    return outputOf(this, evaluate(this[PLAN](), value, true), name);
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
    demandType('function', 'parseOrDefault(), onWarning', onWarning);
    return outputOf(
      this,
      withoutSecretFallbacks(this[RULE], evaluateWith(this[PLAN](), value, { recovery: FALLING_BACK }), name),
      name,
      onWarning,
    );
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
    return safeResultOf(this, evaluate(this[PLAN](), value, true), name);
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
    return outputOf(this, await evaluateAwaiting(this[PLAN](), value), name);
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
    return safeResultOf(this, await evaluateAwaiting(this[PLAN](), value), name);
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
    const resultOf = ({ findings, output }: Outcome): ReturnType<StandardProps<unknown, unknown>['validate']> =>
      output === FAILED ? { issues: toIssues(findings, this[RULE]) } : { value: output };
    return {
      version: 1,
      vendor: 'propshape',
      validate: (value) => {
        const outcome = evaluateAwaiting(this[PLAN](), value);
        // Programs rely on the synchronous type, and frameworks await the result anyway.
        return outcome instanceof Promise ? (outcome.then(resultOf) as never) : resultOf(outcome);
      },
    };
  }
}

function define(schema: object, verb: string, value: unknown): void {
  // A frozen schema refuses this, and binds its verb again on each use.
  Reflect.defineProperty(schema, verb, { value, writable: true, configurable: true });
}

// `items.map(schema.parse)` must work. A verb is bound when it is first read, so building a schema costs nothing more.
for (const [verb, { value: method }] of Object.entries(Object.getOwnPropertyDescriptors(Verbs.prototype))) {
  if (!method || verb === 'constructor') continue;
  Object.defineProperty(Verbs.prototype, verb, {
    get(this: object): unknown {
      if (!(RULE in this)) return method;
      const bound = (method as () => unknown).bind(this);
      define(this, verb, bound);
      return bound;
    },
    set(this: object, value: unknown): void {
      define(this, verb, value);
    },
  });
}
