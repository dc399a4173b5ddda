// The public view of a schema. It has the same words as an issue's `params`.

type Choice = string | number | boolean | null;

/** One thing that a value must meet, such as `{ rule: 'min', limit: 1 }`. */
export interface ConstraintDescription {
  /** The method, or the `rule` that a `refine` was given. */
  rule: string;
  /** Its bound or its pattern. A date, a bigint or a pattern is text, and a duration is milliseconds. */
  limit?: number | string;
  /** The schemes of `url`. */
  choices?: Choice[];
}

/** A rule between the keys of an object. A nested key is written with dots. */
export interface KeyRuleDescription {
  rule: string;
  /** For `requires`, those of the condition come before the required ones. */
  keys: string[];
  /** For `requires`: each key of the condition, with the values that meet it if it names any and they are no secret. */
  when?: { key: string; choices?: Choice[] }[];
}

export interface Common {
  /** What it asks for, in words: `a port from 0 to 65535`. */
  expected: string;
  /** Whether the value may be left out. */
  optional: boolean;
  nullable: boolean;
  constraints: ConstraintDescription[];
  /** A copy of its fixed default, unless that holds a secret. */
  default?: unknown;
  /** Its default comes from a function. */
  hasComputedDefault?: true;
  description?: string;
  hint?: string;
  /** The advice that `isDeprecated` was given, or `true` if there is none. */
  deprecated?: string | true;
  renamedFrom?: string[];
  env?: string[];
  /** The value is hidden, and so are its default and its choices. */
  secret?: true;
  /** Its short forms. */
  shorthands?: SchemaDescription[];
  /** Where a recursive schema meets itself: the fields that lead from the root's description to the one with its parts. */
  ref?: PropertyKey[];
}

/** What `describeSchema` returns. `type` is the name of the builder, and tells which other fields there may be. */
export type SchemaDescription = Common &
  (
    | { type: 'string' | 'number' | 'bool' | 'bigint' | 'symbol' | 'func' | 'date' }
    /** A bare number, also as its `default`, is in this unit. Its limits are milliseconds. */
    | { type: 'duration'; unit?: string }
    /** A schema is `'lazy'` only if its target does not exist yet, or makes new schemas without end. */
    | { type: 'instanceOf' | 'from' | 'removed' | 'lazy' }
    | { type: 'oneOf'; choices?: Choice[] }
    | { type: 'array'; item?: SchemaDescription }
    | { type: 'tuple'; items?: SchemaDescription[] }
    | { type: 'any'; branches?: SchemaDescription[] }
    | { type: 'record'; item?: SchemaDescription; key?: SchemaDescription }
    | {
        type: 'object';
        keys?: Record<string, SchemaDescription>;
        unknownKeys?: 'keep' | 'strict' | 'strip';
        rest?: SchemaDescription;
        keyRules?: KeyRuleDescription[];
        /** For `object(schema)`, a record with any keys. */
        item?: SchemaDescription;
      }
  );
