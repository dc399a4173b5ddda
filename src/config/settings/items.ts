// The variables for the items of a list and the entries of a record: `APP_SERVERS_0_HOST`, `APP_LABELS_TEAM`.
import type { Key } from '../../helpers/values';
import { isCurrent, isList, isSection } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { constantCase, isSpellable } from './names';

/** A key, an index, or an entry's name in whatever letter case the entry has. */
export type Step = Key | number | { readonly like: string };

export interface Item {
  steps: Step[];
  rule: Rule;
}

const INDEX = /^(0|[1-9]\d*)$/;
/** This bounds the search for where an entry's name ends. */
const MAX_WORDS = 24;

export const hasItems = (rule: Rule): boolean => leaves(rule).some((leaf) => isList(leaf) || leaf.kind === 'record');

/** The ways to read a name as one step under a rule. */
function stepsUnder(leaf: Rule, name: string): [Step, Rule][] {
  if (leaf.kind === 'record') return [[{ like: name }, leaf.item]];
  if (leaf.kind === 'array') return INDEX.test(name) ? [[Number(name), leaf.item ?? { kind: 'any' }]] : [];
  if (leaf.kind === 'tuple') {
    return INDEX.test(name) && leaf.items[Number(name)] ? [[Number(name), leaf.items[Number(name)]!]] : [];
  }
  const fields = isSection(leaf) ? [...leaf.shape] : [];
  return fields.flatMap(([key, field]) =>
    [key, ...(field.oldKeys ?? [])].flatMap((one): [Step, Rule][] =>
      typeof one === 'string' && constantCase(one) === name ? [[one, field]] : [],
    ),
  );
}

/**
 * Reads the end of a variable's name as a way into a rule. An entry's name takes as few words as it can.
 * A whole object can be given only as JSON, so without that a misspelt key is no new entry.
 */
export function matchItem(rule: Rule, suffix: string, separator: '_' | '__', isJson: boolean): Item | undefined {
  const words = suffix.split(separator);
  if (words.length > MAX_WORDS || words.includes('')) return undefined;
  const deadEnds = words.map(() => new Set<Rule>());

  function match(outer: Rule, from: number): Item | undefined {
    if (from === words.length) {
      return isJson || !leaves(outer).every(isSection) ? { steps: [], rule: outer } : undefined;
    }
    if (deadEnds[from]!.has(outer)) return undefined;
    deadEnds[from]!.add(outer);
    const lastEnd = separator === '_' ? words.length : from + 1;
    for (let end = from + 1; end <= lastEnd; end++) {
      for (const [step, inner] of leaves(outer).flatMap((leaf) => stepsUnder(leaf, words.slice(from, end).join('_')))) {
        const item = match(inner, end);
        if (item) return { ...item, steps: [step, ...item.steps] };
      }
    }
    return undefined;
  }
  return match(rule, 0);
}

/** The variable for an item or an entry. With no prefix it needs two underscores between levels. */
export const itemName = (base: string, words: readonly string[], prefix: string | undefined): string =>
  [base, ...words].join(prefix ? '_' : '__');

const MAX_PATTERN_LEVELS = 4;

/** The ends of the names under a rule, for documents: `<INDEX>`, `HOST`. A plain list is simpler to give whole. */
export function itemPatterns(rule: Rule, level = 0): string[][] {
  if (level > MAX_PATTERN_LEVELS) return [];
  const under = (word: string, inner: Rule): string[][] => {
    const below = itemPatterns(inner, level + 1).map((words) => [word, ...words]);
    return leaves(inner).every((leaf) => isSection(leaf) || leaf.kind === 'record') ? below : [[word], ...below];
  };
  return leaves(rule).flatMap((leaf) => {
    if (leaf.kind === 'record') return under('<KEY>', leaf.item);
    if (leaf.kind === 'array' && leaf.item) return under('<INDEX>', leaf.item).filter((words) => words.length > 1);
    const fields = isSection(leaf) && level ? [...leaf.shape] : [];
    return fields.flatMap(([key, field]) =>
      isSpellable([key], field) && isCurrent(field) ? under(constantCase(key as string), field) : [],
    );
  });
}
