// The JSON Schema of another library's schema, made fit to stand inside ours.
import { FAILED } from '../evaluate/run';
import { areEqual } from '../helpers/equality';
import { isArray, isObject } from '../helpers/values';
import { showsChoices, showsWhole } from '../redact/show';
import type { Foreign, Rule } from '../rules/rule';
import { placeOf, placeUnder, type Place } from '../secrecy';
import { outputForAbsence } from './absence';
import type { Definitions } from './definitions';
import { withAllOf, type Keywords } from './keywords';
import { hasReference, mapReferences, SCHEMAS_BY_NAME } from './walk';

type Io = 'input' | 'output' | 'file';

/** Nothing, for a schema that has no Standard JSON Schema, or that its library cannot describe. */
export function exportForeign(
  { jsonSchema }: Foreign,
  io: Io,
  target: string,
  allowsAny: boolean,
): Keywords | undefined {
  try {
    const options = { target, ...(allowsAny && { libraryOptions: { unrepresentable: 'any' } }) };
    return jsonSchema?.[io === 'output' ? 'output' : 'input'](options);
  } catch {
    return undefined;
  }
}

/** The foreign schema's own step does not count, as it describes its output itself. */
export const hasOwnTransform = ({ steps = [] }: Rule): boolean =>
  steps.some(({ transforms, reports }) => transforms && !reports);

export function isForeignRequired(rule: Rule, io: Io): boolean {
  const output = outputForAbsence(rule);
  return io === 'output' ? output !== undefined && !rule.isPatch && !hasOwnTransform(rule) : output === FAILED;
}

interface Embedding {
  place: Place;
  /** Whether other layers may give the keys that a file leaves out. */
  merges: boolean;
}

const DEMANDS_KEYS = ['required', 'minProperties', 'dependentRequired'];
const SAME_VALUE = ['anyOf', 'oneOf', 'allOf'];

/** Leaves out what would show a secret, as our own keywords do. */
export function embed(schema: Keywords, embedding: Embedding): Keywords {
  const { place, merges } = embedding;

  function embedPart(part: unknown, changes: Partial<Embedding>): unknown {
    if (isArray(part)) return part.map((one) => embedPart(one, changes));
    return isObject(part) ? embed(part, { ...embedding, ...changes }) : part;
  }

  function embedKeyword(keyword: string, value: unknown): unknown {
    if (keyword === '$schema' || keyword === '$id' || (DEMANDS_KEYS.includes(keyword) && merges)) return undefined;
    if (keyword === 'default' || keyword === 'examples') return showsWhole(place, value) ? value : undefined;
    if (keyword === 'enum' || keyword === 'const') {
      return showsChoices(place, [value].flat()) && showsWhole(placeOf([]), value) ? value : undefined;
    }
    if (!SCHEMAS_BY_NAME.includes(keyword)) return embedPart(value, { merges: merges && SAME_VALUE.includes(keyword) });
    const named = Object.entries(value as Keywords).map(([name, part]) => [
      name,
      embedPart(part, keyword === 'properties' ? { place: placeUnder(place, name) } : {}),
    ]);
    return Object.fromEntries(named);
  }

  const keywords = Object.entries(schema).map(([keyword, value]) => [keyword, embedKeyword(keyword, value)] as const);
  const embedded = Object.fromEntries(keywords.filter(([, value]) => value !== undefined));
  const isLoosened = merges || !areEqual(embedded.oneOf, schema.oneOf);
  return embedded.oneOf && isLoosened ? withOverlappingBranches(embedded) : embedded;
}

/** Once `required` or a secret `const` is left out of its branches, a value may fit several, which `oneOf` refuses. */
function withOverlappingBranches({ oneOf, ...others }: Keywords): Keywords {
  if (!others.anyOf) return { ...others, anyOf: oneOf };
  return withAllOf(others, { anyOf: oneOf });
}

/** How a reference may spell a name: as a JSON pointer does, and in a URL. */
function spellingsOf(name: string): string[] {
  const escaped = name.replace(/~/g, '~0').replace(/\//g, '~1');
  return [name, escaped, encodeURIComponent(escaped), encodeURI(escaped)];
}

/**
 * A foreign schema with references becomes a definition of ours, and so does each that it holds, since OpenAPI has no
 * definitions inside a definition. Returns what stands in its place.
 */
export function liftDefinitions(
  schema: Keywords,
  title: unknown,
  definitions: Definitions,
  inDialect: (keywords: Keywords) => Keywords,
): Keywords {
  const { $defs, definitions: older, ...outer } = schema;
  if (!hasReference(schema)) return outer;
  const home = definitions.add(title, 'schema');
  const inner = Object.entries({ ...($defs as Keywords), ...(older as Keywords) }).map(([name, keywords]) => ({
    definition: definitions.add(home.title && `${home.title}_${name}`, name || 'schema'),
    spellings: spellingsOf(name),
    keywords: keywords as Keywords,
  }));
  function relink(reference: string): string {
    const [, name = '', rest] = /^#\/(?:\$defs|definitions)\/([^/]*)(.*)/s.exec(reference) ?? [];
    const target = inner.find(({ spellings }) => spellings.includes(name))?.definition;
    return target ? target.reference + rest : reference.replace(/^#(?=\/|$)/, home.reference);
  }
  for (const { definition, keywords } of [{ definition: home, keywords: outer }, ...inner]) {
    definition.keywords = inDialect(mapReferences(keywords, relink));
  }
  return { $ref: home.reference };
}
