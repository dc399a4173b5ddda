// Values that YAML reads as something else for want of quotes: `#k9Tz` is a comment, and `&k9Tz` an anchor.
import type * as Yaml from 'yaml';

export interface Typo {
  path: PropertyKey[];
  offset: number;
  advice: string;
}

const MAY_HAVE_TYPO = /[:-][ \t]+(#[^\s#]|&)/;
/** From where an empty value is, to a `#` with no space after it. */
const COMMENT_AS_VALUE = /[ \t]*#[^\s#]/y;

const IS_COMMENT =
  'YAML reads a value that starts with # as a comment; put the value in quotes, or a space after the #';
const IS_ANCHOR =
  'YAML reads a word that starts with & as an anchor; put the value in quotes, or remove the unused anchor';

export function findTypos(
  yaml: Pick<typeof Yaml, 'isAlias' | 'isMap' | 'isPair' | 'isScalar' | 'isSeq'>,
  root: unknown,
  text: string,
): Typo[] {
  if (!MAY_HAVE_TYPO.test(text)) return [];
  const suspects: (Typo & { anchor?: string })[] = [];
  const usedAnchors = new Set<string | undefined>();

  function inspect({ anchor, type, source, range }: Yaml.Scalar, path: PropertyKey[]): void {
    if (type !== 'PLAIN' || !range) return;
    const [offset] = range;
    COMMENT_AS_VALUE.lastIndex = offset;
    if (anchor) suspects.push({ path, offset, anchor, advice: IS_ANCHOR });
    else if (source === '' && COMMENT_AS_VALUE.test(text)) suspects.push({ path, offset, advice: IS_COMMENT });
  }

  function search(node: unknown, path: PropertyKey[]): void {
    if (yaml.isAlias(node)) usedAnchors.add(node.source);
    if (yaml.isScalar(node)) inspect(node, path);
    if (!yaml.isMap(node) && !yaml.isSeq(node)) return;
    node.items.forEach((item, index) => {
      if (!yaml.isPair(item)) return search(item, [...path, index]);
      if (yaml.isAlias(item.key)) usedAnchors.add(item.key.source);
      search(item.value, [...path, String((item.key as Yaml.Scalar | null)?.source)]);
    });
  }

  search(root, []);
  return suspects.filter(({ anchor }) => !usedAnchors.has(anchor));
}
