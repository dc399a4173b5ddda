// A section with `rest()` takes any name. So `APP_DB_PASWORD` would make a key of its own, with no warning, and be shown.
import { closest } from '../../helpers/near';
import { oncePer } from '../../helpers/once';
import { isContainer, type Section } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { isOrHoldsSecret, placeAt, placeOf, placeUnder } from '../../secrecy';
import { listSettings } from '../settings/settings';
import type { NameContext } from './context';
import { itemsAlong, type Item } from './items';
import { isInsideUntyped, keyOf } from './segments';
import { afterPrefix, constantCase, lettersOf } from './spelling';
import { isSpellable } from './variables';

/** The declared name that an additional key looks like. */
export interface Lookalike {
  /** The name that was probably meant. None for a name that only starts as those of a declared section do. */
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

function lookalikeOfDeclared(name: string, { additionalKey }: Item, root: Rule): Lookalike | undefined {
  if (!additionalKey) return undefined;
  const { section, words } = additionalKey;
  const sectionPath = additionalKey.at.map(keyOf);
  const place = placeOf([section], sectionPath, placeAt(root, sectionPath));
  const isSecretAt = (path: readonly string[] | undefined): boolean =>
    !!path && isOrHoldsSecret(path.reduce(placeUnder, place));

  // `MIN_SIZE` is two edits from `maxSize`, and no typo. Beside a secret, a wrong guess costs less than a miss.
  const declared = declaredPathsOf(section);
  const secrets = [...declared.keys()].filter((letters) => isSecretAt(declared.get(letters)));
  const near = declared.get(
    closest(lettersOf(words), declared.keys(), 1) ?? closest(lettersOf(words), secrets, 2) ?? '',
  );
  // `POOL_SIZE` starts with the name of the declared section `pool`.
  const startsWords = ([key, field]: [PropertyKey, Rule]): boolean =>
    constantCase(words.toUpperCase()).startsWith(`${constantCase(String(key))}_`) && leaves(field).some(isContainer);
  const container = [...section.shape].find(startsWords)?.slice(0, 1).map(String);
  const path = near ?? container;
  if (!path) return undefined;
  const spelled = /\W/.test(name) ? near?.join('.') : near?.map(constantCase).join(name.includes('__') ? '__' : '_');
  return {
    meant: spelled && name.slice(0, -words.length) + spelled,
    path: [...sectionPath, ...path],
    isSecret: isSecretAt(near) || isSecretAt(container),
  };
}

export const lookalikeOf = (name: string, item: Item, context: NameContext): Lookalike | undefined =>
  lookalikeOfDeclared(name, item, context.catalog.rule) ?? lookalikeInFile(name, context);
