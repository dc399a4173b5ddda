// Finds the item or the entry that a name leads to: `APP_SERVERS_0_HOST` as a variable, `servers.0.host` as a path.
import { addTo } from '../../helpers/groups';
import { once } from '../../helpers/once';
import type { Rule } from '../../rules/rule';
import { matchItem, MAX_WORDS, type Item, type Matching, type PresenceTest } from './items';
import { looseName, type NamedSetting } from './variables';

/** An item, with the path of the list, the record or the section whose name its variable starts with. */
export type NamedItem = Item & { container: readonly PropertyKey[] };

type ItemFinder = (name: string, isJson: boolean, takesRest: boolean, isInFile?: PresenceTest) => NamedItem | undefined;

/** A name with `__` between its levels, with all else about its spelling taken out. */
export const looseLevels = (levels: readonly string[]): string => levels.map(looseName).join('__');

/** The levels of a name after the prefix, which may have any letter case there. */
export function levelsOf(name: string, prefix: string | undefined): string[] | undefined {
  if (prefix === undefined || !name.includes('__') || !name.toUpperCase().startsWith(prefix.toUpperCase())) {
    return undefined;
  }
  const rest = name.slice(prefix.length);
  return (prefix ? rest.replace(/^_/, '') : rest).split('__');
}

export function byLooseLevels(settings: readonly NamedSetting[]): Map<string, NamedSetting[]> {
  const found = new Map<string, NamedSetting[]>();
  for (const setting of settings) {
    if (setting.derived.length && setting.path.length) addTo(found, looseLevels(setting.path as string[]), setting);
  }
  return found;
}

/** For variables, whose names start with that of a list, a record or an open section. */
export function itemFinder(containers: readonly NamedSetting[], prefix: string): ItemFinder {
  const byName = new Map<string, NamedSetting[]>();
  for (const setting of containers.filter(({ path }) => path.length)) {
    const own = setting.own.filter((name) => name.startsWith(prefix));
    for (const name of new Set([...setting.derived, ...own])) addTo(byName, name, setting);
  }
  const longest = [...byName.keys()].reduce((most, name) => Math.max(most, name.length), 0);
  const loose = once(() => byLooseLevels(containers));
  const roots = containers.filter(({ path }) => !path.length);

  /** The ways to split a name into a container's and the rest, the longest container first. */
  function* splitsOf(name: string): Iterable<[NamedSetting[] | undefined, suffix: string, Matching['separator']]> {
    for (let end = name.lastIndexOf('_', longest); end > 0; end = name.lastIndexOf('_', end - 1)) {
      const settings = byName.get(name.slice(0, end));
      if (name.startsWith('__', end)) yield [settings, name.slice(end + 2), '__'];
      // With no prefix, single underscores would let a record take other programs' variables.
      else if (prefix) yield [settings, name.slice(end + 1), name.includes('__', end) ? '__' : '_'];
    }
    const levels = levelsOf(name, prefix) ?? [];
    for (let end = Math.min(levels.length - 1, MAX_WORDS); end > 0; end--) {
      yield [loose().get(looseLevels(levels.slice(0, end))), levels.slice(end).join('__'), '__'];
    }
    if (levels.length) yield [roots, levels.join('__'), '__'];
    else if (prefix && name.startsWith(prefix)) yield [roots, name.slice(prefix.length), '_'];
  }

  return (name, isJson, takesRest, isInFile) => {
    for (const [settings = [], suffix, separator] of splitsOf(name)) {
      const matching = { separator, isJson, takesRest, entersUntyped: takesRest && separator === '__', isInFile };
      for (const { rule, path } of settings) {
        const item = matchItem(rule, path, suffix, matching);
        if (item) return { ...item, container: path };
      }
    }
    return undefined;
  };
}

/** The ways to read a path, the surest first. A key under `rest()` or `any()` takes any words, so those come late. */
const PATH_READINGS: readonly Omit<Matching, 'isJson' | 'isInFile'>[] = [
  { separator: 'levels', takesRest: false, entersUntyped: false },
  { separator: 'levels', takesRest: true, entersUntyped: true },
  { separator: 'anySign', takesRest: false, entersUntyped: false },
  { separator: 'anySign', takesRest: true, entersUntyped: false },
  { separator: 'anySign', takesRest: true, entersUntyped: true },
];

/** All that a path from the root may lead to. `separator` keeps to the readings with that one. */
export function itemsAlong(
  root: Rule,
  path: string,
  how: Partial<Pick<Matching, 'isJson' | 'separator' | 'isInFile'>>,
): Item[] {
  const { isJson = false, separator, isInFile } = how;
  const readings = PATH_READINGS.filter((reading) => !separator || reading.separator === separator);
  // A parameter store's names start with a slash.
  return readings.flatMap(
    (reading) => matchItem(root, [], path.replace(/^\//, ''), { ...reading, isJson, isInFile }) ?? [],
  );
}
