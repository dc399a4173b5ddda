import {
  any,
  array,
  bigint,
  bool,
  date,
  duration,
  from,
  func,
  instanceOf,
  lazy,
  number,
  object,
  oneOf,
  record,
  removed,
  string,
  symbol,
  tuple,
} from './props/builders';

const builders = {
  any,
  array,
  bigint,
  bool,
  date,
  duration,
  from,
  func,
  instanceOf,
  lazy,
  number,
  object,
  oneOf,
  record,
  removed,
  string,
  symbol,
  tuple,
};

/** The compiler prints `_Spelling` in its error for `Props.boolean` and the other names that people guess first. */
type Builders<_Spelling> = { [Name in keyof typeof builders]: (typeof builders)[Name] };

/** The builders. Chain methods on what they return: `Props.string().isOptional()`. */
export const Props: Builders<'boolean is bool(), enum is oneOf([...]), union is any([...])'> = builders;
export default Props;

export * from './props/builders';
export { formatIssue, SchemaError, ValidationError } from './report/errors';

export type { ArraySchema } from './props/array';
export type {
  AnySchema,
  FuncSchema,
  InstanceOfSchema,
  LazySchema,
  OneOfSchema,
  Schema,
  SymbolSchema,
  TransformedSchema,
  TupleSchema,
  UnionSchema,
  With,
} from './props/kinds';
export type { ObjectSchema } from './props/object';
export type { RecordSchema } from './props/record';
export type { BigIntSchema, BoolSchema, DateSchema, DurationSchema, NumberSchema, StringSchema } from './props/scalars';
export type { DocumentedShape } from './props/shapes';
export type { Filled, Infer, Input, ReadonlyInput, Shape, Typed } from './props/types';
export type { SafeParseResult } from './props/safe-result';
export type { Issue, IssueCode } from './report/issue';
