// Fills defaults without judging the value: whatever does not fit its rule is left as it is.
import { MAX_DEPTH } from '../rules/limits';
import { unwrap } from '../rules/resolve';
import type { Fields, Key, Rule, UnionRule } from '../rules/rule';
import { findTag } from '../rules/tag';
import { isArray, isObject, isRecord, isReference, keysOf, readKey } from '../rules/values';
import { reachesCaller, takeDefault } from './callbacks';
import { trimAbsent } from './lists';
import { keepInstance, setField } from './objects';
import { visit } from './plan';
import { planOf } from './prepare';
import { FAILED, startRun, type Run } from './run';
import { branchesOfKind, branchesOfTag } from './unions';

function selectBranch(rule: UnionRule, value: unknown, run: Run): Rule | undefined {
  const tagged = branchesOfTag(findTag(rule), value);
  if (tagged?.length === 1) return tagged[0];
  // A limit that an earlier value met says nothing about this one.
  run.stopped = false;
  const ofKind = branchesOfKind(rule.branches, value);
  return (
    rule.branches.find((branch) => visit(planOf(branch), value, run) !== FAILED) ??
    (ofKind.length === 1 ? ofKind[0] : undefined)
  );
}

export function fillDefaults(root: Rule, rootValue: unknown): unknown {
  const run = startRun(false, true);
  /** What to answer for a container, a default or a shape that is met again. */
  const met = new Map<object, unknown>();
  let repeats = 0;

  function unlessMet(subject: object, ifMet: unknown, fill: () => unknown): unknown {
    if (met.has(subject)) {
      repeats++;
      return met.get(subject);
    }
    const before = repeats;
    met.set(subject, ifMet);
    const result = fill();
    // Part of a cycle is filled once: walking every route through a tangle would never end.
    if (ifMet && repeats > before) met.set(subject, result);
    else met.delete(subject);
    return result;
  }

  function leaveIfUnreadable(value: unknown, fill: () => unknown): unknown {
    try {
      return fill();
    } catch (thrown) {
      if (reachesCaller(run, thrown)) throw thrown;
      return value;
    }
  }

  function fillFields(fields: Iterable<[Key, Rule]>, input: Fields): Fields {
    const output = { ...input };
    for (const [key, rule] of fields) setField(output, key, fill(rule, readKey(input, key)));
    return keepInstance(input, output);
  }

  function fillContents(rule: Rule, value: object): unknown {
    if (rule.kind === 'object' && rule.shape && isObject(value)) return fillFields(rule.shape, value);
    if (rule.kind === 'record' && isRecord(value)) {
      return fillFields(
        keysOf(value).map((key) => [key, rule.item]),
        value,
      );
    }
    if (!isArray(value)) return value;
    if (rule.kind === 'array' && rule.item) return Array.from(value, (item) => fill(rule.item!, item));
    if (rule.kind !== 'tuple') return value;
    const items = rule.items.map((item, index) => fill(item, value[index]));
    return trimAbsent([...items, ...value.slice(items.length)], value.length);
  }

  /** A filled value may select an earlier branch. Filling that too leaves nothing for a second call to add. */
  function fillUnion(rule: UnionRule, value: unknown, filled: Rule[]): unknown {
    const branch = selectBranch(rule, value, run);
    return !branch || filled.includes(branch) ? value : fillUnion(rule, fill(branch, value), [...filled, branch]);
  }

  function fillAbsent(rule: Rule, isRoot: boolean): unknown {
    const source = rule.default;
    if (source) return unlessMet(source, undefined, () => fill(rule, takeDefault(source, run)));
    if (rule.kind !== 'object' || !rule.shape || rule.optional) return undefined;
    const section = unlessMet(rule.shape, undefined, () => fill(rule, {})) as Fields | undefined;
    return isRoot || (section && keysOf(section).length) ? section : undefined;
  }

  function fill(rule: Rule, value: unknown, isRoot = false): unknown {
    if (rule.kind === 'lazy') {
      if (run.depth >= MAX_DEPTH) return value;
      run.depth++;
      const result = fill(unwrap(rule), value, isRoot);
      run.depth--;
      return result;
    }
    if (value === undefined) return fillAbsent(rule, isRoot);
    if (!isReference(value)) return value;
    if (rule.kind === 'union') return leaveIfUnreadable(value, () => fillUnion(rule, value, []));
    return unlessMet(value, value, () => leaveIfUnreadable(value, () => fillContents(rule, value)));
  }

  return fill(root, rootValue, true);
}
