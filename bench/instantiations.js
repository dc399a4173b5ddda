// How much work tsc does to infer the output of a schema with 200 keys, a third of them optional.
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

// The import, the object builder, three kinds of field, and the output type.
const SYNTAX = {
  propshape: [
    `* as P from 'propshape'`,
    'P.object',
    'P.string()',
    'P.number()',
    'P.bool().isOptional()',
    'P.Infer<typeof schema>',
  ],
  valita: [
    `* as v from '@badrap/valita'`,
    'v.object',
    'v.string()',
    'v.number()',
    'v.boolean().optional()',
    'v.Infer<typeof schema>',
  ],
  valibot: [
    `* as v from 'valibot'`,
    'v.object',
    'v.string()',
    'v.number()',
    'v.optional(v.boolean())',
    'v.InferOutput<typeof schema>',
  ],
  zod: [
    `* as z from 'zod'`,
    'z.object',
    'z.string()',
    'z.number()',
    'z.boolean().optional()',
    'z.infer<typeof schema>',
  ],
  arktype: [`{ type } from 'arktype'`, 'type', `'string'`, `'number'`, `'boolean?'`, 'typeof schema.infer'],
  sury: [`* as S from 'sury'`, 'S.schema', 'S.string', 'S.number', 'S.optional(S.boolean)', 'S.Output<typeof schema>'],
  typebox: [
    `T from 'typebox'`,
    'T.Object',
    'T.String()',
    'T.Number()',
    'T.Optional(T.Boolean())',
    'T.Static<typeof schema>',
  ],
};

export function instantiations(library) {
  if (!SYNTAX[library]) return undefined;
  const [imported, object, ...rest] = SYNTAX[library];
  const keys = Array.from({ length: 200 }, (_, index) => `key${index}`);
  const file = join(import.meta.dirname, 'generated.ts');
  writeFileSync(
    file,
    `import ${imported};
    const schema = ${object}({ ${keys.map((key, index) => `${key}: ${rest[index % 3]}`)} });
    export const output: ${rest[3]} = { ${keys.map((key, index) => `${key}: ${['""', 1, true][index % 3]}`)} };`,
  );
  const tsc = join(import.meta.dirname, 'node_modules/typescript/bin/tsc');
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --extendedDiagnostics'.split(' ');
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, file], { encoding: 'utf8' });
  rmSync(file);
  if (status !== 0) throw new Error(stdout);
  return Number(/Instantiations:\s+(\d+)/.exec(stdout)[1]);
}
