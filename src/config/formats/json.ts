import { printParseErrorCode, visit } from 'jsonc-parser';
import { allDiffer } from '../../helpers/equality';
import { lastOf } from '../../helpers/groups';
import { MAX_DEPTH } from '../../helpers/limits';
import { once } from '../../helpers/once';
import { hasOwn, isArray, isReference, writeKey, type Fields } from '../../helpers/values';
import { ConfigFileError, REPEATED_KEY, TOO_DEEP } from './file-error';
import { plainValue } from './full-parser';
import { idUnder, LineTable, ROOT_ID, type PathId } from './line-table';
import { rawScalar, rawInteger, type Lines, type Parser } from './parsed';

const REASONS: Record<string, string> = {
  InvalidSymbol: 'there is a word or sign that JSON does not have; keys and text need double quotes',
  PropertyNameExpected: 'a key in double quotes is missing',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the last bracket',
  UnexpectedEndOfComment: 'a comment is not closed',
  UnexpectedEndOfString: 'a quote is not closed',
  InvalidNumberFormat: 'a number is malformed',
  UnexpectedEndOfNumber: 'a number is malformed',
  InvalidUnicode: 'a \\u escape is malformed',
  InvalidEscapeCharacter: 'a backslash starts no known escape; write \\\\ for one backslash',
  InvalidCharacter: 'there is a control character inside quotes',
};

const LEADING_ZERO = 'a number starts with 0; write it without the 0, or put it in quotes';

/** `"//": "a note"`, but not a URL with no scheme, such as npm's `"//registry.test/:_authToken"`. */
const COMMENT_KEY = /^\/\/(?![\w-]+[.:/]\w)/;

/** An object or a list that is being read. It has no `value` where only the lines are wanted. */
interface Holder {
  value: unknown[] | Fields | undefined;
  id: PathId;
  line: number;
  /** For a list, how many items it has so far. */
  length: number | undefined;
}

/** Reads comments and trailing commas, finds every line, and says what is wrong. */
function parseInFull(text: string, file: string, needsValue: boolean): { value: unknown; lines: Lines } {
  const top: unknown[] = [];
  const table = new LineTable();
  const open: Holder[] = [{ value: top, id: ROOT_ID, line: 0, length: 0 }];
  let key = '';
  let keyLine = 0;
  const repeats: { values: unknown[]; line: number }[] = [];

  // The parser counts lines from 0.
  function refuse(reason: string, lineIndex: number): never {
    throw new ConfigFileError(file, reason, lineIndex + 1);
  }

  /** Returns the value's id and line. */
  function add(value: unknown, lineIndex: number): [PathId, number] {
    const holder = lastOf(open);
    const isItem = holder.length !== undefined;
    const id = idUnder(holder.id, isItem ? holder.length!++ : key);
    const line = isItem ? lineIndex + 1 : keyLine;
    if (isArray(holder.value)) {
      holder.value.push(value);
    } else if (holder.value && !COMMENT_KEY.test(key)) {
      if (hasOwn(holder.value, key)) repeats.push({ values: [holder.value[key], value], line });
      writeKey(holder.value, key, value);
    }
    if (line !== holder.line || table.lineOf(id)) table.set(id, line);
    return [id, line];
  }

  function begin(empty: unknown[] | Fields, lineIndex: number): void {
    if (open.length > MAX_DEPTH) refuse(TOO_DEEP, lineIndex);
    const [id, line] = add(empty, lineIndex);
    open.push({ value: needsValue ? empty : undefined, id, line, length: isArray(empty) ? 0 : undefined });
  }

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, lineIndex) => begin({}, lineIndex),
      onArrayBegin: (_offset, _length, lineIndex) => begin([], lineIndex),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onObjectProperty(name, _offset, _length, lineIndex) {
        key = name;
        keyLine = lineIndex + 1;
      },
      onLiteralValue(value: unknown, offset, length, lineIndex) {
        if (typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return add(value, lineIndex);
        const literal = text.slice(offset, offset + length);
        return add(
          /[.e]/i.test(literal) ? rawScalar(value, literal, !Number.isFinite(value)) : rawInteger(literal),
          lineIndex,
        );
      },
      onError(code, offset, _length, lineIndex) {
        // The parser ends a number after its leading zero, and then misses a comma.
        if (/^0\d/.test(text.slice(offset - 1, offset + 1))) refuse(LEADING_ZERO, lineIndex);
        refuse(REASONS[printParseErrorCode(code)] ?? 'it is not valid JSON', lineIndex);
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  // Only now are the objects and lists among them complete.
  const conflict = repeats.find(({ values }) => allDiffer(values));
  if (conflict) throw new ConfigFileError(file, REPEATED_KEY, conflict.line);
  return { value: top[0], lines: table.linesAt(idUnder(ROOT_ID, 0)) };
}

const ALL_BUT_COLONS = /"[^"\\]*(?:\\.[^"\\]*)*"[^":]*|[^":]+/g;

/** In valid JSON, every colon outside a string follows a key. */
const keysInText = (text: string): number => text.replace(ALL_BUT_COLONS, '').length;

/** `NaN` for a value that needs a closer look: it is too deep, or holds a comment or a number that may be inexact. */
function keysInValue(value: unknown, depth: number): number {
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? 0 : NaN;
  if (!isReference(value)) return 0;
  if (depth > MAX_DEPTH) return NaN;
  let total = 0;
  if (isArray(value)) for (let index = 0; index < value.length; index++) total += keysInValue(value[index], depth + 1);
  else {
    for (const key in value) total += (key[0] === '/' && key[1] === '/' ? NaN : 1) + keysInValue(value[key], depth + 1);
  }
  return total;
}

/** The engine's parser is many times faster. Its result stands if it lost no repeated key and no digit. */
function parseQuickly(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return keysInValue(value, 1) === keysInText(text) ? value : undefined;
  } catch {
    return undefined;
  }
}

export const parseJson: Parser = (text, file) => {
  const quick = parseQuickly(text);
  const inFull = once(() => parseInFull(text, file, quick == null));
  return { value: quick ?? inFull().value, lines: () => inFull().lines, isShallow: true };
};

/** For JSON in a variable or a flag. */
export const parseJsonText = (text: string): unknown =>
  parseQuickly(text) ?? plainValue(parseInFull(text, '', true).value, '');
