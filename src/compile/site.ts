import { isArray, isBuiltInKey, readKey, type Key } from '../helpers/values';
import type { Rule } from '../rules/rule';
import type { Source } from './source';

/** Where in the generated code a value is checked. */
export interface Site {
  source: Source;
  /** The variable that holds the value. The code may assign to it. */
  value: string;
  /** Whether the variable must hold the output afterwards. */
  builds: boolean;
  /** An expression for the unknown keys that only the evaluator can deal with. */
  notes: string;
  /** The statement that says no. */
  refuse: string;
}

export const NO_NOTES = '"nothing"';

/** Adds the code for a rule. It keeps the evaluator's order, so that both meet the same limits and callbacks. */
export type Emit = (rule: Rule, site: Site) => void;

export const emitGuard = ({ source, refuse }: Site, condition: string): void =>
  source.add(`if (!(${condition})) ${refuse};`);

export const isObjectCode = ({ source, value }: Site): string =>
  `(typeof ${value} === "object" && ${value} !== null && !${source.call(isArray, value)})`;

export const readKeyCode = ({ source, value }: Site, key: Key): string =>
  isBuiltInKey(key) ? source.call(readKey, value, source.refer(key)) : `${value}[${source.refer(key)}]`;

const MAX_COMPARED = 8;

export function isAmongCode({ source, value }: Site, values: readonly unknown[]): string {
  return values.length > MAX_COMPARED || values.includes(NaN)
    ? `${source.refer(new Set(values))}.has(${value})`
    : values.map((one) => `${value} === ${source.refer(one)}`).join(' || ');
}

/** Checks a part of a value, and returns the variable that holds its output. */
export function emitPart(rule: Rule, site: Site, expression: string, emit: Emit): string {
  const value = site.source.variable(expression);
  emit(rule, { ...site, value });
  return value;
}
