// Compiled against the installed package, never run: schemas that are built from others, and verbs that narrow.
import { expectTypeOf, type ExpectTypeOf } from 'expect-type';
import Props, {
  type Infer,
  type Input,
  type ObjectSchema,
  type SafeParseResult,
  type Schema,
  type StringSchema,
} from 'propshape';
import { z } from 'zod';

const { any, array, bool, duration, lazy, number, object, oneOf, string } = Props;
type Typed = Pick<Schema, '~types'>;
declare function out<S extends Typed>(schema: S): ExpectTypeOf<Infer<S>, { positive: true }>;
declare function input<S extends Typed>(schema: S): ExpectTypeOf<Input<S>, { positive: true }>;

const mail = object({ host: string(), from: string() }).withDerivedDefault('from', ['host'], ({ host }) => host);
export const both = object({ port: number(), host: bool() }).extend(mail.isOptional());
out(both).toEqualTypeOf<{ port: number; host: string; from: string }>();
input(both).toEqualTypeOf<{ port: number; host: string; from?: string | undefined }>();
out(
  object({ a: number() })
    .withDefault({ a: 1 })
    .extend(object({ b: bool(true) })),
).toEqualTypeOf<{ a: number; b?: boolean }>();
expectTypeOf(object({}).rest(number()).extend(object({}).rest(bool())).parse(0).other).toEqualTypeOf<boolean>();
declare const annotated: Schema<{ on: boolean }>;
out(mail.extend(annotated)).toEqualTypeOf<{ host: string; from: string } & { on: boolean }>();
// @ts-expect-error A record has no shape.
mail.extend(object(string()));

const order = object({ id: number(), note: string().isNullable().withDefault('') });
export const update = order.partial({ defaults: false }).extend({ id: order.partial().shape.id.isRequired() });
out(update).toEqualTypeOf<{ id: number; note?: string | null }>();
input(order.shape.note.isRequired().min(1)).toEqualTypeOf<string | null>();
input(lazy(() => number(true, 1)).isRequired()).toEqualTypeOf<number>();
input(Props.from(z.number().default(1)).isRequired()).toEqualTypeOf<number>();
input(object({ a: any().isOptional().isRequired() })).toEqualTypeOf<{ a: unknown }>();

const options = object({
  url: string(),
  level: oneOf(['info', 'debug']).isOptional(),
  retry: object({ times: number(), delay: duration().isOptional(), codes: array(number()) }),
});
export const patient = options.withPreset({ level: 'info', retry: { times: 10, codes: [503] } });
input(patient).toEqualTypeOf<{
  url: string;
  level?: 'info' | 'debug' | undefined;
  retry?: { times?: number | undefined; delay?: number | string | undefined; codes?: number[] | undefined } | undefined;
}>();
out(patient).toEqualTypeOf<{
  url: string;
  level: 'info' | 'debug';
  retry: { times: number; delay?: number; codes: number[] };
}>();
input(options.withPreset({ url: undefined })).toEqualTypeOf<Input<typeof options>>();
declare const some: { url?: string };
input(options.withPreset(some)).toEqualTypeOf<Input<typeof options>>();
// The section lacks `codes`, so it must still be given.
expectTypeOf<Input<ReturnType<typeof inPart>>['retry']>().not.toBeNullable();
export const inPart = () => options.withPreset({ retry: { times: 1 } });
out(object({ a: number(true).absentWhen([null]) }).withPreset({ a: null })).toEqualTypeOf<{ a?: number }>();
object({ a: number() }).rest(number()).withPreset({ b: 1 });
out(object({ in: object({ a: number() }) }).extend(object({ in: object({ b: string() }) }))).toEqualTypeOf<{
  in: { a: number; b: string };
}>();
// @ts-expect-error The shape has no such key.
options.withPreset({ url: 'a', ulr: 'a' });
// @ts-expect-error Nor has the nested one.
options.withPreset({ retry: { times: 1, tims: 1 } });
// @ts-expect-error A value has its key's type.
options.withPreset({ retry: { times: '1' } });

expectTypeOf(string().trim().refine(Boolean, { rule: 'a', expected: 'b' })).toEqualTypeOf<StringSchema>();
expectTypeOf(options.strip({ deep: true })).toEqualTypeOf<typeof options>();

const server = object({ port: number().withDefault(80) });
export function narrowed(given: unknown) {
  if (server.validateValue(given)) return server.valueOrDefault(given);
  return undefined;
}
expectTypeOf(narrowed).returns.toEqualTypeOf<{ port: number } | undefined>();
declare const unchecked: unknown;
expectTypeOf(server.valueOrDefault(unchecked)).toBeUnknown();
expectTypeOf(server.valueOrDefault(JSON.parse(''))).toEqualTypeOf<{ port: number }>();
// @ts-expect-error A literal of the wrong type.
server.valueOrDefault({ port: 'a' });
export const stays = (text: string) => (string().min(1).validateValue(text) ? 0 : text.length);

expectTypeOf([unchecked].map(server.parse)).toEqualTypeOf<{ port: number }[]>();
expectTypeOf([unchecked].map(server.parseOrDefault)).toEqualTypeOf<{ port: number }[]>();
expectTypeOf([unchecked].map(server.safeParse)).toEqualTypeOf<SafeParseResult<{ port: number }>[]>();
expectTypeOf(Promise.resolve(unchecked).then(server.parse)).resolves.toEqualTypeOf<{ port: number }>();
[unchecked].filter(server.validateValue).forEach(server.validate);
expectTypeOf<Parameters<typeof server.parse>>().toEqualTypeOf<[value: unknown, name?: string | undefined]>();
// @ts-expect-error Options are no name.
server.parse({}, { stripUnknown: true });

export const versioned = <S extends StringSchema>(text: S) => text.refine((value) => /^\d/.test(value));
export function orElse<T>(schema: Schema<T>, fallback: T) {
  return schema.withDefault(fallback);
}
export const oneOrMany = <S extends Schema>(item: S) => Props.array(item).withShorthand(item, (one) => [one]);
export const envelope = <S extends Schema>(data: S) => object({ id: Props.string(), data });
out(versioned(string()).min(1)).toEqualTypeOf<string>();
out(orElse(number(), 1)).toEqualTypeOf<number>();
input(oneOrMany(number())).toEqualTypeOf<number | number[]>();
out(oneOrMany(duration())).toEqualTypeOf<number[]>();
out(envelope(duration().withDefault('1s'))).toEqualTypeOf<{ id: string; data: number }>();
export const optional = <S extends Schema>(schema: S) => schema.isOptional();
export const lengthOf = <S extends StringSchema>(text: S) => text.transform((value) => value.length);
export const withId = <S extends ObjectSchema>(section: S) => section.extend({ id: string() });
