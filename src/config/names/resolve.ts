// What a name refers to: a variable, a line of an env file, a secret file or a store's key. Start reading here.
import { pathKey } from '../../helpers/groups';
import { candidatesFor, type Candidates, type ItemCandidate } from './candidates';
import { isVariable, type Alias, type Catalog } from './catalog';
import type { GivenName, NameContext } from './context';
import { ORDER } from './duplicates';
import { itemsAlong, levelsOfPath, mayHaveParts, type Item } from './items';
import { findLookalike, type Lookalike } from './lookalikes';
import { isDynamicKey, isInsideUntyped } from './segments';
import { afterPrefix, stemOf } from './spelling';
import { mistypedSettings, suggestionsFor, type Suggestion } from './suggestions';
import { isCommonVariable } from './system-variables';

export type Resolution =
  /** It sets these declared settings. */
  | { kind: 'setting'; aliases: readonly Alias[] }
  /** It sets an item, a member or another place that is no setting of its own. */
  | { kind: 'item'; item: Item; lookalike: Lookalike | undefined }
  /** It sets nothing, but looks like one of the suggestions, or `startsAsOurs`: with the prefix, or with one of our sections. */
  | { kind: 'unknown'; suggestions: readonly Suggestion[]; startsAsOurs: boolean }
  /** It names all of these settings equally well. */
  | { kind: 'ambiguous'; aliases: readonly Alias[] }
  /** It names a key that no file has, a whole section with no JSON for it, or a setting's file, as `NAME_FILE` does. */
  | { kind: 'notInFile' | 'section' | 'pointer' }
  /** It belongs to another program. */
  | { kind: 'foreign' };

const FOREIGN: Resolution = { kind: 'foreign' };

/** Whether the name sets something. */
export const isRead = ({ kind }: Resolution): boolean => kind === 'setting' || kind === 'item';

/** Settings may share a variable. But nobody chose that `db-password` fits both `db.password` and `dbPassword`. */
const fitsSeveralByChance = ({ name, source }: GivenName, aliases: readonly Alias[], catalog: Catalog): boolean =>
  source.separators === 'any' &&
  !catalog.byCapitals().has(name.toUpperCase()) &&
  aliases.some((alias) => alias.name !== aliases[0]!.name) &&
  new Set(aliases.map(({ target }) => pathKey(target.setting.path))).size > 1;

const addsToRoot = ({ segments }: Item, { isInFile }: NameContext): boolean =>
  isDynamicKey(segments[0]) && !isInFile(segments.slice(0, 1));

/** Inside a value with no type, and at the root, only a file can tell our keys from other programs' names. */
function mayBeAdded(item: ItemCandidate, { name }: GivenName, context: NameContext): boolean {
  if (item.segments.some(isInsideUntyped)) return false;
  return !addsToRoot(item, context) || (item.hasPrefix && !context.isReferredTo(name));
}

/** `x.servers.2.host` is meant for the list `servers` that a file has, and is no new key with dots in it. */
function entersUntypedInFile({ segments }: Item, { containersInFiles }: NameContext): boolean {
  const depth = segments.findIndex(isInsideUntyped);
  return depth >= 0 && containersInFiles(segments.slice(0, depth)).length > 0;
}

/**
 * A root with `rest()` would accept any program's names. A secret is probably ours if its name ends in a key that the
 * root's members declare.
 */
const isLikelyOurs = (item: ItemCandidate, { source }: GivenName, context: NameContext): boolean =>
  item.hasPrefix ||
  !source.isShared ||
  !addsToRoot(item, context) ||
  (source.separators === 'any' && !item.segments.every(isDynamicKey));

function chooseItem(
  given: GivenName,
  { items, namesSection }: Candidates,
  context: NameContext,
): Resolution | undefined {
  if (!items.length) return namesSection ? { kind: 'section' } : undefined;
  const existing = items.find(({ isInFile }) => isInFile);
  if (existing) return { kind: 'item', item: existing, lookalike: undefined };
  const added = items.find((item) => mayBeAdded(item, given, context) || entersUntypedInFile(item, context));
  if (added && mayBeAdded(added, given, context)) {
    return { kind: 'item', item: added, lookalike: findLookalike(given.name, added, context) };
  }
  const suggestions = mistypedSettings(given, context);
  if (suggestions.length) return { kind: 'unknown', suggestions, startsAsOurs: false };
  return items.some((item) => isLikelyOurs(item, given, context)) ? { kind: 'notInFile' } : undefined;
}

/** `db.username` names our section `db`. So it is no other program's secret, even though `db` has no such key. */
function leadsIntoSection(name: string, { rule, prefix }: Catalog): boolean {
  return [name, afterPrefix(name, prefix) ?? ''].some((path) => {
    const [first, second] = levelsOfPath(path.replace(/^\//, ''));
    const [item] = second ? itemsAlong(rule, first!, { isJson: true, separator: 'levels' }) : [];
    return !!item && !isDynamicKey(item.segments[0]) && mayHaveParts(item.rule);
  });
}

function resolveUnknown(given: GivenName, candidates: Candidates, context: NameContext): Resolution {
  const { name, source } = given;
  const { catalog } = context;
  let startsAsOurs: boolean;
  if (source.separators === 'any') {
    startsAsOurs = !source.hasUnusedKeys && leadsIntoSection(name, catalog);
  } else {
    const hasPrefix = !!catalog.prefix && name.startsWith(catalog.prefix);
    if (!hasPrefix && isCommonVariable(name)) return FOREIGN;
    const stem = stemOf(name);
    if (stem && isVariable(catalog, stem)) return { kind: 'pointer' };
    startsAsOurs = hasPrefix || catalog.startsWithSection(name);
  }
  const suggestions = suggestionsFor(given, candidates, context);
  return startsAsOurs || suggestions.length ? { kind: 'unknown', suggestions, startsAsOurs } : FOREIGN;
}

export function resolveName(given: GivenName, context: NameContext): Resolution {
  const candidates = candidatesFor(given, context);
  const { aliases } = candidates;
  // A secret with no prefix that a file refers to is there for that reference.
  if (aliases?.[0]!.order === ORDER.withoutPrefix && context.isReferredTo(given.name)) return FOREIGN;
  if (aliases) return { kind: fitsSeveralByChance(given, aliases, context.catalog) ? 'ambiguous' : 'setting', aliases };
  return chooseItem(given, candidates, context) ?? resolveUnknown(given, candidates, context);
}
