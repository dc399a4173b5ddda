// What to say about a key that its section does not declare.
import { lastOf, pathKey } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import type { Key } from '../../helpers/values';
import { keyMeantBy } from '../../report/format';
import type { IssueParams } from '../../report/issue';
import { renderKey } from '../../report/render';
import { didYouMean } from '../../report/suggest';
import type { Section } from '../../rules/parts';
import type { Catalog } from '../names/catalog';
import { looseName } from '../names/spelling';

export const NO_BREAK_HINT = '; it holds a no-break space, so type a plain space in its place';

const runTogether = (keys: readonly PropertyKey[]): string => looseName(keys.map(String).join(''));

/** Each setting and section, by its own key and by its whole path run together. */
const pathsByName = oncePer(({ settings }: Catalog) => {
  const byName = new Map<string, PropertyKey[]>();
  for (const { path } of settings.filter(({ isCurrent }) => isCurrent)) {
    for (let end = 1; end <= path.length; end++) {
      const start = path.slice(0, end);
      for (const name of [runTogether(start.slice(-1)), runTogether(start)]) {
        if (!byName.has(name)) byName.set(name, start);
      }
    }
  }
  return byName;
});

/** For a key that is right, but in the wrong section: `http.timeout` for `timeout`. */
function pathElsewhere(catalog: Catalog, path: readonly PropertyKey[]): string | undefined {
  const meant = pathsByName(catalog).get(runTogether(path.slice(-1))) ?? pathsByName(catalog).get(runTogether(path));
  return meant && pathKey(meant) !== pathKey(path) ? meant.map(String).join('.') : undefined;
}

/** For a key such as `db.host`, which is right but for how it is written. A suggestion would look just like it. */
function spellingHint(section: Section, key: PropertyKey): string {
  if (typeof key !== 'string') return '';
  if (key.includes('\u00a0')) return NO_BREAK_HINT;
  const [first, ...others] = key.split('.') as [string, ...string[]];
  const isFlat = others.length > 0 && section.shape.has(first);
  return isFlat ? `; a dot does not nest keys, so nest the rest of it under ${renderKey(first)}` : '';
}

/** What to add to "is not a known key", for the last key of a path. Nothing, if it is like no setting. */
export function adviceOnKey(
  section: Section,
  path: readonly PropertyKey[],
  catalog: Catalog,
  params?: IssueParams,
  meant?: Key,
): string {
  const key = lastOf(path);
  return (
    spellingHint(section, key) || didYouMean(meant ?? keyMeantBy(key, section) ?? pathElsewhere(catalog, path), params)
  );
}
