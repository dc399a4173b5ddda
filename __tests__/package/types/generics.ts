// Compiled against the installed package, never run: generic helpers, message functions, absentWhen and deep partials.
import { expectTypeOf, type ExpectTypeOf } from 'expect-type';
import Props, { type Filled, type Infer, type Input, type Issue, type Schema } from 'propshape';

const { any, array, bool, lazy, number, object, oneOf, string } = Props;
declare function out<S extends Schema>(schema: S): ExpectTypeOf<Infer<S>, { positive: true }>;
declare function input<S extends Schema>(schema: S): ExpectTypeOf<Input<S>, { positive: true }>;

export const idOf = <S extends Schema>(data: S, value: unknown): string =>
  object({ id: string(), data }).parse(value).id;
export function nameOf<T>(data: Schema<T>, value: unknown): string {
  return object({ name: string(), data }).parse(value).name;
}
export function dataOf<T>(data: Schema<T>, value: unknown): T {
  return object({ data }).parse(value).data;
}
export function pageOf<T>(item: Schema<T>, value: unknown): { page: { first: T; items: T[] } } {
  return object({ page: object({ first: item, items: array(item) }) }).parse(value);
}
export const refined = <S extends Schema>(schema: S): S => schema.refine(Boolean);
export function wrong<T>(data: Schema<T>, value: unknown): string {
  // @ts-expect-error The key has its own schema's type.
  return object({ data }).parse(value).data;
}

export const worded = number()
  .min(1, ({ params, received }) => `${params.limit} ${received}`)
  .refine(Boolean, { message: (issue) => expectTypeOf(issue).toEqualTypeOf<Issue>() && undefined })
  .withMessage((issue) => issue.params.choices?.join(), { deep: true });
out(worded).toEqualTypeOf<number>();
expectTypeOf<Issue['params']['limit']>().toEqualTypeOf<number | string | undefined>();
// @ts-expect-error A message is text.
number().withMessage(() => 5);

export const count = number().absentWhen([null, '']);
input(count).toEqualTypeOf<number | null | ''>();
out(count).toEqualTypeOf<number>();
out(count.withDefault(5).min(1)).toEqualTypeOf<number>();
input(object({ count: count.isOptional() })).toEqualTypeOf<{ count?: number | null | '' | undefined }>();
out(object({ count: count.isOptional() })).toEqualTypeOf<{ count?: number }>();
out(lazy(() => count.withDefault(5))).toEqualTypeOf<number>();
out(any([count.isOptional(), bool()])).toEqualTypeOf<number | boolean>();
out(count.transform(String)).toEqualTypeOf<string>();
input(count.transform(String)).toEqualTypeOf<number | null | ''>();
expectTypeOf<Filled<typeof count>>().toEqualTypeOf<number | undefined>();
declare const annotated: Schema<number>;
export const nullAsAbsent = annotated.absentWhen([null]);
expectTypeOf<[Input<typeof nullAsAbsent>, Infer<typeof nullAsAbsent>]>().toEqualTypeOf<[number | null, number]>();
// @ts-expect-error Only a primitive can be listed.
number().absentWhen([{}]);
// @ts-expect-error A listed value is no default.
count.withDefault('');

const server = object({ host: string(), port: number().withDefault(80) });
interface Whole {
  host: string;
  port: number;
}
export const service = object({
  server,
  named: object(server),
  open: object({}).rest(server),
  all: array(server),
  either: any([oneOf([false]), server]),
  checked: server.refine(Boolean).isOptional().strict(),
  made: server.transform(({ host }) => host),
});
export const patch = service.partial({ deep: true, defaults: false });
out(patch.omit(['open'])).toEqualTypeOf<{
  server?: { host?: string; port?: number };
  named?: Record<string, { host?: string; port?: number }>;
  all?: Whole[];
  either?: false | { host: string; port?: number };
  checked?: { host: string; port?: number };
  made?: string;
}>();
expectTypeOf(patch.parse({}).open?.a).toEqualTypeOf<{ host?: string; port?: number } | undefined>();
out(object({ server }).partial({ deep: true, defaults: true })).toEqualTypeOf<{
  server?: { host?: string; port: number };
}>();
input(object({ server }).partial({ deep: true, defaults: true })).toEqualTypeOf<{
  server?: { host?: string | undefined; port?: number | undefined } | undefined;
}>();
declare const opaque: Schema<Whole>;
out(object({ opaque }).partial({ deep: true, defaults: true })).toEqualTypeOf<{
  opaque?: { host?: string; port?: number };
}>();

// A shape and the same shape with a refine can stand for each other.
export let changing = server.refine(Boolean);
changing = server;
export const plain: typeof server = changing;
