// Compiled against the installed package, never run.
import { expectTypeOf, type ExpectTypeOf } from 'expect-type';
import Props, { type Infer, type Input, type Schema, type StringSchema } from 'propshape';

const { any, array, bool, func, instanceOf, lazy, number, object, oneOf, record, string } = Props;
declare function out<S extends Schema>(schema: S): ExpectTypeOf<Infer<S>, { positive: true }>;
declare function input<S extends Schema>(schema: S): ExpectTypeOf<Input<S>, { positive: true }>;

expectTypeOf(
  string()
    .withMessage('a')
    .withJSONSchema({ examples: ['b'] })
    .min(1),
).toEqualTypeOf<StringSchema>();
out(func().withJSONSchema({ instanceof: 'Function' }).isOptional().withMessage('a')).toBeNullable();

const sides = oneOf(['left', 'right']);
export const margins = record(sides, number());
out(margins).toEqualTypeOf<{ left: number; right: number }>();
out(record(sides, number().isOptional())).toEqualTypeOf<{ left?: number; right?: number }>();
out(record(sides, number().withDefault(0))).toEqualTypeOf<{ left: number; right: number }>();
input(record(sides, number().withDefault(0))).toEqualTypeOf<{
  left?: number | undefined;
  right?: number | undefined;
}>();
out(record(oneOf([404, 500]), string())).toEqualTypeOf<{ 404: string; 500: string }>();
out(record(string().min(1), bool())).toEqualTypeOf<Record<string, boolean>>();
export const ports = record(number().port(), string()).withDefault({});
out(ports).toEqualTypeOf<Record<number, string>>();
out(record(any([number(), oneOf(['*'])]), string())).toEqualTypeOf<Record<string, string>>();
out(object(string()).keys(number())).toEqualTypeOf<Record<string, string>>();
// @ts-expect-error A key is a string or a number.
record(bool(), string());

export enum Level {
  Low,
  High,
}
export enum Colour {
  Red = 'red',
  Blue = 'blue',
}
const MODES = { Read: 'r', Write: 'w' } as const;
export const level = oneOf(Level);
out(level).toEqualTypeOf<Level>();
out(oneOf(Colour, true, Colour.Red)).toEqualTypeOf<Colour>();
out(oneOf(MODES).isOptional()).toEqualTypeOf<'r' | 'w' | undefined>();
out(record(oneOf(Colour), number())).toEqualTypeOf<{ red: number; blue: number }>();
// @ts-expect-error It is a name, and no value.
oneOf(MODES).withDefault('Read');

const servers = array(object({ name: string(), port: number().withDefault(80) }));
export const distinct = servers
  .isOptional()
  .uniqueBy('name')
  .uniqueBy((server) => expectTypeOf(server.port).toBeNumber(), 'a')
  .min(1);
out(distinct).toEqualTypeOf<{ name: string; port: number }[] | undefined>();
array(any([object({ a: string() }), object({ b: string() })])).uniqueBy('b');
// @ts-expect-error No item has this key.
servers.uniqueBy('nmae');

const user = object({
  name: string(),
  role: string().withDefault('guest'),
  nick: string(),
  tags: lazy(() => array(string()).withDefault([])),
}).withDerivedDefault('nick', ['role'], ({ role }) => role);
export const update = user.partial({ defaults: false });
out(update).toEqualTypeOf<{ name?: string; role?: string; nick?: string; tags?: string[] }>();
out(user.partial({ defaults: true })).toEqualTypeOf<{ name?: string; role: string; nick: string; tags: string[] }>();
expectTypeOf(update.shape.role).toEqualTypeOf<StringSchema<'optional'>>();

export interface Tree {
  size: number;
  children: Tree[];
  next?: Tree;
}
export const tree: Schema<Tree, unknown> = object({
  size: number().withDefault(1),
  children: array(lazy(() => tree)).withDefault([]),
  next: lazy(() => tree).isOptional(),
});

interface Agent {
  sockets: number;
  destroy(): void;
}
interface Limits {
  read: number;
}
class Pool {
  private size = 1;
  grow = (): number => this.size++;
}
object({ a: object(), all: array(object()).isOptional(), pool: instanceOf(Pool), limits: object(number()) }).accepting<{
  a: Agent;
  all?: Agent[];
  pool: Pool;
  limits: Limits;
}>();
// @ts-expect-error A list is no object.
object({ a: object() }).accepting<{ a: string[] }>();
// @ts-expect-error The record takes no function.
object({ a: object(number()) }).accepting<{ a: Agent }>();
