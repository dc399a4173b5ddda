// The variables that set one item of a list, or one entry of a record: `APP_SERVERS_0_HOST`, `APP_LABELS_TEAM`.
import { addTo } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import { isReference, readKey, type Fields, type Key } from '../../helpers/values';
import { renderPath } from '../../report/render';
import { didYouMean } from '../../report/suggest';
import type { Entry } from '../layers/entry';
import { stemOf } from '../settings/catalog';
import { fixedDefault } from '../settings/defaults';
import { isInsideUntyped, type Segment } from '../settings/items';
import { looseName } from '../settings/names';
import { startsAsJson } from '../settings/text';
import type { Context } from './context';
import { likenessOf, type Likeness } from './further-keys';
import { linkedService } from './service-links';
import { fromClause, shownName, type Table, type Variable } from './table';
import { isBlankFor, entryOf } from './text-origin';

const NOT_A_SECRET_FILE =
  'is an entry of its own, as _FILE names a file only for a declared setting; declare the key, or use secretsDir';

function keysByLooseName(holder: Fields): Map<string, Key[]> {
  const keys = new Map<string, Key[]>();
  for (const key of Object.keys(holder)) addTo(keys, looseName(key), key);
  return keys;
}

/** Returns a test of whether any of these values has something at some segments, under any spelling of an entry's name. */
function presenceTest(values: readonly unknown[]): (segments: readonly Segment[]) => boolean {
  // Kept for one load only, as the program may change its own objects between two.
  const keysIn = oncePer(keysByLooseName);
  function hasValueAt(value: unknown, [segment, ...rest]: readonly Segment[]): boolean {
    if (segment === undefined) return value !== undefined;
    if (!isReference(value)) return false;
    const keys = typeof segment === 'object' ? (keysIn(value).get(looseName(segment.like)) ?? []) : [segment];
    return keys.some((key) => hasValueAt(readKey(value, key as Key), rest));
  }
  return (segments) => values.some((value) => hasValueAt(value, segments));
}

function warnOfLikeness(variable: Variable, { meant, path, isSecret }: Likeness, { warn, isSet }: Context): void {
  // With APP_DB_HOST set, APP_DB_HOSTS is no typo.
  if (meant !== undefined && isSet(meant) && !isSecret) return;
  const advice = meant === undefined ? `, outside ${renderPath(path)}; check its name` : didYouMean(meant);
  warn(`${shownName(variable)}: is not a known variable, and sets a key of its own${advice} ${fromClause(variable)}`);
}

/** `fileValues` are the contents of the files, which lie below every variable. */
export function itemEntries(table: Table, fileValues: readonly unknown[], context: Context): Entry[] {
  const { catalog, warn } = context;
  if (!catalog.hasItems) return [];
  const isInLowerLayer = presenceTest([fixedDefault(catalog.rule), ...fileValues]);

  return table.names().flatMap((name) => {
    const variable = catalog.itemOf(name, true) && table.get(name);
    if (!variable || linkedService(variable, table) !== undefined) return [];
    const item = catalog.itemOf(name, typeof variable.value !== 'string' || startsAsJson(variable.value));
    if (!item || isBlankFor(variable, item.rule)) return [];
    const at = [...item.setting.path, ...item.segments];
    const isWritten = isInLowerLayer(at);
    const likeness = isWritten ? undefined : likenessOf(name, item, item.setting.path, catalog);

    // With no prefix, any program's A__B would add an entry to the root.
    const mayBeForeign = !catalog.prefix && typeof at[0] === 'object' && !isInLowerLayer(at.slice(0, 1));
    if (mayBeForeign || (item.segments.some(isInsideUntyped) && !isWritten)) {
      if (!mayBeForeign || table.isOwn || likeness) {
        const advice = didYouMean(likeness?.meant) || ', and no file has the key that it names; add that key to a file';
        warn(`${shownName(variable)}: is not a known variable${advice} ${fromClause(variable)}`);
      }
      return [];
    }

    if (likeness) warnOfLikeness(variable, likeness, context);
    const endsInEntry = typeof at[at.length - 1] === 'object';
    const meansFile = context.secretFiles && endsInEntry && stemOf(name) !== undefined && !variable.secret;
    const entry = entryOf(variable, at, context);
    if (meansFile) entry.warnings = [NOT_A_SECRET_FILE];
    if (likeness?.isSecret) entry.secret ??= 'name';
    return [entry];
  });
}
