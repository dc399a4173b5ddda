import * as S from 'sury';
import { mapValues } from '../models.js';

function build(model) {
  const schema =
    {
      number: () => (model.max ? S.lte(S.gte(S.number, model.min), model.max) : S.number),
      string: () => (model.minLength ? S.minLength(S.string, model.minLength) : S.string),
      oneOf: () => (model.values.length > 1 ? S.union(model.values) : S.literal(model.values[0])),
      array: () => S.array(build(model.item)),
      union: () => S.union(model.branches.map(build)),
      object: () => S.schema(mapValues(model.fields, build)),
    }[model.type]?.() ?? S[model.type];
  if (model.isOptional) return S.optional(schema);
  if (!('fallback' in model)) return schema;
  // A default is an output here, so a section's is spelled out.
  const whole = model.fields && mapValues(model.fields, (field) => field.fallback);
  return S.optional(schema, whole ? () => ({ ...whole }) : model.fallback);
}

// No `keep` and no `messages`: it drops or refuses unknown keys, and stops at the first issue.
export default () => ({
  check: (model) => S.isInput(build(model)),
  strip: (model) => S.parseOrThrow(S.deepStrip(build(model))),
});
