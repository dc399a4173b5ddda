// The one rule for typos. It tells `timout` for `timeout` from a different word, as `apiUrl` is beside `appUrl`.
import { isWithin } from './near';
import { oncePerText } from './once';
import { wordsOf } from './words';

export const haveSameLetters = (one: string, other: string): boolean =>
  [...one].sort().join() === [...other].sort().join();

/** A name without what people spell in several ways: its letter case, `_` and `-`. */
const bareName = oncePerText((name) => name.toLowerCase().replace(/[_-]/g, ''));

/**
 * Whether the one edit between two words makes no other word: `LEVL`, `PROT` and `DATABSE` count, and `PATH` for `PATHS`,
 * `HTTPS` for `HTTP` and `API` for `APP` do not. In a short name, only swapped letters do.
 */
const isSlip = (typed: string, meant: string, isShortName: boolean): boolean => {
  if (meant.length < 4 || typed === meant) return false;
  if (haveSameLetters(typed, meant)) return true;
  if (isShortName || typed[0] !== meant[0] || typed === `${meant}s` || meant === `${typed}s`) return false;
  if (typed.slice(-1) !== meant.slice(-1)) return meant.length >= 7;
  return typed.length !== meant.length || meant.length >= 5;
};

/** Whether a name differs from a known one only in letter case, `_` and `-`, or by one slip. */
export const isLikelyTypo = (name: string, known: string): boolean => {
  const letters = bareName(name);
  const knownLetters = bareName(known);
  if (letters === knownLetters) return true;
  if (!isWithin(1, letters, knownLetters)) return false;
  const words = wordsOf(name);
  const knownWords = wordsOf(known);
  const isShortName = knownWords.join().length < 6;
  const at = words.findIndex((word, index) => word !== knownWords[index]);
  if (words.length === knownWords.length) return at >= 0 && isSlip(words[at]!, knownWords[at]!, isShortName);
  // `REPLICA_B` adds a word to `replica`, and so names something else.
  const [fewer, more] = words.length < knownWords.length ? [words, knownWords] : [knownWords, words];
  return !fewer.every((word) => more.includes(word)) && isSlip(words.join(''), knownWords.join(''), isShortName);
};
