// All that depends only on a schema and a prefix. It is worked out once, and each index only when it is first needed.
import { addTo, pathKey } from '../../helpers/groups';
import { once, oncePer, oncePerText } from '../../helpers/once';
import { constantCase } from '../../helpers/words';
import { descendants } from '../../rules/parts';
import { resolveLazy } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { isSurelySecret, placeAt } from '../../secrecy';
import { listSettings, ownNamesOf, type Setting } from '../settings/settings';
import { ORDER } from './duplicates';
import type { PresenceTest } from './file-keys';
import { byLooseLevels, itemFinder, type NamedItem } from './item-variables';
import { hasItems, mayHaveParts } from './items';
import { keyOf } from './segments';
import { lettersOf, levelsOf, looseLevels, looseName, prefixOf, stemOf } from './spelling';
import { nameSettings, spellingsOf, type NamedSetting } from './variables';

export const dottedPathOf = ({ path }: Setting): string => path.map(String).join('.');

/** What a name sets. The branches of a union that give a key the same names share one. */
export interface Target {
  setting: NamedSetting;
  /** Its place in the schema's order. */
  index: number;
  /** Two branches may call their `url` by two variables. This tells whether a branch's rule is the one that is meant. */
  suits: ((rule: Rule) => boolean) | undefined;
}

/** One name of a target. Of two that are set in one source, the one with the lower `order` wins. */
export interface Alias {
  target: Target;
  name: string;
  by: 'own' | 'derived' | 'path';
  order: number;
}

/** All that a schema lets people set, and under which names. */
export interface Catalog {
  rule: Rule;
  settings: readonly NamedSetting[];
  /** The sections with `rest()`, and a record at the root. Their names only start those of their members. */
  openSections: readonly NamedSetting[];
  /** With its underscore; `undefined` where no names are derived. */
  prefix: string | undefined;
  /** The variables that the settings have. */
  byVariable: ReadonlyMap<string, readonly Alias[]>;
  /** Those and the dotted paths, in capitals. */
  byCapitals(): ReadonlyMap<string, readonly Alias[]>;
  /** The same, by their letters alone: `dbpassword`. */
  byLetters(): ReadonlyMap<string, readonly Alias[]>;
  /** What a variable sets. One with `__` may have any letter case, and `_` anywhere. */
  aliasesOf(name: string): readonly Alias[] | undefined;
  /** The item or member that a variable sets. A declared setting's name always wins. */
  itemOf(name: string, isJson?: boolean, isInFile?: PresenceTest): NamedItem | undefined;
  /** Whether a name could lead into a section, a list or a record, as far as its start tells. */
  mayLeadInward(name: string): boolean;
  /** Whether a name with `__` starts as that of a section's key would. */
  startsWithSection(name: string): boolean;
  /** The names from a `withEnv` inside a list or a record, with its path. One variable cannot say which item it is for. */
  unreadable: ReadonlyMap<string, readonly PropertyKey[]>;
  /** The settings that have no variable, by the name that another setting's `withEnv` took from them. */
  byLostName: ReadonlyMap<string, NamedSetting>;
}

/** Whether a name is the variable of a setting, an item or a member. */
export const isVariable = ({ aliasesOf, itemOf }: Catalog, name: string): boolean =>
  !!(aliasesOf(name) ?? itemOf(name));

/** Whether a variable sets a setting or an item that `isSecret()` or its name marks. */
export function setsSecret({ rule, aliasesOf, itemOf }: Catalog, name: string): boolean {
  const path = aliasesOf(name)?.[0]!.target.setting.path ?? itemOf(name)?.segments.map(keyOf);
  return !!path && isSurelySecret(placeAt(rule, path), '');
}

function targetsOf(settings: readonly NamedSetting[]): Map<NamedSetting, Target> {
  const shared = new Map<string, Target>();
  return new Map(
    settings.map((setting, index) => {
      const names = ownNamesOf(setting.rule).join();
      const identity = `${names} ${pathKey(setting.path)}`;
      const suits = setting.isTag
        ? undefined
        : (rule: Rule) => rule === setting.rule || ownNamesOf(rule).join() === names;
      if (!shared.has(identity)) shared.set(identity, { setting, index, suits });
      return [setting, shared.get(identity)!];
    }),
  );
}

function indexBy(aliases: readonly Alias[], spell: (name: string) => string): Map<string, Alias[]> {
  const index = new Map<string, Alias[]>();
  for (const alias of aliases) {
    const key = spell(alias.name);
    const isListed = index.get(key)?.some(({ target, by }) => target === alias.target && by === alias.by);
    if (!isListed) addTo(index, key, alias);
  }
  return index;
}

function unreadableNames(
  rule: Rule,
  settings: readonly Setting[],
  readable: Catalog['byVariable'],
): Catalog['unreadable'] {
  const names = new Map<string, readonly PropertyKey[]>();
  for (const container of [{ path: [], rule }, ...settings].filter((one) => hasItems(one.rule))) {
    for (const name of descendants(container.rule).flatMap(({ env = [] }) => env)) {
      if (!readable.has(name) && !names.has(name)) names.set(name, container.path);
    }
  }
  return names;
}

