// Makes a layer of each table of variables.
import { addTo, pathKey } from '../../helpers/groups';
import { renderPath } from '../../report/render';
import type { Rule } from '../../rules/rule';
import type { Layer, Entry } from '../layers/entry';
import type { Catalog } from '../settings/catalog';
import type { NamedSetting } from '../settings/names';
import { ownNamesOf } from '../settings/settings';
import { takesText } from '../settings/text';
import type { Context } from './context';
import { itemEntries } from './item-variables';
import { ignoredLinksWarning, isAddress, linkedService, takenLinkWarning } from './service-links';
import { fromClause, MACHINE_NAMES, type Table, type Variable } from './table';
import { isBlankFor, entryOf } from './text-origin';

/** The names of the variables that Kubernetes set and that are ignored, by their service. */
type IgnoredLinks = Map<string, string[]>;

/** Whether a variable counts as set for a setting. Where it does not, the reason is noted. */
function setsSetting(
  variable: Variable,
  table: Table,
  setting: NamedSetting,
  ignored: IgnoredLinks,
  context: Context,
): boolean {
  const { path, rule, own } = setting;
  if (isBlankFor(variable, rule)) {
    context.blanks.set(pathKey(path), variable.name);
    return false;
  }
  const service = linkedService(variable, table);
  if (service === undefined) return true;
  if (isAddress(variable) && takesText(rule)) {
    context.warn(takenLinkWarning(variable));
    return true;
  }
  // A schema that spells out a name such as REDIS_SERVICE_HOST means the link.
  if (!isAddress(variable) && (own.includes(variable.name) || path.join() === variable.name)) return true;
  addTo(ignored, service, variable.name);
  return false;
}

function warnOfLoser(loser: Variable, winner: Variable, { path }: NamedSetting, { warn }: Context): void {
  if (loser.value === winner.value && !loser.problem === !winner.problem) return;
  warn(
    `${loser.name}: is ignored, as ${winner.name} sets ${renderPath(path)} to another value; remove one ${fromClause(loser)}`,
  );
}

/** The system sets `USER` and the like for its own ends, and with no prefix they may set a setting by chance. */
function warnOfMachineName(
  chosen: readonly (Variable | undefined)[],
  { path, own }: NamedSetting,
  { warn }: Context,
): void {
  const winner = chosen[chosen.length - 1];
  if (winner?.from !== 'environment' || !MACHINE_NAMES.includes(winner.name)) return;
  const beaten = chosen.filter((one) => one?.from === 'envFile').pop();
  const what = `${winner.name}: is the machine's own variable, and sets ${renderPath(path)}`;
  if (beaten && beaten.value !== winner.value) {
    warn(`${what} over ${beaten.source}; use a prefix, or another name with withEnv() ${fromClause(winner)}`);
  } else if (own.length && !own.includes(winner.name)) {
    warn(`${what}; set ${own[0]}, or use a prefix ${fromClause(winner)}`);
  }
}

/** The variable that sets a setting in each table. */
function chooseVariables(
  setting: NamedSetting,
  tables: readonly Table[],
  ignored: IgnoredLinks,
  context: Context,
): (Variable | undefined)[] {
  function setIn(table: Table, names: readonly string[], get = table.get): Variable[] {
    const found: Variable[] = [];
    for (const name of names) {
      const variable = get(name);
      if (variable && setsSetting(variable, table, setting, ignored, context)) found.push(variable);
    }
    return found;
  }
  const owns = tables.map((table) => setIn(table, setting.own));
  // A name of its own shuts out the derived one, in every layer.
  const winningOwn = owns.filter((some) => some.length).pop()?.[0];

  const chosen = tables.map((table, rank) => {
    const derived = setIn(table, setting.derived);
    const hasPath = table.getByPath && !setting.needsOwnName;
    const byPath = hasPath ? setIn(table, [setting.path.map(String).join('.')], table.getByPath) : [];
    const [first, ...others] = owns[rank]!.concat(winningOwn ? [] : derived, byPath);
    for (const loser of others) warnOfLoser(loser, first!, setting, context);
    if (winningOwn) for (const loser of derived) warnOfLoser(loser, winningOwn, setting, context);
    return first;
  });
  warnOfMachineName(chosen, setting, context);
  return chosen;
}

/** A variable for a whole section or list lies below those for its parts. */
export const wholeBeforeParts = (entries: Entry[]): Layer =>
  entries.sort((one, other) => one.at.length - other.at.length);

/** The names with two underscores that the tables spell in their own way, by the name that each stands for. */
function otherSpellings(tables: readonly Table[], catalog: Catalog): Map<string, string[]> {
  const spellings = new Map<string, string[]>();
  for (const name of new Set(tables.flatMap((table) => table.names().filter((one) => one.includes('__'))))) {
    const known = catalog.knownAs(name);
    if (known !== undefined && known !== name) addTo(spellings, known, name);
  }
  return spellings;
}

export function variableLayers(tables: readonly Table[], fileValues: readonly unknown[], context: Context): Layer[] {
  const layers = tables.map((): Entry[] => []);
  const spellings = otherSpellings(tables, context.catalog);
  const ignored: IgnoredLinks = new Map();
  const done = new Set<string>();
  for (const listed of context.catalog.settings) {
    const { path, own, isTag } = listed;
    const derived = spellings.size
      ? [...listed.derived, ...listed.derived.flatMap((name) => spellings.get(name) ?? [])]
      : listed.derived;
    if (!tables.some((table) => table.getByPath || own.some(table.get) || derived.some(table.get))) continue;
    // Branches that give a key the same names share its entries.
    const names = ownNamesOf(listed.rule).join();
    const identity = pathKey([...path, names]);
    if (done.has(identity)) continue;
    done.add(identity);
    const suits = isTag ? undefined : (rule: Rule) => ownNamesOf(rule).join() === names;
    chooseVariables({ ...listed, derived }, tables, ignored, context).forEach((variable, rank) => {
      if (variable) layers[rank]!.push({ ...entryOf(variable, path, context), suits });
    });
  }
  for (const names of ignored.values()) context.warn(ignoredLinksWarning(names));
  return layers.map((entries, rank) =>
    wholeBeforeParts([...entries, ...itemEntries(tables[rank]!, fileValues, context)]),
  );
}
