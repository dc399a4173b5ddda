// Turns findings, which hold raw values, into issues and warnings, which hold only safe text.
import { pathKey } from '../helpers/groups';
import { MAX_ISSUES } from '../helpers/limits';
import { closest, closestChoice } from '../helpers/near';
import { oncePer } from '../helpers/once';
import { isReference } from '../helpers/values';
import { choicesIn, currentKeysOf, isSection, type Section } from '../rules/parts';
import { leaves } from '../rules/resolve';
import type { Rule } from '../rules/rule';
import { readText } from '../rules/scalars';
import { tagValues } from '../rules/tag';
import {
  HIDDEN,
  hideCredentialsInPath,
  isHidden,
  pathNamed,
  placeAt,
  placeOf,
  placeUnder,
  secrecyOf,
  type Place,
  type Secrecy,
} from '../secrecy';
import { wordsFor } from './callback-words';
import {
  describe,
  describeAmong,
  describeClash,
  describeCondition,
  describeConstraint,
  describeGivenKeys,
  describeKnownKeys,
  listingAt,
  listsChoices,
} from './describe';
import type { Call, CallbackDetail, Fallback, Finding, Issue, IssueCode, Requirement, Warning } from './issue';
import { count, render, renderPath, renderPublic } from './render';
import { withReasons } from './reasons';
import { didYouMean } from './suggest';

export const UNKNOWN_KEY = 'is not a known key';

/** A suggestion is shown as it is, so a value that holds a credential is never one. */
const suggestedValues = oncePer((rule: Rule) => choicesIn(rule).filter((value) => !render(value).includes(HIDDEN)));

/** `name` is what the caller calls the whole value, which may mark it as a secret. */
export const placeOfFinding = (finding: Finding, name?: string): Place =>
  placeOf([finding.among ?? finding.rule], pathNamed(name, finding.path), finding);

/** `is required when tls is set` */
export const requiredWhen = (finding: Finding, { section, keyRule }: Requirement): string =>
  `is required when ${describeCondition(section, placeOf([section], [], finding), keyRule.when!)}`;

/** One call may report many problems, and its input is searched once. */
const wordsOfCalls = new WeakMap<Call, ReturnType<typeof wordsFor>>();

function callbackWords(
  { path }: Finding,
  { said, call, keysBelow }: CallbackDetail,
  secrecy: Secrecy,
  name?: string,
): string {
  if (!said || (secrecy === 'certain' && !keysBelow)) return '';
  if (!wordsOfCalls.has(call)) {
    const place = placeAt(call.root, path.slice(0, path.length - keysBelow), name);
    wordsOfCalls.set(call, wordsFor(place, [call.input, call.subject], call.secrets));
  }
  return wordsOfCalls.get(call)!(said);
}

/** The message of the check that failed, if it has one. */
function ownMessageOf(finding: Finding, secrecy: Secrecy, name?: string): string | undefined {
  const { detail } = finding;
  if (detail.kind === 'constraint') return detail.constraint.message;
  if (detail.kind === 'callback') return callbackWords(finding, detail, secrecy, name) || detail.message;
  return 'message' in detail ? detail.message : undefined;
}

function messageOf(finding: Finding, secrecy: Secrecy, name?: string): string | undefined {
  const { code, rule, detail } = finding;
  const authored = ownMessageOf(finding, secrecy, name) || finding.message;
  if (authored) return authored;
  if (detail.kind === 'required') return requiredWhen(finding, detail);
  if (code === 'missing') return `is required${rule.description ? ` (${rule.description})` : ''}`;
  if (code === 'no_match' && detail.kind === 'plain') return describeClash(rule, finding.value);
  return code === 'unknown_key' ? UNKNOWN_KEY : undefined;
}

/** Whether text spells a value of the type that a rule asks for, as `"80"` does for a number. */
const spellsItsType = (rule: Rule, text: string): boolean =>
  leaves(rule).some((leaf) =>
    leaf.kind === 'oneOf'
      ? leaf.values.some((value) => typeof value !== 'string' && readText(typeof value, text) === value)
      : !leaf.coerces && readText(leaf.kind, text) !== undefined,
  );

const textNoteOf = ({ value, detail }: Finding, place: Place): string =>
  typeof value === 'string' && detail.kind !== 'constraint' && spellsItsType(place.rules[0]!, value)
    ? ', which is text'
    : '';

