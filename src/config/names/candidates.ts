// All that a name could refer to. `resolve.ts` chooses among them.
import { isSection } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import { startsAsJson } from '../settings/text';
import type { Alias, Catalog } from './catalog';
import type { GivenName, NameContext } from './context';
import { ORDER } from './duplicates';
import { itemsAlong, levelsOfPath, type Item } from './items';
import { isDynamicKey } from './segments';
import { afterPrefix, isPath, lettersOf, stemOf } from './spelling';

export interface ItemCandidate extends Item {
  /** Only a name with the prefix is so surely ours that it may add a member to the root. */
  hasPrefix: boolean;
  /** Whether a file has a value there. */
  isInFile: boolean;
}

export interface Candidates {
  /** The declared settings that have this name. If there are some, nothing else is looked for. */
  aliases?: readonly Alias[];
  /** The items and members that it reaches as it is spelled, the surest first. */
  items: readonly ItemCandidate[];
  /** Whether it is the path of a declared section, with a value that cannot give one. */
  namesSection?: boolean;
  /** If it reaches no item as it is spelled: those that it would reach with other separators, or without a typo. */
  looseItems(): readonly ItemCandidate[];
}

const none = (): never[] => [];

/** The settings that a secret's name gives, whatever its letter case, and for a path whatever its separators. */
export function aliasesOfSecret(name: string, catalog: Catalog): readonly Alias[] | undefined {
  const exact = catalog.byCapitals().get(name.toUpperCase()) ?? catalog.aliasesOf(name.toUpperCase());
  // A name with the prefix is a variable's, so `APP_DB` is never the path `app.db`.
  const hasPrefix = !!catalog.prefix && name.toUpperCase().startsWith(catalog.prefix);
  const mayBePath = isPath(name) || (name.includes('_') && !hasPrefix);
  const alike = exact || !mayBePath ? undefined : catalog.byLetters().get(lettersOf(name));
  // Compose's `db_password` may also be another program's, so it gives way to every other name of the setting.
  if (alike && !isPath(name)) return alike.map((alias) => ({ ...alias, order: ORDER.withoutPrefix }));
  if (!alike || levelsOfPath(name).length === 1) return exact ?? alike;
  const withItsLevels = alike.filter(({ target }) => target.setting.path.length === levelsOfPath(name).length);
  if (withItsLevels.length) return withItsLevels;
  // `hooks.url` is a member of the record `hooks`, even beside a setting `hooksUrl`.
  const [item] = itemsAlong(catalog.rule, name, { separator: 'levels' });
  return item?.segments.some(isDynamicKey) && !isDynamicKey(item.segments[0]) ? undefined : alike;
}

const asCandidates = (items: readonly Item[], hasPrefix: boolean, { isInFile }: NameContext): ItemCandidate[] =>
  items.map((item) => ({ ...item, hasPrefix, isInFile: isInFile(item.segments) }));

function itemsOfVariable(name: string, isJson: boolean, context: NameContext): ItemCandidate[] {
  const { catalog, isInFile } = context;
  const item = catalog.itemOf(name, isJson, isInFile);
  return item ? asCandidates([item], !!catalog.prefix, context) : [];
}

function itemsOfSecret(name: string, isJson: boolean, context: NameContext): ItemCandidate[] {
  const { catalog, isInFile } = context;
  const asVariable = itemsOfVariable(name.toUpperCase(), isJson, context);
  // `dbpassword` is a misspelt name of `db.password`, and must not become a key of its own.
  if (asVariable.length || (!isPath(name) && catalog.byLetters().has(lettersOf(name)))) return asVariable;
  const rest = afterPrefix(name, catalog.prefix);
  const asPath = itemsAlong(catalog.rule, name, { isJson, isInFile, ...(!isPath(name) && { separator: 'levels' }) });
  const withPrefix = rest && !stemOf(rest) ? itemsAlong(catalog.rule, rest, { isJson, isInFile }) : [];
  return [...asCandidates(asPath, false, context), ...asCandidates(withPrefix, true, context)];
}

/** `app_labels_team`, or `LABELS_TEAM` where there is no prefix, would reach `labels.team` with other separators. */
function looseItemsOf({ name, source, readValue }: GivenName, context: NameContext): ItemCandidate[] {
  const { catalog, isInFile } = context;
  const path = source.separators === 'any' || catalog.prefix === '' ? name : afterPrefix(name, catalog.prefix);
  if (!path || !catalog.mayLeadInward(path)) return [];
  const isJson = !source.holdsSecrets && startsAsJson(readValue());
  const along = (forgivesTypos: boolean): Item[] =>
    itemsAlong(catalog.rule, path, { isJson, isInFile, forgivesTypos, separator: 'anySign' });
  const exact = along(false);
  const items = exact.length ? exact : along(true);
  return asCandidates(items, path !== name, context);
}

export function candidatesFor(given: GivenName, context: NameContext): Candidates {
  const { name, source } = given;
  const takesPaths = source.separators === 'any';
  const aliases = takesPaths ? aliasesOfSecret(name, context.catalog) : context.catalog.aliasesOf(name);
  if (aliases) return { aliases, items: [], looseItems: none };

  const itemsOf = takesPaths ? itemsOfSecret : itemsOfVariable;
  const looseItems = (): ItemCandidate[] => looseItemsOf(given, context);
  const items = itemsOf(name, true, context);
  const section = items.find(({ rule }) => leaves(rule).every(isSection));
  if (!section) return { items, looseItems };

  // Only JSON can give a whole object. An instance from a store would replace what other layers gave a declared section.
  const namesSection = takesPaths && section.segments.every((segment) => typeof segment === 'string');
  const value = given.readValue();
  const givesObject = typeof value === 'string' ? startsAsJson(value) : !namesSection;
  return givesObject ? { items, looseItems } : { items: itemsOf(name, false, context), namesSection, looseItems };
}
