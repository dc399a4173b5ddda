// Compiled against the installed package, never run: asynchronous callbacks, and descriptions.
import { expectTypeOf } from 'expect-type';
import Props, { type Infer, type SafeParseResult, type Schema } from 'propshape';
import { compile } from 'propshape/compile';
import { describeSchema, type SchemaDescription } from 'propshape/describe';
import { z } from 'zod';

const { any, array, from, number, object, string } = Props;

export const length = string().transform(async (text) => text.length);
expectTypeOf<Infer<typeof length>>().toEqualTypeOf<number>();
expectTypeOf(compile(length).parseAsync('a')).toEqualTypeOf<Promise<number>>();
expectTypeOf(length.safeParseAsync('a')).toEqualTypeOf<Promise<SafeParseResult<number>>>();
expectTypeOf(['a'].map(length.parseAsync)).toEqualTypeOf<Promise<number>[]>();
expectTypeOf(length.transform((count) => (count ? Promise.resolve(true) : 'none')).parseAsync('a')).toEqualTypeOf<
  Promise<boolean | 'none'>
>();
expectTypeOf(from(z.string().transform(async () => 1 as number)).parseAsync('a')).toEqualTypeOf<Promise<number>>();

export const options = object({
  a: string().refine(async (text) => text !== 'root'),
  b: number().check(async (count) => (count ? undefined : 'is zero')),
  c: array(string()).withShorthand(string(), async (one) => [one]),
  d: any(async (value) => value === 1),
  e: string(),
})
  .refineKeys(['a', 'b'], async ({ a, b }) => a.length < b)
  .withDerivedDefault('e', ['a'], async ({ a }) => a);
expectTypeOf(options.parse(0).c).toEqualTypeOf<string[]>();
expectTypeOf(options.parse(0).e).toEqualTypeOf<string>();
// @ts-expect-error A promise must give what the function would have returned.
number().check(async () => false);
// @ts-expect-error The same for a derived default.
options.withDerivedDefault('e', ['b'], async ({ b }) => b);

export function convert<T, U>(schema: Schema<T>, change: (value: unknown) => U, value: unknown): U | undefined {
  return schema.transform(change).parse(value) as U | undefined;
}
export function parseWith<U>(change: (text: string) => U): [U, U[], { in: U }, U | null] {
  return [
    string().transform(change).parse('a'),
    string()
      .transform((text) => [change(text)])
      .parse('a'),
    string()
      .transform((text) => ({ in: change(text) }))
      .parse('a'),
    string()
      .transform((text) => (text ? change(text) : null))
      .parse('a'),
  ];
}
export function sameAs<T extends object>(value: T): T & { more: 1 } {
  return string()
    .transform(() => ({ ...value, more: 1 as const }))
    .parse('a');
}
expectTypeOf(string().transform(JSON.parse).parse('1')).toBeAny();

void Promise.resolve(length['~standard'].validate('a')).then((result) => {
  if (!result.issues) expectTypeOf(result.value).toEqualTypeOf<number>();
});

const described = describeSchema(options);
expectTypeOf(described).toEqualTypeOf<SchemaDescription>();
if (described.type === 'object') expectTypeOf(described.keys?.a).toEqualTypeOf<SchemaDescription | undefined>();
if (described.type === 'oneOf') {
  expectTypeOf(described.choices?.[0]).toEqualTypeOf<string | number | boolean | null | undefined>();
}
// @ts-expect-error Only some types have choices.
export const choices = described.choices;
