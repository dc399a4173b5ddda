// Turns what the merge noted into warnings, and into problems that the evaluator cannot see.
import { formatIssue } from '../../report/errors';
import type { Issue } from '../../report/issue';
import { suggest } from '../../report/suggest';
import { currentKeysOf, isSection, ruleUnder } from '../../rules/parts';
import type { Rule } from '../../rules/rule';
import { HIDDEN, hideCredentialsInKey } from '../../secrecy';
import { sourceOf } from '../layers/entry';
import { walk, type Merged, type Note } from '../layers/merged';
import type { Catalog } from '../settings/catalog';
import { suggestElsewhere } from './hints';
import type { Warner } from './warnings';

export interface SourceProblem {
  issue: Issue;
  /** The rule of the setting that lacks its value. */
  rule?: Rule | undefined;
}

const OTHER_BRANCH = 'is ignored, as it belongs to a branch that is not selected';

function pathOf({ key, entry }: Note, here: readonly PropertyKey[]): PropertyKey[] {
  const rest =
    key === undefined ? entry.at.map((step) => (typeof step === 'object' ? step.like.toLowerCase() : step)) : [key];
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

export function reportNotes(root: Merged, catalog: Catalog, { warn }: Warner): SourceProblem[] {
  const problems: SourceProblem[] = [];
  let inUse: Set<string | undefined> | undefined;

  walk(root, (merged, here, holders) => {
    if (!merged.notes?.length) return;
    const { rule } = merged;
    // Where no branch fits, the issue says so, and the keys of the one that was tried mean nothing.
    const hasNoBranch = [...holders, merged].some((one) => one.rule?.kind === 'union' && one.inner);
    const isUnderUnknownKey = holders.some((one, depth) => isSection(one.rule) && !ruleUnder(one.rule, here[depth]!));

    for (const note of merged.notes) {
      const { entry } = note;
      const path = pathOf(note, here);
      const say = (message: () => string): void =>
        warn(() => formatIssue({ path, message: message(), source: sourceOf(entry) ?? '' }));
      if (note.kind === 'problem' && note.problem.error) throw note.problem.error;
      if (entry.origin.isDefault || isUnderUnknownKey) continue;

      if (note.kind === 'problem') {
        const { code, message } = note.problem;
        const issue = {
          code,
          path,
          message,
          expected: 'a value that can be read',
          received: HIDDEN,
          source: sourceOf(entry) ?? '',
        };
        problems.push({ issue, rule: note.key === undefined && merged.value === undefined ? rule : undefined });
      } else if (note.kind === 'warning') {
        say(() => note.message);
      } else if (hasNoBranch) {
        continue;
      } else if (note.kind === 'unknownKey') {
        say(
          () =>
            `is not a known key${suggest(note.key, isSection(rule) ? currentKeysOf(rule) : []) || suggestElsewhere(catalog, path)}`,
        );
      } else if (entry.parent || !(inUse ??= sourcesInUse(root)).has(sourceOf(entry))) {
        say(() => OTHER_BRANCH);
      }
    }
  });
  return problems;
}
