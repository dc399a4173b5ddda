// Turns findings, which hold raw values, into issues and warnings, which hold only safe text.
import { lastOf, pathKey } from '../helpers/groups';
import { MAX_ISSUES } from '../helpers/limits';
import { closest, closestChoice } from '../helpers/near';
import { isReference } from '../helpers/values';
import { choicesIn, currentKeysOf, deepMessagesAlong, isSection, requiredKeysOf, type Section } from '../rules/parts';
import { leaves } from '../rules/resolve';
import type { Message, Rule } from '../rules/rule';
import { readText } from '../rules/scalars';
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
import { classAndPlace, messageFilterFor, type MessageFilter } from './callback-messages';
import { applyMessages } from './custom-messages';
import {
  describe,
  describeClash,
  describeCondition,
  describeConstraint,
  describeGivenKeys,
  describeKnownKeys,
  describeWithOtherForms,
  isBound,
  listingAt,
  type Listing,
} from './describe';
import { causes } from './errors';
import {
  ownMessageOf,
  type CallbackDetail,
  type Fallback,
  type Finding,
  type Issue,
  type IssueCode,
  type IssueParams,
  type Requirement,
  type Warning,
} from './issue';
import { factsOfRule, paramsOf } from './params';
import { problemsIn, withReasons } from './reasons';
import { count, render, renderPath, renderPublic } from './render';
import { didYouMean } from './suggest';

export const UNKNOWN_KEY = 'is not a known key';

/** `name` is what the caller calls the whole value, which may mark it as a secret. */
export const placeOfFinding = (finding: Finding, name?: string): Place =>
  placeOf([finding.enclosingRule ?? finding.rule], pathNamed(name, finding.path), finding);

/** `is required when tls is set` */
export const requiredWhen = (finding: Finding, requirement: Requirement): string =>
  `is required when ${describeCondition(requirement.section, placeOf([requirement.section], [], finding), requirement.keyRule.when!)}`;

const filterFor = ({ path }: Finding, { call, keysBelow }: CallbackDetail, name?: string): MessageFilter =>
  (call.filter ??= messageFilterFor(
    placeAt(call.root, path.slice(0, path.length - keysBelow), name),
    [call.input, call.subject],
    call.secrets,
  ));

/** What to reject with where a callback's promise was rejected. Its own error may quote what the callback got. */
export const rejectionError = (finding: Finding, name?: string): unknown => {
  const detail = finding.detail as CallbackDetail;
  if (filterFor(finding, detail, name).sawNoSecret) return detail.messageOrError;
  return new Error(
    `The check of ${renderPath(finding.path) || 'the value'} ${classAndPlace(Object(detail.messageOrError) as Error)}`,
  );
};

/** What may be shown of a callback's message or error. An error that may be shown whole becomes the issue's cause. */
const callbackMessage = (
  issue: Issue,
  finding: Finding,
  detail: CallbackDetail,
  secrecy: Secrecy,
  name?: string,
): string => {
  const { messageOrError, keysBelow } = detail;
  if (!messageOrError || (secrecy === 'certain' && !keysBelow)) return '';
  const { show, sawNoSecret } = filterFor(finding, detail, name);
  const words = show(messageOrError);
  if (sawNoSecret && secrecy === 'shown' && isReference(messageOrError) && words === messageOrError.message) {
    causes.set(issue, messageOrError);
  }
  return words;
};

/** The message for a finding that does not suit the form "expected a number, received true". */
const specialStatementOf = (finding: Finding): string | undefined => {
  const { code, rule, detail } = finding;
  if (detail.kind === 'required') return requiredWhen(finding, detail);
  if (code === 'missing') {
    const mayBeEmpty = isSection(rule) && !requiredKeysOf(rule).length && !rule.keyRules;
    const advice = mayBeEmpty ? '; pass an object, even an empty one' : '';
    return `is required${rule.description ? ` (${rule.description})` : ''}${advice}`;
  }
  if (code === 'no_match' && detail.kind === 'plain' && rule.kind === 'union') {
    return describeClash(rule, finding.value);
  }
  return code === 'unknown_key' ? UNKNOWN_KEY : undefined;
};

/** Whether text spells a value of the type that a rule asks for, as `"80"` does for a number. */
const spellsItsType = (rule: Rule, text: string): boolean =>
  leaves(rule).some((leaf) =>
    leaf.kind === 'oneOf'
      ? leaf.values.some((value) => typeof value !== 'string' && readText(typeof value, text) === value)
      : !leaf.coerces && readText(leaf.kind, text) !== undefined,
  );

