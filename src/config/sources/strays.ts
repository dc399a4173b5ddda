// Warns of variables that look like ours and set nothing, and of names that can never be read.
import { once } from '../../helpers/once';
import { renderPath } from '../../report/render';
import { closest } from '../../helpers/near';
import { didYouMean } from '../../report/suggest';
import { descendants } from '../../rules/parts';
import { FILE_SUFFIX, stemOf } from '../settings/catalog';
import { hasItems } from '../settings/items';
import { lettersOf, type NamedSetting } from '../settings/names';
import { startsAsJson } from '../settings/text';
import type { Context } from './context';
import { linkedService } from './service-links';
import { fromClause, ifSet, MACHINE_NAMES, shownName, type Table, type Variable } from './table';

/** An env file that several programs share may be long, and each search costs as much as there are settings. */
export const MAX_NEAR_MISS_SEARCHES = 2000;

/** The names to suggest: a setting's own, and the best spelling of its derived one. */
const suggestedNames = ({ isCurrent, own, derived }: NamedSetting): string[] =>
  isCurrent ? [...own, ...derived.slice(0, 1)] : [];

/** Returns a way to find the variable that an unread name was surely meant to be, in whichever table it stands. */
function misspellingFinder({ catalog, secretFiles, isSet }: Context): (name: string) => string | undefined {
  const settingsByLetters = new Map([...catalog.byVariable].map(([name, setting]) => [lettersOf(name), setting]));
  const isSettingSet = ({ own, derived }: NamedSetting): boolean =>
    [...own, ...derived].some((name) => isSet(name) || (!!secretFiles && isSet(name + FILE_SUFFIX)));

  function settingMeantBy(letters: string): string | undefined {
    const setting = settingsByLetters.get(letters);
    if (!setting || isSettingSet(setting)) return undefined;
    return [...setting.own, ...setting.derived].find((name) => lettersOf(name) === letters);
  }

  function itemMeantBy(name: string): string | undefined {
    const respelled = name
      .toUpperCase()
      .replace(/[:.]/g, catalog.prefix ? '_' : '__')
      .replace(/-/g, '_');
    const item = respelled !== name && catalog.itemOf(respelled);
    // With no prefix, an open root would claim any name.
    return item && (catalog.prefix || item.setting.path.length) && !isSet(respelled) ? respelled : undefined;
  }

  return (name) => {
    const letters = lettersOf(name);
    const forFile = secretFiles && letters.endsWith('file') ? settingMeantBy(letters.slice(0, -4)) : undefined;
    return settingMeantBy(letters) ?? (forFile && forFile + FILE_SUFFIX) ?? itemMeantBy(name);
  };
}

/**
 * A name that sets nothing gets a warning if one of these holds:
 *
 * 1. It starts as ours do: `APP_PROT`, `database__hots`.
 * 2. It differs from the name of an unset setting only by letter case and separators: `url`, `database:host`.
 * 3. It is in an env file, and one edit from the name of a setting that no table has: `PROT`.
 *
 * `referred` are the names that serve a reference.
 */
export function warnOfStrays(tables: readonly Table[], context: Context, referred?: ReadonlySet<string>): void {
  const { catalog, warn, secretFiles } = context;
  const { prefix = '', byVariable, settings, itemOf, knownAs } = catalog;
  if (!prefix && !byVariable.size && !catalog.hasItems) return;
  const misspellingOf = once(() => misspellingFinder(context));
  const current = once(() => [...new Set(settings.flatMap(suggestedNames))]);
  const afterPrefix = once(() =>
    current().flatMap((name) => (name.startsWith(prefix) ? name.slice(prefix.length) : [])),
  );
  // Whoever wrote `HTTP_PORT=`, even blank, did not also mistype it as `HTTPS_PORT`.
  const isWritten = ({ own, derived }: NamedSetting): boolean =>
    tables.some((table) => own.some(table.get) || derived.some(table.get));
  const unwritten = once(() => settings.filter((setting) => !isWritten(setting)).flatMap(suggestedNames));
  const seenMisspelt = new Set<string>();
  let searches = 0;

  /** The shared prefix would make any two names look alike. */
  function nearestTo(name: string): string | undefined {
    if (!name.startsWith(prefix)) return closest(name, current());
    const rest = closest(name.slice(prefix.length), afterPrefix());
    return rest && prefix + rest;
  }

  function adviceFor(variable: Variable, meant: string | undefined, isForFile: boolean): string {
    const { name } = variable;
    if (isForFile) return `is not read; pass secretFiles: true to loadConfig to set ${stemOf(name)} from that file`;
    if (prefix && name.startsWith(prefix) && byVariable.has(prefix + name)) {
      const advice = "take the prefix off the key, or pass envPrefix: ''";
      return `is not read, as its key starts with the prefix and so is set by ${prefix}${name}; ${advice}`;
    }
    return `is not a known variable${didYouMean(meant ?? nearestTo(name))}`;
  }

  for (const table of tables) {
    for (const name of table.names()) {
      if (knownAs(name) || referred?.has(name) || seenMisspelt.has(name)) continue;
      const stem = stemOf(name);
      const isForFile = stem !== undefined && (!!knownAs(stem) || !!itemOf(stem));
      const startsAsOurs = isForFile || (prefix !== '' && name.startsWith(prefix)) || catalog.startsWithSection(name);
      // Docker's HOSTNAME is nobody's attempt at HOST_NAME.
      const isMachines = !table.isOwn && MACHINE_NAMES.includes(name);
      const misspelt = isMachines ? undefined : misspellingOf()(name);
      const maySearch = table.isOwn && !startsAsOurs && !misspelt && searches++ < MAX_NEAR_MISS_SEARCHES;
      const meant = maySearch ? closest(name, unwritten(), 1) : misspelt;

      const variable = startsAsOurs || meant ? table.get(name) : undefined;
      if (typeof variable?.value !== 'string') continue;
      const isRead = !!itemOf(name, startsAsJson(variable.value));
      const isSilenced = isForFile ? secretFiles !== undefined || !ifSet(variable) : !!misspelt && !ifSet(variable);
      if (isRead || isSilenced || linkedService(variable, table) !== undefined) continue;
      // Some hosts copy an env file into the environment, and one warning says it all.
      if (misspelt) seenMisspelt.add(name);
      warn(() => `${shownName(variable)}: ${adviceFor(variable, meant, isForFile)} ${fromClause(variable)}`);
    }
  }
}

/** One variable cannot say which item it is for. */
export function warnOfUnreadableNames({ catalog: { rule, settings, byVariable }, warn }: Context): void {
  const containers = [{ path: [], rule }, ...settings].filter((one) => hasItems(one.rule));
  const seen = new Set<string>();
  for (const { path, rule: container } of containers) {
    for (const name of descendants(container).flatMap(({ env = [] }) => env)) {
      if (byVariable.has(name) || seen.has(name)) continue;
      seen.add(name);
      warn(
        `${name}: cannot be read, as its withEnv() is inside ${renderPath(path) || 'the root'}, an array or a record; put it on the whole, or use the variables for items`,
      );
    }
  }
}
