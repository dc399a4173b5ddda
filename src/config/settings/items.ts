// The variables for the items of a list and the entries of a record: `APP_SERVERS_0_HOST`, `APP_LABELS_TEAM`.
import type { Key } from '../../helpers/values';
import { isCurrent, isList, isSection, type Section } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { constantCase, isSpellable, looseName, olderConstantCase } from './names';

/** A key, an index, or an entry's name in whatever letter case the entry has. */
export type Segment = Key | number | { readonly like: string; readonly isInsideUntyped?: true };

export interface Item {
  segments: Segment[];
  rule: Rule;
  /** The first section on the way that takes a word as a further key under `rest()`, and the name from that word on. */
  further?: { section: Section; words: string };
}

/** The key of an entry that a variable adds. Words in both letter cases are meant as they are spelled. */
export const newKeyFor = (words: string): string => (words === words.toUpperCase() ? words.toLowerCase() : words);

/** How the end of a variable's name is read. */
export interface Matching {
  separator: '_' | '__';
  /** Whether the value is JSON, which alone can give a whole object. Otherwise a misspelt key would be a new entry. */
  isJson: boolean;
  /** Whether a word may be a further key of a section with `rest()`. */
  takesRest: boolean;
}

const INDEX = /^(0|[1-9]\d*)$/;
/** This bounds the search for where an entry's name ends. */
export const MAX_WORDS = 24;

export const hasItems = (rule: Rule): boolean => leaves(rule).some((leaf) => isList(leaf) || leaf.kind === 'record');

export const isUntyped = (rule: Rule | undefined): boolean => rule?.kind === 'any' && !rule.foreign && !rule.removed;

/** Whether a segment names a key inside a value that has no type. Only a lower layer can tell which keys that has. */
export const isInsideUntyped = (segment: Segment): boolean => typeof segment === 'object' && !!segment.isInsideUntyped;

/** The ways to read a name as one segment under a rule. */
function segmentsUnder(leaf: Rule, name: string, { separator, takesRest }: Matching): [Segment, Rule][] {
  if (leaf.kind === 'record') return [[{ like: name }, leaf.item]];
  if (leaf.kind === 'array') return INDEX.test(name) ? [[Number(name), leaf.item ?? { kind: 'any' }]] : [];
  if (leaf.kind === 'tuple') {
    return INDEX.test(name) && leaf.items[Number(name)] ? [[Number(name), leaf.items[Number(name)]!]] : [];
  }
  if (isUntyped(leaf) && takesRest && separator === '__') {
    return [[{ like: name, isInsideUntyped: true }, { kind: 'any' }]];
  }
  if (!isSection(leaf)) return [];
  const isSpelledAs = (key: string): boolean => constantCase(key) === name || olderConstantCase(key) === name;
  const isNamed = (key: Key): boolean =>
    typeof key === 'string' && (isSpelledAs(key) || (separator === '__' && looseName(key) === looseName(name)));
  const declared = [...leaf.shape].flatMap(([key, field]) =>
    [key, ...(field.oldKeys ?? [])].filter(isNamed).map((one): [Segment, Rule] => [one, field]),
  );
  const exact = declared.filter(([key]) => isSpelledAs(key as string) || key === name);
  if (declared.length) return exact.length ? exact : declared;
  return takesRest && leaf.rest ? [[{ like: name }, leaf.rest]] : [];
}

/** Reads the end of a variable's name as a way into a rule. An entry's name takes as few words as it can. */
export function matchItem(rule: Rule, suffix: string, matching: Matching): Item | undefined {
  const { separator, isJson } = matching;
  const words = suffix.split(separator);
  if (words.length > MAX_WORDS || words.includes('')) return undefined;
  const deadEnds = words.map(() => new Set<Rule>());

  function match(outer: Rule, from: number): Item | undefined {
    if (from === words.length) {
      return isJson || !leaves(outer).every(isSection) ? { segments: [], rule: outer } : undefined;
    }
    if (deadEnds[from]!.has(outer)) return undefined;
    deadEnds[from]!.add(outer);
    const lastEnd = separator === '_' ? words.length : from + 1;
    for (let end = from + 1; end <= lastEnd; end++) {
      for (const leaf of leaves(outer)) {
        for (const [segment, inner] of segmentsUnder(leaf, words.slice(from, end).join('_'), matching)) {
          const item = match(inner, end);
          if (!item) continue;
          const isFurtherKey = isSection(leaf) && typeof segment === 'object';
          return {
            ...item,
            segments: [segment, ...item.segments],
            ...(isFurtherKey && { further: { section: leaf, words: words.slice(from).join(separator) } }),
          };
        }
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
    const declared = fields.flatMap(([key, field]) =>
      isSpellable([key], field) && isCurrent(field) ? under(constantCase(key as string), field) : [],
    );
    return [...declared, ...(isSection(leaf) && leaf.rest && level ? under('<KEY>', leaf.rest) : [])];
  });
}
