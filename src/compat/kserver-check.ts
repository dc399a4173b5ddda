import { evaluateInFull } from '../evaluate/evaluate';
import { isObject } from '../helpers/values';
import { assertArgument, assertType } from '../props/arguments';
import type { Schema } from '../props/kinds';
import type { Finding } from '../report/issue';
import { ruleOfTemplate, type Settings, type CustomAnswer } from './kserver-template';
import { schemaOf } from './schemas';

/** The options of `check`. A custom check gets them too, with their defaults filled. */
export interface CheckOptions {
  /** The mark of a required key. Default: `'*'`. */
  requirePrefix?: string | undefined;
  /** Leave keys that the template lacks out of `data`. Default: `false`. */
  filter?: boolean | undefined;
  /** Refuse numeric text for a number, and a number for a string. Default: `false`. */
  strict?: boolean | undefined;
}

/** `error` maps dotted paths to codes: 1 absent, 2 wrong type, 3 wrong length, 4 refused by a custom check, 5 `null`. */
export type CheckResult = { valid: true; data: unknown } | { valid: false; error: Record<string, number> };

const [ABSENT, WRONG_TYPE, WRONG_LENGTH, REFUSED, NULL] = [1, 2, 3, 4, 5];

function settingsOf(options: CheckOptions | null | undefined): Settings {
  assertArgument(isObject(options ?? {}), 'options', 'an object', options);
  const { requirePrefix = '*', filter = false, strict = false } = options ?? {};
  assertType('string', 'options, requirePrefix', requirePrefix);
  assertType('boolean', 'options, filter', filter);
  assertType('boolean', 'options, strict', strict);
  return { ...options, requirePrefix, filter, strict };
}

function codeOf({ code, value }: Finding): number {
  if (code === 'missing') return ABSENT;
  if (code === 'custom') return REFUSED;
  if (code === 'too_small' || code === 'too_big') return WRONG_LENGTH;
  return value === null ? NULL : WRONG_TYPE;
}

function errorsOf(finding: Finding): [string, unknown][] {
  const path = finding.path.map(String);
  const nested = finding.detail.kind === 'callback' && (finding.detail.call.subject as CustomAnswer).error;
  const inner = isObject(nested) ? Object.entries(nested) : [];
  if (!inner.length) return [[path.join('.'), codeOf(finding)]];
  return inner.map(([below, code]) => [(below ? [...path, below] : path).join('.'), code]);
}

/** Checks data against a template, and returns a converted copy or the code of each problem. */
export default function check(template: unknown, data: unknown, options?: CheckOptions | null): CheckResult {
  const { findings, output } = evaluateInFull(ruleOfTemplate(template, settingsOf(options)), data, true);
  if (!findings.length) return { valid: true, data: output };
  return { valid: false, error: Object.fromEntries(findings.flatMap(errorsOf)) as Record<string, number> };
}

/** The same template as a Props schema. There, what a custom check throws is an issue. */
export function toSchema(template: unknown, options?: CheckOptions | null): Schema {
  return schemaOf(ruleOfTemplate(template, settingsOf(options)));
}
