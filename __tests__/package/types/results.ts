import { expectTypeOf } from 'expect-type';
import Props, { type Infer, type Schema } from 'propshape';

const [text, count] = [Props.string(), Props.number()];

// @ts-expect-error A message is truthy, and would always pass.
count.refine((value) => value > 0 || 'must be positive');
// @ts-expect-error The same in a promise.
count.refine(async (value) => value > 0 || 'must be positive');
// @ts-expect-error So is a result.
count.refine((value) => text.safeParse(value));
// @ts-expect-error The same for several keys.
Props.object({ count }).refineKeys(['count'], (it) => it.count > 0 || 'must be positive');
text.refine((value) => value && value.length > 1).refine((value) => /a/.exec(value));
text.refine(async (value) => value.length);
Props.any(() => 'yes');

// @ts-expect-error The answer may be a promise.
void text['~standard'].validate('a').issues;

const listen = Props.object({ port: count.withDefault(80), socket: text.isOptional(), host: text.withDefault('a') });
export const exclusive = listen.atMostOne(['port', 'socket']);
expectTypeOf<Infer<typeof exclusive>>().toEqualTypeOf<{ port?: number; socket?: string; host: string }>();
expectTypeOf(exclusive.valueOrDefault({})).toEqualTypeOf<{ port?: number; socket?: string; host: string }>();
export const nested = Props.object({ listen, off: text.isOptional() }).atMostOne([['listen', 'port'], 'off']);
expectTypeOf<Infer<typeof nested>['listen']>().toEqualTypeOf<{ port?: number; socket?: string; host: string }>();

expectTypeOf(listen.partial().parse({})).toEqualTypeOf<{ port?: number; socket?: string; host?: string }>();
expectTypeOf(listen.partial({ defaults: true }).parse({})).toEqualTypeOf<{
  port: number;
  socket?: string;
  host: string;
}>();

const db = Props.object({ url: text, port: count.withDefault(1) });
export const patch = Props.object({
  refined: db.refine(() => true),
  either: Props.any([db, text]),
  list: Props.array(db),
}).partial({ deep: true });
expectTypeOf<Infer<typeof patch>>().toEqualTypeOf<{
  refined?: { url: string; port?: number };
  either?: { url: string; port?: number } | string;
  list?: { url: string; port: number }[];
}>();

const annotated: Schema<{ b: string }> = Props.object({ b: text });
expectTypeOf(Props.object({ a: count }).isOptional().extend(annotated).parse(undefined)).toEqualTypeOf<
  ({ a: number } & { b: string }) | undefined
>();
