// The library only composes a document. Its own way from there to a value takes quadratic time, and loses spellings.
import type * as Yaml from 'yaml';
import { MAX_DEPTH } from '../../helpers/limits';
import { hasOwn, isDate, isPlainObject, writeKey, type Fields } from '../../helpers/values';
import { readText } from '../../rules/scalars';
import { ConfigFileError, REPEATED_KEY, TOO_DEEP } from './file-error';
import { isRawScalar, rawScalar, rawInteger, type Lines, type Parser } from './parsed';
import { findTypos } from './yaml-typos';
import { findUnclosed } from './yaml-unclosed';

type Library = Pick<
  typeof Yaml,
  'LineCounter' | 'parseDocument' | 'isAlias' | 'isMap' | 'isPair' | 'isScalar' | 'isSeq'
>;

// The parser's own messages quote the file, so only its codes are used.
const REASONS: Record<string, string> = {
  BAD_INDENT: 'the indentation is wrong, or a bracket is not closed',
  BAD_DQ_ESCAPE: 'a backslash starts no known escape; use single quotes',
  BAD_SCALAR_START: 'a value starts with a reserved sign; put it in quotes',
  BLOCK_AS_IMPLICIT_KEY: 'a value holds a colon and needs quotes, or the next line is indented wrongly',
  MISSING_CHAR: 'a closing quote, a colon, a comma or a space is missing',
  MULTILINE_IMPLICIT_KEY: 'a key has no colon',
  MULTIPLE_DOCS: 'it holds more than one document',
  RESOURCE_EXHAUSTION: TOO_DEEP,
  TAB_AS_INDENT: 'a tab is used for indentation',
  TAG_RESOLVE_FAILED: 'a tag is unknown; put a value that starts with ! in quotes',
};

/** How many values aliases may add to a file. A text counts as one more for each 100 characters. */
const MAX_EXPANSION = 2_000_000;

/** The library's own tag for floats refuses `!!float 1`. */
const WHOLE_FLOAT = { tag: 'tag:yaml.org,2002:float', default: true, test: /^[-+]?\d+$/, resolve: Number };
const OTHER_COLLECTION = /:(set|omap|pairs)$/;
const DAY = /^(\d{4})-(\d\d?)-(\d\d?)/;

/** A node's value, with its size and height once every alias in it is expanded. */
interface Built {
  value: unknown;
  inner?: Lines['inner'];
  quotes?: Lines['quotes'];
  anchor?: Lines['anchor'];
  size: number;
  height: number;
}

/** The library reads February 30 as a day in March. */
function dayExists(source: string): boolean {
  const [, year, month = '', day = ''] = DAY.exec(source) ?? [];
  return !!readText('date', `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`);
}

function scalarValue({ value: given, source = '' }: Yaml.Scalar): unknown {
  if (typeof given === 'string' || given instanceof Uint8Array) return given;
  if (typeof given === 'symbol') return source;
  const value = typeof given === 'bigint' ? Number(given) : given;
  const isInexact =
    typeof given === 'bigint'
      ? rawInteger(String(given)).isInexact
      : (value === Infinity || value === -Infinity) && /\d/.test(source);
  const isTelling = value === null ? source !== '' : source === String(value) && !isInexact;
  return isTelling ? value : rawScalar(value, source, isInexact);
}

