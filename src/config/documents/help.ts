import { addTo, pathKey } from '../../helpers/groups';
import type { Typed } from '../../props/types';
import { escapeControls } from '../../report/render';
import { flagsOf, isSwitch } from '../names/flags';
import { factsOf, summaryOf, type DocumentOptions, type SettingFacts } from './setting-facts';

const WIDTH = 80;
const TEXT_INDENT = 6;

/** A word that is longer than a line is cut. */
function wrap(text: string, indent: number): string[] {
  const room = WIDTH - indent;
  const lines = text.match(new RegExp(`\\S(.{0,${room - 1}}(?= |$)|\\S{${room - 1}})`, 'gu')) ?? [];
  return lines.map((line) => ' '.repeat(indent) + line.trimEnd());
}

const detailsOf = (facts: SettingFacts): string[] =>
  summaryOf(facts, facts.setting.variable ? [`variable: ${facts.setting.variable}`] : []);

/**
 * The text for `--help`: each setting's flag with its description, type, default and variable, wrapped to 80 columns.
 * @example
 * const schema = Props.object({ port: Props.number().withDefault(80) });
 * if (process.argv.includes('--help')) console.log(toHelp(schema, { envPrefix: 'APP' }));
 */
export function toHelp(schema: Typed, options: DocumentOptions = {}): string {
  const byPath = new Map<string, SettingFacts[]>();
  const uses = new Map<string, number>();
  for (const facts of factsOf(schema, options, 'toHelp()')) {
    const { path, rule, renamedTo } = facts.setting;
    const [dashed] = flagsOf(facts.setting);
    if (!dashed || facts.isRest || renamedTo || 'removed' in rule) continue;
    const key = pathKey(path);
    if (!byPath.has(key)) uses.set(dashed, (uses.get(dashed) ?? 0) + 1);
    addTo(byPath, key, facts);
  }

  const blocks = [...byPath.values()].flatMap((sharers) => {
    const [dashed, dotted] = flagsOf(sharers[0]!.setting) as [string, string];
    // Two paths may share a dashed spelling, and then only the dotted one is sure.
    const flag = escapeControls(uses.get(dashed) === 1 ? dashed : dotted);
    const head = sharers.every(({ setting }) => isSwitch(setting.rule))
      ? `${flag}, --no-${flag.slice(2)}`
      : `${flag} VALUE`;
    return [...wrap(head, 2), ...[...new Set(sharers.flatMap(detailsOf))].flatMap((line) => wrap(line, TEXT_INDENT))];
  });
  return ['Options:', ...blocks].map((line) => `${line}\n`).join('');
}
