// Reads the words of a name as a way into a rule, as `0_HOST` is for a list of servers, or `team` for a record.
import { addTo } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import type { Key } from '../../helpers/values';
import { isContainer, isCurrent, isList, isSection, type Section } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { constantCase, isSpellable, lettersOf, looseName, olderConstantCase } from './variables';

/** A key, an index, or an entry's name in whatever letter case the entry has. */
export type Segment = Key | number | { readonly like: string; readonly isInsideUntyped?: true };

export interface Item {
  segments: Segment[];
  rule: Rule;
  /** The first section on the way that takes a word as a further key under `rest()`, and the name from that word on. */
  additionalKey: { section: Section; at: readonly Segment[]; words: string } | undefined;
}

/** The key of an entry that a variable adds. Words in both letter cases are meant as they are spelled. */
export const newKeyFor = (words: string): string => (words === words.toUpperCase() ? words.toLowerCase() : words);

/** What stands between the words of a name. Only after `_` and `anySign` may a key go on with the next word. */
const SEPARATORS = {
  _: /(_)/,
  __: /(__)/,
  /** `db.pool-size`, `db/pool-size`, and Azure's `Db--Pool-Size`. */
  levels: /([./:]|--)/,
  /** `db-pool-size` */
  anySign: /([-_./:\s]+)/,
};

export const levelsIn = (path: string): number => (path.split(SEPARATORS.levels).length + 1) / 2;

export type PresenceTest = (segments: readonly Segment[]) => boolean;

/** How a name is read. */
export interface Matching {
  separator: keyof typeof SEPARATORS;
  /** Whether the value is JSON, which alone can give a whole object. Otherwise a misspelt key would be a new entry. */
  isJson: boolean;
  /** Whether a word may be a further key of a section with `rest()`. */
  takesRest: boolean;
  /** Whether a word may be a key inside a value that has no type. */
  entersUntyped: boolean;
  /** Whether a file has an entry there. With `mail-host` in it, `MAIL_HOST_PORT` does not start with the entry `mail`. */
  isInFile: PresenceTest | undefined;
}

const INDEX = /^(0|[1-9]\d*)$/;
/** This bounds the search for where an entry's name ends. */
export const MAX_WORDS = 24;

export const hasItems = (rule: Rule): boolean => leaves(rule).some((leaf) => isList(leaf) || leaf.kind === 'record');

export const isUntyped = (rule: Rule | undefined): boolean => rule?.kind === 'any' && !rule.foreign && !rule.removed;

export const isDynamicKey = (segment: Segment | undefined): boolean => typeof segment === 'object';

export const mayHaveParts = (rule: Rule): boolean => leaves(rule).some((leaf) => isContainer(leaf) || isUntyped(leaf));

/** Whether a segment names a key inside a value that has no type. Only a lower layer can tell which keys that has. */
export const isInsideUntyped = (segment: Segment): boolean => typeof segment === 'object' && !!segment.isInsideUntyped;

/** A section's keys, old ones too, by their letters. */
const keysByLetters = oncePer(({ shape }: Section) => {
  const keys = new Map<string, [string, Rule][]>();
  for (const [current, field] of shape) {
    for (const key of [current, ...(field.oldKeys ?? [])]) {
      if (typeof key !== 'string') continue;
      for (const letters of new Set([key, constantCase(key)].map(lettersOf))) addTo(keys, letters, [key, field]);
    }
  }
  return keys;
});

function keysNamed(section: Section, name: string, { separator }: Matching): [string, Rule][] {
  const alike = keysByLetters(section).get(lettersOf(name)) ?? [];
  const isLoose = separator !== '_';
  const exact = alike.filter(
    ([key]) => constantCase(key) === name || olderConstantCase(key) === name || (isLoose && key === name),
  );
  if (exact.length || !isLoose) return exact;
  return separator === '__' ? alike.filter(([key]) => looseName(key) === looseName(name)) : alike;
}

/** The ways to read a name as one segment under a rule. */
function segmentsUnder(leaf: Rule, name: string, matching: Matching): [Segment, Rule][] {
  if (leaf.kind === 'record') return [[{ like: name }, leaf.item]];
  if (leaf.kind === 'array') return INDEX.test(name) ? [[Number(name), leaf.item ?? { kind: 'any' }]] : [];
  if (leaf.kind === 'tuple') {
    return INDEX.test(name) && leaf.items[Number(name)] ? [[Number(name), leaf.items[Number(name)]!]] : [];
  }
  if (isUntyped(leaf) && matching.entersUntyped) return [[{ like: name, isInsideUntyped: true }, { kind: 'any' }]];
  if (!isSection(leaf)) return [];
  const declared = keysNamed(leaf, name, matching);
  return !declared.length && matching.takesRest && leaf.rest ? [[{ like: name }, leaf.rest]] : declared;
}

/** One segment on the way, with the rule that takes it, the rule under it, and the index of the word after it. */
interface Step {
  leaf: Rule;
  segment: Segment;
  inner: Rule;
  end: number;
}

/**
 * Reads a name as a way into a rule, whose own path is `start`. An entry's name takes as few words as it can, unless a
 * file has a longer one.
 */
export function matchItem(rule: Rule, start: readonly Segment[], name: string, matching: Matching): Item | undefined {
  const { separator, isJson, isInFile } = matching;
  // Words and separators take turns here, so that an entry such as `team-a` keeps its own spelling.
  const pieces = name.split(SEPARATORS[separator]);
  const wordCount = (pieces.length + 1) / 2;
  if (wordCount > MAX_WORDS || pieces.includes('')) return undefined;
  const wordsBetween = (from: number, end: number): string => pieces.slice(2 * from, 2 * end - 1).join('');
  const joinsWords = separator === '_' || separator === 'anySign';
  const deadEnds: Set<Rule>[] = [];

  function stepsFrom(outer: Rule, from: number, above: readonly Segment[]): Step[] {
    const steps: Step[] = [];
    for (let end = from + 1; end <= (joinsWords ? wordCount : from + 1); end++) {
      for (const leaf of leaves(outer)) {
        const found = segmentsUnder(leaf, wordsBetween(from, end), matching);
        for (const [segment, inner] of found) steps.push({ leaf, segment, inner, end });
      }
    }
    const isNewEntry = ({ segment }: Step): boolean => isDynamicKey(segment) && !isInFile!([...above, segment]);
    const hasChoice =
      isInFile && steps.length > 1 && steps.some((step) => isDynamicKey(step.segment) && !isNewEntry(step));
    return hasChoice ? [...steps.filter((step) => !isNewEntry(step)), ...steps.filter(isNewEntry)] : steps;
  }

  function match(outer: Rule, from: number, segments: Segment[]): Item | undefined {
    if (from === wordCount) {
      return isJson || !leaves(outer).every(isSection)
        ? { segments, rule: outer, additionalKey: undefined }
        : undefined;
    }
    if (deadEnds[from]?.has(outer)) return undefined;
    (deadEnds[from] ??= new Set()).add(outer);
    for (const { leaf, segment, inner, end } of stepsFrom(outer, from, segments)) {
      const item = match(inner, end, [...segments, segment]);
      if (item && isSection(leaf) && isDynamicKey(segment)) {
        item.additionalKey = { section: leaf, at: segments, words: wordsBetween(from, wordCount) };
      }
      if (item) return item;
    }
    return undefined;
  }
  return match(rule, 0, [...start]);
}

/** The key that a segment stands for, where no lower layer tells better. */
export const keyOf = (segment: Segment): PropertyKey =>
  typeof segment === 'object' ? newKeyFor(segment.like) : segment;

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
