import { areEqual } from '../../helpers/equality';
import { addTo } from '../../helpers/groups';
import { isArray, isDate, isReference } from '../../helpers/values';
import type { Typed } from '../../props/types';
import { showsWhole } from '../../redact/show';
import { renderPath } from '../../report/render';
import { leaves } from '../../rules/resolve';
import { scalarOf } from '../../rules/scalars';
import { quoteEnvValue } from '../formats/env-file';
import { separatorOf } from '../settings/lists';
import { keepsBlank, readVariable } from '../settings/text';
import { factsOf, summaryOf, type DocumentOptions, type SettingFacts } from './setting-facts';

const LOST_WHEN_SAVED = /[\0\p{Surrogate}]/u;

const FILES_NOTE =
  '# A file may give each of these settings. A line here wins over the files, so uncomment only what you need.\n';

function toVariableText(value: unknown): string | undefined {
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

/** The default as it is written after `=`, or `''` where that would show a secret or not read back the same. */
function valueText({ setting, place }: SettingFacts): string {
  const value = setting.default?.value;
  if (value === undefined || !showsWhole(place, value)) return '';
  const list = leaves(setting.rule).find(({ kind }) => kind === 'array');
  const asList =
    isArray(value) && !value.some(isReference)
      ? [value.map(toVariableText).join(separatorOf(list ?? setting.rule))]
      : [];
  // A duration keeps its text, and "30" means what 30 does.
  const isAmount = Number.isSafeInteger(value) && scalarOf(setting.rule.kind)?.keepsText;
  const asRead = isAmount ? String(value) : value;
  const readsBack = (text = ''): boolean =>
    !!text.trim() && !LOST_WHEN_SAVED.test(text) && areEqual(readVariable(setting.rule, text), asRead);
  return quoteEnvValue([...asList, toVariableText(value)].find(readsBack) ?? '') ?? '';
}

const commentsOf = (facts: SettingFacts): string[] => [
  ...summaryOf(facts, facts.secrecy),
  ...facts.patterns.map((pattern) => `or by part: ${pattern}`),
];

/** One block for a variable, however many settings share it. */
function blockOf(variable: string, sharers: SettingFacts[], hasFiles: boolean): string {
  const comments = [...new Set(sharers.map((facts) => commentsOf(facts).join('\n')))].join('\n').split('\n');
  const usual = sharers.filter(({ setting }) => !setting.conditional);
  const text = valueText(usual[0] ?? sharers[0]!);
  // A line that would switch a section on, set another setting too, or set a blank, is there to be uncommented.
  const changesOthers = sharers.some(
    (facts) => valueText(facts) !== text || (facts.setting.conditional && !facts.setting.when),
  );
  const isLive =
    !hasFiles &&
    usual.length > 0 &&
    !changesOthers &&
    !(text === '' && sharers.some(({ setting }) => keepsBlank(setting.rule)));
  return [...comments.map((line) => `# ${line}`.trimEnd()), `${isLive ? '' : '# '}${variable}=${text}\n`].join('\n');
}

/**
 * A `.env.example`: each variable with its description, type and default. It reads back through `loadConfig`.
 * @example
 * const schema = Props.object({ port: Props.number().withDefault(80) });
 * toEnvExample(schema, { envPrefix: 'APP' }); // => '# a number; default: 80\nAPP_PORT=80\n'
 */
export function toEnvExample(schema: Typed, options: DocumentOptions = {}): string {
  const byVariable = new Map<string, SettingFacts[]>();
  const further: string[] = [];
  for (const facts of factsOf(schema, options, 'toEnvExample()')) {
    const { variable, isCurrent, path } = facts.setting;
    if (variable && isCurrent) addTo(byVariable, variable, facts);
    if (facts.isRest && isCurrent) {
      further.push(
        ...facts.patterns.map((pattern) => `# other keys of ${renderPath(path) || 'the root'}: ${pattern}\n`),
      );
    }
  }
  const hasFiles = !!options.files?.length;
  const blocks = [...[...byVariable].map(([variable, sharers]) => blockOf(variable, sharers, hasFiles)), ...further];
  return [...(hasFiles && blocks.length ? [FILES_NOTE] : []), ...blocks].join('\n');
}
