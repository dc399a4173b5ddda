export type Key = string | symbol;
export type Fields = Record<Key, unknown>;

export type BoundName = 'min' | 'max' | 'greaterThan' | 'lessThan';
export type FormatName = 'email' | 'url' | 'uuid' | 'hostname' | 'ip';
export type PlainName = FormatName | 'integer' | 'finite' | 'port' | 'unique';

/** Data, not a function, so that every reader of the tree can see what it asks for. */
export type Constraint = { readonly message?: string | undefined } & (
  | { readonly name: BoundName; readonly operand: number | bigint }
  | { readonly name: 'multipleOf'; readonly operand: number }
  | { readonly name: 'pattern'; readonly operand: RegExp }
  | { readonly name: PlainName; readonly operand?: undefined }
);

export type Callback = (value: unknown) => unknown;

/** A callback that runs after a rule's own checks: a refinement, or a transform. */
export interface Step {
  readonly callback: Callback;
  readonly transforms?: true;
  readonly message?: string | undefined;
  readonly path?: readonly PropertyKey[] | undefined;
}

export type Default =
  | { readonly value: unknown; readonly factory?: undefined }
  | { readonly value?: undefined; readonly factory: () => unknown };

/** A flag is `true` or left out, so that spreading one rule over another combines them. */
export interface Modifiers {
  readonly optional?: true;
  readonly nullable?: true;
  readonly secret?: true;
  readonly coerces?: true;
  /** The older formats' wider types: a number may be `NaN`, and any value but `null` may hold an object's keys. */
  readonly loose?: true;
  /** On a rule that is not optional, only `valueOrDefault` uses it. */
  readonly default?: Default;
  readonly description?: string;
  readonly env?: string;
  readonly constraints?: readonly Constraint[];
  readonly steps?: readonly Step[];
}

export interface ScalarRule extends Modifiers {
  readonly kind: 'string' | 'number' | 'boolean' | 'bigint' | 'symbol' | 'function' | 'date' | 'duration';
}

export interface AnyRule extends Modifiers {
  readonly kind: 'any';
  readonly predicate?: Callback | undefined;
  /** `undefined` is a value like any other here, for formats that check absent values. */
  readonly takesUndefined?: true;
}

export interface InstanceRule extends Modifiers {
  readonly kind: 'instance';
  readonly class: abstract new (...args: never) => unknown;
}

export interface OneOfRule extends Modifiers {
  readonly kind: 'oneOf';
  readonly values: readonly unknown[];
}

export interface ArrayRule extends Modifiers {
  readonly kind: 'array';
  readonly item?: Rule | undefined;
}

export interface TupleRule extends Modifiers {
  readonly kind: 'tuple';
  readonly items: readonly Rule[];
}

export interface ObjectRule extends Modifiers {
  readonly kind: 'object';
  readonly shape?: ReadonlyMap<Key, Rule>;
  /** Unknown keys are kept where this is left out. */
  readonly unknownKeys?: 'strict' | 'strip';
  /** A key that holds `undefined` is there, and not absent. */
  readonly countsUndefined?: true;
}

export interface RecordRule extends Modifiers {
  readonly kind: 'record';
  readonly item: Rule;
}

export interface UnionRule extends Modifiers {
  readonly kind: 'union';
  readonly branches: readonly Rule[];
}

export interface LazyRule extends Modifiers {
  readonly kind: 'lazy';
  /** Gives the same rule on every call. */
  readonly resolve: () => Rule;
}

export type Rule =
  | ScalarRule
  | AnyRule
  | InstanceRule
  | OneOfRule
  | ArrayRule
  | TupleRule
  | ObjectRule
  | RecordRule
  | UnionRule
  | LazyRule;
