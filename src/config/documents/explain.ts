// The table of `explainConfig`.
import { branchesOfTag, flatBranches } from '../../evaluate/branches';
import { unknownKeysOf } from '../../evaluate/unknown-keys';
import { pathKey } from '../../helpers/groups';
import { MAX_DEPTH } from '../../helpers/limits';
import { once } from '../../helpers/once';
import { isObject, isReference, readKey } from '../../helpers/values';
import { showValue } from '../../redact/show';
import { indentLines } from '../../report/errors';
import type { Issue } from '../../report/issue';
import { escapeControls, render, renderPath } from '../../report/render';
import { isSection, ruleUnder } from '../../rules/parts';
import { resolveLazy } from '../../rules/resolve';
import type { Rule, UnionRule } from '../../rules/rule';
import { findTag } from '../../rules/tag';
import { HIDDEN, placeOf, placeUnder, type Place } from '../../secrecy';
import { isSecretAt } from '../judge/secret-paths';
import { mergedUnder, type Merged } from '../layers/merged';
import { issuesOfPlaceholders, notFoundNote, type Loaded } from '../pipeline';
import { soleSectionOf, type Setting } from '../settings/settings';
import { checkedInput } from './checked-input';
import { cut, rowsOfParts, sourcesOf, type TableRow } from './part-rows';

/** A section that is shared twice at each level would double the rows at each level. */
const MAX_REPEATS = 1000;
const UNSET = '(not set)';
/** That a secret is empty gives nothing away, and is the first thing that an operator asks. */
const EMPTY = '(empty)';

/** The names of the settings at or under each path. */
function namesByPath(settings: readonly Setting[]): Map<string, Set<string>> {
  const names = new Map<string, Set<string>>();
  for (const { path, rule, renamedTo } of settings) {
    if (renamedTo || 'removed' in rule) continue;
    const name = renderPath(path);
    for (let end = 0; end < path.length; end++) {
      const key = pathKey(path.slice(0, end));
      names.set(key, (names.get(key) ?? new Set<string>()).add(name));
    }
  }
  return names;
}

function sectionsOf(rule: UnionRule, value: unknown): readonly (Rule | undefined)[] {
  const tag = findTag(rule);
  return tag ? flatBranches(branchesOfTag(tag, value) ?? []) : [soleSectionOf(rule)];
}

function settingRows(loaded: Loaded): TableRow[] {
  const { catalog, blanks } = loaded.loading;
  const input = checkedInput(loaded);
  const namesUnder = once(() => namesByPath(catalog.settings));
  const open = new Set<unknown>();
  const listed = new Set<unknown>();
  let repeats = 0;

  function cellFor(place: Place, value: unknown): string {
    const shown = isSecretAt(loaded.secrets, place.path as PropertyKey[]) ? HIDDEN : cut(showValue(place, value));
    return shown === HIDDEN && (value === null || value === '') ? EMPTY : shown;
  }

  function rowsAt(given: Rule, filled: unknown, layered: Merged | undefined, place: Place): TableRow[] {
    const rule = resolveLazy(given);
    const path = place.path as PropertyKey[];
    const name = renderPath(path);
    const key = pathKey(path);
    const replaced = input.replaced.get(key);
    const merged = replaced ? undefined : layered;
    // What a shorthand expanded to is final, and filling in defaults does not know that.
    const isFinal = !!merged?.shortForms.length && !isReference(merged.value);
    const value = isFinal ? merged.value : filled;
    const unset = blanks.get(key);
    const blank = unset ? `${unset.name} ${unset.isListed ? 'counts as absent' : 'is blank'}` : '';
    if (value === undefined && 'removed' in rule) return [];
    if (value === undefined || replaced === 'unset') {
      return [...(namesUnder().get(key) ?? [name])].map((one) => [one, UNSET, isFinal ? sourcesOf(merged) : blank]);
    }

    const [section] = rule.kind === 'union' ? sectionsOf(rule, value) : [rule];
    if (!isSection(section) || !isObject(value) || open.has(value) || path.length > MAX_DEPTH) {
      const from = replaced?.length ? `from ${replaced.map((one) => renderPath([one])).join(', ')}` : '';
      const source = (merged && sourcesOf(merged)) || ['default', from, blank].filter(Boolean).join(', ');
      const whole: TableRow = [name, cellFor(place, value), source];
      return isReference(value) && whole[1] !== HIDDEN ? rowsOfParts(whole, place, value, merged, cellFor) : [whole];
    }
    if (listed.has(value) && ++repeats > MAX_REPEATS) return [[name, '(as above)', '']];
    listed.add(value);
    open.add(value);
    const rows = [...section.shape.keys(), ...(section.rest ? unknownKeysOf(section, value) : [])].flatMap((inner) => {
      if (replaced?.length && !input.replaced.has(pathKey([...path, inner]))) {
        input.replaced.set(pathKey([...path, inner]), replaced);
      }
      return rowsAt(
        ruleUnder(section, inner)!,
        readKey(value, inner),
        mergedUnder(merged, inner),
        placeUnder(place, inner),
      );
    });
    open.delete(value);
    return rows;
  }

  return rowsAt(catalog.rule, input.value, loaded.merged, placeOf([catalog.rule]));
}

/** A problem goes in its setting's row, or in a row of its own after the nearest setting. */
function withProblems(rows: TableRow[], issues: readonly Issue[]): TableRow[] {
  for (const { path, message, received, source = '' } of issues) {
    const name = renderPath(path);
    const where = source && received === render(undefined) ? `missing at ${source}` : source;
    const own = rows.find(([setting, , , problem]) => setting === name && !problem);
    if (own) {
      own[3] = message;
      if (source && own[1] === UNSET) own[2] = where;
      continue;
    }
    const parent = renderPath(path.slice(0, Math.max(1, path.length - 1)));
    const after = rows.map(([setting]) => setting.startsWith(parent) || name.startsWith(setting)).lastIndexOf(true);
    rows.splice(after < 0 ? rows.length : after + 1, 0, [
      name,
      received === render(undefined) ? UNSET : received,
      where,
      message,
    ]);
  }
  return rows;
}

function align(rows: readonly (string | undefined)[][]): string {
  const cells = rows.map((row) => row.map((cell = '') => escapeControls(cell)));
  const widths = cells[0]!.map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  return cells
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]! + 2))
        .join('')
        .trimEnd(),
    )
    .join('\n');
}

export function tableOf(loaded: Loaded): string {
  const unavailable = loaded.findings.filter(
    ({ level, detail }) => level === 'trace' && detail.kind === 'failedSource',
  );
  const problems = [...loaded.issues, ...issuesOfPlaceholders(loaded, unavailable)];
  const hints = [...new Set(problems.flatMap(({ hint }) => hint ?? []))].map((hint) => `\n    ${indentLines(hint)}`);
  const header = ['Setting', 'Value', 'Source', ...(problems.length ? ['Problem'] : [])];
  const rows = withProblems(settingRows(loaded), problems);
  return (
    align([header, ...rows.map(([setting, ...rest]) => [setting || '(root)', ...rest])]) +
    hints.join('') +
    notFoundNote(loaded.loading)
  );
}
