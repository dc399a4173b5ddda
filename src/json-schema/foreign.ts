// The JSON Schema of another library's schema, made fit to stand inside ours.
import { FAILED } from '../evaluate/run';
import { areEqual } from '../helpers/equality';
import { isArray, isObject } from '../helpers/values';
import { showsWhole } from '../redact/show';
import type { Foreign, Rule } from '../rules/rule';
import { hidesChoices, placeOf, placeUnder, type Place } from '../secrecy';
import { outputForAbsence } from './absence';
import { withAllOf, type Keywords } from './keywords';

type Io = 'input' | 'output' | 'file';

/** Nothing, for a schema that has no Standard JSON Schema, or that its library cannot describe. */
export function exportForeign({ jsonSchema }: Foreign, io: Io, target: string): Keywords | undefined {
  try {
    return jsonSchema?.[io === 'output' ? 'output' : 'input']({ target });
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
  /** The reference that leads to the foreign schema's root. */
  home: string;
  place: Place;
  /** Whether other layers may give the keys that a file leaves out. */
  merges: boolean;
}

const SCHEMAS_BY_NAME = ['properties', 'patternProperties', 'dependentSchemas', '$defs', 'definitions'];
const DEMANDS_KEYS = ['required', 'minProperties', 'dependentRequired'];
const SAME_VALUE = ['anyOf', 'oneOf', 'allOf'];

/** Leaves out what would show a secret, as our own keywords do. */
export function embed(schema: Keywords, embedding: Embedding): Keywords {
  const { home, place, merges } = embedding;

  function embedPart(part: unknown, changes: Partial<Embedding>): unknown {
    if (isArray(part)) return part.map((one) => embedPart(one, changes));
    return isObject(part) ? embed(part, { ...embedding, ...changes }) : part;
  }

  function embedKeyword(keyword: string, value: unknown): unknown {
    if (keyword === '$schema' || keyword === '$id' || (DEMANDS_KEYS.includes(keyword) && merges)) return undefined;
    if (keyword === '$ref') return String(value).replace(/^#(?=\/|$)/, () => home);
    if (keyword === 'default' || keyword === 'examples') return showsWhole(place, value) ? value : undefined;
    if (keyword === 'enum' || keyword === 'const') {
      return hidesChoices(place) || !showsWhole(placeOf([]), value) ? undefined : value;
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

/** A definition, and beside it those that it held: `#/definitions/Tree/definitions/Leaf` becomes `#/definitions/Tree_Leaf`. */
export function withoutInnerDefinitions(name: string, home: string, keywords: Keywords): [string, Keywords][] {
  const text = [`"${home}/definitions/`, `"${home}/$defs/`].reduce(
    (all, start) => all.split(start).join(`"${home}_`),
    JSON.stringify(keywords),
  );
  const { $defs, definitions, ...outer } = JSON.parse(text) as Keywords;
  const inner = Object.entries({ ...($defs as object), ...(definitions as object) }) as [string, Keywords][];
  return [[name, outer], ...inner.map(([key, definition]): [string, Keywords] => [`${name}_${key}`, definition])];
}
