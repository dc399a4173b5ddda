// Text that would load, and may not be what was meant. To refuse a new kind, add a row to the table.
import { oncePer } from '../../helpers/once';
import { isArray } from '../../helpers/values';
import { choicesIn, descendants } from '../../rules/parts';
import { leaves, trims } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { readText } from '../../rules/scalars';
import { isSurelySecret, placeOf, secrecyOf, type Place } from '../../secrecy';
import { parseTemplate } from '../formats/template';
import { eitherDoubt, type Doubt, type Reading } from '../layers/entry';
import { insideQuotes, isVerbatim, keepsBlank, takesText } from '../settings/text';
import { SOURCES } from '../source-kinds';
import type { Context } from './context';
import type { Quotes, Variable } from './table';

/** A value as its source has it. */
export interface Written {
  /** The text as it stands there, and with its references expanded. */
  text: string;
  expanded: string;
  rule: Rule | undefined;
  source: Variable['from'] | 'file';
  /** Finding a file's quotes has a cost, so it is put off. */
  quotes(): Quotes;
}

/** The same, with what it was read as. */
type Suspect = Written & { value: unknown };

interface Suspicion {
  name: string;
  /** What the text must have for the test to be run at all. It must take linear time, and have no flags. */
  sign: RegExp;
  /** The quotes in which it is still suspect. */
  despite?: readonly Quotes[];
  /** Whether a variable with this fault spoils a value that only refers to it, as a password does a URL. */
  spoilsReferrers?: true;
  applies?(suspect: Suspect, context: Context): boolean;
  /** What is wrong and how to write each meaning, or nothing where the place makes it fine. */
  advice: string | ((suspect: Suspect, place: Place, context: Context) => string | false);
}

const ANY_QUOTES: readonly Quotes[] = ['single', 'double', 'expanding', 'forced'];
const OR_VERBATIM = 'or call isVerbatim() to keep it';

const isInFile = ({ source }: Written): boolean => source === 'file' || source === 'envFile';
const isSecret = (place: Place): boolean => isSurelySecret(place, '');

const isKeptAsText = ({ text, value, rule }: Suspect): boolean =>
  value === text && !!rule && takesText(rule) && !choicesIn(rule).includes(text);

/** A shell sets `_`, and a hash may hold `$v` or `$m`, so a name of one character does not count. */
const BARE_REFERENCE = /(?<![$\\])\$([A-Za-z_]\w+)/g;
const BRACED_REFERENCE = /\$\{([A-Za-z_][\w.]{0,200})[}:?+-]/g;

const namesIn = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, name]) => name!);
const findSetName = ({ text }: Written, { isSet }: Context): string | undefined =>
  namesIn(text, BARE_REFERENCE).find((name) => isSet(name));

/** `0644` and `010`. As octal, `07` would be the same, and `09` nothing at all. */
const LEADING_ZERO = /(?:^|[^\w.])([+-]?0+[1-7][0-7]+)(?![\w.])/g;

function losesLeadingZero({ text, value, rule }: Suspect): boolean {
  const isNumber = (one: unknown): boolean => typeof one === 'number' || typeof one === 'bigint';
  const numbers = new Set((isArray(value) ? value : [value]).filter(isNumber).map(Number));
  return rule?.kind !== 'any' && namesIn(text, LEADING_ZERO).some((digits) => numbers.has(Number(digits)));
}

const CURLY_QUOTE = /[\u2018\u2019\u201c\u201d]/g;

/** A quote inside a sentence is no mistake if it is closed again, or if it is an apostrophe, as in `the users' files`. */
function isInCurlyQuotes({ text }: Written): boolean {
  const trimmed = text.trim();
  const places = [...trimmed.matchAll(CURLY_QUOTE)].map(({ index }) => index);
  const isAtStart = places[0] === 0;
  const isAtEnd = places[places.length - 1] === trimmed.length - 1;
  return (isAtStart && isAtEnd) || (places.length === 1 && (isAtStart || !/\s/.test(trimmed)));
}

