// How keys are spelled as names, and how a name is taken apart. Nothing here knows a schema.
import { haveSameLetters, isLikelyTypo } from '../../helpers/typos';
import { splitWords, wordsOf } from '../../helpers/words';

/**
 * The spellings of a path that earlier versions derived, and that people may have stored: `K8_S_NAMESPACE`, and
 * `ALLOWED_I_PS` for `allowedIPs`. They are read, and never shown.
 */
export const storedSpellingsOf = (path: readonly string[]): string[] =>
  [undefined, /([A-Z])([A-Z][a-z])/g].map((acronymEnd) => path.map((key) => splitWords(key, acronymEnd)).join('_'));

/** `db-idle-timeout` for `DB` and `IDLE_TIMEOUT`. */
export const dashed = (words: readonly string[]): string => words.join('-').replace(/_/g, '-').toLowerCase();

/** A name without its letter case and its separators. */
export const looseName = (name: string): string => name.toLowerCase().replace(/[_.\s-]/g, '');

/** What two names share if they differ only by letter case and separators, as `db:host` and `DB_HOST` do. */
export const lettersOf = (name: string): string => name.toLowerCase().replace(/[_.\s:/-]/g, '');

const singularWords = (name: string): string[] => wordsOf(name).map((word) => word.replace(/s$/, ''));

/**
 * `__` marks a name as a path of settings, so it is judged as one long word: `BD__HOST` and `DB__HOS` are typos. Another
 * letter, a plural or a further word still names something else, as in `API__URL`, `HTTP__PORT` and `REPLICA__B`.
 */
function isMistypedPath(name: string, known: string): boolean {
  if (!name.includes('__')) return false;
  const [letters, knownLetters] = [lettersOf(name), lettersOf(known)];
  if (!isLikelyTypo(letters, knownLetters)) return false;
  if (letters.length === knownLetters.length) return haveSameLetters(letters, knownLetters);
  const [words, knownWords] = [singularWords(name), singularWords(known)];
  return words.length === knownWords.length && words.join() !== knownWords.join();
}

const withUnderscores = (name: string): string => name.replace(/^\//, '').replace(/[.\s:/]/g, '_');

/** The rule for typos, for names that may have any sign between their words. */
export const isTypoOfName = (name: string, known: string): boolean =>
  isLikelyTypo(withUnderscores(name), withUnderscores(known)) || isMistypedPath(name, known);

export const prefixOf = (envPrefix: string): string =>
  envPrefix === '' || envPrefix.endsWith('_') ? envPrefix : `${envPrefix}_`;

export const FILE_SUFFIX = '_FILE';

/** The variable whose value `NAME_FILE` would give. */
export const stemOf = (name: string): string | undefined =>
  name.endsWith(FILE_SUFFIX) ? name.slice(0, -FILE_SUFFIX.length) : undefined;

/** `DB_PASSWORD` is a variable's name, and needs the prefix. `db-password` can only be a path. */
export const isPath = (name: string): boolean => /\W/.test(name);

/** `db-password` for `App-db-password`. The prefix has only letters, digits and separators. */
export function afterPrefix(name: string, prefix: string | undefined): string | undefined {
  if (!prefix || !lettersOf(name).startsWith(lettersOf(prefix))) return undefined;
  return new RegExp(`^/?${prefix.replace(/[_.-]+/g, '[-_./:]+')}(.+)`, 'i').exec(name)?.[1];
}

/** A name with `__` between its levels, with all else about its spelling taken out. */
export const looseLevels = (levels: readonly string[]): string => levels.map(looseName).join('__');

/** The levels of a name after the prefix, which may have any letter case there. */
export function levelsOf(name: string, prefix: string | undefined): string[] | undefined {
  if (prefix === undefined || !name.includes('__') || !name.toUpperCase().startsWith(prefix.toUpperCase())) {
    return undefined;
  }
  const rest = name.slice(prefix.length);
  return (prefix ? rest.replace(/^_/, '') : rest).split('__');
}

/** The key of a member that a variable adds. Words in both letter cases are meant as they are spelled. */
export const newKeyFor = (words: string): string => (words === words.toUpperCase() ? words.toLowerCase() : words);
