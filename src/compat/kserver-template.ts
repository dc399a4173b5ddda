// Translates a kserver-check template into a rule.
import { callSync } from '../evaluate/callbacks';
import { MAX_DEPTH } from '../helpers/limits';
import { isArray, isObject, isPlainObject, keysOf, type Fields, type Key } from '../helpers/values';
import { assertArgument } from '../props/arguments';
import { SchemaError } from '../report/errors';
import { renderPathStart } from '../report/render';
import type { Constraint, Rule } from '../rules/rule';

export interface Settings {
  requirePrefix: string;
  filter: boolean;
  strict: boolean;
}

/** What a custom check said. */
export interface CustomAnswer {
  valid: unknown;
  data: unknown;
  error?: unknown;
}

const TEXT_OR_NUMBER: Rule = {
  kind: 'union',
  branches: [{ kind: 'string' }, { kind: 'number', steps: [{ callback: String, transforms: true }] }],
};

/** The verdict passes through a refinement, so that a refusal's finding carries it. */
function customRule(custom: (value: unknown, options: Settings) => unknown, settings: Settings): Rule {
  const ask = (data: unknown): CustomAnswer => {
    const answer = callSync((value) => custom(value, settings), data);
    const isResult = answer !== data && isObject(answer) && 'valid' in answer;
    return isResult ? { data, ...answer, valid: answer.valid } : { data, valid: answer };
  };
  return {
    kind: 'any',
    steps: [
      { callback: ask, transforms: true },
      { callback: (verdict) => (verdict as CustomAnswer).valid },
      { callback: (verdict) => (verdict as CustomAnswer).data, transforms: true },
    ],
  };
}

function boundsOf(bounds: unknown, where: string): Constraint[] {
  assertArgument(isPlainObject(bounds), where, '{ min, max } after the item', bounds);
  const { min = 0, max = Infinity, ...others } = bounds;
  assertArgument(!keysOf(others).length, where, 'only the bounds min and max', keysOf(others)[0]);
  assertArgument(typeof min === 'number' && min >= 0, `${where}, min`, 'a number from 0 up', min);
  assertArgument(typeof max === 'number' && max >= min, `${where}, max`, `a number from ${min} up`, max);
  return [
    { name: 'min', operand: Math.ceil(min) },
    { name: 'max', operand: Math.floor(max) },
  ];
}

export function ruleOfTemplate(root: unknown, settings: Settings): Rule {
  const { requirePrefix, filter, strict } = settings;
  const path: PropertyKey[] = [];
  const open = new Set<unknown>();
  const translated = new Map<unknown, Rule>();
  const where = (): string => (path.length ? `template at ${renderPathStart(path)}` : 'template');

  function under(parent: unknown, key: PropertyKey, template: unknown): Rule {
    open.add(parent);
    path.push(key);
    if (open.has(template)) throw new SchemaError(`${where()}: the template contains itself`);
    if (path.length > MAX_DEPTH) throw new SchemaError(`${where()}: is nested more than ${MAX_DEPTH} levels deep`);
    const rule = translated.get(template) ?? translate(template);
    translated.set(template, rule);
    path.pop();
    open.delete(parent);
    return rule;
  }

  function arrayRule(template: unknown[]): Rule {
    assertArgument(template.length <= 2, where(), '[], [item] or [item, { min, max }]', template);
    const item = template.length ? under(template, 0, template[0]) : undefined;
    return { kind: 'array', item, constraints: template[1] === undefined ? [] : boundsOf(template[1], where()) };
  }

  function objectRule(template: Fields): Rule {
    const here = where();
    const shape = new Map<Key, Rule>();
    for (const marked of keysOf(template)) {
      const required = typeof marked === 'string' && marked.startsWith(requirePrefix);
      const key = required ? marked.slice(requirePrefix.length) : marked;
      assertArgument(!shape.has(key), here, 'each key once, as required or as optional', key);
      shape.set(key, { ...under(template, marked, template[marked]), ...(!required && { optional: true }) });
    }
    return { kind: 'object', shape, holder: 'anyObject', ...(filter && { unknownKeys: 'strip' }) };
  }

  function translate(template: unknown): Rule {
    if (template === null) return { kind: 'any' };
    if (typeof template === 'string') return strict ? { kind: 'string' } : TEXT_OR_NUMBER;
    if (typeof template === 'number') return { kind: 'number', ...(!strict && { coerces: true }) };
    if (typeof template === 'boolean') return { kind: 'boolean' };
    if (typeof template === 'function') {
      return template.length ? customRule(template as never, settings) : { kind: 'function' };
    }
    if (isArray(template)) return arrayRule(template);
    assertArgument(
      isPlainObject(template),
      where(),
      'a string, number, boolean, null, function, array or plain object',
      template,
    );
    return objectRule(template);
  }

  return translate(root);
}
