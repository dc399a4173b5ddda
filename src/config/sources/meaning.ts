// The one place that decides what a name means, for a variable, a line of an env file, a secret file and a store's key.
import { pathKey } from '../../helpers/groups';
import { isSection } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import { isVariable, stemOf, type Catalog, type Claim } from '../settings/catalog';
import { itemsAlong } from '../settings/item-names';
import { isEntry, isInsideUntyped, levelsIn, type Item } from '../settings/items';
import { lettersOf } from '../settings/names';
import { startsAsJson } from '../settings/text';
import { likenessOf, type Likeness } from './further-keys';
import { isEveryProgramsName } from './machine-names';
import { afterPrefix, guessesFor, isPath, type Guess, type Surroundings } from './nearness';
import { holdsSecrets, type Table } from './table';

export type Meaning =
  /** It sets these declared settings. */
  | { kind: 'setting'; claims: readonly Claim[] }
  /** It sets an item, an entry or another place that is no setting of its own. */
  | { kind: 'item'; item: Item; likeness: Likeness | undefined }
  /** It nearly names these settings. With none, it only starts as our names do. */
  | { kind: 'near'; guesses: readonly Guess[]; startsAsOurs: boolean }
  /** It names all of these settings equally well. */
  | { kind: 'ambiguous'; claims: readonly Claim[] }
  /** It names a key that no file has, a whole section with no JSON for it, or a setting's file, as `NAME_FILE` does. */
  | { kind: 'notInFile' | 'section' | 'pointer' }
  | { kind: 'foreign' };

/** Whether a name with this meaning sets something. */
export const isRead = ({ kind }: Meaning): boolean => kind === 'setting' || kind === 'item';

/** The settings that a secret's name gives, whatever its letter case, and for a path whatever its separators. */
export function claimsOfSecret(name: string, catalog: Catalog): readonly Claim[] | undefined {
  const exact = catalog.byCapitals().get(name.toUpperCase()) ?? catalog.claimsOf(name.toUpperCase());
  const alike = exact || !isPath(name) ? undefined : catalog.byLetters().get(lettersOf(name));
  if (!alike || levelsIn(name) === 1) return exact ?? alike;
  const withItsLevels = alike.filter(({ target }) => target.setting.path.length === levelsIn(name));
  if (withItsLevels.length) return withItsLevels;
  // `hooks.url` is an entry of the record `hooks`, even beside a setting `hooksUrl`.
  const [item] = itemsAlong(catalog.rule, name, { separator: 'levels' });
  return item?.segments.some(isEntry) && !isEntry(item.segments[0]) ? undefined : alike;
}

/** Settings may share a variable. But nobody chose that `db-password` fits both `db.password` and `dbPassword`. */
const fitsByChance = (claims: readonly Claim[]): boolean =>
  claims.some(({ name }) => name !== claims[0]!.name) &&
  new Set(claims.map(({ target }) => pathKey(target.setting.path))).size > 1;

/** An item that a name may set. Only a name with the prefix is so surely ours that it may add an entry to the root. */
type Reached = Item & { hasPrefix: boolean };

function itemsNamed(name: string, table: Table, isJson: boolean, { catalog, isInFile }: Surroundings): Reached[] {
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
function lacksKeyInFile({ segments, hasPrefix }: Reached, name: string, around: Surroundings): boolean {
  if (segments.some(isInsideUntyped)) return !around.isInFile(segments);
  const addsToRoot = isEntry(segments[0]) && !around.isInFile(segments.slice(0, 1));
  return addsToRoot && (!hasPrefix || around.isReferredTo(name));
}

/** An open root fits any program's names. A secret that goes on with a key of the root's entries is likely ours. */
const isLikelyOurs = ({ segments, hasPrefix }: Reached, table: Table, { isInFile }: Surroundings): boolean =>
  hasPrefix ||
  table.kind === 'envFile' ||
  !isEntry(segments[0]) ||
  isInFile(segments.slice(0, 1)) ||
  (holdsSecrets(table) && !segments.every(isEntry));

function meaningAsItem(name: string, table: Table, around: Surroundings): Meaning | undefined {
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

export function meaningOf(name: string, table: Table, around: Surroundings): Meaning {
  const { catalog } = around;
  const isSecret = holdsSecrets(table);

  const claims = isSecret ? claimsOfSecret(name, catalog) : catalog.claimsOf(name);
  const isExact = !isSecret || catalog.byCapitals().has(name.toUpperCase());
  if (claims) return { kind: isExact || !fitsByChance(claims) ? 'setting' : 'ambiguous', claims };

  const asItem = meaningAsItem(name, table, around);
  if (asItem) return asItem;

  const hasPrefix = !!catalog.prefix && name.startsWith(catalog.prefix);
  if (table.kind === 'environment' && !hasPrefix && isEveryProgramsName(name)) return { kind: 'foreign' };

  const stem = isSecret ? undefined : stemOf(name);
  if (stem && isVariable(catalog, stem)) return { kind: 'pointer' };

  const startsAsOurs = !isSecret && (hasPrefix || catalog.startsWithSection(name));
  const guesses = guessesFor(name, table, around, startsAsOurs);
  return startsAsOurs || guesses.length ? { kind: 'near', guesses, startsAsOurs } : { kind: 'foreign' };
}
