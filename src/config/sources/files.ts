// Configuration files, and objects that stand in for one.
import { MAX_DEPTH } from '../../helpers/limits';
import { isArray, isPlainObject, isRecord } from '../../helpers/values';
import type { Rule } from '../../rules/rule';
import { withLineFeeds } from '../formats/decode';
import { ConfigFileError, INEXACT_NUMBER, locate, TOO_DEEP } from '../formats/file-error';
import type { PlainParser } from '../formats/full-parser';
import type { Host } from '../formats/host';
import type { Lines, Parsed } from '../formats/parsed';
import { parserFor } from '../formats/parsers';
import { pathInSource, type Entry, type Layer, type Origin, type Reading } from '../layers/entry';
import type { ConfigOptions } from '../options';
import { tryReading } from '../settings/text';
import type { Context } from './context';
import type { Expand } from './references';
import { fitsAsItIs, isLeftEmpty, readingOf, readTypedValue } from './typed-values';

interface Content extends Parsed {
  /** What reports call it. */
  file: string;
}

function lineAt(root: Lines | undefined, path: readonly PropertyKey[]): number | undefined {
  return path.reduce((lines, key) => lines && (lines.inner?.get(key) ?? { line: lines.line }), root)?.line;
}

function originOf({ file, lines, hasBareText }: Content, expand: Expand): Origin {
  const hasReference = (value: unknown): value is string => typeof value === 'string' && value.includes('${');

  function readReferences(text: string, rule: Rule | undefined): Reading {
    const expanded = expand(text);
    if (!rule || expanded.problem) return expanded;
    const read = tryReading(rule, expanded.value as string, 'scalar');
    return read === undefined || read === text
      ? expanded
      : { ...expanded, ...readingOf(expanded.value as string, read) };
  }

  function read(entry: Entry, rule: Rule | undefined): Reading | undefined {
    const { value, key, parent } = entry;
    if (hasReference(value)) return readReferences(value, rule);
    if (hasBareText && parent && typeof key !== 'number' && isLeftEmpty(value, rule)) return { value: undefined };
    const reading = readTypedValue(value, rule, !!hasBareText);
    if (!reading?.isInexact) return reading;
    const error = new ConfigFileError(file, INEXACT_NUMBER, lineAt(lines?.(), pathInSource(entry)));
    return { ...reading, problem: { code: 'format', message: INEXACT_NUMBER, error } };
  }

  return {
    locate: (path) => locate(file, lineAt(lines?.(), path)),
    read,
    keeps: (value, rule) => !hasReference(value) && fitsAsItIs(value, rule),
  };
}

/** `depths` has the depth at which each object was last found fine, so that shared parts are not walked again. */
function isTooDeep(value: unknown, depth: number, depths = new Map<unknown, number>()): boolean {
  if (!(isArray(value) || isPlainObject(value)) || (depths.get(value) ?? 0) >= depth) return false;
  if (depth > MAX_DEPTH || Object.values(value).some((inner) => isTooDeep(inner, depth + 1, depths))) return true;
  depths.set(value, depth);
  return false;
}

export function fileLayer(content: Content, expand: Expand): Layer {
  const { file, value, lines, isShallow } = content;
  if (value === undefined) return [];
  if (!isRecord(value)) throw new ConfigFileError(file, 'its root is not an object of settings', lines?.()?.line);
  if (!isShallow && isTooDeep(value, 1)) throw new ConfigFileError(file, TOO_DEEP);
  const { $schema: _forEditors, ...settings } = value;
  return [{ value: settings, at: [], origin: originOf(content, expand) }];
}

export function readFile(
  given: NonNullable<ConfigOptions['files']>[number],
  parsers: Readonly<Record<string, PlainParser>> | undefined,
  host: Host,
  { warn }: Context,
): Content {
  if (typeof given === 'object' && 'value' in given) return { file: given.name, value: given.value };
  const { path, optional } = typeof given === 'object' && 'path' in given ? given : { path: given, optional: false };
  const file = host.pathOf(path);
  const content = host.readText(file);
  if (content === 'missing' && optional) return { file, value: undefined };
  if (typeof content === 'string') {
    throw new ConfigFileError(file, content === 'missing' ? 'there is no such file' : 'it is a directory');
  }
  return { file, ...parserFor(file, host.parsers, parsers)(withLineFeeds(content.text), file, warn) };
}
