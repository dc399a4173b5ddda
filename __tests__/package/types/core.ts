// Compiled against the installed package, never run.
import { expectTypeOf, type ExpectTypeOf } from 'expect-type';
import Props, {
  type Filled,
  type Infer,
  type Input,
  type Issue,
  type ObjectSchema,
  type Schema,
  type StringSchema,
  type ValidationError,
} from 'propshape';

const {
  any,
  array,
  bigint,
  bool,
  date,
  duration,
  func,
  instanceOf,
  lazy,
  number,
  object,
  oneOf,
  string,
  symbol,
  tuple,
} = Props;
declare const unknownValue: unknown;
declare const maybeText: string | undefined;
declare const flag: boolean;
declare function out<S extends Schema>(schema: S): ExpectTypeOf<Infer<S>, { positive: true }>;

out(string()).toEqualTypeOf<string>();
out(string(true)).toEqualTypeOf<string | undefined>();
out(string(flag)).toEqualTypeOf<string | undefined>();
out(string(true, 'a')).toEqualTypeOf<string>();
out(string(false, 'a')).toEqualTypeOf<string>();
out(string(true, null)).toEqualTypeOf<string | null>();
out(string(true, maybeText)).toEqualTypeOf<string | undefined>();
out(string().isOptional().min(1).isNullable().email()).toEqualTypeOf<string | null | undefined>();
out(string().withDefault('a').isOptional()).toEqualTypeOf<string>();
out(string().withDefault(null)).toEqualTypeOf<string | null>();
out(string().withDefault()).toEqualTypeOf<string | undefined>();
out(string().withDefault(undefined)).toEqualTypeOf<string | undefined>();
out(string().withDefault(maybeText)).toEqualTypeOf<string | undefined>();
out(
  number()
    .withDefaultFrom(() => 1)
    .port(),
).toEqualTypeOf<number>();
out(bool().coerce()).toEqualTypeOf<boolean>();
out(bigint().min(1n)).toEqualTypeOf<bigint>();
out(symbol()).toEqualTypeOf<symbol>();
out(date().isOptional().max(new Date())).toEqualTypeOf<Date | undefined>();
out(duration().withDefault('5s').max('1m')).toEqualTypeOf<number>();
out(instanceOf(Map)).toEqualTypeOf<Map<unknown, unknown>>();
out(oneOf(['a', 1, null])).toEqualTypeOf<'a' | 1 | null>();
out(oneOf(['a', 'b'], true, 'a')).toEqualTypeOf<'a' | 'b'>();
out(array()).toEqualTypeOf<unknown[]>();
out(array(null, true)).toEqualTypeOf<unknown[] | undefined>();
out(array(oneOf(['a']), true, ['a']).unique()).toEqualTypeOf<'a'[]>();
out(tuple([string(), number(true)])).toEqualTypeOf<[string, (number | undefined)?]>();
out(tuple([number(true), string()])).toEqualTypeOf<[number | undefined, string]>();
out(object()).toEqualTypeOf<Record<string, unknown>>();
out(object(number())).toEqualTypeOf<Record<string, number>>();
out(any()).toEqualTypeOf<unknown>();
out(any((value): value is RegExp => value instanceof RegExp)).toEqualTypeOf<RegExp>();
out(any([string(true), number().transform(Boolean)])).toEqualTypeOf<string | boolean>();
out(any([string(), number()], true, 1)).toEqualTypeOf<string | number>();
out(lazy(() => string(true))).toEqualTypeOf<string | undefined>();
out(lazy(() => string(true)).withDefault('a')).toEqualTypeOf<string>();
out(string(true).transform((text) => text.length)).toEqualTypeOf<number | undefined>();
out(
  string()
    .transform((text) => text.length)
    .withDefault('a'),
).toEqualTypeOf<number>();
out(object({ a: any(), b: any().isOptional() })).toEqualTypeOf<{ a: unknown; b?: unknown }>();
out(object({ a: string().transform(() => maybeText) })).toEqualTypeOf<{ a?: string }>();
func()
  .withDefault((text: string) => text.length)
  .parse(0)('a', 1);

