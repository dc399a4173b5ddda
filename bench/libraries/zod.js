import * as z from 'zod';
import { mapValues } from '../models.js';

function build(model, object) {
  const inner = (part) => build(part, object);
  const schema = {
    string: () => (model.minLength ? z.string().min(model.minLength) : z.string()),
    number: () => (model.max ? z.number().min(model.min).max(model.max) : z.number()),
    boolean: z.boolean,
    oneOf: () => (model.values.length > 1 ? z.enum(model.values) : z.literal(model.values[0])),
    array: () => z.array(inner(model.item)),
    union: () => z.discriminatedUnion('kind', model.branches.map(inner)),
    object: () => object(mapValues(model.fields, inner)),
  }[model.type]();
  if (model.isOptional) return schema.optional();
  return 'fallback' in model ? schema[model.fields ? 'prefault' : 'default'](model.fallback) : schema;
}

export default (generates) => {
  const using = (object, use) => (model) =>
    use(generates ? z.compile(build(model, object), { strict: true }) : build(model, object));
  return {
    check: using(z.object, (schema) => (value) => z.validate(schema, value)),
    strip: using(z.object, (schema) => (value) => schema.parse(value)),
    unknown: using(z.object, (schema) => (value) => schema.parse(value)),
    keep: using(z.looseObject, (schema) => (value) => schema.parse(value)),
    messages: using(
      z.object,
      (schema) => (value) => schema.safeParse(value).error.issues.map((issue) => issue.message),
    ),
  };
};
