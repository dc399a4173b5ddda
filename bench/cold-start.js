// Each program imports a library, defines a small config, and parses once.
import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const jsonSchema = `{ type: 'object', required: ['name'], properties: { name: { type: 'string' }, port: { type: 'number', default: 80 } } }`;

export const PROGRAMS = {
  propshape: ['* as P', 'propshape', `P.object({ name: P.string(), port: P.number().withDefault(80) }).parse(input)`],
  valita: [
    '* as v',
    '@badrap/valita',
    `v.object({ name: v.string(), port: v.number().optional(() => 80) }).parse(input)`,
  ],
  valibot: ['* as v', 'valibot', `v.parse(v.object({ name: v.string(), port: v.optional(v.number(), 80) }), input)`],
  zod: ['* as z', 'zod', `z.object({ name: z.string(), port: z.number().default(80) }).parse(input)`],
  arktype: ['{ type }', 'arktype', `type({ name: 'string', port: 'number = 80' }).assert(input)`],
  sury: ['* as S', 'sury', `S.parseOrThrow(S.schema({ name: S.string, port: S.optional(S.number, 80) }), input)`],
  typebox: [
    '* as V',
    'typebox/value',
    `V.Parse(${jsonSchema}, V.Default({ '~kind': 'Object', properties: { port: { default: 80 } } }, input))`,
  ],
  ajv: ['{ Ajv }', 'ajv', `new Ajv({ useDefaults: true }).validate(${jsonSchema}, input) && input`],
  joi: [
    '{ default as J }',
    'joi',
    `J.attempt(input, J.object({ name: J.string().required(), port: J.number().default(80) }))`,
  ],
};

const here = import.meta.dirname;

/** Milliseconds in a fresh process, without Node's own start. */
export function coldStart(library) {
  const [names, specifier, parse] = PROGRAMS[library];
  const program = `
    const input = { name: 'api' };
    const start = performance.now();
    const ${names.replace('* as ', '').replace(' as ', ': ')} = await import('${specifier}');
    const output = ${parse};
    const time = performance.now() - start;
    if (output.name !== 'api' || output.port !== 80) throw new Error('Wrong answer');
    console.log(time);`;
  return parseFloat(execFileSync(process.execPath, ['--input-type=module', '--eval', program], { cwd: here }));
}

/** Bytes of the same program: bundled, tree-shaken, minified and gzipped. */
export function bundleSize(library) {
  const [names, specifier, parse] = PROGRAMS[library];
  const contents = `import ${names} from '${specifier}'; export default (input) => ${parse};`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: here },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}
