// Warns of each name that looks like ours and sets nothing, or not what it seems to.
import { addTo, pathKey } from '../../helpers/groups';
import { once } from '../../helpers/once';
import { isReference } from '../../helpers/values';
import { describeKnownKeys, listSome } from '../../report/describe';
import { issueText } from '../../report/errors';
import { UNKNOWN_KEY } from '../../report/format';
import { render, renderPath } from '../../report/render';
import { didYouMean } from '../../report/suggest';
import { hideCredentialsInPath } from '../../secrecy';
import { type Catalog, type Target } from '../names/catalog';
import { isRead } from '../names/resolve';
import { stemOf } from '../names/spelling';
import { nearestVariable, type Suggestion } from '../names/suggestions';
import type { UnknownKey } from '../names/unknown-keys';
import { SOURCES } from '../source-kinds';
import type { Context } from '../sources/context';
import type { Match } from '../sources/matches';
import { linkedService } from '../sources/service-links';
import { fromClause, ifSet, isBlank, shownName, type Table, type Variable } from '../sources/table';
import { adviceOnKey } from './unknown-keys';

const NOT_A_VARIABLE = 'is not a known variable';
const NOT_A_SECRET = 'is not read, as no setting has that name';

/** Makes the text of a warning. It is a function because only a limited number of warnings is shown. */
type Advice = () => string;

type MatchOf<Kind> = Match & { resolution: { kind: Kind } };

/** What the warnings about names need to know of the whole load. */
interface NamesInLoad extends Context {
  /** The names that rightly set this target. Beside one of them, a similar name is most often no typo. */
  rivalsFor(target: Target): readonly Match[];
  /** The mistyped variables that have had their warning. Some hosts copy an env file into the environment. */
  reported: Set<string>;
}

function matchesByTarget(matches: readonly Match[]): Map<Target, Match[]> {
  const found = new Map<Target, Match[]>();
  for (const match of matches) {
    if (match.resolution.kind !== 'setting') continue;
    for (const { target } of match.resolution.aliases) addTo(found, target, match);
  }
  return found;
}

const holdsSecrets = ({ table }: Match): boolean => !!SOURCES[table.kind].holdsSecrets;

const noSuchKeyInFile = (unknown: string): string =>
  `${unknown}, and no file has the key that it names; add that key to a file`;

/** For a name that is read, and may not do what its writer thinks. */
function adviceOnRead(match: Match, { catalog, isSet }: Context): string | undefined {
  const { name, rank, resolution } = match;
  if (resolution.kind === 'item' && resolution.lookalike) {
    const { meant, path, isSecret } = resolution.lookalike;
    // With APP_DB_HOST set, APP_DB_HOSTS is no typo.
    if (meant !== undefined && isSet(meant, holdsSecrets(match) ? rank : 0) && !isSecret) return undefined;
    const advice = meant === undefined ? `, outside ${renderPath(path)}; check its name` : didYouMean(meant);
    return `${NOT_A_VARIABLE}, and sets a key of its own${advice}`;
  }
  const loser = catalog.byLostName.get(name);
  const paths =
    loser && resolution.kind === 'setting' ? resolution.aliases.map(({ target }) => target.setting.path) : [];
  if (!paths.length || paths.some((path) => pathKey(path) === pathKey(loser!.path))) return undefined;
  const [taker, lost] = [paths[0]!, loser!.path].map(renderPath);
  return `does not set ${lost}, as withEnv() gives that name to ${taker}; give ${lost} a name with withEnv() too`;
}

/**
 * A mistyped secret was meant to beat the lower sources. So it gets no warning only if its own source or a higher one
 * has the right name.
 */
function adviceOnMistypedSecret({ resolution, rank }: MatchOf<'typo'>, load: NamesInLoad): Advice | undefined {
  const hasRival = ({ name, target }: Suggestion): boolean =>
    target
      ? load.rivalsFor(target).some((rival) => holdsSecrets(rival) && rival.rank >= rank && ifSet(rival.variable))
      : load.isSet(name, rank);
  const meant = resolution.suggestions.find((one) => !hasRival(one));
  return meant && (() => `${NOT_A_SECRET}; rename it to ${meant.name.split(' or ').map(shownName).join(' or ')}`);
}

/** For a secret file or a store's key that sets nothing. Its value is never opened. */
function adviceOnUnreadSecret(match: Match, load: NamesInLoad): Advice | undefined {
  const { resolution } = match;
  switch (resolution.kind) {
    case 'typo':
      return adviceOnMistypedSecret({ ...match, resolution }, load);
    case 'ambiguous': {
      const paths = new Set(resolution.aliases.map(({ target }) => renderPath(target.setting.path)));
      return () =>
        `${NOT_A_SECRET} exactly, and it fits ${[...paths].join(' and ')}; rename it to the dotted path of one`;
    }
    case 'section':
      return () =>
        `${NOT_A_SECRET}, but only a section; give each key by its path, or all as a plain object or as JSON text`;
    case 'notInFile':
      return () => noSuchKeyInFile(NOT_A_SECRET);
    default:
      return undefined;
  }
}

function hasRivalVariable(
  { name, target, isTypo, needsOwnName }: Suggestion,
  { table }: Match,
  load: NamesInLoad,
): boolean {
  if (!target) return !needsOwnName && load.isSet(name);
  return load.rivalsFor(target).some((rival) => {
    if (!isTypo) return !!ifSet(rival.variable);
    // Whoever wrote `HTTP_PORT=`, even blank, did not also mistype it as `HTTPS_PORT`. But a mistyped variable of the real
    // environment was meant to beat the sources below it.
    return table.kind !== 'environment' || rival.table === table;
  });
}

