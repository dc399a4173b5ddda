export { Props, Props as default } from './props/props';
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
