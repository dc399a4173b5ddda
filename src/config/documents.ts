// Documents that describe a schema's settings, and hold no secret's default.
import { areEqual } from '../evaluate/equality';
import { ruleOf } from '../props/arguments';
import type { Typed } from '../props/types';
import { describe, describeConstraint } from '../report/describe';
import { escapeControls, renderPath } from '../report/render';
import { isSecretRule } from '../report/secrecy';
import { holdsSecret, showValue } from '../report/show';
import type { Rule } from '../rules/rule';
import { isDate } from '../rules/values';
import { quoteEnvValue } from './env-file';
import { nameSettings, type NamedSetting } from './names';
import { demandOptions, type ConfigOptions } from './options';
import { readVariable } from './variable-text';

type DocumentOptions = Pick<ConfigOptions, 'envPrefix'>;

function settingsOf(schema: Typed, options: DocumentOptions, caller: string): NamedSetting[] {
  const rule = ruleOf(schema, caller);
  demandOptions(options, caller);
  return nameSettings(rule, options.envPrefix);
}

function typeOf(rule: Rule, secret: boolean, withItems = true): string {
  const isImplied = ({ name, operand }: { name: string; operand?: unknown }): boolean =>
    name === 'port' || (rule.kind === 'duration' && name === 'min' && operand === 0);
  const details = (rule.constraints ?? []).filter((one) => !isImplied(one)).map((one) => describeConstraint(one, rule));
  if (withItems && 'item' in rule && rule.item) details.unshift(`each ${typeOf(rule.item, secret, false)}`);
  return describe(rule, secret || isSecretRule(rule)) + (details.length ? ` (${details.join(', ')})` : '');
}

/** A factory is never called: its result may differ on each machine. */
function defaultOf({ default: source, rule, secret }: NamedSetting): string | undefined {
  return source && (source.factory ? 'computed' : showValue(rule, source.value, secret));
}

const linesOf = (text = ''): string[] => (text ? text.split(/\r\n|[\n\r]/).map(escapeControls) : []);

function spell(value: unknown): string | undefined {
  if (isDate(value)) return value.toJSON();
  if (typeof value === 'number' && Number.isInteger(value) && !Number.isSafeInteger(value))
    return value.toExponential();
  try {
    return typeof value === 'object' ? JSON.stringify(value) : String(value);
  } catch {
    return undefined;
  }
}

/** The default as a variable's text, or `''` where that would show a secret or not read back the same. */
function variableText(setting: NamedSetting): string {
  const { value } = setting.default ?? {};
  const text = value === undefined || setting.secret || holdsSecret(setting.rule, value) ? undefined : spell(value);
  const survivesSaving = text?.trim() && !/[\0\p{Surrogate}]/u.test(text);
  return survivesSaving && areEqual(readVariable(setting.rule, text!), value) ? text! : '';
}

/** A `.env.example`: each variable with its description, type and default. It reads back through `loadConfig`. */
export function toEnvExample(schema: Typed, options: DocumentOptions = {}): string {
  const settings = settingsOf(schema, options, 'toEnvExample()');
  const blocks = settings.flatMap((setting) => {
    const { rule, secret, variable, when, conditional } = setting;
    if (!variable) return [];
    const shownDefault = defaultOf(setting);
    const presence = shownDefault ? `default: ${shownDefault}` : rule.optional ? 'optional' : 'required';
    const facts = [typeOf(rule, secret), presence, ...(when ? [`only when ${when}`] : [])].join('; ');
    const comments = [...linesOf(rule.description), escapeControls(facts)].map((line) => `# ${line}`.trimEnd());
    // A value that would switch a section on, or set a second setting too, is there to be uncommented.
    const isShared = settings.some((other) => other.variable === variable && other !== setting && !other.conditional);
    const assignment = `${conditional || isShared ? '# ' : ''}${variable}=${quoteEnvValue(variableText(setting))}`;
    return `${[...comments, assignment].join('\n')}\n`;
  });
  return blocks.join('\n');
}

const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

const escapeMarkdown = (text: string): string =>
  linesOf(text)
    .map((line) => line.replace(/[\\`*_[\]|~#<>&]/g, (sign) => ENTITIES[sign] ?? `\\${sign}`))
    .join('<br>');

const asCode = (text: string): string => (/^[\w$.-]+$/.test(text) ? `\`${text}\`` : escapeMarkdown(text));

/** A Markdown table of each setting, with its type, default, variable and description. */
export function toMarkdown(schema: Typed, options: DocumentOptions = {}): string {
  const rows = settingsOf(schema, options, 'toMarkdown()').map((setting) => {
    const { path, rule, secret, variable = '', when } = setting;
    return [
      asCode(renderPath(path)),
      escapeMarkdown(typeOf(rule, secret)),
      escapeMarkdown(defaultOf(setting) ?? (rule.optional ? '' : 'required')),
      asCode(variable),
      escapeMarkdown([rule.description, when && `Only when ${when}`].filter(Boolean).join('\n')),
    ];
  });
  const header = ['Setting', 'Type', 'Default', 'Variable', 'Description'];
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}
