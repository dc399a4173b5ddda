// What the generated documents say about a setting.
import { takesAbsence } from '../../evaluate/evaluate';
import { addTo, pathKey } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import { ruleOf } from '../../props/arguments';
import type { Typed } from '../../props/types';
import { showValue } from '../../redact/show';
import {
  describe,
  describeCondition,
  describeConstraint,
  describeForms,
  inBrackets,
  isPort,
  itemNounOf,
  listingAt,
  ownExpected,
  type Joiner,
} from '../../report/describe';
import { escapeControls, render, renderPath } from '../../report/render';
import { isContainer, isSection, ruleUnder, type Section } from '../../rules/parts';
import { absentValuesOf, leaves, resolveLazy } from '../../rules/resolve';
import type { Constraint, KeyRule, Rule } from '../../rules/rule';
import { scalarOf } from '../../rules/scalars';
import { holdsSecret, isSurelySecret, placeAt, placeUnder, type Place } from '../../secrecy';
import { assertOptions, configOptions } from '../check-options';
import { catalogOf } from '../names/catalog';
import { itemName, itemPatterns } from '../names/item-variables';
import type { NamedSetting } from '../names/variables';
import type { ConfigOptions } from '../options';
import { withParts } from './parts';

/** Only `envPrefix` matters, and whether there are `files`. But the options of `loadConfig` may be passed as they are. */
export type DocumentOptions = ConfigOptions;

export interface SettingFacts {
  setting: NamedSetting;
  place: Place;
  type: string;
  shownDefault: string | undefined;
  /** Whether it is required, in words. Empty for an optional one. */
  need: string;
  /** It stands for the additional properties of a section with `rest()`. */
  isRest: boolean;
  /** When it applies, what it depends on, and whether it is on its way out. */
  notes: string[];
  /** Whether it is a secret or holds some, in words, so that nobody commits its value. */
  secrecy: string[];
  /** The variables for its items or members. */
  patterns: string[];
}

/** What a rule's own constraints ask for, without what its noun already says. */
function constraintsOf(rule: Rule): string[] {
  const hasSchemes = !!rule.constraints?.some(({ name }) => name === 'schemes');
  const isImplied = ({ name, operand }: Constraint): boolean =>
    name === 'port' ||
    (name === 'url' && hasSchemes) ||
    (!!scalarOf(rule.kind)?.unit && name === 'min' && operand === 0);
  return (rule.constraints ?? [])
    .filter((one) => !isImplied(one) && !rule.shorthands)
    .map((one) => describeConstraint(one, rule));
}

/** The words for an item or a key stand inside brackets, so they get none of their own. */
const withCommas: Joiner = (noun, details) => [noun, ...details].join(', ');

const describePart = (rule: Rule, place: Place): string =>
  withCommas(describeForms(rule, listingAt(place), withCommas).join(' or '), constraintsOf(rule));

function itemDetails(rule: Rule, place: Place): string[] {
  if (!('item' in rule) || !rule.item) return [];
  const item = describePart(rule.item, placeUnder(place, 0));
  if (rule.kind === 'record') {
    return [`each ${item}`, ...(rule.keys ? [`each key ${describePart(rule.keys, place)}`] : [])];
  }
  // "An array of strings" has named the kind already, which leaves the constraints. A port or a union has more to say.
  const isNamed =
    !!itemNounOf(rule.item) &&
    !ownExpected(rule.item) &&
    rule.item.kind !== 'union' &&
    !rule.item.constraints?.some(isPort);
  const rest = isNamed ? constraintsOf(rule.item).join(', ') : item;
  return rest ? [`each ${rest}`] : [];
}

const UNIT_WORDS: Record<string, string> = { ms: 'milliseconds', s: 'seconds', m: 'minutes', h: 'hours', d: 'days' };

const unitsOf = (rule: Rule): string[] =>
  leaves(rule).flatMap((leaf) => ('unit' in leaf ? `a bare number is ${UNIT_WORDS[leaf.unit.name]}` : []));

function typeOf(rule: Rule, place: Place): string {
  if (rule.kind === 'any' && rule.removed) return 'no value';
  const separators = leaves(rule).flatMap((leaf) =>
    leaf.kind === 'array' && leaf.separator
      ? `separated by ${leaf.separator === ' ' ? 'white space' : render(leaf.separator)}`
      : [],
  );
  return inBrackets(describe(rule, listingAt(place)), [
    ...itemDetails(rule, place),
    ...constraintsOf(rule),
    ...separators,
    ...unitsOf(('item' in rule && rule.item) || rule),
  ]);
}

/** A factory is never called: its result may differ on each machine. */
function defaultOf({ default: source, rule }: NamedSetting, place: Place): string | undefined {
  if (!source && rule.derivedFrom) {
    return `from ${[...rule.derivedFrom.keys()].map((key) => renderPath([key])).join(', ')}`;
  }
  return source && (source.factory ? 'computed' : showValue(place, source.value));
}