/** The rules at or below a marked secret. Ruling the others out early keeps a large file full of `""` quick to merge. */
const markedRulesOf = oncePer(
  (root: Rule) =>
    new Set(
      descendants(root)
        .filter((rule) => placeOf([rule]).secrecy === 'certain')
        .flatMap(descendants),
    ),
);

const HEX_COLOUR = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
/** `SLACK_CHANNEL=#alerts` */
const TAKES_A_HASH = /channel|colou?r|hashtag/i;

const INVISIBLE_ENDS =
  /^[\r\n\u200b-\u200f\u2060\ufeff]+|(?<![\r\n\u200b-\u200f\u2060\ufeff])[\r\n\u200b-\u200f\u2060\ufeff]+$/g;

const hasZeroWidth = (text: string): boolean => /[\u200b-\u200f\u2060\ufeff]/.test(text);

/**
 * Drops the line end that `echo` added, and what pasting brought along. A key of many lines may well end in a line end,
 * and a secret file has lost its last one already.
 */
export function withoutInvisibleEnds(text: string, source: Written['source']): string {
  if (source === 'secretFile' && !hasZeroWidth(text)) return text;
  const visible = text.replace(INVISIBLE_ENDS, '');
  return visible.trim() && !/[\r\n]/.test(visible) ? visible : text;
}

const LEFT_BY_TEMPLATE = `was left unfilled by a template or a script; put the value itself there, ${OR_VERBATIM}`;

