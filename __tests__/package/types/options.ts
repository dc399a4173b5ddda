// Compiled against the installed package, never run.
import { expectTypeOf, type ExpectTypeOf } from 'expect-type';
import Props, {
  type Filled,
  type FuncSchema,
  type Infer,
  type Input,
  type ObjectSchema,
  type Schema,
  type StringSchema,
} from 'propshape';
import { loadConfig, redact, toHelp, type ConfigOptions, type Overrides } from 'propshape/config';
import { readEnv } from 'propshape/env';
import toml from 'propshape/toml';
import { watchConfig } from 'propshape/watch';
import yaml from 'propshape/yaml';

const { any, array, bool, duration, func, lazy, number, object, oneOf, removed, string } = Props;
declare function out<S extends Schema>(schema: S): ExpectTypeOf<Infer<S>, { positive: true }>;
declare function input<S extends Schema>(schema: S): ExpectTypeOf<Input<S>, { positive: true }>;
declare const flag: boolean;

const server = object({
  mode: oneOf(['dev', 'prod']).withDefault('dev'),
  tls: bool(true),
  cert: string(true),
  wait: duration().withDefault('1s'),
  db: object({ password: string(true) }).withDefault({}),
});
export const related = server
  .requires('tls', ['cert', ['db', 'password']])
  .requires({ mode: 'prod', tls: true }, ['cert'], 'is needed')
  .atLeastOne(['tls', 'cert'])
  .atMostOne(['tls', ['db', 'password']])
  .refineKeys(['wait', 'cert'], (values) => expectTypeOf(values).toEqualTypeOf<{ wait: number; cert?: string }>());
expectTypeOf(related).toEqualTypeOf<typeof server>();
// @ts-expect-error The key is not in the shape.
server.requires('ssl', ['cert']);
// @ts-expect-error The key is not in the shape.
server.atLeastOne(['cert', 'key']);
// @ts-expect-error The value is not one that the key can have.
server.requires({ mode: 'test' }, ['cert']);

export const site = object({ baseUrl: string(), assetUrl: string(), ttl: duration() })
  .withDerivedDefault('assetUrl', ['baseUrl'], ({ baseUrl }) => baseUrl)
  .withDerivedDefault('ttl', ['assetUrl'], ({ assetUrl }) => (assetUrl.length ? '1h' : 0));
out(site).toEqualTypeOf<{ baseUrl: string; assetUrl: string; ttl: number }>();
input(site).toEqualTypeOf<{ baseUrl: string; assetUrl?: string | undefined; ttl?: string | number | undefined }>();
expectTypeOf<Filled<typeof site>>().toEqualTypeOf<{ baseUrl: string; assetUrl: string; ttl: string | number }>();
expectTypeOf(site.valueOrDefault()).toEqualTypeOf<{ baseUrl?: string; assetUrl?: string; ttl?: string | number }>();
// @ts-expect-error The result must be an input of the key.
object({ a: string(), b: number() }).withDerivedDefault('b', ['a'], ({ a }) => a);

export const aging = object({
  host: string().renamedFrom('hostname').isDeprecated('use url').isPublic(),
  ssl: removed('use tls'),
});
out(aging).toEqualTypeOf<{ host: string; ssl?: never }>();
// @ts-expect-error A removed key takes no value.
export const outdated: Input<typeof aging> = { host: 'a', ssl: true };
expectTypeOf(aging.safeParse(0).warnings).toEqualTypeOf<{ path: PropertyKey[]; message: string }[] | undefined>();
expectTypeOf(site.parseOrDefault(0, 'site', (text) => text.length)).toEqualTypeOf<Infer<typeof site>>();

export const cors = object({ origin: string().withDefault('*'), mode: oneOf(['a', 'b'], true) })
  .withShorthand(oneOf([true]), () => ({ mode: 'a' }))
  .withShorthand(string(), (origin) => ({ origin }))
  .strict();
out(cors).toEqualTypeOf<{ origin: string; mode?: 'a' | 'b' }>();
input(cors).toEqualTypeOf<true | string | { origin?: string | undefined; mode?: 'a' | 'b' | undefined }>();
out(cors.withDefault(true)).toEqualTypeOf<{ origin: string; mode?: 'a' | 'b' }>();
export const names = array(string())
  .withShorthand(string(), (name) => [name])
  .min(1)
  .keepsBlank();
