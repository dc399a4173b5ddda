import type { Typed } from '../../props/types';
import { withAnyIndex } from './parts';
import { factsOf, linesOf, type DocumentOptions } from './setting-facts';

const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

const escapeMarkdown = (text: string): string =>
  linesOf(text)
    .map((line) => line.replace(/[\\`*_[\]|~#<>&]/g, (sign) => ENTITIES[sign] ?? `\\${sign}`))
    .join('<br>');

const asCode = (text: string): string => (/^([\w$.-]|\[\])+$/.test(text) ? `\`${text}\`` : escapeMarkdown(text));

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * A Markdown table of each setting, with its type, default, variable and description. An empty column is left out.
 * @example
 * const schema = Props.object({ port: Props.number().withDefault(80) });
 * console.log(toMarkdown(schema, { envPrefix: 'APP' }));
 */
export function toMarkdown(schema: Typed, options: DocumentOptions = {}): string {
  const rows = factsOf(schema, options, 'toMarkdown()', true).map(
    ({ setting, type, shownDefault, need, isRest, notes, secrecy, patterns }) => [
      (asCode(withAnyIndex(setting.path)) || 'the root') + (isRest ? ', other keys' : ''),
      escapeMarkdown(type),
      escapeMarkdown(shownDefault ?? need),
      [asCode(setting.variable ?? ''), ...patterns.map((pattern) => `\`${pattern}\``)].filter(Boolean).join('<br>'),
      escapeMarkdown(
        [setting.rule.description, setting.rule.hint, ...[...notes, ...secrecy].map(capitalised)]
          .filter(Boolean)
          .join('\n'),
      ),
    ],
  );
  const header = ['Setting', 'Type', 'Default', 'Variable', 'Description'];
  const isUsed = header.map((_title, column) => !rows.length || rows.some((cells) => cells[column]));
  const lineOf = (cells: string[]): string => `| ${cells.filter((_cell, column) => isUsed[column]).join(' | ')} |\n`;
  return [header, header.map(() => '---'), ...rows].map(lineOf).join('');
}
