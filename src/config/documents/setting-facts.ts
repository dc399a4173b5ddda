// What the generated documents say about a setting.
import { ruleOf } from '../../props/arguments';
import type { Typed } from '../../props/types';
import { describe, describeConstraint } from '../../report/describe';
import { escapeControls } from '../../report/render';
import { isSecretRule } from '../../report/secrecy';
import { showValue } from '../../redact/show';
import type { Rule } from '../../rules/rule';
import { nameSettings, type NamedSetting } from '../settings/names';
import { demandOptions, type ConfigOptions } from '../options';

export type DocumentOptions = Pick<ConfigOptions, 'envPrefix'>;

export function settingsOf(schema: Typed, options: DocumentOptions, caller: string): NamedSetting[] {
  const rule = ruleOf(schema, caller);
  demandOptions(options, caller);
  return nameSettings(rule, options.envPrefix);
}

export function typeOf(rule: Rule, secret: boolean, withItems = true): string {
  const isImplied = ({ name, operand }: { name: string; operand?: unknown }): boolean =>
    name === 'port' || (rule.kind === 'duration' && name === 'min' && operand === 0);
  const details = (rule.constraints ?? []).filter((one) => !isImplied(one)).map((one) => describeConstraint(one, rule));
  if (withItems && 'item' in rule && rule.item) details.unshift(`each ${typeOf(rule.item, secret, false)}`);
  return describe(rule, secret || isSecretRule(rule)) + (details.length ? ` (${details.join(', ')})` : '');
}

/** A factory is never called: its result may differ on each machine. */
export function defaultOf({ default: source, rule, secret }: NamedSetting): string | undefined {
  return source && (source.factory ? 'computed' : showValue(rule, source.value, secret));
}

export const linesOf = (text = ''): string[] => (text ? text.split(/\r\n|[\n\r]/).map(escapeControls) : []);
