// Command-line flags. node:util's parseArgs does not serve: it takes `--offset -5` for a mistake, or any word for a value.
import { pathKey } from '../../helpers/groups';
import { MAX_ISSUES } from '../../helpers/limits';
import { closest } from '../../helpers/near';
import { isArray } from '../../helpers/values';
import { issueText } from '../../report/errors';
import type { Issue, IssueCode } from '../../report/issue';
import { renderKey, renderPath } from '../../report/render';
import { didYouMean } from '../../report/suggest';
import { isOfKind } from '../../rules/parts';
import { leaves, resolveLazy } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { readText } from '../../rules/scalars';
import { isHidden, placeAt } from '../../secrecy';
import { makeEntry, type Entry, type Layer, type Origin, type Reading, type SourceFault } from '../layers/entry';
import { flagsOf, isSwitch, settingsByFlag, takesBoolean } from '../names/flags';
import type { Setting } from '../settings/settings';
import { isListedAsAbsent, keepsBlank, readVariable } from '../settings/text';
import { sourceIssue, type Context } from './context';
import { textOrigin } from './text-origin';
import { wholeBeforeParts } from './variables';

const FLAG = /^-(?!\d|\.\d|Infinity$|$)/;
const PLAIN_FLAG = /^-[\w.-]{1,60}$/;

/** Each use of a flag adds to a list. For a single value, the last one wins. */
function flagOrigin(flag: string, texts: readonly string[], context: Context): Origin {
  const origin = textOrigin({ source: flag, from: 'flag', value: texts[0] }, context);
  function read(entry: Entry, rule: Rule | undefined): Reading | undefined {
    const list = rule && !entry.parent ? leaves(rule).find((leaf) => leaf.kind === 'array') : undefined;
    const reading = origin.read!(entry, rule);
    if (!list || (texts.length === 1 && (isArray(reading?.value) || leaves(rule!).length > 1))) return reading;
    const parts = texts.map((text) => {
      const items = text.trim() ? readVariable(list, text) : [];
      const item = isArray(items) || !list.item ? text : readVariable(resolveLazy(list.item), text);
      return isArray(items) ? items : item === text ? undefined : [item];
    });
    const unreadable = parts.indexOf(undefined);
    return { ...reading, value: unreadable < 0 ? parts.flat() : texts[unreadable] };
  }
  return { ...origin, read };
}

/** A flag with the text after its `=`, and the word that follows it; or a word that follows no flag. */
interface Token {
  flag?: string;
  inline?: string;
  word?: string;
  /** Where `word` stands among the arguments, counted from 1. */
  position: number;
}

function tokensOf(args: readonly string[]): Token[] {
  const tokens: Token[] = [];
  for (const [index, argument] of args.entries()) {
    if (argument === '--') break;
    const last = tokens[tokens.length - 1];
    const [flag, ...afterEquals] = argument.split('=') as [string, ...string[]];
    if (FLAG.test(argument)) {
      tokens.push({ flag, ...(afterEquals.length > 0 && { inline: afterEquals.join('=') }), position: index + 2 });
    } else if (last?.flag && last.word === undefined) last.word = argument;
    else tokens.push({ word: argument, position: index + 1 });
  }
  return tokens;
}

const issueAt = (source: string, code: IssueCode, message: string, path: readonly PropertyKey[] = []): Issue => ({
  ...sourceIssue({ code, message }, path, source),
  expected: 'a known flag with its value',
});

function unknownFlag(flag: string, known: readonly string[]): Issue {
  // `-phunter2` is a short flag with its value.
  const name = flag.startsWith('--') ? flag : flag.slice(0, 2);
  const shown = PLAIN_FLAG.test(name) ? name : renderKey(name);
  const meant = closest(
    flag.replace(/^--?/, ''),
    known.map((one) => one.slice('--'.length)),
  );
  const issue = issueAt(shown, 'unknown_key', `${shown} is not a known flag`);
  issue.message += didYouMean(meant && `--${meant}`, issue.params);
  return issue;
}

const asIgnored = (issue: Issue): string => issueText({ ...issue, message: `${issue.message}; it is ignored` });

/** The word may be the rest of a password with a space in it, so only a yes or a no is repeated. */
function extraWord({ flag, inline, word = '', position }: Token): Issue {
  const isAnswer = flag && inline === undefined && !flag.startsWith('--no-') && readText('boolean', word) !== undefined;
  const advice = isAnswer ? `write ${flag}=${word}` : 'put a value with spaces in quotes, and other arguments after --';
  return issueAt(flag ?? 'args', 'format', `argument ${position} belongs to no flag; ${advice}`);
}

