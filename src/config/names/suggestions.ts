// What a name that sets no setting was likely meant to be.
import { addTo } from '../../helpers/groups';
import { closest, isWithin } from '../../helpers/near';
import { oncePer } from '../../helpers/once';
import { startsAsJson } from '../settings/text';
import { holdsSecrets, type Table } from '../sources/table';
import { FILE_SUFFIX, dottedPathOf, type Catalog, type Target } from './catalog';
import { itemsAlong } from './item-variables';
import { isDynamicKey, isInsideUntyped, itemName, keyOf, type Item, type PresenceTest } from './items';
import { constantCase, isSpellable, lettersOf } from './variables';

/** What a meaning depends on, besides the name and its table. */
export interface NameContext {
  catalog: Catalog;
  secretFiles: boolean | undefined;
  /** Whether a file, or the root's default, has something there. */
  isInFile: PresenceTest;
  isReferredTo(name: string): boolean;
  /** How many more names may be searched for a typo. A shared env file or store may be long. */
  searchesLeft: number;
}

export interface Suggestion {
  /** The name to write in its place. */
  name: string;
  target?: Target;
  isTypo?: true;
  /** No variable reaches this place, so `name` is its path. */
  needsOwnName?: true;
}

/** `DB_PASSWORD` is a variable's name, and needs the prefix. `db-password` can only be a path. */
export const isPath = (name: string): boolean => /\W/.test(name);

/** `db-password` for `App-db-password`. The prefix has only letters, digits and separators. */
export function afterPrefix(name: string, prefix: string | undefined): string | undefined {
  if (!prefix || !lettersOf(name).startsWith(lettersOf(prefix))) return undefined;
  return new RegExp(`^/?${prefix.replace(/[_.-]+/g, '[-_./:]+')}(.+)`, 'i').exec(name)?.[1];
}

const lettersOfSecret = (name: string): string => lettersOf(name.replace(/\.txt$/i, ''));

/** An old key is never suggested. A store that takes `db-pasword` may take no dot and no underscore. */
function secretGuesses(given: string, target: Target): Suggestion[] {
  const { setting } = target;
  if (!setting.isCurrent) return [];
  const dashed = setting.path.map((key) => constantCase(String(key)).replace(/_/g, '-').toLowerCase()).join('-');
  const names = [setting.variable, !setting.needsOwnName && dottedPathOf(setting)].filter(Boolean).join(' or ');
  return [{ target, name: /^[a-z\d]*-[a-z\d-]*$/i.test(given) && dashed.includes('-') ? dashed : names }];
}

/** The settings whose names differ from this one only by letter case and separators: `url`, `database:host`. */
function respellings(name: string, table: Table, { catalog, secretFiles }: NameContext): Suggestion[] | undefined {
  const targetsOf = (letters: string): Target[] | undefined =>
    catalog
      .byLetters()
      .get(letters)
      ?.map(({ target }) => target);
  const variables = (letters: string, suffix = ''): Suggestion[] | undefined =>
    targetsOf(letters)?.flatMap((target) => {
      const known = [...target.setting.own, ...target.setting.derived].find((one) => lettersOf(one) === letters);
      return known ? { target, name: known + suffix } : [];
    });
  if (holdsSecrets(table)) return targetsOf(lettersOfSecret(name))?.flatMap((target) => secretGuesses(name, target));
  const letters = lettersOf(name);
  const mayNameFile = secretFiles && letters.endsWith('file');
  return variables(letters) ?? (mayNameFile ? variables(letters.slice(0, -'file'.length), FILE_SUFFIX) : undefined);
}

