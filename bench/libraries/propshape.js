import { compile } from 'propshape/compile';
import * as Props from 'propshape';
import { mapValues } from '../models.js';

function build(model, close) {
  const inner = (part) => build(part, close);
  const schema = {
    string: () => (model.minLength ? Props.string().min(model.minLength) : Props.string()),
    number: () => (model.max ? Props.number().min(model.min).max(model.max) : Props.number()),
    boolean: Props.bool,
    oneOf: () => Props.oneOf(model.values),
    array: () => Props.array(inner(model.item)),
    union: () => Props.any(model.branches.map(inner)),
    object: () => Props.object(mapValues(model.fields, inner)),
  }[model.type]();
  const closed = model.fields ? close(schema) : schema;
  if (model.isOptional) return closed.isOptional();
  return 'fallback' in model ? closed.withDefault(model.fallback) : closed;
}

const byDefault = (schema) => schema;
const strip = (schema) => schema.strip();
const keep = (schema) => schema.rest(Props.any());

export default (generates) => {
  const using = (close, use) => (model) => use(generates ? compile(build(model, close)) : build(model, close));
  return {
    check: using(byDefault, (schema) => (value) => schema.accepts(value)),
    strip: using(strip, (schema) => (value) => schema.parse(value)),
    unknown: using(byDefault, (schema) => (value) => schema.parse(value)),
    keep: using(keep, (schema) => (value) => schema.parse(value)),
    messages: using(strip, (schema) => (value) => schema.safeParse(value).issues.map((issue) => issue.message)),
  };
};
