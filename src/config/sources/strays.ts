// Warns of variables that look like ours and set nothing, and of names that can never be read.
import { once } from '../../helpers/once';
import { renderKey, renderPath } from '../../report/render';
import { closest, didYouMean } from '../../report/suggest';
import { descendants } from '../../rules/parts';
import { stemOf } from '../settings/catalog';
import { hasItems } from '../settings/items';
import { startsAsJson } from '../settings/text';
import type { Context } from './context';
import { linkedService } from './service-links';
import { fromClause, ifSet, PLAIN_NAME, type Table } from './table';

/** An env file that several programs share may be long, and each search costs as much as there are settings. */
export const MAX_NEAR_MISS_SEARCHES = 2000;

/** `referred` are the names that serve a reference. */
export function warnOfStrays(
  tables: readonly Table[],
  { catalog, warn, secretFiles }: Context,
  referred?: ReadonlySet<string>,
): void {
  const { prefix = '', byVariable, settings, itemOf, knownAs } = catalog;
  if (!prefix && !byVariable.size && !catalog.hasItems) return;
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
      const isForFile = stem !== undefined && (!!knownAs(stem) || !!itemOf(stem));
      const hasPrefix = prefix !== '' && name.startsWith(prefix);
      const looksOurs = hasPrefix || isForFile || catalog.startsWithSection(name);
      if (!(looksOurs || table.isOwn) || knownAs(name) || referred?.has(name)) continue;

      const isMiscased = !looksOurs && inUpperCase().has(name.toUpperCase());
      const maySearch = !looksOurs && !isMiscased && searches < MAX_NEAR_MISS_SEARCHES;
      if (maySearch) searches++;
      const nearMiss = maySearch ? closest(name, unset(), 1) : undefined;
      const variable = looksOurs || isMiscased || nearMiss ? table.get(name) : undefined;
      if (
        typeof variable?.value !== 'string' ||
        itemOf(name, startsAsJson(variable.value)) ||
        linkedService(variable, table) !== undefined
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
      } else if (secretFiles === undefined && ifSet(variable)) {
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
