// The one place that decides what a name means, for a variable, a line of an env file, a secret file and a store's key.
import { pathKey } from '../../helpers/groups';
import { isSection } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import { startsAsJson } from '../settings/text';
import { holdsSecrets, type Table } from '../sources/table';
import { isVariable, stemOf, type Alias, type Catalog } from './catalog';
import { itemsAlong } from './item-variables';
import { isDynamicKey, isInsideUntyped, levelsIn, type Item } from './items';
import { likenessOf, type Lookalike } from './lookalikes';
import { afterPrefix, guessesFor, isPath, type NameContext, type Suggestion } from './suggestions';
import { isCommonVariable } from './system-variables';
import { lettersOf } from './variables';

export type Resolution =
  /** It sets these declared settings. */
  | { kind: 'setting'; aliases: readonly Alias[] }
  /** It sets an item, an entry or another place that is no setting of its own. */
  | { kind: 'item'; item: Item; likeness: Lookalike | undefined }
  /** It nearly names these settings. With none, it only starts as our names do. */
  | { kind: 'near'; guesses: readonly Suggestion[]; startsAsOurs: boolean }
  /** It names all of these settings equally well. */
  | { kind: 'ambiguous'; aliases: readonly Alias[] }
  /** It names a key that no file has, a whole section with no JSON for it, or a setting's file, as `NAME_FILE` does. */
  | { kind: 'notInFile' | 'section' | 'pointer' }
  | { kind: 'foreign' };

/** Whether a name with this meaning sets something. */
export const isRead = ({ kind }: Resolution): boolean => kind === 'setting' || kind === 'item';

/** The settings that a secret's name gives, whatever its letter case, and for a path whatever its separators. */
export function claimsOfSecret(name: string, catalog: Catalog): readonly Alias[] | undefined {
  const exact = catalog.byCapitals().get(name.toUpperCase()) ?? catalog.aliasesOf(name.toUpperCase());
  const alike = exact || !isPath(name) ? undefined : catalog.byLetters().get(lettersOf(name));
  if (!alike || levelsIn(name) === 1) return exact ?? alike;
  const withItsLevels = alike.filter(({ target }) => target.setting.path.length === levelsIn(name));
  if (withItsLevels.length) return withItsLevels;
  // `hooks.url` is an entry of the record `hooks`, even beside a setting `hooksUrl`.
  const [item] = itemsAlong(catalog.rule, name, { separator: 'levels' });
  return item?.segments.some(isDynamicKey) && !isDynamicKey(item.segments[0]) ? undefined : alike;
}

/** Settings may share a variable. But nobody chose that `db-password` fits both `db.password` and `dbPassword`. */
const fitsByChance = (aliases: readonly Alias[]): boolean =>
  aliases.some(({ name }) => name !== aliases[0]!.name) &&
  new Set(aliases.map(({ target }) => pathKey(target.setting.path))).size > 1;

/** An item that a name may set. Only a name with the prefix is so surely ours that it may add an entry to the root. */
type Reached = Item & { hasPrefix: boolean };

function itemsNamed(name: string, table: Table, isJson: boolean, { catalog, isInFile }: NameContext): Reached[] {
  const asVariable = catalog.itemOf(holdsSecrets(table) ? name.toUpperCase() : name, isJson, isInFile);
  if (asVariable) return [{ ...asVariable, hasPrefix: !!catalog.prefix }];
  if (!holdsSecrets(table) || (!isPath(name) && catalog.byLetters().has(lettersOf(name)))) return [];
  const rest = afterPrefix(name, catalog.prefix);
  const asPath = itemsAlong(catalog.rule, name, { isJson, isInFile, ...(!isPath(name) && { separator: 'levels' }) });
  const withPrefix = rest && !stemOf(rest) ? itemsAlong(catalog.rule, rest, { isJson, isInFile }) : [];
  return [...asPath, ...withPrefix].map((item) => ({ ...item, hasPrefix: withPrefix.includes(item) }));
}

const isDeclared = ({ segments }: Item): boolean => segments.every((segment) => typeof segment === 'string');

/** Only JSON can give a whole object. An instance from a store would replace what other layers gave a section. */
function givesObject(name: string, table: Table, item: Item): boolean {
  const value = table.get(name)?.value;
  return typeof value === 'string' ? startsAsJson(value) : !(holdsSecrets(table) && isDeclared(item));
}

/** Inside a value with no type, and at the root, only a file can tell our keys from other programs' names. */
function lacksKeyInFile({ segments, hasPrefix }: Reached, name: string, around: NameContext): boolean {
  if (segments.some(isInsideUntyped)) return !around.isInFile(segments);
  const addsToRoot = isDynamicKey(segments[0]) && !around.isInFile(segments.slice(0, 1));
  return addsToRoot && (!hasPrefix || around.isReferredTo(name));
}

/** An open root fits any program's names. A secret that goes on with a key of the root's entries is likely ours. */
const isLikelyOurs = ({ segments, hasPrefix }: Reached, table: Table, { isInFile }: NameContext): boolean =>
  hasPrefix ||
  table.kind === 'envFile' ||
  !isDynamicKey(segments[0]) ||
  isInFile(segments.slice(0, 1)) ||
  (holdsSecrets(table) && !segments.every(isDynamicKey));

function meaningAsItem(name: string, table: Table, around: NameContext): Resolution | undefined {
  let items = itemsNamed(name, table, true, around);
  const whole = items.find(({ rule }) => leaves(rule).every(isSection));
  if (whole && !givesObject(name, table, whole)) items = itemsNamed(name, table, false, around);
  if (!items.length) return whole && holdsSecrets(table) && isDeclared(whole) ? { kind: 'section' } : undefined;

  const written = items.find(({ segments }) => around.isInFile(segments));
  if (written) return { kind: 'item', item: written, likeness: undefined };
  const added = items.find((item) => !lacksKeyInFile(item, name, around));
  if (added) return { kind: 'item', item: added, likeness: likenessOf(name, added, around) };

  const meant = items.map((item) => likenessOf(name, item, around)?.meant).find(Boolean);
  if (meant) return { kind: 'near', guesses: [{ name: meant }], startsAsOurs: true };
  return items.some((item) => isLikelyOurs(item, table, around)) ? { kind: 'notInFile' } : undefined;
}

export function resolveName(name: string, table: Table, around: NameContext): Resolution {
  const { catalog } = around;
  const isSecret = holdsSecrets(table);

  const aliases = isSecret ? claimsOfSecret(name, catalog) : catalog.aliasesOf(name);
  const isExact = !isSecret || catalog.byCapitals().has(name.toUpperCase());
  if (aliases) return { kind: isExact || !fitsByChance(aliases) ? 'setting' : 'ambiguous', aliases };

  const asItem = meaningAsItem(name, table, around);
  if (asItem) return asItem;

  const hasPrefix = !!catalog.prefix && name.startsWith(catalog.prefix);
  if (table.kind === 'environment' && !hasPrefix && isCommonVariable(name)) return { kind: 'foreign' };

  const stem = isSecret ? undefined : stemOf(name);
  if (stem && isVariable(catalog, stem)) return { kind: 'pointer' };

  const startsAsOurs = !isSecret && (hasPrefix || catalog.startsWithSection(name));
  const guesses = guessesFor(name, table, around, startsAsOurs);
  return startsAsOurs || guesses.length ? { kind: 'near', guesses, startsAsOurs } : { kind: 'foreign' };
}