/** The text that a token gives these settings, and whether that is the word after it. */
function textOf(
  { inline, word }: Token,
  settings: readonly Setting[],
  isNegated: boolean,
): [text: string | undefined, usesWord: boolean] {
  if (isNegated) return ['false', false];
  if (inline !== undefined) return [inline, false];
  if (word !== undefined && !settings.every(({ rule }) => isSwitch(rule))) return [word, true];
  // A removed key has its own message, whatever its value.
  return [settings.some(({ rule }) => takesBoolean(rule, true) || 'removed' in rule) ? 'true' : undefined, false];
}

/** What the flags for one setting give, in their order. */
interface Uses {
  setting: Setting;
  flag: string;
  texts: string[];
  problem?: SourceFault;
}

/** JSON objects in a row add up, as in `--labels='{"a":"1"}' --labels='{"b":"2"}'`, so each is an entry of its own. */
function entriesOf({ setting, flag, texts, problem }: Uses, context: Context): Entry[] {
  const takesObject = leaves(setting.rule).some((leaf) => isOfKind(leaf, 'object', 'record'));
  const objects = takesObject ? texts.slice(texts.map((text) => /^\s*\{/.test(text)).lastIndexOf(false) + 1) : [];
  return (objects.length > 1 ? objects.map((text) => [text]) : [texts]).map((some) => {
    const value = some[some.length - 1];
    return makeEntry(value, flagOrigin(flag, some, context), setting.path, { value, problem });
  });
}

export function flagsLayer(args: readonly string[], context: Context): Layer {
  const { catalog, issues, blanks, warn, tolerance } = context;
  if (!args.length) return { kind: 'flag', entries: [] };
  const byFlag = settingsByFlag(catalog.settings);
  const suggested = catalog.settings.flatMap((setting) => (setting.isCurrent ? flagsOf(setting) : []));
  const given = new Map<string, Uses>();
  /** After a secret's flag that lacks its value, what looks like a flag may be that value. */
  let mayBeSecret = false;

  /** An unknown flag has no place in the input, so the evaluator cannot drop it as it does an unknown key. */
  function refuseFlag(flag: string): void {
    if (tolerance.onInvalid === 'warn') warn(() => asIgnored(unknownFlag(flag, suggested)));
    else issues.push(unknownFlag(flag, issues.length < MAX_ISSUES ? suggested : []));
  }

  for (const token of tokensOf(args)) {
    const { flag = '', word } = token;
    const isNegated = !byFlag.has(flag) && flag.startsWith('--no-');
    const named = byFlag.get(isNegated ? `--${flag.slice('--no-'.length)}` : flag) ?? [];
    const settings = named.filter(({ rule }) => !isNegated || takesBoolean(rule, false));
    const [setting] = settings;
    if (!setting) {
      if (!mayBeSecret && flag) refuseFlag(flag);
      if (!mayBeSecret && !flag) issues.push(extraWord(token));
      mayBeSecret = false;
      continue;
    }

    const key = pathKey(setting.path);
    const [text, usesWord] = textOf(token, settings, isNegated);
    mayBeSecret = text === undefined && isHidden(placeAt(catalog.rule, setting.path), '');
    if (settings.some(({ path }) => pathKey(path) !== key)) {
      const paths = settings.map(({ path }) => renderPath(path)).join(' or ');
      issues.push(issueAt(flag, 'custom', `${flag} could set ${paths}; write its dotted path`));
    } else if (text === undefined) {
      const message = `needs a value; write ${flag}=VALUE`;
      given.set(key, { setting, flag, texts: [], problem: { code: 'format', message } });
    } else if (settings.every(({ rule }) => isListedAsAbsent(rule, text))) {
      given.delete(key);
      blanks.set(key, { name: flag, isListed: true });
    } else if (text.trim() || settings.some(({ rule }) => keepsBlank(rule))) {
      const texts = given.get(key)?.texts ?? [];
      texts.push(text);
      given.set(key, { ...given.get(key), setting, flag, texts });
    } else {
      blanks.set(key, { name: flag, isListed: false });
    }
    if (isNegated && token.inline !== undefined) {
      issues.push(issueAt(flag, 'format', `${flag} takes no value`, setting.path));
    }
    if (word !== undefined && !usesWord) issues.push(extraWord(token));
  }

  return { kind: 'flag', entries: wholeBeforeParts([...given.values()].flatMap((uses) => entriesOf(uses, context))) };
}
