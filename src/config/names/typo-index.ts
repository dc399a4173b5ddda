// Finds the known names that are an edit or two from a given one, without comparing it with each. A store that many
// programs share has thousands of keys, and comparing each with each setting would take seconds.
import { addTo } from '../../helpers/groups';
import { isWithin } from '../../helpers/near';

/** A node of a trie: the names that share their first `depth` letters. */
interface Node {
  names: readonly string[];
  depth: number;
  /** By the next letter, or by `''` for the name that ends here. They are made when a search first needs them. */
  children?: Map<string, Node>;
}

/** Up to this many names, comparing each is quicker than splitting them. */
const FEW = 8;

function childrenOf(node: Node): Map<string, Node> {
  if (node.children) return node.children;
  const groups = new Map<string, string[]>();
  for (const name of node.names) addTo(groups, name.charAt(node.depth), name);
  const children = [...groups].map(
    ([letter, names]) => [letter, { names, depth: node.depth + letter.length }] as const,
  );
  return (node.children = new Map(children));
}

/** Adds to `found` the names of a node whose rest is within `edits` of the rest of `typed`, which starts at `at`. */
function search(node: Node | undefined, typed: string, at: number, edits: number, found: Set<string>): void {
  if (!node || at > typed.length) return;
  if (node.names.length <= FEW) {
    for (const name of node.names) if (isWithin(edits, typed, name, at, node.depth)) found.add(name);
    return;
  }
  const children = childrenOf(node);
  const [letter, next] = [typed.charAt(at), typed.charAt(at + 1)];
  search(children.get(letter), typed, at + letter.length, edits, found);
  if (!edits) return;
  // The letter is one too many, or it is swapped with the next.
  search(node, typed, at + 1, edits - 1, found);
  const swapped = next ? children.get(next) : undefined;
  search(swapped && childrenOf(swapped).get(letter), typed, at + 2, edits - 1, found);
  for (const child of children.values()) {
    // A letter is missing, or it is the wrong one.
    search(child, typed, at, edits - 1, found);
    search(child, typed, at + 1, edits - 1, found);
  }
}

/** Gives the names within some edits of `typed`, in the order in which they were given. */
export type TypoIndex = (typed: string, edits: number) => string[];

export function typoIndexOf(names: Iterable<string>): TypoIndex {
  const order = new Map([...new Set(names)].map((name, index) => [name, index]));
  const root: Node = { names: [...order.keys()], depth: 0 };
  return (typed, edits) => {
    const found = new Set<string>();
    search(root, typed, 0, edits, found);
    return [...found].sort((one, other) => order.get(one)! - order.get(other)!);
  };
}