/** The item that a name would reach if it were spelled rightly: `app_labels_team`, or `LABELS_TEAM` with no prefix. */
function itemGuess(name: string, table: Table, { catalog, isInFile }: NameContext): Suggestion[] | undefined {
  const { rule, prefix, itemOf } = catalog;
  const path = holdsSecrets(table) || prefix === '' ? name : afterPrefix(name, prefix);
  if (!path || !catalog.mayLeadInward(path)) return undefined;
  const isJson = !holdsSecrets(table) && startsAsJson(table.get(name)?.value);
  // `GITHUB_REF` beside a record called `github` is nobody's attempt at an entry.
  const mayBeAnyones = table.kind === 'environment' && path === name && !isPath(name);
  const isLikely = ({ segments, rule: reached }: Item): boolean => {
    if (!isSpellable([], reached)) return false;
    if (path === name && isDynamicKey(segments[0])) return !mayBeAnyones && isInFile(segments.slice(0, 1));
    const last = segments[segments.length - 1]!;
    return isInsideUntyped(last) || (mayBeAnyones && isDynamicKey(last)) ? isInFile(segments) : true;
  };
  const keys = itemsAlong(rule, path, { isJson, isInFile, separator: 'anySign' })
    .find(isLikely)
    ?.segments.map(keyOf)
    .map(String);
  if (!keys) return undefined;
  const [first, ...others] = keys.map(constantCase);
  const variable = itemName(prefix + first!, others, prefix);
  if (holdsSecrets(table)) return [{ name: keys.join('.') }];
  return itemOf(variable, isJson) ? [{ name: variable }] : [{ name: keys.join('.'), needsOwnName: true }];
}

const inOrder = (word: string): string => [...word].sort().join('');

/**
 * The real environment is full of other programs' names, so one edit is not enough there. It must make no other word:
 * `LOG_LEVL`, `DB_PROT` and `DATABSE_URL` count, and `PATH` for `PATHS`, `HTTPS_` for `HTTP_` and `API_` for `APP_` do not.
 */
function isLikelyTypo(name: string, known: string): boolean {
  const [words, knownWords] = [name.split('_'), known.split('_')];
  const at = words.findIndex((word, index) => word !== knownWords[index]);
  const [typed = '', meant = ''] = [words[at], knownWords[at]];
  if (words.length !== knownWords.length || meant.length < 4 || !/^[A-Z]+$/.test(typed + meant)) return false;
  if (inOrder(typed) === inOrder(meant)) return true;
  if (known.length < 6 || typed[0] !== meant[0] || typed === `${meant}S` || meant === `${typed}S`) return false;
  if (typed.slice(-1) !== meant.slice(-1)) return meant.length >= 7;
  return typed.length !== meant.length || meant.length >= 5;
}

/** The names to suggest: a setting's own, and the best spelling of its derived one. */
const suggestedNames = oncePer(({ byVariable }: Catalog) =>
  [...byVariable.values()].flat().flatMap(({ name, target, by }) => {
    const isBest = by === 'own' || name === target.setting.derived[0];
    return isBest && target.setting.isCurrent ? { name, target, lowerCase: name.toLowerCase() } : [];
  }),
);

const suggestedByLength = oncePer((catalog: Catalog) => {
  const byLength = new Map<number, ReturnType<typeof suggestedNames>>();
  for (const one of suggestedNames(catalog)) addTo(byLength, one.name.length, one);
  return byLength;
});

/** Among short names, such as `host` and `post`, one edit says nothing. */
const MIN_LETTERS_FOR_TYPO = 6;

function typos(name: string, table: Table, { catalog }: NameContext): Suggestion[] {
  if (holdsSecrets(table)) {
    const letters = lettersOfSecret(name);
    if (letters.length < MIN_LETTERS_FOR_TYPO) return [];
    const near = [...catalog.byLetters()].flatMap(([known, claims]) => (isWithin(1, letters, known) ? claims : []));
    return near.flatMap(({ target }) => secretGuesses(name, target));
  }
  const typed = name.toLowerCase();
  return [0, 1, -1]
    .flatMap((more) => (typed.length > 1 && suggestedByLength(catalog).get(typed.length + more)) || [])
    .filter(({ lowerCase }) => isWithin(1, typed, lowerCase))
    .filter((known) => table.kind === 'envFile' || isLikelyTypo(name, known.name))
    .map(({ name: known, target }) => ({ name: known, target, isTypo: true }));
}

export function guessesFor(name: string, table: Table, around: NameContext, startsAsOurs: boolean): Suggestion[] {
  const found = respellings(name, table, around) ?? itemGuess(name, table, around);
  return found ?? (!startsAsOurs && around.searchesLeft-- > 0 ? typos(name, table, around) : []);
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
