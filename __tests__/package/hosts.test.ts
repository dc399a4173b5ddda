// The packed library in bundles, and on hosts other than plain Node.
import { execSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../package.json';
import { buildSync } from '../support/esbuild';
import { folder, node, project, ROOT } from '../support/project';

const app = project();
['yaml', 'smol-toml'].forEach((name) => app.add(name));
const elsewhere = folder();
const files = [elsewhere.write('a.yml', 'a: 1.10'), elsewhere.write('b.toml', 'b = 2')];
const LOADED = { status: 0, output: "{ a: '1.10', b: 2 }" };

const program = (head = '', parsers = '') => `
  import { number, object, string } from 'propshape';
  import { loadConfig } from 'propshape/config';
  ${head}
  try {
    console.log(loadConfig(object({ a: string(), b: number() }), { files: process.argv.slice(2), parsers: { ${parsers} } }));
  } catch (error) {
    console.log(error.message);
  }`;
const main = app.write('main.mjs', program());
const standalone = app.write(
  'standalone.mjs',
  program("import yaml from 'propshape/yaml'; import toml from 'propshape/toml';", 'yaml, toml'),
);

function esbuild(entry, outfile, options) {
  const { warnings } = buildSync({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    logLevel: 'silent',
    ...options,
  });
  expect(warnings).toEqual([]);
  return outfile;
}

function webpack(entry, path, filename, more = {}) {
  const config = {
    mode: 'production',
    target: 'node',
    entry,
    optimization: { minimize: false },
    ...more,
    output: { path, filename, ...more.output },
  };
  const script = `require('webpack')(${JSON.stringify(config)}, (error, stats) => console.log(error ?? stats.toString('errors-warnings')))`;
  expect(node(ROOT, '--input-type=commonjs', '-e', script)).toEqual({
    status: 0,
    output: 'webpack compiled successfully',
  });
  return join(path, filename);
}

const BANNER = `import { createRequire } from 'node:module'; import { fileURLToPath } from 'node:url';
  const require = createRequire(import.meta.url), __filename = fileURLToPath(import.meta.url);`;
const out = (name) => join(app.path, 'out', name);

test.each([
  ['webpack', () => webpack(main, out(''), 'webpack.cjs')],
  [
    'webpack to ESM',
    () =>
      webpack(main, out(''), 'webpack.mjs', {
        experiments: { outputModule: true },
        output: { module: true, chunkFormat: 'module' },
      }),
  ],
  ['esbuild to CommonJS', () => esbuild(main, out('esbuild.cjs'), { format: 'cjs' })],
  ['esbuild to ESM with a banner', () => esbuild(main, out('esbuild.mjs'), { format: 'esm', banner: { js: BANNER } })],
  ['webpack with no node_modules', () => webpack(standalone, folder().path, 'webpack.cjs')],
  ['esbuild with no node_modules', () => esbuild(standalone, join(folder().path, 'esbuild.cjs'), { format: 'cjs' })],
])('%s reads YAML and TOML from another folder', (_name, bundle) => {
  expect(node(elsewhere.path, bundle(), ...files)).toEqual(LOADED);
});

test('require gives each parser as its default', () => {
  const code = "console.log(require('propshape/yaml').default('a: 1'), require('propshape/toml').default('a = 1'))";
  expect(app.run('parsers.cjs', code).output).toBe('{ a: 1 } { a: 1 }');
});

test('a peer is found beside the main script, and never in the working directory', () => {
  const alone = folder();
  const bundle = esbuild(main, join(alone.path, 'bundle.cjs'), { format: 'cjs' });
  expect(node(app.path, bundle, ...files).output).toContain('this format needs the package yaml');
  expect(node(elsewhere.path, app.write('start.cjs', `require(${JSON.stringify(bundle)})`), ...files)).toEqual(LOADED);
});

test('it installs beside yaml 1, which matters only when a YAML file is read', () => {
  const old = folder();
  execSync(`npm pack --silent --ignore-scripts "${join(ROOT, 'node_modules/yaml-1')}"`, { cwd: old.path });
  old.write('package.json', '{ "private": true }');
  execSync(`npm install --offline --no-audit --no-fund ./yaml-1.*.tgz ../propshape-${version}.tgz`, {
    cwd: old.path,
    stdio: 'pipe',
  });
  copyFileSync(main, join(old.path, 'main.mjs'));
  expect(node(old.path, 'main.mjs', old.write('a.json', '{ "a": "1.10", "b": 2 }'))).toEqual(LOADED);
  expect(node(old.path, 'main.mjs', ...files).output).toMatch(/a.yml: this format needs version 2 of the package yaml/);
});

test('it needs no global TextDecoder, as under jsdom', () => {
  expect(node(app.path, '--require', app.write('jsdom.cjs', 'delete globalThis.TextDecoder'), main, ...files)).toEqual(
    LOADED,
  );
});

test("a refusal with a name and no code, as Deno's is, names its cause", () => {
  const refuse = `const fs = require('fs'), { openSync } = fs;
    fs.openSync = (path, ...rest) => { if (!String(path).endsWith('.yml')) return openSync(path, ...rest); throw Object.assign(new Error(), { name: 'NotCapable' }); };`;
  expect(node(app.path, '--require', app.write('deno.cjs', refuse), main, ...files).output).toMatch(
    /a.yml: there is no permission to read it \(NotCapable\)$/,
  );
});

describe('propshape/env', () => {
  const worker = app.write(
    'worker.mjs',
    `import { number, object, string } from 'propshape';
    import { readEnv, redact } from 'propshape/env';
    const schema = object({ port: number(), limits: object({ max: number() }).withEnv('LIMITS'), apiKey: string() });
    export default { fetch: (_request, env) => Response.json([typeof process, redact(schema, readEnv(schema, env))]) };`,
  );
  const bundle = () => esbuild(worker, out('worker.mjs'), { format: 'esm', platform: 'browser', minify: true });

  test('its bundle holds no file reading, YAML, TOML or flags', () => {
    const text = readFileSync(bundle(), 'utf8').replace('typeof process', '');
    expect(text).toContain('is not a known variable');
    expect(text).not.toMatch(/node:|\bprocess\b|readSync|yaml|toml|known flag|NAME=value/i);
  });

  test('it runs in workerd with no Node compatibility', () => {
    const options = {
      modules: true,
      script: readFileSync(bundle(), 'utf8'),
      compatibilityDate: '2025-01-01',
      host: '127.0.0.1',
      cf: false,
      bindings: { PORT: 80, LIMITS: { max: 5 }, API_KEY: 'key' },
      kvNamespaces: ['CACHE'],
    };
    const script = `const { Miniflare } = require('miniflare'), host = new Miniflare(require(process.argv[1]));
      host.dispatchFetch('http://127.0.0.1/').then((response) => response.text()).then(console.log).finally(() => host.dispose());`;
    const { output } = node(
      ROOT,
      '--input-type=commonjs',
      '-e',
      script,
      app.write('miniflare.json', JSON.stringify(options)),
    );
    expect(output).toBe(JSON.stringify(['undefined', { port: 80, limits: { max: 5 }, apiKey: '[hidden]' }]));
  });
});
