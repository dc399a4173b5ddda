// What rules say about secrecy by themselves, wherever they stand.
import { oncePer } from '../helpers/once';
import type { Key } from '../helpers/values';
import { descendants, isContainer, isSection } from '../rules/parts';
import { alternatives, leaves, tryResolveLazy } from '../rules/resolve';
import type { Rule } from '../rules/rule';
import { scalarOf } from '../rules/scalars';
import { AT_THE_END, judgePath, NOWHERE, type NameMatch } from './names';

/** Whether a rule takes only booleans, amounts and listed choices. It opens no lazy rule, which may not exist yet. */
export const takesNoFreeText = (rule: Rule): boolean =>
  !rule.shorthands &&
  (rule.kind === 'union'
    ? rule.branches.every(takesNoFreeText)
    : rule.kind === 'oneOf' || !!scalarOf(rule.kind)?.isNoCredential);

/** Whether a rule takes only listed choices, or a list of them. A `false` beside them switches the choice off. */
export const isChoice = (rule: Rule): boolean => {
  if (rule.kind === 'union') return rule.branches.every((one) => one.kind === 'boolean' || isChoice(one));
  return rule.kind === 'array' ? !!rule.item && isChoice(rule.item) : rule.kind === 'oneOf' && !rule.shorthands;
};

/** What a rule's key says, together with its variables and its old keys. */
const matchNamesOf = (rule: Rule, key?: Key): NameMatch =>
  Math.max(
    ...[key, ...(rule.env ?? []), ...(rule.oldKeys ?? [])].map((name) => judgePath([name], false, isChoice(rule))),
  );

/** Whether a rule has a secret's name, and could hold one: `password` does, and the number `maxTokens` does not. */
const isNamedAsSecret = (rule: Rule, key?: Key): boolean =>
  !rule.public && !takesNoFreeText(rule) && matchNamesOf(rule, key) > NOWHERE;

/** The sibling keys that a rule's default is derived from. */
const sourcesOf = (rule: Rule): [Key, Rule][] => [...(rule.derivedFrom ?? [])];

const isMadeFromDeclaredSecret = (rule: Rule): boolean =>
  sourcesOf(rule).some(([, source]) => holdsDeclaredSecret(source));

/** Whether `isSecret()` stands at or under a rule, or on anything that its default is made from. */
export const holdsDeclaredSecret: (rule: Rule) => boolean = oncePer(
  (rule) => descendants(rule).some((part) => part.secret) || isMadeFromDeclaredSecret(rule),
);

/** Whether a part of a rule is named as a secret. */
export const holdsSecretName = oncePer((rule: Rule) =>
  descendants(rule).some(
    (part) =>
      isNamedAsSecret(part) || (isSection(part) && [...part.shape].some(([key, field]) => isNamedAsSecret(field, key))),
  ),
);

/** Whether the value of this key is secret, holds a secret, or is made from one. */
const isSecretField = (key: Key, rule: Rule): boolean => {
  if (rule.public || rule.kind === 'boolean') return holdsDeclaredSecret(rule);
  return (
    matchNamesOf(rule, key) === AT_THE_END ||
    isNamedAsSecret(rule, key) ||
    holdsDeclaredSecret(rule) ||
    holdsSecretName(rule) ||
    isMadeFromSecret(rule)
  );
};

const isMadeFromSecret: (rule: Rule) => boolean = oncePer((rule) =>
  sourcesOf(rule).some(([key, source]) => isSecretField(key, source)),
);

/** A shorthand's function may put a secret anywhere, unless the long form has the same marked schema to take it. */
const expandsSecret = ({ shorthands, ...long }: Rule): boolean => {
  const marked = (shorthands ?? []).flatMap((shorthand) => descendants(shorthand.rule)).filter((part) => part.secret);
  const inLongForm = new Set(marked.length ? descendants(long) : []);
  return marked.some((part) => !inLongForm.has(part));
};

/** Whether the whole value is secret: it or one of its branches is marked, or it is made from a marked value. */
export const isCertain = oncePer((rule: Rule) =>
  alternatives(rule).some((one) => one.secret || expandsSecret(one) || isMadeFromDeclaredSecret(one)),
);

/** The strongest match in the names of a rule's variables and old keys. */
export const nameMatchOf = oncePer((rule: Rule) => Math.max(...alternatives(rule).map((one) => matchNamesOf(one))));

/** Whether all of the value looks secret: its variable is `DB_SECRET`, or its default is made from `password`. */
export const isGuessedWhole = oncePer(
  (rule: Rule) => nameMatchOf(rule) === AT_THE_END || alternatives(rule).some(isMadeFromSecret),
);

export const isPublic = oncePer((rule: Rule) => !!tryResolveLazy(rule).public);

export const mayBeContainer = oncePer((rule: Rule) => leaves(rule).some(isContainer));

/** Whether a rule says anything about the secrecy of what is under it. It opens no lazy rule. */
export const givesSignals = (rule: Rule): boolean =>
  !!(rule.secret ?? rule.public ?? rule.derivedFrom ?? rule.shorthands) || matchNamesOf(rule) > NOWHERE;
