// How text reads as its setting's type. Variables, secret files, flags and whole references share it.
import { choicesIn } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { makeEntry, type Entry, type Origin, type Reading } from '../layers/entry';
import type { Segment } from '../names/segments';
import { insideQuotes, isVerbatim, keepsBlank, readVariable, takesText } from '../settings/text';
import type { Context } from './context';
import { mayBeSuspect, readWithDoubts } from './suspicions';
import { isBlank, type Quotes, type Variable } from './table';
import { fitsAsItIs, readTypedValue } from './typed-values';

export function readSettingText(text: string, rule: Rule, mayHaveDockerQuotes = false): unknown {
  const isBlankText = !(mayHaveDockerQuotes ? withoutEmptyQuotes(text, rule) : text).trim();
  if (!isBlankText || !keepsBlank(rule)) return readVariable(rule, text, mayHaveDockerQuotes);
  return leaves(rule).find((leaf) => leaf.keepsBlank)?.kind === 'array' ? [] : text;
}

/** Docker leaves the quotes of `PORT=""` on. They stay where the setting takes text, or lists `''` as a choice. */
function withoutEmptyQuotes(text: string, rule: Rule): string {
  if (insideQuotes(text)?.trim() !== '' || takesText(rule)) return text;
  return choicesIn(rule).includes('') ? text : '';
}

export function isBlankFor(variable: Variable, rule: Rule): boolean {
  const { from, value } = variable;
  const isEmptyQuotes = from === 'environment' && typeof value === 'string' && !withoutEmptyQuotes(value, rule);
  return (isBlank(variable) || isEmptyQuotes) && !keepsBlank(rule);
}

/** The origin of the parts of a value that was read from text, such as JSON in a variable. */
export const partsOrigin = (locate: Origin['locate']): Origin => ({
  locate,
  givesText: true,
  keeps: fitsAsItIs,
  read: ({ value }, rule) => readTypedValue(value, rule, false),
});

const isPlainPart = (value: unknown, rule: Rule | undefined): boolean =>
  fitsAsItIs(value, rule) && !(typeof value === 'string' && mayBeSuspect(value));

export function textOrigin(
  variable: Pick<Variable, 'source' | 'from' | 'file' | 'written' | 'quotes' | 'value'>,
  context: Context,
): Origin {
  const { source, from, file, written, quotes: ownQuotes = 'none' } = variable;
  // The parts of JSON text stand in its quotes. Those of an object from a store have none.
  const partsQuotes = typeof variable.value === 'string' ? 'forced' : 'none';

  function read({ value: given, parent }: Entry, rule: Rule | undefined): Reading | undefined {
    if (typeof given !== 'string') return readTypedValue(given, rule, false);
    const quotes = (): Quotes => (parent ? partsQuotes : ownQuotes);
    return readWithDoubts(
      { text: parent ? given : (written ?? given), expanded: given, rule, source: from, quotes },
      context,
      (text) =>
        rule && !parent
          ? { value: readSettingText(text, rule, from === 'environment'), isText: true }
          : (readTypedValue(text, rule, false) ?? { value: text }),
    );
  }
  return { locate: () => source, givesText: true, keeps: isPlainPart, file, read };
}

export function entryOf(
  given: Variable,
  at: readonly Segment[],
  order: number,
  context: Context,
  rule: Rule,
  suits?: Entry['suits'],
): Entry {
  const isExpanded = given.written !== undefined && (given.written !== given.value || given.problem);
  const variable =
    isExpanded && isVerbatim(rule) ? { ...given, value: given.written, problem: undefined, doubt: undefined } : given;
  const entry = makeEntry(variable.value, textOrigin(variable, context), at, variable);
  entry.suits = suits;
  entry.naming = { variable, order, depth: at.length };
  return entry;
}
