import { planOf } from '../evaluate/prepare';
import { FAILED, type KeyNotes } from '../evaluate/run';
import { ruleOf } from '../props/arguments';
import { derive } from '../props/chain';
import type { Schema } from '../props/kinds';
import { notesToPrint } from '../props/outcomes';
import type { Typed } from '../props/types';
import { ruleIn } from '../props/verbs';
import { SchemaError } from '../report/errors';
import type { Rule } from '../rules/rule';
import { generate, generateAccepts } from './generate';
import { Source, type Generated } from './source';

/** A lazy branch may name a schema that does not exist yet. Until it does, `meanwhile` answers. */
function nowOrLater<Verb extends (...args: never[]) => unknown>(make: () => Verb, meanwhile: Verb): Verb {
  let made: Verb | undefined;
  function current(): Verb {
    try {
      return (made ??= make());
    } catch (error) {
      if (error instanceof SchemaError) return meanwhile;
      throw error;
    }
  }
  current();
  return made ?? (((...args) => current()(...args)) as Verb);
}

/** Whatever the generated code throws, the evaluator meets again, and knows what to do about. */
function attempt(generated: Generated, value: unknown, name: unknown, notes: KeyNotes): unknown {
  // An object is no name, and the evaluator says so.
  if (name !== undefined && Object(name) === name) return FAILED;
  try {
    return generated(value, 0, notes);
  } catch {
    return FAILED;
  }
}

function fastVerbs(evaluated: Schema, rule: Rule): object {
  // This comes first because it opens no lazy rule, so a host that forbids code says so at once.
  new Source().finish('');
  const check = nowOrLater(
    () => generate(rule, false),
    () => FAILED,
  );
  const build = nowOrLater(
    () => generate(rule, true),
    () => FAILED,
  );
  const plan = planOf(ruleIn(evaluated));
  const accepts = (value: unknown): boolean => evaluated.accepts(value);
  const standard = evaluated['~standard'];
  // Generated code drops a callback's promise, and the evaluator calls it again. So that is tried only until one is met.
  let isAsync = false;
  function validate(value: unknown): unknown {
    const output = isAsync ? FAILED : attempt(build, value, undefined, 'typos');
    if (output !== FAILED) return { value: output };
    const result = standard.validate(value);
    isAsync ||= result instanceof Promise;
    return result;
  }
  return {
    '~standard': { ...standard, validate },
    accepts: nowOrLater(() => generateAccepts(rule, accepts), accepts),
    validate: (value: unknown, name?: string) =>
      attempt(check, value, name, 'typos') !== FAILED || evaluated.validate(value, name),
    validateValue: (value: unknown, name?: string) =>
      attempt(check, value, name, 'typos') !== FAILED || evaluated.validateValue(value, name),
    parse(value: unknown, name?: string): unknown {
      const output = attempt(build, value, name, notesToPrint(plan));
      return output === FAILED ? evaluated.parse(value, name) : output;
    },
    parseOrDefault(value: unknown, name?: string, onWarning?: (text: string) => void): unknown {
      const output =
        onWarning === undefined || typeof onWarning === 'function' ? attempt(build, value, name, 'all') : FAILED;
      return output === FAILED ? evaluated.parseOrDefault(value, name, onWarning) : output;
    },
    safeParse(value: unknown, name?: string): unknown {
      const data = attempt(build, value, name, 'all');
      return data === FAILED ? evaluated.safeParse(value, name) : { success: true, data };
    },
  };
}

/**
 * Returns a schema with the same type and results, whose verbs run generated code. Compile last:
 * a schema chained from the result, or one that holds it, is evaluated as usual.
 * For an invalid value the evaluator makes the report, so callbacks may run twice.
 * Where generating code is forbidden, the result works at the usual speed.
 * @example
 * compile(Props.object({ x: Props.number().withDefault(0) })).parse({}); // => { x: 0 }
 */
export function compile<S extends Typed>(schema: S): S {
  const rule = ruleOf(schema, 'compile()');
  let verbs: object;
  try {
    verbs = fastVerbs(derive(schema, {}), rule);
  } catch (error) {
    // A SyntaxError would be a fault of the generator. Hosts differ in how they forbid code.
    if (error instanceof SyntaxError) throw error;
    return schema;
  }
  const properties = Object.entries(verbs).map(([name, value]) => [
    name,
    { value, writable: true, configurable: true },
  ]);
  return Object.defineProperties(derive(schema, {}) as S, Object.fromEntries(properties) as PropertyDescriptorMap);
}
