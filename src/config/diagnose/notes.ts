// Turns what the merge noted into warnings, and into issues about sources that contradict each other.
import { addTo } from '../../helpers/groups';
import { once } from '../../helpers/once';
import { issueText } from '../../report/errors';
import type { Issue } from '../../report/issue';
import { count } from '../../report/render';
import { suggest } from '../../report/suggest';
import { keyLister, UNKNOWN_KEY } from '../../report/wording';
import { currentKeysOf, isSection, ruleUnder } from '../../rules/parts';
import { HIDDEN, hideCredentialsInKey, placeAt, secrecyOf } from '../../secrecy';
import { pathInSource, sourceOf, type Doubt } from '../layers/entry';
import { walk, type Merged, type Note } from '../layers/merged';
import { newKeyFor } from '../settings/items';
import type { Context } from '../sources/context';
import { NOT_EXPANDABLE, NOT_EXPANDED } from '../sources/references';
import { keySpellingHint, suggestElsewhere } from './hints';

const OTHER_BRANCH = 'is ignored, as it belongs to a branch that is not selected';

function pathOf({ under, entry }: Note, here: readonly PropertyKey[]): PropertyKey[] {
  const rest = under ?? entry.at.map((segment) => (typeof segment === 'object' ? newKeyFor(segment.like) : segment));
  return [...here, ...rest].map((one) => (typeof one === 'string' ? hideCredentialsInKey(one) : one));
}

/** A variable that branches share is ignored by all but one, which is nothing to warn of. */
function sourcesInUse(root: Merged): Set<string | undefined> {
  const sources = new Set<string | undefined>();
  walk(root, ({ entries }) => {
    for (const { at, parent, origin } of entries) {
      if (!at.length && !parent && origin.givesText) sources.add(origin.locate([]));
    }
  });
  return sources;
}

/** A key that a shorthand passed on into its expansion has been warned of where it was written. */
function isPassedOn({ entry, under }: Note, path: Merged[]): boolean {
  let isFound = false;
  const isSame = (note: Note): boolean =>
    note.kind === 'unknownKey' && note.entry.origin.locate === entry.origin.locate && note.under![0] === under![0];
  for (const short of path.flatMap(({ shortForms = [] }) => shortForms)) {
    walk(short, ({ notes = [] }) => {
      isFound ||= notes.some(isSame);
    });
  }
  return isFound;
}

type Unexpanded = Pick<Issue, 'path' | 'message'> & { source: string };

const isAboutExpanding = (advice: Doubt): advice is string => advice === NOT_EXPANDED || advice === NOT_EXPANDABLE;

/** One option mends all references of a file, so they share a warning. It names one that needs more, if any does. */
function summarise(all: readonly Unexpanded[]): string {
  const first = all.find(({ message }) => message === NOT_EXPANDABLE) ?? all[0]!;
  const others = all.length > 1 ? `; this file has ${count(all.length - 1, 'more such value')}` : '';
  return issueText({ ...first, message: first.message + others });
}

export function reportNotes(root: Merged, { catalog, warn }: Context): Issue[] {
  const issues: Issue[] = [];
  const unexpanded = new Map<string, Unexpanded[]>();
  const listKeys = keyLister();
  const inUse = once(() => sourcesInUse(root));

  /** The words of a note's warning, which may be costly to find. Nothing, if it is not worth one. */
  function warningOf(
    note: Note,
    path: PropertyKey[],
    merged: Merged,
    holders: readonly Merged[],
  ): (() => string) | undefined {
    const { entry } = note;
    if (note.kind === 'warning') {
      const place = once(() => placeAt(catalog.rule, path));
      const message =
        typeof note.message === 'string'
          ? note.message
          : note.message({ secrecy: entry.secret ? 'certain' : secrecyOf(place(), ''), public: place().public });
      return message === undefined ? undefined : () => message;
    }
    // Where no branch fits, the issue says so, and the keys of the one that was tried mean nothing.
    if ([...holders, merged].some((one) => one.rule?.kind === 'union' && one.inner)) return undefined;
    if (note.kind === 'otherBranch') {
      return entry.parent || !inUse().has(sourceOf(entry)) ? () => OTHER_BRANCH : undefined;
    }
    if (isPassedOn(note, [...holders, merged])) return undefined;
    const section = merged.rule!;
    const key = note.under![0];
    const suggestion = once(() => ({
      text:
        keySpellingHint(section, key) ||
        suggest(key, isSection(section) ? currentKeysOf(section) : []) ||
        suggestElsewhere(catalog, path),
    }));
    // `x-base: &base` is no setting. But `databse: &db` is still a typo.
    if (entry.origin.isOnlyReferredTo?.(pathInSource(entry)) && !suggestion().text) return undefined;
    return () => {
      const advice = suggestion().text || listKeys(section, path);
      const hint = [...holders, merged].filter((one) => one.rule?.hint).pop()?.rule!.hint;
      return UNKNOWN_KEY + advice + (hint ? `\n${hint}` : '');
    };
  }

  walk(root, (merged, here, holders) => {
    if (!merged.notes?.length) return;
    const isUnderUnknownKey = holders.some((one, depth) => isSection(one.rule) && !ruleUnder(one.rule, here[depth]!));
    for (const note of merged.notes) {
      if (note.kind === 'conflict' && note.problem.error) throw note.problem.error;
      if (note.entry.origin.isDefault || isUnderUnknownKey) continue;
      const path = pathOf(note, here);
      const source = (): string => sourceOf(note.entry) ?? '';
      if (note.kind === 'conflict') {
        const { code, message } = note.problem;
        issues.push({ code, path, message, expected: 'a value that can be read', received: HIDDEN, source: source() });
      } else if (note.kind === 'warning' && isAboutExpanding(note.message)) {
        addTo(unexpanded, source().replace(/:\d+$/, ''), { path, message: note.message, source: source() });
      } else {
        const message = warningOf(note, path, merged, holders);
        if (message) warn(() => issueText({ path, message: message(), source: source() }));
      }
    }
  });
  for (const inOneFile of unexpanded.values()) warn(summarise(inOneFile));
  return issues;
}
