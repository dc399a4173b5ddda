// Makes a layer of each table, from the names that set something.
import { addTo, pathKey } from '../../helpers/groups';
import { renderPath } from '../../report/render';
import type { Entry, Layer } from '../layers/entry';
import { type Alias } from '../names/catalog';
import type { Resolution } from '../names/resolve';
import { isDynamicKey } from '../names/segments';
import { stemOf } from '../names/spelling';
import { SYSTEM_VARIABLES } from '../names/system-variables';
import type { NamedSetting } from '../names/variables';
import { takesText } from '../settings/text';
import type { SourceName } from '../source-kinds';
import type { Context } from './context';
import type { Match } from './matches';
import { ignoredLinksWarning, isAddress, linkedService, takenLinkWarning } from './service-links';
import { fromClause, shownName, type Table, type Variable } from './table';
import { entryOf, isBlankFor } from './text-origin';

const NOT_A_SECRET_FILE =
  'is an entry of its own, as _FILE names a file only for a declared setting; declare the key, or use secretsDir';

/** A variable that would set a setting, were no other name of that setting set. */
interface Offer {
  variable: Variable;
  alias: Alias;
  /** The index of its table. */
  rank: number;
}

/** The names of the variables that Kubernetes set and that are ignored, by their service. */
type IgnoredLinks = Map<string, string[]>;

/** Whether a variable counts as set for a setting. Where it does not, the reason is noted. */
function isSetFor(
  setting: NamedSetting,
  variable: Variable,
  table: Table,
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

/** The offers for each target that has some, in the schema's order. */
function offersByTarget(matches: readonly Match[], context: Context): Offer[][] {
  const offers: Offer[][] = [];
  const ignored: IgnoredLinks = new Map();
  for (const { table, rank, resolution, variable } of matches) {
    if (resolution.kind !== 'setting' || !variable) continue;
    for (const alias of resolution.aliases) {
      const { target } = alias;
      if (isSetFor(target.setting, variable, table, ignored, context)) {
        (offers[target.index] ??= []).push({ variable, alias, rank });
      }
    }
  }
  for (const names of ignored.values()) context.warn(ignoredLinksWarning(names));
  return offers.filter(Boolean);
}

/** In a folder or a store, a name that is spelled exactly comes before one in another letter case. */
const orderOf = ({ alias, variable }: Offer): number => alias.order + (alias.name === variable.name ? 0 : 0.5);

/** An offer that is not taken, and the one that is taken in its place. */
type Loss = [loser: Offer, winner: Offer];

/** The offer that counts in each table, in rising precedence. */
function winnersAmong(offers: Offer[], losses: Loss[]): Offer[] {
  if (offers.length === 1) return offers;
  offers.sort((one, other) => other.rank - one.rank || orderOf(one) - orderOf(other));
  // A name of its own shuts out the derived one, in every table.
  const own = offers.find(({ alias }) => alias.by === 'own');
  const winners: Offer[] = [];
  for (const offer of offers) {
    const firstInTable = winners[0]?.rank === offer.rank ? winners[0] : undefined;
    const winner = offer.alias.by === 'derived' ? (own ?? firstInTable) : firstInTable;
    if (winner) losses.push([offer, winner]);
    else winners.unshift(offer);
  }
  return winners;
}

/** `PORT` may lose to `METRICS_PORT` as a fallback, and still set a setting of its own. */
function warnOfLosses(losses: readonly Loss[], winners: readonly Offer[], { warn }: Context): void {
  const used = new Set(losses.length ? winners.map(({ variable }) => variable) : []);
  for (const [{ variable: loser, alias }, { variable: winner }] of losses) {
    if (used.has(loser) || (loser.value === winner.value && !loser.problem === !winner.problem)) continue;
    const what = `${shownName(winner.name)} sets ${renderPath(alias.target.setting.path)} to another value`;
    warn(`${shownName(loser.name)}: is ignored, as ${what}; remove one ${fromClause(loser)}`);
  }
}

/** The system sets `USER` and the like for its own ends, and with no prefix they may set a setting by chance. */
function warnOfMachineName(winners: readonly Offer[], { path, own }: NamedSetting, { warn }: Context): void {
  const winner = winners[winners.length - 1]!.variable;
  if (winner.from !== 'environment' || !SYSTEM_VARIABLES.has(winner.name)) return;
  const beaten = winners.filter(({ variable }) => variable.from === 'envFile').pop()?.variable;
  const what = `${winner.name}: is the machine's own variable, and sets ${renderPath(path)}`;
  if (beaten && beaten.value !== winner.value) {
    warn(`${what} over ${beaten.source}; use a prefix, or another name with withEnv() ${fromClause(winner)}`);
  } else if (own.length && !own.includes(winner.name)) {
    warn(`${what}; set ${own[0]}, or use a prefix ${fromClause(winner)}`);
  }
}

function entryOfItem(
  { name, table, variable }: Match,
  resolution: Resolution & { kind: 'item' },
  context: Context,
): Entry | undefined {
  const { segments, rule } = resolution.item;
  if (!variable || isBlankFor(variable, rule) || linkedService(variable, table) !== undefined) return undefined;
  const entry = entryOf(variable, segments, context);
  const meansFile =
    context.secretFiles && isDynamicKey(segments[segments.length - 1]) && stemOf(name) && !variable.secret;
  if (meansFile) entry.warnings = [NOT_A_SECRET_FILE];
  if (resolution.lookalike?.isSecret) entry.secret ??= 'name';
  return entry;
}

/** A variable for a whole section or list lies below those for its parts. */
export const layerOfNamed = (kind: SourceName, entries: Entry[]): Layer => ({
  kind,
  entries: entries.sort((one, other) => one.at.length - other.at.length),
});

export function variableLayers(tables: readonly Table[], matches: readonly Match[], context: Context): Layer[] {
  const layers = tables.map((): Entry[] => []);
  const allWinners: Offer[] = [];
  const losses: Loss[] = [];
  for (const offers of offersByTarget(matches, context)) {
    const { setting, suits } = offers[0]!.alias.target;
    const winners = winnersAmong(offers, losses);
    warnOfMachineName(winners, setting, context);
    for (const winner of winners) {
      layers[winner.rank]!.push(entryOf(winner.variable, setting.path, context, suits));
      allWinners.push(winner);
    }
  }
  warnOfLosses(losses, allWinners, context);
  for (const match of matches) {
    const entry = match.resolution.kind === 'item' && entryOfItem(match, match.resolution, context);
    if (entry) layers[match.rank]!.push(entry);
  }
  return tables.map(({ kind }, rank) => layerOfNamed(kind, layers[rank]!));
}
