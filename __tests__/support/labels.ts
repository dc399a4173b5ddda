// Titles for the rows of a table, so that a failure says which case it was.
import { inspect } from 'node:util';

const RULE = Symbol.for('propshape.rule');
const MAX_CELL_LENGTH = 90;
const PARTS = ['shape', 'item', 'items', 'branches', 'values'];

/** `object({ a: string.optional.min })`: the kinds and the modifiers of a schema. */
function ruleLabel({ kind, constraints = [], ...rule }, depth) {
  const part = rule[PARTS.find((name) => rule[name])];
  const parts = part
    ? `(${labelOf(part instanceof Map ? Object.fromEntries(part) : part, depth + 1, !rule.values)})`
    : '';
  const modifiers = Object.keys(rule).filter((name) => !PARTS.includes(name) && rule[name] !== undefined);
  return [kind + parts, ...constraints.map(({ name }) => name), ...modifiers].join('.');
}

function labelOf(value, depth = 0, holdsRules = false) {
  if (typeof value === 'function') {
    return String(value)
      .replace(/\(0, \w+\.(\w+)\)/g, '$1')
      .replace(/\s+/g, ' ');
  }
  if (typeof value !== 'object' || value === null) {
    return inspect(value, { maxStringLength: 60, breakLength: Infinity });
  }
  if (depth > 4) return '...';
  if (value[RULE] || (holdsRules && typeof value.kind === 'string')) return ruleLabel(value[RULE] ?? value, depth);
  const inner = (part) => labelOf(part, depth + 1, holdsRules);
  if (Array.isArray(value)) return `[${value.slice(0, 8).map(inner).join(', ')}]`;
  if (value.constructor !== Object) return inspect(value, { depth: 0, breakLength: Infinity }).split('\n')[0];
  // A getter may throw on purpose, so only descriptors are read.
  const entries = Object.entries(Object.getOwnPropertyDescriptors(value)).slice(0, 8);
  return `{ ${entries.map(([key, { value: part }]) => `${key}: ${inner(part)}`).join(', ')} }`;
}

/** Puts a description of each row before its cells, for a `%s` in the title. */
export const labelled = (rows) =>
  rows
    .map((row) => (Array.isArray(row) ? row : [row]))
    .map((cells) => [cells.map((cell) => labelOf(cell).slice(0, MAX_CELL_LENGTH)).join(' | '), ...cells]);
