// The one decision about what is secret. `secrecyOf` tells it from top to bottom.
import { closestChoice } from '../helpers/near';
import { hasKeys, isReference } from '../helpers/values';
import { choicesIn, hasTransform, isOfKind, isSection, rulesUnder } from '../rules/parts';
import { alternatives, leaves } from '../rules/resolve';
import type { Rule } from '../rules/rule';
import { readText } from '../rules/scalars';
import { AT_THE_END, IN_LAST_KEY, isSecretName, judgePath, NOWHERE, type NameMatch } from './names';
import {
  holdsDeclaredSecret,
  holdsSecretName,
  isCertain,
  isChoice,
  isGuessedWhole,
  isPublic,
  mayBeContainer,
  nameMatchOf,
  takesNoFreeText,
} from './rules';

export { hideCredentials, hideCredentialsInKey, hideCredentialsInPath } from './credentials';
export { HIDDEN } from './hidden';
export { givesSignals } from './rules';
export { isSecretName };

/**
 * How sure we are that a value is secret. `certain` comes from a mark or a secret source, and follows the data.
 * `guessed` comes from a name or from the value's looks. It hides the value, and does no more.
 */
export type Secrecy = 'certain' | 'guessed' | 'shown';

/** What is known of a value from the rules at and above it, and from its source. */
export interface Signals {
  secrecy: Secrecy;
  /** `isPublic()`, which ends all guessing. */
  public: boolean;
}

/** Where a value stands, as far as secrecy goes. */
export interface Place extends Readonly<Signals> {
  /** All that the value may be meant for. It is secret if any of them says so. */
  readonly rules: readonly Rule[];
  readonly path: readonly unknown[];
}

const surerOf = (one: Secrecy, other: Secrecy): Secrecy => (one === 'certain' || other === 'shown' ? one : other);

export const placeOf = (
  rules: readonly Rule[],
  path: readonly unknown[] = [],
  above: Signals = { secrecy: 'shown', public: false },
): Place => ({
  rules,
  path,
  secrecy: rules.some(isCertain) ? 'certain' : above.secrecy,
  public: above.public || (rules.length > 0 && rules.every(isPublic)),
});

export const placeUnder = (outer: Place, key: PropertyKey): Place => {
  const rules = new Set(rulesUnder(outer.rules.flatMap(leaves), key));
  const secrecy = surerOf(outer.secrecy, outer.rules.some(isGuessedWhole) ? 'guessed' : 'shown');
  return placeOf([...rules], [...outer.path, key], { secrecy, public: outer.public });
};

export const placeAt = (root: Rule, path: readonly PropertyKey[], name?: string): Place =>
  path.reduce(placeUnder, placeOf([root], pathNamed(name, [])));

/** The name in `parse(value, 'apiKey')` counts as a key. A phrase such as `'token server options'` does not. */
export const pathNamed = (name: string | undefined, path: readonly unknown[]): readonly unknown[] =>
  name && (!/[\s/]/.test(name) || judgePath([name]) === AT_THE_END) ? [name, ...path] : path;

/** The strongest match in a place's path, and in the names of its variables and old keys. */
const matchNamesAt = (place: Place, value?: unknown): NameMatch => {
  if (place.public) return NOWHERE;
  let nameMatch = judgePath(place.path, hasKeys(value), place.rules.length > 0 && place.rules.every(isChoice));
  for (const rule of place.rules) nameMatch = Math.max(nameMatch, nameMatchOf(rule));
  return nameMatch;
};

/** Whether something under the place is secret, through `isSecret()` or through its name. */
export const holdsSecret = (place: Place): boolean =>
  place.rules.some((rule) => holdsDeclaredSecret(rule) || (!place.public && holdsSecretName(rule)));

/** Whether the place has a transform, which may move a secret to any key of its result. */
export const transforms = (place: Place): boolean => place.rules.flatMap(alternatives).some(hasTransform);

const hasTextShorthand = (rule: Rule): boolean =>
  alternatives(rule).some(({ shorthands = [] }) =>
    shorthands.some((one) => leaves(one.rule).some((leaf) => isOfKind(leaf, 'string', 'any'))),
  );

/** Whether a value fits one of its rules. That is costly, so it is asked last. A value in a report never does. */
type IsValid = () => boolean;