function describeMistypedVariable(name: string, meant: Suggestion | undefined, catalog: Catalog): string {
  const { prefix, byVariable } = catalog;
  if (prefix && name.startsWith(prefix) && byVariable.has(prefix + name)) {
    const advice = "take the prefix off the key, or pass envPrefix: ''";
    return `is not read, as its key starts with the prefix and so is set by ${prefix}${name}; ${advice}`;
  }
  if (meant?.needsOwnName) return `${NOT_A_VARIABLE}; give ${shownName(meant.name)} a name with withEnv()`;
  return NOT_A_VARIABLE + didYouMean(meant?.name ?? nearestVariable(name, catalog));
}

function adviceOnMistypedVariable(match: MatchOf<'typo'>, variable: Variable, load: NamesInLoad): Advice | undefined {
  const { name, resolution } = match;
  const meant = resolution.suggestions.find((one) => !hasRivalVariable(one, match, load));
  if ((!meant && !resolution.startsAsOurs) || load.reported.has(name)) return undefined;
  // Under its right spelling, a blank variable would set nothing either.
  if (meant && !meant.isTypo && isBlank(variable)) return undefined;
  if (meant) load.reported.add(name);
  return () => describeMistypedVariable(name, meant, load.catalog);
}

function adviceOnUnreadVariable(match: Match, load: NamesInLoad): Advice | undefined {
  const { name, table, resolution } = match;
  const variable = table.get(name);
  // A Worker's bindings are objects, and no settings.
  if (!variable || isReference(variable.value) || linkedService(variable, table) !== undefined) return undefined;
  if (resolution.kind === 'typo') return adviceOnMistypedVariable({ ...match, resolution }, variable, load);
  if (isBlank(variable)) return undefined;
  if (resolution.kind !== 'pointer') return () => noSuchKeyInFile(NOT_A_VARIABLE);
  if (load.secretFiles !== undefined) return undefined;
  return () => `is not read; pass secretFiles: true to loadConfig to set ${stemOf(name)} from that file`;
}

function adviceOn(match: Match, load: NamesInLoad): Advice | undefined {
  if (isRead(match.resolution)) {
    const advice = adviceOnRead(match, load);
    return advice && ifSet(match.variable) ? () => advice : undefined;
  }
  return holdsSecrets(match) ? adviceOnUnreadSecret(match, load) : adviceOnUnreadVariable(match, load);
}

function warningAbout({ name, table }: Match, advice: string): string {
  if (table.kind === 'secretFile') return `${table.source}/${name}: ${advice}`;
  return `${shownName(name)}: ${advice} ${table.kind === 'store' ? `(from ${table.source})` : fromClause(table.get(name)!)}`;
}

/** The same words as for an unknown key of a file. */
function unknownKeyWarning({ name, table }: Match, { section, path }: UnknownKey, catalog: Catalog): string {
  return issueText({
    path: hideCredentialsInPath(path),
    message: UNKNOWN_KEY + (adviceOnKey(section, path, catalog) || describeKnownKeys(section)),
    source: table.kind === 'secretFile' ? `${table.source}/${name}` : table.source!,
  });
}

function warningFor(match: Match, load: NamesInLoad): (() => string) | undefined {
  const { name, resolution } = match;
  if (resolution.kind === 'foreign' || (!isRead(resolution) && load.isReferredTo(name))) return undefined;
  const advice = adviceOn(match, load);
  if (advice) return () => warningAbout(match, advice());
  const unknownKey = 'unknownKey' in resolution ? resolution.unknownKey : undefined;
  return unknownKey && (() => unknownKeyWarning(match, unknownKey, load.catalog));
}

/**
 * A store may hold other programs' secrets beside ours. If none of its keys is ours, the program probably passed an
 * SDK's whole response.
 */
function warnOfIdleStore(store: Table, { warn, isReferredTo }: Context): void {
  const names = store.names();
  if (!names.length || names.some((name) => isReferredTo(name) || isReferredTo(name.toUpperCase()))) return;
  const advice = "pass the secret's own keys and values, and not the store's whole reply";
  warn(
    () =>
      `${store.source}: is not read, as no setting has the name of any of its keys (${listSome(names, 3, render)}); ${advice}`,
  );
}

export function warnOfUnknownNames(tables: readonly Table[], matches: readonly Match[], context: Context): void {
  const byTarget = once(() => matchesByTarget(matches));
  const load: NamesInLoad = { ...context, rivalsFor: (target) => byTarget().get(target) ?? [], reported: new Set() };
  const idleStores = new Set(tables.filter(({ kind }) => kind === 'store'));
  for (const match of matches) {
    const warning = warningFor(match, load);
    if (warning) context.warn(warning);
    if (warning || isRead(match.resolution)) idleStores.delete(match.table);
  }
  for (const store of idleStores) warnOfIdleStore(store, context);
}

export function warnOfUnreadableNames({ catalog, warn }: Context): void {
  for (const [name, path] of catalog.unreadable) {
    warn(
      `${name}: cannot be read, as its withEnv() is inside ${renderPath(path) || 'the root'}, an array or a record; put it on the whole, or use the variables for items`,
    );
  }
}
