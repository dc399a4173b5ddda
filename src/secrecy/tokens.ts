// Finds random tokens in text, by their looks alone. Each search takes linear time.
import { HIDDEN } from './hidden';

const mixesLettersAndDigits = (run: string): boolean => /\d/.test(run) && /\D/.test(run);

const mixesCases = (text: string): boolean => /[a-z]/.test(text) && /[A-Z]/.test(text);

/** An acronym, a common word of two letters, or what can be pronounced. */
const isWord = (letters: string): boolean =>
  /^([A-Z]{3,5}|A[nst]|B[ey]|D[bo]|I[dfnst]|My|No|O[fnr]|To|Up)$/.test(letters) ||
  (/^.[a-z]{2}/.test(letters) && /[aeiouy]/i.test(letters) && !/[^aeiouy]{5}/i.test(letters));

/** How many groups of letters are no words. `getUserById` has none, and UUIDs and slugs keep to one letter case. */
const countScrambled = (text: string): number =>
  text
    .split(/[_+/-]/)
    .filter(mixesCases)
    .flatMap((part) => part.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g)!)
    .filter((letters) => !isWord(letters)).length;

export const hideTokens = (text: string): string => {
  // A random token of 32 characters has about ten scrambled groups. A URL is likelier to hold one than other text is.
  const least = text.includes('://') ? 3 : 5;
  return (
    text
      // Base64 has `/` and `+`, or `-` and `_`. These cut a token into runs that are too short to be found by length.
      .replace(/[\w+/-]{20,}=*/g, (word) => {
        if (countScrambled(word) < least) return word;
        const steps = word.split('/');
        return [...steps.slice(0, steps.findIndex(mixesCases)), HIDDEN].join('/');
      })
      // A word with 20 letters and digits in a row.
      .replace(/[\w+-]{20,}=*/g, (word) => (word.match(/[a-z\d]{20,}/gi)?.some(mixesLettersAndDigits) ? HIDDEN : word))
  );
};
