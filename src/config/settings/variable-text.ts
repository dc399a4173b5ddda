// Reads a variable's text by the type of its setting. `undefined` means that it does not read.
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { hasType } from '../../evaluate/scalars';
import { readText } from '../../evaluate/text';
import { looksLikeJson } from '../../redact/show';
import { leaves, takesNull } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { isReference } from '../../rules/values';
import { parseJson } from '../formats/json';

function readJson(rule: Rule, text: string): unknown {
  try {
    let ambiguous = false;
    const { value } = parseJson(text, '', () => (ambiguous = true));
    return !ambiguous && hasType(rule, value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function readList(item: Rule | undefined, text: string): unknown[] | undefined {
  const parts = text.split(',').map((part) => part.trim());
  if (parts[parts.length - 1] === '') parts.pop();
  if (parts.includes('')) return undefined;
  // Lists do not nest, which also ends a recursive item.
  return item ? parts.map((part) => readAs(item, part, false)) : parts;
}

function readOneOf(values: readonly unknown[], text: string): unknown {
  const spelled = (spelling: string): unknown[] =>
    values.filter((value) => !isReference(value) && String(value) === spelling);
  const read = values.filter((value) => readText(typeof value, text) === value);
  return values.includes(text) ? text : [...spelled(text.trim()), ...read][0];
}

function readLeaf(rule: Rule, text: string, asList: boolean): unknown {
  switch (rule.kind) {
    case 'string':
    case 'any':
      return text;
    case 'oneOf':
      return readOneOf(rule.values, text);
    case 'array':
      return looksLikeJson(text) ? readJson(rule, text) : asList ? readList(rule.item, text) : undefined;
    case 'tuple':
    case 'object':
    case 'record':
      return readJson(rule, text);
    case 'duration':
      // The rule reads its own text, and "30s" says more than 30000 in a report.
      return readText(rule.kind, text) === undefined ? undefined : text;
    default:
      return readText(rule.kind, text);
  }
}

function readAs(rule: Rule, text: string, asList: boolean): unknown {
  const readings = leaves(rule)
    .map((leaf) => ({ leaf, value: readLeaf(leaf, text, asList) }))
    .filter(({ value }) => value !== undefined);
  if (text.trim() === 'null' && !readings.some(({ value }) => value === text) && takesNull(rule)) return null;
  const fitting = readings.length > 1 ? readings.find(({ leaf, value }) => fits(planOf(leaf), value)) : undefined;
  return (fitting ?? readings[0] ?? { value: text }).value;
}

/** Text that does not read comes back as it is, for the evaluator to report. */
export const readVariable = (rule: Rule, text: string): unknown => readAs(rule, text, true);
