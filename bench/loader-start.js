// Each program imports a loader, defines a service's 50 settings, and reads them from a .env file.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The end of the variable's name, the type, the default, and the text that the file gives. */
const SETTINGS_OF_A_PART = [
  ['NAME', 'string', undefined, 'orders'],
  ['HOST', 'string', 'localhost'],
  ['PORT', 'port', 8080, '3000'],
  ['URL', 'url', undefined, 'https://orders.internal/v1'],
  ['PASSWORD', 'string', undefined, '"not a real password"'],
  ['POOL_MAX', 'number', 10, '20'],
  ['TIMEOUT', 'number', 30000],
  ['DEBUG', 'boolean', false, 'true'],
  ['RETRY', 'boolean', false],
  ['LEVEL', 'level', 'info', 'warn'],
];
const SETTINGS = ['HTTP', 'DB', 'CACHE', 'MAIL', 'QUEUE'].flatMap((part) =>
  SETTINGS_OF_A_PART.map(([name, ...rest]) => [`${part}_${name}`, ...rest]),
);
const LEVELS = "['debug', 'info', 'warn']";

const folder = mkdtempSync(join(tmpdir(), 'propshape-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const envFile = join(folder, '.env');
writeFileSync(envFile, SETTINGS.map(([name, , , text]) => (text ? `${name}=${text}\n` : `# ${name}=\n`)).join(''));

const fields = (write) =>
  `{ ${SETTINGS.map(([name, type, fallback]) => `${name}: ${write(type, JSON.stringify(fallback), name)}`).join(', ')} }`;

const DOTENV = `(await import('dotenv')).default.config({ path: ${JSON.stringify(envFile)}, quiet: true });`;

export const LOADERS = {
  propshape: `const P = await import('propshape'), { loadConfig } = await import('propshape/config');
    const config = loadConfig(P.object(${fields((type, fallback) => {
      const schema = {
        string: 'string()',
        url: 'string().url()',
        number: 'number()',
        port: 'number().port()',
        boolean: 'bool()',
        level: `oneOf(${LEVELS})`,
      }[type];
      return `P.${schema}${fallback ? `.withDefault(${fallback})` : ''}`;
    })}), { envFiles: [${JSON.stringify(envFile)}], envPrefix: '' });`,
  'dotenv with zod': `${DOTENV} const z = await import('zod');
    const config = z.object(${fields((type, fallback) => {
      const schema = {
        string: 'string()',
        url: 'url()',
        number: 'coerce.number()',
        port: 'coerce.number().int().min(0).max(65535)',
        boolean: 'stringbool()',
        level: `enum(${LEVELS})`,
      }[type];
      return `z.${schema}${fallback ? `.default(${fallback})` : ''}`;
    })}).parse(process.env);`,
  'dotenv with envalid': `${DOTENV} const E = await import('envalid');
    const config = E.cleanEnv(process.env, ${fields((type, fallback) => {
      const options = [fallback && `default: ${fallback}`, type === 'level' && `choices: ${LEVELS}`].filter(Boolean);
      return `E.${{ number: 'num', boolean: 'bool', port: 'port', url: 'url' }[type] ?? 'str'}({ ${options} })`;
    })});`,
  'dotenv with convict': `${DOTENV} const { default: convict } = await import('convict');
    const config = convict(${fields((type, fallback = 'null', name) => {
      const format = {
        string: 'String',
        url: '(text) => void new URL(text)',
        number: 'Number',
        port: "'port'",
        boolean: 'Boolean',
        level: LEVELS,
      }[type];
      return `{ format: ${format}, default: ${fallback}, env: '${name}' }`;
    })}).validate().getProperties();`,
  'dotenv with t3-env on valibot': `${DOTENV} const { createEnv } = await import('@t3-oss/env-core'), v = await import('valibot');
    const config = createEnv({ runtimeEnv: process.env, server: ${fields((type, fallback) => {
      const schema = {
        string: 'v.string()',
        url: 'v.pipe(v.string(), v.url())',
        number: 'v.pipe(v.string(), v.transform(Number), v.number())',
        port: 'v.pipe(v.string(), v.transform(Number), v.integer(), v.minValue(0), v.maxValue(65535))',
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
    if (config.DB_PORT !== 3000 || config.MAIL_TIMEOUT !== 30000 || config.QUEUE_DEBUG !== true) throw new Error('Wrong answer');
    console.log(time);`;
  return parseFloat(
    execFileSync(process.execPath, ['--input-type=module', '--eval', program], { cwd: import.meta.dirname, env: {} }),
  );
}
