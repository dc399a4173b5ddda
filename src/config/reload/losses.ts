// A reload must not quietly put a default, or an older value, in place of what a source gave before.
import { areEqual } from '../../helpers/equality';
import { lastOf } from '../../helpers/groups';
import { ValidationError } from '../../report/errors';
import type { Issue } from '../../report/issue';
import { ruleUnder } from '../../rules/parts';
import { isSurelySecret, placeAt } from '../../secrecy';
import { ConfigFileError } from '../formats/file-error';
import { sourceOf, type Entry } from '../layers/entry';
import { mergedAt, walk, winnerOf } from '../layers/merged';
import type { Loaded } from '../pipeline';
import { sourceIssue } from '../sources/context';

/** Whether a setting that a secret source gave now has no value, or one from a lower source. */
function hasFallenBack(entry: Entry, path: readonly PropertyKey[], { merged, loading }: Loaded): boolean {
  const part = mergedAt(merged, path);
  const winner = part && winnerOf(part);
  if (winner) {
    return winner.rank < entry.rank && sourceOf(winner) !== sourceOf(entry) && !areEqual(winner.value, entry.value);
  }
  // Removing a member revokes it, and a branch that is no longer selected needs no secret.
  const holder = mergedAt(merged, path.slice(0, -1));
  const isUnselected = holder?.value !== undefined && !!holder.rule && !ruleUnder(holder.rule, lastOf(path));
  return !isUnselected && loading.catalog.settings.some((setting) => areEqual(setting.path, path));
}

export function refuseLosses(before: Loaded, after: Loaded, emptyFiles: ReadonlySet<string>): void {
  const issues: Issue[] = [];
  walk(before.merged, (part, path) => {
    const emptied = part.entries.find(
      ({ origin, value }) => emptyFiles.has(origin.file!) && !areEqual(value, {}),
    )?.origin;
    if (emptied) {
      throw new ConfigFileError(
        emptied.file!,
        `it had settings, and is now empty; to clear it, write ${emptied.isFile ? '{}' : 'a comment'}`,
      );
    }
    const entry = winnerOf(part);
    if (entry?.secret !== 'file' || entry.at.length || !isSurelySecret(placeAt(after.loading.catalog.rule, path), '')) {
      return;
    }
    const message = 'is no longer in its source; put it back, or start the program again to do without it';
    if (hasFallenBack(entry, path, after)) {
      issues.push(sourceIssue({ code: 'missing', message }, path, sourceOf(entry)));
    }
  });
  if (issues.length) throw new ValidationError(issues, 'configuration');
}
