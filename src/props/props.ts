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
} from './builders';

// Listed by name, as `import * as builders` makes the bundle larger.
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
