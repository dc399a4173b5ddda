// Turns findings, which hold raw values, into issues and warnings, which hold only safe text.
import { pathKey } from '../helpers/groups';
import { MAX_ISSUES } from '../helpers/limits';
import { oncePer } from '../helpers/once';
import { readText } from '../helpers/text';
import { isReference } from '../helpers/values';
import { currentKeysOf, isSection } from '../rules/parts';
import { leaves } from '../rules/resolve';
import type { Rule } from '../rules/rule';
import {
  HIDDEN,
  hideCredentials,
  hideCredentialsInKey,
  hidesChoices,
  isHidden,
  pathNamed,
  placeOf,
  placeUnder,
  type Place,
} from '../secrecy';
import { describe, describeCondition, describeConstraint, describeKnownKeys, listsChoices } from './describe';
import type { Fallback, Finding, Issue, Warning } from './issue';
import { count, render, renderPath, renderPublic } from './render';
import { suggest } from './suggest';

export const UNKNOWN_KEY = 'is not a known key';

/** A suggestion is shown as it is, so a value that holds a credential is never one. */
const suggestedValues = oncePer((rule: Rule): unknown[] =>
  leaves(rule)
    .flatMap((leaf) => (leaf.kind === 'oneOf' ? leaf.values : []))
    .filter((value) => !render(value).includes(HIDDEN)),
);

/** The message of an error from any realm, or the text that was thrown in its place. */
export function thrownText(thrown: unknown, hide = hideCredentials): string {
  const text = isReference(thrown) ? thrown.message : thrown;
  return typeof text === 'string' ? hide(text) : '';
}

/** `name` is what the caller calls the whole value, which may mark it as a secret. */
export const placeOfFinding = (finding: Finding, name?: string): Place =>
  placeOf([finding.detail.among ?? finding.rule], pathNamed(name, finding.path), finding);

function messageOf(finding: Finding, place: Place, hidden: boolean): string | undefined {
  const { code, rule, path, detail } = finding;
  const hasNothingToQuote = detail.isReported && finding.value === undefined && place.secrecy !== 'certain';
  const thrown =
    (!hidden || hasNothingToQuote) &&
    detail.thrown &&
    thrownText(detail.thrown, place.public ? String : hideCredentials);
  const authored = thrown || (detail.constraint ?? detail).message;
  if (authored) return authored as string;
  if (detail.condition) {
    const { section, when } = detail.condition;
    return `is required when ${describeCondition(section, placeOf([section], [], finding), when)}`;
  }
  if (code === 'missing') return `is required${rule.description ? ` (${rule.description})` : ''}`;
  if (code === 'unknown_key' && isSection(rule)) {
    return UNKNOWN_KEY + suggest(path[path.length - 1], currentKeysOf(rule));
  }
  return undefined;
}

/** Whether text spells a value of the type that a rule asks for, as `"80"` does for a number. */
const spellsItsType = (rule: Rule, text: string): boolean =>
  leaves(rule).some((leaf) =>
    leaf.kind === 'oneOf'
      ? leaf.values.some((value) => readText(typeof value, text) === value)
      : !leaf.coerces && readText(leaf.kind, text) !== undefined,
  );

const textNoteOf = ({ value, detail }: Finding, place: Place): string =>
  typeof value === 'string' && !detail.constraint && spellsItsType(place.rules[0]!, value) ? ', which is text' : '';

