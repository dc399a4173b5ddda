import type { Keywords } from './keywords';
import { hasReference, mapSchemas } from './walk';

const withoutId = ({ $id: _id, ...keywords }: Keywords): Keywords => keywords;

/**
 * A recursive or shared schema is written several times, but a document may have each `$id` once. References below an
 * `$id` start from there, and not from the root, so that schema gets its own copy of the definitions under `keyword`.
 */
export function withUniqueIds(document: Keywords, keyword: string): Keywords {
  const seen = new Set<unknown>();
  return mapSchemas(document, (schema) => {
    if (schema.$id === undefined) return schema;
    if (seen.has(schema.$id)) return withoutId(schema);
    seen.add(schema.$id);
    if (schema === document || !document[keyword] || !hasReference(schema)) return schema;
    return { ...schema, ...mapSchemas({ [keyword]: document[keyword] }, withoutId) };
  });
}