const SUSPICIONS: readonly Suspicion[] = [
  {
    name: 'a value that its tool never unlocked',
    sign: /^["']?(?:encrypted:(?:[AB][\w+/]{2}|\w[\w+/]{19})|ENC\[\w+,|op:\/\/[^/]+\/[^/]+\/.|\$ANSIBLE_VAULT;)/,
    despite: ANY_QUOTES,
    advice: `looks encrypted, or like a reference to a vault; start the program through the tool that unlocks it, such as dotenvx, sops or op, ${OR_VERBATIM}`,
  },
  {
    // Templates of other kinds, such as `${level}`, have no name in capitals. What the braces hold may be part of a password.
    name: 'a reference in a file, with no expand',
    sign: /\$\{[A-Za-z_]/,
    despite: ANY_QUOTES,
    applies: (suspect, { expand, isSet }) =>
      expand === undefined &&
      (suspect.source === 'file' || (suspect.source === 'envFile' && suspect.quotes() !== 'single')) &&
      namesIn(suspect.text, BRACED_REFERENCE).some((name) => name === name.toUpperCase() || isSet(name)),
    advice: ({ text }) =>
      parseTemplate(text)
        ? 'holds a ${NAME} reference, which is not expanded; pass expand: true, or expand: false to keep it'
        : 'holds a ${ that is not expanded; write ${NAME} or ${NAME:-fallback} and pass expand: true, or pass expand: false to keep it',
  },
  {
    name: 'a reference that the host never filled in',
    sign: /(?<!\$)\$(?:\{[A-Z][A-Z\d_]+(?:\}|:?[-?+])|\([A-Z][A-Z\d_]+\))/,
    spoilsReferrers: true,
    applies: (suspect, { expand }) => expand !== false && !isInFile(suspect),
    advice:
      'holds a ${NAME} or $(NAME) reference, which is not expanded, as only those in files are; put the value itself there, or pass expand: false to keep it',
  },
  {
    name: 'a secret that was never filled in',
    sign: /^\s*$/,
    despite: ANY_QUOTES,
    applies: ({ rule }, { tolerance, catalog }) =>
      !tolerance.allowMissing &&
      !!rule &&
      !rule.optional &&
      takesText(rule) &&
      !keepsBlank(rule) &&
      markedRulesOf(catalog.rule).has(rule),
    advice: (_suspect, { secrecy }) =>
      secrecy === 'certain' &&
      'is a required secret, and is empty; give it a value, or call keepsBlank() if it may be empty',
  },
  {
    name: 'a reference with no braces',
    sign: /\$[A-Za-z_]/,
    despite: ['expanding'],
    applies: (suspect, context) =>
      !SOURCES[suspect.source].holdsSecrets && context.expand !== false && !!findSetName(suspect, context),
    advice(suspect, place, context) {
      const name = findSetName(suspect, context)!;
      const secrecy = secrecyOf(place, '');
      const shown = secrecy === 'shown' || (secrecy === 'guessed' && suspect.text === `$${name}`) ? name : 'NAME';
      if (!isInFile(suspect)) {
        return `holds $${shown} as plain text, as only \${${shown}} in a file is expanded; put the value itself there, ${OR_VERBATIM}`;
      }
      return `holds $${shown} as plain text; write \${${shown}}${context.expand ? '' : ' and pass expand: true'}, or put the value in single quotes`;
    },
  },
  {
    // `$LATEST` is a version of AWS Lambda.
    name: "a shell's or a workflow's placeholder",
    sign: /^\$(?:(?!LATEST$)[A-Z][A-Z\d_]+|\([\w./-]+(?: [^()]*)?\)|\{\{[^{}]*\}\})$/,
    despite: ['double', 'expanding', 'forced'],
    spoilsReferrers: true,
    applies: (suspect, { expand }) => expand !== false && (!suspect.rule || isKeptAsText(suspect)),
    advice: LEFT_BY_TEMPLATE,
  },
  {
    // `{{name}}` is a template of the program's own, and `%ERROR%` a pattern. But neither is a password.
    name: "another tool's placeholder",
    sign: /^(?:\{\{[^{}]*\}\}|%[A-Z][A-Z\d_]+%|<no value>|\[object \w+\])$/,
    despite: ['double', 'expanding', 'forced'],
    spoilsReferrers: true,
    applies: (suspect) => !suspect.rule || isKeptAsText(suspect),
    advice: ({ text }, place, { isSet }) =>
      (/^([<[]|%.*_|\{\{-? *(\.|[A-Z][A-Z\d_]+\b))/.test(text) || isSecret(place) || isSet(text.slice(1, -1))) &&
      LEFT_BY_TEMPLATE,
  },
  {
    name: "another tool's escape for $",
    sign: /\\\$[\w{]|\$\$\w/,
    applies: (suspect, { expand }) => !!expand && isInFile(suspect) && !/^([a-z]:\\|\\\\)/i.test(suspect.text),
    advice:
      'holds \\$ or $$, which is no escape here; write a single $, or $${ for a literal ${, or put the value in single quotes',
  },
  {
    name: 'a comment that Docker left in',
    sign: /(?:^|\s)#(?:\s\D|$)|\s\s#/,
    applies: ({ source, text }) => source === 'environment' && !text.includes('\n') && text !== '#',
    advice: `holds a # comment; move the comment to a line of its own, ${OR_VERBATIM}`,
  },
  {
    name: 'a value that may be a comment',
    sign: /^#/,
    applies: ({ source, text }) => source === 'envFile' && !HEX_COLOUR.test(text),
    advice: (_suspect, { path }) =>
      !TAKES_A_HASH.test(path.map(String).join()) &&
      'starts with #; put a value in quotes, or put a space before a comment',
  },
  {
    name: 'quotes that Docker left on',
    sign: /^\s*["']/,
    applies: (suspect) =>
      suspect.source === 'environment' && isKeptAsText(suspect) && insideQuotes(suspect.text) !== undefined,
    advice: `has quotes around it, as Docker leaves them on; remove them, ${OR_VERBATIM}`,
  },
  {
    name: 'the text of a value that a script did not have',
    sign: /^(?:undefined|null)$/,
    applies: (suspect) => suspect.source !== 'file' && isKeptAsText(suspect),
    advice: `is the word that a script writes for a value that it lacks; set a real value or none, ${OR_VERBATIM}`,
  },
  {
    // Any other value loses it. Changing a key in silence could make stored data unreadable.
    name: 'an invisible character at the end of a secret',
    sign: /^[\r\n\u200b-\u200f\u2060\ufeff]|[\r\n\u200b-\u200f\u2060\ufeff]$/,
    despite: ['forced'],
    spoilsReferrers: true,
    applies: ({ text, value, rule, quotes, source }) => {
      const isMeant =
        !hasZeroWidth(text) &&
        (withoutInvisibleEnds(text, source) === text || (!!rule && trims(rule)) || quotes() === 'forced');
      return !isMeant && typeof value === 'string' && (!rule || takesText(rule));
    },
    advice: (_suspect, place) =>
      isSecret(place) &&
      `has an invisible line end or zero-width character at one end; set it again without, as echo -n does, ${OR_VERBATIM}`,
  },
  {
    name: 'curly quotes at an end',
    sign: /^\s*[\u2018\u2019\u201c\u201d]|[\u2018\u2019\u201c\u201d]\s*$/,
    applies: isInCurlyQuotes,
    advice: `starts or ends with a curly quote; remove it, ${OR_VERBATIM}`,
  },
  {
    name: 'M for months',
    sign: /\d ?M(?![A-Za-z])/,
    despite: ['forced'],
    applies: ({ text, rule }) =>
      !!rule &&
      leaves(rule).some(({ kind }) => kind === 'duration') &&
      readText('duration', text) !== undefined &&
      !/[hs]/i.test(text),
    advice: 'has the unit M, which may be minutes or months; write m for minutes, or d for days',
  },
  {
    name: 'a leading zero',
    sign: /(?:^|[^\w.])0\d/,
    despite: ANY_QUOTES,
    applies: losesLeadingZero,
    advice: 'starts with 0, so it may be octal; write it as 0o644 is for octal, or without the 0 for decimal',
  },
];

const ANY_SIGN = new RegExp(SUSPICIONS.map(({ sign }) => sign.source).join('|'));

/** A single search that rules out nearly every ordinary value, before the tests run one by one. */
export const mayBeSuspect = (text: string): boolean => ANY_SIGN.test(text);

export function findDoubt(suspect: Suspect, context: Context, suspicions = SUSPICIONS): Doubt | undefined {
  const found = suspicions.filter(
    ({ sign, applies, despite = [] }) =>
      sign.test(suspect.text) &&
      (applies?.(suspect, context) ?? true) &&
      ['none', ...despite].includes(suspect.quotes()),
  );
  if (!found.length) return undefined;
  return (place) =>
    found.map(({ advice }) => (typeof advice === 'string' ? advice : advice(suspect, place, context))).find(Boolean) ||
    undefined;
}

/** Reads text with `read`, and adds what may be wrong with it. What a reference brought in is judged as text in forced quotes. */
export function readWithDoubts<R extends Reading>(written: Written, context: Context, read: (text: string) => R): R {
  const { text, expanded, rule, quotes, source } = written;
  const hasSign = mayBeSuspect(text) || (expanded !== text && mayBeSuspect(expanded));
  if (!rule || !hasSign || isVerbatim(rule)) return read(expanded);
  const visible = withoutInvisibleEnds(expanded, source);
  const reading = read(visible !== expanded && quotes() === 'none' ? visible : expanded);
  const { value } = reading;
  // `undefined` and the line end that follows it are two faults.
  const other = expanded === text ? visible : expanded;
  const ofOther =
    other === text
      ? undefined
      : findDoubt({ ...written, value, text: other, ...(expanded !== text && { quotes: () => 'forced' }) }, context);
  return {
    ...reading,
    doubt: eitherDoubt(reading.doubt, eitherDoubt(findDoubt({ ...written, value }, context), ofOther)),
  };
}

const SPOILING = SUSPICIONS.filter(({ spoilsReferrers }) => spoilsReferrers);

/** A variable's text as a reference brings it in, with what may be wrong with it. */
export function readReferred(
  { value, from, doubt, quotes = 'none' }: Variable & { value: string },
  isSecretName: boolean,
  context: Context,
): Reading {
  if (!mayBeSuspect(value)) return { value, doubt };
  const own = findDoubt(
    { text: value, expanded: value, value, rule: undefined, source: from, quotes: () => quotes },
    context,
    SPOILING,
  );
  function doubtOfReferrer(place: Place): string | undefined {
    const advice = own?.(isSecretName ? { ...place, secrecy: 'certain' } : place);
    return advice && `refers to a variable that ${advice}`;
  }
  return {
    value: quotes === 'none' ? withoutInvisibleEnds(value, from) : value,
    doubt: eitherDoubt(doubt, own && doubtOfReferrer),
  };
}
