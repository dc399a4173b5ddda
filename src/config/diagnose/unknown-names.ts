// Warns of each name that looks like ours and sets nothing, or not what it seems to.
import { addTo, pathKey } from '../../helpers/groups';
import { once } from '../../helpers/once';
import { isReference } from '../../helpers/values';
import { listSome } from '../../report/describe';
import { render, renderPath } from '../../report/render';
import { didYouMean } from '../../report/suggest';
import { stemOf, type Target } from '../names/catalog';
import { isRead } from '../names/resolve';
import { nearestVariable, type Suggestion } from '../names/suggestions';
import type { Context } from '../sources/context';
import type { Match } from '../sources/matches';
import { linkedService } from '../sources/service-links';
import { fromClause, holdsSecrets, ifSet, shownName, type Table } from '../sources/table';

const NOT_A_VARIABLE = 'is not a known variable';
const NOT_A_SECRET = 'is not read, as no setting has that name';

const unknownIn = (table: Table): string => (holdsSecrets(table) ? NOT_A_SECRET : NOT_A_VARIABLE);

/** Returns a test of whether the setting that a name is near has a name that is written rightly, so that it is no slip. */
function rivalTest(matches: readonly Match[], { isSet }: Context): (guess: Suggestion, table: Table) => boolean {
  const byTarget = once(() => {
    const found = new Map<Target, Match[]>();
    for (const match of matches) {
      if (match.resolution.kind === 'setting')
        for (const { target } of match.resolution.aliases) addTo(found, target, match);
    }
    return found;
  });
  return ({ name, target, isTypo, needsOwnName }, table) => {
    if (!target) return !needsOwnName && isSet(name);
    return (byTarget().get(target) ?? []).some((rival) => {
      // A secret, and a mistyped real variable, were meant to beat the sources below them.
      if (holdsSecrets(table)) return holdsSecrets(rival.table);
      if (isTypo && table.kind === 'environment') return rival.table === table;
      // Whoever wrote `HTTP_PORT=`, even blank, did not also mistype it as `HTTPS_PORT`.
      return !!isTypo || !!ifSet(rival.variable);
    });
  };
}

function adviceOnNear({ name, table }: Match, guess: Suggestion | undefined, { catalog }: Context): string {
  const { prefix, byVariable } = catalog;
  if (holdsSecrets(table)) return `${NOT_A_SECRET}; rename it to ${shownGuess(guess!.name)}`;
  if (prefix && name.startsWith(prefix) && byVariable.has(prefix + name)) {
    const advice = "take the prefix off the key, or pass envPrefix: ''";
    return `is not read, as its key starts with the prefix and so is set by ${prefix}${name}; ${advice}`;
  }
  if (guess?.needsOwnName) return `${NOT_A_VARIABLE}; give ${shownName(guess.name)} a name with withEnv()`;
  return NOT_A_VARIABLE + didYouMean(guess?.name ?? nearestVariable(name, catalog));
}

const shownGuess = (names: string): string => names.split(' or ').map(shownName).join(' or ');

function adviceOnUnread({ name, table, resolution }: Match): string {
  if (resolution.kind === 'ambiguous') {
    const paths = new Set(resolution.aliases.map(({ target }) => renderPath(target.setting.path)));
    return `${NOT_A_SECRET} exactly, and it fits ${[...paths].join(' and ')}; rename it to the dotted path of one`;
  }
  if (resolution.kind === 'section') {
    return `${NOT_A_SECRET}, but only a section; give each key by its path, or all as a plain object or as JSON text`;
  }
  return resolution.kind === 'pointer'
    ? `is not read; pass secretFiles: true to loadConfig to set ${stemOf(name)} from that file`
    : `${unknownIn(table)}, and no file has the key that it names; add that key to a file`;
}

/** For a name that is read, and may not do what its writer thinks. */
function adviceOnRead({ name, resolution }: Match, { catalog, isSet }: Context): string | undefined {
  if (resolution.kind === 'item' && resolution.likeness) {
    const { meant, path, isSecret } = resolution.likeness;
    // With APP_DB_HOST set, APP_DB_HOSTS is no typo.
    if (meant !== undefined && isSet(meant) && !isSecret) return undefined;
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

/** Returns a way to word a name's warning, if it gets one. Only so many are shown, so the words are found last. */
function adviser(matches: readonly Match[], context: Context): (match: Match) => (() => string) | undefined {
  const hasRival = rivalTest(matches, context);
  const seen = new Set<string>();
  return (match) => {
    const { name, table, resolution } = match;
    if (resolution.kind === 'foreign') return undefined;
    if (isRead(resolution)) {
      const advice = adviceOnRead(match, context);
      return advice && ifSet(match.variable) ? () => advice : undefined;
    }
    // A secret that is not ours is never opened. A Worker's bindings are objects, and no settings.
    const variable = holdsSecrets(table) ? undefined : table.get(name);
    if (!holdsSecrets(table) && (!variable || isReference(variable.value))) return undefined;
    if (context.isReferredTo(name) || (variable && linkedService(variable, table) !== undefined)) return undefined;
    const isBlank = !!variable && !ifSet(variable);
    if (resolution.kind !== 'near') {
      const isSilenced = resolution.kind === 'pointer' && context.secretFiles !== undefined;
      return isBlank || isSilenced ? undefined : () => adviceOnUnread(match);
    }
    const guess = resolution.guesses.find((one) => !hasRival(one, table));
    const isRespelled = !!guess && !guess.isTypo && !!variable;
    // Some hosts copy an env file into the environment, and one warning says it all.
    if ((!guess && !resolution.startsAsOurs) || (isBlank && isRespelled) || (variable && seen.has(name)))
      return undefined;
    if (guess && variable) seen.add(name);
    return () => adviceOnNear(match, guess, context);
  };
}

function warningAbout({ name, table }: Match, advice: string): string {
  if (table.kind === 'secretFile') return `${table.source}/${name}: ${advice}`;
  return `${shownName(name)}: ${advice} ${table.kind === 'store' ? `(from ${table.source})` : fromClause(table.get(name)!)}`;
}

/** A store may hold other programs' secrets beside ours. If it has only those, it is likely a whole reply. */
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
  const adviceFor = adviser(matches, context);
  const idleStores = new Set(tables.filter(({ kind }) => kind === 'store'));
  for (const match of matches) {
    const advice = adviceFor(match);
    if (advice) context.warn(() => warningAbout(match, advice()));
    if (advice || isRead(match.resolution)) idleStores.delete(match.table);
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
