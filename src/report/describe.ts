// What a rule or a constraint asks for, as the words that follow "expected".
import { closest } from '../helpers/near';
import { oncePer } from '../helpers/once';
import { givenKeysOf, isRecord, type Key } from '../helpers/values';
import { choicesOf } from '../rules/conditions';
import {
  currentKeysOf,
  declaredRule,
  dropsByDefault,
  isContainer,
  isList,
  isOfKind,
  isSection,
  requiredKeysOf,
  sectionsIn,
  type Section,
} from '../rules/parts';
import { alternatives, leaves, takesNull } from '../rules/resolve';
import type { BoundName, Condition, Constraint, LeafRule, PlainName, Rule } from '../rules/rule';
import { isScalar, scalarOf } from '../rules/scalars';
import { findTag } from '../rules/tag';
import { HIDDEN, hidesChoices, placeOf, placeUnder, type Place } from '../secrecy';
import type { IssueParams } from './issue';
import { count, render, renderKey, renderPath, renderPublic, withArticle } from './render';
import { didYouMean } from './suggest';

const MAX_KEYS_LISTED = 10;

const PLAIN: Record<PlainName, string> = {
  email: 'an email address',
  url: 'an absolute URL',
  uuid: 'a UUID',
  hostname: 'a host name',
  host: 'a host name or an IP address',
  ip: 'an IP address',
  integer: 'an integer',
  finite: 'a finite number',
  port: 'a port from 0 to 65535',
  unique: 'no repeated items',
};

const BOUNDS: Record<BoundName, string> = {
  min: 'at least',
  max: 'at most',
  greaterThan: 'more than',
  lessThan: 'less than',
};

export const describeConstraint = (constraint: Constraint, rule: Rule): string => {
  const { name, operand } = constraint;
  if (operand === undefined) return PLAIN[name];
  if (name === 'pattern') return `text that matches ${String(operand)}`;
  if (name === 'schemes') return `a URL with the scheme ${operand.join(' or ')}`;
  if (name === 'uniqueBy') {
    return `no repeated ${constraint.key === undefined ? 'parts' : renderKey(constraint.key)} among its items`;
  }
  if (name === 'multipleOf') return `a multiple of ${operand}`;
  if (rule.kind === 'date') return `${render(new Date(operand as number))} or ${name === 'min' ? 'later' : 'earlier'}`;
  if ('unit' in rule) return `${BOUNDS[name]} ${Number(operand) / rule.unit.size}${rule.unit.name}`;
  if (constraint.written) return `${BOUNDS[name]} ${constraint.written}`;
  const noun = rule.kind === 'string' ? 'character' : rule.kind === 'array' && 'item';
  return `${BOUNDS[name]} ${noun ? count(operand, noun) : operand}${scalarOf(rule.kind)?.unit ?? ''}`;
};

/** How the values of `oneOf` are listed: not at all, with credentials hidden, or as they are. */
export type Listing = 'unlisted' | 'safely' | 'asTheyAre';

export const listingAt = (place: Place): Listing =>
  hidesChoices(place) ? 'unlisted' : place.public ? 'asTheyAre' : 'safely';

export const listSome = <T>(all: readonly T[], most: number, spell: (one: T) => string): string =>
  all.slice(0, most).map(spell).join(', ') + (all.length > most ? ` and ${all.length - most} more` : '');

const listKeys = (keys: readonly Key[]): string => listSome(keys, MAX_KEYS_LISTED, renderKey);

const describeValues = (values: readonly unknown[], listing: Listing): string => {
  const maxListed = 20;
  if (listing === 'unlisted') return 'one of the allowed values';
  // Objects are compared by identity, and "expected an object, received an object" would not say so.
  const primitives = values.filter((one) => Object(one) !== one);
  const objects = values.length - primitives.length;
  const listed =
    (primitives.length > 1 ? 'one of ' : '') +
    listSome(primitives, maxListed, listing === 'safely' ? render : renderPublic);
  if (!objects) return listed;
  return `${listed && `${listed} or `}${objects > 1 ? 'one of the very objects' : 'the very object'} that its oneOf() lists`;
};

