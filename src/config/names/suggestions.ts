// What a name that sets nothing was likely meant to be.
import { lastOf } from '../../helpers/groups';
import { closest } from '../../helpers/near';
import { oncePer, oncePerText } from '../../helpers/once';
import { constantCase } from '../../helpers/words';
import { startsAsJson } from '../settings/text';
import type { Candidates, ItemCandidate } from './candidates';
import { dottedPathOf, setsSecret, type Catalog, type Target } from './catalog';
import type { GivenName, NameContext } from './context';
import { itemName } from './item-variables';
import { isDynamicKey, isInsideUntyped, keyOf } from './segments';
import { dashed, FILE_SUFFIX, isPath, isTypoOfName, lettersOf } from './spelling';
import { typoIndexOf } from './typo-index';
import { isSpellable, type NamedSetting } from './variables';

export interface Suggestion {
  /** The name to write in its place. */
  name: string;
  /** What that name sets. */
  path: readonly PropertyKey[];
  target?: Target;
  /** Whether it is a likely typo, which is refused. Otherwise the name may well be another program's. */
  isTypo: boolean;
  /** No variable reaches this place, so `name` is its path. */
  needsOwnName?: true;
}

/** Finds the names of settings that a name is a likely typo of. Each load meets the same environment again. */
const typoFinderOf = oncePer(({ byLetters }: Catalog) => {
  const namesNear = typoIndexOf(byLetters().keys());
  return oncePerText((name) =>
    namesNear(lettersOf(name), 1)
      .flatMap((letters) => byLetters().get(letters)!)
      .filter((alias) => isTypoOfName(name, alias.name)),
  );
});

/** A store that takes `db-pasword` may take no dot and no underscore. */
function nameOfSecret(setting: NamedSetting, given: string): string {
  const withDashes = dashed(setting.path.map(String).map(constantCase));
  if (/^[a-z\d]*-[a-z\d-]*$/i.test(given) && withDashes.includes('-')) return withDashes;
  return setting.needsOwnName || (setting.variable && !/[a-z]/.test(given)) ? setting.variable! : dottedPathOf(setting);
}

/** An old key is never suggested. `NAME_FILE` stands for its setting, and so does a secret's `name.txt`. */
export function mistypedSettings({ name, source }: GivenName, { catalog, secretFiles }: NameContext): Suggestion[] {
  const takesPaths = source.separators === 'any';
  const stem = name.replace(takesPaths ? /\.txt$/i : /_FILE$/i, '');
  const whole = typoFinderOf(catalog)(name);
  const suffix = whole.length || takesPaths ? '' : FILE_SUFFIX;
  return (whole.length || stem === name ? whole : typoFinderOf(catalog)(stem)).flatMap(({ name: known, target }) => {
    const { setting } = target;
    const isVariableName = setting.own.includes(known) || setting.derived.includes(known);
    const hasFile = !suffix || (secretFiles ?? setsSecret(catalog, known));
    if (!setting.isCurrent || !(takesPaths || (isVariableName && hasFile))) return [];
    const best = takesPaths
      ? nameOfSecret(setting, name)
      : (setting.own.includes(known) ? known : setting.derived[0]) + suffix;
    return { name: best, path: setting.path, target, isTypo: true };
  });
}

/** The item or the member that a name would reach with other separators, or without a typo. */
function mistypedItem(given: GivenName, candidates: Candidates, context: NameContext): Suggestion[] {
  const { name, source, readValue } = given;
  const { prefix, itemOf } = context.catalog;
  const isSure = ({ segments, hasPrefix, isInFile }: ItemCandidate): boolean =>
    hasPrefix || isInFile || !isDynamicKey(lastOf(segments));
  function isLikely(item: ItemCandidate): boolean {
    const { segments, rule, hasPrefix, isInFile } = item;
    if (!isSpellable([], rule)) return false;
    // `GITHUB_REF` beside a record called `github` is nobody's attempt at a member.
    const mayBeAnyones = !!source.isShared && source.separators === 'underscores' && !hasPrefix && !isPath(name);
    if (!hasPrefix && isDynamicKey(segments[0])) return !mayBeAnyones && context.isInFile(segments.slice(0, 1));
    return isInFile || (!isInsideUntyped(lastOf(segments)) && (isSure(item) || !mayBeAnyones));
  }

  const item = candidates.looseItems().find(isLikely);
  if (!item) return [];
  const path = item.segments.map(keyOf);
  const [first, ...others] = path.map((key) => constantCase(String(key)));
  const variable = itemName(prefix + first!, others, prefix);
  if (source.separators === 'any') return [{ name: path.join('.'), path, isTypo: isSure(item) }];
  return itemOf(variable, startsAsJson(readValue()))
    ? [{ name: variable, path, isTypo: isSure(item) }]
    : [{ name: path.join('.'), path, isTypo: false, needsOwnName: true }];
}

export function suggestionsFor(given: GivenName, candidates: Candidates, context: NameContext): Suggestion[] {
  const settings = mistypedSettings(given, context);
  return settings.length ? settings : mistypedItem(given, candidates, context);
}

/** A looser guess, for a name that gets a warning anyway. The shared prefix would make any two names look alike. */
export function nearestVariable(name: string, { prefix = '', settings }: Catalog): string | undefined {
  const start = name.startsWith(prefix) ? prefix : '';
  const names = settings.flatMap(({ isCurrent, own, derived }) => (isCurrent ? [...own, ...derived.slice(0, 1)] : []));
  const rest = closest(
    name.slice(start.length),
    names.flatMap((one) => (one.startsWith(start) ? one.slice(start.length) : [])),
  );
  return rest && start + rest;
}
