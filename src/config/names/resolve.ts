// What a name refers to: a variable, a line of an env file, a secret file or a store's key. Start reading here.
import { pathKey } from '../../helpers/groups';
import { candidatesFor, type Candidates, type ItemCandidate } from './candidates';
import { isVariable, type Alias, type Catalog } from './catalog';
import type { GivenName, NameContext } from './context';
import type { Item } from './items';
import { lookalikeAmongMembers, lookalikeOf, type Lookalike } from './lookalikes';
import { isDynamicKey, isInsideUntyped } from './segments';
import { stemOf } from './spelling';
import { suggestionsForSecret, suggestionsForVariable, type Suggestion } from './suggestions';
import { isCommonVariable } from './system-variables';
import { isMistyped, unknownKeyIn, type UnknownKey } from './unknown-keys';

export type Resolution =
  /** It sets these declared settings. */
  | { kind: 'setting'; aliases: readonly Alias[] }
  /** It sets an item, a member or another place that is no setting of its own. */
  | { kind: 'item'; item: Item; lookalike: Lookalike | undefined }
  /** It is a likely typo of one of the suggestions. With none, it only starts as our variables do. */
  | { kind: 'typo'; suggestions: readonly Suggestion[]; startsAsOurs: boolean; unknownKey?: UnknownKey | undefined }
  /** It is a path into one of our sections, to a key that the section lacks. */
  | { kind: 'unknownKey'; unknownKey: UnknownKey }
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
    const lookalike = lookalikeOf(given.name, added, context) ?? lookalikeAmongMembers(given.name, added, context);
    return { kind: 'item', item: added, lookalike };
  }

  const meant = items.map((item) => lookalikeOf(given.name, item, context)?.meant).find(Boolean);
  if (meant) {
    return { kind: 'typo', suggestions: [{ name: meant }], startsAsOurs: given.source.separators === 'underscores' };
  }
  return items.some((item) => isLikelyOurs(item, given, context)) ? { kind: 'notInFile' } : undefined;
}

function resolveUnknownVariable(given: GivenName, candidates: Candidates, context: NameContext): Resolution {
  const { name, source } = given;
  const { catalog } = context;
  const hasPrefix = !!catalog.prefix && name.startsWith(catalog.prefix);
  if (source.isShared && !hasPrefix && isCommonVariable(name)) return FOREIGN;
  const stem = stemOf(name);
  if (stem && isVariable(catalog, stem)) return { kind: 'pointer' };
  const startsAsOurs = hasPrefix || catalog.startsWithSection(name);
  const suggestions = suggestionsForVariable(given, candidates, context, startsAsOurs);
  return startsAsOurs || suggestions.length ? { kind: 'typo', suggestions, startsAsOurs } : FOREIGN;
}

function resolveUnknownSecret(given: GivenName, candidates: Candidates, context: NameContext): Resolution {
  const suggestions = suggestionsForSecret(given, candidates, context);
  const found = unknownKeyIn(given.name, context.catalog);
  const unknownKey = found && (!given.source.hasUnusedKeys || isMistyped(found)) ? found : undefined;
  if (suggestions.length) return { kind: 'typo', suggestions, startsAsOurs: false, unknownKey };
  return unknownKey ? { kind: 'unknownKey', unknownKey } : FOREIGN;
}

export function resolveName(given: GivenName, context: NameContext): Resolution {
  const candidates = candidatesFor(given, context);
  const { aliases } = candidates;
  if (aliases) return { kind: fitsSeveralByChance(given, aliases, context.catalog) ? 'ambiguous' : 'setting', aliases };
  const resolveUnknown = given.source.separators === 'any' ? resolveUnknownSecret : resolveUnknownVariable;
  return chooseItem(given, candidates, context) ?? resolveUnknown(given, candidates, context);
}
