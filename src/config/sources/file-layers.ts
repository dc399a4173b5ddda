// Makes a layer of a file's content, whose origin knows each value's line and how to read it.
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { MAX_DEPTH } from '../../helpers/limits';
import { isArray, isPlainObject, type Fields } from '../../helpers/values';
import { declaredRule, isSection } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { ConfigFileError, INEXACT_NUMBER, locate, TOO_DEEP } from '../formats/file-error';
import { isRawScalar, type Lines, type Parsed } from '../formats/parsed';
import { isOneReference } from '../formats/template';
import { makeEntry, pathInSource, type Entry, type Layer, type Origin, type Reading } from '../layers/entry';
import { isListedAsAbsent, isVerbatim, keepsBlank, tryReading } from '../settings/text';
import type { Context } from './context';
import type { Expand } from './references';
import { findDoubt, mayBeSuspect, readWithDoubts, withoutInvisibleEnds } from './suspicions';
import type { Quotes } from './table';
import { partsOrigin, readSettingText } from './text-origin';
import { fitsAsItIs, isLeftEmpty, readTypedValue } from './typed-values';

export interface Content extends Parsed {
  /** What reports call it. */
  file: string;
  /** Whether it is an object that the program passed, so that `file` is a name and no path. */
  isInMemory?: true;
}

/** A value that is not listed shares the line of the one that holds it. */
export const linesAt = (root: Lines | undefined, path: readonly PropertyKey[]): Lines | undefined =>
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
    const text = isRawScalar(value) ? value.text : value;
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
