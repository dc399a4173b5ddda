// The entry `propshape/describe`: a schema as plain data, for forms, prompts and tables of options.
import { MAX_DEPTH } from '../helpers/limits';
import { oncePer } from '../helpers/once';
import { ruleOf } from '../props/arguments';
import type { Typed } from '../props/types';
import { signatureOf } from '../redact/redact';
import { dropsUnknownKeys, isSection } from '../rules/parts';
import { tryResolveLazy } from '../rules/resolve';
import type { Rule } from '../rules/rule';
import { isHidden, placeOf, placeUnder, type Place } from '../secrecy';
import type { SchemaDescription } from './description';
import { factsOf, keyRuleOf, unlessUnresolved, withoutAbsent } from './facts';

export type { SchemaDescription };

/** A function may build a new schema at each level, without end. */
const MAX_LAZY_RULES = 10_000;
const MAX_PATH_LENGTH = 4 * MAX_DEPTH;

/** The fields that lead from the root's description to another. */
type Path = readonly PropertyKey[];

/** The place of a rule under a key of `outer`, or with no key that of a branch or a shorthand. */
function placeFor(rule: Rule, outer: Place, key?: PropertyKey): Place {
  const path = key === undefined ? outer.path : [...outer.path, key];
  const unknown: Place = { ...outer, rules: [], path, ...(rule.secret && { secrecy: 'certain' }) };
  return unlessUnresolved(() => {
    const around = key === undefined ? outer : placeUnder(outer, key);
    return around.rules.length ? around : placeOf([rule], path, around);
  }, unknown);
}

/** The rule that a chain of lazy ones ends in, without their own modifiers. */
function targetOf(rule: Rule): Rule {
  for (let depth = 0; rule.kind === 'lazy' && depth < MAX_DEPTH; depth++) rule = rule.resolve();
  return rule;
}

function describeRoot(root: Rule): SchemaDescription {
  /** The descriptions that are being made. Meeting one of their rules again, with the same secrecy, is recursion. */
  const open: { target: Rule; secrecy: string; path: Path }[] = [];
  /** A schema that is used in many places is described once for each kind of place. */
  const finishedFor = oncePer((_rule: Rule) => new Map<string, SchemaDescription>());
  let lazyRules = 0;

  function partsOf(rule: Rule, place: Place, path: Path): object {
    const part = (inner: Rule, key: PropertyKey | undefined, ...fields: PropertyKey[]): SchemaDescription =>
      describeAt(inner, placeFor(inner, place, key), [...path, ...fields]);
    const section = isSection(rule) ? rule : undefined;
    return withoutAbsent({
      item: 'item' in rule ? rule.item && part(rule.item, 0, 'item') : undefined,
      key:
        'keys' in rule
          ? describeAt(rule.keys, placeFor(rule.keys, { ...place, rules: [] }), [...path, 'key'])
          : undefined,
      items: 'items' in rule ? rule.items.map((item, index) => part(item, index, 'items', index)) : undefined,
      branches:
        'branches' in rule ? rule.branches.map((one, index) => part(one, undefined, 'branches', index)) : undefined,
      unknownKeys: section && (dropsUnknownKeys(section) ? 'strip' : (section.unknownKeys ?? 'keep')),
      keys:
        section && Object.fromEntries([...section.shape].map(([key, field]) => [key, part(field, key, 'keys', key)])),
      rest: section?.rest && part(section.rest, 0, 'rest'),
      keyRules: section?.keyRules?.map((keyRule) => keyRuleOf(keyRule, section, place)),
      shorthands: rule.shorthands?.map((one, index) => part(one.rule, undefined, 'shorthands', index)),
    });
  }

  function describeAt(given: Rule, place: Place, path: Path): SchemaDescription {
    const signature = unlessUnresolved(() => signatureOf(place), place.secrecy);
    const known = finishedFor(given).get(signature);
    if (known) return known;

    const isLazy = given.kind === 'lazy';
    const isTooFar = path.length > MAX_PATH_LENGTH || (isLazy && ++lazyRules > MAX_LAZY_RULES);
    const rule = isTooFar ? given : tryResolveLazy(given);
    const target = unlessUnresolved(() => targetOf(given), given);
    const secrecy = [place.secrecy, place.public, unlessUnresolved(() => isHidden(place, {}), true)].join();
    const earlier = isLazy ? open.find((one) => one.target === target && one.secrecy === secrecy) : undefined;

    open.push({ target, secrecy, path });
    const parts = earlier ? { ref: [...earlier.path] } : isTooFar ? {} : partsOf(rule, place, path);
    open.pop();
    const description = { ...factsOf(rule, place), ...parts } as SchemaDescription;
    finishedFor(given).set(signature, description);
    return description;
  }

  return describeAt(root, placeFor(root, placeOf([])), []);
}

/**
 * Returns what a schema takes, as fresh, plain data. It calls none of your callbacks, and holds no secret's default or
 * choices. A schema that is used in several places may share one description.
 * @example
 * describeSchema(Props.number().min(1).withDefault(80)).constraints; // => [{ rule: 'min', limit: 1 }]
 */
export function describeSchema(schema: Typed): SchemaDescription {
  return describeRoot(ruleOf(schema, 'describeSchema()'));
}
