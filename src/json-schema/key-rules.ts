// Rules between keys, as conditions on a whole object. One that JSON Schema cannot say exactly is left out.
import { FAILED } from '../evaluate/run';
import { isReference, valueAt } from '../helpers/values';
import { choicesOf, isMet } from '../rules/conditions';
import { hasTransform, isSection, type Section } from '../rules/parts';
import { alternatives, resolveLazy } from '../rules/resolve';
import type { KeyRule, Path, Rule } from '../rules/rule';
import { outputForAbsence } from './absence';
import { absentJsonOf, anyOf, isJson, type Keywords } from './keywords';

/** `undefined` where the condition cannot be said. */
type Sayable = Keywords | undefined;

/**
 * Ajv's strict mode wants each required key declared beside it. The object around it has the `type`. With one of its own,
 * the Vercel AI SDK would add `additionalProperties: false` to this, and no object with a second key would pass.
 */
const hasKey = (key: string, value: Keywords = {}): Keywords => ({
  properties: Object.fromEntries([[key, value]]),
  required: [key],
});

/** The same for an input, where what `absentWhen` lists is no value. */
export function hasGivenKey(key: string, field: Rule, value: Keywords = {}): Keywords {
  const absent = absentJsonOf(field);
  return hasKey(key, absent.length ? { allOf: [value, { not: { enum: absent } }] } : value);
}

/** A condition on a key of a nested object has no object around it, so it says the type itself. */
const inObject = (condition: Sayable): Sayable => condition && { type: 'object', ...condition };

const isSayable = (conditions: Sayable[]): conditions is Keywords[] => !conditions.includes(undefined);

/** Whether the output of a given value is anything but that value with its defaults. */
export const isConverted = (rule: Rule): boolean =>
  alternatives(rule).some((one) => hasTransform(one) || one.shorthands);

const IS_SET: Keywords = { not: { enum: [false, null] } };

/** Whether text may be read as a value that `keywords` judge differently. A duration is set however it is written. */
const readsOtherText = (field: Rule, keywords: Keywords): boolean =>
  alternatives(field).some((rule) =>
    keywords === IS_SET
      ? (!!rule.coerces && rule.kind === 'boolean') || ('trims' in rule && absentJsonOf(field).length > 0)
      : !!rule.coerces || 'trims' in rule,
  );

/** When the output at a path passes `test`, which `keywords` says for an input. */
function outputAt(
  section: Rule,
  [key, ...rest]: Path,
  keywords: Keywords,
  test: (output: unknown) => boolean,
  isInput: boolean,
): Sayable {
  const declared = isSection(section) ? section.shape.get(key!) : undefined;
  if (!declared || typeof key !== 'string') return undefined;
  const field = resolveLazy(declared);
  const inner = rest.length ? inObject(outputAt(field, rest, keywords, test, isInput)) : keywords;
  if (!inner || isConverted(field)) return undefined;
  if (!isInput) return hasKey(key, inner);

  const isOnlyPresence = !rest.length && !Object.keys(keywords).length;
  const isComputed = field.derivedFrom ?? (field.optional && field.default?.factory);
  if (isComputed) return isOnlyPresence ? {} : undefined;
  if (!isOnlyPresence && readsOtherText(field, keywords)) return undefined;
  const spellings = [key, ...(field.oldKeys ?? [])];
  const absent = outputForAbsence(field);
  const fallback = valueAt(absent, rest);
  const given = spellings.map((name) => hasGivenKey(name, field, inner));
  const isAbsent = { not: anyOf(spellings.map((name) => hasGivenKey(name, field))) };
  return anyOf(absent !== FAILED && fallback !== undefined && test(fallback) ? [...given, isAbsent] : given);
}

/** When a value is given at a path. An output does not tell that from a default. */
function givenAt(section: Rule, [key, ...rest]: Path, isInput: boolean): Sayable {
  const declared = isSection(section) ? section.shape.get(key!) : undefined;
  if (!declared || typeof key !== 'string') return undefined;
  const field = resolveLazy(declared);
  const inner = rest.length ? inObject(givenAt(field, rest, isInput)) : {};
  if (!inner || isConverted(field) || (!isInput && (field.default ?? field.derivedFrom))) return undefined;
  return isInput
    ? anyOf([key, ...(field.oldKeys ?? [])].map((name) => hasGivenKey(name, field, inner)))
    : hasKey(key, inner);
}

function conditionOf(
  section: Section,
  { name, paths, when = [] }: KeyRule,
  isInput: boolean,
  hidesChoices: (path: Path) => boolean,
): Sayable {
  const present = paths.map((path) =>
    name === 'atMostOne' ? givenAt(section, path, isInput) : outputAt(section, path, {}, () => true, isInput),
  );
  const holds = when.map((part): Sayable => {
    const choices = choicesOf(section, part);
    const isPlain = (choice: unknown): boolean => isJson(choice) && !isReference(choice);
    if (choices && (!choices.length || !choices.every(isPlain) || hidesChoices(part.path))) return undefined;
    const keywords = !choices ? IS_SET : choices.length === 1 ? { const: choices[0] } : { enum: [...new Set(choices)] };
    return outputAt(section, part.path, keywords, (output) => isMet(section, part, output), isInput);
  });
  if (name === 'refineKeys' || !isSayable(present) || !isSayable(holds)) return undefined;
  if (name === 'requires') return { if: { allOf: holds }, then: { allOf: present } };
  if (name === 'atLeastOne') return { anyOf: present };
  const pairs = present.flatMap((one, index) => present.slice(index + 1).map((other) => ({ allOf: [one, other] })));
  return pairs.length ? { not: { anyOf: pairs } } : undefined;
}

export const keyConditions = (section: Section, isInput: boolean, hidesChoices: (path: Path) => boolean): Keywords[] =>
  (section.keyRules ?? [])
    .map((keyRule) => conditionOf(section, keyRule, isInput, hidesChoices))
    .filter((one) => !!one);
