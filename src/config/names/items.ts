// Reads the words of a name as a way into a rule, as `0_HOST` is for a list of servers, or `team` for a record.
import { addTo } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import { constantCase } from '../../helpers/words';
import { isContainer, isList, isSection, ruleUnder, type Section } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import type { PresenceTest } from './file-keys';
import { isDynamicKey, readIndex, type Segment } from './segments';
import { isTypoOfName, lettersOf, looseName, storedSpellingsOf } from './spelling';
import { typoIndexOf } from './typo-index';

export interface Item {
  segments: Segment[];
  rule: Rule;
  /** The first section on the way that takes a word as an additional property under `rest()`, and the name from that word on. */
  additionalKey: { section: Section; at: readonly Segment[]; words: string } | undefined;
}

/** What stands between the words of a name. Only after `_` and `anySign` may a key go on with the next word. */
const SEPARATORS = {
  _: /(_)/,
  __: /(__)/,
  /** `db.pool-size`, `db/pool-size`, and Azure's `Db--Pool-Size`. */
  levels: /([./:]|--)/,
  /** `db-pool-size` */
  anySign: /([-_./:\s]+)/,
};

/** `db`, `pool-size` for `db/pool-size`. */
export const levelsOfPath = (path: string): string[] =>
  path.split(SEPARATORS.levels).filter((_piece, index) => index % 2 === 0);

/** How a name is read. */
export interface Matching {
  separator: keyof typeof SEPARATORS;
  /** Whether the value is JSON, which alone can give a whole object. Otherwise a misspelt key would be a new member. */
  isJson: boolean;
  /** Whether a word may be an additional property of a section with `rest()`. */
  takesRest: boolean;
  /** Whether a word may be a key inside a value that has no type. */
  entersUntyped: boolean;
  /** Whether a file has a member there. With `mail-host` in it, `MAIL_HOST_PORT` does not start with the member `mail`. */
  isInFile: PresenceTest | undefined;
  /** For finding what a name that sets nothing was meant to be. */
  forgivesTypos?: boolean | undefined;
}

/** This bounds the search for where a member's name ends. */
export const MAX_WORDS = 24;

export const hasItems = (rule: Rule): boolean => leaves(rule).some((leaf) => isList(leaf) || leaf.kind === 'record');

export const isUntyped = (rule: Rule | undefined): boolean => rule?.kind === 'any' && !rule.foreign && !rule.removed;

export const mayHaveParts = (rule: Rule): boolean => leaves(rule).some((leaf) => isContainer(leaf) || isUntyped(leaf));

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

const typoIndexOfKeys = oncePer((section: Section) => typoIndexOf(keysByLetters(section).keys()));

function keysNamed(section: Section, name: string, { separator, forgivesTypos }: Matching): [string, Rule][] {
  const alike = keysByLetters(section).get(lettersOf(name)) ?? [];
  if (forgivesTypos && !alike.length) {
    const near = typoIndexOfKeys(section)(lettersOf(name), 1).flatMap((letters) =>
      keysByLetters(section).get(letters)!,
    );
    return near.filter(([key]) => isTypoOfName(name, key));
  }
  const isLoose = separator !== '_';
  const exact = alike.filter(
    ([key]) => constantCase(key) === name || storedSpellingsOf([key]).includes(name) || (isLoose && key === name),
  );
  if (exact.length || !isLoose) return exact;
  return separator === '__' ? alike.filter(([key]) => looseName(key) === looseName(name)) : alike;
}

/** The ways to read a name as one segment under a rule. */
function segmentsUnder(leaf: Rule, name: string, matching: Matching): [Segment, Rule][] {
  if (leaf.kind === 'record') return [[{ like: name }, leaf.item]];
  if (isList(leaf)) {
    const index = readIndex(name);
    const item = leaf.kind === 'array' ? (leaf.item ?? { kind: 'any' }) : ruleUnder(leaf, index!);
    return index !== undefined && item ? [[index, item]] : [];
  }
  if (isUntyped(leaf) && matching.entersUntyped) return [[{ like: name, isInsideUntyped: true }, { kind: 'any' }]];
  if (!isSection(leaf)) return [];
  const declared = keysNamed(leaf, name, matching);
  return !declared.length && matching.takesRest && leaf.rest ? [[{ like: name }, leaf.rest]] : declared;
}

/** One segment on the way, with the rule that takes it, the rule under it, and the index of the word after it. */
interface PathStep {
  leaf: Rule;
  segment: Segment;
  inner: Rule;
  end: number;
}

/**
 * Reads a name as a way into a rule, whose own path is `start`. A member's name takes as few words as it can, unless a
 * file has a longer one.
 */
export function matchItem(rule: Rule, start: readonly Segment[], name: string, matching: Matching): Item | undefined {
  const { separator, isJson, isInFile } = matching;
  // Words and separators take turns here, so that a member such as `team-a` keeps its own spelling.
  const pieces = name.split(SEPARATORS[separator]);
  const wordCount = (pieces.length + 1) / 2;
  if (wordCount > MAX_WORDS || pieces.includes('')) return undefined;
  const wordsBetween = (from: number, end: number): string => pieces.slice(2 * from, 2 * end - 1).join('');
  const joinsWords = separator === '_' || separator === 'anySign';
  const deadEnds: Set<Rule>[] = [];

  function stepsFrom(outer: Rule, from: number, above: readonly Segment[]): PathStep[] {
    const steps: PathStep[] = [];
    for (let end = from + 1; end <= (joinsWords ? wordCount : from + 1); end++) {
      for (const leaf of leaves(outer)) {
        const found = segmentsUnder(leaf, wordsBetween(from, end), matching);
        for (const [segment, inner] of found) steps.push({ leaf, segment, inner, end });
      }
    }
    const isNewMember = ({ segment }: PathStep): boolean => isDynamicKey(segment) && !isInFile!([...above, segment]);
    // A value with no type would take all further words, so there a declared key comes before a new member too.
    const beatsNewMember = (step: PathStep): boolean =>
      isDynamicKey(step.segment) ? !isNewMember(step) : matching.entersUntyped && joinsWords;
    const hasChoice = isInFile && steps.length > 1 && steps.some(beatsNewMember);
    return hasChoice ? [...steps.filter((step) => !isNewMember(step)), ...steps.filter(isNewMember)] : steps;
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

/** The ways to read a path, the surest first. A key under `rest()` or `any()` takes any words, so those come late. */
const PATH_READINGS: readonly Omit<Matching, 'isJson' | 'isInFile'>[] = [
  { separator: 'levels', takesRest: false, entersUntyped: false },
  { separator: 'levels', takesRest: true, entersUntyped: true },
  { separator: 'anySign', takesRest: false, entersUntyped: false },
  { separator: 'anySign', takesRest: true, entersUntyped: false },
  { separator: 'anySign', takesRest: true, entersUntyped: true },
];

/** All that a path from the root may lead to. `separator` keeps to the readings with that one. */
export function itemsAlong(
  root: Rule,
  path: string,
  how: Partial<Pick<Matching, 'isJson' | 'separator' | 'isInFile' | 'forgivesTypos'>>,
): Item[] {
  const { isJson = false, separator, isInFile, forgivesTypos } = how;
  const readings = PATH_READINGS.filter((reading) => !separator || reading.separator === separator);
  // A parameter store's names start with a slash.
  return readings.flatMap(
    (reading) => matchItem(root, [], path.replace(/^\//, ''), { ...reading, isJson, isInFile, forgivesTypos }) ?? [],
  );
}
