import type * as Toml from 'smol-toml';
import { readText } from '../../evaluate/text';
import type { Fields } from '../../rules/rule';
import { isReference, keysOf, writeKey } from '../../rules/values';
import { ConfigFileError, INEXACT_NUMBER, TOO_DEEP } from './file-error';
import type { Parser } from './parsed';
import { requirePeer } from '../node/peer';

// The parser's messages quote the file, so they only choose among ours.
const REASONS: [RegExp, string][] = [
  [/redefine/, 'a key or a table is repeated'],
  [/nested/, TOO_DEEP],
  [/losslessly/, INEXACT_NUMBER],
  [/escape/, 'a backslash starts no known escape; use single quotes'],
  [/string/, 'a quote is not closed'],
  [/key/, 'a line is not key = value'],
  [/value/, 'a value is malformed; text needs quotes'],
];

const isMisread = (literal: string): boolean =>
  /^\d{4}-/.test(literal) ? !readText('date', literal) : !Number.isFinite(Number(literal));

/**
 * The parser reads February 30 as a day in March, and 1e999 as infinity. A letter after such
 * a literal is harmless in a string, a key or a comment, and is a syntax error in a value.
 */
const spoilMisread = (text: string): string =>
  text.replace(/\d{4}-\d\d-\d\d|\de\+?\d{3,}/gi, (literal) => (isMisread(literal) ? `${literal}x` : literal));

export const parseToml: Parser = (text, file) => {
  const toml = requirePeer<typeof Toml>('smol-toml', file);

  function parse(source: string, fixedReason?: string): Fields {
    try {
      return toml.parse(source);
    } catch (error) {
      const { message, line } = error as Toml.TomlError;
      const [headline = ''] = message.split('\n', 1);
      const reason = fixedReason ?? REASONS.find(([pattern]) => pattern.test(headline))?.[1];
      throw new ConfigFileError(file, reason ?? 'it is not valid TOML', line);
    }
  }

  const value = parse(text);
  const spoiled = spoilMisread(text);
  if (spoiled !== text) parse(spoiled, 'a day does not exist, or a number is too large');

  // A time of day is no point in time, so it stays text.
  const containers = [value];
  for (const container of containers) {
    for (const key of keysOf(container)) {
      const item = container[key];
      if (item instanceof toml.TomlDate) writeKey(container, key, item.isTime() ? item.toISOString() : new Date(+item));
      else if (isReference(item)) containers.push(item);
    }
  }
  return { value };
};
