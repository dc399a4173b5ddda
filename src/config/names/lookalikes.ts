// A record, and a section with `rest()`, take any name. So `APP_DB_PASWORD` would make a key of its own, with no warning, and be shown.
import { closest } from '../../helpers/near';
import { oncePer } from '../../helpers/once';
import { isLikelyTypo } from '../../helpers/typos';
import { isPlainObject, type Fields } from '../../helpers/values';
import { constantCase } from '../../helpers/words';
import { ownDefault } from '../../rules/defaults';
import { isContainer, type Section } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import { isHidden, isOrHoldsSecret, placeAt, placeOf, placeUnder, type Place } from '../../secrecy';
import { listSettings } from '../settings/settings';
import type { Catalog } from './catalog';
import type { NameContext } from './context';
import { itemsAlong, type Item } from './items';
import { isDynamicKey, isInsideUntyped, keyOf, type Segment } from './segments';
import { afterPrefix, isPath, lettersOf, looseName } from './spelling';
import { typoIndexOf, type TypoIndex } from './typo-index';
import { isSpellable } from './variables';

/** The known name that a new key looks like. */
export interface Lookalike {
  /** The name that was probably meant. None for a name that only starts as those of a declared section do. */
  meant: string | undefined;
  /** The path of that setting or section. */
  path: PropertyKey[];
  isSecret: boolean;
}

/** What an open section declares, indexed so that a name is not compared with each of its settings. */
const declaredIn = oncePer((section: Section) => {
  const settings = listSettings(section).settings.filter(({ path, rule }) => isSpellable(path, rule));
  /** By their letters: `poolmax` for `pool.max`. */
  const paths = new Map(settings.map(({ path }) => [lettersOf(path.join('')), path as string[]]));
  const containers = [...section.shape].filter(([, field]) => leaves(field).some(isContainer));
  return {
    paths,
    namesNear: typoIndexOf(paths.keys()),
    /** The keys that have parts, by their words: `MAIL_HOSTS`. */
    containers: new Map(containers.map(([key]) => [constantCase(String(key)), [String(key)]])),
  };
});

/** Whether a setting is secret depends on the keys above its section. So one section can have several indexes. */
const secretIndexesOf = oncePer((_section: Section) => new Map<string, TypoIndex>());

function secretsIndexAt(section: Section, place: Place): TypoIndex {
  const indexes = secretIndexesOf(section);
  const standing = [place.secrecy, place.public, isHidden(place, {})].join();
  if (!indexes.has(standing)) {
    const secrets = [...declaredIn(section).paths].filter(([, path]) =>
      isOrHoldsSecret(path.reduce(placeUnder, place)),
    );
    indexes.set(standing, typoIndexOf(secrets.map(([letters]) => letters)));
  }
  return indexes.get(standing)!;
}

/** `POOL_SIZE` starts with the name of the declared section `pool`. */
function containerAtStartOf(words: string, section: Section): string[] | undefined {
  const all = constantCase(words.toUpperCase()).split('_');
  const starts = all.slice(1).map((_word, index) => all.slice(0, index + 1).join('_'));
  return starts.map((start) => declaredIn(section).containers.get(start)).find(Boolean);
}

/** `APP_IMAGES_MAX_SIZE` for a file's `images.maxSize` in a value with no type, which only `__` enters. */
function lookalikeInFile(name: string, { catalog: { rule, prefix }, isInFile }: NameContext): Lookalike | undefined {
  const words = afterPrefix(name, prefix);
  const readings = words ? itemsAlong(rule, words, { isInFile, separator: 'anySign' }) : [];
  const path = readings
    .find(({ segments }) => segments.some(isInsideUntyped) && isInFile(segments))
    ?.segments.map(keyOf);
  const meant = path && prefix + path.map((key) => constantCase(String(key))).join('__');
  return path && { meant, path, isSecret: isOrHoldsSecret(placeAt(rule, path)) };
}

function lookalikeOfDeclared(name: string, { additionalKey }: Item, catalog: Catalog): Lookalike | undefined {
  if (!additionalKey) return undefined;
  const { section, words } = additionalKey;
  const sectionPath = additionalKey.at.map(keyOf);
  const place = placeOf([section], sectionPath, placeAt(catalog.rule, sectionPath));
  const isSecretAt = (path: readonly string[] | undefined): boolean =>
    !!path && isOrHoldsSecret(path.reduce(placeUnder, place));

  // `MIN_SIZE` is two edits from `maxSize`, and no typo. Beside a secret, a wrong guess costs less than a miss.
  const { paths, namesNear } = declaredIn(section);
  const letters = lettersOf(words);
  const nearest =
    closest(letters, namesNear(letters, 1)) ?? closest(letters, secretsIndexAt(section, place)(letters, 2));
  const near = paths.get(nearest ?? '');
  const container = containerAtStartOf(words, section);
  const path = near ?? container;
  if (!path) return undefined;
  const spelled = isPath(name) ? near?.join('.') : near?.map(constantCase).join(name.includes('__') ? '__' : '_');
  return {
    meant: spelled && name.slice(0, -words.length) + spelled,
    path: [...sectionPath, ...path],
    isSecret: isSecretAt(near) || isSecretAt(container),
  };
}

export const lookalikeOf = (name: string, item: Item, context: NameContext): Lookalike | undefined =>
  lookalikeOfDeclared(name, item, context.catalog) ?? lookalikeInFile(name, context);

/** The objects that a new member at these segments is added to: those of the files, or else the record's default. */
function holdersAt(segments: readonly Segment[], { catalog, containersInFiles }: NameContext): Fields[] {
  const inFiles = containersInFiles(segments);
  if (inFiles.length) return inFiles;
  return placeAt(catalog.rule, segments.map(keyOf))
    .rules.map((rule) => ownDefault(rule)?.value)
    .filter(isPlainObject);
}

/** For a name that adds a member: the member beside it that it is a likely typo of. */
export function lookalikeAmongMembers(name: string, { segments }: Item, context: NameContext): Lookalike | undefined {
  const depth = segments.findIndex(
    (segment, at) => isDynamicKey(segment) && !context.isInFile(segments.slice(0, at + 1)),
  );
  const added = segments[depth];
  if (!isDynamicKey(added)) return undefined;
  const above = segments.slice(0, depth);
  const near = holdersAt(above, context).flatMap((holder) => context.keysOneEditFrom(added.like, holder));
  const isKnown = near.some((key) => looseName(key) === looseName(added.like));
  const key = isKnown ? undefined : near.find((one) => isLikelyTypo(added.like, one));
  if (key === undefined) return undefined;
  const start = name.toUpperCase().lastIndexOf(added.like.toUpperCase());
  const meant = name.slice(0, start) + (isPath(name) ? key : constantCase(key)) + name.slice(start + added.like.length);
  const path = [...above.map(keyOf), key];
  return { meant, path, isSecret: isOrHoldsSecret(placeAt(context.catalog.rule, path)) };
}
