// A section with `rest()` takes any name. So `APP_DB_PASWORD` would make a key of its own, with no warning, and be shown.
import { oncePer } from '../../helpers/once';
import { closest } from '../../helpers/near';
import { isContainer, isSection, type Section } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import { isOrHoldsSecret, placeAt, placeOf, placeUnder, type Place } from '../../secrecy';
import type { Catalog } from '../settings/catalog';
import { newKeyFor, type Item } from '../settings/items';
import { constantCase, isSpellable, lettersOf } from '../settings/names';
import { listSettings } from '../settings/settings';

/** The declared name that a further key looks like. */
export interface Likeness {
  /** The variable that was probably meant. None for a name that only starts as those of a declared section do. */
  meant: string | undefined;
  /** The path of that setting or section. */
  path: PropertyKey[];
  isSecret: boolean;
}

/** The paths of the settings inside a section, by their letters: `poolmax` for `pool.max`. */
const declaredPathsOf = oncePer((section: Section) => {
  const settings = listSettings(section).settings.filter(({ path, rule }) => isSpellable(path, rule));
  return new Map(settings.map(({ path }) => [lettersOf(path.join('')), path as string[]]));
});

/** The declared section, list or record whose name the words start with: `pool` for `POOL_SIZE`. */
function containerNamedBy(words: string, { shape }: Section): string | undefined {
  const startsName = (key: string): boolean => words.toUpperCase().startsWith(`${constantCase(key)}_`);
  const found = [...shape].find(([key, field]) => startsName(String(key)) && leaves(field).some(isContainer));
  return found && String(found[0]);
}

export function likenessOf(
  name: string,
  { further, segments }: Item,
  start: readonly PropertyKey[],
  { rule }: Catalog,
): Likeness | undefined {
  if (!further) return undefined;
  const { section, words } = further;
  const sectionPath = [...start];
  let place: Place = placeAt(rule, start);
  for (const segment of segments) {
    if (place.rules.flatMap(leaves).some((leaf) => isSection(leaf) && leaf.shape === section.shape)) break;
    const key = typeof segment === 'object' ? newKeyFor(segment.like) : segment;
    sectionPath.push(key);
    place = placeUnder(place, key);
  }
  const isSecretAt = (path: readonly string[]): boolean =>
    isOrHoldsSecret(path.reduce(placeUnder, placeOf([section], place.path, place)));

  // `MIN_SIZE` is two edits from `maxSize`, and no typo. Beside a secret, a wrong guess costs less than a miss.
  const declared = declaredPathsOf(section);
  const letters = lettersOf(words);
  const secrets = [...declared].flatMap(([spelling, path]) => (isSecretAt(path) ? [spelling] : []));
  const near = declared.get(closest(letters, declared.keys(), 1) ?? closest(letters, secrets, 2) ?? '');
  const container = containerNamedBy(words, section);
  const path = near ?? (container === undefined ? undefined : [container]);
  if (!path) return undefined;
  const separator = name.includes('__') ? '__' : '_';
  return {
    meant: near && name.slice(0, -words.length) + near.map(constantCase).join(separator),
    path: [...sectionPath, ...path],
    isSecret: isSecretAt(path) || (container !== undefined && isSecretAt([container])),
  };
}
