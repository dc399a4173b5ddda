// Lists the settings that a schema describes.
import { isSecretName, isSecretRule } from '../../report/secrecy';
import { render, renderPath } from '../../report/render';
import { isSection, type Section } from '../../rules/parts';
import { leaves, settle } from '../../rules/resolve';
import type { Default, Key, OneOfRule, Rule, UnionRule } from '../../rules/rule';
import { findTag, tagValues, type Tag } from '../../rules/tag';
import { isObject, keysOf, readKey } from '../../rules/values';

export interface Setting {
  path: Key[];
  rule: Rule;
  secret: boolean;
  /** Its own default, or its part of a section's. */
  default: Default | undefined;
  /** Whether giving it a value can change other settings, by making a section present. */
  conditional: boolean;
  /** For a setting in a union's branch: `store.type is "disk"`. */
  when?: string | undefined;
}

/** `api.key` is as secret as `apiKey`: they have the same variable. */
export const isSecretPath = (path: readonly PropertyKey[]): boolean =>
  path.some(isSecretName) || isSecretName(path.slice(-2).map(String).join('_'));

/** A function that builds a new schema at each level recurses without ever repeating a rule. */
const MAX_LAZY_LEVELS = 8;

function fieldOf(section: Setting, key: Key, field: Rule): Setting {
  const rule = settle(field);
  const path = [...section.path, key];
  const { value: given, factory } = section.default ?? {};
  const inherited = isObject(given) ? readKey(given, key) : undefined;
  const absenceMatters = factory || (isObject(given) ? keysOf(given).length > 0 : section.rule.optional);
  return {
    ...section,
    path,
    rule,
    secret: section.secret || isSecretRule(rule) || isSecretPath(path),
    default: inherited !== undefined ? { value: inherited } : rule.optional && rule.default,
    conditional: section.conditional || !!absenceMatters,
  };
}

/** The tag is one setting, with the values of all branches. */
function tagSetting(union: Setting, tag: Tag, sections: Section[]): Setting {
  const fields = sections.flatMap(({ shape }) => (shape.get(tag.key) as OneOfRule | undefined) ?? []);
  const modifiers = Object.assign({}, ...fields.reverse()) as OneOfRule;
  return fieldOf(union, tag.key, { ...modifiers, values: tagValues(tag) });
}

export function listSettings(root: Rule): Setting[] {
  const settings: Setting[] = [];
  const open = new Set<object>();

  function addFields(section: Setting, { shape }: Section, lazyLevels: number, except?: Key): void {
    if (open.has(shape) || lazyLevels > MAX_LAZY_LEVELS) return;
    open.add(shape);
    for (const [key, field] of shape) {
      if (key !== except) add(fieldOf(section, key, field), lazyLevels + (field.kind === 'lazy' ? 1 : 0));
    }
    open.delete(shape);
  }

  function addBranches(union: Setting, rule: UnionRule, tag: Tag, lazyLevels: number): void {
    const sections = leaves(rule).filter(isSection);
    if (sections.some(({ shape }) => open.has(shape)) || lazyLevels > MAX_LAZY_LEVELS) return;
    const selector = tagSetting(union, tag, sections);
    settings.push(selector);
    for (const section of sections) {
      const field = section.shape.get(tag.key);
      const values = field?.kind === 'oneOf' ? field.values : [];
      const isDefault = values.includes(selector.default?.value);
      const shown = values.length && !selector.secret;
      const when = shown ? `${renderPath(selector.path)} is ${values.map(render).join(' or ')}` : union.when;
      const branch = { ...union, when, ...(!isDefault && { conditional: true, default: undefined }) };
      addFields(branch, section, lazyLevels + (rule.branches.includes(section) ? 0 : 1), tag.key);
    }
  }

  function add(setting: Setting, lazyLevels: number): void {
    const { rule, path } = setting;
    const tag = rule.kind === 'union' && findTag(rule);
    const onlyParts = isSection(rule) || (tag && leaves(rule).every(isSection));
    if (path.length && (!onlyParts || rule.env)) settings.push(setting);
    if (isSection(rule)) addFields(setting, rule, lazyLevels);
    else if (tag) addBranches(setting, rule, tag, lazyLevels);
  }

  const rule = settle(root);
  add({ path: [], rule, secret: isSecretRule(rule), default: rule.default, conditional: false }, 0);
  return settings;
}
