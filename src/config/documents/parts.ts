// What a table of options lists beside the settings: the fields of a list's items, and sections with a description.
import { pathKey } from '../../helpers/groups';
import { renderPath } from '../../report/render';
import { isSection } from '../../rules/parts';
import { leaves, resolveLazy } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { hidesChoices, placeAt } from '../../secrecy';
import type { NamedSetting } from '../names/variables';
import { listSettings, type Setting } from '../settings/settings';

/** A function may build a new schema for the items at each level. */
const MAX_ITEM_DEPTH = 8;

/** `plugins[].name`. A number in the path stands for any item. */
export const withAnyIndex = (path: readonly PropertyKey[]): string =>
  renderPath(path).replace(/"(\\.|[^"])*"|\[0\]/g, (part) => (part === '[0]' ? '[]' : part));

/** A part of the schema that no variable names. */
const unnamed = (setting: Setting): NamedSetting => ({
  ...setting,
  own: [],
  derived: [],
  lost: [],
  variable: undefined,
});

/**
 * A setting, and after it the fields of its items if it is a list. The index 0 stands for any item. Each schema's fields
 * are listed once, and `listedAt` has the list under which they are.
 */
function withItemFields(list: NamedSetting, root: Rule, listedAt: Map<unknown, Setting['path']>): NamedSetting[] {
  const [item] = leaves(list.rule).flatMap((leaf) => (leaf.kind === 'array' && leaf.item ? leaf.item : []));
  if (!item || list.renamedTo || list.path.length > MAX_ITEM_DEPTH) return [list];
  const shapes = leaves(item).flatMap((leaf) => (isSection(leaf) ? leaf.shape : []));
  if (shapes.length && shapes.every((shape) => listedAt.has(shape))) {
    const sameAs = `Its items are like those of ${withAnyIndex(listedAt.get(shapes[0])!)}.`;
    return [{ ...list, rule: { ...list.rule, hint: [list.rule.hint, sameAs].filter(Boolean).join('\n') } }];
  }
  for (const shape of shapes) listedAt.set(shape, list.path);
  const start = [...list.path, 0] as Setting['path'];
  // The words for a union's branch quote its tag, so an item must know whether its list is secret.
  const { settings } = listSettings(hidesChoices(placeAt(root, start)) ? { ...item, secret: true } : item);
  const fields = settings.map(({ path, renamedTo, ...setting }) =>
    unnamed({ ...setting, path: [...start, ...path], renamedTo: renamedTo && renamedTo.slice(-1) }),
  );
  return [list, ...fields.flatMap((field) => withItemFields(field, root, listedAt))];
}

/** The settings, and before the first of each section that has a description, that section. */
function withDescribedSections(settings: readonly NamedSetting[], root: Rule): NamedSetting[] {
  const listed = new Set(settings.map(({ path }) => pathKey(path)));
  return settings.flatMap((setting) => {
    const sections = setting.path.slice(1).flatMap((_key, depth) => {
      const path = setting.path.slice(0, depth + 1);
      if (listed.has(pathKey(path)) || setting.renamedTo) return [];
      listed.add(pathKey(path));
      const rule = placeAt(root, path)
        .rules.map(resolveLazy)
        .find(({ description }) => description);
      return rule ? unnamed({ path, rule, default: undefined, conditional: false, isCurrent: true }) : [];
    });
    return [...sections, setting];
  });
}

export function withParts(settings: readonly NamedSetting[], root: Rule): NamedSetting[] {
  const listedAt = new Map<unknown, Setting['path']>();
  return withDescribedSections(
    settings.flatMap((one) => withItemFields(one, root, listedAt)),
    root,
  );
}
