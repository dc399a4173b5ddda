import Ajv from 'ajv';
import { copy } from '../inputs.js';
import { mapValues } from '../models.js';

function build(model) {
  const base = 'fallback' in model ? { default: model.fallback } : {};
  if (model.values) {
    return { ...base, ...(model.values.length > 1 ? { enum: model.values } : { const: model.values[0] }) };
  }
  if (model.item) return { type: 'array', items: build(model.item) };
  if (model.branches) {
    return { type: 'object', discriminator: { propertyName: 'kind' }, oneOf: model.branches.map(build) };
  }
  if (!model.fields) {
    return { ...base, type: model.type, minimum: model.min, maximum: model.max, minLength: model.minLength };
  }
  const required = Object.keys(model.fields).filter(
    (key) => !('fallback' in model.fields[key] || model.fields[key].isOptional),
  );
  return { ...base, type: 'object', properties: mapValues(model.fields, build), required };
}

const using = (options, use) => (model) => use(new Ajv({ discriminator: true, ...options }).compile(build(model)));

// It fills defaults in place, so it gets a copy.
const parser = (validate) => (value) => {
  const output = copy(value);
  return validate(output) && output;
};

export default () => ({
  check: using({}, (validate) => validate),
  strip: using({ useDefaults: true, removeAdditional: 'all' }, parser),
  keep: using({ useDefaults: true }, parser),
  messages: using(
    { allErrors: true },
    (validate) => (value) => validate(value) || validate.errors.map((error) => error.message),
  ),
});
