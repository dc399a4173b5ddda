import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { node, project, ROOT } from './support/project';

const app = project();

test('installs nothing else', () => {
  expect(readdirSync(join(app.path, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['propshape']);
});

test.each([
  ['default.mjs', "import Props from 'propshape';"],
  ['named.mjs', "import { Props } from 'propshape';"],
  ['star.mjs', "import * as Props from 'propshape';"],
  ['whole.cjs', "const Props = require('propshape');"],
  ['default.cjs', "const Props = require('propshape').default;"],
])('%s', (name, head) => {
  expect(app.run(name, `${head} console.log(Props.string(true, 'x').valueOrDefault());`)).toEqual({
    status: 0,
    output: 'x',
  });
});

test('the two builds work together', () => {
  const code = `
    import { createRequire } from 'node:module';
    import * as esm from 'propshape';
    const cjs = createRequire(import.meta.url)('propshape');
    for (const [one, other] of [[esm, cjs], [cjs, esm]]) {
      const schema = one.object({ a: other.array(one.lazy(() => other.number(true, 1))) });
      const { error } = schema.safeParse({ a: ['x'] });
      console.log(one.object !== other.object, error instanceof other.ValidationError, schema.parse({ a: [undefined] }).a[0]);
    }`;
  expect(app.run('both.mjs', code).output).toBe('true true 1\ntrue true 1');
});

test('the main entry holds no Node module, no code generator and no other entry', () => {
  const stdin = { contents: "export * from 'propshape'", resolveDir: app.path };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  }).outputFiles;
  expect(text).toContain('did you mean');
  expect(text).not.toMatch(/\beval\(|\bFunction\(|node:|ConfigFileError|\$defs/);
});

describe('types', () => {
  const typed = project();
  typed.add('expect-type');
  const sources = readdirSync(join(__dirname, 'types'));

  test.each([
    ['mts', { module: 'nodenext', exactOptionalPropertyTypes: true }],
    ['cts', { module: 'nodenext', exactOptionalPropertyTypes: true }],
    ['ts', { module: 'esnext', moduleResolution: 'bundler' }],
  ])('are exact, and survive declaration emit: .%s with %j', (extension, options) => {
    const files = sources.map((name) =>
      typed.write(name.replace(/ts$/, extension), readFileSync(join(__dirname, 'types', name))),
    );
    expect(typed.tsc(files, { declaration: true, ...options })).toEqual({ status: 0, output: '' });
  });

  test('hold no `any`', () => {
    const dist = join(typed.path, 'node_modules/propshape/dist');
    const files = readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.d.ts'));
    const code = files.map((name) => readFileSync(join(dist, name), 'utf8')).join('');
    expect(code).toContain('interface Schema');
    expect(code.replace(/\/\*[^]*?\*\/|^(export|import) \{.*/gm, '')).not.toMatch(/[:<=|,] ?any\b/);
  });
});

describe('examples', () => {
  test('the service prints its configuration, then a report', () => {
    expect(node(ROOT, 'examples/service.js')).toEqual({
      status: 0,
      output: expect.stringMatching(/8080[^]*Invalid configuration/),
    });
  });

  test('the manifest check counts packages and reports real problems', () => {
    app.write(
      'modules/good/package.json',
      '{ "name": "good", "version": "1.0.0", "exports": { ".": ["./a.js", null] } }',
    );
    app.write('modules/@scope/bad/package.json', '{ "name": "bad", "version": "1.0.0", "author": {} }');
    app.write('modules/good/node_modules/torn/package.json', '{');
    const { output } = node(ROOT, 'examples/manifests.js', join(app.path, 'modules'));
    expect(output).toContain('author.name: is required');
    expect(output).toContain('Checked 3 manifests: 2 with problems');
    expect(node(ROOT, 'examples/manifests.js').output).toMatch(/Checked \d{3,} manifests/);
  });
});
