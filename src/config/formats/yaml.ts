import type * as Yaml from 'yaml';
import { MAX_DEPTH } from '../../rules/limits';
import { ConfigFileError, INEXACT_NUMBER, TOO_DEEP } from './file-error';
import type { Lines, Parser } from './parsed';
import { requirePeer } from '../node/peer';

// The parser's own messages quote the file, so only its codes are used.
const REASONS: Record<string, string> = {
  BAD_INDENT: 'the indentation is wrong, or a bracket is not closed',
  BAD_DQ_ESCAPE: 'a backslash starts no known escape; use single quotes',
  BAD_SCALAR_START: 'a value starts with a reserved sign; put it in quotes',
  BLOCK_AS_IMPLICIT_KEY: 'a value holds a colon and needs quotes, or the next line is indented wrongly',
  MISSING_CHAR: 'a closing quote, a colon, a comma or a space is missing',
  MULTILINE_IMPLICIT_KEY: 'a key has no colon',
  MULTIPLE_DOCS: 'it holds more than one document',
  NON_STRING_KEY: 'a key is not text',
  RESOURCE_EXHAUSTION: TOO_DEEP,
  TAB_AS_INDENT: 'a tab is used for indentation',
  TAG_RESOLVE_FAILED: 'a tag is unknown; put a value that starts with ! in quotes',
};

export const parseYaml: Parser = (text, file) => {
  const yaml = requirePeer<typeof Yaml>('yaml', file);
  const lineCounter = new yaml.LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  // Repeated keys are found below, as the parser's search for them takes quadratic time.
  const options = {
    lineCounter,
    merge: true,
    stringKeys: true,
    intAsBigInt: true,
    uniqueKeys: false,
    prettyErrors: false,
  };
  const document = yaml.parseDocument(text, { ...options, logLevel: 'error' });

  const [problem] = [...document.errors, ...document.warnings];
  if (problem) {
    const reason = REASONS[problem.code] ?? `it is not valid YAML (${problem.code.toLowerCase().replace(/_/g, ' ')})`;
    throw new ConfigFileError(file, reason, lineAt(problem.pos[0]));
  }

  const anchors = new Set<string | undefined>();

  /** Notes each value's line, and refuses what would be misread. */
  function inspect(node: unknown, line: number, depth: number): Lines {
    const refuse = (reason: string, at = line): never => {
      throw new ConfigFileError(file, reason, at);
    };
    if (yaml.isAlias(node)) {
      if (!anchors.has(node.source)) refuse('an alias has no anchor; put a value that starts with * in quotes');
    } else if (yaml.isNode(node)) {
      anchors.add(node.anchor);
    }
    if (yaml.isScalar(node) && typeof node.value === 'bigint') {
      const number = Number(node.value);
      node.value = Number.isFinite(number) && BigInt(number) === node.value ? number : refuse(INEXACT_NUMBER);
    }
    if (yaml.isScalar(node) && (node.value === Infinity || node.value === -Infinity) && /\d/.test(node.source ?? '')) {
      refuse(INEXACT_NUMBER);
    }
    if (!yaml.isCollection(node)) return { line };
    if (depth > MAX_DEPTH) refuse(TOO_DEEP);
    const inner = new Map<string | number, Lines>();
    node.items.forEach((item, index) => {
      const isPair = yaml.isPair(item);
      const head = (isPair ? item.key : item) as Yaml.Scalar | null;
      const key = isPair ? String(head?.value) : index;
      const itemLine = lineAt(head?.range?.[0]);
      if (inner.has(key)) refuse('a key is repeated', itemLine);
      if (isPair) anchors.add(head?.anchor);
      inner.set(key, inspect(isPair ? item.value : item, itemLine, depth + 1));
    });
    return { line, inner };
  }

  const { contents } = document;
  if (!contents || contents.range[0] === contents.range[1]) return { value: undefined };
  const lines = inspect(contents, lineAt(contents.range[0]), 1);
  try {
    return { value: document.toJS(), lines };
  } catch {
    throw new ConfigFileError(file, 'its aliases expand too far, or << merges something that is not a map');
  }
};
