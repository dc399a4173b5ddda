import * as v from '@badrap/valita';
import { mapValues } from '../models.js';

function build(model, keeps) {
  const inner = (part) => build(part, keeps);
  const fields = () => v.object(mapValues(model.fields, inner));
  const schema = {
    string: () => (model.minLength ? v.string().assert((text) => text.length >= model.minLength) : v.string()),
    number: () => (model.max ? v.number().assert((value) => value >= model.min && value <= model.max) : v.number()),
    boolean: v.boolean,
    oneOf: () =>
      model.values.length > 1 ? v.union(...model.values.map((value) => v.literal(value))) : v.literal(model.values[0]),
    array: () => v.array(inner(model.item)),
    union: () => v.union(...model.branches.map(inner)),
    // In passthrough mode it drops unknown keys once it has a default to fill.
    object: () => (keeps ? fields().rest(v.unknown()) : fields()),
  }[model.type]();
  if (model.isOptional) return schema.optional();
  // A default is an output here, so a section's has to be parsed.
  return 'fallback' in model ? schema.optional(model.fields ? () => schema.parse({}) : () => model.fallback) : schema;
}

const using = (mode, use, keeps) => (model) => use(build(model, keeps), { mode });

export default () => ({
  check: using('passthrough', (schema, options) => (value) => schema.try(value, options).ok),
  strip: using('strip', (schema, options) => (value) => schema.parse(value, options)),
  keep: using('passthrough', (schema, options) => (value) => schema.parse(value, options), true),
  // No `messages`: it words only the first issue.
});
