// What rules say about secrecy by themselves, wherever they stand.
import { oncePer } from '../helpers/once';
import type { Key } from '../helpers/values';
import { descendants, isContainer, isSection } from '../rules/parts';
import { alternatives, leaves, peek } from '../rules/resolve';
import type { Kind, Rule } from '../rules/rule';
import { isSecretName, judgePath, type NameVerdict } from './names';

/** The valid values of these kinds are no credentials, unless their own key says so: `token.ttl`, `maxTokens`. */
export const TAME_KINDS: readonly Kind[] = ['boolean', 'number', 'duration', 'oneOf'];

const isTameLeaf = (rule: Rule): boolean => TAME_KINDS.includes(rule.kind) && !rule.shorthands;

/** It opens no lazy rule, whose schema may not exist yet. */
export const isTame = (rule: Rule): boolean =>
  rule.kind === 'union' ? rule.branches.every(isTame) && !rule.shorthands : isTameLeaf(rule);

const otherNamesOf = ({ env = [], oldKeys = [] }: Rule): string[] => [...env, ...oldKeys];

const hasSecretOtherName = (rule: Rule): boolean => otherNamesOf(rule).some((name) => isSecretName(name));

const sourcesOf = (rule: Rule): [Key, Rule][] => [...(rule.derivedFrom ?? [])];

/** Whether `isSecret()` stands at or under a rule, or on anything that its default is made from, at any number of steps. */
export const holdsMark: (rule: Rule) => boolean = oncePer(
  (rule) => descendants(rule).some((part) => part.secret) || sourcesOf(rule).some(([, source]) => holdsMark(source)),
);

/** Whether a part of a rule has a secret's name, and could hold one. */
export const holdsName = oncePer((rule: Rule) =>
  descendants(rule).some(
    (part) =>
      (hasSecretOtherName(part) && !isTame(part)) ||
      (isSection(part) && [...part.shape].some(([key, field]) => !field.public && isSecretName(key) && !isTame(field))),
  ),
);

/** Whether the value of this key is secret, holds a secret, or is made from one. */
export function isSecretField(key: Key, rule: Rule): boolean {
  if (holdsMark(rule)) return true;
  if (rule.public || rule.kind === 'boolean') return false;
  const verdicts = [key, ...otherNamesOf(rule)].map((name) => judgePath([name]));
  if (verdicts.some((verdict) => (isTame(rule) ? verdict === 'own' : verdict !== 'none'))) return true;
  return holdsName(rule) || isMadeFromSecret(rule);
}

const isMadeFromSecret: (rule: Rule) => boolean = oncePer((rule) =>
  sourcesOf(rule).some(([key, source]) => isSecretField(key, source)),
);

/** A shorthand's function may put a secret anywhere, unless the long form has the same marked schema to take it. */
function expandsSecret({ shorthands, ...long }: Rule): boolean {
  const marked = (shorthands ?? []).flatMap(({ rule }) => descendants(rule)).filter((part) => part.secret);
  const inLongForm = new Set(marked.length ? descendants(long) : []);
  return marked.some((part) => !inLongForm.has(part));
}

interface Facts {
  /** The whole value is secret: it or one of its branches is marked, or it is made from a marked value. */
  isCertain: boolean;
  /** Its default is made from a value that has a secret's name. */
  followsGuess: boolean;
  isPublic: boolean;
  /** What the names of its variables and its old keys say. */
  verdict: NameVerdict;
  isContainer: boolean;
}

export const factsOf = oncePer((rule: Rule): Facts => {
  const all = alternatives(rule);
  const verdicts = all.flatMap(otherNamesOf).map((name) => judgePath([name]));
  return {
    isCertain: all.some(
      (one) => one.secret || expandsSecret(one) || sourcesOf(one).some(([, source]) => holdsMark(source)),
    ),
    followsGuess: all.some(isMadeFromSecret),
    isPublic: !!peek(rule).public,
    verdict: verdicts.includes('own') ? 'own' : (verdicts.find((verdict) => verdict !== 'none') ?? 'none'),
    isContainer: leaves(rule).some(isContainer),
  };
});

/** Whether a rule says anything about the secrecy of what is under it. It opens no lazy rule. */
export const givesSignals = (rule: Rule): boolean =>
  !!(rule.secret ?? rule.public ?? rule.derivedFrom ?? rule.shorthands) || hasSecretOtherName(rule);
