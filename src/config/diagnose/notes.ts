// Turns what the merge noted into warnings, and into issues about sources that contradict each other.
import { lastOf } from '../../helpers/groups';
import { once } from '../../helpers/once';
import { issueText } from '../../report/errors';
import { keyLister, UNKNOWN_KEY } from '../../report/format';
import type { Issue, IssueParams } from '../../report/issue';
import { isSection, ruleUnder, type Section } from '../../rules/parts';
import { hideCredentialsInPath } from '../../secrecy';
import { pathInSource, sourceOf, type Entry, type SourceFault } from '../layers/entry';
import { walk, type Merged, type Note } from '../layers/merged';
import { keyOf } from '../names/segments';
import { sourceIssue, type Context } from '../sources/context';
import { adviceOnKey } from './unknown-keys';

const OTHER_BRANCH = 'is ignored, as it belongs to a branch that is not selected';

/** How Compose, GitLab and others mark a key that is there only for its anchor. */
const SET_APART = /^(x[-_]|[._])/i;

function pathOf({ under, entry }: Note, here: readonly PropertyKey[]): PropertyKey[] {
  return hideCredentialsInPath([...here, ...(under ?? entry.at.map(keyOf))]);
}

/** What gave an entry: its variable, its store's key or its flag. All the keys of a store share one source. */
const giverOf = (entry: Entry): unknown => entry.naming?.variable ?? sourceOf(entry);

/** The variables and flags that set something. Of two branches that share `APP_URL`, one ignores it, and that is fine. */
function giversInUse(root: Merged): Set<unknown> {
  const givers = new Set<unknown>();
  walk(root, ({ entries }) => {
    for (const entry of entries) {
      if (!entry.at.length && !entry.parent && entry.origin.givesText) givers.add(giverOf(entry));
    }
  });
  return givers;
}

/** A shorthand such as `(all) => ({ ...all })` copies an unknown key, which has been warned of where it was written. */
function isCopiedByShorthand({ entry, under }: Note, fromRoot: readonly Merged[]): boolean {
  let isFound = false;
  const isSame = (note: Note): boolean =>
    note.kind === 'unknownKey' && note.entry.origin.locate === entry.origin.locate && note.under![0] === under![0];
  for (const short of fromRoot.flatMap(({ shortForms }) => shortForms)) {
    walk(short, ({ notes }) => {
      isFound ||= notes.some(isSame);
    });
  }
  return isFound;
}

/**
 * If no branch of a union fits, the merge only tried one. Warnings about that branch's keys would mislead, so they are
 * dropped.
 */
const fitsNoBranch = ({ rule, inner }: Merged): boolean => rule?.kind === 'union' && !!inner;

export function reportNotes(root: Merged, { catalog, warn, issues, tolerance }: Context): void {
  const listKeys = keyLister();
  const inUse = once(() => giversInUse(root));

  /** The number of warnings is limited, so a message and its line are only worked out if the warning is shown. */
  const warnAt = (path: PropertyKey[], entry: Entry, message: () => string): void =>
    warn(() => issueText({ path, message: message(), source: sourceOf(entry) ?? '' }));

  function refuse(entry: Entry, path: PropertyKey[], problem: SourceFault, more?: Partial<Issue>): void {
    issues.push({ ...sourceIssue(problem, path, sourceOf(entry)), ...more });
  }

  /** `fromRoot` are the merged values from the root down to the key's section. */
  function reportUnknownKey(
    note: Note & { kind: 'unknownKey' },
    path: PropertyKey[],
    fromRoot: readonly Merged[],
  ): void {
    if (isCopiedByShorthand(note, fromRoot)) return;
    const { entry, meant } = note;
    const section = lastOf(fromRoot).rule as Section;
    const advice = (params?: IssueParams): string => adviceOnKey(section, path, catalog, params, meant);
    // `base: &base` and `x-tls: &tls` are no settings. But `databse: &db` is still a typo.
    const isTypo = (): boolean => !SET_APART.test(String(note.under![0])) && !!advice();
    if (entry.origin.isOnlyReferredTo?.(pathInSource(entry)) && !isTypo()) return;
    const nearestHint = fromRoot.flatMap(({ rule }) => rule?.hint ?? []).pop();
    if (meant && tolerance.onInvalid !== 'warn') {
      const params = {};
      const problem = { code: 'unknown_key', message: UNKNOWN_KEY + advice(params), params } as const;
      return refuse(entry, path, problem, { expected: 'no such key', ...(nearestHint && { hint: nearestHint }) });
    }
    warnAt(
      path,
      entry,
      () => UNKNOWN_KEY + (advice() || listKeys(section, path)) + (nearestHint ? `\n${nearestHint}` : ''),
    );
  }

  function report(note: Note, path: PropertyKey[], fromRoot: readonly Merged[]): void {
    const { entry } = note;
    switch (note.kind) {
      case 'conflict':
        return refuse(entry, path, note.problem);
      case 'warning':
        return warnAt(path, entry, () => note.warning);
      case 'otherBranch': {
        const isUsedByAnotherBranch = !entry.parent && inUse().has(giverOf(entry));
        if (!isUsedByAnotherBranch && !fromRoot.some(fitsNoBranch)) warnAt(path, entry, () => OTHER_BRANCH);
        return;
      }
      case 'unknownKey':
        if (!fromRoot.some(fitsNoBranch)) reportUnknownKey(note, path, fromRoot);
    }
  }

  walk(root, (merged, here, holders) => {
    if (!merged.notes.length) return;
    // An unknown key gets one warning, and what is inside it gets none.
    const isUnderUnknownKey = holders.some((one, depth) => isSection(one.rule) && !ruleUnder(one.rule, here[depth]!));
    for (const note of merged.notes) {
      if (note.kind === 'conflict' && note.problem.error) throw note.problem.error;
      const isSilent = note.entry.origin.isDefault || isUnderUnknownKey;
      if (!isSilent) report(note, pathOf(note, here), [...holders, merged]);
    }
  });
}
