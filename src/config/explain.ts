import type { Typed } from '../props/types';
import { tableOf } from './documents/explain';
import { load } from './load';
import type { OptionsFor } from './options';

/**
 * A text table of each setting, its value with secrets hidden, and the source that won.
 * An invalid configuration shows its problems in place; only a file that cannot be read throws.
 * @example
 * const schema = Props.object({ port: Props.number().withDefault(80) });
 * console.log(explainConfig(schema, { envPrefix: 'APP' }));
 */
export function explainConfig<S extends Typed>(schema: S, options: OptionsFor<S> = {}): string {
  return tableOf(load(schema, options, 'explainConfig()', { tracesDefaults: true }));
}
