// Finds what a mistyped word was meant to be.
import { isReference } from './values';

/** Whether at most `edits` edits turn one text into the other, from the given indexes on. Swapping neighbours is one. */
export const isWithin = (edits: number, from: string, to: string, i = 0, j = 0): boolean => {
  if (Math.abs(from.length - i - (to.length - j)) > edits) return false;
  for (; i < from.length && j < to.length && from[i] === to[j]; j++) i++;
  // What is left of the other text has as many characters as it takes edits.
  if (i === from.length || j === to.length) return true;
  if (!edits) return false;
  return (
    isWithin(edits - 1, from, to, i + 1, j + 1) ||
    isWithin(edits - 1, from, to, i + 1, j) ||
    isWithin(edits - 1, from, to, i, j + 1) ||
    (from[i] === to[j + 1] && from[i + 1] === to[j] && isWithin(edits - 1, from, to, i + 2, j + 2))
  );
};

const textOf = (candidate: unknown): string => (isReference(candidate) ? '' : String(candidate).toLowerCase());

/** The first of the candidates that the fewest edits reach, whatever the letter case. */
export const closest = <T>(given: unknown, candidates: Iterable<T>): T | undefined => {
  // Past this many candidates the search ends, so that many typos against many keys stay quick.
  const maxCompared = 2000;
  if (typeof given !== 'string') return undefined;
  const typed = given.toLowerCase();
  // One edit for every three letters, and at most three.
  let edits = Math.min(Math.round(given.length / 3), 3);
  let compared = 0;
  let best: T | undefined;
  for (const candidate of candidates) {
    if (edits < 0 || compared++ > maxCompared) break;
    const text = textOf(candidate);
    for (; edits >= 0 && isWithin(edits, typed, text); edits--) best = candidate;
  }
  return best;
};

const isShortFor = (short: string, long: string): boolean =>
  short.length >= 3 && long.startsWith(short) && /^[a-z]{1,8}$/.test(long.slice(short.length));

/** As `closest`, for a value. People also lengthen or shorten one: `WARNING` for `warn`, `prod` for `production`. */
export const closestChoice = (given: unknown, choices: readonly unknown[]): unknown => {
  if (typeof given !== 'string') return undefined;
  const typed = given.toLowerCase();
  const nearest = closest(given, choices);
  if (nearest !== undefined) return nearest;
  return choices.find((choice) => {
    const text = textOf(choice);
    return text[0] === typed[0] && (isShortFor(text, typed) || isShortFor(typed, text));
  });
};
