// Makes a layer of each table of variables.
import { pathKey } from '../../helpers/groups';
import { renderPath } from '../../report/render';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import type { Layer, Origin, Placed, Reading } from '../layers/entry';
import type { Step } from '../settings/items';
import type { NamedSetting } from '../settings/names';
import { ownNamesOf } from '../settings/settings';
import { insideQuotes, keepsBlank, readVariable, startsAsJson, takesText } from '../settings/text';
import type { Context } from './context';
import { belongsToServiceLink, isServiceLink, serviceLinkWarning } from './service-links';
import { fromClause, isBlank, type Table, type Variable } from './table';
import { fitsAsItIs, readingOf, readTypedValue } from './typed-values';

const KEEPS_QUOTES = 'has quotes around it, which are kept as part of the value; remove them if they are not';

function readText(text: string, rule: Rule, isRaw: boolean | undefined): Reading {
  if (!text.trim() && keepsBlank(rule)) {
    return { value: leaves(rule).find((leaf) => leaf.keepsBlank)?.kind === 'array' ? [] : text };
  }
  const value = readVariable(rule, text);
  return isRaw && value === text && takesText(rule) && insideQuotes(text) !== undefined
    ? { value, warnings: [KEEPS_QUOTES] }
    : readingOf(text, value);
}

/** The origin of text that is read by its setting's type. Flags share it. */
export const textOrigin = (source: string, isRaw?: boolean): Origin => ({
  locate: () => source,
  givesText: true,
  keeps: fitsAsItIs,
  read: ({ value, parent }, rule) =>
    rule && !parent && typeof value === 'string' ? readText(value, rule, isRaw) : readTypedValue(value, rule, false),
});

function entryOf({ value, source, secret, warnings, problem, isRaw }: Variable, at: readonly Step[]): Placed {
  return { value, at, secret, warnings, problem, origin: textOrigin(source, isRaw) };
}

/** The variable that sets a setting in each table. */
function chooseVariables(
  setting: NamedSetting,
  tables: readonly Table[],
  { warn, blanks }: Context,
): (Variable | undefined)[] {
  const { path, rule, own, derived } = setting;

  function isSet(variable: Variable | undefined, table: Table): variable is Variable {
    if (!variable) return false;
    if (isBlank(variable) && !keepsBlank(rule)) {
      blanks.set(pathKey(path), variable.name);
      return false;
    }
    const isLink = isServiceLink(variable, table) && !takesText(rule);
    if (isLink) warn(serviceLinkWarning(variable));
    return !isLink;
  }

  const setIn = (table: Table, names: readonly string[]): Variable[] =>
    names.map(table.get).filter((one) => isSet(one, table));
  const owns = tables.map((table) => setIn(table, own));
  const deriveds = tables.map((table) => setIn(table, derived));
  // A name of its own shuts out the derived one, in every layer.
  const winningOwn = owns
    .map(([first]) => first)
    .filter(Boolean)
    .pop();

  return tables.map((table, rank) => {
    const byPath = setting.needsOwnName ? undefined : table.getByPath?.(path.map(String).join('.'));
    const candidates = [
      ...owns[rank]!,
      ...(winningOwn ? [] : deriveds[rank]!),
      ...(isSet(byPath, table) ? [byPath] : []),
    ];
    const [chosen] = candidates;
    const losers = [
      ...candidates.map((one) => [one, chosen!] as const),
      ...(winningOwn ? deriveds[rank]!.map((one) => [one, winningOwn] as const) : []),
    ];
    for (const [loser, winner] of losers) {
      if (loser.value === winner.value && !loser.problem === !winner.problem) continue;
      warn(
        `${loser.name}: is ignored, as ${winner.name} sets ${renderPath(path)} to another value; remove one ${fromClause(loser)}`,
      );
    }
    return chosen;
  });
}

function itemEntries(table: Table, { catalog }: Context): Placed[] {
  if (!catalog.hasItems) return [];
  return table.names().flatMap((name) => {
    const variable = catalog.itemOf(name, true) && !belongsToServiceLink(name, table) ? table.get(name) : undefined;
    const item = variable && catalog.itemOf(name, typeof variable.value !== 'string' || startsAsJson(variable.value));
    return item && (!isBlank(variable) || keepsBlank(item.rule))
      ? [entryOf(variable, [...item.setting.path, ...item.steps])]
      : [];
  });
}

/** A variable for a whole section or list lies below those for its parts. */
export const wholeBeforeParts = (entries: Placed[]): Layer =>
  entries.sort((one, other) => one.at.length - other.at.length);

export function variableLayers(tables: readonly Table[], context: Context): Layer[] {
  const layers = tables.map((): Placed[] => []);
  const done = new Set<string>();
  for (const setting of context.catalog.settings) {
    const { path, own, derived, isTag } = setting;
    const isNamed = (table: Table): boolean => !!table.getByPath || own.some(table.get) || derived.some(table.get);
    // Branches that give a key the same names share its entries.
    const names = ownNamesOf(setting.rule).join();
    if (!tables.some(isNamed)) continue;
    const identity = pathKey([...path, names]);
    if (done.has(identity)) continue;
    done.add(identity);
    const suits = isTag ? undefined : (rule: Rule) => ownNamesOf(rule).join() === names;
    chooseVariables(setting, tables, context).forEach((variable, rank) => {
      if (variable) layers[rank]!.push({ ...entryOf(variable, path), suits });
    });
  }
  return layers.map((entries, rank) => wholeBeforeParts([...entries, ...itemEntries(tables[rank]!, context)]));
}
