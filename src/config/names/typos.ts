// Tells a typo from another word.

const inOrder = (word: string): string => [...word].sort().join('');

/**
 * The real environment is full of other programs' names, so one edit is not enough there. It must make no other word:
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
