// Rules between the keys of an object. Each runs on outputs, as soon as the keys that it names are valid.
import { lastOf } from '../helpers/groups';
import { readKey, valueAt, type Fields } from '../helpers/values';
import type { Detail, IssueParams } from '../report/issue';
import { renderPath } from '../report/render';
import { isMet } from '../rules/conditions';
import { deepMessagesAlong, messagesOf, ruleAt, type Section } from '../rules/parts';
import { lacksPromisedKey, rivalsIn } from '../rules/presence';
import type { CallbackStep, KeyRule, Path } from '../rules/rule';
import { runStep } from './callbacks';
import { pickKeys } from './derivations';
import { fail, isTolerated } from './findings';
import { isGiven } from './given-keys';
import type { ObjectStage } from './objects';
import { FAILED, passesAll, type Check, type Run } from './run';

/** One object, while it is being checked. */
interface ObjectUnderCheck {
  rule: Section;
  input: Fields;
  output: Fields;
  run: Run;
}

const isPlaceholder = (output: unknown, run: Run): boolean => !!run.hooks?.recovery?.isPlaceholder?.(output);

/** The output at a path. `db.password` may be valid though `db` failed for its port, so that is looked into too. */
const outputAt = (path: Path, object: ObjectUnderCheck): unknown => {
  let { input, output }: { input: unknown; output: unknown } = object;
  for (const key of path) {
    if (output === FAILED) ({ input, output } = object.run.partials?.get(input) ?? { input, output });
    if (output === FAILED || isPlaceholder(output, object.run)) return output;
    output = valueAt(output, [key]);
    input = valueAt(input, [key]);
  }
  return output;
};

const hasValueAt = (path: Path, object: ObjectUnderCheck): boolean => {
  const output = outputAt(path, object);
  return output !== undefined && !isPlaceholder(output, object.run);
};

export const paramsOfKeyRule = (keyRule: KeyRule, named = keyRule.paths): IssueParams => ({
  rule: keyRule.step?.rule ?? keyRule.name,
  keys: named.map((path) => path.map(String).join('.')),
});

/** Reports a broken rule at a path, and returns whether error recovery lets the object pass anyway. */
const failKeyRule = (
  object: ObjectUnderCheck,
  code: 'missing' | 'custom',
  path: Path,
  detail: Detail & { keyRule: KeyRule },
): boolean => {
  const { when, message } = detail.keyRule;
  const blamed = ruleAt(object.rule, path);
  detail.messages = [message, ...messagesOf(blamed, true), ...deepMessagesAlong(object.rule, path)];
  detail.params = paramsOfKeyRule(detail.keyRule, when && [...when.map((part) => part.path), path]);
  fail(object.run, code, blamed, code === 'custom' ? object.input : undefined, detail, [...path]);
  return isTolerated(object.run, object.output);
};

const checkRequired = (keyRule: KeyRule, object: ObjectUnderCheck): boolean => {
  const holds = keyRule.when!.every((part) => {
    const output = outputAt(part.path, object);
    return !isPlaceholder(output, object.run) && isMet(object.rule, part, output);
  });
  return (
    !holds ||
    passesAll(keyRule.paths, object.run, (path) => {
      const output = outputAt(path, object);
      if (output === undefined) {
        return failKeyRule(object, 'missing', path, { kind: 'required', section: object.rule, keyRule });
      }
      object.run.hooks?.onRequired?.(object.run, object.rule, path, output, keyRule);
      return true;
    })
  );
};

/** Whether the value at a path was given, and is no default. What a transform made counts as given. */
const isGivenAt = (path: Path, object: ObjectUnderCheck): boolean =>
  path.every((key, depth) => {
    const input = depth ? object.run.inputs?.get(outputAt(path.slice(0, depth), object)) : object.input;
    return !input || isGiven(object.run, input, key, ruleAt(object.rule, path.slice(0, depth + 1)));
  });