const suggestionOf = (finding: Finding, place: Place, params: IssueParams): string => {
  if (finding.code !== 'not_one_of' && finding.code !== 'no_match' && !finding.enclosingRule) return '';
  if (finding.detail.kind === 'unknownTag') {
    const { tag, given } = finding.detail;
    if (isHidden(placeUnder(place, tag.key), given)) return '';
    return ` whose ${render(tag.key)} is ${render(given)}${didYouMean(closestChoice(given, tag.values), params)}`;
  }
  if (finding.code === 'no_match' && isReference(finding.value)) {
    return describeGivenKeys(finding.rule, finding.value, params);
  }
  const meant = closestChoice(finding.value, choicesIn(place.rules[0]!));
  // A suggestion is shown as it is, so a value that holds a credential is never one.
  return meant && render(meant).includes(HIDDEN) ? '' : didYouMean(meant, params);
};

/** What follows "expected a number, received "80"", where the value may be shown. */
const notesOn = (finding: Finding, place: Place, params: IssueParams): string => {
  const isText =
    typeof finding.value === 'string' &&
    finding.detail.kind !== 'constraint' &&
    spellsItsType(place.rules[0]!, finding.value);
  return (isText ? ', which is text' : '') + suggestionOf(finding, place, params);
};

/** Advice on a known mistake. It gives nothing of the value away, so a secret gets it too. */
const adviceOn = ({ code, rule, value, detail }: Finding): string => {
  const isUrl = detail.kind === 'constraint' && detail.constraint.name === 'url';
  if (isUrl && /^[\w+.-]+:\/\/[^/?#:]*:[^/?#]*[/?#][^@]*@/.test(value as string)) {
    return '; percent-encode the password: # is %23, / is %2F and ? is %3F';
  }
  // Users of prop-types write `oneOf([string(), number()])`, which no value fits.
  const listsSchemas = code === 'not_one_of' && choicesIn(rule).some((choice) => '~standard' in Object(choice));
  return listsSchemas ? '; oneOf() lists values, so for schemas write any([...])' : '';
};

const expectedOf = ({ code, rule, detail, enclosingRule }: Finding, listing: Listing): string => {
  if (code === 'unknown_key') return 'no such key';
  if (detail.kind !== 'constraint' && detail.kind !== 'callback') {
    return detail.expected ?? describe(enclosingRule ?? rule, listing);
  }
  const isConstraint = detail.kind === 'constraint';
  const asked = isConstraint
    ? describeConstraint(detail.constraint, rule)
    : (detail.step.expected ?? 'a value that passes its check');
  return enclosingRule
    ? describeWithOtherForms(asked, isConstraint && isBound(detail.constraint), rule, enclosingRule, listing)
    : asked;
};

export const keyMeantBy = (key: PropertyKey, section: Section): unknown => closest(key, currentKeysOf(section));

type KeyLister = (section: Section, path: readonly PropertyKey[]) => string;

/** Lists an object's keys for the first of its unknown keys that gets no other advice. */
export const keyLister = (): KeyLister => {
  const listed = new Set<string>();
  return (section, path) => {
    const holder = pathKey(path.slice(0, -1));
    if (listed.has(holder)) return '';
    listed.add(holder);
    return describeKnownKeys(section);
  };
};

/**
 * The author's messages for a finding, in the order in which to try them. Where we have a statement of our own, such as
 * "could not be read", the fixed text of `withMessage` would mislead. A function can tell such an issue apart.
 */
const customMessagesOf = (
  { detail, messages }: Finding,
  ownStatement: string | undefined,
): readonly (Message | undefined)[] => {
  if (detail.kind === 'plain') return messages;
  const general = [ownMessageOf(detail), ...messages];
  // `JSON.parse` throws for the very values that "must be JSON" was written for.
  if ('isThrown' in detail) return general;
  return [...(detail.messages ?? []), ...general.filter((message) => !ownStatement || typeof message === 'function')];
};

export const toIssue = (finding: Finding, name: string | undefined, listKeys: KeyLister): Issue => {
  const { code, rule, value, path, detail, about } = finding;
  const place = placeOfFinding(finding, name);
  // An absent value has nothing to hide.
  const secrecy = value === undefined && detail.kind !== 'callback' ? 'shown' : secrecyOf(place, value);
  const hidden = secrecy !== 'shown';
  const listing = factsOfRule(place.rules[0]!).listed.length ? listingAt(place) : 'safely';
  const expected = expectedOf(finding, listing);
  const shows = code !== 'unknown_key' && detail.kind !== 'failedSource' && (!hidden || value === undefined);
  const received = shows ? (place.public ? renderPublic : render)(value) : HIDDEN;
  const params = paramsOf(finding, place, listing);
  const issue: Issue = {
    code: code as IssueCode,
    path: hideCredentialsInPath(path),
    message: '',
    expected,
    received,
    params,
  };
  const description = rule.description ?? finding.enclosingRule?.description;
  if (description && code !== 'unknown_key') issue.description = description;
  if (finding.hint) issue.hint = finding.hint;

  const lead = about ? `has an invalid ${about}: ` : '';
  const ownStatement =
    detail.kind === 'callback' ? callbackMessage(issue, finding, detail, secrecy, name) : detail.statement;
  // The branches were tried apart from the rules around them, so they learn here where their value is, and how secret.
  const ofBranches = detail.ofBranches?.map(
    (one) => toIssue({ ...one, path, secrecy, public: place.public }, name, listKeys).message,
  );
  const statement =
    ownStatement ||
    (ofBranches && [...new Set(ofBranches)].join('; or ')) ||
    specialStatementOf(finding) ||
    `expected ${expected}, received ${received}${hidden ? '' : notesOn(finding, place, params)}${adviceOn(finding)}`;
  issue.message = lead + statement;
  if (code === 'unknown_key' && isSection(rule)) {
    issue.message +=
      detail.advice || didYouMean(keyMeantBy(lastOf(path), rule), params) || (about ? '' : listKeys(rule, path));
  }

  // Text that the function of `check` returned is already the author's message, so no custom message replaces it.
  if (ownStatement && detail.kind === 'callback' && detail.step.name && !detail.isThrown) return issue;
  // Nor does one replace a warning of a deprecated, renamed or unknown key.
  if (finding.level === 'warning' && !finding.fallback && code === 'custom') return issue;
  return applyMessages(issue, customMessagesOf(finding, ownStatement), lead);
};

export const tooManyIssues = (root: Rule): Issue => {
  const message = `stopped after ${MAX_ISSUES} problems; there are more`;
  const expected = `at most ${MAX_ISSUES} problems`;
  const issue: Issue = { code: 'limit', path: [], message, expected, received: 'more', params: { limit: MAX_ISSUES } };
  return applyMessages(issue, deepMessagesAlong(root, []));
};

export const toIssues = (findings: readonly Finding[], root: Rule, name?: string): Issue[] => {
  const listKeys = keyLister();
  const problems = problemsIn(findings);
  const issues = problems.slice(0, MAX_ISSUES).map((finding) => toIssue(finding, name, listKeys));
  if (problems.length > MAX_ISSUES) issues.push(tooManyIssues(root));
  return issues;
};

export const usesDefault = (fallback: Fallback): boolean =>
  fallback.value !== undefined || !!(fallback.rule.default ?? fallback.rule.derivedFrom ?? fallback.rule.foreign);

/** What is used in place of a finding's value. */
export const describeFallback = (finding: Finding, name?: string): string => {
  const { value, keysAbove } = finding.fallback!;
  const owner = keysAbove ? renderPath(finding.path.slice(0, -keysAbove)) || 'the whole value' : '';
  if (!usesDefault(finding.fallback!)) return `${owner || 'it'} is left out`;
  if (owner) return `using the default of ${owner}`;
  const isShown =
    value !== undefined && !isReference(value) && !isHidden(placeOfFinding(finding, name), value, () => true);
  return isShown ? `using the default, ${render(value)}` : 'using the default';
};

/** A warning of a fallback is its issue, with what is used `instead`. */
export const toWarning = ({ path, message, hint }: Issue, instead?: string): Warning => {
  if (!instead) return { path, message };
  const text = message.endsWith('?') ? `${message} (${instead})` : `${message}; ${instead}`;
  return { path, message: hint ? `${text}\n${hint}` : text };
};

export const moreWarnings = (amount: number): string => `and ${count(amount, 'more warning')}`;

export const toWarnings = (findings: readonly Finding[], name?: string): Warning[] => {
  const all = withReasons(findings).filter((finding) => finding.level === 'warning');
  const listKeys = keyLister();
  const warnings = all
    .slice(0, MAX_ISSUES)
    .map((finding) => toWarning(toIssue(finding, name, listKeys), finding.fallback && describeFallback(finding, name)));
  if (all.length > MAX_ISSUES) warnings.push({ path: [], message: moreWarnings(all.length - MAX_ISSUES) });
  return warnings;
};
