// Warns of variables that look like ours and set nothing, and of names that can never be read.
import { pathKey } from '../../helpers/groups';
import { once } from '../../helpers/once';
import { renderKey, renderPath } from '../../report/render';
import { closest, didYouMean } from '../../report/suggest';
import { descendants } from '../../rules/parts';
import { stemOf } from '../settings/catalog';
import { hasItems } from '../settings/items';
import { constantCase } from '../settings/names';
import { startsAsJson } from '../settings/text';
import type { Context } from './context';
import { belongsToServiceLink } from './service-links';
import { fromClause, ifSet, MACHINE_NAMES, type Table } from './table';

/** An env file that several programs share may be long, and each search costs as much as there are settings. */
const MAX_NEAR_MISS_SEARCHES = 2000;
const PLAIN_NAME = /^[\w.-]+$/;

export interface StrayOptions {
  /** Whether a `_FILE` variable is worth a word about the option that would read it. */
  mentionsSecretFiles?: boolean;
  /** Names that serve a reference. */
  referred?: ReadonlySet<string>;
}

export function warnOfStrays(tables: readonly Table[], { catalog, warn }: Context, options: StrayOptions = {}): void {
  const { prefix = '', byVariable, settings, itemOf } = catalog;
  if (!prefix && !byVariable.size) return;
  const current = once(() => [
    ...new Set(settings.flatMap(({ isCurrent, own, derived }) => (isCurrent ? [...own, ...derived.slice(0, 1)] : []))),
  ]);
  const inUpperCase = once(() => new Set([...byVariable.keys()].map((name) => name.toUpperCase())));
  const afterPrefix = once(() =>
    current().flatMap((name) => (name.startsWith(prefix) ? name.slice(prefix.length) : [])),
  );
  const unset = once(() => current().filter((name) => !tables.some((table) => ifSet(table.get(name)))));
  let searches = 0;

  /** The shared prefix would make any two names look alike. */
  function meantBy(name: string): string | undefined {
    if (!name.startsWith(prefix)) return closest(name, current());
    const rest = closest(name.slice(prefix.length), afterPrefix());
    return rest && prefix + rest;
  }

  for (const table of tables) {
    for (const name of table.names()) {
      const stem = stemOf(name);
      const isForFile = stem !== undefined && (byVariable.has(stem) || !!itemOf(stem));
      const hasPrefix = prefix !== '' && name.startsWith(prefix);
      if (!(hasPrefix || isForFile || table.isOwn) || byVariable.has(name) || options.referred?.has(name)) continue;

      const isMiscased = !hasPrefix && !isForFile && inUpperCase().has(name.toUpperCase());
      const maySearch = !hasPrefix && !isForFile && !isMiscased && searches < MAX_NEAR_MISS_SEARCHES;
      if (maySearch) searches++;
      const nearMiss = maySearch ? closest(name, unset(), 1) : undefined;
      const variable = hasPrefix || isForFile || isMiscased || nearMiss ? table.get(name) : undefined;
      if (
        typeof variable?.value !== 'string' ||
        itemOf(name, startsAsJson(variable.value)) ||
        belongsToServiceLink(name, table)
      ) {
        continue;
      }

      const from = fromClause(variable);
      if (hasPrefix && byVariable.has(prefix + name)) {
        const advice = "take the prefix off the key, or pass envPrefix: ''";
        warn(
          `${name}: is not read, as its key starts with the prefix and so is set by ${prefix}${name}; ${advice} ${from}`,
        );
      } else if (!isForFile) {
        warn(
          () =>
            `${PLAIN_NAME.test(name) ? name : renderKey(name)}: is not a known variable${didYouMean(nearMiss ?? meantBy(name))} ${from}`,
        );
      } else if (options.mentionsSecretFiles && ifSet(variable)) {
        warn(`${name}: is not read; pass secretFiles: true to loadConfig to set ${stem} from that file ${from}`);
      }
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

/** Lets the report on a missing setting name a variable that people may have set for it. */
export function noteUnreadNames(tables: readonly Table[], context: Context): void {
  const { catalog, blanks } = context;
  context.whyUnread = (path, variable) => {
    const spellings = [path.map((key) => constantCase(String(key))).join('_'), path.map(String).join('_')];
    const name = spellings.find((one) => !catalog.byVariable.has(one) && tables.some((table) => ifSet(table.get(one))));
    if (blanks.has(pathKey(path))) return `${blanks.get(pathKey(path))} is set, but blank`;
    if (!name || !PLAIN_NAME.test(name)) return undefined;
    if (variable) return MACHINE_NAMES.includes(name) ? undefined : `${name} is set, but is not its name`;
    return catalog.prefix === undefined
      ? `${name} is set, but is not read without envPrefix: '' or withEnv()`
      : undefined;
  };
}
