import { evaluate, evaluateWith, fits, type Outcome } from '../evaluate/evaluate';
import { FALLING_BACK, withoutSecretFallbacks } from '../evaluate/fallbacks';
import { fillDefaults } from '../evaluate/fill';
import { planOf } from '../evaluate/prepare';
import { FAILED, type Plan } from '../evaluate/run';
import { once, oncePerText } from '../helpers/once';
import { formatReport, formatWarning, ValidationError } from '../report/errors';
import { toIssues, toWarnings } from '../report/format';
import type { Rule } from '../rules/rule';
import { demandType, RULE } from './arguments';
import { failure, type SafeParseResult } from './safe-result';
import type { StandardProps } from './standard';
import type { Accepted, Given, Stages, Typed, ValidInput } from './types';

const PLAN = Symbol();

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

  /**
   * Returns `true`, or throws a `ValidationError` that calls the value `name`.
   * @example
   * Props.number().validate(80, 'port'); // => true
   */
  validate(value: unknown, name?: string): true {
    outputOf(this, evaluate(this[PLAN](), value, false), name);
    return true;
  }

  /**
   * Returns whether the value is valid. If it is not, prints the report with one `console.warn`.
   * @example
   * Props.number().validateValue('80', 'port'); // => false
   */
  validateValue(value: unknown, name?: string): boolean {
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

  /**
   * Returns the output, with defaults filled, text read and transforms run, or throws a `ValidationError`.
   * @example
   * Props.object({ wait: Props.duration().withDefault('2s') }).parse({}); // => { wait: 2000 }
   */
  parse(value: unknown, name?: string): T['output'] {
    return outputOf(this, evaluate(this[PLAN](), value, true), name);
  }

  /**
   * Like `parse`, for a program that must start anyway. An invalid value counts as absent, with a warning, at the
   * nearest key that is optional or has a default. It throws where there is no such key, and for a secret.
   * @example
   * Props.object({ port: Props.number().withDefault(80) }).parseOrDefault({ port: 'x' }); // => { port: 80 }
   */
  parseOrDefault(value: unknown, name?: string, onWarning: (text: string) => void = console.warn): T['output'] {
    demandType('function', 'parseOrDefault(), onWarning', onWarning);
    return outputOf(
      this,
      withoutSecretFallbacks(this[RULE], evaluateWith(this[PLAN](), value, { recovery: FALLING_BACK }), name),
      name,
      onWarning,
    );
  }

  /**
   * Like `parse`, but returns `{ success: true, data }` or `{ success: false, issues, error }`, and prints nothing.
   * @example
   * Props.number().safeParse(80); // => { success: true, data: 80 }
   */
  safeParse(value: unknown, name?: string): SafeParseResult<T['output']> {
    const { findings, output } = evaluate(this[PLAN](), value, true);
    const result: SafeParseResult<unknown> =
      output === FAILED
        ? failure(toIssues(findings, this[RULE], name), titleOf(this, name))
        : { success: true, data: output };
    if (findings.some(({ level }) => level === 'warning')) result.warnings = toWarnings(findings, name);
    return result;
  }

  /**
   * Returns the value with its defaults filled. It does not validate, convert, transform or strip.
   * @example
   * Props.object({ wait: Props.duration().withDefault('2s') }).valueOrDefault({}); // => { wait: '2s' }
   */
  valueOrDefault(value: Given<T['input']>): T['filled'];
  /**
   * Fills the defaults of a value that may lack required keys. It does not validate, convert, transform or strip.
   * @example
   * Props.object({ url: Props.string(), port: Props.number().withDefault(80) }).valueOrDefault(); // => { port: 80 }
   */
  valueOrDefault(value?: T['partial']): T extends { root: infer Root } ? Root : T['sparse'];
  valueOrDefault(value?: unknown): unknown {
    return fillDefaults(this[RULE], value);
  }

  /** The Standard Schema v1 interface, for frameworks. */
  get '~standard'(): StandardProps<T['input'], T['output']> {
    return {
      version: 1,
      vendor: 'propshape',
      validate: (value) => {
        const result = this.safeParse(value);
        return result.success ? { value: result.data } : { issues: result.issues };
      },
    };
  }
}
