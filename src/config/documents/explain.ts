import { fillDefaults } from '../../evaluate/fill';
import { branchesOfTag } from '../../evaluate/unions';
import type { Typed } from '../../props/types';
import type { Issue } from '../../report/issue';
import { ELLIPSIS, escapeControls, renderPath } from '../../report/render';
import { isSecretRule } from '../../report/secrecy';
import { showValue } from '../../redact/show';
import { MAX_DEPTH } from '../../rules/limits';
import { isSection } from '../../rules/parts';
import { leaves, settle } from '../../rules/resolve';
import type { Key, Rule } from '../../rules/rule';
import { findTag } from '../../rules/tag';
import { isObject, readKey } from '../../rules/values';
import { sourceOf } from '../layers/entry';
import { load, type Loaded } from '../load';
import type { Merged } from '../layers/merge';
import type { ConfigOptions } from '../options';
import { isSecretPath } from '../settings/settings';

type Row = [setting: string, value: string, source: string, problem?: string];

const MAX_VALUE_WIDTH = 80;
const UNSET = '(not set)';

const cut = (text: string): string =>
  text.length > MAX_VALUE_WIDTH ? text.slice(0, MAX_VALUE_WIDTH) + ELLIPSIS : text;

/** A record or an array may have parts from several layers, or from none. */
function sourcesOf({ entry, inner, rule }: Merged): string[] {
  const parts = rule?.kind === 'array' || rule?.kind === 'tuple' ? [] : [...(inner?.values() ?? [])];
  const others = parts.filter((part) => part.entry && part.entry.from !== entry?.from).map((part) => part.entry!.from);
  return [...new Set([...others, entry && sourceOf(entry)])].filter((source) => source !== undefined);
}

/** An instance is taken whole, so the keys that it has share its source. */
function partOf(whole: Merged | undefined, key: Key): Merged | undefined {
  const value = isObject(whole?.value) ? readKey(whole.value, key) : undefined;
  return value === undefined ? undefined : { value, entry: whole?.entry };
}

/** Shows the input with its defaults, not the output: a transform may move a secret anywhere. */
function settingRows({ rule: root, merged: all, settings }: Loaded): Row[] {
  const open = new Set<unknown>();
  const names = [...new Set(settings.map(({ path }) => renderPath(path)))];

  function rowsAt(
    given: Rule,
    value: unknown,
    merged: Merged | undefined,
    path: PropertyKey[],
    underSecret: boolean,
  ): Row[] {
    const rule = settle(given);
    const name = renderPath(path);
    if (value === undefined) {
      const below = names.filter((other) => other.startsWith(`${name}.`));
      return (below.length ? below : [name]).map((setting) => [setting, UNSET, '']);
    }
    const secret = underSecret || isSecretRule(rule) || isSecretPath(path);
    const [section] = rule.kind === 'union' ? (branchesOfTag(findTag(rule), value) ?? []).flatMap(leaves) : [rule];
    if (!isSection(section) || !isObject(value) || open.has(value) || path.length > MAX_DEPTH) {
      return [[name, cut(showValue(rule, value, secret)), (merged && sourcesOf(merged).join(', ')) || 'default']];
    }
    open.add(value);
    const rows = [...section.shape].flatMap(([key, field]) => {
      const inner = merged?.inner ? merged.inner.get(key) : partOf(merged, key);
      return rowsAt(field, readKey(value, key), inner, [...path, key], secret);
    });
    open.delete(value);
    return rows;
  }

  return rowsAt(root, fillDefaults(root, all.value), all, [], false);
}

/** A problem goes in its setting's row, or in a row of its own after the nearest setting. */
function withProblems(rows: Row[], issues: readonly Issue[]): Row[] {
  for (const { code, path, message, received, source = '' } of issues) {
    const name = renderPath(path);
    const own = rows.find(([setting, , , problem]) => setting === name && !problem);
    if (own) {
      own[3] = message;
      // The default of a required value is not used here.
      if (code === 'missing') own.splice(1, 2, UNSET, '');
      continue;
    }
    const parent = renderPath(path.slice(0, Math.max(1, path.length - 1)));
    const after = rows.map(([setting]) => setting.startsWith(parent) || name.startsWith(setting)).lastIndexOf(true);
    rows.splice(after < 0 ? rows.length : after + 1, 0, [
      name,
      received === 'undefined' ? UNSET : received,
      source,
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

/**
 * A text table of each setting, its value with secrets hidden, and the source that won.
 * An invalid configuration shows its problems in place; only a file that cannot be read throws.
 */
export function explainConfig(schema: Typed, options: ConfigOptions = {}): string {
  const loaded = load(schema, options, 'explainConfig()');
  const header = ['Setting', 'Value', 'Source', ...(loaded.issues.length ? ['Problem'] : [])];
  const rows = withProblems(settingRows(loaded), loaded.issues);
  return align([header, ...rows.map(([setting, ...rest]) => [setting || '(root)', ...rest])]);
}
