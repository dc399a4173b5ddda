// Which environment variable sets which setting.
import { SchemaError } from '../../report/errors';
import { renderPath } from '../../report/render';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { listSettings, type Setting } from './settings';

export interface NamedSetting extends Setting {
  /** The variable to tell people about: the one from `withEnv`, else the derived one. */
  variable: string | undefined;
  derived: string | undefined;
}

const NOT_TEXT = ['function', 'symbol', 'instance'];

export const prefixOf = (envPrefix: string): string =>
  envPrefix === '' || envPrefix.endsWith('_') ? envPrefix : `${envPrefix}_`;

const constantCase = (key: string): string =>
  key
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/([A-Z])([A-Z][a-z])/g, '$1_$2')
    .replace(/\W+/g, '_')
    .toUpperCase();

function derive({ path, rule }: Setting, envPrefix: string | undefined): string | undefined {
  const spellable = path.every((key) => typeof key === 'string' && /[a-z\d]/i.test(key));
  if (envPrefix === undefined || !spellable || leaves(rule).every(({ kind }) => NOT_TEXT.includes(kind))) {
    return undefined;
  }
  return prefixOf(envPrefix) + (path as string[]).map(constantCase).join('_');
}

export function nameSettings(root: Rule, envPrefix: string | undefined): NamedSetting[] {
  const settings = listSettings(root);
  const explicit = new Set(settings.map(({ rule }) => rule.env));
  const owners = new Map<string, string>();

  function claim(setting: Setting): string | undefined {
    const name = derive(setting, envPrefix);
    if (name === undefined || explicit.has(name)) return undefined;
    const path = renderPath(setting.path);
    const owner = owners.get(name) ?? path;
    owners.set(name, owner);
    if (owner === path) return name;
    if (setting.rule.env) return undefined;
    throw new SchemaError(`${owner} and ${path} would both be set by ${name}; give one its own name with withEnv()`);
  }

  // Settings with no other name choose first.
  const inTurn = [...settings.filter(({ rule }) => !rule.env), ...settings.filter(({ rule }) => rule.env)];
  const names = new Map(inTurn.map((setting) => [setting, claim(setting)]));
  return settings.map((setting) => ({
    ...setting,
    derived: names.get(setting),
    variable: setting.rule.env ?? names.get(setting),
  }));
}
