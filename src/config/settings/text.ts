// Reads text by the type of its setting. Text that does not read comes back as it is, for the evaluator to report.
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { hasType } from '../../evaluate/scalars';
import { oncePer } from '../../helpers/once';
import { isArray, isReference } from '../../helpers/values';
import { choicesIn } from '../../rules/parts';
import { absentValuesOf, alternatives, leaves, takesNull } from '../../rules/resolve';
import type { ArrayRule, LeafRule, Rule } from '../../rules/rule';
import { readText, SCALARS } from '../../rules/scalars';
import { INEXACT_NUMBER, REPEATED_KEY, TOO_DEEP, type ConfigFileError } from '../formats/file-error';
import { parseJsonText } from '../formats/json';
import { separatorOf, splitList } from './lists';

/**
 * What text may stand for:
 *
 * - `anything`: a variable may be a scalar, JSON, or a list such as `a,b`.
 * - `item`: one item of such a list is not split again, which also ends a recursive schema.
 * - `scalar`: text in a file is never JSON or a list, as the file has its own way to write those.
 * - `notText`: a number in JSON may be read as a boolean or a bigint, but was not written as a string.
 */
type Reach = 'anything' | 'item' | 'scalar' | 'notText';

const STARTS_AS_JSON = /^\s*[[{]/;
/** `[::1]:7233` and `[a-z]+` start as JSON does, and are none. */
const BRACKETED_ITEM = /^\s*\[(?:[\da-f]*:[^\]"',]*\]|[^\]"',[{]*\](?!\s*$))/i;

export const startsAsJson = (text: unknown): boolean => typeof text === 'string' && STARTS_AS_JSON.test(text);

export const takesText = (rule: Rule): boolean => leaves(rule).some(({ kind }) => kind === 'string' || kind === 'any');

export const keepsBlank = (rule: Rule): boolean => alternatives(rule).some((one) => one.keepsBlank);

export const isVerbatim = oncePer((rule: Rule): boolean =>
  alternatives(rule).some((one) => one.verbatim ?? (one.kind === 'array' && one.item?.verbatim)),
);

function readJson(rule: Rule, text: string): unknown {
  try {
    const value = parseJsonText(text);
    return hasType(rule, value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** A key or an item in single quotes, as Python and JavaScript print them. */
const SINGLE_QUOTED = /[[{,:]\s*'/;

/** Why text that starts as JSON does cannot be read as JSON, if it cannot. */
export function whyNoJson(text: string): string | undefined {
  if (!startsAsJson(text)) return undefined;
  try {
    parseJsonText(text);
    return undefined;
  } catch (error) {
    const { reason } = error as ConfigFileError;
    if (reason === REPEATED_KEY) return 'its JSON has one key twice';
    if (reason === TOO_DEEP || reason === INEXACT_NUMBER) return reason;
    return `it is not valid JSON${SINGLE_QUOTED.test(text) ? ', which needs double quotes' : ''}`;
  }
}

function readList(rule: ArrayRule, text: string): unknown[] | undefined {
  const { item } = rule;
  const parts = splitList(text, separatorOf(rule));
  return item ? parts?.map((part) => readAs(item, part, 'item')) : parts;
}

function readOneOf(values: readonly unknown[], text: string): unknown {
  if (values.includes(text)) return text;
  const spelled = values.filter((value) => !isReference(value) && String(value) === text.trim());
  const read = values.filter((value) => readText(typeof value, text) === value);
  return [...spelled, ...read][0];
}

/** `undefined` means that the text does not read. */
function readLeaf(rule: LeafRule, text: string, reach: Reach): unknown {
  const isScalar = reach === 'scalar' || reach === 'notText';
  switch (rule.kind) {
    case 'string':
    case 'any':
      return reach === 'notText' ? undefined : text;
    case 'oneOf':
      return readOneOf(rule.values, text);
    case 'array': {
      const json = isScalar || !startsAsJson(text) ? undefined : readJson(rule, text);
      const isList = reach === 'anything' && (!startsAsJson(text) || BRACKETED_ITEM.test(text));
      return json ?? (isList ? readList(rule, text) : undefined);
    }
    case 'tuple':
    case 'object':
    case 'record':
      return isScalar ? undefined : readJson(rule, text);
    case 'instance':
      return undefined;
    default: {
      const value = readText(rule.kind, text, rule.unit?.size);
      return value !== undefined && SCALARS[rule.kind].keepsText ? text : value;
    }
  }
}

/** Letter case is ignored only when that leaves exactly one value. */
function readInAnyCase(rule: Rule, text: string): unknown {
  const wanted = text.trim().toLowerCase();
  const matches = new Set(
    choicesIn(rule).filter((value) => typeof value === 'string' && value.toLowerCase() === wanted),
  );
  return matches.size === 1 ? [...matches][0] : undefined;
}

interface LeafReading {
  leaf: LeafRule;
  value: unknown;
}

const isAmount = ({ leaf, value }: LeafReading): boolean =>
  typeof value === 'number' || typeof value === 'bigint' || leaf.kind === 'duration';

/** `TRUST_PROXY=1` is one proxy, and not all of them. So a boolean takes `0` or `1` only where no number fits. */
function firstFitting(readings: readonly LeafReading[]): LeafReading | undefined {
  const isFitting = ({ leaf, value }: LeafReading): boolean => fits(planOf(leaf), value);
  const first = readings.find(isFitting);
  return (typeof first?.value === 'boolean' && readings.filter(isAmount).find(isFitting)) || first;
}

/** `undefined` means that the text does not read. */
export function tryReading(rule: Rule, text: string, reach: Reach): unknown {
  const forms = leaves(rule);
  // Most settings have one form, and most text reads as it.
  const plain = forms.length === 1 && !text.includes('null') ? readLeaf(forms[0]!, text, reach) : undefined;
  if (plain !== undefined) return plain;
  const readings = forms
    .map((leaf) => ({ leaf, value: readLeaf(leaf, text, reach) }))
    .filter(({ value }) => value !== undefined);
  if (text.trim() === 'null' && !readings.some(({ value }) => value === text) && takesNull(rule)) return null;
  const fitting = forms.length > 1 ? firstFitting(readings) : readings[0];
  return fitting ? fitting.value : (readInAnyCase(rule, text) ?? readings[0]?.value);
}

function readAs(rule: Rule, text: string, reach: Reach): unknown {
  const value = tryReading(rule, text, reach);
  return value === undefined ? text : value;
}

/** The text inside one pair of quotes around the whole, as Docker's env files leave them on. */
export function insideQuotes(text: string): string | undefined {
  const trimmed = text.trim();
  const quote = trimmed[0];
  if (quote !== '"' && quote !== "'") return undefined;
  const inside = trimmed.slice(1, -1);
  const isPair = trimmed.length > 1 && trimmed.endsWith(quote);
  return isPair && (!inside.includes(quote) || startsAsJson(inside)) ? inside : undefined;
}

/** Only the real environment has Docker's quotes. In any other text, quotes around a list mark its one item. */
export function readVariable(rule: Rule, text: string, mayHaveDockerQuotes = false): unknown {
  const inside = insideQuotes(text);
  if (inside === undefined || takesText(rule)) return readAs(rule, text, 'anything');
  const isListed = choicesIn(rule).includes(text);
  const unquoted = isListed ? undefined : tryReading(rule, inside, 'anything');
  const isOneItem = isArray(unquoted) && unquoted.length > 0 && !mayHaveDockerQuotes && !startsAsJson(inside);
  return unquoted === undefined || isOneItem ? readAs(rule, text, 'anything') : unquoted;
}

/** Whether `absentWhen` lists a variable's value, as it is or as it reads. Such a variable is unset. */
export function isListedAsAbsent(rule: Rule, value: unknown): boolean {
  const absentValues = absentValuesOf(rule);
  if (!absentValues.length || typeof value !== 'string') return absentValues.includes(value);
  // Text stays text, so for a string `null` is no `null`, as it is none under `isNullable()`.
  const readsAsNull = value.trim() === 'null' && !takesText(rule);
  const readings = [value, value.trim(), insideQuotes(value) ?? value, readsAsNull ? null : readVariable(rule, value)];
  return readings.some((reading) => absentValues.includes(reading));
}
