import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../package.json';
import { project } from '../support/project';

const app = project();
const read = (name) => readFileSync(join(app.path, name), 'utf8');

function propshape(line, env = {}) {
  const options = { cwd: app.path, encoding: 'utf8', timeout: 20000, env: { PATH: process.env.PATH, ...env } };
  const { status, stdout, stderr } = spawnSync(
    join(app.path, 'node_modules/.bin/propshape'),
    line.split(' ').filter(Boolean),
    options,
  );
  return { status, stdout, stderr };
}

const SCHEMA = 'object({ port: number().port().withDefault(80), password: string().min(8) })';
const OPTIONS = "{ files: ['base.json'], envPrefix: 'APP', args: process.argv.slice(2) }";
app.write(
  'config.mjs',
  `import { number, object, string } from 'propshape'; export const schema = ${SCHEMA}, options = ${OPTIONS};
  console.log('starting'); setInterval(() => {}, 1000);`,
);
app.write(
  'config.cjs',
  `const { number, object, string } = require('propshape'); module.exports = Object.assign({}, { schema: ${SCHEMA}, options: ${OPTIONS} });`,
);
app.write(
  'pool.mjs',
  `import { number, object, string } from 'propshape';
  const size = number().refine((value) => value !== 13).withDefault(5);
  export const schema = object({ min: size, max: size, url: string().url(), pin: string().url().isSecret() })
    .refineKeys(['max', 'min'], ({ min, max }) => min <= max);
  export const options = { envPrefix: 'APP', expand: true };`,
);
app.write('pool.json', '{ "min": 10,\n "url": "${BASE:-}/api",\n "pin": "${BASE:-}/pin" }');
app.write('pool.env', 'APP_MAX=20\nBASE=http://a');
app.write('url.env', 'APP_URL=http://a\nAPP_MAX=20');
app.write('config.ts', 'export enum A {}');
app.write(
  'local.mjs',
  "export { schema } from './config.mjs'; export const options = { envPrefix: 'APP', envFiles: ['port.env'] };",
);
app.write('empty.mjs', '');
app.write('nameless.mjs', "export { schema } from './config.mjs';");
app.write(
  'loads.mjs',
  "import { loadConfig } from 'propshape/config'; import { schema } from './config.mjs'; loadConfig(schema, { envPrefix: 'APP' });",
);
app.write('preload.env', 'APP_PASSWORD=hunter2hunter2\nNODE_OPTIONS=--require ./none.cjs');
app.write('throws.mjs', "throw new Error('no way into postgres://app:hunter2@db')");
app.write('waits.mjs', 'await new Promise(() => {})');
app.write('options.mjs', "export { schema } from './config.mjs'; export const options = { file: 'a' };");
app.write('base.json', '{ "port": 1 }');
app.write('bad.json', '{ "port": 99999, "password": "hunter2" }');
app.write('typo.json', '{ "ports": 2 }');
app.write('high.json', '{ "port": 99999 }');
app.write('port.env', 'APP_PORT=2\nAPP_PASSWORD=hunter2hunter2');
app.write('torn.json', '{');
app.write('good.env', 'APP_PASSWORD=hunter2hunter2');

