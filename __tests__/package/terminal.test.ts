// What a person sees in a terminal.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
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

describe('the whole service from the docs', () => {
  const files = filesIn('docs/service.md');
  for (const [name, text] of Object.entries(files)) app.write(`service/${name}`, text);
  const cwd = join(app.path, 'service');

  test('starts from its .env', async () => {
    // Port 0 is one that is sure to be free.
    const server = spawn(process.execPath, ['server.mjs'], { cwd, env: { PORT: '0' } });
    const [first] = await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]);
    server.kill();
    expect(String(first)).toMatch(/^Listening with [^]*postgres:\/\/orders:\[hidden\]@localhost\/orders/);
  });

  test('prints a short report, and exits with 1, for a bad one', () => {
    app.write('service/.env', files['bad.env']);
    const { status, output } = node(cwd, 'server.mjs');
    expect([status, output.split('\n')]).toEqual([
      1,
      [
        'Invalid configuration: 3 problems',
        '  port: expected a port from 0 to 65535, received 80800 (from .env:1)',
        '  databaseUrl: is required (Address of the database); set DATABASE_URL',
        expect.stringContaining('did you mean "debug"? (from .env:2)'),
      ],
    ]);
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
