// Compiled against the installed package, never run.
import { expectTypeOf } from 'expect-type';
import Props from 'propshape';
import { compile } from 'propshape/compile';
import { loadConfig, type ConfigOptions } from 'propshape/config';
import { readEnv } from 'propshape/env';
import { toJSONSchema, withJSONSchema } from 'propshape/json-schema';
import { toSchema as fromRows, validateWithSchema, type Row } from 'propshape/configval';
import { toSchema as fromRules, vet, type VetError } from 'propshape/dezer';
import check, { toSchema as fromTemplate, type CheckResult } from 'propshape/kserver-check';

const schema = Props.object({ port: Props.number().withDefault(80) });
export const config = loadConfig(schema, { files: ['a.json', { path: 'b.yaml', optional: true }] });
expectTypeOf(config).toEqualTypeOf<{ port: number }>();

const rules = [{ key: 'a', type: ['string'], additional: (_key: string, value: string) => value.length }] as const;
expectTypeOf(vet({}, rules)).toEqualTypeOf<VetError[]>();

const rows: Row[] = [['a', 'NUMBER', 'About', (value: number) => value.toFixed()]];
expectTypeOf(validateWithSchema({}, rows)).toEqualTypeOf<void>();

expectTypeOf(check({ '*a': '' }, {}, { strict: true })).toEqualTypeOf<CheckResult>();

export const nested = Props.object({
  a: fromRules(rules).strip(),
  b: fromRows(rows).isOptional(),
  c: fromTemplate([0]),
});
expectTypeOf(nested.parse(0).a.anyKey).toEqualTypeOf<unknown>();

export const compiled = compile(schema);
expectTypeOf(compiled).toEqualTypeOf<typeof schema>();
export const described = withJSONSchema(compiled);
expectTypeOf(described.strict().isOptional().parse(0)).toEqualTypeOf<{ port: number } | undefined>();
expectTypeOf(toJSONSchema(schema, { io: 'output' })).toEqualTypeOf<Record<string, unknown>>();

declare const shared: Pick<ConfigOptions, 'envPrefix' | 'onInvalid'>;
// @ts-expect-error Only loadConfig can exit.
readEnv(Props.object({}), {}, shared);
// @ts-expect-error The schema has no such key.
loadConfig(Props.object({ port: Props.number() }), { overrides: { prot: 1 } });
