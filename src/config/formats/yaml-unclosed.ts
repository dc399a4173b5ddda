// The parser notices an unclosed quote or bracket where it gives up, which may be the end of the file.
import type * as Yaml from 'yaml';

type NodeTests = Pick<typeof Yaml, 'isMap' | 'isPair' | 'isScalar' | 'isSeq'>;

const CLOSERS: Record<string, string> = { '"': '"', "'": "'", '[': ']', '{': '}' };

/** The innermost quote or bracket that was opened before an error, and that explains it. */
export function findUnclosed(
  yaml: NodeTests,
  root: unknown,
  text: string,
  errorOffset: number,
): { reason: string; offset: number } | undefined {
  let found: { reason: string; offset: number } | undefined;
  const nodes = [root];
  // The loop also meets the nodes that it adds, so depth costs no stack and inner nodes come last.
  for (const node of nodes) {
    if (yaml.isPair(node)) nodes.push(node.key, node.value);
    const isCollection = yaml.isMap(node) || yaml.isSeq(node);
    if (isCollection) for (const item of node.items) nodes.push(item);
    const isEnclosed = isCollection ? node.flow : yaml.isScalar(node) && node.type?.startsWith('QUOTE');
    const [start = 0, end = 0] = (isEnclosed && (node as Yaml.Node).range) || [];
    if (!isEnclosed || start > errorOffset) continue;

    const source = text.slice(start, end).trimEnd();
    const isOpen = source.length < 2 || !source.endsWith(CLOSERS[source[0]!] ?? '');
    // In `a: "x` above `b: "y"`, the second line's first quote closes the first line's, and the error is at `y`.
    const isClosedByNextValue = !isCollection && source.includes('\n') && errorOffset === end;
    if (isClosedByNextValue || (isOpen && !text.slice(end, errorOffset).trim())) {
      found = { reason: `a ${isCollection ? 'bracket' : 'quote'} is not closed`, offset: start };
    }
  }
  return found;
}
