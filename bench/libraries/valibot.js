import * as v from 'valibot';
import { mapValues } from '../models.js';

function build(model, object) {
  const inner = (part) => build(part, object);
  const schema = {
    string: () => (model.minLength ? v.pipe(v.string(), v.minLength(model.minLength)) : v.string()),
    number: () => (model.max ? v.pipe(v.number(), v.minValue(model.min), v.maxValue(model.max)) : v.number()),
    boolean: v.boolean,
    oneOf: () => (model.values.length > 1 ? v.picklist(model.values) : v.literal(model.values[0])),
    array: () => v.array(inner(model.item)),
    union: () => v.variant('kind', model.branches.map(inner)),
    object: () => object(mapValues(model.fields, inner)),
  }[model.type]();
  return 'fallback' in model || model.isOptional ? v.optional(schema, model.fallback) : schema;
}

const using = (object, use) => (model) => use(build(model, object));

export default () => ({
  check: using(v.object, (schema) => (value) => v.is(schema, value)),
  strip: using(v.object, (schema) => (value) => v.parse(schema, value)),
  unknown: using(v.object, (schema) => (value) => v.parse(schema, value)),
  keep: using(v.looseObject, (schema) => (value) => v.parse(schema, value)),
  messages: using(v.object, (schema) => (value) => v.safeParse(schema, value).issues.map((issue) => issue.message)),
});
