// Configuration files, and objects that stand in for one.
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { MAX_DEPTH } from '../../helpers/limits';
import { once } from '../../helpers/once';
import { hasOwn, isArray, isPlainObject, isRecord, type Fields } from '../../helpers/values';
import { renderPath } from '../../report/render';
import { suggest } from '../../report/suggest';
import { declaredRule, isSection } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { withLineFeeds } from '../formats/decode';
import { ConfigFileError, INEXACT_NUMBER, locate, TOO_DEEP } from '../formats/file-error';
import type { PlainParser } from '../formats/full-parser';
import type { Host } from '../formats/host';
import { isSpelled, type Lines, type Parsed } from '../formats/parsed';
import { parseOrRefuse, parserFor, parsersOf, type Parsers } from '../formats/parsers';
import { namingPastedText } from '../formats/pasted-text';
import { isOneReference } from '../formats/template';
import { makeEntry, pathInSource, type Entry, type Layer, type Origin, type Reading } from '../layers/entry';
import type { ConfigOptions } from '../options';
import { isListedAsAbsent, isVerbatim, keepsBlank, tryReading } from '../settings/text';
import type { Context } from './context';
import { isPattern, lookAlikesOf, NO_PATTERNS, noteMissingFile } from './missing-files';
import type { Expand } from './references';
import { findDoubt, mayBeSuspect, readWithDoubts, withoutInvisibleEnds } from './suspicions';
import type { Quotes } from './table';
import { partsOrigin, readSettingText } from './text-origin';
import { fitsAsItIs, isLeftEmpty, readTypedValue } from './typed-values';

interface Content extends Parsed {
  /** What reports call it. */
  file: string;
  /** Whether it is an object that the program passed, so that `file` is a name and no path. */
  isInMemory?: true;
}

/** A value that is not listed shares the line of the one that holds it. */
const linesAt = (root: Lines | undefined, path: readonly PropertyKey[]): Lines | undefined =>
  path.reduce((lines, key) => lines && (lines.inner?.get(key) ?? { line: lines.line }), root);

/** `x-base: &base`, or a key that only groups such values. */
function holdsOnlyUsedAnchors(lines: Lines | undefined): boolean {
  const parts = lines?.inner instanceof Map ? [...(lines.inner.values() as Iterable<Lines>)] : [];
  return !!lines?.anchor?.isUsed || (parts.length > 0 && parts.every(holdsOnlyUsedAnchors));
}

const hasReference = (value: unknown): value is string => typeof value === 'string' && value.includes('${');

function originOf({ file, isInMemory, lines, hasBareText }: Content, expand: Expand, context: Context): Origin {
  const onDisk = isInMemory ? undefined : file;
  const linesOf = (path: readonly PropertyKey[]): Lines | undefined => linesAt(lines?.(), path);
  const locateAt: Origin['locate'] = (path) => locate(file, linesOf(path)?.line);

  /** A value that is one whole reference is read as a variable is, unless it fits as a single value. */
  function readExpanded(
    text: string,
    expanded: string,
    rule: Rule,
  ): Pick<Reading, 'value' | 'isText'> & { origin?: Origin } {
    const single = expanded === text ? undefined : tryReading(rule, expanded, 'scalar');
    const value = single === undefined ? expanded : single;
    if (!context.expand || !isOneReference(text)) return { value };
    if (fits(planOf(rule), value)) return { value, isText: true };
    if ((!expanded.trim() && !keepsBlank(rule)) || isListedAsAbsent(rule, expanded)) return { value: undefined };
    return { value: readSettingText(expanded, rule), origin: { ...partsOrigin(locateAt), file: onDisk } };
  }

  function readTyped(entry: Entry, value: unknown, rule: Rule | undefined): Reading | undefined {
    const reading = readTypedValue(value, rule, !!hasBareText);
    if (!reading?.isInexact) return reading;
    const error = new ConfigFileError(file, INEXACT_NUMBER, linesOf(pathInSource(entry))?.line);
    return { ...reading, problem: { code: 'format', message: INEXACT_NUMBER, error } };
  }

  function read(entry: Entry, rule: Rule | undefined): Reading | undefined {
    const { value, key, parent } = entry;
    const quotes = (): Quotes => (hasBareText ? (linesOf(pathInSource(entry))?.quotes ?? 'none') : 'forced');
    if (hasReference(value) && !(rule && isVerbatim(rule))) {
      const reading = expand(value);
      if (!rule || reading.problem) return reading;
      const written = { text: value, expanded: reading.value as string, rule, source: 'file', quotes } as const;
      return readWithDoubts(written, context, (expanded) => ({ ...reading, ...readExpanded(value, expanded, rule) }));
    }
    if (hasBareText && parent && typeof key !== 'number' && isLeftEmpty(value, rule)) {
      return { value: undefined, absence: 'bare' };
    }
    const text = isSpelled(value) ? value.text : value;
    if (typeof text !== 'string' || !mayBeSuspect(text)) return readTyped(entry, value, rule);
    return readWithDoubts({ text, expanded: text, rule, source: 'file', quotes }, context, (visible) => {
      const given = visible === text ? value : visible;
      return readTyped(entry, given, rule) ?? { value: given };
    });
  }

  /** Finding a value's quotes is slow, so this assumes that it has none. Quotes only ever remove a doubt. */
  const mayBeDoubted = (text: string, rule: Rule | undefined): boolean =>
    mayBeSuspect(text) &&
    (withoutInvisibleEnds(text, 'file') !== text ||
      !!findDoubt({ text, expanded: text, value: text, rule, source: 'file', quotes: () => 'none' }, context));

  return {
    locate: locateAt,
    read,
    keeps: (value, rule) =>
      fitsAsItIs(value, rule) && !(typeof value === 'string' && (hasReference(value) || mayBeDoubted(value, rule))),
    file: onDisk,
    isFile: true,
    isOnlyReferredTo: (path) => !!hasBareText && holdsOnlyUsedAnchors(linesOf(path)),
  };
}

