import { addTo, pathKey } from '../../helpers/groups';
import { once } from '../../helpers/once';
import type { Rule } from '../../rules/rule';
import { hasItems, matchItem, MAX_WORDS, type Item, type Matching } from './items';
import { looseName, nameSettings, prefixOf, spellingsOf, type NamedSetting } from './names';
import { listSettings } from './settings';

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
  /** The sections with `rest()`, and a record at the root. Their names only start those of their entries. */
  openSections: readonly NamedSetting[];
  /** Whether any setting has items or entries with variables. */
  hasItems: boolean;
  /** The name in `byVariable` that a name stands for. One with `__` may have any letter case, and `_` anywhere. */
  knownAs(name: string): string | undefined;
  /** Whether a name with `__` starts as that of a section's key would. */
  startsWithSection(name: string): boolean;
  /** The item or entry that a variable sets. A declared setting's name always wins. */
  itemOf(name: string, isJson?: boolean): (Item & { setting: NamedSetting }) | undefined;
}

/** A name with `__` between its levels, with all else about its spelling taken out. */
const looseLevels = (levels: readonly string[]): string => levels.map(looseName).join('__');

/** The levels of a name after the prefix, which may have any letter case there. */
function levelsOf(name: string, prefix: string | undefined): string[] | undefined {
  if (prefix === undefined || !name.includes('__') || !name.toUpperCase().startsWith(prefix.toUpperCase())) {
    return undefined;
  }
  const rest = name.slice(prefix.length);
  return (prefix ? rest.replace(/^_/, '') : rest).split('__');
}

function byLoosePath(settings: readonly NamedSetting[]): Map<string, NamedSetting[]> {
  const found = new Map<string, NamedSetting[]>();
  for (const setting of settings) {
    if (setting.derived.length && setting.path.length) addTo(found, looseLevels(setting.path as string[]), setting);
  }
  return found;
}

/** Finds the item that a variable names, in some lists and records. */
function itemFinder(
  containers: readonly NamedSetting[],
  prefix: string | undefined,
  takesRest: boolean,
): Catalog['itemOf'] {
  const byName = new Map<string, NamedSetting[]>();
  for (const setting of containers.filter(({ path }) => path.length)) {
    const own = setting.own.filter((name) => prefix !== undefined && name.startsWith(prefix));
    for (const name of new Set([...setting.derived, ...own])) addTo(byName, name, setting);
  }
  const longest = [...byName.keys()].reduce((most, name) => Math.max(most, name.length), 0);
  const loose = once(() => byLoosePath(containers));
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

  return (name, isJson = false) => {
    for (const [settings = [], suffix, separator] of splitsOf(name)) {
      for (const setting of settings) {
        const item = matchItem(setting.rule, suffix, { separator, isJson, takesRest });
        if (item) return { ...item, setting };
      }
    }
    return undefined;
  };
}

export function catalogOf(rule: Rule, envPrefix: string | undefined): Catalog {
  const listing = listSettings(rule);
  const settings = nameSettings(listing.settings, envPrefix);
  const prefix = envPrefix === undefined ? undefined : prefixOf(envPrefix);
  const byVariable = new Map<string, NamedSetting>();
  for (const setting of settings) {
    for (const name of [...setting.own, ...setting.derived]) byVariable.set(name, setting);
  }
  const openSections = listing.openSections.map((section) => ({
    ...section,
    own: [],
    derived: section.path.length ? spellingsOf(section, envPrefix).all : prefix ? [prefix.slice(0, -1)] : [],
    variable: undefined,
  }));
  const containers =
    prefix === undefined ? [] : [...settings.filter((setting) => hasItems(setting.rule)), ...openSections];
  const loose = once(() => byLoosePath(settings));
  const sectionNames = once(
    () =>
      new Set(
        [...settings.filter(({ path }) => path.length > 1), ...containers].flatMap(({ path }) =>
          path.length ? looseName(String(path[0])) : [],
        ),
      ),
  );
  // A key under `rest()` takes any words, so it comes after every other way to read a name.
  const finders = once(() => [false, true].map((takesRest) => itemFinder(containers, prefix, takesRest)));

  function knownAs(name: string): string | undefined {
    if (byVariable.has(name)) return name;
    const levels = levelsOf(name, prefix);
    const found = (levels && loose().get(looseLevels(levels))) ?? [];
    const spelledAlike = found.filter(({ path }) => path.join() === levels!.join());
    const meant = spelledAlike.length ? spelledAlike : found;
    return new Set(meant.map(({ path }) => pathKey(path))).size === 1 ? meant[0]!.derived[0] : undefined;
  }

  function itemOf(name: string, isJson?: boolean): ReturnType<Catalog['itemOf']> {
    if (!containers.length || knownAs(name) || knownAs(stemOf(name) ?? '')) return undefined;
    const [withoutRest, withRest] = finders();
    const namesFileOfItem = (): boolean => !!withoutRest!(stemOf(name) ?? '');
    return withoutRest!(name, isJson) ?? (namesFileOfItem() ? undefined : withRest!(name, isJson));
  }

  function startsWithSection(name: string): boolean {
    const first = levelsOf(name, prefix)?.[0];
    return !!first && sectionNames().has(looseName(first));
  }

  return {
    rule,
    settings,
    openSections,
    prefix,
    byVariable,
    hasItems: containers.length > 0,
    knownAs,
    itemOf,
    startsWithSection,
  };
}