/** Text in place of a container may spell out any of its parts, as `admin:hunter2` does for a list of users. */
const secrecyInPlaceOfContainer = (place: Place, value: unknown, isValid?: IsValid): Secrecy => {
  if (isReference(value) || value == null || typeof value === 'boolean' || !place.rules.some(mayBeContainer)) {
    return 'shown';
  }
  if (place.rules.some(holdsDeclaredSecret)) {
    return place.rules.flatMap(choicesIn).includes(value) ? 'shown' : 'certain';
  }
  if (place.public || typeof value !== 'string') return 'shown';
  // Where any text is a shorthand, as in `auth: TOKEN`, one word may be the credential itself.
  if (holdsSecret(place) && place.rules.some(hasTextShorthand)) return 'guessed';
  // One word has no parts. Where the schema has no secret, only JSON that was not parsed may.
  const mayHaveParts = holdsSecret(place) ? !/^[\w-]+$/.test(value) : /^\s*'?(\{|\[\s*["'{[])/.test(value);
  return mayHaveParts && !isValid?.() ? 'guessed' : 'shown';
};

/** Whether a value is plainly no credential: a listed choice or a typo of one, or what reads as its type, as `90s` does. */
const isHarmless = (place: Place, value: unknown): boolean => {
  const choices = place.rules.flatMap(choicesIn);
  const types = [...place.rules.flatMap(leaves).map((rule) => rule.kind), ...choices.map((choice) => typeof choice)];
  return (
    closestChoice(String(value), choices) !== undefined ||
    types.some((type) => readText(type, String(value)) !== undefined)
  );
};

/** The one answer about a whole value. Unless it is public, `hideCredentials` still applies to text that is shown. */
export const secrecyOf = (place: Place, value: unknown, isValid?: IsValid): Secrecy => {
  if (place.secrecy === 'certain') return 'certain';
  const inPlaceOfContainer = secrecyInPlaceOfContainer(place, value, isValid);
  if (inPlaceOfContainer === 'certain' || place.public) return inPlaceOfContainer;

  const nameMatch = place.rules.some(isGuessedWhole) ? AT_THE_END : matchNamesAt(place, value);
  if (nameMatch === NOWHERE && inPlaceOfContainer === 'shown' && place.secrecy === 'shown') return 'shown';
  if (Object(value) === value) return 'guessed';
  // `'48291736'` reads as a number too. But where any text fits, only a listed choice is known to be no secret.
  const isFreeText = typeof value === 'string' && place.rules.flatMap(leaves).some((leaf) => leaf.kind === 'string');
  if (isFreeText) return nameMatch < AT_THE_END && place.rules.flatMap(choicesIn).includes(value) ? 'shown' : 'guessed';
  if (readText('boolean', String(value)) !== undefined) return 'shown';
  const isShown =
    nameMatch < AT_THE_END && ((typeof value === 'number' && nameMatch < IN_LAST_KEY) || isHarmless(place, value));
  return isShown ? 'shown' : 'guessed';
};

export const isHidden = (place: Place, value: unknown, isValid?: IsValid): boolean =>
  secrecyOf(place, value, isValid) !== 'shown';

/** Whether text at this place would be hidden, or a part under it would. */
export const isOrHoldsSecret = (place: Place): boolean => isHidden(place, '') || holdsSecret(place);

/** Whether the values that a `oneOf` allows must stay unlisted. */
export const hidesChoices = (place: Place): boolean =>
  place.secrecy === 'certain' || matchNamesAt(place) === AT_THE_END;

/** Whether a value is certain to be a secret, or its own name says so. Such a value is never replaced by a default. */
export const isSurelySecret = (place: Place, value: unknown): boolean => {
  const nameMatch = matchNamesAt(place, value);
  const isPlain = (rule: Rule): boolean => leaves(rule).every((leaf) => takesNoFreeText(leaf) || isSection(leaf));
  const mayBeText = !place.rules.length || !place.rules.every(isPlain);
  return nameMatch >= (mayBeText ? IN_LAST_KEY : AT_THE_END) || secrecyOf(place, value) === 'certain';
};

/** Adds what a rule says about a value at or under it. All branches of a union count, since any may have been meant. */
export const addSignals = (found: Signals & { path: PropertyKey[]; value: unknown }, rule: Rule): void => {
  // Each union further down adds its own signals. So following only this many keys loses nothing, and keeps deep paths fast.
  const maxKeysFollowed = 8;
  const top = placeOf([rule]);
  const place = holdsSecret(top) ? found.path.slice(0, maxKeysFollowed).reduce(placeUnder, top) : top;
  const mayReplaceContainer = found.path.length === place.path.length;
  found.public ||= top.public;
  found.secrecy = surerOf(found.secrecy, place.secrecy);
  if (mayReplaceContainer) found.secrecy = surerOf(found.secrecy, secrecyInPlaceOfContainer(place, found.value));
  if (isGuessedWhole(rule)) found.secrecy = surerOf(found.secrecy, 'guessed');
};
