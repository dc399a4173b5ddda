// Makes a layer of each table, from the names that set something.
import { addTo, pathKey } from '../../helpers/groups';
import { renderPath } from '../../report/render';
import { haveSameValue } from '../layers/duplicates';
import type { Entry, Layer } from '../layers/entry';
import { type Target } from '../names/catalog';
import { orderOfItemName, orderOfSpelling, winnersAmong, type Loss, type Offer } from '../names/duplicates';
import type { Resolution } from '../names/resolve';
import { isDynamicKey, keyOf } from '../names/segments';
import { stemOf } from '../names/spelling';
import { SYSTEM_VARIABLES } from '../names/system-variables';
import type { NamedSetting } from '../names/variables';
import { isListedAsAbsent, takesText } from '../settings/text';
import type { Context, EmptySecret } from './context';
import type { Match } from './matches';
import { ignoredLinksWarning, isAddress, linkedService, takenLinkWarning } from './service-links';
import { duplicateNameWarning, fromClause, type Table, type Variable } from './table';
import { entryOf, isBlankFor } from './text-origin';

const NOT_A_SECRET_FILE =
  'is an entry of its own, as _FILE names a file only for a declared setting; declare the key, or use secretsDir';

interface SettingOffer extends Offer {
  variable: Variable;
  target: Target;
}

/** The names of the variables that Kubernetes set and that are ignored, by their service. */
type IgnoredLinks = Map<string, string[]>;

/** Whether a variable that is not blank counts as set. One that Kubernetes set for a service most often does not. */
function isMeantFor(
  { path, rule, own }: NamedSetting,
  variable: Variable,
  table: Table,
  ignored: IgnoredLinks,
  context: Context,
): boolean {
  const service = linkedService(variable, table);
  if (service === undefined) return true;
  if (isAddress(variable) && takesText(rule)) {
    context.warn(takenLinkWarning(variable));
    return true;
  }
  // If the schema itself names a variable such as REDIS_SERVICE_HOST, it wants the value that Kubernetes set.
  if (!isAddress(variable) && (own.includes(variable.name) || path.join() === variable.name)) return true;
  addTo(ignored, service, variable.name);
  return false;
}

/** Whether a variable sets nothing, as it is blank or `absentWhen` lists it. That is noted for the report. */
function noteIfUnset(offer: EmptySecret, { blanks, emptySecrets }: Context): boolean {
  const { variable, rule, segments } = offer;
  const isBlank = isBlankFor(variable, rule);
  if (!isBlank && (variable.problem || !isListedAsAbsent(rule, variable.value))) return false;
  blanks.set(pathKey(segments.map(keyOf)), { name: variable.name, isListed: !isBlank });
  if (variable.secret === 'file') emptySecrets.push(offer);
  return true;
}

/** The offers for each target that has some, in the schema's order. */
function offersByTarget(matches: readonly Match[], layers: readonly Layer[], context: Context): SettingOffer[][] {
  const offers: SettingOffer[][] = [];
  const ignored: IgnoredLinks = new Map();
  for (const { table, rank, resolution, variable } of matches) {
    if (resolution.kind !== 'setting' || !variable) continue;
    for (const { target, name, by, order } of resolution.aliases) {
      const { setting } = target;
      const offer = { variable, layer: layers[rank]!, segments: setting.path, rule: setting.rule, setting };
      if (!noteIfUnset(offer, context) && isMeantFor(setting, variable, table, ignored, context)) {
        (offers[target.index] ??= []).push({
          variable,
          target,
          rank,
          by,
          order: orderOfSpelling(order, variable.name, name),
        });
      }
    }
  }
  for (const names of ignored.values()) context.warn(ignoredLinksWarning(names));
  return offers.filter(Boolean);
}

/** `PORT` may lose to `METRICS_PORT` as a fallback, and still set a setting of its own. */
function warnOfLosses(
  losses: readonly Loss<SettingOffer>[],
  winners: readonly SettingOffer[],
  { warn }: Context,
): void {
  const used = new Set(losses.length ? winners.map(({ variable }) => variable) : []);
  for (const [{ variable: loser, target }, { variable: winner }] of losses) {
    if (!used.has(loser) && !haveSameValue(loser, winner)) {
      warn(duplicateNameWarning(loser, winner, target.setting.path));
    }
  }
}

/** The system sets `USER` and the like for its own ends, and with no prefix they may set a setting by chance. */
function warnOfSystemVariable(winners: readonly SettingOffer[], { path, own }: NamedSetting, { warn }: Context): void {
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
  { item, lookalike }: Resolution & { kind: 'item' },
  layer: Layer,
  context: Context,
): Entry | undefined {
  const { segments, rule } = item;
  if (!variable || linkedService(variable, table) !== undefined) return undefined;
  if (noteIfUnset({ variable, layer, segments, rule }, context)) return undefined;
  const entry = entryOf(variable, segments, orderOfItemName(name), context);
  const meansFile =
    context.secretFiles && isDynamicKey(segments[segments.length - 1]) && stemOf(name) && !variable.secret;
  if (meansFile) entry.warnings = [NOT_A_SECRET_FILE];
  if (lookalike?.isSecret) entry.secret ??= 'name';
  return entry;
}

/** A variable for a whole section or list lies below those for its parts. */
export const wholeBeforeParts = (entries: Entry[]): Entry[] =>
  entries.sort((one, other) => one.at.length - other.at.length);

export function variableLayers(tables: readonly Table[], matches: readonly Match[], context: Context): Layer[] {
  const layers = tables.map(({ kind }) => ({ kind, entries: [] as Entry[] }));
  const allWinners: SettingOffer[] = [];
  const losses: Loss<SettingOffer>[] = [];
  for (const offers of offersByTarget(matches, layers, context)) {
    const { setting, suits } = offers[0]!.target;
    const winners = winnersAmong(offers, losses);
    warnOfSystemVariable(winners, setting, context);
    for (const winner of winners) {
      layers[winner.rank]!.entries.push(entryOf(winner.variable, setting.path, winner.order, context, suits));
      allWinners.push(winner);
    }
  }
  warnOfLosses(losses, allWinners, context);
  for (const match of matches) {
    const layer = layers[match.rank]!;
    const entry = match.resolution.kind === 'item' && entryOfItem(match, match.resolution, layer, context);
    if (entry) layer.entries.push(entry);
  }
  for (const { entries } of layers) wholeBeforeParts(entries);
  return layers;
}
