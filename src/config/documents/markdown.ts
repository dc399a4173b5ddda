import type { Typed } from '../../props/types';
import { renderPath } from '../../report/render';
import { defaultOf, linesOf, settingsOf, typeOf, type DocumentOptions } from './setting-facts';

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
