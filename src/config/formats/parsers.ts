import { ConfigFileError } from './file-error';
import { fullParserOf, type PlainParser } from './full-parser';
import { parseJson } from './json';
import type { Lines, Parsed, Parser } from './parsed';

const adapt =
  (parse: PlainParser): Parser =>
  (text, file) => {
    try {
      return { value: text.trim() ? parse(text) : undefined };
    } catch {
      throw new ConfigFileError(file, 'the given parser threw an error, which is withheld as it may quote a secret');
    }
  };

const extensionOf = (name: string): string =>
  name
    .toLowerCase()
    .split(/[./\\]/)
    .pop()!;

export type Parsers = ReadonlyMap<string, Parser>;

/** The parser for each extension. Those that the caller gives replace ours. */
export function parsersOf(
  ours: Readonly<Record<string, Parser>>,
  given: Readonly<Record<string, PlainParser>> = {},
): Parsers {
  const parsers = new Map(Object.entries({ json: parseJson, jsonc: parseJson, ...ours }));
  const named = Object.entries(given).map(([name, parse]) => [name.toLowerCase().replace(/^\./, ''), parse] as const);
  for (const [name, parse] of named) {
    const full = fullParserOf(parse);
    parsers.set(name, full ?? adapt(parse));
    if (full && name === 'yaml' && !named.some(([other]) => other === 'yml')) parsers.set('yml', full);
  }
  return parsers;
}

export function parserFor(file: string, parsers: Parsers): Parser {
  const parser = parsers.get(extensionOf(file));
  if (parser) return parser;
  const known = [...parsers.keys()].map((extension) => `.${extension}`).join(', ');
  throw new ConfigFileError(
    file,
    `its extension is none of ${known}; use "parsers" for another format, or "envFiles" for an env file`,
  );
}

/** Whatever a file holds, only our own error comes of it. A value with no line is still of use, so lines may fail. */
export function parseOrRefuse(parse: Parser, text: string, file: string): Parsed {
  try {
    const { lines, ...parsed } = parse(text, file);
    return { ...parsed, ...(lines && { lines: unlessItThrows(lines) }) };
  } catch (error) {
    if (error instanceof ConfigFileError) throw error;
    throw new ConfigFileError(file, `its parser failed on it, with a ${(error as Error | undefined)?.name ?? 'fault'}`);
  }
}

const unlessItThrows = (findLines: () => Lines | undefined) => (): Lines | undefined => {
  try {
    return findLines();
  } catch {
    return undefined;
  }
};