function makeCatalog(rule: Rule, envPrefix: string | undefined): Catalog {
  const listing = listSettings(rule);
  const settings = nameSettings(listing.settings, envPrefix);
  const prefix = envPrefix === undefined ? undefined : prefixOf(envPrefix);
  const openSections = listing.openSections.map((section) => ({
    ...section,
    own: [],
    derived: section.path.length ? spellingsOf(section, envPrefix) : prefix ? [prefix.slice(0, -1)] : [],
    lost: [],
    variable: undefined,
  }));
  const containers = prefix === undefined ? [] : [...settings.filter((one) => hasItems(one.rule)), ...openSections];

  const targets = targetsOf(settings);
  const variables = [...targets].flatMap(([{ own, derived }, target]) =>
    [...own, ...derived].map((name, order): Alias => ({
      target,
      name,
      by: order < own.length ? 'own' : 'derived',
      order,
    })),
  );
  const withPaths = (): Alias[] => [
    ...variables,
    ...[...targets].flatMap(([setting, target]): Alias[] =>
      setting.needsOwnName ? [] : [{ target, name: dottedPathOf(setting), by: 'path', order: ORDER.path }],
    ),
  ];
  const asLettersAlone = (alias: Alias): Alias => ({ ...alias, by: 'path', order: ORDER.lettersAlone });
  const byVariable = indexBy(variables, (name) => name);
  const loose = once(() => byLooseLevels(settings));
  const findItem = once(() => itemFinder(containers, prefix!));
  const sectionNames = once(() => {
    const inSections = [...settings.filter(({ path }) => path.length > 1), ...containers];
    return new Set(inSections.flatMap(({ path }) => (path.length ? looseName(String(path[0])) : [])));
  });

  function aliasesOf(name: string): readonly Alias[] | undefined {
    const levels = byVariable.has(name) ? undefined : levelsOf(name, prefix);
    if (!levels) return byVariable.get(name);
    const found = loose().get(looseLevels(levels)) ?? [];
    const spelledAlike = found.filter(({ path }) => path.join() === levels.join());
    const meant = spelledAlike.length ? spelledAlike : found;
    if (new Set(meant.map(({ path }) => pathKey(path))).size !== 1) return undefined;
    const order = ORDER.doubleUnderscores;
    return [...new Set(meant.map((one) => targets.get(one)!))].map((target) => ({
      target,
      name,
      by: 'derived',
      order,
    }));
  }

  function itemOf(name: string, isJson = false, isInFile?: PresenceTest): NamedItem | undefined {
    const stem = stemOf(name) ?? '';
    if (!containers.length || aliasesOf(name) || aliasesOf(stem)) return undefined;
    // A key under `rest()` takes any words, so it comes after every other reading, and after the file of an item.
    const find = findItem();
    return (
      find(name, { isJson, isInFile }) ??
      (find(stem, {}) ? undefined : find(name, { isJson, isInFile, takesRest: true }))
    );
  }

  function startsWithSection(name: string): boolean {
    const first = levelsOf(name, prefix)?.[0];
    return !!first && sectionNames().has(looseName(first));
  }

  const hasOpenRoot = openSections.some(({ path }) => !path.length);
  /** The first three letters of each key at the root that has parts. */
  const holdersStarts = once(() => {
    const holders = [...settings.filter((one) => one.path.length > 1 || mayHaveParts(one.rule)), ...openSections];
    return new Set(holders.map(({ path }) => lettersOf(constantCase(String(path[0]))).slice(0, 3)));
  });
  function mayLeadInward(name: string): boolean {
    if (hasOpenRoot || resolveLazy(rule).kind !== 'object') return true;
    const letters = holdersStarts().size ? lettersOf(constantCase(name)) : '';
    return [0, 1, 2, 3].some((length) => holdersStarts().has(letters.slice(0, length)));
  }

  const nameless = settings.filter(({ own, isCurrent }) => isCurrent && !own.length);
  return {
    rule,
    settings,
    openSections,
    prefix,
    byVariable,
    byCapitals: once(() => indexBy(withPaths(), (name) => name.toUpperCase())),
    byLetters: once(() => indexBy(withPaths().map(asLettersAlone), lettersOf)),
    aliasesOf,
    itemOf,
    mayLeadInward,
    startsWithSection,
    unreadable: unreadableNames(rule, settings, byVariable),
    byLostName: new Map(nameless.flatMap((setting) => setting.lost.map((name) => [name, setting]))),
  };
}

/** No prefix has a space, so this stands for none at all. */
const NO_PREFIX = ' ';

const catalogsOf = oncePer((rule: Rule) =>
  oncePerText((prefix) => makeCatalog(rule, prefix === NO_PREFIX ? undefined : prefix)),
);

export const catalogOf = (rule: Rule, envPrefix = NO_PREFIX): Catalog => catalogsOf(rule)(envPrefix);

/** Returns a way to find one of our variables among a folder's or a store's names, in any letter case. */
export function nameFinder(names: readonly string[], catalog: Catalog): (variable: string) => string | undefined {
  const index = once(
    () =>
      new Map([
        ...names.map((name) => [name.toUpperCase(), name] as const),
        ...names.map((name) => [name, name] as const),
      ]),
  );
  return (variable) => {
    const name = index().get(variable) ?? index().get(variable.toUpperCase());
    return name !== undefined && isVariable(catalog, variable) ? name : undefined;
  };
}
