// Asks once for each name of each table what it refers to. Loading and warning then both read the answers.
import type { NameContext } from '../names/context';
import { fileKeysOf } from '../names/file-keys';
import { isRead, resolveName, type Resolution } from '../names/resolve';
import { fixedDefault } from '../settings/defaults';
import { SOURCES } from '../source-kinds';
import type { Context } from './context';
import { type Table, type Variable } from './table';

export interface Match {
  name: string;
  table: Table;
  /** The index of its table. */
  rank: number;
  resolution: Resolution;
  /** Its value, if it sets something. No other secret file is opened. */
  variable: Variable | undefined;
}

/** `fileValues` are the contents of the files, which lie below every table. */
export function nameContextOf(fileValues: readonly unknown[], context: Context): NameContext {
  const { catalog, secretFiles } = context;
  const isReferredTo = (name: string): boolean => context.isReferredTo(name);
  return {
    catalog,
    secretFiles,
    isReferredTo,
    ...fileKeysOf(catalog.rule, [fixedDefault(catalog.rule), ...fileValues]),
  };
}

export function matchNames(tables: readonly Table[], names: NameContext): Match[] {
  const { byVariable } = names.catalog;
  const matches: Match[] = [];
  for (const [rank, table] of tables.entries()) {
    const source = SOURCES[table.kind];
    const add = (name: string, known?: Variable): void => {
      const resolution = resolveName({ name, source, readValue: () => table.get(name)?.value }, names);
      const variable = isRead(resolution) ? (known ?? table.get(name)) : undefined;
      matches.push({ name, table, rank, resolution, variable });
    };
    // An environment may have names that it does not list. On Windows it ignores their letter case, too.
    const looksUp = source.separators === 'underscores';
    for (const name of looksUp ? byVariable.keys() : []) {
      const variable = table.get(name);
      if (variable) add(name, variable);
    }
    for (const name of table.names()) if (!looksUp || !byVariable.has(name)) add(name);
  }
  return matches;
}
