// What a person sees in a terminal.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { filesIn, node, project, ROOT } from '../support/project';

const app = project();
app.write('torn.json', '{');

const HEADS = {
  mjs: "import Props from 'propshape'; import { loadConfig } from 'propshape/config'; import { readEnv } from 'propshape/env'; import { compile } from 'propshape/compile';",
  cjs: "const Props = require('propshape'), { loadConfig } = require('propshape/config'), { readEnv } = require('propshape/env'), { compile } = require('propshape/compile');",
};

describe.each(Object.keys(HEADS))('an uncaught error in .%s', (extension) => {
  test.each([
    ["schema.parse({ port: 'x' })", 'ValidationError: Invalid options: 1 problem\n  port: expected a number', 'parse'],
    ['compile(schema).validate({})', 'ValidationError: Invalid options: 1 problem\n  port: is required', 'validate'],
    ["loadConfig(schema, { envPrefix: 'APP' })", 'port: is required; set APP_PORT', 'loadConfig'],
    ['readEnv(schema, {})', 'port: is required; set PORT', 'readEnv'],
    ["loadConfig(schema, { files: ['torn.json'] })", 'ConfigFileError: Cannot read torn.json:1', 'parseInFull'],
    ['Props.object({ port: Props.number })', 'SchemaError: object(), key "port": expected a schema', 'ruleOf'],
  ])('%s', (call, report, frame) => {
    const code = `${HEADS[extension]}\nconst schema = Props.object({ port: Props.number() });\n${call};`;
    const { status, output } = app.run(`uncaught.${extension}`, code);
    expect([status, output]).toEqual([1, expect.stringContaining(report)]);
    expect(output).toMatch(new RegExp(`^ +at .*\\b${frame}\\b`, 'm'));
    expect(Buffer.byteLength(output)).toBeLessThan(2000);
  });
});

describe('the service with six variables from the docs', () => {
  const cwd = dirname(app.write('small/small.mjs', filesIn('docs/service.md')['small.mjs']));
  const run = (env) => spawnSync(process.execPath, ['small.mjs'], { cwd, env, encoding: 'utf8' });

  test('prints what the page shows', () => {
    const page = readFileSync(join(ROOT, 'docs/service.md'), 'utf8');
    const [, variables, output] = /^(.*) node small.mjs +# (.*)$/m.exec(page);
    const env = Object.fromEntries(variables.split(' ').map((pair) => pair.split('=')));
    expect(run(env)).toMatchObject({ status: 0, stdout: `${output}\n`, stderr: '' });
  });

  test('lists what is missing, and exits with 1', () => {
    expect(run({})).toMatchObject({
      status: 1,
      stderr:
        'Invalid configuration: 2 problems\n  databaseUrl: is required; set DATABASE_URL\n  apiKey: is required; set API_KEY\nLooked for, and not found: .env\n',
    });
  });
});

describe('the whole service from the docs', () => {
  const files = filesIn('docs/service.md');
  const cwd = join(app.path, 'service');
  const secrets = dirname(app.write('service/mounted/db-password', 'swordfish\n'));
  for (const [name, text] of Object.entries(files)) {
    app.write(`service/${name}`, text.replaceAll('/run/secrets', secrets));
  }
  app.add('@types/node');

  /** What it prints first. Port 0 is one that is sure to be free. */
  async function start(env) {
    const server = spawn(process.execPath, ['dist/server.mjs'], { cwd, env: { APP_PORT: '0', ...env } });
    const [first] = await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]);
    server.kill();
    return String(first);
  }

  beforeAll(() => {
    const [, flags] = /^npx tsc (.*)$/m.exec(readFileSync(join(ROOT, 'docs/service.md'), 'utf8'));
    const compiled = node(cwd, require.resolve('typescript/bin/tsc'), '--skipLibCheck', ...flags.split(' '));
    expect(compiled).toEqual({ status: 0, output: '' });
    app.write('service/.env', `${files['.env']}APP_LOG_LEVEL=warn\nSTAGE=production`);
  });

  test.each([
    [{ STAGE: 'development' }, /^Listening with [^]*'warn'[^]*'localhost', password: '\[hidden\]'/],
    [{ STAGE: 'production' }, /^Listening with [^]*'info'[^]*'db.internal', password: '\[hidden\]'/],
    [{}, /^Invalid configuration: 1 problem\n {2}stage: is required; set STAGE\n$/],
    [{ STAGE: '' }, /stage: is required; set STAGE \(STAGE is set, but blank\)\n$/],
    [{ STAGE: 'prod' }, /did you mean "production"/],
    [{ STAGE: 'production', APP_PORT: '80800' }, /^Invalid configuration: 1 problem\n {2}port: .*APP_PORT\)\n$/],
  ])('with %j', async (env, output) => {
    expect(await start(env)).toMatch(output);
  });
});

describe('the Vite recipe', () => {
  const files = filesIn('docs/recipes.md');
  app.add('vite');
  for (const name of ['vite.config.mjs', 'src/main.js']) app.write(`site/${name}`, files[name]);
  app.write('site/index.html', '<script type="module" src="/src/main.js"></script>');
  const cwd = join(app.path, 'site');
  function build(env) {
    app.write('site/.env', env);
    return node(cwd, join(ROOT, 'node_modules/vite/bin/vite.js'), 'build');
  }

  test('fails the build on a bad value', () => {
    expect(build('VITE_API_URL=http://api.test')).toEqual({
      status: 1,
      output: expect.stringContaining('apiUrl: expected a URL with the scheme https'),
    });
  });

  test('ships the checked values and none of our code', () => {
    expect(build('VITE_API_URL=https://api.test').status).toBe(0);
    const assets = join(cwd, 'dist/assets');
    const bundle = readdirSync(assets)
      .map((name) => readFileSync(join(assets, name), 'utf8'))
      .join('');
    expect(bundle).toContain('https://api.test');
    expect(bundle).not.toMatch(/propshape|expected/);
    expect(bundle.length).toBeLessThan(1500);
  });
});
