import type { Key } from '../helpers/values';

export type BoundName = 'min' | 'max' | 'greaterThan' | 'lessThan';
export type FormatName = 'email' | 'url' | 'uuid' | 'hostname' | 'host' | 'ip';
export type PlainName = FormatName | 'integer' | 'finite' | 'port' | 'unique';

/** Text, or a function of the finished issue. The tree does not know what an issue is, so its argument has no type here. */
export type Message = string | ((issue: never) => unknown);

/** Data, not a function, so that every reader of the tree can see what it asks for. */
export type Constraint = { readonly message?: Message | undefined } & (
  | {
      readonly name: BoundName;
      readonly operand: number | bigint;
      /** For a duration's bound that was given as a bare number, which a later `withUnit` gives another meaning. */
      readonly bare?: number;
      /** For one that was given with its unit, as a report repeats it: `1h`. */
      readonly written?: string;
    }
  | { readonly name: 'multipleOf'; readonly operand: number }
  | { readonly name: 'pattern'; readonly operand: RegExp }
  | { readonly name: 'schemes'; readonly operand: readonly string[] }
  /** `operand` gives the part of an item, which is under `key` if one was named. */
  | { readonly name: 'uniqueBy'; readonly operand: Callback; readonly key?: PropertyKey }
  /** `hasSchemes` is for a `url` whose list of schemes follows it, and decides about scripts. */
  | { readonly name: PlainName; readonly operand?: undefined; readonly hasSchemes?: true }
);

export type Callback = (value: unknown) => unknown;

/** What a Standard Schema answers, and what the function of `check` is made to answer. */
export interface StandardResult {
  readonly value?: unknown;
  readonly issues?:
    readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] | undefined }[] | undefined;
}

/** The part of another library's `~standard` that readers of the tree need. */
export interface Foreign {
  readonly vendor: string;
  readonly jsonSchema?: Record<'input' | 'output', (options: { target: string }) => Record<string, unknown>>;
}

/** A callback that runs after a rule's own checks: a refinement, or a transform. */
export interface CallbackStep {
  /** The method that it was given to, for an issue's `params`. */
  readonly name?: string;
  /** For a `refine`: the author's name for it, and the words that follow "expected". */
  readonly rule?: string | undefined;
  readonly expected?: string | undefined;
  readonly callback: Callback;
  readonly transforms?: true;
  /** For `check` and `Props.from`, which answer with issues: reads that answer. */
  readonly reports?: (answer: unknown, value: unknown) => StandardResult;
  readonly message?: Message | undefined;
  readonly path?: readonly PropertyKey[] | undefined;
}

export interface Default {
  /** A copy of what the schema's author gave. */
  readonly value?: unknown;
  /** Maps each object that the author gave to its copy in `value`. */
  readonly copies?: ReadonlyMap<unknown, unknown>;
  readonly factory?: () => unknown;
  /** What the factory makes is not copied. */
  readonly keepsIdentity?: boolean;
  /** In a patch: the checks around it see it, and no result has it. */
  readonly isOnlyForChecks?: true;
  /** The `{}` that a preset gives a section, so that its keys take their defaults. No problem is its fault. */
  readonly isImplied?: true;
}

/** Another way to write a value: what fits `rule` goes through `expand`. */
export interface Shorthand {
  readonly rule: Rule;
  readonly expand: Callback;
}

/** A default that is made from the outputs of sibling keys. */
export interface Derivation {
  readonly key: Key;
  readonly from: readonly Key[];
  readonly derive: Callback;
  /** The object as it was when `derive` was written, whose keys gave that function its types. */
  readonly writtenFor: ObjectRule;
  /** After `partial()`, the key may be absent if the function is skipped. */
  readonly isPartial?: true;
}

export type Path = readonly Key[];

/** One part of the condition of `requires`: `{ smtp: { enabled: true } }` has the path `smtp.enabled`. */
export interface Condition {
  readonly path: Path;
  /** The output that it must have. With none, any that is not absent, `null` or `false` will do. */
  readonly wanted?: { readonly value: unknown };
}

/** A rule between the keys of one object. */
export interface KeyRule {
  readonly name: 'requires' | 'atLeastOne' | 'atMostOne' | 'refineKeys';
  readonly paths: readonly Path[];
  /** For `requires`: all of these must hold. */
  readonly when?: readonly Condition[];
  /** For `refineKeys`. */
  readonly step?: CallbackStep;
  readonly writtenFor?: ObjectRule;
  readonly message?: Message | undefined;
}

