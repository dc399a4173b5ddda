// Checks on the keys that an object's methods name.
import { isArray, isObject, keysOf, type Key } from '../helpers/values';
import { conditionsOf } from '../rules/conditions';
import { isOfKind, isSection, ruleUnder, type Section } from '../rules/parts';
import type { Condition, Path, Rule } from '../rules/rule';
import { assertArgument } from './arguments';

export const keyIn = (section: Section, where: string, given: unknown): Key => {
  const key = (typeof given === 'number' ? String(given) : given) as Key;
  assertArgument(section.shape.has(key), where, 'a key of the shape', given);
  return key;
};

/** Below the first key, only a shape can say that a key is wrong: a lazy rule or a record may have any. */
const pathIn = (section: Section, where: string, given: unknown): Path => {
  const [first, ...others] = isArray(given) ? given : [given];
  const key = keyIn(section, where, first);
  let rule: Rule | undefined = section.shape.get(key);
  for (const next of others) {
    const isOpen: boolean = !rule || isOfKind(rule, 'lazy', 'union', 'any') || (rule.kind === 'object' && !rule.shape);
    rule = ruleUnder(rule, next as Key);
    assertArgument(isOpen || rule, where, 'a key of the shape', next);
  }
  return [key, ...(others as Key[])];
};

const listOf = <T>(where: string, given: unknown, read: (item: unknown) => T): T[] => {
  assertArgument(isArray(given) && given.length, where, 'an array of at least one key', given);
  return Array.from(given, read);
};

export const keysIn = (section: Section, where: string, given: unknown): Key[] =>
  listOf(where, given, (key) => keyIn(section, where, key));

export const pathsIn = (section: Section, where: string, given: unknown): Path[] =>
  listOf(where, given, (path) => pathIn(section, where, path));

/** A key that a closed section does not declare is never in its output, so a condition on it is a typo. */
const assertPossible = (section: Section, where: string, path: Path): void => {
  let rule: Rule | undefined = section;
  for (const key of path) {
    if (!isSection(rule) || (rule.steps && rule !== section)) return;
    assertArgument(rule.shape.has(key) || !rule.unknownKeys, where, 'a key of the shape', key);
    rule = rule.shape.get(key);
  }
};

export const conditionsIn = (section: Section, where: string, given: unknown): Condition[] => {
  if (!isObject(given)) return [{ path: [keyIn(section, where, given)] }];
  const keys = keysOf(given);
  assertArgument(
    keys.length && keys.every((key) => given[key] !== undefined),
    where,
    'a key, or keys with their values',
    given,
  );
  const conditions = keys.flatMap((key) => conditionsOf(given[key], [keyIn(section, where, key)]));
  for (const condition of conditions) assertPossible(section, where, condition.path);
  return conditions;
};

/** Every path that the derived defaults and the rules between keys name. */
export const namedPaths = (section: Section): Path[] => [
  ...(section.derivations ?? []).flatMap((derivation) => [derivation.key, ...derivation.from].map((one) => [one])),
  ...(section.keyRules ?? []).flatMap((keyRule) => [
    ...keyRule.paths,
    ...(keyRule.when ?? []).map((condition) => condition.path.slice(0, 1)),
  ]),
];
