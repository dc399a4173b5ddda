// The one decision about what is secret. Three signals go into it: a mark, a name, and the value itself.
import { isObject, isReference } from '../helpers/values';
import { isSection, ruleUnder } from '../rules/parts';
import { alternatives, leaves } from '../rules/resolve';
import type { Kind, Rule } from '../rules/rule';
import { isSecretName, judgePath, type NameVerdict } from './names';
import { factsOf, holdsMark, holdsName, isTame, TAME_KINDS } from './rules';

export { hideCredentials, hideCredentialsInKey } from './credentials';
export { HIDDEN } from './hidden';
export { givesSignals, isSecretField } from './rules';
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

const NO_SIGNALS: Signals = { secrecy: 'shown', public: false };

const surerOf = (one: Secrecy, other: Secrecy): Secrecy => (one === 'certain' || other === 'shown' ? one : other);

export function placeOf(rules: readonly Rule[], path: readonly unknown[] = [], above = NO_SIGNALS): Place {
  let { secrecy } = above;
  let areAllPublic = rules.length > 0;
  for (const rule of rules) {
    const { isCertain, isPublic } = factsOf(rule);
    if (isCertain) secrecy = 'certain';
    areAllPublic &&= isPublic;
  }
  return { rules, path, secrecy, public: above.public || areAllPublic };
}

/** Whether a name that is not in the path, such as a variable's, makes all of a rule's value look secret. */
function isGuessedWhole(rule: Rule): boolean {
  const { verdict, followsGuess } = factsOf(rule);
  return verdict === 'own' || followsGuess;
}

export function placeUnder(outer: Place, key: PropertyKey): Place {
  const rules = new Set(outer.rules.flatMap(leaves).flatMap((leaf) => ruleUnder(leaf, key) ?? []));
  const secrecy = surerOf(outer.secrecy, outer.rules.some(isGuessedWhole) ? 'guessed' : 'shown');
  return placeOf([...rules], [...outer.path, key], { secrecy, public: outer.public });
}

export const placeAt = (root: Rule, path: readonly PropertyKey[], name?: string): Place =>
  path.reduce(placeUnder, placeOf([root], pathNamed(name, [])));

/** What the caller calls a whole value counts as a key, unless it is a phrase that only mentions a secret. */
export const pathNamed = (name: string | undefined, path: readonly unknown[]): readonly unknown[] =>
  name && (!/[\s/]/.test(name) || judgePath([name]) === 'own') ? [name, ...path] : path;

/** What a path and the rules' other names say. */
function judgeNames({ rules, public: isPublic }: Place, path: readonly unknown[]): NameVerdict {
  if (isPublic) return 'none';
  let verdict = judgePath(path);
  for (const rule of rules) {
    const other = factsOf(rule).verdict;
    if (verdict === 'none' || other === 'own') verdict = other;
  }
  return verdict;
}

/** Whether something under the place is secret, by mark or by name. */
export const holdsSecret = (place: Place): boolean =>
  place.rules.some((rule) => holdsMark(rule) || (!place.public && holdsName(rule)));

function hasKeys(value: unknown): boolean {
  try {
    return isObject(value);
  } catch {
    // A proxy may refuse every question.
    return false;
  }
}

/** An object is as secret as its keys would be: text under `auth` is, and `auth.provider` is not. */
const pathFor = ({ path }: Place, value: unknown): readonly unknown[] => (hasKeys(value) ? [...path, 'entry'] : path);

/** The kind of the rule for which a value is valid, where there is one. It is costly, so it is asked only if needed. */
type FittedKind = () => Kind | undefined;

const UNPARSED_JSON = /^\s*'?(\{|\[\s*["'{[])/;
const ONE_WORD = /^[\w-]+$/;

const hasTextShorthand = (rule: Rule): boolean =>
  alternatives(rule).some(({ shorthands = [] }) =>
    shorthands.some((one) => leaves(one.rule).some(({ kind }) => kind === 'string' || kind === 'any')),
  );

