// Text that is copied from a web page or a chat brings things along that a parser blames on something else.
import { ConfigFileError } from './file-error';

const FENCE = /^```/;
const NO_BREAK_SPACE = /^[ \t]*\u00a0|[:=,-]\u00a0|\u00a0[:=]/;

function realCause(text: string, { file, line = 1 }: ConfigFileError): ConfigFileError | undefined {
  const lines = text.split('\n');
  // A parser may notice the trouble only on the next line.
  const near = [line - 1, line - 2, line].filter((index) => lines[index] !== undefined);
  const fence = [lines.findIndex((one) => one.trim()), ...near].find((index) => FENCE.test(lines[index] ?? ''));
  if (fence !== undefined) {
    return new ConfigFileError(file, 'it holds a Markdown fence; remove the lines with ```', fence + 1);
  }
  const space = near.find((index) => NO_BREAK_SPACE.test(lines[index]!));
  if (space === undefined) return undefined;
  return new ConfigFileError(file, 'the line has a no-break space; type a plain space in its place', space + 1);
}

/** Parses, and for a syntax error that pasted text explains, names that. */
export function namingPastedText<T>(text: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw (error instanceof ConfigFileError && error.line && realCause(text, error)) || error;
  }
}
