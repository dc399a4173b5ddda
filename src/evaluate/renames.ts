import { copyKeys, withBoundMethods } from '../helpers/copy';
import { areEqual } from '../helpers/equality';
import { isObject, isPlainData, isReference, readKey, writeKey, type Fields, type Key } from '../helpers/values';
import type { IssueParams } from '../report/issue';
import { renderPath } from '../report/render';
import { isSection, renamesOf, ruleAt, type Section } from '../rules/parts';
import { isAbsent, resolveLazy } from '../rules/resolve';
import type { Path, Rule } from '../rules/rule';
import { fail, warn } from './findings';
import { FAILED, type Check } from './run';

export const renamedTo = (key: Key): string => `is renamed to ${renderPath([key])}`;

export const conflictsWith = (key: Key): string => `${renamedTo(key)}, which is given another value; remove one`;

export const renameParams = (old: Key, key: Key): IssueParams => ({
  rule: 'renamedFrom',
  keys: [old, key].map(String),
});

/** The input with each old key's value under its new key. The new key wins where both are given. */
export const moveOldKeys = (
  rule: Section,
  input: Fields,
  onMove?: (old: Key, key: Key, agrees: boolean) => void,
): Fields => {
  let moved = input;
  for (const [old, key] of renamesOf(rule)) {
    const value = readKey(input, old);
    if (value === undefined) continue;
    if (moved === input) {
      moved = copyKeys(input);
      // Declared keys may be inherited, as an instance's methods are.
      for (const declared of rule.shape.keys()) {
        if (declared in input) writeKey(moved, declared, readKey(input, declared));
      }
      if (!isPlainData(input)) withBoundMethods(input, moved);
    }
    delete moved[old];
    const field = rule.shape.get(key)!;
    if (isAbsent(field, value)) continue;
    if (isAbsent(field, readKey(moved, key))) writeKey(moved, key, value);
    onMove?.(old, key, areEqual(moved[key], value));
  }
  return moved;
};

/** Whether an input has a value at a path, under the old names of its keys or the new ones. */
export const isSetAt = (given: Rule, input: unknown, [key, ...rest]: Path): boolean => {
  const rule = resolveLazy(given);
  if (key === undefined) return !isAbsent(rule, input);
  return (
    isReference(input) &&
    isSetAt(ruleAt(rule, [key]), readKey(isSection(rule) ? moveOldKeys(rule, input) : input, key), rest)
  );
};

export const withRenames =
  (rule: Section, check: Check): Check =>
  (value, run) => {
    if (!isObject(value)) return check(value, run);
    let conflicts = false;
    const moved = moveOldKeys(rule, value, (old, key, agrees) => {
      const field = rule.shape.get(key)!;
      if (agrees) return warn(run, field, renamedTo(key), [old]);
      conflicts = true;
      fail(
        run,
        'custom',
        field,
        undefined,
        { expected: 'one value', statement: conflictsWith(key), params: renameParams(old, key) },
        [old],
      );
    });
    const output = check(moved, run);
    if (output === FAILED) run.partials?.set(value, run.partials.get(moved));
    return conflicts ? FAILED : output;
  };
