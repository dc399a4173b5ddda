import { isObject } from '../helpers/values';
import { assertArgument, ruleOf } from '../props/arguments';
import type { Typed } from '../props/types';
import { convertRoot } from './convert';

/** The options of `toJSONSchema`. */
export interface JSONSchemaOptions {
  /** The version of JSON Schema, or the dialect of OpenAPI 3.0. Default: `'draft-2020-12'`. */
  target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | undefined;
  /** Describe what people write (`'input'`, the default), what `parse` returns, or one file that `loadConfig` reads. */
  io?: 'input' | 'output' | 'file' | undefined;
  /** What to do about a rule that JSON Schema cannot say: throw (the default), or allow any value there. */
  unrepresentable?: 'throw' | 'any' | undefined;
}

/**
 * Returns a JSON Schema for editors and other tools. It holds no secret's default, and leaves `refine` out.
 * @example
 * toJSONSchema(Props.number().min(1)).minimum; // => 1
 */
export function toJSONSchema(schema: Typed, options: JSONSchemaOptions = {}): Record<string, unknown> {
  const rule = ruleOf(schema, 'toJSONSchema()');
  assertArgument(isObject(options as unknown), 'toJSONSchema(), options', 'an object', options);
  const { target = 'draft-2020-12', io = 'input', unrepresentable = 'throw' } = options;
  const choose = (name: string, value: string, ...choices: string[]): void =>
    assertArgument(choices.includes(value), `toJSONSchema(), ${name}`, `"${choices.join('" or "')}"`, value);
  choose('target', target, 'draft-2020-12', 'draft-07', 'openapi-3.0');
  choose('io', io, 'input', 'output', 'file');
  choose('unrepresentable', unrepresentable, 'throw', 'any');
  return convertRoot(rule, { target, io, unrepresentable });
}

type Converter = (options: {
  readonly target: string;
  readonly libraryOptions?: Record<string, unknown> | undefined;
}) => Record<string, unknown>;

/**
 * Returns the schema with the Standard JSON Schema interface too, at `~standard.jsonSchema`.
 * Call it last: a schema chained from the result does not have it.
 * @example
 * withJSONSchema(Props.string())['~standard'].jsonSchema.input({ target: 'draft-07' }).type; // => 'string'
 */
export function withJSONSchema<S extends Typed>(
  schema: S,
): S & { readonly '~standard': { readonly jsonSchema: { readonly input: Converter; readonly output: Converter } } } {
  ruleOf(schema, 'withJSONSchema()');
  const converter =
    (io: string): Converter =>
    ({ target, libraryOptions }) =>
      toJSONSchema(schema, { unrepresentable: libraryOptions?.unrepresentable, target, io } as JSONSchemaOptions);
  const standard = (schema as S & { '~standard': object })['~standard'];
  const jsonSchema = { input: converter('input'), output: converter('output') };
  // Inheriting keeps all else about the schema, its compiled verbs too.
  return Object.create(schema, { '~standard': { value: { ...standard, jsonSchema } } }) as never;
}
