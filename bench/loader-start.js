// Each program imports a loader, defines ten settings, and reads them from variables.
import { execFileSync } from 'node:child_process';

/** The variable, the type, the default, and the text that is given. */
const SETTINGS = [
  ['NAME', 'string', undefined, 'orders'],
  ['HOST', 'string', 'localhost'],
  ['PORT', 'number', 8080, '3000'],
  ['DB_URL', 'string', undefined, 'postgres://db/orders'],
  ['DB_PASSWORD', 'string', undefined, 'not-a-real-password'],
  ['POOL_MAX', 'number', 10, '20'],
  ['TIMEOUT', 'number', 30000],
  ['DEBUG', 'boolean', false, 'true'],
  ['CORS', 'boolean', false],
  ['LEVEL', 'level', 'info', 'warn'],
];
const LEVELS = "['debug', 'info', 'warn']";

const fields = (write) =>
  `{ ${SETTINGS.map(([name, type, fallback]) => `${name}: ${write(type, JSON.stringify(fallback), name)}`).join(', ')} }`;

const ours = fields((type, fallback) => {
  const schema = { string: 'string()', number: 'number()', boolean: 'bool()', level: `oneOf(${LEVELS})` }[type];
  return `P.${schema}${fallback ? `.withDefault(${fallback})` : ''}`;
});

export const LOADERS = {
  'propshape/config': `const P = await import('propshape'), { loadConfig } = await import('propshape/config');
    const config = loadConfig(P.object(${ours}), { envPrefix: '' });`,
  'propshape/env': `const P = await import('propshape'), { readEnv } = await import('propshape/env');
    const config = readEnv(P.object(${ours}), process.env);`,
  convict: `const { default: convict } = await import('convict');
    const config = convict(${fields((type, fallback = 'null', name) => {
      const format = { string: 'String', number: 'Number', boolean: 'Boolean', level: LEVELS }[type];
      return `{ format: ${format}, default: ${fallback}, env: '${name}' }`;
    })}).validate().getProperties();`,
  envalid: `const E = await import('envalid');
    const config = E.cleanEnv(process.env, ${fields((type, fallback) => {
      const options = [fallback && `default: ${fallback}`, type === 'level' && `choices: ${LEVELS}`].filter(Boolean);
      return `E.${{ number: 'num', boolean: 'bool' }[type] ?? 'str'}({ ${options} })`;
    })});`,
  't3-env with valibot': `const { createEnv } = await import('@t3-oss/env-core'), v = await import('valibot');
    const config = createEnv({ runtimeEnv: process.env, server: ${fields((type, fallback) => {
      const schema = {
        string: 'v.string()',
        number: 'v.pipe(v.string(), v.transform(Number), v.number())',
        boolean: "v.pipe(v.picklist(['true', 'false']), v.transform((text) => text === 'true'))",
        level: `v.picklist(${LEVELS})`,
      }[type];
      return fallback ? `v.optional(${schema}, String(${fallback}))` : schema;
    })} });`,
};

/** Milliseconds in a fresh process, without Node's own start. */
export function loaderStart(name) {
  const program = `
    const start = performance.now();
    ${LOADERS[name]}
    const time = performance.now() - start;
    if (config.PORT !== 3000 || config.TIMEOUT !== 30000 || config.DEBUG !== true) throw new Error('Wrong answer');
    console.log(time);`;
  const env = Object.fromEntries(SETTINGS.flatMap(([variable, , , text]) => (text ? [[variable, text]] : [])));
  return parseFloat(
    execFileSync(process.execPath, ['--input-type=module', '--eval', program], { cwd: import.meta.dirname, env }),
  );
}
