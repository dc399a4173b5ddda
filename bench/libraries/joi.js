import Joi from 'joi';
import { mapValues } from '../models.js';

function build(model) {
  const cases = () => model.branches.map((branch) => ({ is: branch.fields.kind.values[0], then: build(branch) }));
  const schema =
    {
      number: () => (model.max ? Joi.number().min(model.min).max(model.max) : Joi.number()),
      string: () => (model.minLength ? Joi.string().min(model.minLength) : Joi.string()),
      oneOf: () => Joi.valid(...model.values),
      array: () => Joi.array().items(build(model.item).optional()),
      union: () => Joi.alternatives().conditional('.kind', { switch: cases() }),
      object: () => Joi.object(mapValues(model.fields, build)),
    }[model.type]?.() ?? Joi[model.type]();
  if (model.isOptional) return schema.optional();
  if (!('fallback' in model)) return schema.required();
  return model.fields ? schema.default() : schema.default(model.fallback);
}

const using = (preferences, use) => (model) => use(build(model).prefs({ convert: false, ...preferences }));

export default () => ({
  check: using({ allowUnknown: true }, (schema) => (value) => !schema.validate(value).error),
  strip: using({ stripUnknown: true }, (schema) => (value) => schema.validate(value).value),
  keep: using({ allowUnknown: true }, (schema) => (value) => schema.validate(value).value),
  messages: using(
    { abortEarly: false },
    (schema) => (value) => schema.validate(value).error.details.map((one) => one.message),
  ),
});
