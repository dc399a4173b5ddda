// Runs the recipes of docs/bundling.md with the real bundlers.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesIn, folder, node, project, ROOT } from '../support/project';

const app = project();
const TOOLS = ['esbuild', 'webpack', 'vite', 'yaml', 'rollup', 'rollup-plugin-dts', '@rollup/plugin-node-resolve'];
TOOLS.forEach((name) => app.add(name));
for (const [name, text] of Object.entries(filesIn('docs/bundling.md'))) app.write(name, text);
app.write('package.json', '{ "type": "module" }');
const read = (name) => readFileSync(join(app.path, name), 'utf8');

describe('a check in development only', () => {
  app.write('page.js', "import { tooltip } from './tooltip.js'; console.log(tooltip({ delay: -1 }).delay);");
  const BUILDS = {
    esbuild: `(await import('esbuild')).build({ entryPoints: ['page.js'], outfile: out + '/page.js', bundle: true, minify: true, define })`,
    'esbuild-for-node': `(await import('esbuild')).build({ entryPoints: ['page.js'], outfile: out + '/page.js', platform: 'node', format: 'esm', bundle: true, minify: true, define })`,
    webpack: `new Promise(async (done) => (await import('webpack')).default(
      { mode, entry: './page.js', devtool: false, output: { path: process.cwd() + '/' + out, filename: 'page.js' } }, done))`,
    vite: `(await import('vite')).build({ mode, logLevel: 'error', build: { outDir: out, assetsDir: '', rollupOptions: { input: 'page.js' } } })`,
  };

  test.each(Object.keys(BUILDS))('is all that %s leaves out in production', (tool) => {
    const [development, production] = ['development', 'production'].map((mode) => {
      const out = `${tool}-${mode}`;
      const head = `const mode = process.env.NODE_ENV = '${mode}', out = '${out}', define = { 'process.env.NODE_ENV': '"${mode}"' };`;
      expect(app.run(`${out}.mjs`, `${head} await ${BUILDS[tool]};`)).toEqual({ status: 0, output: '' });
      return join(out, readdirSync(join(app.path, out))[0]);
    });
    expect(node(app.path, development).output).toContain('delay: expected at least 0, received -1');
    expect([node(app.path, production).output, read(production)]).toEqual([
      '-1',
      expect.stringMatching(/^[^]{1,200}$/),
    ]);
  });
});

describe('a library that inlines propshape', () => {
  test('compiles and runs in a project that does not have it', () => {
    const source = `import Props, { type Infer, type Input } from 'propshape';
      export const options = Props.object({ wait: Props.duration().withDefault('1s') });
      export const read = (given: Input<typeof options>): Infer<typeof options> => options.parse(given);`;
    const toBuild = { module: 'nodenext', declaration: true, outDir: 'build', skipLibCheck: true };
    expect(app.tsc([app.write('index.ts', source)], toBuild).status).toBe(0);
    expect(node(app.path, join(ROOT, 'node_modules/rollup/dist/bin/rollup'), '--config', '--silent').status).toBe(0);

    const user = folder();
    cpSync(join(app.path, 'dist'), join(user.path, 'node_modules/small'), { recursive: true });
    user.write('node_modules/small/package.json', '{ "type": "module", "exports": "./index.js" }');
    user.write(
      'main.mts',
      `import { read } from 'small';
      const wait: number = read({ wait: '2s' }).wait;
      // @ts-expect-error The types are the schema's.
      () => read({ wait: true });
      console.log(wait);`,
    );
    const tsc = [require.resolve('typescript/bin/tsc'), '--strict', '--module', 'nodenext', '--skipDefaultLibCheck'];
    expect([node(user.path, ...tsc, 'main.mts'), node(user.path, 'main.mjs').output]).toEqual([
      { status: 0, output: '' },
      '2000',
    ]);
  });

  test('with tsup, which follows no import of ours, gets all its types from one file', () => {
    const { types } = JSON.parse(read('node_modules/propshape/package.json'));
    const declarations = read(join('node_modules/propshape', types));
    expect([/^interface Schema</m.test(declarations), /^(import|export .* from) /m.test(declarations)]).toEqual([
      true,
      false,
    ]);
  });
});

test('an ES module from esbuild reads YAML with no node_modules', () => {
  expect(node(app.path, 'build.mjs')).toEqual({ status: 0, output: '' });
  const alone = folder();
  alone.write('config.yaml', 'port: 80');
  expect(node(alone.path, alone.write('service.mjs', read('dist/service.mjs')))).toEqual({
    status: 0,
    output: '{ port: 80 }',
  });
});
