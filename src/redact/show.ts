// Shows a whole value as generated documents do, with every secret in it hidden.
import { escapeControls, render } from '../report/render';
import { HIDDEN, hideUrlPasswords, isSecretName, isSecretRule } from '../report/secrecy';
import { MAX_DEPTH } from '../rules/limits';
import { isSection, ruleUnder } from '../rules/parts';
import { leaves } from '../rules/resolve';
import type { Rule } from '../rules/rule';
import { isArray, isPlainObject, keysOf } from '../rules/values';

export const looksLikeJson = (text: unknown): boolean => typeof text === 'string' && /^\s*[[{]/.test(text);

/** `rules` are all that the value may be meant for: it is secret if any of them says so. */
function show(rules: readonly Rule[], value: unknown, open: readonly unknown[]): string {
  if (rules.some(isSecretRule)) return HIDDEN;
  const kinds = rules.flatMap(leaves);
  if (typeof value === 'string') {
    const isUnparsed = looksLikeJson(value) && !kinds.some(({ kind }) => kind === 'string');
    return isUnparsed ? HIDDEN : escapeControls(JSON.stringify(hideUrlPasswords(value)));
  }
  if (open.includes(value) || open.length > MAX_DEPTH || !(isArray(value) || isPlainObject(value))) {
    return render(value);
  }

  const keys: PropertyKey[] = isArray(value) ? [...value.keys()] : keysOf(value);
  const parts = keys.map((key) => {
    const under = kinds.flatMap((rule) => ruleUnder(rule, key) ?? []);
    const isUnknown = !under.length && kinds.some(isSection);
    const text = isUnknown || isSecretName(key) ? HIDDEN : show(under, value[key as never], [...open, value]);
    return isArray(value) ? text : `${render(key)}: ${text}`;
  });
  return isArray(value) ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`;
}

export const showValue = (rule: Rule, value: unknown, secret: boolean): string =>
  secret ? HIDDEN : show([rule], value, []);

export const holdsSecret = (rule: Rule, value: unknown): boolean => showValue(rule, value, false).includes(HIDDEN);
