// Compiled against the installed package, never run.
import { expectTypeOf, type ExpectTypeOf } from 'expect-type';
import Props, { type AnySchema, type Infer, type Input, type Issue, type Schema, type StringSchema } from 'propshape';

const { any, array, bool, duration, from, func, instanceOf, lazy, number, object, oneOf, removed, string } = Props;
declare function out<S extends Schema>(schema: S): ExpectTypeOf<Infer<S>, { positive: true }>;
declare function input<S extends Schema>(schema: S): ExpectTypeOf<Input<S>, { positive: true }>;

expectTypeOf(string().withHint('Read more').min(1)).toEqualTypeOf<StringSchema>();
expectTypeOf<Issue['hint']>().toEqualTypeOf<string | undefined>();

export const checked = object({ a: number(true, 1) })
  .check((value) => void expectTypeOf(value).toEqualTypeOf<{ a: number }>())
  .check(({ a }) => (a > 1 ? 'is too big' : undefined))
  .check(() => ['one', { message: 'two', path: ['a'] }])
  .strict();
out(checked).toEqualTypeOf<{ a: number }>();
// @ts-expect-error A verdict is for refine.
number().check((value) => value > 0);

export interface Agent {
  keepAlive?: boolean;
  destroy(): void;
}
declare const agent: Agent;
expectTypeOf(object<Agent>()).toEqualTypeOf<AnySchema<Agent>>();
out(object<Agent>(null, true)).toEqualTypeOf<Agent | undefined>();
out(object<Agent>(null, true, agent)).toEqualTypeOf<Agent>();
out(object({ agent: object<Agent>().isOptional() })).toEqualTypeOf<{ agent?: Agent }>();
out(any<Agent | false>()).toEqualTypeOf<Agent | false>();
out(any<Agent>((value) => !!value, true)).toEqualTypeOf<Agent | undefined>();
out(any<[string, number]>()).toEqualTypeOf<[string, number]>();
out(object<[true]>(null, true)).toEqualTypeOf<Record<string, unknown> | undefined>();
out(any<[]>()).toEqualTypeOf<unknown>();
// @ts-expect-error An object's type is an object.
object<string>();

export interface Options {
  url: string;
  timeout?: number | string;
  tags?: readonly string[];
  retry?: false | { times?: number; on?: (error: Error) => boolean };
  store?: { type: 'memory'; size?: number } | { type: 'disk'; path: string };
  routes?: Record<string, { target: string }>;
  plugins?: { name: string; order?: number }[];
  agent?: Agent;
  since?: Date;
  meta?: { any: 'thing' };
}
const options = object({
  url: string(),
  timeout: duration().withDefault('1s'),
  tags: array(string(), true),
  retry: any([oneOf([false]), object({ times: number(true, 1), on: func<(error: Error) => boolean>(true) })], true),
  store: any(
    [object({ type: oneOf(['memory']), size: number(true) }), object({ type: oneOf(['disk']), path: string() })],
    true,
  ),
  routes: object(object({ target: string() }), true),
  plugins: array(object({ name: string(), order: number(true) }), true),
  agent: object<Agent>().isOptional(),
  since: instanceOf(Date).isOptional(),
  meta: any().isOptional(),
  inline: removed('is gone'),
});
export const published = options.accepting<Options>();
input(published).toEqualTypeOf<Options>();
out(published).toEqualTypeOf<Infer<typeof options>>();
input(published.strict().isOptional()).toEqualTypeOf<Options | undefined>();
input(
  object({ a: bool(true) })
    .withDefault({})
    .accepting<{ a?: boolean }>(),
).toEqualTypeOf<{ a?: boolean }>();
input(published.pick(['url'])).toEqualTypeOf<{ url: string }>();
type But<K extends keyof Options, T> = Omit<Options, K> & { [Key in K]?: T };
// @ts-expect-error The schema lacks a key.
options.accepting<Options & { tiemout?: number }>();
// @ts-expect-error The type lacks a key.
options.accepting<Omit<Options, 'timeout'>>();
// @ts-expect-error A required key is optional.
options.accepting<But<'url', string>>();
// @ts-expect-error A value is wider.
options.accepting<But<'timeout', boolean>>();
// @ts-expect-error A key is mistyped in a union.
options.accepting<But<'retry', false | { tiems?: number; on?: (error: Error) => boolean }>>();
// @ts-expect-error A key is in the wrong branch.
options.accepting<But<'store', { type: 'memory' } | { type: 'disk'; path: string; size?: number }>>();
// @ts-expect-error A key is mistyped in a record.
options.accepting<But<'routes', Record<string, { target: string; more?: 1 }>>>();
// @ts-expect-error A key is mistyped in a list.
options.accepting<But<'plugins', { name: string; ordre?: number }[]>>();

interface Menu {
  label: string;
  items?: Menu[];
}
export interface PublicMenu {
  label: string;
  items?: PublicMenu[];
}
interface MistypedMenu {
  label: string;
  items?: { label: string; itmes?: Menu[] }[];
}
const menu: Schema<Menu> = object({ label: string(), items: array(lazy(() => menu)).isOptional() }) as Schema<Menu>;
export const publicMenu = menu.accepting<PublicMenu>();
expectTypeOf<Input<typeof publicMenu>>().toEqualTypeOf<PublicMenu>();
// @ts-expect-error A key is mistyped a level down.
menu.accepting<MistypedMenu>();

declare function standard<In, Out>(): {
  '~standard': { version: 1; vendor: string; validate(value: unknown): unknown; types?: { input: In; output: Out } };
};
export const mixed = object({
  port: from(standard<string | undefined, number>()).withEnv('PORT').isSecret(),
  name: from(standard<string, string>()),
  note: from(standard<string, string>()).isOptional(),
});
out(mixed).toEqualTypeOf<{ port: number; name: string; note?: string }>();
input(mixed).toEqualTypeOf<{ port?: string | undefined; name: string; note?: string | undefined }>();
// @ts-expect-error It is no Standard Schema.
from({ parse() {} });

declare const foreign: unknown;
const narrow = object({ v: oneOf(['a', 'b']) }).accepting<{ v: 'a' }>();
if (narrow.accepts(foreign)) expectTypeOf(foreign).toEqualTypeOf<{ v: 'a' | 'b' }>();
if (object({ all: array(narrow) }).accepts(foreign)) expectTypeOf(foreign).toEqualTypeOf<{ all: { v: 'a' | 'b' }[] }>();

type Unchecked = ReturnType<typeof JSON.parse>;
expectTypeOf(any<Unchecked>().parse(0)).toBeAny();
expectTypeOf(any<Unchecked>((value) => value).parse(0)).toBeAny();
expectTypeOf(object({ a: any<Unchecked>(), b: any<Unchecked>(null, true) }).parse(0)).toEqualTypeOf<{
  a: Unchecked;
  b?: Unchecked;
}>();
