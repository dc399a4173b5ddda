import type * as Toml from 'smol-toml';
import type { Fields } from '../rules/rule';
import { isReference, keysOf, writeKey } from '../rules/values';
import { ConfigFileError, INEXACT_NUMBER, TOO_DEEP } from './file-error';
import type { Parser } from './parsed';
import { requirePeer } from './peer';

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

export const parseToml: Parser = (text, file) => {
  const toml = requirePeer<typeof Toml>('smol-toml', file);
  let value: Fields;
  try {
    value = toml.parse(text);
  } catch (error) {
    const { message, line } = error as Toml.TomlError;
    const [headline = ''] = message.split('\n', 1);
    throw new ConfigFileError(
      file,
      REASONS.find(([pattern]) => pattern.test(headline))?.[1] ?? 'it is not valid TOML',
      line,
    );
  }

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