test.each([
  ['--help', 0, /^Usage:/],
  ['--version', 0, new RegExp(`^${version}\n$`)],
  ['check config.mjs --dotenv good.env', 0, /^The configuration is valid/],
  ['check config.cjs --dotenv=good.env', 0, /^The configuration is valid/],
  ['check config.mjs --dotenv preload.env', 0, /^The configuration is valid/],
  ['explain config.mjs --dotenv none.env', 1, /Cannot read none.env: there is no such file/],
  ['generate env nameless.mjs --out a.env', 2, /no setting has a variable.*envPrefix/],
  ['check loads.mjs', 2, /password: is required[^]*Move that call .* to a module of its own/],
  ['check config.mjs', 1, /password: is required; set APP_PASSWORD/],
  ['check config.mjs --allow-missing', 0, /valid.\n.*may be absent here.*\n {2}password: is required/],
  ['check pool.mjs --allow-missing --json', 0, /"excused": \[[^]*"url"/],
  ['check pool.mjs --allow-missing-secrets', 1, /1 problem\n {2}url: is required/],
  ['check pool.mjs --allow-missing-secrets --dotenv url.env', 0, /valid.\n.*\n {2}pin: is required/],
  ['check pool.mjs --allow-missing-secrets --allow-missing', 2, /cannot be used together/],
  ['check pool.mjs --file pool.json --dotenv pool.env --fail-on-warning', 0, /^The configuration is valid.\n$/],
  ['check config.mjs --file typo.json --file bad.json', 1, /2 problems\n.*99999 \(from bad.json:1\)\n.*\[hidden\]/],
  ['check local.mjs', 0, /^The configuration is valid/],
  ['check local.mjs --file high.json --allow-missing', 1, /port: .*99999 \(from high.json:1\)/],
  ['check local.mjs --file high.json --dotenv port.env', 0, /^The configuration is valid/],
  ['check config.mjs --file high.json --allow-missing', 1, /^(?![^]*Warning)[^]*99999/],
  ['check config.mjs --file base.json --dotenv port.env --fail-on-warning', 0, /valid/],
  ['check config.mjs --file torn.json', 1, /Cannot read torn.json:1/],
  ['check config.mjs --allow-missing --file typo.json', 0, /Warning: ports: is not a known key/],
  ['check config.mjs --allow-missing --file typo.json --fail-on-warning', 1, /Warning: ports/],
  ['explain config.mjs --dotenv good.env', 0, /^Setting.*\nport +1 +base.json:1\npassword +\[hidden\] +good.env:1\n/],
  ['explain config.mjs --file bad.json', 1, /Problem\nport +99999/],
  ['explain config.mjs --allow-missing', 0, /password +\(not set\)/],
  ['generate env config.mjs', 0, /^# A file may give.*\n\n# a port.*\n# APP_PORT=80\n/],
  ['generate markdown config.cjs', 0, /^\| Setting /],
  ['', 2, /name a command: check, explain, generate/],
  ['chekc config.mjs', 2, /did you mean "check"\?/],
  ['generate markdwon config.mjs', 2, /did you mean "markdown"\?/],
  ['check config.mjs --jsno', 2, /--jsno is not a known option; did you mean "--json"\?/],
  ['check', 2, /needs a MODULE/],
  ['check config.mjs base.json', 2, /takes one MODULE/],
  ['check config.mjs --file', 2, /--file.*missing/],
  ['explain config.mjs --json', 2, /explain does not take --json/],
  ['generate env config.mjs --check', 2, /--check needs --out/],
  ['generate env config.mjs --out none/a', 2, /cannot write none\/a: its folder does not exist/],
  ['check none.mjs', 2, /cannot load none.mjs: there is no such file/],
  ['check empty.mjs', 2, /does not export a propshape schema/],
  ['check throws.mjs', 2, /cannot load throws.mjs: no way into postgres:\/\/app:\[hidden\]@db/],
  ['check waits.mjs', 2, /never settles/],
  ['check options.mjs', 2, /did you mean "files"/],
  ['check config.ts', 2, /--import tsx/],
])('propshape %s', (line, status, expected) => {
  const result = propshape(line);
  const output = result.stdout + result.stderr;
  expect([result.status, output]).toEqual([status, expect.stringMatching(expected)]);
  expect([output.includes('hunter2'), output.includes('\x1b'), /^\s+at /m.test(output)]).toEqual([false, false, false]);
});

test('--json prints nothing else', () => {
  const json = (line, env) => JSON.parse(propshape(`check config.mjs --json ${line}`, env).stdout);
  expect(json('--file typo.json', { APP_PASSWORD: 'long enough' })).toEqual({
    valid: true,
    issues: [],
    warnings: [expect.stringContaining('ports')],
  });
  expect(json('')).toMatchObject({ valid: false, issues: [{ code: 'missing', path: ['password'] }] });
  expect(json('--file torn.json')).toMatchObject({ valid: false, issues: [{ source: 'torn.json:1' }] });
});

test('generate writes a file, and tells when it is stale', () => {
  const generate = (more = '') => propshape(`generate json-schema config.mjs --out docs/schema.json ${more}`).status;
  app.write('docs/real.json', 'old');
  expect(generate('--check')).toBe(1);
  symlinkSync('real.json', join(app.path, 'docs/schema.json'));
  expect([generate('--check'), read('docs/real.json'), generate(), generate('--check')]).toEqual([1, 'old', 0, 0]);
  expect([readdirSync(join(app.path, 'docs')), lstatSync(join(app.path, 'docs/schema.json')).isSymbolicLink()]).toEqual(
    [['real.json', 'schema.json'], true],
  );
  expect(JSON.parse(read('docs/real.json'))).toEqual({
    $schema: expect.any(String),
    type: 'object',
    properties: expect.objectContaining({ $schema: { type: 'string' } }),
  });
  app.write('docs/real.json', read('docs/real.json').replaceAll('\n', '\r\n'));
  expect(generate('--check')).toBe(0);
});

test('colour is for a terminal, and not under NO_COLOR', () => {
  const NODE_OPTIONS = `--require ${app.write('terminal.cjs', 'process.stderr.isTTY = true')}`;
  expect(
    [{}, { NO_COLOR: '1' }].map((more) =>
      propshape('check config.cjs', { NODE_OPTIONS, ...more }).stderr.includes('\x1b[31m'),
    ),
  ).toEqual([true, false]);
});

test.each([
  ['has an import with no extension', "import './config';"],
  ['is read in the wrong module system', 'exports.schema = 1;'],
  ['has syntax that Node does not strip', 'enum A {}'],
])('a TypeScript module that %s gets the advice about tsx', (_name, code) => {
  // This hook makes every Node load .ts as the newer ones do.
  app.write(
    'hooks.mjs',
    "export const load = (url, context, next) => next(url, url.endsWith('.ts') ? { format: 'module' } : context);",
  );
  const register = app.write('register.mjs', "(await import('node:module')).register('./hooks.mjs', import.meta.url);");
  app.write('native.ts', code);
  expect(propshape('check native.ts', { NODE_OPTIONS: `--import ${register}` })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/\nNode runs only some TypeScript.*--import tsx/),
  });
});

