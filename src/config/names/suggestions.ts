// What a name that sets nothing was likely meant to be.
import { addTo } from '../../helpers/groups';
import { closest } from '../../helpers/near';
import { oncePer, oncePerText } from '../../helpers/once';
import { isLikelyTypo } from '../../helpers/typos';
import { constantCase } from '../../helpers/words';
import { startsAsJson } from '../settings/text';
import type { Candidates, ItemCandidate } from './candidates';
import { dottedPathOf, type Alias, type Catalog, type Target } from './catalog';
import type { GivenName, NameContext } from './context';
import { itemName } from './item-variables';
import { isDynamicKey, isInsideUntyped, keyOf } from './segments';
import { dashed, FILE_SUFFIX, isPath, lettersOf } from './spelling';
import { typoIndexOf } from './typo-index';
import { isSpellable } from './variables';

export interface Suggestion {
  /** The name to write in its place. */
  name: string;
  target?: Target;
  /** Whether a letter is wrong, and not only the letter case or a separator. */
  isTypo?: true;
  /** No variable reaches this place, so `name` is its path. */
  needsOwnName?: true;
}

/** The keys of the item that a misspelt name was likely meant for. */
function likelyItemKeys(
  { name, source }: GivenName,
  candidates: Candidates,
  context: NameContext,
): string[] | undefined {
  function isLikely({ segments, rule, hasPrefix, isInFile }: ItemCandidate): boolean {
    if (!isSpellable([], rule)) return false;
    // `GITHUB_REF` beside a record called `github` is nobody's attempt at a member.
    const mayBeAnyones = !!source.isShared && source.separators === 'underscores' && !hasPrefix && !isPath(name);
    if (!hasPrefix && isDynamicKey(segments[0])) return !mayBeAnyones && context.isInFile(segments.slice(0, 1));
    const last = segments[segments.length - 1]!;
    return isInFile || !(isInsideUntyped(last) || (mayBeAnyones && isDynamicKey(last)));
  }
  return candidates.looseItems().find(isLikely)?.segments.map(keyOf).map(String);
}

/** An old key is never suggested. A store that takes `db-pasword` may take no dot and no underscore. */
function secretNamesOf(target: Target, given: string): Suggestion[] {
  const { setting } = target;
  if (!setting.isCurrent) return [];
  const withDashes = dashed(setting.path.map(String).map(constantCase));
  const names = [setting.variable, !setting.needsOwnName && dottedPathOf(setting)].filter(Boolean).join(' or ');
  return [{ target, name: /^[a-z\d]*-[a-z\d-]*$/i.test(given) && withDashes.includes('-') ? withDashes : names }];
}

/** Among short names, such as `host` and `post`, one edit says nothing. */
const MIN_LETTERS_FOR_TYPO = 6;

const lettersIndexOf = oncePer(({ byLetters }: Catalog) => typoIndexOf(byLetters().keys()));

export function suggestionsForSecret(given: GivenName, candidates: Candidates, context: NameContext): Suggestion[] {
  const byLetters = context.catalog.byLetters();
  const letters = lettersOf(given.name.replace(/\.txt$/i, ''));
  const namesOf = (known: string): Suggestion[] =>
    byLetters.get(known)!.flatMap(({ target }) => secretNamesOf(target, given.name));
  if (byLetters.has(letters)) return namesOf(letters);
  const keys = likelyItemKeys(given, candidates, context);
  if (keys) return [{ name: keys.join('.') }];
  return letters.length < MIN_LETTERS_FOR_TYPO ? [] : lettersIndexOf(context.catalog)(letters, 1).flatMap(namesOf);
}

/** The variables that differ from this name only by letter case and separators, as `DATABASE_HOST` does from `database:host`. */
function respellingsOf(name: string, { catalog, secretFiles }: NameContext): Suggestion[] | undefined {
  const variablesWith = (letters: string, suffix = ''): Suggestion[] | undefined =>
    catalog
      .byLetters()
      .get(letters)
      ?.flatMap(({ target }) => {
        const known = [...target.setting.own, ...target.setting.derived].find((one) => lettersOf(one) === letters);
        return known ? { target, name: known + suffix } : [];
      });
  const letters = lettersOf(name);
  const mayNameFile = secretFiles && letters.endsWith('file');
  return (
    variablesWith(letters) ?? (mayNameFile ? variablesWith(letters.slice(0, -'file'.length), FILE_SUFFIX) : undefined)
  );
}

function variableOfItem(keys: readonly string[], { readValue }: GivenName, { prefix, itemOf }: Catalog): Suggestion {
  const [first, ...others] = keys.map(constantCase);
  const variable = itemName(prefix + first!, others, prefix);
  return itemOf(variable, startsAsJson(readValue()))
    ? { name: variable }
    : { name: keys.join('.'), needsOwnName: true };
}

/** The names to suggest: a setting's own, and the best spelling of its derived one. */
const suggestedNames = oncePer(({ byVariable }: Catalog) =>
  [...byVariable.values()]
    .flat()
    .filter(({ name, target: { setting }, by }) => setting.isCurrent && (by === 'own' || name === setting.derived[0])),
);

/** Finds the suggested names that are one edit from a name in lower case. Each load meets the same environment again. */
const typoFinderOf = oncePer((catalog: Catalog) => {
  const byLowerCase = new Map<string, Alias[]>();
  for (const alias of suggestedNames(catalog)) addTo(byLowerCase, alias.name.toLowerCase(), alias);
  const namesNear = typoIndexOf(byLowerCase.keys());
  return oncePerText((typed) => namesNear(typed, 1).flatMap((known) => byLowerCase.get(known)!));
});

function variablesOneEditFrom({ name, source }: GivenName, catalog: Catalog): Suggestion[] {
  const near = name.length > 1 ? typoFinderOf(catalog)(name.toLowerCase()) : [];
  return near
    .filter((known) => !source.isShared || isLikelyTypo(name, known.name))
    .map(({ name: known, target }) => ({ name: known, target, isTypo: true }));
}

/** A name that `startsAsOurs` gets a warning anyway, so the search for its typo waits for `nearestVariable`. */
export function suggestionsForVariable(
  given: GivenName,
  candidates: Candidates,
  context: NameContext,
  startsAsOurs: boolean,
): Suggestion[] {
  const respellings = respellingsOf(given.name, context);
  if (respellings) return respellings;
  const keys = likelyItemKeys(given, candidates, context);
  if (keys) return [variableOfItem(keys, given, context.catalog)];
  return startsAsOurs ? [] : variablesOneEditFrom(given, context.catalog);
}

/** For a name that starts as ours do, and is a warning anyway. The shared prefix would make any two names look alike. */
export function nearestVariable(name: string, catalog: Catalog): string | undefined {
  const prefix = name.startsWith(catalog.prefix ?? '') ? (catalog.prefix ?? '') : '';
  const rests = suggestedNames(catalog).flatMap((one) =>
    one.name.startsWith(prefix) ? one.name.slice(prefix.length) : [],
  );
  const rest = closest(name.slice(prefix.length), rests);
  return rest && prefix + rest;
}
