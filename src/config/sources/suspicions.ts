// Values that load, and may not be what was meant. To warn of a new kind, add a row to the table.
import { oncePer } from '../../helpers/once';
import { isArray } from '../../helpers/values';
import { choicesIn, descendants } from '../../rules/parts';
import { leaves, trims } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { readText } from '../../rules/scalars';
import { placeAt, placeOf, type Signals } from '../../secrecy';
import type { PendingWarning } from '../layers/entry';
import { insideQuotes, keepsBlank, takesText } from '../settings/text';
import { SOURCES } from '../source-kinds';
import type { Context } from './context';
import type { Quotes, Variable } from './table';

/** A value as its source has it, and as it was read. */
export interface Written {
  /** The text as it stands there, and with its references expanded. */
  text: string;
  expanded: string;
  value: unknown;
  rule: Rule | undefined;
  source: Variable['from'] | 'file';
  /** Finding a file's quotes has a cost, so it is put off. */
  quotes(): Quotes;
}

interface Suspicion {
  name: string;
  /** What the text must have for the test to be run at all. It must take linear time, and have no flags. */
  sign: RegExp;
  /** The quotes in which it is still suspect. */
  despite?: readonly Quotes[];
  /** Whether a variable with this fault spoils a value that only refers to it, as a password does a URL. */
  spoilsReferrers?: true;
  applies(written: Written, context: Context): boolean;
  /** What is wrong and what to do. It may repeat a part of the text only as far as its secrecy allows. */
  advice:
    | string
    | ((written: Written, context: Context, signals: Signals, path: readonly PropertyKey[]) => string | undefined);
}

const isInFile = ({ source }: Written): boolean => source === 'file' || source === 'envFile';

const isKeptAsText = ({ text, value, rule }: Written): boolean =>
  value === text && !!rule && !choicesIn(rule).includes(text);

/** A shell sets `_`, and a hash may hold `$v` or `$m`, so a name of one character does not count. */
const BARE_REFERENCE = /(?<![$\\])\$([A-Za-z_]\w+)/g;

const referredName = ({ text }: Written, { isSet }: Context): string | undefined =>
  [...text.matchAll(BARE_REFERENCE)].map(([, name]) => name!).find((name) => isSet(name));

/** `0644` and `010`. As octal, `07` would be the same, and `09` nothing at all. */
const LEADING_ZERO = /(?:^|[^\w.])([+-]?0+[1-7][0-7]+)(?![\w.])/g;

