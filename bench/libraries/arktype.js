import { type } from 'arktype';
import { mapValues } from '../models.js';

function build(model, strips) {
  const inner = (part) => build(part, strips);
  const field = (part) =>
    'fallback' in part
      ? inner(part).default(part.fields ? () => ({}) : part.fallback)
      : part.isOptional
        ? inner(part).optional()
        : inner(part);
  if (model.max) return type(`${model.min} <= number <= ${model.max}`);
  if (model.minLength) return type(`string >= ${model.minLength}`);
  if (model.values) return type.enumerated(...model.values);
  if (model.item) return inner(model.item).array();
  if (model.branches) return type.or(...model.branches.map(inner));
  return model.fields
    ? type({ ...(strips && { '+': 'delete' }), ...mapValues(model.fields, field) })
    : type(model.type);
}

const using = (strips, use) => (model) => use(build(model, strips));

export default () => ({
  check: using(false, (schema) => (value) => schema.allows(value)),
  strip: using(true, (schema) => (value) => schema.assert(value)),
  keep: using(false, (schema) => (value) => schema.assert(value)),
  messages: using(false, (schema) => (value) => [...schema(value)].map((error) => error.message)),
});
