// Which environment variables set which setting.
import { pathKey } from '../../helpers/groups';
import type { Key } from '../../helpers/values';
import { constantCase } from '../../helpers/words';
import { SchemaError } from '../../report/errors';
import { renderPath } from '../../report/render';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { hasTextForm, isScalar } from '../../rules/scalars';
import { ownNamesOf, type Setting } from '../settings/settings';
import { prefixOf, storedSpellingsOf } from './spelling';
import { isNamedByChance } from './system-variables';

export interface NamedSetting extends Setting {
  /** The names from `withEnv`. */
  own: readonly string[];
  /** The spellings of the name that is derived from its path, the best first. */
  derived: readonly string[];
  /** The variable to tell people about. */
  variable: string | undefined;
  /** The spellings that would be its own, were they not the first name in another setting's `withEnv`. */
  lost: readonly string[];
}

/** No text spells a function, a symbol or an instance. */
const canBeWritten = (leaf: Rule): boolean => (isScalar(leaf) ? hasTextForm(leaf) : leaf.kind !== 'instance');

/** Whether text can name this setting and give it a value. */
export const isSpellable = (path: readonly Key[], rule: Rule): path is string[] =>
  path.every((key) => typeof key === 'string' && /[a-z\d]/i.test(key)) && leaves(rule).some(canBeWritten);

/** Every spelling of a setting's derived name. The first is its main one, which no two paths may share. */
export function spellingsOf({ path, rule, needsOwnName }: Setting, envPrefix: string | undefined): string[] {
  if (envPrefix === undefined || needsOwnName || !isSpellable(path, rule)) return [];
  const prefix = prefixOf(envPrefix);
  const words = path.map(constantCase);
  const doubled = words.join('__');
  // A key such as `http_proxy` is written as its variable is. One with no underscore, such as `path`, is only a word.
  const asWritten = !prefix && path.length === 1 && path[0]!.includes('_') ? path : [];
  const usual = [prefix + words.join('_'), prefix + doubled, (prefix && `${prefix}_`) + doubled];
  return [...new Set([...usual, ...asWritten, ...storedSpellingsOf(path).map((name) => prefix + name)])];
}

interface Candidate {
  setting: Setting;
  own: readonly string[];
  first: string | undefined;
  all: string[];
}

const haveSamePath = (one: Setting, other: Setting): boolean =>
  one === other || pathKey(one.path) === pathKey(other.path);

/** `db.host` and `dbHost` would both be `DB_HOST`. That is no clash if a `withEnv` says whose name it is. */
function refuseClashes(candidates: readonly Candidate[], ownNames: ReadonlySet<string>): void {
  const owners = new Map<string, Setting>();
  for (const { setting, first } of candidates) {
    if (!first || ownNames.has(first)) continue;
    const owner = owners.get(first) ?? setting;
    owners.set(first, owner);
    if (haveSamePath(owner, setting)) continue;
    const paths = [owner, setting].map(({ path }) => renderPath(path)).join(' and ');
    throw new SchemaError(`${paths} would both be set by ${first}; give one its own name with withEnv()`);
  }
}

/**
 * Each derived name goes to the first setting that asks for it. Alternative spellings are handed out last, so they
 * never take a setting's main name.
 */
function ownersOf(byFirstName: readonly Candidate[], byAnySpelling: readonly Candidate[]): Map<string, Setting> {
  const owners = new Map<string, Setting>();
  for (const { setting, first } of byFirstName) if (first && !owners.has(first)) owners.set(first, setting);
  for (const { setting, all } of byAnySpelling) {
    for (const name of all) if (!owners.has(name)) owners.set(name, setting);
  }
  return owners;
}

export function nameSettings(settings: readonly Setting[], envPrefix: string | undefined): NamedSetting[] {
  const candidates = settings.map((setting): Candidate => {
    const own = setting.renamedTo ? [] : ownNamesOf(setting.rule);
    const all = spellingsOf(setting, envPrefix);
    return { setting, own, first: all[0], all };
  });
  const primary = candidates.filter(({ setting }) => !setting.takesLeftoverNames);
  const secondary = candidates.filter(({ setting }) => setting.takesLeftoverNames);
  const current = primary.filter(({ setting }) => !setting.renamedTo && !('removed' in setting.rule));
  const withNoOwnName = current.filter(({ setting }) => !setting.rule.env);

  refuseClashes(withNoOwnName, new Set(candidates.flatMap(({ own }) => own)));
  const owners = ownersOf([...withNoOwnName, ...current, ...primary], [...primary, ...secondary]);
  // `withEnv('METRICS_PORT', 'PORT')` takes its first name for itself, and shares its fallback.
  const firstNames = new Set(candidates.map(({ own }) => own[0]));

  return candidates.map(({ setting, own, all }) => {
    const spellings = all.filter((name) => haveSamePath(owners.get(name)!, setting) && !own.includes(name));
    const derived = spellings.filter((name) => !firstNames.has(name));
    const taken = own.length || !setting.isCurrent ? undefined : derived.find((name) => isNamedByChance(setting, name));
    if (taken) {
      const advice = `call withEnv() on it, with that name or another`;
      throw new SchemaError(
        `${renderPath(setting.path)} would be read from ${taken}, which the system or npm sets; ${advice}`,
      );
    }
    const lost = spellings.filter((name) => firstNames.has(name));
    return { ...setting, own, derived, lost, variable: own[0] ?? derived[0] };
  });
}
