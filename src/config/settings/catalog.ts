import { addTo } from '../../helpers/groups';
import type { Rule } from '../../rules/rule';
import { hasItems, matchItem, type Item } from './items';
import { nameSettings, prefixOf, type NamedSetting } from './names';

export const FILE_SUFFIX = '_FILE';

/** The variable whose value `NAME_FILE` would give. */
export const stemOf = (name: string): string | undefined =>
  name.endsWith(FILE_SUFFIX) ? name.slice(0, -FILE_SUFFIX.length) : undefined;

/** All that a schema lets people set, and under which names. */
export interface Catalog {
  rule: Rule;
  settings: readonly NamedSetting[];
  /** With its underscore; `undefined` where no names are derived. */
  prefix: string | undefined;
  byVariable: ReadonlyMap<string, NamedSetting>;
  /** Whether any setting has items or entries with variables. */
  hasItems: boolean;
  /** The item or entry that a variable sets. A declared setting's name always wins. */
  itemOf(name: string, isJson?: boolean): (Item & { setting: NamedSetting }) | undefined;
}

export function catalogOf(rule: Rule, envPrefix: string | undefined): Catalog {
  const settings = nameSettings(rule, envPrefix);
  const prefix = envPrefix === undefined ? undefined : prefixOf(envPrefix);
  const byVariable = new Map<string, NamedSetting>();
  const containers = new Map<string, NamedSetting[]>();
  for (const setting of settings) {
    for (const name of [...setting.own, ...setting.derived]) byVariable.set(name, setting);
    if (!hasItems(setting.rule)) continue;
    const names = new Set([
      ...setting.derived,
      ...setting.own.filter((name) => prefix !== undefined && name.startsWith(prefix)),
    ]);
    for (const name of names) addTo(containers, name, setting);
  }
  const longest = [...containers.keys()].reduce((most, name) => Math.max(most, name.length), 0);

  const itemOf: Catalog['itemOf'] = (name, isJson = false) => {
    if (!containers.size || byVariable.has(name) || byVariable.has(stemOf(name) ?? '')) return undefined;
    for (let end = name.lastIndexOf('_', longest); end > 0; end = name.lastIndexOf('_', end - 1)) {
      // With no prefix, single underscores would let a record take other programs' variables.
      const separator = name.startsWith('__', end) ? '__' : prefix && '_';
      for (const setting of containers.get(name.slice(0, end)) ?? []) {
        const suffix = name.slice(end + (separator?.length ?? 0));
        const item =
          separator &&
          matchItem(setting.rule, suffix, separator === '__' || suffix.includes('__') ? '__' : '_', isJson);
        if (item) return { ...item, setting };
      }
    }
    return undefined;
  };
  return { rule, settings, prefix, byVariable, hasItems: containers.size > 0, itemOf };
}
