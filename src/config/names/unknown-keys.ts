// `db.username` names our section `db`. So it is no other program's secret, even though `db` has no such key.
import { isLikelyTypo } from '../../helpers/typos';
import { currentKeysOf, isSection, type Section } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import type { Catalog } from './catalog';
import { itemsAlong, levelsOfPath } from './items';
import { isDynamicKey, keyOf } from './segments';
import { afterPrefix, isPath } from './spelling';

export interface UnknownKey {
  section: Section;
  /** The path of the key, from the root. */
  path: PropertyKey[];
}

function unknownKeyAlong(path: string, root: Rule): UnknownKey | undefined {
  const levels = levelsOfPath(path.replace(/^\//, ''));
  let found: UnknownKey | undefined;
  for (let end = 1; end <= levels.length; end++) {
    const [item] = itemsAlong(root, levels.slice(0, end).join('.'), { isJson: true, separator: 'levels' });
    if (!item) return found;
    // Any program's name fits a member of the root.
    if (isDynamicKey(item.segments[0])) return undefined;
    const section = leaves(item.rule).find(isSection);
    const next = levels[end];
    found = section && next ? { section, path: [...item.segments.map(keyOf), next] } : undefined;
  }
  return undefined;
}

export function unknownKeyIn(name: string, { rule, prefix }: Catalog): UnknownKey | undefined {
  if (!isPath(name)) return undefined;
  const withoutPrefix = afterPrefix(name, prefix);
  return unknownKeyAlong(name, rule) ?? (withoutPrefix ? unknownKeyAlong(withoutPrefix, rule) : undefined);
}

/** Whether the key is a likely typo of one that its section declares: `pasword` is, and `uri` beside `url` is not. */
export function isMistyped({ section, path }: UnknownKey): boolean {
  const typed = String(path[path.length - 1]);
  return currentKeysOf(section)
    .map(String)
    .some((key) => isLikelyTypo(typed, key));
}
