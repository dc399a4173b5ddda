import { evaluateInFull } from '../evaluate/evaluate';
import { addTo } from '../helpers/groups';
import { hasOwn, isArray, isBuiltInKey, isObject, keysOf, readKey, type Key } from '../helpers/values';
import { assertArgument, assertType } from '../props/arguments';
import type { Schema } from '../props/kinds';
import type { ObjectSchema } from '../props/object';
import { render } from '../report/render';
import type { CallbackStep, Rule as TreeRule } from '../rules/rule';
import { allOf, schemaOf } from './schemas';

type TypeName = 'string' | 'number' | 'boolean' | 'bigint' | 'symbol' | 'function' | 'object' | 'undefined';
type Types = TypeName | readonly TypeName[];
type ErrorType = 'missing_key' | 'type_mismatch' | 'user_rejected' | 'invalid_key';

/** What `vet` requires of one key. */
export interface VetRule {
  key: string | symbol;
  /** What `typeof` must give: `null` and arrays are `'object'`, and `NaN` is a `'number'`. */
  type: Types;
  /** The key need not exist. One that exists and holds `undefined` has the type `'undefined'`. */
  optional?: boolean | undefined;
  /** Called once the type fits. A falsy result rejects the value. */
  additional?(key: string | symbol, value: unknown, type: Types): unknown;
  /** Called when the key exists and passed. */
  onPass?(key: string | symbol, value: unknown, type: Types): unknown;
  /** Called when the rule fails. */
  onError?(key: string | symbol, value: unknown, errorType: ErrorType): unknown;
}

/** One problem that `vet` found. */
export interface VetError {
  errorType: ErrorType;
  faultyKey: string | symbol;
}

const BRANCHES: Record<TypeName, TreeRule[]> = {
  string: [{ kind: 'string' }],
  number: [{ kind: 'number', takesNaN: true }],
  boolean: [{ kind: 'boolean' }],
  bigint: [{ kind: 'bigint' }],
  symbol: [{ kind: 'symbol' }],
  function: [{ kind: 'function' }],
  object: [{ kind: 'object' }, { kind: 'array' }, { kind: 'oneOf', values: [null] }],
  undefined: [],
};

const typesOf = ({ type }: VetRule): TypeName[] => [type].flat();

function assertRules(rules: readonly VetRule[]): void {
  assertArgument(isArray(rules), 'rules', 'an array', rules);
  for (const [index, rule] of rules.entries()) {
    assertArgument(isObject(rule), `rule ${index}`, 'an object', rule);
    const { key } = rule;
    assertArgument(
      typeof key === 'string' || typeof key === 'symbol',
      `rule ${index}, key`,
      'a string or a symbol',
      key,
    );
    const where = `rule ${index} (${render(key)})`;
    assertArgument(typesOf(rule).length, `${where}, type`, 'at least one type', rule.type);
    for (const type of typesOf(rule)) {
      assertArgument(keysOf(BRANCHES).includes(type), `${where}, type`, `one of ${keysOf(BRANCHES).join(', ')}`, type);
    }
    assertType('boolean', `${where}, optional`, rule.optional ?? false);
    for (const name of ['additional', 'onPass', 'onError'] as const) {
      if (rule[name] != null) assertType('function', `${where}, ${name}`, rule[name]);
    }
  }
}

const additionalSteps = (rule: VetRule): CallbackStep[] =>
  rule.additional ? [{ callback: (value) => rule.additional!(rule.key, value, rule.type) }] : [];

/** Each rule runs by itself, so that its callbacks come before the next rule's. */
function vetKey(object: Record<Key, unknown>, rule: VetRule): VetError[] {
  const { key, type } = rule;
  const hasType: CallbackStep = { callback: (value) => typesOf(rule).includes(typeof value), message: 'type_mismatch' };
  // Here a key that holds `undefined` exists, so one that does not is checked by a rule that no absent value fits.
  const exists = isBuiltInKey(key) ? hasOwn(object, key) : key in object;
  const field: TreeRule = exists
    ? { kind: 'any', takesUndefined: true, steps: [hasType, ...additionalSteps(rule)] }
    : { kind: 'any' };
  const [finding] = evaluateInFull(field, readKey(object, key), false).findings;
  if (!finding) rule.onPass?.(key, readKey(object, key), type);
  if (!finding || (finding.code === 'missing' && rule.optional)) return [];
  const errorType =
    finding.code === 'missing'
      ? 'missing_key'
      : finding.detail.kind === 'callback' && finding.detail.step.message
        ? 'type_mismatch'
        : 'user_rejected';
  rule.onError?.(key, finding.value, errorType);
  return [{ errorType, faultyKey: key }];
}

function vetUnknownKeys(object: object, rules: readonly VetRule[]): VetError[] {
  const shape = new Map(rules.map(({ key }): [Key, TreeRule] => [key, { kind: 'any', optional: true }]));
  // Only the keys matter, and one that holds `undefined` counts too.
  const keys = Object.fromEntries(keysOf(object).map((key) => [key, true]));
  return evaluateInFull({ kind: 'object', shape, unknownKeys: 'strict' }, keys, false).findings.map(({ path }) => ({
    errorType: 'invalid_key',
    faultyKey: path[0] as Key,
  }));
}

/** Returns the object's problems: first in the order of the rules, then its unknown keys. */
export function vet(object: unknown, rules: readonly VetRule[], ignoreInvalidKeys: unknown = false): VetError[] {
  if (!isObject(object)) {
    throw new TypeError(
      `vet(): expected an object, received ${typeof object === 'string' ? 'a string' : render(object)}`,
    );
  }
  assertRules(rules);
  return [
    ...rules.flatMap((rule) => vetKey(object, rule)),
    ...(ignoreInvalidKeys ? [] : vetUnknownKeys(object, rules)),
  ];
}

function fieldOf(rule: VetRule): TreeRule {
  const types = new Set(typesOf(rule));
  const branches = [...types].flatMap((type) => BRANCHES[type]);
  const [only = { kind: 'oneOf', values: [undefined] }] = branches;
  return {
    ...(branches.length > 1 ? { kind: 'union', branches } : only),
    ...((rule.optional || types.has('undefined')) && { optional: true }),
    steps: additionalSteps(rule),
  };
}

/** The same rules as a Props schema. There `undefined` is absent, a throw is an issue, and `onPass` and `onError` are not called. */
export function toSchema(
  rules: readonly VetRule[],
  ignoreInvalidKeys: unknown = false,
): ObjectSchema<Record<string | symbol, Schema>> {
  assertRules(rules);
  const fields = new Map<Key, TreeRule[]>();
  for (const rule of rules) addTo(fields, rule.key, fieldOf(rule));
  const shape = new Map([...fields].map(([key, all]) => [key, allOf(all)]));
  return schemaOf({ kind: 'object', shape, holder: 'anyObject', ...(!ignoreInvalidKeys && { unknownKeys: 'strict' }) });
}