/** A port is a noun of its own, and no detail of a number. */
export const isPort = ({ name }: Constraint): boolean => name === 'port';

const nounOf = (rule: Rule): string | undefined => {
  if ('isPath' in rule) return 'path';
  if (isList(rule)) return 'array';
  if (isContainer(rule)) return 'object';
  return isScalar(rule) ? rule.kind : undefined;
};

/** The noun that covers all that an array's items may be, if there is one. */
export const itemNounOf = (item: Rule | undefined): string | undefined => {
  const [noun, ...others] = new Set(item && !takesNull(item) ? leaves(item).map(nounOf) : []);
  return others.length ? undefined : noun;
};

/** What the `refine`s of a rule say that they expect of the given value, or `''`. After a transform it is another value. */
export const ownExpected = ({ steps = [] }: Rule): string => {
  const end = steps.findIndex((step) => step.transforms && !step.reports);
  return steps
    .flatMap((step, index) => (step.expected && !step.path && (end < 0 || index < end) ? step.expected : []))
    .join(' and ');
};

const describeLeaf = (rule: LeafRule, listing: Listing): string => {
  const own = ownExpected(rule);
  if (own) return own;
  if (rule.foreign) return `a value that its ${rule.foreign.vendor} schema takes`;
  if (rule.kind === 'any') return rule.predicate ? 'a value that passes its check' : 'any value';
  if (rule.kind === 'oneOf') return describeValues(rule.values, rule.secret ? 'unlisted' : listing);
  if (rule.kind === 'instance') return `an instance of ${rule.class.name || 'its class'}`;
  if (rule.kind === 'tuple') return render(rule.items);
  if (rule.kind === 'record') return 'a plain object';
  if (rule.kind === 'array' && itemNounOf(rule.item)) return `an array of ${itemNounOf(rule.item)}s`;
  if (rule.constraints?.some(isPort)) return PLAIN.port;
  const example = rule.coerces && scalarOf(rule.kind)?.example;
  return withArticle(nounOf(rule)!) + (example ? ` such as ${example}` : '');
};

/** What tells a branch from others of its kind: `with "label", "link"`, or `an email address`. */
const detailsOf = (rule: Rule): string[] => {
  if (!isSection(rule)) {
    return rule.constraints?.flatMap((one) => (isPort(one) ? [] : describeConstraint(one, rule))) ?? [];
  }
  const required = requiredKeysOf(rule);
  const all = currentKeysOf(rule);
  return required.length ? [`with ${listKeys(required)}`] : all.length ? [`that may have ${listKeys(all)}`] : [];
};

/** Puts a noun and its details together. */
export type Joiner = (noun: string, details: readonly string[]) => string;

export const inBrackets: Joiner = (noun, details) => (details.length ? `${noun} (${details.join(', ')})` : noun);

/** The words for each form of a rule. In a union "a string" or "an object" would not say why the value fits none. */
export const describeForms = (rule: Rule, listing: Listing, join = inBrackets, forms = leaves(rule)): string[] => {
  const tag = findTag(rule);
  const named = alternatives(rule).filter((one) => isOfKind(one, 'union', 'lazy') && ownExpected(one));
  // A removed branch takes nothing.
  const texts = forms
    .filter((leaf) => leaf === rule || !('removed' in leaf))
    .map((leaf) => {
      if (leaf === rule) return describeLeaf(leaf, listing);
      const around = named.find((one) => leaves(one).includes(leaf));
      if (around) return ownExpected(around);
      if (!tag || !isSection(leaf) || !leaf.shape.has(tag.key)) {
        return join(describeLeaf(leaf, listing), detailsOf(leaf));
      }
      const isSecret = hidesChoices(placeUnder(placeOf([rule]), tag.key));
      return `an object whose ${renderKey(tag.key)} is ${describeValues(tag.values, isSecret ? 'unlisted' : listing)}`;
    });
  if (takesNull(rule)) texts.push('null');
  return [...new Set(texts)];
};

