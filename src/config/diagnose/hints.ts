// What to do about a problem, as far as the loader knows more than the evaluator.
import { addTo, pathKey } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import type { Finding } from '../../report/issue';
import { renderKey, renderPath } from '../../report/render';
import { didYouMean } from '../../report/suggest';
import { isSection } from '../../rules/parts';
import type { Rule } from '../../rules/rule';
import { placeToFix } from '../judge/place-to-fix';
import { sourceOf } from '../layers/entry';
import { mergedUnder, type Merged } from '../layers/merged';
import type { Catalog } from '../settings/catalog';
import { ownDefault } from '../settings/defaults';
import { itemName } from '../settings/items';
import { constantCase, looseName, type NamedSetting } from '../settings/names';
import { ownNamesOf } from '../settings/settings';
import type { Context } from '../sources/context';
import { MACHINE_NAMES, PLAIN_NAME } from '../sources/table';

const settingsByPath = oncePer(({ settings }: Catalog) => {
  const byPath = new Map<string, NamedSetting[]>();
  for (const setting of settings) addTo(byPath, pathKey(setting.path), setting);
  return byPath;
});

function variableAt(catalog: Catalog, path: readonly PropertyKey[], finding: Finding): string | undefined {
  const here = settingsByPath(catalog).get(pathKey(path));
  const names = ownNamesOf(finding.rule).join();
  if (here) return (here.find(({ own }) => own.join() === names) ?? here[0])!.variable;
  // An item has no setting of its own, so its name is built from that of its list.
  for (let end = path.length - 1; end >= 0; end--) {
    const holder = pathKey(path.slice(0, end));
    const open = catalog.openSections.find((one) => pathKey(one.path) === holder);
    const base = (settingsByPath(catalog).get(holder)?.[0] ?? open)?.derived[0];
    const words = path.slice(end).map((key) => constantCase(String(key)));
    const name = base && itemName(base, words, catalog.prefix);
    if (name && catalog.itemOf(name)) return name;
  }
  return undefined;
}

/** The nearest optional section above the path, and the first source that gave it a value. */
function switchedOn(root: Merged, path: readonly PropertyKey[]): string {
  let hint = '';
  let merged: Merged | undefined = root;
  for (let depth = 1; depth < path.length; depth++) {
    merged = mergedUnder(merged, path[depth - 1]!);
    const entry =
      merged?.rule?.optional && isSection(merged.rule) && !ownDefault(merged.rule) ? merged.entries[0] : undefined;
    const source = entry && sourceOf(entry);
    if (source) hint = ` (${renderPath(path.slice(0, depth))} is switched on by ${source})`;
  }
  return hint;
}

/** Why a variable that people may have set for a setting did not set it. */
function whyUnread(
  path: readonly PropertyKey[],
  variable: string | undefined,
  { catalog, blanks, isSet }: Context,
): string | undefined {
  if (blanks.has(pathKey(path))) return `${blanks.get(pathKey(path))} is set, but blank`;
  const spellings = [path.map((key) => constantCase(String(key))).join('_'), path.map(String).join('_')];
  const name = spellings.find((one) => PLAIN_NAME.test(one) && !catalog.byVariable.has(one) && isSet(one));
  if (!name) return undefined;
  if (variable) return MACHINE_NAMES.includes(name) ? undefined : `${name} is set, but is not its name`;
  return catalog.prefix === undefined
    ? `${name} is set, but is not read without envPrefix: '' or withEnv()`
    : undefined;
}

/** `; set APP_DB_USER` */
export function howToSet(finding: Finding, context: Context, merged: Merged): string {
  const { catalog, secretsFolder } = context;
  const { path } = placeToFix(finding);
  const { between } = finding.detail;
  const paths = between && finding.detail.expected ? between.map((keys) => [...path, ...keys]) : [path];
  const variables = paths.flatMap((one) => variableAt(catalog, one, finding) ?? []);
  const unread = whyUnread(path, variables[0], context);
  const files = secretsFolder === undefined ? [] : paths.filter((one) => settingsByPath(catalog).has(pathKey(one)));
  const ways = [
    ...(variables.length ? [`set ${variables.join(' or ')}`] : []),
    ...(files.length
      ? [`add the file ${files.map((one) => `${secretsFolder}/${one.map(String).join('.')}`).join(' or ')}`]
      : []),
  ];
  const advice = ways.length ? `; ${ways.join(', or ')}` : '';
  return advice + (unread ? ` (${unread})` : '') + (between ? '' : switchedOn(merged, path));
}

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

/** For a key that is right, but in the wrong section: `; did you mean "http.timeout"?` */
export function suggestElsewhere(catalog: Catalog, path: readonly PropertyKey[]): string {
  const meant = pathsByName(catalog).get(runTogether(path.slice(-1))) ?? pathsByName(catalog).get(runTogether(path));
  return meant && pathKey(meant) !== pathKey(path) ? didYouMean(meant.map(String).join('.')) : '';
}

/** For an unknown key that is right but for how it is written, where a suggestion would look the same as the key. */
export function keySpellingHint(section: Rule | undefined, key: PropertyKey | undefined): string {
  if (typeof key !== 'string') return '';
  if (key.includes('\u00a0')) return NO_BREAK_HINT;
  const [first, ...others] = key.split('.') as [string, ...string[]];
  const isFlat = others.length > 0 && isSection(section) && section.shape.has(first);
  return isFlat ? `; a dot does not nest keys, so nest the rest of it under ${renderKey(first)}` : '';
}

export const NO_BREAK_HINT = '; it holds a no-break space, so type a plain space in its place';
