// An issue's `params`: what its message says about the schema, as data.
import { oncePer } from '../helpers/once';
import { choicesIn, isSection, NO_RULE, ruleAt } from '../rules/parts';
import { tryResolveLazy } from '../rules/resolve';
import type { Constraint, Kind, Rule } from '../rules/rule';
import { findTag } from '../rules/tag';
import { hideCredentials, hidesChoices, placeUnder, type Place } from '../secrecy';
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

export const builderOf = (rule: Rule): string => {
  if (rule.kind === 'record' && !rule.keys) return 'object';
  return rule.foreign ? 'from' : 'removed' in rule ? 'removed' : (BUILDERS[rule.kind] ?? rule.kind);
};

/** The rule at a finding's path. That of an unknown key, or of `refine` with a `path`, names the rule above. */
const ruleAtPathOf = (finding: Finding): Rule => {
  if (finding.code === 'unknown_key' && isSection(finding.rule)) return NO_RULE;
  return finding.detail.kind === 'callback'
    ? ruleAt(finding.rule, (finding.detail.keyRule?.step ?? finding.detail.step).path ?? [])
    : finding.rule;
};

/** What every issue of a rule says about it. `listed` are the values that its words list, which may be secret. */
export const factsOfRule = oncePer((given: Rule) => {
  const rule = tryResolveLazy(given);
  const tag = findTag(rule);
  return { type: builderOf(rule), tag, listed: tag?.values ?? choicesIn(rule) };
});

/** Adds what a constraint of this rule asks for, and returns the params. */
export const withConstraint = (
  params: IssueParams,
  { name, operand }: Constraint,
  rule: Rule,
  code?: Finding['code'],
): IssueParams => {
  params.rule = name === 'schemes' ? 'url' : name;
  if (name === 'schemes') params.choices = [...operand];
  else if (name === 'pattern') params.limit = String(operand);
  else if (operand !== undefined && name !== 'uniqueBy') {
    params.limit = asData(rule.kind === 'date' ? new Date(operand as number) : operand) as number | string;
  } else if (name === 'port' && code && code !== 'format') params.limit = code === 'too_small' ? 0 : 65535;
  return params;
};

/** `listing` says whether the values that the place allows may be listed. */
export const paramsOf = (finding: Finding, place: Place, listing: Listing): IssueParams => {
  const rule = ruleAtPathOf(finding);
  const { type, tag, listed } = factsOfRule(rule);
  const params: IssueParams = rule === NO_RULE ? {} : { type };
  const listsChoices =
    listed.length &&
    listing !== 'unlisted' &&
    (finding.detail.kind === 'plain' || finding.detail.kind === 'unknownTag');
  if (listsChoices && !(tag && hidesChoices(placeUnder(place, tag.key)))) {
    params.choices = listed.map((value) => asData(value, listing === 'safely' ? hideCredentials : String));
  }
  if (finding.detail.kind === 'constraint') {
    withConstraint(params, finding.detail.constraint, finding.rule, finding.code);
  }
  if (finding.detail.kind === 'callback' && finding.detail.step.name) {
    params.rule = finding.detail.step.rule ?? finding.detail.step.name;
  }
  if (finding.about) params.about = finding.about;
  return finding.detail.params ? Object.assign(params, finding.detail.params) : params;
};