const PASSWORD_WITH_SIGN = /^[\w+.-]+:\/\/[^/?#:]*:[^/?#]*[/?#][^@]*@/;

/** The cause is in the part that a report hides, so it is named even for a secret. */
const urlAdviceOf = ({ value, detail }: Finding): string =>
  detail.kind === 'constraint' && detail.constraint.name === 'url' && PASSWORD_WITH_SIGN.test(String(value))
    ? '; percent-encode the password: # is %23, / is %2F and ? is %3F'
    : '';

function suggestionOf({ code, rule, value, detail, among }: Finding, place: Place): string {
  if (code !== 'not_one_of' && code !== 'no_match' && !among) return '';
  if (detail.kind === 'unknownTag') {
    const { tag, given } = detail;
    if (isHidden(placeUnder(place, tag.key), given)) return '';
    return ` whose ${render(tag.key)} is ${render(given)}${didYouMean(closestChoice(given, tagValues(tag)))}`;
  }
  if (code === 'no_match' && isReference(value)) return describeGivenKeys(rule, value);
  return didYouMean(closestChoice(value, suggestedValues(place.rules[0]!)));
}

function expectedOf({ rule, detail, among }: Finding, place: Place): string {
  if (detail.kind === 'callback') return 'a value that passes its check';
  if ('expected' in detail) return detail.expected;
  const constraint = detail.kind === 'constraint' && detail.constraint;
  if (constraint && !among) return describeConstraint(constraint, rule);
  const named = place.rules[0]!;
  const listing = listsChoices(named) ? listingAt(place) : 'safely';
  return constraint ? describeAmong(constraint, rule, named, listing) : describe(named, listing);
}

function toIssue(finding: Finding, name?: string): Issue {
  const { code, rule, value, path, detail, about } = finding;
  const place = placeOfFinding(finding, name);
  // An absent value has nothing to hide.
  const secrecy = value === undefined && detail.kind !== 'callback' ? 'shown' : secrecyOf(place, value);
  const hidden = secrecy !== 'shown';
  const expected = expectedOf(finding, place);
  const shows = code !== 'unknown_key' && detail.kind !== 'failedSource' && (!hidden || value === undefined);
  const received = shows ? (place.public ? renderPublic : render)(value) : HIDDEN;
  const message =
    messageOf(finding, secrecy, name) ??
    `expected ${expected}, received ${received}${hidden ? '' : textNoteOf(finding, place) + suggestionOf(finding, place)}${urlAdviceOf(finding)}`;
  const issue: Issue = {
    code: code as IssueCode,
    path: hideCredentialsInPath(path),
    message: about ? `has an invalid ${about}: ${message}` : message,
    expected,
    received,
  };
  const description = rule.description ?? finding.among?.description;
  if (description && code !== 'unknown_key') issue.description = description;
  if (finding.hint) issue.hint = finding.hint;
  return issue;
}

export const keyMeantBy = (key: PropertyKey, section: Section): unknown => closest(key, currentKeysOf(section));

/** What to add to a finding's message. The loader knows more than the evaluator does, and passes its own. */
export type Adviser = (finding: Finding) => string;

const suggestKey: Adviser = ({ code, rule, path }) =>
  code === 'unknown_key' && isSection(rule) ? didYouMean(keyMeantBy(path[path.length - 1]!, rule)) : '';

/** Lists an object's keys for the first of its unknown keys that gets no other advice. */
export function keyLister(): (section: Section, path: readonly PropertyKey[]) => string {
  const listed = new Set<string>();
  return (section, path) => {
    const holder = pathKey(path.slice(0, -1));
    if (listed.has(holder)) return '';
    listed.add(holder);
    return describeKnownKeys(section);
  };
}

/** Words the findings of one report. */
export function issueMaker(name?: string, advise = suggestKey): (finding: Finding) => Issue {
  let listKeys: ReturnType<typeof keyLister> | undefined;
  return (finding) => {
    const { code, rule, path, about } = finding;
    const issue = toIssue(finding, name);
    const isUnknownKey = code === 'unknown_key' && !about && isSection(rule);
    issue.message += advise(finding) || (isUnknownKey ? (listKeys ??= keyLister())(rule, path) : '');
    return issue;
  };
}

export function toIssues(findings: readonly Finding[], name?: string, advise?: Adviser): Issue[] {
  const makeIssue = issueMaker(name, advise);
  const issues: Issue[] = [];
  for (const finding of withReasons(findings)) {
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
  const ignored = finding.detail.kind === 'failedSource' && !owner;
  if (value === undefined && !rule.default && !rule.derivedFrom && !rule.foreign) {
    return ignored ? 'it is ignored' : `${owner || 'it'} is left out`;
  }
  const isShown =
    value !== undefined && !isReference(value) && !owner && !isHidden(placeOfFinding(finding, name), value, () => true);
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
  const all = withReasons(findings).filter(({ level }) => level === 'warning');
  const makeIssue = issueMaker(name);
  const warnings = all.slice(0, MAX_ISSUES).map((finding) => toWarning(finding, makeIssue(finding), name));
  if (all.length > MAX_ISSUES) warnings.push({ path: [], message: moreWarnings(all.length - MAX_ISSUES) });
  return warnings;
}
