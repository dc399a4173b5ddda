import { evaluate, fits } from '../evaluate/evaluate';
import { fillDefaults } from '../evaluate/fill';
import type { Plan } from '../evaluate/plan';
import { planOf } from '../evaluate/prepare';
import { formatReport, ValidationError } from '../report/errors';
import type { Issue } from '../report/issue';
import { toIssues } from '../report/wording';
import { once } from '../rules/once';
import type { Rule } from '../rules/rule';
import type { StandardProps } from './standard';
import type { Accepted, Given, Stages, Typed } from './types';

/** Registered, so that the schemas of two loaded copies nest in each other. */
export const RULE = Symbol.for('propshape.rule');
const PLAN = Symbol();

export const ruleIn = (schema: Typed): Rule => (schema as Verbs<Stages>)[RULE];

/** What `safeParse` returns. */
export type SafeParseResult<T> =
  | { success: true; data: T }
  | {
      success: false;
      /** Every problem that was found. */
      issues: Issue[];
      /** The error that `parse` would throw, made when first read. */
      readonly error: ValidationError;
    };

/** A value with a shape is most often a set of options. */
const titleOf = (schema: Typed, name?: string): string => name ?? ('shape' in ruleIn(schema) ? 'options' : 'value');

function failure(issues: Issue[], title: string): SafeParseResult<never> {
  let error: ValidationError | undefined;
  return {
    success: false,
    issues,
    get error() {
      return (error ??= new ValidationError(issues, title));
    },
  };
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

  /** Returns `true`, or throws a `ValidationError` that calls the value `name`. */
  validate(value: unknown, name?: string): true {
    const { findings } = evaluate(this[PLAN](), value, false);
    if (findings.length) throw new ValidationError(toIssues(findings, name), titleOf(this, name));
    return true;
  }

  /** Returns whether the value is valid. If it is not, prints the report with one `console.warn`. */
  validateValue(value: unknown, name?: string): boolean {
    const { findings } = evaluate(this[PLAN](), value, false);
    if (findings.length) console.warn(formatReport(toIssues(findings, name), titleOf(this, name)));
    return !findings.length;
  }

  /** Returns whether the value is valid, silently. */
  accepts(value: T['input']): boolean;
  /** Returns whether the value is valid, silently, and narrows it to the input type. */
  accepts<Value>(value: Value): value is Value & Accepted<Value, T['input']>;
  accepts(value: unknown): boolean {
    return fits(this[PLAN](), value);
  }

  /** Returns the output, with defaults filled, text read and transforms run, or throws a `ValidationError`. */
  parse(value: unknown, name?: string): T['output'] {
    const { findings, output } = evaluate(this[PLAN](), value, true);
    if (findings.length) throw new ValidationError(toIssues(findings, name), titleOf(this, name));
    return output;
  }

  /** Like `parse`, but returns `{ success: true, data }` or `{ success: false, issues, error }`. */
  safeParse(value: unknown, name?: string): SafeParseResult<T['output']> {
    const { findings, output } = evaluate(this[PLAN](), value, true);
    return findings.length ? failure(toIssues(findings, name), titleOf(this, name)) : { success: true, data: output };
  }

  /** Returns the value with its defaults filled. It does not validate, convert, transform or strip. */
  valueOrDefault(value: Given<T['input']>): T['filled'];
  /** Fills the defaults of a value that may lack required keys. It does not validate, convert, transform or strip. */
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
