// The entry `propshape/env`: the pipeline with one source, and no Node.
import { isBuiltInValue, isObject } from '../helpers/values';
import { assertArgument, ruleOf } from '../props/arguments';
import type { Infer, Typed } from '../props/types';
import { assertOptions, ENV_OPTIONS } from './check-options';
import { reportUnknownNames } from './diagnose/unknown-names';
import { mergeLayers } from './layers/merge';
import type { EnvOptions } from './options';
import { resolve, resultOf, startLoading } from './pipeline';
import { matchNames, nameContextOf } from './sources/matches';
import { environmentTable } from './sources/table';
import { variableLayers } from './sources/variables';

export { redact, type Redacted } from '../redact/redact';

/**
 * Reads settings from an object of variables, such as `import.meta.env` or a Worker's `env`, as `loadConfig` reads them.
 * `envPrefix` is `''` unless it is given. Throws a `ValidationError` whose issues name their variable.
 * @example
 * readEnv(Props.object({ port: Props.number() }), { PORT: '8080' }); // => { port: 8080 }
 */
export function readEnv<S extends Typed>(schema: S, env: object, options: EnvOptions = {}): Infer<S> {
  const rule = ruleOf(schema, 'readEnv()');
  const isTable = isObject(env) && !isBuiltInValue(env);
  assertArgument(isTable, 'readEnv(), env', 'an object of variables', typeof env === 'string' ? undefined : env);
  assertOptions(ENV_OPTIONS, options, 'readEnv()');

  const loading = startLoading(rule, options.envPrefix ?? '', options);
  const { tables } = loading;
  tables.push(environmentTable(env));
  const matches = matchNames(tables, nameContextOf([], loading));
  const merged = mergeLayers(rule, variableLayers(tables, matches, loading));
  reportUnknownNames(tables, matches, loading);
  return resultOf(resolve(loading, merged));
}
