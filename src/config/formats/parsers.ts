import { ConfigFileError } from './file-error';
import { fullParserOf, type PlainParser } from './full-parser';
import { parseJson } from './json';
import type { Parser } from './parsed';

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