input(object({ names })).toEqualTypeOf<{ names: string | string[] }>();
out(object({ names })).toEqualTypeOf<{ names: string[] }>();
declare const annotated: Schema<number>;
export const widened = annotated.withShorthand(bool(), Number);
expectTypeOf<Input<typeof widened>>().toEqualTypeOf<number | boolean>();
// @ts-expect-error The expansion must be an input.
array(string()).withShorthand(number(), (value) => [value]);

export const filter = func<(url: string) => boolean>().isOptional();
out(filter).toEqualTypeOf<((url: string) => boolean) | undefined>();
out(func<(url: string) => number>(true, (url) => url.length)).toEqualTypeOf<(url: string) => number>();
out(func<(url: string) => number>().withDefault((url) => url.length)).toEqualTypeOf<(url: string) => number>();
expectTypeOf(func<[true]>(true)).toEqualTypeOf<FuncSchema<'optional'>>();
expectTypeOf(func(flag)).toEqualTypeOf<FuncSchema<'optional'>>();
expectTypeOf(func(true, (url: string) => url)).toEqualTypeOf<FuncSchema<'optional' | 'default'>>();
expectTypeOf(func()).toEqualTypeOf<FuncSchema>();

export const plugins = object({ enabled: bool().withDefault(true) }).rest(object({ level: number().withDefault(1) }));
expectTypeOf(plugins.parse(0).enabled).toEqualTypeOf<boolean>();
expectTypeOf(plugins.parse(0)['audit']).toEqualTypeOf<{ level: number }>();
export const given: Input<typeof plugins> = { enabled: false, audit: {} };
// @ts-expect-error Other keys must fit the rest.
export const wrongPlugin: Input<typeof plugins> = { audit: 'on' };
out(object(number()).isOptional().keys(string().min(1))).toEqualTypeOf<Record<string, number> | undefined>();
// @ts-expect-error A key is a string or a number.
object(number()).keys(bool());
expectTypeOf(server.strict({ deep: true })).toEqualTypeOf<typeof server>();
expectTypeOf(
  string()
    .url({ schemes: ['https'] }, 'no')
    .host()
    .keepsBlank()
    .withEnv('A', 'B'),
).toEqualTypeOf<StringSchema>();
out(any().withDefaultFrom(() => new Map(), { copy: false })).toEqualTypeOf<unknown>();

out(
  lazy(() =>
    string()
      .withDefault('')
      .transform((text) => text || undefined),
  ),
).toEqualTypeOf<string | undefined>();
out(any([string(true).transform((text) => text || undefined), number().isNullable()])).toEqualTypeOf<
  string | number | null | undefined
>();
server['~standard'].validate({}, { libraryOptions: {} });
expectTypeOf(object({ a: string() }).extend({ b: string() })).toExtend<
  ObjectSchema<{ a: StringSchema; b: StringSchema }>
>();

interface WorkerEnv {
  PORT: number;
  CACHE: { get(key: string): Promise<string> };
}
declare const env: WorkerEnv;
declare const file: { href: string };
const sources: ConfigOptions = { env, files: [file, { name: 'vault', value: {} }], args: [], parsers: { yaml, toml } };
expectTypeOf(loadConfig(site, sources)).toEqualTypeOf<Infer<typeof site>>();
expectTypeOf(readEnv(site, env, { onInvalid: 'warn', allowMissing: true })).toEqualTypeOf<Infer<typeof site>>();
expectTypeOf(toHelp(site, sources)).toEqualTypeOf<string>();
export const safe = redact(site, site.parse(0));
expectTypeOf(safe).toEqualTypeOf<'[hidden]' | { baseUrl: string; assetUrl: string; ttl: number | '[hidden]' }>();

