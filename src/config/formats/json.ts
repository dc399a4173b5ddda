import { printParseErrorCode, visit } from 'jsonc-parser';
import { MAX_DEPTH } from '../../helpers/limits';
import { once } from '../../helpers/once';
import { isArray, isReference, writeKey, type Fields } from '../../helpers/values';
import { ConfigFileError, INEXACT_NUMBER, TOO_DEEP } from './file-error';
import { repeatedKey, type Lines, type Parser, type Warn } from './parsed';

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

const isExact = (value: number, literal: string): boolean =>
  Number.isFinite(value) && (Number.isSafeInteger(value) || /[.e]/i.test(literal) || BigInt(literal) === BigInt(value));

/** Reads comments and trailing commas, finds every line, and says what is wrong. */
function parseInFull(text: string, file: string, warn: Warn): { value: unknown; lines: Lines | undefined } {
  const top: unknown[] = [];
  const topLines = new Map<PropertyKey, Lines>();
  const open: [container: unknown[] | Fields, lines: typeof topLines, line: number][] = [[top, topLines, 0]];
  let key = '';
  let keyLine = 0;

  // The parser counts lines from 0.
  function refuse(reason: string, lineIndex: number): never {
    throw new ConfigFileError(file, reason, lineIndex + 1);
  }

  function add(value: unknown, lineIndex: number): Lines {
    const [container, inner, line] = open[open.length - 1]!;
    const lines = { line: isArray(container) ? lineIndex + 1 : keyLine };
    if (isArray(container)) {
      const index = container.push(value) - 1;
      if (isReference(value) || lines.line !== line) inner.set(index, lines);
    } else {
      if (inner.has(key)) warn(repeatedKey(key, file, keyLine, inner.get(key)!.line));
      writeKey(container, key, value);
      inner.set(key, lines);
    }
    return lines;
  }

  function begin(container: unknown[] | Fields, lineIndex: number): void {
    if (open.length > MAX_DEPTH) refuse(TOO_DEEP, lineIndex);
    const lines = add(container, lineIndex);
    open.push([container, (lines.inner = new Map()), lines.line]);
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
        if (typeof value === 'number' && !isExact(value, text.slice(offset, offset + length))) {
          refuse(INEXACT_NUMBER, lineIndex);
        }
        add(value, lineIndex);
      },
      onError(code, offset, _length, lineIndex) {
        // The parser ends a number after its leading zero, and then misses a comma.
        if (/^0\d/.test(text.slice(offset - 1, offset + 1))) refuse(LEADING_ZERO, lineIndex);
        refuse(REASONS[printParseErrorCode(code)] ?? 'it is not valid JSON', lineIndex);
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return { value: top[0], lines: topLines.get(0) };
}

const ALL_BUT_COLONS = /"[^"\\]*(?:\\.[^"\\]*)*"[^":]*|[^":]+/g;

/** In valid JSON, every colon outside a string follows a key. */
const keysInText = (text: string): number => text.replace(ALL_BUT_COLONS, '').length;

/** `NaN` for a value that needs a closer look: it is too deep, or holds a number that may be inexact. */
function keysInValue(value: unknown, depth: number): number {
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? 0 : NaN;
  if (!isReference(value)) return 0;
  if (depth > MAX_DEPTH) return NaN;
  let total = 0;
  if (isArray(value)) for (let index = 0; index < value.length; index++) total += keysInValue(value[index], depth + 1);
  else for (const key in value) total += 1 + keysInValue(value[key], depth + 1);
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

export const parseJson: Parser = (text, file, warn) => {
  const inFull = once(() => parseInFull(text, file, warn));
  return { value: parseQuickly(text) ?? inFull().value, lines: () => inFull().lines, isShallow: true };
};
