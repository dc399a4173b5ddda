// Deals with each name that looks like ours and sets nothing, or not what it seems to. A likely typo is refused.
import { lastOf, pathKey } from '../../helpers/groups';
import { once } from '../../helpers/once';
import { isReference } from '../../helpers/values';
import { listSome } from '../../report/describe';
import type { IssueParams } from '../../report/issue';
import { render, renderPath } from '../../report/render';
import { didYouMean } from '../../report/suggest';
import { setsSecret } from '../names/catalog';
import { isRead, type Resolution } from '../names/resolve';
import { isDynamicKey, keyOf } from '../names/segments';
import { looseName, stemOf } from '../names/spelling';
import { nearestVariable, type Suggestion } from '../names/suggestions';
import { SOURCES } from '../source-kinds';
import { sourceIssue, type Context } from '../sources/context';
import type { Match } from '../sources/matches';
import { linkedService } from '../sources/service-links';
import { ifSet, isBlank, shownName, type Table } from '../sources/table';

const NOT_A_VARIABLE = 'is not a known variable';
const NOT_A_SECRET = 'is not read, as no setting has that name';
const OWN_KEY = 'and sets a key of its own';

/** What to say of a name. It is an issue if it has the `path` of a setting, which would then lack its value. */
interface Complaint {
  /** Only a limited number of them is shown, so the words are put off. */
  message(params?: IssueParams): string;
  path?: readonly PropertyKey[] | undefined;
}

/** Whether the source of a name, or a higher one, rightly gives what it may have meant. Then nothing is lost. */
type RivalTest = (meant: Suggestion, match: Match) => boolean;

function rivalTest(matches: readonly Match[]): RivalTest {
  const looseKey = (path: readonly PropertyKey[]): string => looseName(pathKey(path));
  // The matches are in rising rank, so the highest stays.
  const ranks = once(() => {
    const read = matches.filter(({ variable }) => ifSet(variable));
    return new Map(
      read.flatMap(({ rank, resolution }) => pathsSetBy(resolution).map((path) => [looseKey(path), rank])),
    );
  });
  return ({ path }, { rank }) => (ranks().get(looseKey(path)) ?? -1) >= rank;
}

function pathsSetBy(resolution: Resolution): (readonly PropertyKey[])[] {
  if (resolution.kind === 'item') return [resolution.item.segments.map(keyOf)];
  return 'aliases' in resolution
    ? resolution.aliases.map(({ target: { setting } }) => setting.renamedTo ?? setting.path)
    : [];
}

/** For a name that is read, and may not do what its writer thinks. */
function complaintOfRead(
  { name, resolution, variable }: Match,
  { catalog, isSet, secretFiles }: Context,
): string | undefined {
  if (resolution.kind === 'item') {
    const { item, lookalike: { meant, isSecret } = {} } = resolution;
    if (meant && (isSecret || !isSet(meant))) return `${NOT_A_VARIABLE}, ${OWN_KEY}${didYouMean(meant)}`;
    const meansFile = secretFiles && isDynamicKey(lastOf(item.segments)) && stemOf(name) && !variable!.secret;
    return meansFile
      ? `names no file, ${OWN_KEY}, as _FILE is only for a declared setting; declare the key, or use secretsDir`
      : undefined;
  }
  const loser = catalog.byLostName.get(name);
  const paths = loser ? pathsSetBy(resolution) : [];
  if (!paths.length || paths.some((path) => pathKey(path) === pathKey(loser!.path))) return undefined;
  const [taker, lost] = [paths[0]!, loser!.path].map(renderPath);
  return `does not set ${lost}, as withEnv() gives that name to ${taker}; give ${lost} a name with withEnv() too`;
}

function complaintOfUnknown(
  match: Match,
  unknown: string,
  hasRival: RivalTest,
  { catalog }: Context,
): Complaint | undefined {
  const { name, table } = match;
  const { suggestions, startsAsOurs } = match.resolution as Resolution & { kind: 'unknown' };
  const { prefix } = catalog;
  const [doubled] = (prefix && name.startsWith(prefix) && catalog.byVariable.get(prefix + name)) || [];
  if (doubled && !table.get(prefix + name)) {
    const advice = "take the prefix off the key, or pass envPrefix: ''";
    const message = `is not read, as its key starts with the prefix and so is set by ${prefix}${name}; ${advice}`;
    return { message: () => message, path: doubled.target.setting.path };
  }
  const meant = suggestions.some((one) => hasRival(one, match)) ? undefined : suggestions[0];
  if (meant?.needsOwnName) return { message: () => `${unknown}; give ${shownName(meant.name)} a name with withEnv()` };
  if (!meant && !startsAsOurs) return undefined;
  const guess = (): string | undefined =>
    meant?.name ?? (unknown === NOT_A_VARIABLE ? nearestVariable(name, catalog) : undefined);
  return { message: (params) => unknown + didYouMean(guess(), params), path: meant?.isTypo ? meant.path : undefined };
}