const switchable = object({ origin: string() }).withShorthand(bool(), (on) => (on ? { origin: '*' } : undefined));
out(switchable).toEqualTypeOf<{ origin: string }>();
out(object({ cors: switchable.withDefault(true) })).toEqualTypeOf<{ cors?: { origin: string } }>();
out(number().withShorthand(string(), JSON.parse).withDefault(1)).toEqualTypeOf<number>();
out(
  array(string())
    .withShorthand(array(), (all): unknown[] => all.flat(Infinity))
    .withDefault([]),
).toEqualTypeOf<string[]>();
out(array(string()).withShorthand(string(), (text): unknown => text)).toEqualTypeOf<string[]>();

out(site.partial({ defaults: true })).toEqualTypeOf<{ baseUrl?: string; assetUrl?: string; ttl?: number }>();
const twice = object({ a: number(true, 1), b: number(true) }).withDerivedDefault('b', ['a'], ({ a }) => 2 * a);
out(twice.partial({ defaults: true })).toEqualTypeOf<{ a: number; b: number }>();
out(object({ b: twice.shape.b })).toEqualTypeOf<{ b?: number }>();
out(twice.extend({ b: string(true) })).toEqualTypeOf<{ a: number; b?: string }>();
twice.refineKeys(['b'], (values) => expectTypeOf(values).toEqualTypeOf<{ b: number }>());

server.requires({ mode: ['dev', 'prod'], db: { password: 'a' } }, ['cert']);
object({ smtp: object({ enabled: bool(), host: string() }), from: string(true) }).requires(
  { smtp: { enabled: true } },
  ['from'],
);
// @ts-expect-error One of the values is not one that the key can have.
server.requires({ mode: ['dev', 'test'] }, ['cert']);
// @ts-expect-error The nested key is not in the shape.
server.requires({ db: { pasword: 'a' } }, ['cert']);

const inDevelopment = ({ dev }: { dev: boolean }) => (dev ? 'made' : undefined);
export const derivedOrNot = object({ dev: bool(), a: string(), b: string(true), c: string(true, '') })
  .withDerivedDefault('a', ['dev'], inDevelopment)
  .withDerivedDefault('b', ['dev'], inDevelopment)
  .withDerivedDefault('c', ['dev'], inDevelopment);
out(derivedOrNot).toEqualTypeOf<{ dev: boolean; a: string; b?: string; c: string }>();
expectTypeOf<{ dev: true }>().toExtend<Input<typeof derivedOrNot>>();
out(derivedOrNot.partial({ defaults: true })).toEqualTypeOf<{ dev?: boolean; a?: string; b?: string; c: string }>();

const vanishing = number().withShorthand(oneOf([false]), () => undefined);
out(object({ a: any([vanishing.isOptional(), string()]) })).toEqualTypeOf<{ a?: number | string }>();
out(object({ a: any([vanishing, string()]) })).toEqualTypeOf<{ a: number | string }>();
out(object({ a: lazy(() => vanishing.withDefault(1)) })).toEqualTypeOf<{ a?: number }>();
out(object({ a: lazy(() => vanishing).withDefault(1) })).toEqualTypeOf<{ a?: number }>();

export const inTests = { mode: 'prod', db: { password: 'a' }, wait: '1s' } satisfies Overrides<typeof server>;
// @ts-expect-error The key is mistyped.
export const mistyped = { db: { pasword: 'a' } } satisfies Overrides<typeof server>;
declare const anyOptions: ConfigOptions;
expectTypeOf(loadConfig(server, { overrides: { mode: 'dev' } })).toEqualTypeOf<Infer<typeof server>>();
const live = watchConfig(server, anyOptions, {
  onChange(config, { previous, changed }) {
    expectTypeOf([config, previous]).toEqualTypeOf<Infer<typeof server>[]>();
    expectTypeOf(changed).toEqualTypeOf<PropertyKey[][]>();
  },
});
expectTypeOf(live.current).toEqualTypeOf<Infer<typeof server>>();
expectTypeOf(live.reload({ secrets: [{ name: 'vault', value: {} }] })).toEqualTypeOf<boolean>();
out(object({ a: duration().withDefault(1).withUnit('s'), b: string().isOptional().isPath() })).toEqualTypeOf<{
  a: number;
  b?: string;
}>();
// @ts-expect-error Weeks are no unit for a bare number.
duration().withUnit('w');
