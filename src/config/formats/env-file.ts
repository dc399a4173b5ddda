// The env-file format. Common parsers skip a malformed line in silence, and cut `ab#cd` short.
import { ConfigFileError } from './file-error';
import { repeatedKey, type Warn } from './parsed';

export interface Assignment {
  text: string;
  line: number;
}

const HEAD = /^\s*(?:export\s+)?([\w.-]+)\s*=/;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', '"': '"', '\\': '\\' };

const isQuote = (character: string | undefined): boolean => character === '"' || character === "'" || character === '`';
const isBlankOrComment = (rest: string): boolean => /^\s*(#|$)/.test(rest);

function closingQuote(text: string, opening: number): number {
  const quote = text[opening];
  for (let index = opening + 1; index < text.length; index++) {
    if (text[index] === quote) return index;
    if (quote === '"' && text[index] === '\\') index++;
  }
  return -1;
}

/** `text` has LF line ends. */
export function parseEnvFile(text: string, file: string, warn: Warn): Map<string, Assignment> {
  const assignments = new Map<string, Assignment>();
  const endOfLine = (from: number): number => {
    const index = text.indexOf('\n', from);
    return index < 0 ? text.length : index;
  };

  for (let start = 0, end: number, line = 1; start < text.length; start = end + 1, line++) {
    end = endOfLine(start);
    const content = text.slice(start, end);
    if (isBlankOrComment(content)) continue;
    const [head, name] = HEAD.exec(content) ?? [];
    if (!head || !name) throw new ConfigFileError(file, 'the line is not NAME=value', line);

    const rest = content.slice(head.length);
    const opening = end - rest.trimStart().length;
    const assignment = { text: '', line };
    if (isQuote(text[opening])) {
      const closing = closingQuote(text, opening);
      if (closing < 0) throw new ConfigFileError(file, 'a quote is not closed', line);
      end = endOfLine(closing);
      if (text[closing + 1] === '#' || !isBlankOrComment(text.slice(closing + 1, end))) {
        throw new ConfigFileError(file, 'a quote is not closed, or text follows its end', line);
      }
      const quoted = text.slice(opening + 1, closing);
      assignment.text =
        text[opening] === '"' ? quoted.replace(/\\([nr"\\])/g, (_, sign: string) => ESCAPES[sign]!) : quoted;
      line += quoted.split('\n').length - 1;
    } else {
      assignment.text = rest.split(/\s#/, 1)[0]!.trim();
    }

    const earlier = assignments.get(name);
    if (earlier) warn(repeatedKey(name, file, assignment.line, earlier.line));
    assignments.set(name, assignment);
  }
  return assignments;
}

/** Writes a value on one line, so that `parseEnvFile` reads it back the same. */
export function quoteEnvValue(text: string): string {
  if (/^[\w.,:/@+-]*$/.test(text)) return text;
  if (!/['\n\r]/.test(text)) return `'${text}'`;
  return `"${text.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\n').replace(/\r/g, '\\r')}"`;
}
