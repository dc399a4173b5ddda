// Tells a typo such as `LOG_LEVL` from a different word, as `API_URL` is beside `APP_URL`.
import { constantCase } from './words';

const inOrder = (word: string): string => [...word].sort().join('');

/**
 * For two names that are one edit apart. Among other programs' names that is not enough, so it must make no other word:
 * `LOG_LEVL`, `DB_PROT` and `DATABSE_URL` count, and `PATH` for `PATHS`, `HTTPS_` for `HTTP_` and `API_` for `APP_` do not.
 */
export function isLikelyTypo(name: string, known: string): boolean {
  const [words, knownWords] = [name.split('_'), known.split('_')];
  const at = words.findIndex((word, index) => word !== knownWords[index]);
  const [typed = '', meant = ''] = [words[at], knownWords[at]];
  if (words.length !== knownWords.length || meant.length < 4 || !/^[A-Z]+$/.test(typed + meant)) return false;
  if (inOrder(typed) === inOrder(meant)) return true;
  if (known.length < 6 || typed[0] !== meant[0] || typed === `${meant}S` || meant === `${typed}S`) return false;
  if (typed.slice(-1) !== meant.slice(-1)) return meant.length >= 7;
  return typed.length !== meant.length || meant.length >= 5;
}

/** The same for the name of a member, in any spelling: `NEW_CHEKOUT` for `newCheckout`, but not `eu-west-2` for `eu-west-1`. */
export function isLikelyTypoOfKey(name: string, key: string): boolean {
  const [typed, known] = [name, key].map((one) => constantCase(one).split('_')) as [string[], string[]];
  // `REPLICA_B` adds a word to `replica`, and so names another member.
  const [fewer, more] = typed.length < known.length ? [typed, known] : [known, typed];
  if (fewer.every((word) => more.includes(word))) return false;
  const separator = typed.length === known.length ? '_' : '';
  return isLikelyTypo(typed.join(separator), known.join(separator));
}