/** `atLeastOne` counts defaults too. `atMostOne` counts only what was given. */
const checkCount = (keyRule: KeyRule, object: ObjectUnderCheck): boolean => {
  const isLeast = keyRule.name === 'atLeastOne';
  const given = keyRule.paths.filter((path) => hasValueAt(path, object) && isGivenAt(path, object));
  if (isLeast ? keyRule.paths.some((path) => outputAt(path, object) !== undefined) : given.length < 2) return true;
  const names = (some: readonly Path[]): string => some.map(renderPath).join(', ');
  const expected = `at ${isLeast ? 'least' : 'most'} one of ${names(keyRule.paths)}`;
  const statement = isLeast ? `needs ${expected}` : `takes ${expected}, but has ${names(given)}`;
  return failKeyRule(object, isLeast ? 'missing' : 'custom', [], { kind: 'count', keyRule, expected, statement });
};

const checkRefinement = (keyRule: KeyRule, step: CallbackStep, object: ObjectUnderCheck): boolean => {
  const keys = keyRule.paths.flat();
  const last = lastOf(keys);
  const from = object.run.findings.length;
  const blamed = step.path ? object.rule : object.rule.shape.get(last)!;
  const given = step.path ? object.input : readKey(object.input, last);
  const result = runStep(
    { ...step, path: step.path ?? [last] },
    blamed,
    given,
    pickKeys(object.output, keys),
    object.run,
    keyRule,
  );
  for (const finding of result === FAILED ? object.run.findings.slice(from) : []) {
    Object.assign(finding.detail, { keyRule, params: paramsOfKeyRule(keyRule) });
  }
  return result !== FAILED;
};

const checkKeyRule = (keyRule: KeyRule, object: ObjectUnderCheck): boolean => {
  const named = [...keyRule.paths, ...(keyRule.when ?? []).map((part) => part.path)];
  if (named.some((path) => outputAt(path, object) === FAILED)) return true;
  if (keyRule.step) {
    return (
      lacksPromisedKey(object.rule, keyRule.writtenFor!, keyRule.paths.flat(), object.output) ||
      checkRefinement(keyRule, keyRule.step, object)
    );
  }
  return (keyRule.name === 'requires' ? checkRequired : checkCount)(keyRule, object);
};

/** The defaults that `atMostOne` leaves no room for: all of them beside a given key, and otherwise all but the first. */
export const rivalDefaults = (
  rivals: readonly Path[],
  isPresent: (path: Path) => boolean,
  isGivenPath: (path: Path) => boolean,
): Path[] => {
  const present = rivals.filter(isPresent);
  const defaulted = present.filter((path) => !isGivenPath(path));
  return defaulted.slice(defaulted.length < present.length ? 0 : 1);
};

export const exclusionStage = (rule: Section): ObjectStage => {
  const groups = rivalsIn(rule);
  return (input, output, run) => {
    const object = { rule, input, output: output as Fields, run };
    for (const rivals of groups) {
      for (const path of rivalDefaults(
        rivals,
        (one) => hasValueAt(one, object),
        (one) => isGivenAt(one, object),
      )) {
        const holder = outputAt(path.slice(0, -1), object) as Fields;
        // What this run did not build may be shared with the caller.
        if (holder !== output && !run.inputs?.has(holder)) continue;
        if (outputAt(path, object) !== FAILED) delete holder[lastOf(path)];
        run.hooks?.onDropped?.(run, rule, path);
      }
    }
    return true;
  };
};

export const keyRulesStage =
  (rule: Section): ObjectStage =>
  (input, output, run) =>
    passesAll(rule.keyRules!, run, (keyRule) => checkKeyRule(keyRule, { rule, input, output: output as Fields, run }));

/** Whether a rule between keys must tell given values from defaults in the objects below. */
export const countsNestedKeys = (rule: Section): boolean =>
  rivalsIn(rule)
    .flat()
    .some((path) => path.length > 1);

/** Has the objects below keep what `outputAt` and `isGivenAt` ask about. */
export const keepingNestedOutputs = (rule: Section, check: Check): Check => {
  const needsInputs = countsNestedKeys(rule);
  return (value, run) => {
    if (!run.quiet) run.partials ??= new Map();
    if (needsInputs) run.inputs ??= new Map();
    return check(value, run);
  };
};