/** A section's rules between keys, by each path that they are about. */
const keyRulesByPath = oncePer((section: Section) => {
  const byPath = new Map<string, KeyRule[]>();
  for (const keyRule of section.keyRules ?? []) {
    if (keyRule.name !== 'refineKeys') for (const path of keyRule.paths) addTo(byPath, pathKey(path), keyRule);
  }
  return byPath;
});

const describeKeyRule = ({ name, paths, when = [] }: KeyRule, section: Rule, place: Place): string =>
  name === 'requires'
    ? `required when ${describeCondition(section, place, when)}`
    : `set at ${name === 'atLeastOne' ? 'least' : 'most'} one of ${paths.map(renderPath).join(', ')}`;

function notesOf({ path, rule, section, when, own, renamedTo }: NamedSetting, root: Rule): string[] {
  if (renamedTo) return [`renamed to ${renderPath(renamedTo)}`];
  const notes = when ? [`only when ${when}`] : [];
  let outer: Rule | undefined = resolveLazy(root);
  path.forEach((key, depth) => {
    const holder = depth === path.length - 1 ? section : outer;
    const keyRules = isSection(holder) ? keyRulesByPath(holder).get(pathKey(path.slice(depth))) : undefined;
    for (const keyRule of keyRules ?? []) {
      notes.push(describeKeyRule(keyRule, holder!, placeAt(root, path.slice(0, depth))));
    }
    const inner = depth === path.length - 1 ? rule : ruleUnder(outer, key);
    outer = inner && resolveLazy(inner);
    if (outer?.deprecated !== undefined) notes.push(`deprecated${outer.deprecated && `: ${outer.deprecated}`}`);
  });
  if (rule.kind === 'any' && rule.removed) {
    notes.push(typeof rule.removed === 'string' ? `removed: ${rule.removed}` : 'removed');
  }
  if (absentValuesOf(rule).length && listingAt(placeAt(root, path)) !== 'unlisted') {
    notes.push(`unset when ${absentValuesOf(rule).map(render).join(' or ')}`);
  }
  if (own.length > 1) notes.push(`also read from ${own.slice(1).join(', ')}`);
  return notes;
}

function secrecyWords(rule: Rule, place: Place): string[] {
  if ('removed' in rule) return [];
  if (isSurelySecret(place, undefined)) return ['secret'];
  return leaves(rule).some(isContainer) && holdsSecret(place) ? ['holds secrets'] : [];
}

/** `listsParts` adds what is no setting of its own: the fields of a list's items, and sections with a description. */
export function factsOf(schema: Typed, options: DocumentOptions, caller: string, listsParts = false): SettingFacts[] {
  const root = ruleOf(schema, caller);
  assertOptions(configOptions(), options, caller);
  const { settings, openSections } = catalogOf(root, options.envPrefix);
  const required = options.files?.length ? 'required, unless a file gives it' : 'required';

  function factsAbout(setting: NamedSetting, isRest: boolean): SettingFacts {
    const { path, rule, derived, renamedTo } = setting;
    const place = placeAt(root, path);
    return {
      setting,
      place,
      type: typeOf(rule, place),
      shownDefault: renamedTo ? undefined : defaultOf(setting, place),
      need: takesAbsence(rule) || renamedTo || isRest ? '' : required,
      isRest,
      notes: notesOf(setting, root),
      secrecy: secrecyWords(rule, place),
      patterns: derived.length
        ? [...new Set(itemPatterns(rule).map((words) => itemName(derived[0]!, words, options.envPrefix)))]
        : [],
    };
  }

  // The additional properties of an open section are described as a record is.
  const asRecord = (open: NamedSetting): NamedSetting => ({
    ...open,
    rule: isSection(open.rule) ? { kind: 'record', item: open.rule.rest! } : open.rule,
    default: undefined,
  });
  const listed = listsParts ? withParts(settings, root) : settings;
  return [
    ...listed.map((one) => factsAbout(one, false)),
    ...openSections.map((one) => factsAbout(asRecord(one), true)),
  ];
}

export const linesOf = (text = ''): string[] => (text ? text.split(/\r\n|[\n\r]/).map(escapeControls) : []);

/** The lines of a setting's description, and then one with its type, its default, its notes and `more`. */
export function summaryOf({ setting, type, shownDefault, need, notes }: SettingFacts, more: string[] = []): string[] {
  const facts = [type, shownDefault ? `default: ${shownDefault}` : need || 'optional', ...notes, ...more].join('; ');
  return [...linesOf(setting.rule.description), ...linesOf(setting.rule.hint), escapeControls(facts)];
}
