// An issue's `params`: what its message says about the schema, as data.
import { oncePer } from '../helpers/once';
import { choicesIn, isSection, NO_RULE, ruleAt } from '../rules/parts';
import { peek } from '../rules/resolve';
import type { Constraint, Kind, Rule } from '../rules/rule';
import { findTag, type Tag } from '../rules/tag';
import { hidesChoices, placeUnder, type Place } from '../secrecy';
import type { Listing } from './describe';
import type { Finding, IssueParams } from './issue';
import { asData } from './render';

/** The kinds whose builder has another name. */
const BUILDERS: Partial<Record<Kind, string>> = {
  boolean: 'bool',
  function: 'func',
  instance: 'instanceOf',
  union: 'any',
};

function builderOf(rule: Rule): string {
  if (rule.kind === 'record' && !rule.keys) return 'object';
  return rule.foreign ? 'from' : 'removed' in rule ? 'removed' : (BUILDERS[rule.kind] ?? rule.kind);
}

/** The rule at a finding's path. That of an unknown key, or of `refine` with a `path`, names the rule above. */
function ruleAtPathOf({ code, rule, detail }: Finding): Rule {
  if (code === 'unknown_key' && isSection(rule)) return NO_RULE;
  return peek(detail.kind === 'callback' ? ruleAt(rule, (detail.keyRule?.step ?? detail.step).path ?? []) : rule);
}

const tagOf = (rule: Rule): Tag | undefined => (rule.kind === 'union' ? findTag(rule) : undefined);

/** The values that the words for a rule list, which may be secret: those of its tag, or else those of `oneOf`. */
export const listedBy = oncePer((rule: Rule): readonly unknown[] => tagOf(rule)?.values ?? choicesIn(rule));

const safeChoicesOf = oncePer((rule: Rule) => listedBy(rule).map((value) => asData(value)));

function choicesAt(place: Place, rule: Rule, listing: Listing): IssueParams['choices'] {
  const tag = tagOf(rule);
  if (listing === 'unlisted' || !listedBy(rule).length || (tag && hidesChoices(placeUnder(place, tag.key))))
    return undefined;
  return listing === 'safely' ? [...safeChoicesOf(rule)] : listedBy(rule).map((value) => asData(value, String));
}

function addConstraint(params: IssueParams, { name, operand }: Constraint, { code, rule }: Finding): void {
  params.rule = name === 'schemes' ? 'url' : name;
  if (name === 'schemes') params.choices = [...operand];
  else if (name === 'pattern') params.limit = String(operand);
  else if (operand !== undefined)
    params.limit = asData(rule.kind === 'date' ? new Date(operand as number) : operand) as number | string;
  else if (name === 'port' && code !== 'format') params.limit = code === 'too_small' ? 0 : 65535;
}

/** `listing` says whether the values that the place allows may be listed. */
export function paramsOf(finding: Finding, place: Place, listing: Listing): IssueParams {
  const { detail, about } = finding;
  const rule = ruleAtPathOf(finding);
  const params: IssueParams = rule === NO_RULE ? {} : { type: builderOf(rule) };
  const choices = detail.kind === 'plain' || detail.kind === 'unknownTag' ? choicesAt(place, rule, listing) : undefined;
  if (choices) params.choices = choices;
  if (detail.kind === 'constraint') addConstraint(params, detail.constraint, finding);
  if (detail.kind === 'callback' && detail.step.name) params.rule = detail.step.name;
  if (about) params.about = about;
  return detail.params ? { ...params, ...detail.params } : params;
}
