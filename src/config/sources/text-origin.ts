// How text reads as its setting's type. Variables, secret files, flags and whole references share it.
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import type { Entry, Origin, Reading } from '../layers/entry';
import { insideQuotes, keepsBlank, readVariable, takesText } from '../settings/text';
import type { Context } from './context';
import { warningsAbout, type Quotes } from './suspicions';
import type { Variable } from './table';
import { fitsAsItIs, readTypedValue } from './typed-values';

export function readSettingText(text: string, rule: Rule, mayHaveDockerQuotes = false): unknown {
  const isBlankText = !(mayHaveDockerQuotes ? withoutEmptyQuotes(text, rule) : text).trim();
  if (!isBlankText || !keepsBlank(rule)) return readVariable(rule, text, mayHaveDockerQuotes);
  return leaves(rule).find((leaf) => leaf.keepsBlank)?.kind === 'array' ? [] : text;
}

/** Docker leaves the quotes of `PORT=""` on. A setting that takes text keeps them. */
export const withoutEmptyQuotes = (text: string, rule: Rule): string =>
  insideQuotes(text)?.trim() === '' && !takesText(rule) ? '' : text;

/** The origin of the parts of a value that was read from text, such as JSON in a variable. */
export const partsOrigin = (locate: Origin['locate']): Origin => ({
  locate,
  givesText: true,
  keeps: fitsAsItIs,
  read: ({ value }, rule) => readTypedValue(value, rule, false),
});

export function textOrigin(
  variable: Pick<Variable, 'source' | 'from' | 'written' | 'isQuoted'>,
  context: Context,
): Origin {
  const { source, from, written, isQuoted } = variable;
  function read({ value: given, parent }: Entry, rule: Rule | undefined): Reading | undefined {
    if (typeof given !== 'string') return readTypedValue(given, rule, false);
    const reading =
      rule && !parent
        ? { value: readSettingText(given, rule, from === 'environment') }
        : readTypedValue(given, rule, false);
    if (!reading) return undefined;
    const text = parent ? given : (written ?? given);
    const quotes = (): Quotes => (parent ? 'forced' : isQuoted ? 'chosen' : 'none');
    return {
      ...reading,
      warnings: warningsAbout({ text, expanded: given, value: reading.value, rule, source: from, quotes }, context),
    };
  }
  return { ...partsOrigin(() => source), read };
}
