// The env-file format. Common parsers skip a malformed line in silence, and cut `ab#cd` short.
import { renderKey } from '../../report/render';
import { ConfigFileError, locate } from './file-error';

export interface Assignment {
  text: string;
  line: number;
  /** The quote around the value, or `''`. */
  quote: string;
  /** Whether it has `\${` in double quotes, which other tools read as an escape. */
  escapesReference?: boolean;
}

const HEAD = /^\s*(?:export\s+)?([\w.-]+)\s*=/;
const NAME_ALONE = /^\s*(?:export\s+)?[\w.-]+\s*$/;
const NAME_AND_COLON = /^\s*(?:export\s+)?[\w.-]+\s*:/;
const BLANK_OR_COMMENT = /^\s*(#|$)/;
const TRAILING_COMMENT = /\s#/;
/** `#fff` may be a value, but `#` and `#your key here` are not. */
const ONLY_A_COMMENT = /^#(\S*\s|$)/;
/** `C:\new` or `\\server\share`, with single backslashes. */
const WINDOWS_PATH = /([a-z]:|\\\\[\w.$?-]+)\\(?!\\)/iy;
/** What follows the name in `MAIL_FROM="Shop" <mail@shop.test>`. */
const MAIL_ADDRESS = /^\s*<[^\s<>@]*(@|\$\{)[^\s<>]*>(?=\s*(#|$))/;
/** Shells and systemd join such a line with the next. */
const ENDS_IN_BACKSLASH = /(^|\s)\\$/;
const INDENTED_LINE = /[ \t]+\S/y;
const NOT_CONTINUED = 'a \\ at the end of a line does not continue it; write the value on one line, or in quotes';
const TEXT_AFTER_QUOTE =
  'a quote is not closed, or text follows its end; to keep such quotes, wrap the whole value in the other quotes';
const ESCAPE = /\\([nr"\\])/g;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', '"': '"', '\\': '\\' };
const NEEDS_NO_QUOTES = /^[\w.,:/@+-]*$/;

const isQuote = (character: string | undefined): boolean => character === '"' || character === "'" || character === '`';

function hasEscapes(text: string, opening: number): boolean {
  WINDOWS_PATH.lastIndex = opening + 1;
  return text[opening] === '"' && !WINDOWS_PATH.test(text);
}

function closingQuote(text: string, opening: number, escapes: boolean): number {
  for (let index = opening + 1; index < text.length; index++) {
    if (text[index] === text[opening]) return index;
    if (escapes && text[index] === '\\') index++;
  }
  return -1;
}

/** The line may be half of a secret, so this says what to write without quoting it. */
function adviceFor(line: string): string {
  if (NAME_ALONE.test(line)) return '; write NAME= to leave it unset, or put a value of several lines in quotes';
  return NAME_AND_COLON.test(line) ? '; write = in place of the colon' : '';
}

/** `text` has LF line ends. `isOurs` tells the names that set something. */
export function parseEnvFile(
  text: string,
  file: string,
  warn: (text: string) => void,
  isOurs: (name: string) => boolean,
): Map<string, Assignment> {
  const assignments = new Map<string, Assignment>();
  const endOfLine = (from: number): number => {
    const index = text.indexOf('\n', from);
    return index < 0 ? text.length : index;
  };

  for (let start = 0, end: number, line = 1; start < text.length; start = end + 1, line++) {
    end = endOfLine(start);
    const content = text.slice(start, end);
    if (BLANK_OR_COMMENT.test(content)) continue;
    const [head, name] = HEAD.exec(content) ?? [];
    if (!head || !name) throw new ConfigFileError(file, `the line is not NAME=value${adviceFor(content)}`, line);
    const rest = content.slice(head.length);
    const opening = end - rest.trimStart().length;
    const assignment: Assignment = { text: '', line, quote: isQuote(text[opening]) ? text[opening]! : '' };
    if (assignment.quote) {
      const escapes = hasEscapes(text, opening);
      const closing = closingQuote(text, opening, escapes);
      if (closing < 0) throw new ConfigFileError(file, 'a quote is not closed', line);
      end = endOfLine(closing);
      const after = text.slice(closing + 1, end);
      // In `A="1` above `B="#fff"`, what looks like a comment is the next value.
      const isNextValue = after.startsWith('#') && !after.startsWith('# ') && after.includes(assignment.quote);
      const quoted = text.slice(opening + 1, closing);
      const address = quoted.includes('\n') ? undefined : MAIL_ADDRESS.exec(after)?.[0];
      if (isNextValue || !(address || BLANK_OR_COMMENT.test(after))) {
        throw new ConfigFileError(file, TEXT_AFTER_QUOTE, line);
      }
      const innerLines = quoted.split('\n').slice(1);
      const swallowed = innerLines.map((one) => HEAD.exec(one)?.[1]).find((one) => one && isOurs(one));
      if (swallowed) {
        const advice = 'close it, or write \\n in double quotes for a line break';
        throw new ConfigFileError(
          file,
          `a quote is not closed before the line that sets ${swallowed}; ${advice}`,
          line,
        );
      }
      assignment.escapesReference = escapes && quoted.replace(ESCAPE, '').includes('\\${');
      if (address) assignment.text = text.slice(opening, closing + 1) + address;
      else assignment.text = escapes ? quoted.replace(ESCAPE, (_, sign: string) => ESCAPES[sign]!) : quoted;
      line += innerLines.length;
    } else {
      const unquoted = rest.split(TRAILING_COMMENT, 1)[0]!.trim();
      assignment.text = ONLY_A_COMMENT.test(unquoted) ? '' : unquoted;
      INDENTED_LINE.lastIndex = end + 1;
      if (ENDS_IN_BACKSLASH.test(assignment.text) && INDENTED_LINE.test(text)) {
        throw new ConfigFileError(file, NOT_CONTINUED, line);
      }
    }

    const earlier = assignments.get(name);
    if (earlier) {
      warn(
        `${renderKey(name)} is set twice, and this replaces line ${earlier.line} (from ${locate(file, assignment.line)})`,
      );
    }
    assignments.set(name, assignment);
  }
  return assignments;
}

/** Writes a value on one line, so that it reads back the same. A few cannot be, and give `undefined`. */
export function quoteEnvValue(text: string): string | undefined {
  if (NEEDS_NO_QUOTES.test(text)) return text;
  if (!/['\n\r]/.test(text)) return `'${text}'`;
  const quoted = `"${text.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\n').replace(/\r/g, '\\r')}"`;
  return hasEscapes(quoted, 0) && !text.includes('${') ? quoted : undefined;
}
