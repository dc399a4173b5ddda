import Type from 'typebox';
import { Compile } from 'typebox/compile';
import { copy } from '../inputs.js';
import { mapValues } from '../models.js';

function build(model, allowsAbsence) {
  const options = 'fallback' in model ? { default: model.fallback } : {};
  const inner = (part) => build(part, allowsAbsence);
  const schema = {
    string: () => Type.String(model.minLength ? { minLength: model.minLength } : options),
    number: () => Type.Number(model.max ? { minimum: model.min, maximum: model.max } : options),
    boolean: () => Type.Boolean(options),
    oneOf: () => (model.values.length > 1 ? Type.Enum(model.values, options) : Type.Literal(model.values[0])),
    array: () => Type.Array(inner(model.item)),
    union: () => Type.Union(model.branches.map(inner)),
    object: () => Type.Object(mapValues(model.fields, inner), options),
  }[model.type]();
  return model.isOptional || (allowsAbsence && 'fallback' in model) ? Type.Optional(schema) : schema;
}

const using = (allowsAbsence, use) => (model) => use(Compile(build(model, allowsAbsence)));
const checked = (validator, value) => validator.Check(value) && value;

// Default and Clean change their argument, so they get a copy.
export default () => ({
  check: using(false, (validator) => (value) => validator.Check(value)),
  strip: using(false, (validator) => (value) => checked(validator, validator.Clean(validator.Default(copy(value))))),
  keep: using(false, (validator) => (value) => checked(validator, validator.Default(copy(value)))),
  messages: using(true, (validator) => (value) => validator.Errors(value).map((error) => error.message)),
});
