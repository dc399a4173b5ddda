// Makes a layer of each table, from the names that set something.
import { addTo, pathKey } from '../../helpers/groups';
import { givenTwice, haveSameValue } from '../layers/duplicates';
import type { Entry, Layer } from '../layers/entry';
import type { Target } from '../names/catalog';
import { ORDER, orderOfItemName, orderOfSpelling, winnersAmong, type Loss, type Offer } from '../names/duplicates';
import type { Resolution } from '../names/resolve';
import { keyOf } from '../names/segments';
import { isCommonVariable, isNamedByChance } from '../names/system-variables';
import type { NamedSetting } from '../names/variables';
import { isListedAsAbsent, takesText } from '../settings/text';
import type { Context, EmptySecret } from './context';
import type { Match } from './matches';
import { ignoredLinksWarning, isAddress, linkedService } from './service-links';
import type { Table, Variable } from './table';
import { entryOf, isBlankFor } from './text-origin';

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
): boolean {
  const service = linkedService(variable, table);
  if (service === undefined) return true;
  // If the schema itself names a variable such as REDIS_SERVICE_HOST, it wants the value that Kubernetes set.
  const isNamed = isAddress(variable)
    ? own.includes(variable.name) && takesText(rule)
    : own.includes(variable.name) || path.join() === variable.name;
  if (isNamed) return true;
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
      if (by === 'derived' && variable.from === 'environment' && isNamedByChance(setting, name)) continue;
      const offer = { variable, layer: layers[rank]!, segments: setting.path, rule: setting.rule, setting };
      if (!noteIfUnset(offer, context) && isMeantFor(setting, variable, table, ignored)) {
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

/**
 * Whether a name lost against what its writer could expect. A later name of `withEnv` is a fallback, and a higher source
 * is there to win. Nobody chose the `no_proxy` that a machine sets beside `NO_PROXY`, or another program's `db_password`.
 */
const isConflict = ([loser, winner]: Loss<SettingOffer>): boolean =>
  !haveSameValue(loser.variable, winner.variable) &&
  loser.rank >= winner.rank &&
  loser.order < ORDER.withoutPrefix &&
  !isCommonVariable(loser.variable.name) &&
  !(loser.by === 'own' && winner.by === 'own');

function entryOfItem(
  { name, table, variable }: Match,
  { item, lookalike }: Resolution & { kind: 'item' },
  layer: Layer,
  context: Context,
): Entry | undefined {
  const { segments, rule } = item;
  if (!variable || linkedService(variable, table) !== undefined) return undefined;
  if (noteIfUnset({ variable, layer, segments, rule }, context)) return undefined;
  const entry = entryOf(variable, segments, orderOfItemName(name), context, rule);
  if (lookalike?.isSecret) entry.secret ??= 'name';
  return entry;
}

/** A variable for a whole section or list lies below those for its parts. */
export const wholeBeforeParts = (entries: Entry[]): Entry[] =>
  entries.sort((one, other) => one.at.length - other.at.length);

export function variableLayers(tables: readonly Table[], matches: readonly Match[], context: Context): Layer[] {
  const layers = tables.map(({ kind }) => ({ kind, entries: [] as Entry[] }));
  const losses: Loss<SettingOffer>[] = [];
  const winners = offersByTarget(matches, layers, context).flatMap((offers) => winnersAmong(offers, losses));
  // `PORT` may lose to `METRICS_PORT`, and still set a setting of its own.
  const used = new Set(losses.length ? winners.map(({ variable }) => variable) : []);
  const conflicts = losses.filter((loss) => isConflict(loss) && !used.has(loss[0].variable));
  const rivals = new Map(conflicts.map(([loser, winner]) => [winner, loser.variable]));
  for (const winner of winners) {
    const { variable, target, order, rank } = winner;
    const entry = entryOf(variable, target.setting.path, order, context, target.setting.rule, target.suits);
    if (rivals.has(winner)) entry.doubt = () => givenTwice(rivals.get(winner)!);
    layers[rank]!.entries.push(entry);
  }
  for (const match of matches) {
    const layer = layers[match.rank]!;
    const entry = match.resolution.kind === 'item' && entryOfItem(match, match.resolution, layer, context);
    if (entry) layer.entries.push(entry);
  }
  for (const { entries } of layers) wholeBeforeParts(entries);
  return layers;
}
