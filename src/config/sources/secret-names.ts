// How a secrets folder and a secret store name their values. Both hold other programs' secrets too.
import { closest } from '../../helpers/near';
import { once } from '../../helpers/once';
import type { Catalog } from '../settings/catalog';
import { lettersOf } from '../settings/names';
import { MAX_NEAR_MISS_SEARCHES } from './strays';

export const isOurs = ({ knownAs, itemOf }: Catalog, name: string): boolean => !!knownAs(name) || !!itemOf(name);

export const notReadAs = (meant: string): string => `is not read, as no setting has that name; rename it to ${meant}`;

/** Among short names, such as `host` and `post`, one edit says nothing. */
const MIN_LETTERS_FOR_TYPO = 6;

/** Returns a way to find what a name was meant to be: the names of a setting that none of the `present` names sets. */
export function nearMissFinder(present: readonly string[], catalog: Catalog): (name: string) => string | undefined {
  const index = once(() => {
    const inUpperCase = new Set(present.map((name) => name.toUpperCase()));
    const known = new Set<string>();
    const wanted = new Map<string, string>();
    for (const { path, own, derived, variable, isCurrent } of catalog.settings) {
      const dotted = path.map(String).join('.');
      const names = [dotted, ...own, ...derived].map((name) => name.toUpperCase());
      for (const name of names) known.add(name);
      if (!isCurrent || names.some((name) => inUpperCase.has(name))) continue;
      for (const name of names) wanted.set(lettersOf(name), variable ? `${variable} or ${dotted}` : dotted);
    }
    return { known, wanted };
  });
  let searches = 0;

  return (name) => {
    const { known, wanted } = index();
    if (known.has(name.toUpperCase()) || isOurs(catalog, name.toUpperCase())) return undefined;
    const letters = lettersOf(name.replace(/\.txt$/i, ''));
    const maySearch =
      !wanted.has(letters) && letters.length >= MIN_LETTERS_FOR_TYPO && searches++ < MAX_NEAR_MISS_SEARCHES;
    return wanted.get(maySearch ? (closest(letters, wanted.keys(), 1) ?? '') : letters);
  };
}
