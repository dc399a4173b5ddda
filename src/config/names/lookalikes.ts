// A record, and a section with `rest()`, take any name. So `APP_DB_PASWORD` makes a key of its own, which must not be shown.
import { oncePer } from '../../helpers/once';
import { isPlainObject, type Fields } from '../../helpers/values';
import { constantCase } from '../../helpers/words';
import { ownDefault } from '../../rules/defaults';
import { rulesAlong, type Section } from '../../rules/parts';
import { isOrHoldsSecret, placeAt, placeUnder } from '../../secrecy';
import { listSettings } from '../settings/settings';
import type { NameContext } from './context';
import { itemsAlong, type Item } from './items';
import { isDynamicKey, isInsideUntyped, keyOf, type Segment } from './segments';
import { afterPrefix, isPath, isTypoOfName, lettersOf, looseName } from './spelling';
import { typoIndexOf } from './typo-index';
import { isSpellable } from './variables';

/** The known name that a new key looks like. */
export interface Lookalike {
  /** The name that was probably meant, if it is a likely typo. */
  meant: string | undefined;
  isSecret: boolean;
}

/** The settings of an open section by their letters, as in `poolmax`, indexed so that a name is not compared with each. */
const declaredIn = oncePer((section: Section) => {
  const settings = listSettings(section).settings.filter(({ path, rule }) => isSpellable(path, rule));
  const paths = new Map(settings.map(({ path }) => [lettersOf(path.join('')), path as string[]]));
  const holders = new Map(
    settings.flatMap(({ path }) => (path.length > 1 ? [[lettersOf(String(path[0])), path[0]!]] : [])),
  );
  return { paths, holders, namesNear: typoIndexOf(paths.keys()) };
});

function lookalikeOfDeclared(name: string, { additionalKey }: Item, { catalog }: NameContext): Lookalike | undefined {
  if (!additionalKey) return undefined;
  const { section, words, at } = additionalKey;
  const { paths, holders, namesNear } = declaredIn(section);
  const place = placeAt(catalog.rule, at.map(keyOf));
  // Beside a secret, a wrong guess costs less than a miss. So two edits hide a value, though they are no likely typo.
  const near = namesNear(lettersOf(words), isOrHoldsSecret(place) ? 2 : 1).map((letters) => paths.get(letters)!);
  // `LOGIN_PIN` may be meant for the section `login`, too.
  const starts = constantCase(words)
    .split('_')
    .map((_word, index, all) => lettersOf(all.slice(0, index).join('')));
  const isSecret = [...near, ...starts.flatMap((start) => holders.get(start) ?? []).map((key) => [key])].some((path) =>
    isOrHoldsSecret(path.reduce(placeUnder, place)),
  );
  const path = near.find((one) => isTypoOfName(words, one.join('.')));
  const spelled = isPath(name) ? path?.join('.') : path?.map(constantCase).join(name.includes('__') ? '__' : '_');
  return spelled || isSecret ? { meant: spelled && name.slice(0, -words.length) + spelled, isSecret } : undefined;
}

/** `APP_IMAGES_MAX_SIZE` for a file's `images.maxSize` in a value with no type, which only `__` enters. */
function lookalikeInFile(name: string, { catalog: { rule, prefix }, isInFile }: NameContext): Lookalike | undefined {
  const words = afterPrefix(name, prefix);
  const readings = words ? itemsAlong(rule, words, { isInFile, separator: 'anySign' }) : [];
  const path = readings
    .find(({ segments }) => segments.some(isInsideUntyped) && isInFile(segments))
    ?.segments.map(keyOf);
  const meant = path && prefix + path.map((key) => constantCase(String(key))).join('__');
  return path && { meant, isSecret: isOrHoldsSecret(placeAt(rule, path)) };
}

/** The objects that a new member at these segments is added to: those of the files, or else the record's default. */
function holdersAt(segments: readonly Segment[], { catalog, containersInFiles }: NameContext): Fields[] {
  const inFiles = containersInFiles(segments);
  if (inFiles.length) return inFiles;
  return rulesAlong(catalog.rule, segments.map(keyOf))
    .map((rule) => ownDefault(rule)?.value)
    .filter(isPlainObject);
}

/** For a name that adds a member: the member beside it that it is a likely typo of. */
function lookalikeAmongMembers(name: string, { segments }: Item, context: NameContext): Lookalike | undefined {
  const depth = segments.findIndex(
    (segment, at) => isDynamicKey(segment) && !context.isInFile(segments.slice(0, at + 1)),
  );
  const added = segments[depth];
  if (!isDynamicKey(added)) return undefined;
  const above = segments.slice(0, depth);
  const near = holdersAt(above, context).flatMap((holder) => context.keysOneEditFrom(added.like, holder));
  const isKnown = near.some((key) => looseName(key) === looseName(added.like));
  const key = isKnown ? undefined : near.find((one) => isTypoOfName(added.like, one));
  if (key === undefined) return undefined;
  const start = name.toUpperCase().lastIndexOf(added.like.toUpperCase());
  const meant = name.slice(0, start) + (isPath(name) ? key : constantCase(key)) + name.slice(start + added.like.length);
  return { meant, isSecret: isOrHoldsSecret(placeAt(context.catalog.rule, [...above.map(keyOf), key])) };
}

export const findLookalike = (name: string, item: Item, context: NameContext): Lookalike | undefined =>
  lookalikeOfDeclared(name, item, context) ??
  lookalikeInFile(name, context) ??
  lookalikeAmongMembers(name, item, context);
