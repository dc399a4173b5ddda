// The one decision about what is secret. Three signals go into it: a mark, a name, and the value itself.
import { oncePer } from '../helpers/once';
import { isObject, isReference, type Key } from '../helpers/values';
import { descendants, isSection, ruleUnder } from '../rules/parts';
import { alternatives, leaves, peek } from '../rules/resolve';
import type { Rule } from '../rules/rule';
import { isSecretName, judgePath, type NameVerdict } from './names';

export { HIDDEN, hideCredentials, hideCredentialsInKey } from './credentials';
export { isSecretName };

/** What the rules at and above a value say about it. */
export interface Signals {
  /** `isSecret()`. */
  secret: boolean;
  /** `isPublic()`. */
  public: boolean;
  /** A secret name that is not in the path, such as a variable's. */
  named: boolean;
}

/** Where a value stands, as far as secrecy goes. */
export interface Place extends Readonly<Signals> {
  /** All that the value may be meant for. It is secret if any of them says so. */
  readonly rules: readonly Rule[];
  readonly path: readonly unknown[];
}

const holdsMark = oncePer((rule: Rule) => descendants(rule).some((part) => part.secret));

const holdsName = oncePer((rule: Rule) =>
  descendants(rule).some(
    (part) =>
      otherNamesOf(part).some((name) => isSecretName(name)) ||
      (isSection(part) && [...part.shape].some(([key, field]) => !field.public && isSecretName(key))),
  ),
);

const otherNamesOf = ({ env = [], oldKeys = [] }: Rule): string[] => [env, oldKeys].flat();

/** Whether the value of this key is secret, or holds a secret. */
export const isSecretField = (key: Key, rule: Rule): boolean =>
  holdsMark(rule) || (!rule.public && (isSecretName(key) || holdsName(rule)));

/** What a rule says by itself. A union with one secret branch is secret, and so is a default derived from a secret. */
const factsOf = oncePer(
  (rule: Rule): { secret: boolean; public: boolean; verdict: NameVerdict; isContainer: boolean } => {
    const all = alternatives(rule);
    const sources = all.flatMap((one) => [...(one.derivedFrom ?? [])]);
    const verdicts = all.flatMap(otherNamesOf).map((name) => judgePath([name]));
    if (sources.some(([key, source]) => isSecretField(key, source))) verdicts.push('own');
    return {
      secret: all.some((one) => one.secret) || sources.some(([, source]) => holdsMark(source)),
      public: !!peek(rule).public,
      verdict: verdicts.includes('own') ? 'own' : (verdicts.find((verdict) => verdict !== 'none') ?? 'none'),
      isContainer: leaves(rule).some(({ kind }) => /object|record|array|tuple/.test(kind)),
    };
  },
);

/** Whether a rule says anything about the secrecy of what is under it. It opens no lazy rule. */
export const givesSignals = (rule: Rule): boolean =>
  !!(rule.secret ?? rule.public ?? rule.derivedFrom ?? rule.shorthands) ||
  otherNamesOf(rule).some((name) => isSecretName(name));

const NO_SIGNALS: Signals = { secret: false, public: false, named: false };

export function placeOf(rules: readonly Rule[], path: readonly unknown[] = [], above = NO_SIGNALS): Place {
  return {
    rules,
    path,
    secret: above.secret || rules.some((rule) => factsOf(rule).secret),
    public: above.public || (rules.length > 0 && rules.every((rule) => factsOf(rule).public)),
    named: above.named,
  };
}

export function placeUnder(outer: Place, key: PropertyKey): Place {
  const rules = new Set(outer.rules.flatMap(leaves).flatMap((leaf) => ruleUnder(leaf, key) ?? []));
  const named = outer.named || outer.rules.some((rule) => factsOf(rule).verdict === 'own');
  return placeOf([...rules], [...outer.path, key], { ...outer, named });
}

/** What the caller calls a whole value counts as a key, unless it is a phrase that only mentions a secret. */
export const pathNamed = (name: string | undefined, path: readonly unknown[]): readonly unknown[] =>
  name && (!/[\s/]/.test(name) || judgePath([name]) === 'own') ? [name, ...path] : path;

function judgeNames(place: Place, path = place.path): NameVerdict {
  if (place.public) return 'none';
  let verdict = judgePath(path);
  for (const rule of place.rules) {
    const other = factsOf(rule).verdict;
    if (verdict === 'none' || other === 'own') verdict = other;
  }
  return place.named && verdict !== 'own' ? 'above' : verdict;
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

/** The kinds whose valid values are no credentials, unless their own key says so: `token.ttl`, `maxTokens`. */
const TAME_KINDS: unknown[] = ['number', 'duration', 'oneOf'];
const UNPARSED_JSON = /^\s*'?(\{|\[\s*["'{[])/;

/**
 * Whether a value must be hidden as a whole. If not, and it is not public, `hideCredentials` still applies to its text.
 * `fittedKind` gives the kind of the rule for which the value is valid, where there is one.
 */
export function isHidden(place: Place, value: unknown, fittedKind?: () => string | undefined): boolean {
  if (place.secret) return true;
  if (typeof value === 'boolean') return false;
  // An object is as secret as its keys would be: text under `auth` is, and `auth.provider` is not.
  const verdict = judgeNames(place, hasKeys(value) ? [...place.path, 'entry'] : place.path);
  if (verdict === 'own') return true;
  if (verdict !== 'none') {
    const isCount = verdict === 'within' && typeof value === 'number' && place.rules[0]?.kind === 'number';
    return !isCount && !TAME_KINDS.includes(fittedKind?.());
  }

  // Text in place of a container may spell out any of its parts.
  if (isReference(value) || value == null || !place.rules.some((rule) => factsOf(rule).isContainer)) return false;
  if (!holdsSecret(place)) return !place.public && UNPARSED_JSON.test(String(value)) && !fittedKind?.();
  if (typeof value !== 'string' && !place.rules.some(holdsMark)) return false;
  const kind = fittedKind?.();
  const isOwnBranch = kind === 'string' && !place.rules.some((rule) => rule.shorthands ?? holdsMark(rule));
  return !isOwnBranch && kind !== 'oneOf';
}

/** Whether the values that a `oneOf` allows must stay unlisted. */
export const hidesChoices = (place: Place): boolean =>
  place.secret || (!place.public && place.named) || judgeNames(place) === 'own';

/** Inner unions add their own signals, so a deep path need not be followed to its end at every level. */
const MAX_KEYS_FOLLOWED = 8;

/** Adds what a rule says about a value at or under it. All branches of a union count, since any may have been meant. */
export function addSignals(found: Signals & { path: PropertyKey[]; value: unknown }, rule: Rule): void {
  const top = placeOf([rule]);
  const place = holdsSecret(top) ? found.path.slice(0, MAX_KEYS_FOLLOWED).reduce(placeUnder, top) : top;
  const isText = !isReference(found.value) && found.path.length === place.path.length;
  const standsForSecrets = isText && holdsSecret(place) && isHidden(place, found.value);
  found.public ||= top.public;
  found.secret ||= place.secret || (standsForSecrets && place.rules.some(holdsMark));
  found.named ||= standsForSecrets || factsOf(rule).verdict === 'own';
}
