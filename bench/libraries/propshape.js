import { compile } from 'propshape/compile';
import * as Props from 'propshape';
import { mapValues } from '../models.js';

function build(model, strips) {
  const inner = (part) => build(part, strips);
  const schema = {
    string: () => (model.minLength ? Props.string().min(model.minLength) : Props.string()),
    number: () => (model.max ? Props.number().min(model.min).max(model.max) : Props.number()),
    boolean: Props.bool,
    oneOf: () => Props.oneOf(model.values),
    array: () => Props.array(inner(model.item)),
    union: () => Props.any(model.branches.map(inner)),
    object: () => Props.object(mapValues(model.fields, inner)),
  }[model.type]();
  const closed = strips && model.fields ? schema.strip() : schema;
  if (model.isOptional) return closed.isOptional();
  return 'fallback' in model ? closed.withDefault(model.fallback) : closed;
}

export default (generates) => {
  const using = (strips, use) => (model) => use(generates ? compile(build(model, strips)) : build(model, strips));
  return {
    check: using(false, (schema) => (value) => schema.accepts(value)),
    strip: using(true, (schema) => (value) => schema.parse(value)),
    keep: using(false, (schema) => (value) => schema.parse(value)),
    messages: using(true, (schema) => (value) => schema.safeParse(value).issues.map((issue) => issue.message)),
  };
};
