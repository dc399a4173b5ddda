// Compiled against the installed package, never run.
import { type } from 'arktype';
import * as v from 'valibot';
import { z } from 'zod';
import { sValidator } from '@hono/standard-validator';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { initTRPC, type inferRouterInputs } from '@trpc/server';
import { expectTypeOf } from 'expect-type';
import { Hono } from 'hono';
import Props, { type Infer, type Input } from 'propshape';
import { withJSONSchema } from 'propshape/json-schema';

const job = Props.object({ name: Props.string(), wait: Props.duration().withDefault('1s') });
type JobInput = Input<typeof job>;
type Job = Infer<typeof job>;

expectTypeOf(job).toExtend<StandardSchemaV1<JobInput, Job>>();
expectTypeOf<StandardSchemaV1.InferInput<typeof job>>().toEqualTypeOf<JobInput>();
expectTypeOf<StandardSchemaV1.InferOutput<typeof job>>().toEqualTypeOf<Job>();
export const described: StandardJSONSchemaV1<JobInput, Job> & StandardSchemaV1<JobInput, Job> = withJSONSchema(job);

new Hono().post('/', sValidator('json', job), (context) => {
  expectTypeOf(context.req.valid('json')).toEqualTypeOf<Job>();
  return context.body(null);
});

const { router, procedure } = initTRPC.create();
const api = router({ run: procedure.input(job).query(({ input }) => void expectTypeOf(input).toEqualTypeOf<Job>()) });
expectTypeOf<inferRouterInputs<typeof api>['run']>().toEqualTypeOf<JobInput>();
api.createCaller({}).run({ name: 'a' });

export const foreign = Props.object({
  zod: Props.from(z.coerce.number<string>().default(1)),
  valibot: Props.from(v.pipe(v.string(), v.transform(Number))),
  arktype: Props.from(type('string.email')).isOptional(),
});
expectTypeOf<Infer<typeof foreign>>().toEqualTypeOf<{ zod: number; valibot: number; arktype?: string }>();
expectTypeOf<Input<typeof foreign>>().toEqualTypeOf<{
  zod?: string | undefined;
  valibot: string;
  arktype?: string | undefined;
}>();
