import { areEqual } from '../../evaluate/equality';
import type { Typed } from '../../props/types';
import { escapeControls } from '../../report/render';
import { holdsSecret } from '../../redact/show';
import { isDate } from '../../rules/values';
import { quoteEnvValue } from '../formats/env-file';
import type { NamedSetting } from '../settings/names';
import { defaultOf, linesOf, settingsOf, typeOf, type DocumentOptions } from './setting-facts';
import { readVariable } from '../settings/variable-text';

function spell(value: unknown): string | undefined {
  if (isDate(value)) return value.toJSON();
  if (typeof value === 'number' && Number.isInteger(value) && !Number.isSafeInteger(value)) {
    return value.toExponential();
  }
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