/** `depths` has the depth at which each object was last found fine, so that shared parts are not walked again. */
function isTooDeep(value: unknown, depth: number, depths = new Map<unknown, number>()): boolean {
  if (!(isArray(value) || isPlainObject(value)) || (depths.get(value) ?? 0) >= depth) return false;
  if (depth > MAX_DEPTH || Object.values(value).some((inner) => isTooDeep(inner, depth + 1, depths))) return true;
  depths.set(value, depth);
  return false;
}

export function fileLayer(content: Content, expand: Expand, context: Context): Layer {
  const { file, value, isShallow } = content;
  if (value === undefined) return { kind: 'file', entries: [] };
  if (!isShallow && isTooDeep(value, 1)) throw new ConfigFileError(file, TOO_DEEP);
  const settings = { ...value } as Fields;
  // It is meant for editors, unless the schema declares it.
  const isDeclared = leaves(context.catalog.rule).some((leaf) => isSection(leaf) && declaredRule(leaf, '$schema'));
  if (!isDeclared) delete settings.$schema;
  return { kind: 'file', entries: [makeEntry(settings, originOf(content, expand, context))] };
}

function demandSettings(content: Content, what: string): Content {
  if (content.value === undefined || (isRecord(content.value) && !isSpelled(content.value))) return content;
  throw new ConfigFileError(content.file, `${what} is not an object of settings`, content.lines?.()?.line);
}

/** The part of a file under some keys, with its own lines. */
function sectionIn(whole: Content, keys: readonly string[], isOptional: boolean): Content {
  let content = whole;
  for (const [depth, key] of keys.entries()) {
    const holder = (content.value ?? {}) as Fields;
    const name = `the section ${renderPath(keys.slice(0, depth + 1))}`;
    if (!hasOwn(holder, key)) {
      if (isOptional) return { ...whole, value: undefined };
      throw new ConfigFileError(whole.file, `it lacks ${name}${suggest(key, Object.keys(holder))}`);
    }
    const inner = holder[key];
    const isBare = isSpelled(inner) && inner.text === '';
    const lines = (): Lines | undefined => linesAt(whole.lines?.(), keys.slice(0, depth + 1));
    content = demandSettings({ ...whole, value: isBare ? undefined : inner, lines }, name);
  }
  return content;
}

type GivenFile = NonNullable<ConfigOptions['files']>[number];

interface FileToRead {
  file: string;
  isOptional: boolean;
  /** The keys that lead to the settings. */
  section: string[];
}

function fileToRead(given: Exclude<GivenFile, { value: object }>, host: Host): FileToRead {
  const { path, optional, section = [] } = typeof given === 'object' && 'path' in given ? given : { path: given };
  return { file: host.pathOf(path), isOptional: !!optional, section: [section].flat() };
}

function parseFile({ file, isOptional, section }: FileToRead, text: string, parsers: Parsers): Content {
  const parse = parserFor(file, parsers);
  const whole = namingPastedText(text, () => demandSettings({ file, ...parseOrRefuse(parse, text, file) }, 'its root'));
  const mistake = whole.mistakes?.find(({ path }) => section.every((key, depth) => path[depth] === key));
  if (mistake) throw new ConfigFileError(file, mistake.reason, mistake.line);
  return sectionIn(whole, section, isOptional);
}

export function readFiles(
  given: readonly GivenFile[],
  givenParsers: Readonly<Record<string, PlainParser>> | undefined,
  host: Host,
  context: Context,
): Content[] {
  const parsers = once(() => parsersOf(host.parsers, givenParsers));
  const items = given.map((one) => (typeof one === 'object' && 'value' in one ? one : fileToRead(one, host)));
  const isListed = (file: string): boolean => items.some((item) => 'file' in item && item.file === file);

  function readMissing({ file, isOptional }: FileToRead): Content {
    const meant = lookAlikesOf(file, [...parsers().keys()], host).find((other) => !isListed(other));
    if (!isOptional) {
      const advice = meant ? `; did you mean ${meant}?` : isPattern(file) ? `; ${NO_PATTERNS}` : '';
      throw new ConfigFileError(file, host.whyNoText(file, 'missing') + advice);
    }
    noteMissingFile(file, context);
    if (meant) throw new ConfigFileError(meant, `the program looks for ${file}; rename it, or list it in files`);
    return { file, value: undefined };
  }

  return items.map((item) => {
    if ('value' in item) {
      return demandSettings({ file: item.name, isInMemory: true, value: item.value ?? null }, 'its root');
    }
    const content = host.readText(item.file);
    if (content === 'missing') return readMissing(item);
    if (content === 'directory') throw new ConfigFileError(item.file, host.whyNoText(item.file, content));
    return parseFile(item, withLineFeeds(content.text), parsers());
  });
}
