// What a rule or a constraint asks for, as the words that follow "expected".
import { oncePer } from '../helpers/once';
import { choicesOf } from '../rules/conditions';
import { currentKeysOf, type Section } from '../rules/parts';
import { leaves, takesNull } from '../rules/resolve';
import type { BoundName, Condition, Constraint, PlainName, Rule } from '../rules/rule';
import { findTag, tagValues } from '../rules/tag';
import { HIDDEN, hidesChoices, placeOf, placeUnder, type Place } from '../secrecy';
import { count, render, renderKey, renderPath, renderPublic } from './render';

const MAX_LISTED = 20;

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

export function describeConstraint(constraint: Constraint, { kind }: Rule): string {
  const { name, operand } = constraint;
  if (operand === undefined) return PLAIN[name];
  if (name === 'pattern') return `text that matches ${String(operand)}`;
  if (name === 'schemes') return `a URL with the scheme ${operand.join(' or ')}`;
  if (name === 'multipleOf') return `a multiple of ${operand}`;
  if (kind === 'date') return `${render(new Date(operand as number))} or ${name === 'min' ? 'later' : 'earlier'}`;
  const noun = kind === 'string' ? 'character' : kind === 'array' && 'item';
  return `${BOUNDS[name]} ${noun ? count(operand, noun) : operand}${kind === 'duration' ? 'ms' : ''}`;
}

/** How the values of `oneOf` are listed: not at all, with credentials hidden, or as they are. */
type Listing = typeof render | undefined;

const listSome = <T>(all: readonly T[], most: number, spell: (one: T) => string): string =>
  all.slice(0, most).map(spell).join(', ') + (all.length > most ? ` and ${all.length - most} more` : '');

function describeValues(values: readonly unknown[], list: Listing): string {
  if (!list) return 'one of the allowed values';
  return (values.length > 1 ? 'one of ' : '') + listSome(values, MAX_LISTED, list);
}

function describeLeaf(rule: Rule, list: Listing): string {
  switch (rule.kind) {
    case 'any':
      if (rule.foreign) return `a value that its ${rule.foreign.vendor} schema takes`;
      return rule.predicate ? 'a value that passes its check' : 'any value';
    case 'oneOf':
      return describeValues(rule.values, rule.secret ? undefined : list);
    case 'instance':
      return `an instance of ${rule.class.name || 'its class'}`;
    case 'tuple':
      return render(rule.items);
    case 'array':
    case 'object':
      return `an ${rule.kind}`;
    case 'record':
      return 'a plain object';
    case 'duration':
      return 'a duration such as 30s';
    case 'date':
      return rule.coerces ? 'a date such as 2030-12-31' : 'a date';
    default:
      return rule.constraints?.some(({ name }) => name === 'port') ? PLAIN.port : `a ${rule.kind}`;
  }
}

/** In a union "a string" or "an object" would not say why the value fits none. */
function describeBranch(rule: Rule, list: Listing): string {
  const details =
    rule.kind === 'object' && rule.shape
      ? [...rule.shape].flatMap(([key, field]) => (field.optional ? [] : `with ${renderKey(key)}`))
      : rule.constraints?.flatMap((one) => (one.name === 'port' ? [] : describeConstraint(one, rule)));
  return describeLeaf(rule, list) + (details?.length ? ` (${details.join(', ')})` : '');
}

function describeWith(rule: Rule, list: Listing): string {
  const tag = rule.kind === 'union' && findTag(rule);
  const texts = leaves(rule).map((leaf) => {
    if (leaf === rule) return describeLeaf(leaf, list);
    if (!tag || leaf.kind !== 'object' || !leaf.shape?.has(tag.key)) return describeBranch(leaf, list);
    const isSecret = hidesChoices(placeUnder(placeOf([rule]), tag.key));
    return `an object whose ${renderKey(tag.key)} is ${describeValues(tagValues(tag), isSecret ? undefined : list)}`;
  });
  if (takesNull(rule)) texts.push('null');
  return [...new Set(texts)].join(' or ');
}

const describeAsUsual = oncePer((rule: Rule) => describeWith(rule, render));

/** Whether the words for a rule list values, which may be secret. */
export const listsChoices = oncePer((rule: Rule) => describeAsUsual(rule) !== describeWith(rule, undefined));

export function describe(rule: Rule, secret: boolean, isPublic = false): string {
  if (secret) return describeWith(rule, undefined);
  return isPublic ? describeWith(rule, renderPublic) : describeAsUsual(rule);
}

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

const MAX_KEYS_LISTED = 10;

/** For an unknown key that is like no known one. */
export function describeKnownKeys(section: Section): string {
  const keys = currentKeysOf(section);
  return keys.length ? `; the known keys are ${listSome(keys, MAX_KEYS_LISTED, (key) => renderPath([key]))}` : '';
}