function losesLeadingZero({ text, value, rule }: Written): boolean {
  const isNumber = (one: unknown): boolean => typeof one === 'number' || typeof one === 'bigint';
  const numbers = new Set((isArray(value) ? value : [value]).filter(isNumber).map(Number));
  return rule?.kind !== 'any' && [...text.matchAll(LEADING_ZERO)].some(([, digits]) => numbers.has(Number(digits)));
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

/** The rules that are never used at or below a secret. Ruling them out early keeps a large file full of `""` quick to merge. */
const nonSecretRulesOf = oncePer((root: Rule) => {
  const all = descendants(root);
  const secret = new Set(all.filter((rule) => placeOf([rule]).secrecy === 'certain').flatMap(descendants));
  return new Set(all.filter((rule) => !secret.has(rule)));
});

const mayBeRequiredSecret = (rule: Rule | undefined, { catalog }: Context): boolean =>
  !!rule && !rule.optional && takesText(rule) && !keepsBlank(rule) && !nonSecretRulesOf(catalog.rule).has(rule);

const HEX_COLOUR = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
/** `SLACK_CHANNEL=#alerts` */
const TAKES_A_HASH = /channel|colou?r|hashtag/i;

const STILL_LOCKED =
  'looks encrypted, or like a reference to a vault, and is used as it is; start the program through the tool that unlocks it, such as dotenvx, sops or op, or mark the setting with isPublic()';

const SUSPICIONS: readonly Suspicion[] = [
  {
    name: 'a value that its tool never unlocked',
    sign: /^["']?(?:encrypted:(?:[AB][\w+/]{2}|\w[\w+/]{19})|ENC\[\w+,|op:\/\/[^/]+\/[^/]+\/.|\$ANSIBLE_VAULT;)/,
    despite: ['chosen', 'expanding', 'forced'],
    applies: () => true,
    advice: (_written, _context, signals) => (signals.public ? undefined : STILL_LOCKED),
  },
  {
    // Templates of other kinds, such as `${level}` and `$(date)`, have no name in capitals.
    name: 'a reference that the host never filled in',
    sign: /(?<!\$)\$(?:\{[A-Z][A-Z\d_]+(?:\}|:?[-?+])|\([A-Z][A-Z\d_]+\))/,
    spoilsReferrers: true,
    applies: (written, { expand }) => expand !== false && !isInFile(written),
    advice:
      'holds a ${NAME} or $(NAME) reference, which is not expanded, as only those in files are; put the value itself there, or pass expand: false to keep it',
  },
  {
    name: 'a secret that was never filled in',
    sign: /^\s*$/,
    despite: ['chosen', 'expanding', 'forced'],
    applies: ({ rule }, context) => !context.tolerance.allowMissing && mayBeRequiredSecret(rule, context),
    advice: (_written, { catalog }, _signals, path) =>
      placeAt(catalog.rule, path).secrecy === 'certain'
        ? 'is a required secret, and is empty; give it a value, or call keepsBlank() if it may be empty'
        : undefined,
  },
  {
    name: 'a reference with no braces',
    sign: /\$[A-Za-z_]/,
    despite: ['expanding'],
    applies: (written, context) =>
      !SOURCES[written.source].holdsSecrets && context.expand !== false && referredName(written, context) !== undefined,
    advice(written, context, { secrecy }) {
      const name = referredName(written, context)!;
      const mayShow = secrecy === 'shown' || (secrecy === 'guessed' && written.text === `$${name}`);
      const shown = mayShow ? name : 'NAME';
      if (!isInFile(written)) {
        return `holds $${shown} as plain text, as only \${${shown}} in a file is expanded; put the value itself there`;
      }
      const option = context.expand ? '' : ' and pass expand: true';
      const quotes = written.source === 'envFile' ? 'single quotes' : 'quotes';
      return `holds $${shown} as plain text; write \${${shown}}${option}, or put the value in ${quotes}`;
    },
  },
  {
    name: "another tool's escape for $",
    sign: /\\\$[\w{]|\$\$\w/,
    applies: (written, { expand }) => !!expand && isInFile(written) && !/^([a-z]:\\|\\\\)/i.test(written.text),
    advice: 'holds \\$ or $$, which is no escape here and is kept whole; write a single $, or put the value in quotes',
  },
  {
    name: 'a comment that Docker left in',
    sign: /(?:^|\s)#(?:\s\D|$)|\s\s#/,
    applies: ({ source, text }) => source === 'environment' && !text.includes('\n') && text !== '#',
    advice: 'holds a # comment, which is kept as part of the value; move the comment to a line of its own',
  },
  {
    name: 'a value that may be a comment',
    sign: /^#/,
    applies: ({ source, text }) => source === 'envFile' && !HEX_COLOUR.test(text),
    advice: (_written, _context, _signals, path) =>
      TAKES_A_HASH.test(path.map(String).join())
        ? undefined
        : 'starts with #, and is read as a value; put it in quotes, or put a space before a comment',
  },
  {
    name: 'quotes that Docker left on',
    sign: /^\s*["']/,
    applies: (written) =>
      written.source === 'environment' &&
      isKeptAsText(written) &&
      takesText(written.rule!) &&
      insideQuotes(written.text) !== undefined,
    advice: 'has quotes around it, which are kept as part of the value; remove them if they are not',
  },
  {
    name: 'the text of a value that a script did not have',
    sign: /^(?:undefined|null)$/,
    applies: (written) => written.source !== 'file' && isKeptAsText(written) && takesText(written.rule!),
    advice:
      'is the word that a script writes for a value that it lacks, and is kept as text; set a real value, or leave it unset',
  },
  {
    name: 'an invisible character at an end',
    sign: /^[\u200b-\u200f\u2060\ufeff]|[\u200b-\u200f\u2060\ufeff]$/,
    despite: ['forced'],
    applies: () => true,
    advice: 'starts or ends with an invisible, zero-width character, which is kept; type the value again',
  },
  {
    // A secret file has lost its last line end already, and a key of many lines may well end in one.
    name: 'the line end that echo added',
    sign: /[\r\n]$/,
    spoilsReferrers: true,
    applies: (written) =>
      !isInFile(written) &&
      written.source !== 'secretFile' &&
      /^[^\r\n]+$/.test(written.text.trimEnd()) &&
      typeof written.value === 'string' &&
      (!written.rule || (takesText(written.rule) && !trims(written.rule))),
    advice: 'ends with an invisible line end, which is kept; set it again without one, as echo -n does',
  },
  {
    name: 'curly quotes at an end',
    sign: /^\s*[\u2018\u2019\u201c\u201d]|[\u2018\u2019\u201c\u201d]\s*$/,
    applies: isInCurlyQuotes,
    advice: 'starts or ends with a curly quote, which is kept as part of the value; remove it, or use straight quotes',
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
    advice: 'has the unit M, which is read as minutes, not months; write m for minutes, or d for days',
  },
  {
    name: 'a leading zero',
    sign: /(?:^|[^\w.])0\d/,
    despite: ['chosen', 'expanding', 'forced'],
    applies: losesLeadingZero,
    advice: 'starts with 0, and is read as decimal, not octal; write it in decimal without the 0',
  },
];

const ANY_SIGN = new RegExp(SUSPICIONS.map(({ sign }) => sign.source).join('|'));

/** A single search that rules out nearly every ordinary value, before the tests run one by one. */
export const mayBeSuspect = (text: string): boolean => ANY_SIGN.test(text);

const firstSuspicion = (written: Written, context: Context, among = SUSPICIONS): Suspicion | undefined =>
  among.find(({ sign, despite = [], applies }) => {
    if (!sign.test(written.text) || !applies(written, context)) return false;
    return ['none', ...despite].includes(written.quotes());
  });

/** The warning for the first suspicion that applies. What a reference brought in is judged as text in forced quotes. */
export function warningsAbout(written: Written, context: Context): PendingWarning[] {
  const { text, expanded } = written;
  let found = mayBeSuspect(text) ? firstSuspicion(written, context) : undefined;
  if (expanded !== text) found ??= firstSuspicion({ ...written, text: expanded, quotes: () => 'forced' }, context);
  if (!found) return [];
  const { advice } = found;
  return [typeof advice === 'string' ? advice : (signals, path) => advice(written, context, signals, path)];
}

const SPOILING = SUSPICIONS.filter(({ spoilsReferrers }) => spoilsReferrers);

/** The warning that a value gets for a variable that it refers to. */
export function warningsOfReferred(
  { value, from, warnings = [] }: Variable,
  context: Context,
): readonly PendingWarning[] {
  if (typeof value !== 'string' || !mayBeSuspect(value)) return warnings;
  const written: Written = { text: value, expanded: value, value, rule: undefined, source: from, quotes: () => 'none' };
  const found = firstSuspicion(written, context, SPOILING);
  return found ? [`refers to a variable that ${found.advice as string}`] : warnings;
}
