// Finds the line of each value in a TOML file, which the parser does not tell. The text is known to be valid.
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

function tokensOf(text: string): TomlToken[] {
  const tokens: TomlToken[] = [];
  let line = 1;
  for (const [token, ignored] of text.matchAll(TOKEN)) {
    if (!ignored) tokens.push({ text: token, line });
    line += token.split('\n').length - 1;
  }
  return tokens;
}

/** The lines of a key or an item, which is added if this is its first mention. */
function linesUnder(outer: Lines, key: PropertyKey, line: number): Lines {
  const inner = (outer.inner ??= new Map<PropertyKey, Lines>());
  if (!inner.has(key)) inner.set(key, { line });
  return inner.get(key)!;
}

/** After `[[servers]]`, the name `servers` means the last of those tables. */
const lastTableOf = (lines: Lines): Lines => lines.inner?.get(lines.inner.size - 1) ?? lines;

/** `readQuotedKey` gives the text of a key in quotes, as the parser reads its escapes. */
export function tomlLines(text: string, readQuotedKey: (quoted: string) => string): Lines {
  const tokens = tokensOf(text).reverse();
  const peek = (): TomlToken | undefined => tokens[tokens.length - 1];
  const skip = (sign: string): boolean => peek()?.text === sign && !!tokens.pop();
  /** Whether there is another item before this closing sign. */
  const goesOn = (closer: string): boolean => tokens.length > 0 && !skip(closer);

  function readDottedKey(table: Lines): Lines {
    let lines = table;
    do {
      const { text: key, line } = tokens.pop()!;
      lines = linesUnder(lastTableOf(lines), /^["']/.test(key) ? readQuotedKey(key) : key, line);
    } while (skip('.'));
    return lines;
  }

  function readValue(lines: Lines): void {
    if (skip('[')) {
      for (let index = 0; goesOn(']'); index++, skip(',')) readValue(linesUnder(lines, index, peek()!.line));
    } else if (skip('{')) {
      for (; goesOn('}'); skip(',')) readPair(lines);
    } else {
      // `1.5` and `1979-05-27 07:32:00` are several tokens on one line.
      const { line } = tokens.pop()!;
      while (peek()?.line === line && !',]}'.includes(peek()!.text)) tokens.pop();
    }
  }

  function readPair(table: Lines): void {
    const lines = readDottedKey(table);
    skip('=');
    readValue(lines);
  }

  /** Reads what follows the first bracket of `[db]` or `[[servers]]`. */
  function readHeader(root: Lines, line: number): Lines {
    const isItem = skip('[');
    const named = readDottedKey(root);
    while (skip(']'));
    const table = isItem ? linesUnder(named, named.inner?.size ?? 0, line) : named;
    // `[db.pool]` may have mentioned `db` before its own header.
    table.line = line;
    return table;
  }

  const root: Lines = { line: 0 };
  for (let table = root; tokens.length;) {
    const { line } = peek()!;
    if (skip('[')) table = readHeader(root, line);
    else readPair(table);
  }
  return root;
}
