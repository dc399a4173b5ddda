import type * as Toml from 'smol-toml';
import { once } from '../../helpers/once';
import { isArray, isReference, writeKey, type Fields } from '../../helpers/values';
import { readText } from '../../rules/scalars';
import { ConfigFileError, TOO_DEEP } from './file-error';
import { rawInteger, type Parser } from './parsed';
import { replaceUnquoted, tomlLines } from './toml-lines';

const MALFORMED_VALUE = 'a value is malformed; text needs quotes, and so does a number with a unit';

// The parser's messages quote the file, so they only choose among ours.
const REASONS: [RegExp, string][] = [
  [/redefine/, 'a key or a table is repeated'],
  [/nested/, TOO_DEEP],
  [/escape/, 'a backslash starts no known escape; use single quotes'],
  [/string/, 'a quote is not closed'],
  [/leading zero/, 'a number starts with 0; write it in decimal without the 0, in octal as 0o644, or in quotes'],
  [/numeric|underscore|end-of-line/, MALFORMED_VALUE],
  [/comma/, 'a comma is missing, or text needs quotes'],
  [/key/, 'a line is not key = value'],
  [/value/, MALFORMED_VALUE],
];

const DATE_OR_NUMBER = /\d{4}-\d\d-\d\d|(?<![\w.])\d[\d_]*(\.[\d_]+)?(e[+-]?[\d_]+)?/gi;

const isMisread = (literal: string): boolean =>
  /^\d{4}-/.test(literal) ? !readText('date', literal) : !Number.isFinite(Number(literal.replace(/_/g, '')));

/**
 * The parser reads February 30 as a day in March, and 1e999 as infinity. To learn whether such a literal is a value, an
 * `x` is put after it: `2021-02-30x` is still a valid key, but as a value it makes the parser fail on its line.
 */
const spoilMisread = (text: string): string =>
  replaceUnquoted(text, DATE_OR_NUMBER, (literal) => (isMisread(literal) ? `${literal}x` : literal));

const TIME_OF_DAY = /(?<![\w:.+-]|\d )\d\d:\d\d(:\d\d(\.\d+)?)?/g;

/** The parser forgets how a time of day was written. With a number in the place of each, a second parse tells which is where. */
function numberTimes(text: string): { numbered: string; written: string[] } {
  const written: string[] = [];
  const numbered = replaceUnquoted(text, TIME_OF_DAY, (time) =>
    new Date(written.push(time) - 1).toISOString().slice(11, 23),
  );
  return { numbered, written };
}

export const tomlParser =
  (toml: Pick<typeof Toml, 'parse' | 'TomlDate'>): Parser =>
  (text, file) => {
    function parse(source: string, fixedReason?: string): Fields {
      try {
        return toml.parse(source, { integersAsBigInt: 'asNeeded' });
      } catch (error) {
        const { message, line } = error as Toml.TomlError;
        const [headline = ''] = message.split('\n', 1);
        const reason = fixedReason ?? REASONS.find(([pattern]) => pattern.test(headline))?.[1];
        throw new ConfigFileError(
          file,
          reason ?? 'it is not valid TOML',
          Math.min(line, text.split('\n').length) || undefined,
        );
      }
    }

    const value = parse(text);
    const spoiled = spoilMisread(text);
    if (spoiled !== text) parse(spoiled, 'a day does not exist, or a number is too large');

    const { numbered, written } = numberTimes(text);
    const containers = [{ container: value, twin: written.length ? parse(numbered) : value }];
    for (const { container, twin } of containers) {
      // The parser makes tables with no prototype.
      if (!isArray(container)) Object.setPrototypeOf(container, Object.prototype);
      Object.entries(container).forEach(([key, item]) => {
        const other = twin[key] as Fields;
        if (typeof item === 'bigint') {
          writeKey(container, key, rawInteger(String(item)));
        } else if (!(item instanceof toml.TomlDate)) {
          if (isReference(item)) containers.push({ container: item, twin: other });
        } else if (item.isTime()) {
          // A time of day is no point in time, so it stays text.
          writeKey(container, key, written[Date.parse(`1970-01-01T${(other as unknown as Date).toISOString()}Z`)]);
        } else {
          writeKey(container, key, new Date(+item));
        }
      });
    }
    const readQuotedKey = (quoted: string): string => Object.keys(parse(`${quoted} = 0`))[0]!;
    return { value, lines: once(() => tomlLines(text, readQuotedKey)) };
  };