function build(yaml: Library, document: Yaml.Document.Parsed, file: string, lineOf: (node: unknown) => number): Built {
  /** An anchor maps to nothing while its own node is being built. */
  const anchors = new Map<string, Built | undefined>();
  let expansion = 0;

  function refuse(reason: string, node: unknown): never {
    throw new ConfigFileError(file, reason, lineOf(node));
  }

  function buildAlias(node: Yaml.Alias, depth: number): Built {
    if (!anchors.has(node.source)) refuse('an alias has no anchor; put a value that starts with * in quotes', node);
    const built = anchors.get(node.source);
    if (!built) throw new ConfigFileError(file, `${TOO_DEEP}, as an alias refers to a value that holds it`);
    if (depth + built.height > MAX_DEPTH + 1) refuse(TOO_DEEP, node);
    built.anchor!.isUsed = true;
    expansion += built.size;
    if (expansion > MAX_EXPANSION) refuse(`its aliases expand too far, to more than ${MAX_EXPANSION} values`, node);
    return built;
  }

  function keyOf(node: unknown, depth: number): string {
    const { value } = buildNode(node, depth);
    if (isRawScalar(value)) return value.text;
    if (typeof value === 'object' && value !== null) refuse('a key is not text', node);
    return yaml.isScalar(node) && value === null ? String(node.source) : String(value);
  }

  function mergeInto(map: Fields, inner: Map<PropertyKey, Lines>, node: unknown, { value, inner: lines }: Built): void {
    if (!isPlainObject(value) || isRawScalar(value)) refuse('<< merges something that is not a map', node);
    for (const key of Object.keys(value)) {
      if (hasOwn(map, key)) continue;
      writeKey(map, key, value[key]);
      inner.set(key, lines!.get(key)!);
    }
  }

  function buildCollection(node: Yaml.YAMLMap | Yaml.YAMLSeq, depth: number): Built {
    if (depth > MAX_DEPTH) refuse(TOO_DEEP, node);
    const value = (yaml.isSeq(node) ? [] : {}) as Fields;
    const inner = new Map<PropertyKey, Lines>();
    const built = { value, inner, size: 1, height: 1 };
    const ownKeys = new Set<PropertyKey>();
    const measured = (part: Built): Built => {
      built.size += part.size;
      built.height = Math.max(built.height, part.height + 1);
      return part;
    };

    node.items.forEach((item, index) => {
      const [head, body] = yaml.isPair(item) ? [item.key, item.value] : [item, item];
      if (yaml.isPair(item) && yaml.isScalar(head) && head.type === 'PLAIN' && head.source === '<<') {
        const sources = yaml.isSeq(body) && !body.anchor ? body.items : [body];
        for (const source of sources) {
          const merged = measured(buildNode(source, depth));
          const maps = Array.isArray(merged.value)
            ? merged.value.map((one, at) => ({ ...merged, value: one, inner: merged.inner?.get(at)?.inner }))
            : [merged];
          for (const one of maps) mergeInto(value, inner, head, one);
        }
        return;
      }
      const key = yaml.isPair(item) ? keyOf(head, depth + 1) : index;
      if (ownKeys.has(key)) refuse(REPEATED_KEY, head);
      ownKeys.add(key);
      const part = measured(buildNode(body, depth + 1));
      writeKey(value, key as string, part.value);
      // The parts of an alias are reported at the alias, which is where this setting gets them.
      inner.set(key, {
        line: lineOf(head),
        quotes: part.quotes,
        anchor: yaml.isAlias(body) ? undefined : part.anchor,
        inner: yaml.isAlias(body) && !yaml.isSeq(node) ? undefined : part.inner,
      });
    });
    return built;
  }

  function buildValue(node: unknown, depth: number): Built {
    if (yaml.isScalar(node)) {
      if (isDate(node.value) && !dayExists(node.source ?? '')) refuse('a day does not exist', node);
      return {
        value: scalarValue(node),
        quotes: node.type === 'PLAIN' ? undefined : node.type === 'QUOTE_DOUBLE' ? 'double' : 'single',
        size: 1 + Math.floor((node.source?.length ?? 0) / 100),
        height: 0,
      };
    }
    if (!yaml.isMap(node) && !yaml.isSeq(node)) return { value: rawScalar(null, ''), size: 1, height: 0 };
    if (!OTHER_COLLECTION.test(node.tag ?? '')) return buildCollection(node, depth);
    try {
      const alone = Object.assign(Object.create(document) as typeof document, { contents: node });
      const toNumber = (_key: unknown, value: unknown): unknown =>
        typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
      return { value: alone.toJS({ reviver: toNumber }), size: node.items.length, height: 1 };
    } catch {
      return refuse('a set or an ordered map holds an alias to a value outside it', node);
    }
  }

  function buildNode(node: unknown, depth: number): Built {
    if (yaml.isAlias(node)) return buildAlias(node, depth);
    const anchor = (node as Yaml.Node | null)?.anchor;
    if (anchor) anchors.set(anchor, undefined);
    const built = buildValue(node, depth);
    if (anchor) built.anchor = { isUsed: false };
    if (anchor && !anchors.get(anchor)) anchors.set(anchor, built);
    return built;
  }

  return buildNode(document.contents, 1);
}

/** Version 1 has no line counter, and version 3 has documents of another shape. */
const isVersion2 = (yaml: Library): boolean =>
  !!yaml.LineCounter && !!yaml.isMap && 'contents' in yaml.parseDocument('');

export const yamlParser =
  (yaml: Library): Parser =>
  (text, file) => {
    if (!isVersion2(yaml)) {
      throw new ConfigFileError(file, 'this format needs version 2 of the package yaml; run: npm install yaml@2');
    }
    const lineCounter = new yaml.LineCounter();
    const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
    const lineOf = (node: unknown): number => lineAt((node as Yaml.Node | null)?.range?.[0]);
    // Repeated keys are found in `build`, as the parser's search for them takes quadratic time.
    const options = {
      lineCounter,
      intAsBigInt: true,
      uniqueKeys: false,
      prettyErrors: false,
      customTags: [WHOLE_FLOAT],
    };
    const document = yaml.parseDocument(text, { ...options, logLevel: 'error' });

    const [problem] = [...document.errors, ...document.warnings];
    if (problem) {
      const isTooDeep = problem.message.includes('call stack');
      const unclosed = isTooDeep ? undefined : findUnclosed(yaml, document.contents, text, problem.pos[0]);
      if (unclosed) throw new ConfigFileError(file, unclosed.reason, lineAt(unclosed.offset));
      const reason = isTooDeep ? TOO_DEEP : REASONS[problem.code];
      const other = `it is not valid YAML (${problem.code.toLowerCase().replace(/_/g, ' ')})`;
      throw new ConfigFileError(file, reason ?? other, lineAt(problem.pos[0]));
    }
    const { contents } = document;
    if (!contents || contents.range[0] === contents.range[1]) return { value: undefined };
    const { value, inner } = build(yaml, document, file, lineOf);
    const mistakes = findTypos(yaml, contents, text).map(({ path, offset, advice }) => ({
      path,
      reason: advice,
      line: lineAt(offset),
    }));
    const lines = { line: lineOf(contents), inner };
    return {
      value: isRawScalar(value) ? value.value : value,
      lines: () => lines,
      hasBareText: true,
      isShallow: true,
      mistakes,
    };
  };
