// What to do about a problem, as far as the loader knows more than the evaluator.
import { areEqual } from '../../helpers/equality';
import { addTo, pathKey } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import { constantCase } from '../../helpers/words';
import { isBetweenKeys, type Finding } from '../../report/issue';
import { renderPath } from '../../report/render';
import { ownDefault } from '../../rules/defaults';
import { isSection } from '../../rules/parts';
import { hideCredentialsInPath } from '../../secrecy';
import { countedPaths, placeToFix } from '../judge/place-to-fix';
import { sourceOf } from '../layers/entry';
import { mergedUnder, type Merged } from '../layers/merged';
import type { Catalog } from '../names/catalog';
import { itemName } from '../names/item-variables';
import { SYSTEM_VARIABLES } from '../names/system-variables';
import type { NamedSetting } from '../names/variables';
import { ownNamesOf } from '../settings/settings';
import type { Context } from '../sources/context';
import { PLAIN_NAME } from '../sources/table';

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

/** A key may be required only because one unintended value made its optional section present: ` (db is switched on by APP_DB_PORT)`. */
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
  const blank = blanks.get(pathKey(path));
  if (blank) return `${blank.name} is set, but ${blank.isListed ? 'counts as absent' : 'blank'}`;
  const spellings = [path.map((key) => constantCase(String(key))).join('_'), path.map(String).join('_')];
  const name = spellings.find((one) => PLAIN_NAME.test(one) && !catalog.byVariable.has(one) && isSet(one));
  if (!name) return undefined;
  if (variable) return SYSTEM_VARIABLES.has(name) ? undefined : `${name} is set, but is not its name`;
  return catalog.prefix === undefined
    ? `${name} is set, but is not read without envPrefix: '' or withEnv()`
    : undefined;
}

/** `; set APP_DB_USER` */
export function howToSet(finding: Finding, context: Context, merged: Merged): string {
  const { catalog, secretsFolder } = context;
  const { path } = placeToFix(finding);
  // `APP_R_POSTGRES_U_HUNTER2_H` would spell out what the path hides of the key `postgres://u:hunter2@h`.
  if (!areEqual(hideCredentialsInPath(path), path)) return '';
  const paths = countedPaths(finding) ?? [path];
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
  return advice + (unread ? ` (${unread})` : '') + (isBetweenKeys(finding) ? '' : switchedOn(merged, path));
}
