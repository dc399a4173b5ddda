import { FAILED } from '../evaluate/run';
import { ruleOf } from '../props/arguments';
import { derive } from '../props/chain';
import type { Schema } from '../props/kinds';
import type { Typed } from '../props/types';
import { SchemaError } from '../report/errors';
import type { Rule } from '../rules/rule';
import { deferred, generate } from './generate';
import type { Generated } from './source';

function generateNowOrLater(rule: Rule, builds: boolean): Generated {
  try {
    return generate(rule, builds);
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    // A union's lazy branch may name a schema that does not exist yet.
    return deferred(rule, builds);
  }
}

/** Whatever the generated code throws, the evaluator meets again, and knows what to do about. */
function attempt(generated: Generated, value: unknown): unknown {
  try {
    return generated(value, 0);
  } catch {
    return FAILED;
  }
}

function fastVerbs(evaluated: Schema, check: Generated, build: Generated): object {
  return {
    accepts(value: unknown): boolean {
      try {
        return check(value, 0) !== FAILED;
      } catch {
        return evaluated.accepts(value);
      }
    },
    validate: (value: unknown, name?: string) => attempt(check, value) !== FAILED || evaluated.validate(value, name),
    validateValue: (value: unknown, name?: string) =>
      attempt(check, value) !== FAILED || evaluated.validateValue(value, name),
    parse(value: unknown, name?: string): unknown {
      const output = attempt(build, value);
      return output === FAILED ? evaluated.parse(value, name) : output;
    },
    safeParse(value: unknown, name?: string): unknown {
      const data = attempt(build, value);
      return data === FAILED ? evaluated.safeParse(value, name) : { success: true, data };
    },
  };
}

/**
 * Returns a schema with the same type and results, whose verbs run generated code. Compile last:
 * a schema chained from the result, or one that holds it, is evaluated as usual.
 * For an invalid value the evaluator makes the report, so callbacks may run twice.
 * Where generating code is forbidden, the result works at the usual speed.
 */
export function compile<S extends Typed>(schema: S): S {
  const rule = ruleOf(schema, 'compile()');
  let verbs: object;
  try {
    verbs = fastVerbs(derive(schema, {}), generateNowOrLater(rule, false), generateNowOrLater(rule, true));
  } catch (error) {
    // A SyntaxError would be a fault of the generator. Hosts differ in how they forbid code.
    if (error instanceof SyntaxError) throw error;
    return schema;
  }
  return Object.assign(derive(schema, {}) as S, verbs);
}