const PASSWORD_WITH_SIGN = /^[\w+.-]+:\/\/[^/?#:]*:[^/?#]*[/?#][^@]*@/;

/** The cause is in the part that a report hides, so it is named even for a secret. */
const urlAdviceOf = ({ value, detail }: Finding): string =>
  detail.constraint?.name === 'url' && PASSWORD_WITH_SIGN.test(String(value))
    ? '; percent-encode the password: # is %23, / is %2F and ? is %3F'
    : '';

function suggestionOf({ code, value, detail: { tag, subject } }: Finding, place: Place): string {
  if (code !== 'not_one_of' && code !== 'no_match') return '';
  return tag && !isHidden(placeUnder(place, tag.key), subject)
    ? ` whose ${render(tag.key)} is ${render(subject)}${suggest(subject, tag.selects.keys())}`
    : suggest(value, suggestedValues(place.rules[0]!));
}

function toIssue(finding: Finding, name?: string): Issue {
  const { code, rule, value, path, detail, about } = finding;
  const place = placeOfFinding(finding, name);
  const hidden = isHidden(place, value);
  const named = place.rules[0]!;
  const expected =
    detail.expected ??
    (detail.constraint
      ? describeConstraint(detail.constraint, rule)
      : describe(named, listsChoices(named) && hidesChoices(place), place.public));
  const shows = code !== 'unknown_key' && detail.failedSource === undefined && (!hidden || value === undefined);
  const received = shows ? (place.public ? renderPublic : render)(value) : HIDDEN;
  const message =
    messageOf(finding, place, hidden) ??
    `expected ${expected}, received ${received}${hidden ? '' : textNoteOf(finding, place) + suggestionOf(finding, place)}${urlAdviceOf(finding)}`;
  const issue: Issue = {
    code,
    path: path.map((key) => (typeof key === 'string' ? hideCredentialsInKey(key) : key)),
    message: about ? `has an invalid ${about}: ${message}` : message,
    expected,
    received,
  };
  const description = rule.description ?? detail.among?.description;
  if (description && code !== 'unknown_key') issue.description = description;
  if (finding.hint) issue.hint = finding.hint;
  return issue;
}

/** What to add to a finding's message, from what the caller knows. */
export type Adviser = (finding: Finding, message: string) => string;

/** Lists an object's keys for the first of its unknown keys that gets no other advice. */
export function keyLister(): (section: Rule, path: readonly PropertyKey[]) => string {
  const listed = new Set<string>();
  return (section, path) => {
    const holder = pathKey(path.slice(0, -1));
    if (!isSection(section) || listed.has(holder)) return '';
    listed.add(holder);
    return describeKnownKeys(section);
  };
}

/** Words the findings of one report. */
export function issueMaker(name?: string, advise?: Adviser): (finding: Finding) => Issue {
  let listKeys: ReturnType<typeof keyLister> | undefined;
  return (finding) => {
    const issue = toIssue(finding, name);
    if (advise) issue.message += advise(finding, issue.message);
    if (issue.message === UNKNOWN_KEY) issue.message += (listKeys ??= keyLister())(finding.rule, finding.path);
    return issue;
  };
}

export function toIssues(findings: readonly Finding[], name?: string, advise?: Adviser): Issue[] {
  const makeIssue = issueMaker(name, advise);
  const issues: Issue[] = [];
  for (const finding of findings) {
    if (finding.level !== 'problem') continue;
    if (issues.length === MAX_ISSUES) {
      const message = `stopped after ${MAX_ISSUES} problems; there are more`;
      issues.push({ code: 'limit', path: [], message, expected: `at most ${MAX_ISSUES} problems`, received: 'more' });
      break;
    }
    issues.push(makeIssue(finding));
  }
  return issues;
}

function describeFallback(finding: Finding, { rule, value, keysAbove }: Fallback, name?: string): string {
  const owner = keysAbove ? renderPath(finding.path.slice(0, -keysAbove)) || 'the whole value' : '';
  const ignored = finding.detail.failedSource !== undefined && !owner;
  if (value === undefined && !rule.default && !rule.derivedFrom && !rule.foreign) {
    return ignored ? 'it is ignored' : `${owner || 'it'} is left out`;
  }
  const isShown =
    value !== undefined &&
    !isReference(value) &&
    !owner &&
    !isHidden(placeOfFinding(finding, name), value, () => rule.kind);
  return `${ignored ? 'it is ignored, ' : ''}using the default${owner && ` of ${owner}`}${isShown ? `, ${render(value)}` : ''}`;
}

/** A warning of a fallback is its issue, with what is used instead. */
export function toWarning(finding: Finding, { path, message, hint }: Issue, name?: string): Warning {
  if (!finding.fallback) return { path, message };
  const instead = describeFallback(finding, finding.fallback, name);
  const text = message.endsWith('?') ? `${message} (${instead})` : `${message}; ${instead}`;
  return { path, message: hint ? `${text}\n${hint}` : text };
}

export const moreWarnings = (amount: number): string => `and ${count(amount, 'more warning')}`;

export function toWarnings(findings: readonly Finding[], name?: string): Warning[] {
  const all = findings.filter(({ level }) => level === 'warning');
  const makeIssue = issueMaker(name);
  const warnings = all.slice(0, MAX_ISSUES).map((finding) => toWarning(finding, makeIssue(finding), name));
  if (all.length > MAX_ISSUES) warnings.push({ path: [], message: moreWarnings(all.length - MAX_ISSUES) });
  return warnings;
}