const describeSafely = oncePer((rule: Rule) => describeForms(rule, 'safely').join(' or '));

export const describe = (rule: Rule, listing: Listing = 'safely'): string =>
  listing === 'safely' ? describeSafely(rule) : describeForms(rule, listing).join(' or ');

export const isBound = ({ name }: Constraint): boolean => name in BOUNDS;

/** What a constraint of a union's branch has `asked` for, and the forms of other kinds: `a string (at least 1 character) or a function`. */
export const describeWithOtherForms = (
  asked: string,
  needsNoun: boolean,
  branch: Rule,
  union: Rule,
  listing: Listing,
): string => {
  const others = describeForms(
    union,
    listing,
    inBrackets,
    leaves(union).filter((leaf) => leaf.kind !== branch.kind),
  );
  return [others.length && needsNoun ? `${withArticle(nounOf(branch)!)} (${asked})` : asked, ...others].join(' or ');
};

export const describeRivals = (...paths: (readonly PropertyKey[])[]): string =>
  `${paths.map((path) => (path.length > 1 ? renderPath(path) : renderKey(path[0]))).join(' and ')} cannot be used together`;

/** For an object that fits no branch: two of its keys that branches declare, and that no branch takes together. */
export const describeClash = (union: Rule, value: unknown): string | undefined => {
  const sections = sectionsIn(union);
  // Where there is a tag, another branch's key is only an unknown key.
  const takes = (section: Section, key: Key): unknown =>
    declaredRule(section, key) || !(section.unknownKeys === 'strict' || (!findTag(union) && dropsByDefault(section)));
  const keys = isRecord(value)
    ? givenKeysOf(value).filter((key) => sections.some((section) => section.shape.has(key)))
    : [];
  for (const key of keys) {
    const other = keys.find((one) => !sections.some((section) => takes(section, key) && takes(section, one)));
    if (other) return describeRivals([key], [other]);
  }
  return undefined;
};

/** For an object that fits no branch, and whose keys point to none: ` (with "label", "lnik"); did you mean "link"?` */
export const describeGivenKeys = (union: Rule, value: unknown, params: IssueParams): string => {
  const declared = sectionsIn(union).flatMap(currentKeysOf);
  if (!declared.length || !isRecord(value)) return '';
  const given = givenKeysOf(value);
  const absent = declared.filter((key) => !given.includes(key));
  const unknown = given.slice(0, MAX_KEYS_LISTED).filter((key) => !declared.includes(key));
  const meant = unknown.map((key) => closest(key, absent)).find(Boolean);
  return given.length ? ` (with ${listKeys(given)})${didYouMean(meant, params)}` : ' with no keys';
};

/** `tls is set`, or `smtp.enabled is true and stage is "preview" or "prod"`. */
export const describeCondition = (section: Rule, place: Place, when: readonly Condition[]): string =>
  when
    .map((condition) => {
      const choices = choicesOf(section, condition);
      const isSecret = hidesChoices(condition.path.reduce(placeUnder, place));
      const wanted = !choices ? 'set' : isSecret ? HIDDEN : choices.map(render).join(' or ');
      return `${renderPath(condition.path)} is ${wanted}`;
    })
    .join(' and ');

/** It names the first three. */
export const describeLeftOut = (keys: readonly Key[]): string =>
  `has unknown keys, which are left out: ${listSome(keys, 3, renderKey)}; call strip() or rest() to end this warning`;

/** For an unknown key that is like no known one. */
export const describeKnownKeys = (section: Section): string => {
  const keys = currentKeysOf(section);
  return keys.length ? `; the known keys are ${listSome(keys, MAX_KEYS_LISTED, (key) => renderPath([key]))}` : '';
};
