import { render } from './render';

/** The fewest edits that turn one text into the other; swapping two neighbours is one edit. */
function distance(from: string, to: string): number {
  const rows: number[][] = [];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 0; i <= from.length; i++) {
    const row: number[] = (rows[i] = []);
    for (let j = 0; j <= to.length; j++) {
      const swapped = from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1] ? at(i - 2, j - 2) : Infinity;
      const replaced = at(i - 1, j - 1) + (from[i - 1] === to[j - 1] ? 0 : 1);
      row[j] = i && j ? Math.min(replaced, at(i - 1, j) + 1, at(i, j - 1) + 1, swapped + 1) : i + j;
    }
  }
  return at(from.length, to.length);
}

/** `; did you mean "prod"?`, or nothing when no candidate is close. */
export function suggest(given: unknown, candidates: Iterable<unknown>): string {
  if (typeof given !== 'string') return '';
  let suggestion = '';
  let tooFar = Math.min(Math.round(given.length / 3), 3) + 1;
  for (const candidate of candidates) {
    const text = typeof candidate === 'string' ? candidate : render(candidate);
    if (Math.abs(text.length - given.length) >= tooFar) continue;
    const edits = distance(given.toLowerCase(), text.toLowerCase());
    if (edits < tooFar) [suggestion, tooFar] = [`; did you mean ${render(candidate)}?`, edits];
  }
  return suggestion;
}
