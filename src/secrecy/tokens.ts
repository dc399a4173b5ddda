// Finds random tokens in text, by their looks alone. Each search takes linear time.
import { HIDDEN } from './hidden';

const LONG_WORD = /[\w+-]{20,}=*/g;
const LONG_RUN = /[a-z\d]{20,}/gi;

const mixesLettersAndDigits = (run: string): boolean => /\d/.test(run) && /\D/.test(run);

const hideLongRuns = (text: string): string =>
  text.replace(LONG_WORD, (word) => (word.match(LONG_RUN)?.some(mixesLettersAndDigits) ? HIDDEN : word));

/** Base64 has `/` and `+`, or `-` and `_`. These cut a token into runs that are too short to be found by length. */
const BASE64_WORD = /[\w+/-]{20,}=*/g;
const LETTER_GROUP = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g;
const ACRONYM_OR_SHORT_WORD = /^([A-Z]{3,5}|A[nst]|B[ey]|D[bo]|I[dfnst]|My|No|O[fnr]|To|Up)$/;

const mixesCases = (text: string): boolean => /[a-z]/.test(text) && /[A-Z]/.test(text);

const isWord = (letters: string): boolean =>
  ACRONYM_OR_SHORT_WORD.test(letters) ||
  (/^.[a-z]{2}/.test(letters) && /[aeiouy]/i.test(letters) && !/[^aeiouy]{5}/i.test(letters));

/** How many groups of letters are no words. `getUserById` has none, and UUIDs and slugs keep to one letter case. */
const countScrambled = (text: string): number =>
  text
    .split(/[_+/-]/)
    .filter(mixesCases)
    .flatMap((part) => part.match(LETTER_GROUP)!)
    .filter((letters) => !isWord(letters)).length;

/** A random token of 32 characters has about ten such groups. A URL is likelier to hold one than other text is. */
const MIN_SCRAMBLED = 5;
const MIN_SCRAMBLED_IN_URL = 3;

const hideScrambledWords = (text: string): string => {
  const least = text.includes('://') ? MIN_SCRAMBLED_IN_URL : MIN_SCRAMBLED;
  return text.replace(BASE64_WORD, (word) => {
    if (countScrambled(word) < least) return word;
    const steps = word.split('/');
    return [...steps.slice(0, steps.findIndex(mixesCases)), HIDDEN].join('/');
  });
};

export const hideTokens = (text: string): string => hideLongRuns(hideScrambledWords(text));