function complaintOf(match: Match, hasRival: RivalTest, context: Context): Complaint | undefined {
  const { name, table, resolution } = match;
  if (isRead(resolution)) {
    const message = ifSet(match.variable) && complaintOfRead(match, context);
    return message ? { message: () => message } : undefined;
  }
  if (resolution.kind === 'foreign' || context.isReferredTo(name)) return undefined;
  // A secret that sets nothing is never opened.
  const holdsSecrets = SOURCES[table.kind].holdsSecrets;
  const variable = holdsSecrets ? undefined : table.get(name);
  // A Worker's bindings are objects, and no settings.
  if (!holdsSecrets && (!variable || isReference(variable.value) || linkedService(variable, table) !== undefined)) {
    return undefined;
  }
  const unknown = holdsSecrets ? NOT_A_SECRET : NOT_A_VARIABLE;
  // Under its right name, a blank variable would set nothing either.
  if (variable && isBlank(variable)) {
    return resolution.kind === 'unknown' && resolution.startsAsOurs ? { message: () => unknown } : undefined;
  }

  switch (resolution.kind) {
    case 'unknown':
      return complaintOfUnknown(match, unknown, hasRival, context);
    case 'ambiguous': {
      const paths = pathsSetBy(resolution);
      const names = [...new Set(paths.map(renderPath))].join(' and ');
      return {
        message: () => `${unknown} exactly, and it fits ${names}; rename it to the dotted path of one`,
        path: paths[0],
      };
    }
    case 'section':
      return {
        message: () =>
          `${unknown}, but only a section; give each key by its path, or all as a plain object or as JSON text`,
      };
    case 'pointer': {
      if (context.secretFiles !== undefined) return undefined;
      const stem = stemOf(name)!;
      // Only `readEnv` leaves the file of a secret unread.
      const isLost = setsSecret(context.catalog, stem) && !table.get(stem);
      const alias = isLost ? context.catalog.aliasesOf(stem)?.[0] : undefined;
      const message = `is not read; pass secretFiles: true to loadConfig to set ${stem} from that file`;
      return { message: () => message, path: alias?.target.setting.path };
    }
    default:
      return { message: () => `${unknown}, and no file has the key that it names; add that key to a file` };
  }
}

function report({ name, table }: Match, { message, path }: Complaint, { issues, warn, tolerance }: Context): void {
  const isFile = table.kind === 'secretFile';
  const source = isFile
    ? `${table.source}/${name}`
    : table.kind === 'environment'
      ? 'the environment'
      : (table.source ?? table.get(name)!.source);
  if (!path || tolerance.onInvalid === 'warn') {
    return warn(() => (isFile ? `${source}: ${message()}` : `${shownName(name)}: ${message()} (from ${source})`));
  }
  const issue = sourceIssue({ code: 'unknown_key', message: '' }, path, table.kind === 'environment' ? name : source);
  issues.push(
    Object.assign(issue, { message: `${shownName(name)} ${message(issue.params)}`, expected: 'a known name' }),
  );
}

/** A store may hold other programs' secrets beside ours. If none is ours, the program probably passed an SDK's whole reply. */
function warnOfIdleStore(store: Table, { warn, isReferredTo }: Context): void {
  const names = store.names();
  if (!names.length || names.some((name) => isReferredTo(name) || isReferredTo(name.toUpperCase()))) return;
  const advice = "pass the secret's own keys and values, and not the store's whole reply";
  warn(
    () =>
      `${store.source}: is not read, as no setting has the name of any of its keys (${listSome(names, 3, render)}); ${advice}`,
  );
}

export function reportUnknownNames(tables: readonly Table[], matches: readonly Match[], context: Context): void {
  const hasRival = rivalTest(matches);
  const idleStores = new Set(tables.filter(({ kind }) => kind === 'store'));
  for (const match of matches) {
    const complaint = complaintOf(match, hasRival, context);
    if (complaint) report(match, complaint, context);
    if (complaint || isRead(match.resolution)) idleStores.delete(match.table);
  }
  for (const store of idleStores) warnOfIdleStore(store, context);
  for (const [name, path] of context.catalog.unreadable) {
    const message = `${name} cannot be read, as its withEnv() is inside an array or a record; put it on the whole, or use the variables for items`;
    if (context.isSet(name) && !context.isReferredTo(name)) {
      context.issues.push(sourceIssue({ code: 'unknown_key', message }, path, name));
    }
  }
}
