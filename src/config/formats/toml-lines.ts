// Finds the line of each value in a TOML file, which the parser does not tell. The text is known to be valid.
import { idUnder, LineTable, ROOT_ID, type PathId } from './line-table';
import type { Lines } from './parsed';

/** The four kinds of string. */
const STRING = /"""[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*)*"{3,5}|'''[^]*?'{3,5}|"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'/;
/** What means nothing, then a string, then a sign, then a bare key or a bare value or a part of one. */
const TOKEN = new RegExp(`(\\s+|#[^\\n]*)|${STRING.source}|[[\\]{},=.]|[^\\s[\\]{},=.#"']+`, 'gy');

/** Replaces a pattern outside strings and comments. A quoted key such as `"09:00"` must stay as it is. */
export function replaceUnquoted(text: string, pattern: RegExp, replace: (found: string) => string): string {
  const quotedOrFound = new RegExp(`(#[^\\n]*|${STRING.source})|${pattern.source}`, pattern.flags);
  return text.replace(quotedOrFound, (found, quoted: string | undefined) => quoted ?? replace(found));
}

interface TomlToken {
  text: string;
  line: number;
}

function* tokensOf(text: string): Generator<TomlToken, undefined> {
  let line = 1;
  for (const [token, ignored] of text.matchAll(TOKEN)) {
    if (!ignored) yield { text: token, line };
    for (let end = token.indexOf('\n'); end >= 0; end = token.indexOf('\n', end + 1)) line++;
  }
}

/** `readQuotedKey` gives the text of a key in quotes, as the parser reads its escapes. */
export function tomlLines(text: string, readQuotedKey: (quoted: string) => string): Lines {
  const lines = new LineTable();
  const tokens = tokensOf(text);
  let next = tokens.next().value;

  function take(): TomlToken {
    const token = next!;
    next = tokens.next().value;
    return token;
  }
  const skip = (sign: string): boolean => next?.text === sign && !!take();
  /** Whether there is another item before this closing sign. */
  const goesOn = (closer: string): boolean => !!next && !skip(closer);

  /** After `[[servers]]`, the name `servers` means the last of those tables. */
  function lastTableOf(id: PathId): PathId {
    const last = idUnder(id, lines.sizeOf(id) - 1);
    return lines.lineOf(last) ? last : id;
  }

  function readDottedKey(table: PathId): PathId {
    let id = table;
    do {
      const { text: key, line } = take();
      id = lines.mention(lastTableOf(id), /^["']/.test(key) ? readQuotedKey(key) : key, line);
    } while (skip('.'));
    return id;
  }

  function readValue(id: PathId): void {
    if (skip('[')) {
      for (let index = 0; goesOn(']'); index++, skip(',')) readValue(lines.mention(id, index, next!.line));
    } else if (skip('{')) {
      for (; goesOn('}'); skip(',')) readPair(id);
    } else {
      // `1.5` and `1979-05-27 07:32:00` are several tokens on one line.
      const { line } = take();
      while (next?.line === line && !',]}'.includes(next.text)) take();
    }
  }

  function readPair(table: PathId): void {
    const id = readDottedKey(table);
    skip('=');
    readValue(id);
  }

  /** Reads what follows the first bracket of `[db]` or `[[servers]]`. */
  function readHeader(line: number): PathId {
    const isItem = skip('[');
    const named = readDottedKey(ROOT_ID);
    while (skip(']'));
    const table = isItem ? lines.mention(named, lines.sizeOf(named), line) : named;
    // `[db.pool]` may have mentioned `db` before its own header.
    lines.set(table, line);
    return table;
  }

  for (let table = ROOT_ID; next;) {
    const { line } = next;
    if (skip('[')) table = readHeader(line);
    else readPair(table);
  }
  return lines.linesAt(ROOT_ID);
}
