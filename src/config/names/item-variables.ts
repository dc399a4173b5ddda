// The variables for items and members, such as `APP_SERVERS_0_HOST`.
import { addTo } from '../../helpers/groups';
import { once } from '../../helpers/once';
import { constantCase } from '../../helpers/words';
import { isCurrent, isSection } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { matchItem, MAX_WORDS, type Item, type Matching } from './items';
import { levelsOf, looseLevels } from './spelling';
import { isSpellable, type NamedSetting } from './variables';

/** An item, with the path of the list, the record or the section whose name its variable starts with. */
export type NamedItem = Item & { container: readonly PropertyKey[] };

type ItemFinder = (
  name: string,
  how: Partial<Pick<Matching, 'isJson' | 'takesRest' | 'isInFile'>>,
) => NamedItem | undefined;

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

  return (name, { isJson = false, takesRest = false, isInFile }) => {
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

/** The variable for an item or a member. With no prefix it needs two underscores between levels. */
export const itemName = (base: string, words: readonly string[], prefix: string | undefined): string =>
  [base, ...words].join(prefix ? '_' : '__');

const MAX_PATTERN_LEVELS = 4;

/** The ends of the names under a rule, for documents: `<INDEX>`, `HOST`. A plain list is simpler to give whole. */
export function itemPatterns(rule: Rule, level = 0): string[][] {
  if (level > MAX_PATTERN_LEVELS) return [];
  const under = (word: string, inner: Rule): string[][] => {
    const below = itemPatterns(inner, level + 1).map((words) => [word, ...words]);
    return leaves(inner).every((leaf) => isSection(leaf) || leaf.kind === 'record') ? below : [[word], ...below];
  };
  return leaves(rule).flatMap((leaf) => {
    if (leaf.kind === 'record') return under('<KEY>', leaf.item);
    if (leaf.kind === 'array' && leaf.item) return under('<INDEX>', leaf.item).filter((words) => words.length > 1);
    const fields = isSection(leaf) && level ? [...leaf.shape] : [];
    const declared = fields.flatMap(([key, field]) =>
      isSpellable([key], field) && isCurrent(field) ? under(constantCase(key as string), field) : [],
    );
    return [...declared, ...(isSection(leaf) && leaf.rest && level ? under('<KEY>', leaf.rest) : [])];
  });
}