export const options = object({
  name: string(),
  phone: string().isOptional(),
  wait: duration().withDefault('5s'),
  size: number().coerce().transform(String),
  pool: object({ max: number().withDefault(10) }).withDefault({}),
});
expectTypeOf<Infer<typeof options>>().toEqualTypeOf<{
  name: string;
  phone?: string;
  wait: number;
  size: string;
  pool: { max: number };
}>();
expectTypeOf<Input<typeof options>>().toEqualTypeOf<{
  name: string;
  phone?: string | undefined;
  wait?: number | string | undefined;
  size: number | string;
  pool?: { max?: number | undefined } | undefined;
}>();
expectTypeOf<Filled<typeof options>>().toEqualTypeOf<{
  name: string;
  phone?: string;
  wait: number | string;
  size: number | string;
  pool: { max: number };
}>();
expectTypeOf(options.valueOrDefault({ name: 'a', size: 1 })).toEqualTypeOf<Filled<typeof options>>();
expectTypeOf(options.valueOrDefault()).toEqualTypeOf<{
  name?: string;
  phone?: string;
  wait: number | string;
  size?: number | string;
  pool: { max: number };
}>();
expectTypeOf(object({ db: object({ user: string() }) }).valueOrDefault({ db: {} })).toEqualTypeOf<{
  db?: { user?: string };
}>();
expectTypeOf(object({ db: object({ max: number(true, 1) }) }).valueOrDefault()).toEqualTypeOf<{
  db: { max: number };
}>();
expectTypeOf(string(false, 'a').valueOrDefault()).toEqualTypeOf<string>();
expectTypeOf(string().valueOrDefault()).toEqualTypeOf<string | undefined>();

const base = object({ a: string(), b: number().withDefault(1) });
out(base.extend({ a: bool(), c: string(true) }).strict()).toEqualTypeOf<{ a: boolean; b: number; c?: string }>();
out(base.pick(['a'])).toEqualTypeOf<{ a: string }>();
out(base.omit(['a'])).toEqualTypeOf<{ b: number }>();
out(base.partial({ defaults: true })).toEqualTypeOf<{ a?: string; b: number }>();
expectTypeOf(base.shape.a).toEqualTypeOf<StringSchema>();
base.refine((value) => expectTypeOf(value).toEqualTypeOf<{ a: string; b: number }>());

const result = base.safeParse(0);
if (result.success) expectTypeOf(result.data).toEqualTypeOf<{ a: string; b: number }>();
else expectTypeOf([result.issues, result.error] as const).toEqualTypeOf<readonly [Issue[], ValidationError]>();

if (base.accepts(unknownValue)) expectTypeOf(unknownValue).toEqualTypeOf<Input<typeof base>>();
export function narrowing(text: string, either: string | number) {
  if (!string().min(3).accepts(text)) expectTypeOf(text).toEqualTypeOf<string>();
  if (string().min(3).accepts(either)) either.toUpperCase();
  else expectTypeOf(either).toEqualTypeOf<string | number>();
}

interface Tree {
  label: string;
  children: Tree[];
  parent?: Tree;
}
interface TreeInput {
  label: string;
  children?: TreeInput[] | undefined;
  parent?: TreeInput | undefined;
}
export const tree: Schema<Tree, TreeInput> = object({
  label: string(),
  children: array(lazy(() => tree)).withDefault([]),
  parent: lazy(() => tree).isOptional(),
});
type Json = string | null | Json[] | { [key: string]: Json };
export const json: Schema<Json> = lazy(() => any([string(), array(json), object(json)]).isNullable());
out(object({ tree: tree.isOptional(), json })).toEqualTypeOf<{ tree?: Tree; json: Json }>();

// Each of these must be nameable in a declaration file.
export const exported = [
  array(),
  object(),
  tree.isOptional().transform(String),
  func(),
  any([base, tuple([date()])]),
  base.transform((value) => value.a),
  base.partial({ defaults: true }),
  base.pick(['a']),
  base.extend({}),
  object(base),
  lazy(() => base),
] as const;
export const transformed = string().transform(Number).transform(String);
export const callback = func().parse(0);
export const filled = tree.valueOrDefault();
export const wrap = <S extends Schema<unknown>>(item: S) => object({ items: array(item) });
export function optional<T>(schema: Schema<T>): Schema<T | undefined> {
  return schema.isOptional();
}
export function nullable<T>(schema: Schema<T>) {
  return schema.isNullable();
}
expectTypeOf(tree.isOptional().withDefault({ label: 'a' }).isNullable().parse(0)).toEqualTypeOf<Tree | null>();
export const anyObject: ObjectSchema<{ a: StringSchema }> = base.pick(['a']);

// @ts-expect-error The default must fit.
string().withDefault(1);
// @ts-expect-error The default must be listed.
oneOf(['a'], true, 'b');
// @ts-expect-error A section's default needs its required keys.
base.withDefault({});
// @ts-expect-error A builder must be called.
object({ a: string });
// @ts-expect-error Only the common methods remain.
string().transform(Number).min(1);
// @ts-expect-error The key is not in the shape.
base.pick(['z']);
// @ts-expect-error A partial input still has types.
base.valueOrDefault({ a: 1 });
// @ts-expect-error The annotation must be true.
export const wrong: Schema<{ a: number }> = base;