/** Text in place of a container may spell out any of its parts, as `admin:hunter2` does. */
function secrecyOfStandIn(place: Place, value: unknown, fittedKind?: FittedKind): Secrecy {
  const { rules } = place;
  if (isReference(value) || value == null || !rules.some((rule) => factsOf(rule).isContainer)) return 'shown';
  if (rules.some(holdsMark)) return fittedKind?.() === 'oneOf' ? 'shown' : 'certain';
  if (place.public || typeof value !== 'string') return 'shown';
  if (!holdsSecret(place)) return UNPARSED_JSON.test(value) && !fittedKind?.() ? 'guessed' : 'shown';
  // Where any text is a shorthand, as in `auth: TOKEN`, one word may be the credential itself.
  if (rules.some(hasTextShorthand)) return fittedKind?.() === 'oneOf' ? 'shown' : 'guessed';
  return ONE_WORD.test(value) || fittedKind?.() ? 'shown' : 'guessed';
}

/** The one answer about a whole value. Unless it is public, `hideCredentials` still applies to text that is shown. */
export function secrecyOf(place: Place, value: unknown, fittedKind?: FittedKind): Secrecy {
  if (place.secrecy === 'certain') return 'certain';
  if (typeof value === 'boolean') return 'shown';
  const asStandIn = secrecyOfStandIn(place, value, fittedKind);
  if (asStandIn !== 'shown' || place.public) return asStandIn;

  const verdict = judgeNames(place, pathFor(place, value));
  if (verdict === 'own' || place.rules.some(isGuessedWhole)) return 'guessed';
  if (verdict === 'none' && place.secrecy === 'shown') return 'shown';
  const isCount =
    verdict === 'within' && place.secrecy === 'shown' && typeof value === 'number' && place.rules[0]?.kind === 'number';
  return isCount || TAME_KINDS.includes(fittedKind?.() as Kind) ? 'shown' : 'guessed';
}

export const isHidden = (place: Place, value: unknown, fittedKind?: FittedKind): boolean =>
  secrecyOf(place, value, fittedKind) !== 'shown';

/** Whether the values that a `oneOf` allows must stay unlisted. */
export const hidesChoices = (place: Place): boolean =>
  place.secrecy === 'certain' || judgeNames(place, place.path) === 'own';

/** Whether a value is too surely a secret to be replaced by a default: it is certain, or its own name says so. */
export function mustNotFallBack(place: Place, value: unknown): boolean {
  if (secrecyOf(place, value) === 'certain') return true;
  const path = pathFor(place, value);
  if (judgeNames(place, path) === 'own') return true;
  const ownKey = path.filter((key) => typeof key === 'string').slice(-1);
  const holdsNoText =
    place.rules.length > 0 && place.rules.flatMap(leaves).every((leaf) => isTame(leaf) || isSection(leaf));
  return judgeNames(place, ownKey) !== 'none' && !holdsNoText;
}

/** Inner unions add their own signals, so a deep path need not be followed to its end at every level. */
const MAX_KEYS_FOLLOWED = 8;

/** Adds what a rule says about a value at or under it. All branches of a union count, since any may have been meant. */
export function addSignals(found: Signals & { path: PropertyKey[]; value: unknown }, rule: Rule): void {
  const top = placeOf([rule]);
  const place = holdsSecret(top) ? found.path.slice(0, MAX_KEYS_FOLLOWED).reduce(placeUnder, top) : top;
  const mayStandIn = found.path.length === place.path.length && typeof found.value !== 'boolean';
  found.public ||= top.public;
  found.secrecy = surerOf(found.secrecy, place.secrecy);
  if (mayStandIn) found.secrecy = surerOf(found.secrecy, secrecyOfStandIn(place, found.value));
  if (isGuessedWhole(rule)) found.secrecy = surerOf(found.secrecy, 'guessed');
}
