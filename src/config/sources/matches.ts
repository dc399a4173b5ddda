// Asks once for each name of each table what it means. Loading and warning then both read the answers.
import { addTo } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import { isReference, readKey, type Fields, type Key } from '../../helpers/values';
import type { Segment } from '../names/items';
import { isRead, resolveName, type Resolution } from '../names/resolve';
import { looseName } from '../names/variables';
import { fixedDefault } from '../settings/defaults';
import type { Context } from './context';
import { holdsSecrets, type Table, type Variable } from './table';

export interface Match {
  name: string;
  table: Table;
  /** The index of its table. */
  rank: number;
  resolution: Resolution;
  /** Its value, if it sets something. No other secret file is opened. */
  variable: Variable | undefined;
}

const MAX_TYPO_SEARCHES = 2000;

function keysByLooseName(holder: Fields): Map<string, Key[]> {
  const keys = new Map<string, Key[]>();
  for (const key of Object.keys(holder)) addTo(keys, looseName(key), key);
  return keys;
}

/** Returns a test of whether any of these values has something at some segments, under any spelling of an entry's name. */
function presenceTest(values: readonly unknown[]): (segments: readonly Segment[]) => boolean {
  // Kept for one load only, as the program may change its own objects between two.
  const keysIn = oncePer(keysByLooseName);
  function hasValueAt(value: unknown, [segment, ...rest]: readonly Segment[]): boolean {
    if (segment === undefined) return value !== undefined;
    if (!isReference(value)) return false;
    const keys = typeof segment === 'object' ? (keysIn(value).get(looseName(segment.like)) ?? []) : [segment];
    return keys.some((key) => hasValueAt(readKey(value, key as Key), rest));
  }
  return (segments) => values.some((value) => hasValueAt(value, segments));
}

/** `fileValues` are the contents of the files, which lie below every table. */
export function matchNames(tables: readonly Table[], fileValues: readonly unknown[], context: Context): Match[] {
  const { catalog, secretFiles, isReferredTo } = context;
  const isInFile = presenceTest([fixedDefault(catalog.rule), ...fileValues]);
  const around = { catalog, secretFiles, isReferredTo, isInFile, searchesLeft: MAX_TYPO_SEARCHES };
  const matches: Match[] = [];
  for (const [rank, table] of tables.entries()) {
    const add = (name: string, known?: Variable): void => {
      const resolution = resolveName(name, table, around);
      matches.push({
        name,
        table,
        rank,
        resolution,
        variable: isRead(resolution) ? (known ?? table.get(name)) : undefined,
      });
    };
    // An environment may have names that it does not list. On Windows it ignores their letter case, too.
    const looksUp = !holdsSecrets(table);
    for (const name of looksUp ? catalog.byVariable.keys() : []) {
      const variable = table.get(name);
      if (variable) add(name, variable);
    }
    for (const name of table.names()) if (!looksUp || !catalog.byVariable.has(name)) add(name);
  }
  return matches;
}
