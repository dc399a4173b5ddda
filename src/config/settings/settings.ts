// Lists the settings that a schema describes.
import { branchesOfKind, flatBranches } from '../../evaluate/branches';
import { pathKey } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import { isPlainData, type Key } from '../../helpers/values';
import { render, renderPath } from '../../report/render';
import { ownDefault } from '../../rules/defaults';
import { descendants, isCurrent, isSection, type Section } from '../../rules/parts';
import { alternatives, leaves, resolveLazy } from '../../rules/resolve';
import type { Default, OneOfRule, Rule, UnionRule } from '../../rules/rule';
import { findTag, readTag, type Tag } from '../../rules/tag';
import { hidesChoices, placeAt } from '../../secrecy';
import { defaultUnder } from './defaults';

export interface Setting {
  path: Key[];
  rule: Rule;
  /** The section that declares it. */
  section?: Section | undefined;
  /** Its own default, or its part of a section's. */
  default: Default | undefined;
  /** Whether giving it a value can change other settings, by making a section present. */
  conditional: boolean;
  /** For a setting in a union's branch: `store.type is "disk"`. */
  when?: string | undefined;
  /** Whether it is one to tell people about: neither it nor a section above it is deprecated, renamed or removed. */
  isCurrent: boolean;
  /** For a path with an old key in it, the path that it sets. */
  renamedTo?: Key[] | undefined;
  /** A key of a union with no tag is set only by a name of its own. */
  needsOwnName?: boolean;
  /** A key of the one object in a union, as in `false | { … }`. It gets only the names that no other setting has. */
  takesLeftoverNames?: boolean;
  isTag?: boolean;
}

export interface SettingList {
  settings: Setting[];
  /** The sections with `rest()`, and a record at the root. They are no settings, but their members have variables. */
  openSections: Setting[];
}

/** The one branch of a union that takes an object, if that is a section. */
export function soleSectionOf(rule: UnionRule): Section | undefined {
  const [only, other] = branchesOfKind(flatBranches(rule.branches), {}).filter((branch) => branch.kind !== 'oneOf');
  return !other && isSection(only) ? only : undefined;
}

/** The names that `withEnv` gives a rule, or any of its branches. */
export const ownNamesOf = oncePer((rule: Rule) => [...new Set(alternatives(rule).flatMap(({ env = [] }) => env))]);

const holdsOwnName = oncePer((rule: Rule) => descendants(rule).some(({ env }) => env));

/** A function that builds a new schema at each level recurses without ever repeating a rule. */
const MAX_LAZY_LEVELS = 8;

function fieldOf(outer: Setting, section: Section | undefined, key: Key, field: Rule): Setting {
  const rule = resolveLazy(field);
  const isAlwaysThere = !(outer.rule.optional || outer.rule.derivedFrom) || isPlainData(outer.default?.value);
  return {
    path: [...outer.path, key],
    rule,
    section,
    default: defaultUnder(outer.default, key, rule),
    conditional: outer.conditional || (!isAlwaysThere && outer.path.length > 0) || !!outer.default?.factory,
    when: outer.when,
    isCurrent: outer.isCurrent && isCurrent(rule),
    renamedTo: outer.renamedTo && [...outer.renamedTo, key],
    needsOwnName: !!outer.needsOwnName,
    takesLeftoverNames: !!outer.takesLeftoverNames,
  };
}

/** The tag as one rule, with the values of all branches. */
export const tagRuleOf = oncePer((tag: Tag): OneOfRule => {
  const sections = flatBranches([...new Set([...tag.selects.values()].flat())]).filter(isSection);
  const fields = sections.flatMap(({ shape }) => shape.get(tag.key) ?? []);
  const { deprecated: _deprecated, ...modifiers } = Object.assign({}, ...fields.reverse()) as OneOfRule;
  return { ...modifiers, values: tag.values };
});

export function listSettings(root: Rule): SettingList {
  const settings: Setting[] = [];
  const openSections: Setting[] = [];
  const open = new Set<object>();
  /** Branches with no tag may share a part, which must be listed once however deeply they nest. */
  const listedAt = new Map<Rule, Set<string>>();

  function addWithOldKeys(setting: Setting, lazyLevels: number): void {
    const { path, rule, renamedTo = path } = setting;
    add(setting, lazyLevels);
    for (const old of rule.oldKeys ?? []) {
      add({ ...setting, path: [...path.slice(0, -1), old], isCurrent: false, renamedTo }, lazyLevels);
    }
  }

  function addFields(outer: Setting, section: Section, lazyLevels: number, except?: Key): void {
    if (open.has(section.shape) || lazyLevels > MAX_LAZY_LEVELS) return;
    open.add(section.shape);
    if (section.rest) openSections.push({ ...outer, rule: section });
    for (const [key, field] of section.shape) {
      if (key === except) continue;
      addWithOldKeys(fieldOf(outer, section, key, field), lazyLevels + (field.kind === 'lazy' ? 1 : 0));
    }
    open.delete(section.shape);
  }

  function addBranches(union: Setting, rule: UnionRule, tag: Tag | undefined, lazyLevels: number): void {
    const sections = flatBranches(rule.branches).filter(isSection);
    if (sections.some(({ shape }) => open.has(shape)) || lazyLevels > MAX_LAZY_LEVELS) return;
    const selector = tag && { ...fieldOf(union, undefined, tag.key, tagRuleOf(tag)), isTag: true };
    if (selector) addWithOldKeys(selector, lazyLevels);
    const showsTag = selector && !hidesChoices(placeAt(root, selector.path));
    const given = union.default?.value;
    const defaultTag = tag && isPlainData(given) ? readTag(tag, given) : undefined;

    for (const section of sections) {
      const field = tag && section.shape.get(tag.key);
      const values = field?.kind === 'oneOf' ? field.values : [];
      const when =
        values.length && showsTag ? `${renderPath(selector.path)} is ${values.map(render).join(' or ')}` : union.when;
      const isSole = !tag && section === soleSectionOf(rule);
      const isDefault = isSole ? isPlainData(given) : values.includes(defaultTag ?? selector?.default?.value);
      const branch = {
        ...union,
        when,
        ...(!isDefault && { conditional: true, default: undefined }),
        ...(isSole
          ? { takesLeftoverNames: true, when: `${renderPath(union.path) || 'the root'} is an object` }
          : !tag && { needsOwnName: true }),
      };
      addFields(branch, section, lazyLevels + (rule.branches.includes(section) ? 0 : 1), tag?.key);
    }
  }

  function add(setting: Setting, lazyLevels: number): void {
    const { rule, path, needsOwnName } = setting;
    if (needsOwnName) {
      const paths = listedAt.get(rule) ?? new Set<string>();
      if (!holdsOwnName(rule) || paths.has(pathKey(path))) return;
      listedAt.set(rule, paths.add(pathKey(path)));
    }
    const tag = findTag(rule);
    const isOnlyParts = (isSection(rule) || !!tag) && leaves(rule).every(isSection) && !rule.shorthands;
    if (path.length && (ownNamesOf(rule).length || !(isOnlyParts || needsOwnName))) settings.push(setting);
    if (isSection(rule)) addFields(setting, rule, lazyLevels);
    else if (rule.kind === 'union' && (tag || soleSectionOf(rule) || holdsOwnName(rule))) {
      addBranches(setting, rule, tag, lazyLevels);
    }
  }

  const rule = resolveLazy(root);
  const whole = { path: [], rule, default: ownDefault(rule), conditional: false, isCurrent: true };
  add(whole, 0);
  if (rule.kind === 'record') openSections.push(whole);
  return { settings, openSections };
}
