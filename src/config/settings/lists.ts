// Splits the text of a list into its items.
import { oncePerText } from '../../helpers/once';
import type { Rule } from '../../rules/rule';

export const separatorOf = (rule: Rule): string => (rule.kind === 'array' && rule.separator) || ',';

/** Matches one item, in double quotes, single quotes or none, and then a separator or the end. */
const itemPattern = oncePerText((separator): RegExp => {
  const sign = separator === ' ' ? '\\s' : separator.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const padding = separator.trim() ? '\\s*' : '';
  const end = `(?=${sign}|$)`;
  const item = `"([^"]*)"${padding}${end}|'([^']*)'${padding}${end}|([^]*?)${end}`;
  return new RegExp(`${padding}(?:${item})(${separator === ' ' ? '\\s+' : sign}|$)`, 'y');
});

/** `undefined` for an empty item in the middle, which is likely a mistake. */
export function splitList(given: string, separator: string): string[] | undefined {
  const text = separator.trim() ? given : given.trim();
  const pattern = itemPattern(separator);
  const items: string[] = [];
  pattern.lastIndex = 0;
  for (;;) {
    const [, double, single, bare, sign] = pattern.exec(text)!;
    const item = double ?? single ?? (bare!.trim() || undefined);
    if (item !== undefined) items.push(item);
    if (!sign) return items;
    if (item === undefined) return undefined;
  }
}