describe('a check that passes with an absent secret', () => {
  app.write(
    'skips.mjs',
    `import { array, number, object, string } from 'propshape';
    const server = object({ id: number(), pin: string().isSecret() });
    export const schema = object({
      all: array(server).uniqueBy('id'),
      one: server.refine(() => false).transform(String),
      other: server.refineKeys(['id'], ({ id }) => id > 0),
    }).check(() => 'no');
    export const options = { onInvalid: 'exit' };`,
  );
  app.write('skips.json', '{ "all": [{ "id": 1 }], "one": { "id": 1 }, "other": { "id": 1 } }');
  const line = 'check skips.mjs --file skips.json';

  test('lists the paths whose callbacks it skipped', () => {
    const { status, stdout } = propshape(`${line} --allow-missing-secrets --fail-on-warning`);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/not checked.*\n {2}one\n {2}\(root\)\n$/)]);
    expect(JSON.parse(propshape(`${line} --allow-missing-secrets --json`).stdout).skipped).toEqual([['one'], []]);
  });

  test("prints its own report under onInvalid: 'exit'", () => {
    const { status, stdout } = propshape(`${line} --json`);
    expect([status, JSON.parse(stdout).issues.length]).toEqual([1, 3]);
  });
});

(existsSync('/dev/full') ? test : test.skip)('an output that cannot be written is a failure', () => {
  const command = `"${process.execPath}" node_modules/.bin/propshape generate env config.mjs > /dev/full`;
  const { status, stderr } = spawnSync(command, { cwd: app.path, shell: true, encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringContaining('cannot write its output (ENOSPC)')]);
});
