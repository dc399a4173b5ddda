// An issue's `params`: what its message says about the schema, as data.
import { oncePer } from '../helpers/once';
import { choicesIn, isSection, NO_RULE, ruleAt } from '../rules/parts';
import { peek } from '../rules/resolve';
import type { Constraint, Kind, Rule } from '../rules/rule';
import { findTag, tagValues, type Tag } from '../rules/tag';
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

const listedBy = (rule: Rule, tag: Tag | false | undefined): readonly unknown[] =>
  tag ? tagValues(tag) : choicesIn(rule);

const tagOf = (rule: Rule): Tag | false | undefined => rule.kind === 'union' && findTag(rule);

const safeChoicesOf = oncePer((rule: Rule) => listedBy(rule, tagOf(rule)).map((value) => asData(value)));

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
  if (detail.kind === 'constraint') addConstraint(params, detail.constraint, finding);
  else if (detail.kind === 'callback' && detail.step.name) params.rule = detail.step.name;
  else if (listing !== 'unlisted' && !detail.expected && safeChoicesOf(rule).length) {
    const tag = tagOf(rule);
    if (!(tag && hidesChoices(placeUnder(place, tag.key)))) {
      params.choices =
        listing === 'safely' ? [...safeChoicesOf(rule)] : listedBy(rule, tag).map((value) => asData(value, String));
    }
  }
  if (about) params.about = about;
  return detail.params ? { ...params, ...detail.params } : params;
}
