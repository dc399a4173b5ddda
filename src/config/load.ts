import { evaluate } from '../evaluate/evaluate';
import { planOf } from '../evaluate/prepare';
import { ruleOf } from '../props/arguments';
import type { Infer, Typed } from '../props/types';
import { ValidationError } from '../report/errors';
import type { Issue } from '../report/issue';
import { escapeControls } from '../report/render';
import type { Rule } from '../rules/rule';
import type { Entry } from './layers/entry';
import { variableLayers } from './sources/environment';
import { fileLayers } from './sources/files';
import { issuesOf } from './diagnose/issues';
import { mergeLayers, type Merged } from './layers/merge';
import { nameSettings, type NamedSetting } from './settings/names';
import { demandOptions, type ConfigOptions } from './options';
import { warnOfUnknownKeys } from './diagnose/unknown-keys';

export interface Loaded {
  rule: Rule;
  settings: NamedSetting[];
  merged: Merged;
  output: unknown;
  issues: Issue[];
}

/** Merges first and parses once, so that no default overrides a lower layer. */
export function load(schema: Typed, options: ConfigOptions, caller: string): Loaded {
  const rule = ruleOf(schema, caller);
  demandOptions(options, caller);
  const { envPrefix, overrides, onWarning = console.warn } = options;
  const warn = (text: string): void => onWarning(escapeControls(text));
  const settings = nameSettings(rule, envPrefix);
  const top: Entry[] = overrides ? [{ value: { ...overrides }, kind: 'overrides', from: 'overrides' }] : [];
  const merged = mergeLayers(rule, [...fileLayers(options, warn), ...variableLayers(options, settings, warn), ...top]);
  warnOfUnknownKeys(merged, warn);
  const { findings, output } = evaluate(planOf(rule), merged.value, true);
  return { rule, settings, merged, output, issues: issuesOf(findings, merged, settings) };
}

/**
 * Reads files, env files, the environment and overrides, and returns what `parse` makes of them together.
 * Throws a `ValidationError` whose issues name their source, or a `ConfigFileError` for a file that cannot be read.
 */
export function loadConfig<S extends Typed>(schema: S, options: ConfigOptions = {}): Infer<S> {
  const { output, issues } = load(schema, options, 'loadConfig()');
  if (issues.length) throw new ValidationError(issues, 'configuration');
  return output;
}
