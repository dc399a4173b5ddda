import { defineKey, type Fields } from '../helpers/values';
import { ruleOf } from '../props/arguments';
import { derive } from '../props/chain';
import type { Typed } from '../props/types';
import { mayGenerateCode } from './source';
import { generateVerb, VERB_NAMES, withVerb } from './verbs';

/**
 * Returns a schema with the same type and results, whose verbs run generated code from their first call, on any host.
 * Compile last: a schema chained from the result, or one that holds it, is not compiled.
 * For an invalid value the evaluator makes the report, so callbacks may run twice.
 * Where generating code is forbidden, the result works at the usual speed.
 * @example
 * compile(Props.object({ x: Props.number().withDefault(0) })).parse({}); // => { x: 0 }
 */
export function compile<S extends Typed>(schema: S): S {
  const rule = ruleOf(schema, 'compile()');
  if (!mayGenerateCode()) return schema;
  const [evaluated, compiled] = [derive(schema, {}), derive(schema, {})] as [Fields, S];
  for (const name of VERB_NAMES) {
    const member = withVerb(evaluated[name], (verb) => generateVerb(name, verb, rule));
    defineKey(compiled, name, member);
  }
  return compiled;
}
