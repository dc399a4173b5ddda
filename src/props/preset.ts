// What `withPreset()` makes of a shape. Each value becomes the default of its key, and lies under an object that is given.
import { isPromiseFor } from '../evaluate/callbacks';
import { pickKeys } from '../evaluate/derivations';
import { planOf } from '../evaluate/prepare';
import { layOver } from '../evaluate/presets';
import { isSetAt, moveOldKeys } from '../evaluate/renames';
import { startRun } from '../evaluate/run';
import { copyData } from '../helpers/copy';
import { givenKeysOf, isPlainData, isRecord, keysOf, writeKey, type Fields, type Key } from '../helpers/values';
import { renderPath } from '../report/render';
import { suggest } from '../report/suggest';
import { defaultInResult, makeDefault } from '../rules/defaults';
import { currentKeysOf, isSection, ruleUnder, type Section } from '../rules/parts';
import { tryResolveLazy } from '../rules/resolve';
import type { Callback, Default, ObjectRule, Path, Rule } from '../rules/rule';
import { assertArgument, refuseCall } from './arguments';
import { defaultOf, derive } from './chain';
import { sectionOf, shapeIn } from './object';
import type { Shape, Typed } from './types';
import { ruleIn } from './verbs';

const WHERE = 'withPreset()';

const lay = (rule: Rule, lower: unknown, upper: unknown): unknown =>
  layOver(rule, lower, upper, startRun(true, true), planOf);

const assertDeclared = (given: Rule, preset: unknown, path: readonly Key[]): void => {
  const rule = tryResolveLazy(given);
  if (!isSection(rule) || !isPlainData(preset)) return;
  for (const key of givenKeysOf(preset)) {
    const field = ruleUnder(rule, key);
    if (!field) {
      refuseCall(WHERE, `${renderPath([...path, key])} is not a key of the shape${suggest(key, currentKeysOf(rule))}`);
    }
    assertDeclared(field, preset[key], [...path, key]);
  }
};

/** A function that gives a fresh copy of a value each time. */
const copierOf = (rule: Rule, value: unknown): (() => unknown) => {
  const holder = { ...rule, ...defaultOf(value) };
  return () => makeDefault(holder);
};

/** A function that makes a default, with a preset laid over what it makes. */
const underPreset = <Make extends Callback>(make: Make, rule: Rule, preset: () => unknown): Make => {
  const layOn = (made: unknown): unknown => lay(rule, copyData(made), preset());
  return ((sources) => {
    const made = make(sources);
    return isPromiseFor(sources, made) ? made.then(layOn) : layOn(made);
  }) as Make;
};

/** The section whose keys have these values as their defaults. */
const withKeysSet = (schema: Typed, rule: Section, values: Fields): Typed => {
  const shape: Fields = { ...shapeIn(schema) };
  const isSet = (path: Path): boolean => isSetAt(rule, values, path);
  const others = keysOf(values).filter((key) => !rule.shape.has(key));
  for (const key of rule.shape.keys()) {
    if (isSet([key])) writeKey(shape, key, withLayer(shape[key] as Typed, values[key], true));
  }
  const derivations = rule.derivations?.flatMap((one) => {
    const field = rule.shape.get(one.key)!;
    const value = values[one.key];
    if (!isSet([one.key])) return one;
    return isPlainData(value) ? { ...one, derive: underPreset(one.derive, field, copierOf(field, value)) } : [];
  });
  // Of the defaults that `atMostOne` names, the first is taken.
  const keyRules = rule.keyRules?.map((one) => {
    const [first, rival] = one.name === 'atMostOne' ? one.paths.filter(isSet) : [];
    assertArgument(!rival, WHERE, 'one of the keys of atMostOne(), and no other', rival && renderPath(rival));
    return first ? { ...one, paths: [...new Set([first, ...one.paths])] } : one;
  });
  const preset = rule.rest && others.length ? copierOf(rule, pickKeys(values, others)) : undefined;
  return sectionOf({ ...rule, derivations, keyRules, preset } as ObjectRule, shape as Shape, WHERE);
};

/** A fixed default, and an earlier preset, lie under the new one. The value of a key may then be left out. */
const withLayer = (schema: Typed, value: unknown, isOfKey: boolean): never => {
  const rule = tryResolveLazy(ruleIn(schema));
  const own = defaultInResult(rule);
  const fixed = own && !own.factory ? makeDefault(rule) : undefined;
  const laid = lay(rule, lay(rule, fixed, rule.preset?.()), value);
  const preset = copierOf(rule, laid);
  const setsKeys = isSection(rule) && isPlainData(laid);
  const isLayer = isPlainData(laid) || rule.shorthands;

  let source: Default | undefined = setsKeys ? ({ value: {}, isImplied: true } as const) : defaultOf(laid).default;
  if (own?.factory && isLayer) source = { factory: underPreset(own.factory, rule, preset) };
  return derive(setsKeys ? withKeysSet(schema, rule, moveOldKeys(rule, laid)) : schema, {
    ...(!setsKeys && { preset: isLayer ? preset : undefined }),
    ...(isOfKey ? { optional: true, default: source } : own && { default: source }),
  });
};

export const withPresetOf = (schema: Typed, preset: unknown): never => {
  assertArgument(isRecord(preset) && !('~standard' in preset), WHERE, 'an object of values', preset);
  assertDeclared(ruleIn(schema), { ...preset }, []);
  return withLayer(schema, { ...preset }, false);
};