/** A flag is `true` or left out, so that spreading one rule over another combines them. */
export interface Modifiers {
  readonly optional?: true | undefined;
  readonly nullable?: true;
  readonly secret?: true;
  readonly public?: true;
  readonly coerces?: true;
  /** The primitives that count as `undefined`. */
  readonly absentValues?: readonly unknown[];
  /** On a rule that is not optional, only `valueOrDefault` uses it. */
  readonly default?: Default | undefined;
  /** Makes a copy of what lies under a given object. A shape has it only for `rest`, as its own keys get defaults. */
  readonly preset?: (() => unknown) | undefined;
  /** The sibling keys that this key's default is derived from, with their rules. Its object sets this. */
  readonly derivedFrom?: ReadonlyMap<Key, Rule>;
  /** Its output has only the keys that were given, though its checks see the defaults. */
  readonly isPatch?: true;
  /** After `partial()`: a foreign schema is still asked for its default, though the value is optional. */
  readonly keepsForeignDefault?: true | undefined;
  readonly description?: string;
  /** Help for an issue at or under this value. */
  readonly hint?: string;
  /** For each issue at this value that has no message of its own. The last is tried first. */
  readonly messages?: readonly Message[];
  /** The same for each issue at or under it. */
  readonly deepMessages?: readonly Message[];
  /** What `toJSONSchema` lays over its own keywords. */
  readonly keywords?: Readonly<Record<string, unknown>>;
  /** For `Props.from`, whose first step runs this schema. */
  readonly foreign?: Foreign;
  /** The advice for those who still give this value. It may be empty. */
  readonly deprecated?: string;
  /** The sibling keys that used to hold this value. */
  readonly oldKeys?: readonly string[];
  readonly env?: readonly string[];
  readonly keepsBlank?: true;
  /** The loader takes its text as it is given, and doubts nothing in it. */
  readonly verbatim?: true;
  readonly shorthands?: readonly Shorthand[];
  readonly constraints?: readonly Constraint[];
  readonly steps?: readonly CallbackStep[];
}

/** The kinds of value that have no parts. Add one here, and `tsc` names each table that must describe it. */
export type ScalarKind = 'string' | 'number' | 'boolean' | 'bigint' | 'symbol' | 'function' | 'date' | 'duration';

export interface ScalarRule extends Modifiers {
  readonly kind: ScalarKind;
  /** For a string that loses the white space around it. */
  readonly trims?: true;
  /** For a string that the loader makes an absolute path. */
  readonly isPath?: true;
  /** For a duration: what a bare number means, as in `{ name: 's', size: 1000 }`. */
  readonly unit?: { readonly name: string; readonly size: number };
  /** For dezer, where `NaN` is a number. */
  readonly takesNaN?: true;
}

export interface AnyRule extends Modifiers {
  readonly kind: 'any';
  readonly predicate?: Callback | undefined;
  /** `undefined` is a value like any other here, for formats that check absent values. */
  readonly takesUndefined?: true | undefined;
  /** The key is no longer taken, and this says what to do instead. */
  readonly removed?: Message;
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
  /** What the loader splits text at, where that is no comma. */
  readonly separator?: string;
  readonly item?: Rule | undefined;
}

export interface TupleRule extends Modifiers {
  readonly kind: 'tuple';
  readonly items: readonly Rule[];
}

export type UnknownKeys = 'strict' | 'strip';

export interface ObjectRule extends Modifiers {
  readonly kind: 'object';
  readonly shape?: ReadonlyMap<Key, Rule>;
  /** With none, and no `rest`, an unknown key is left out with a warning, and a likely typo is refused. */
  readonly unknownKeys?: UnknownKeys | undefined;
  /** The same for every shape below, those that are added later included. */
  readonly unknownKeysBelow?: UnknownKeys;
  /** What the values of unknown keys must fit. */
  readonly rest?: Rule | undefined;
  readonly derivations?: readonly Derivation[];
  readonly keyRules?: readonly KeyRule[];
  /** For the older formats: what may hold the keys, a `Map` or a promise too, or anything but `null`. They keep unknown keys. */
  readonly holder?: 'anyObject' | 'anyValue';
}

export interface RecordRule extends Modifiers {
  readonly kind: 'record';
  readonly item: Rule;
  readonly keys?: Rule;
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

export type Kind = Rule['kind'];

/** A rule that checks a value itself, and does not hand it on to another rule. */
export type LeafRule = Exclude<Rule, UnionRule | LazyRule>;

/** Any rule, for code that reads the fields of several kinds at once. */
export interface AnyParts extends Omit<ObjectRule, 'kind'> {
  readonly item?: Rule | undefined;
  readonly items?: readonly Rule[];
  readonly keys?: Rule;
  readonly branches?: readonly Rule[];
  readonly resolve?: () => Rule;
  readonly predicate?: Callback | undefined;
}
