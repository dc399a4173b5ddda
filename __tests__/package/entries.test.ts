import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from '../support/esbuild';
import { node, project, ROOT } from '../support/project';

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

// On Node 24, importing node:fs as an ES module adds about a quarter to a service's start.
test('the loader imports no Node module', () => {
  const stdin = { contents: "export * from 'propshape/config'", resolveDir: app.path };
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', platform: 'node', write: false }).outputFiles;
  expect(text.match(/(?<=from ")node:\w+/g)).toBeNull();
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

test.each([
  [
    'legacy.mjs',
    "import { vet } from 'propshape/dezer'; import { validateWithSchema } from 'propshape/configval'; import check, { toSchema } from 'propshape/kserver-check';",
  ],
  [
    'legacy.cjs',
    "const { vet } = require('propshape/dezer'), { validateWithSchema } = require('propshape/configval'), check = require('propshape/kserver-check'), { toSchema } = check;",
  ],
])('%s', (name, head) => {
  const code = `${head} console.log(vet({ a: 1 }, [])[0].errorType, validateWithSchema({}, []), check(0, '1').data, toSchema(0).parse('2'));`;
  expect(app.run(name, code)).toEqual({ status: 0, output: 'invalid_key undefined 1 2' });
});

describe.each([
  ['busy.mjs', "import { object, number } from 'propshape';"],
  ['busy.cjs', "const { object, number } = require('propshape');"],
])('a schema that %s uses often', (name, head) => {
  const code = `${head} let generated = 0, sum = 0;
    globalThis.Function = new Proxy(Function, { construct: (target, args) => [new target(...args), generated++][0] });
    const schema = object({ x: number().withDefault(1) });
    for (let call = 0; call < 1000; call++) sum += schema.parse({}).x;
    console.log(sum, generated > 0);`;

  test.each([
    ['switches to generated code', [], '1000 true'],
    ['carries on in silence where that is forbidden', ['--disallow-code-generation-from-strings'], '1000 false'],
  ])('%s', (_name, flags, output) => {
    expect(node(app.path, ...flags, app.write(name, code))).toEqual({ status: 0, output });
  });
});

test('compile works where generating code is forbidden', () => {
  const code = `const { compile } = require('propshape/compile'), { toJSONSchema } = require('propshape/json-schema');
    const schema = compile(require('propshape').number(true, 1));
    console.log(schema.parse(), schema.accepts('1'), toJSONSchema(schema).default);`;
  expect(node(app.path, '--disallow-code-generation-from-strings', app.write('strict.cjs', code)).output).toBe(
    '1 false 1',
  );
});

describe('the loader', () => {
  const service = project();
  const body = `try { console.log(loadConfig(object({ a: number(), b: number() }), { files: [process.argv[2]], envFiles: ['.env'], envPrefix: 'APP' })); } catch (error) { console.log(error.message); }`;
  const programs = [
    service.write(
      'main.mjs',
      `import { object, number } from 'propshape'; import { loadConfig } from 'propshape/config'; ${body}`,
    ),
    service.write(
      'main.cjs',
      `const { object, number } = require('propshape'), { loadConfig } = require('propshape/config'); ${body}`,
    ),
    ...['esm', 'cjs'].map((format) => {
      const outfile = join(service.path, `out/bundle.${format === 'esm' ? 'mjs' : 'cjs'}`);
      buildSync({ entryPoints: [join(service.path, 'main.mjs')], bundle: true, platform: 'node', format, outfile });
      return outfile;
    }),
  ];
  const outputs = (file) => [...new Set(programs.map((program) => node(service.path, program, file).output))];
  service.write('.env', 'APP_B=2');

  test('reads JSON and env files with nothing else installed', () => {
    expect(outputs(service.write('a.json', '{ "a": 1, }'))).toEqual(['{ a: 1, b: 2 }']);
    expect(readFileSync(programs[2], 'utf8')).toContain('Copyright (c) Microsoft');
  });

  test.each([
    ['yaml', 'a.yaml', 'a: 1'],
    ['smol-toml', 'a.toml', 'a = 1'],
  ])('asks for %s, and uses it once it is there', (peer, name, text) => {
    service.write(name, text);
    expect(outputs(name)).toEqual([
      `Cannot read ${name}: this format needs the package ${peer}; run: npm install ${peer}`,
    ]);
    service.add(peer);
    expect(outputs(name)).toEqual(['{ a: 1, b: 2 }']);
  });
});

describe('examples', () => {
  test("the service explains its own configuration, or the user's", () => {
    const run = (...args) => node(ROOT, 'examples/service.js', ...args);
    expect(run()).toEqual({
      status: 0,
      output: expect.stringMatching(/^Setting[^]*\[hidden\][^]*Invalid configuration/),
    });
    expect(run(app.write('mine.yaml', 'name: mine\ndb: { url: "postgres://db" }'))).toEqual({
      status: 0,
      output: expect.stringContaining('mine.yaml:1'),
    });
    for (const file of [app.write('bad.json', '{ "name": 1 }'), app.write('torn.json', '{'), 'none.json']) {
      const { status, output } = run(file);
      expect([status, output.includes(file), /^\s+at /m.test(output)]).toEqual([1, true, false]);
    }
  });

  test('the service takes flags, and reads its password from a secret file', () => {
    const run = (...args) => node(ROOT, 'examples/service.js', ...args);
    const file = app.write(
      'real.yaml',
      'name: mine\ndb:\n  url: postgres://db\n  pool:\n#    max: 5\nhttp:\n  port: "3000"',
    );
    expect(run(file).output).toMatch(/^http.port +3000 +\S+real.yaml:7$/m);
    expect(run(file, '--http-port', '1').output).toMatch(/^http.port +1 +--http-port$/m);
    expect(run('--log-level=warn').output).toMatch(/^db.password +\[hidden\] +\S*db-password via /m);
    expect(run('--help')).toEqual({ status: 0, output: expect.stringContaining('--db-pool-max VALUE') });
    expect(run('--htp-port=1')).toEqual({ status: 1, output: expect.stringContaining('did you mean "--http-port"?') });
  });

  test("a library's options type-check with no cast, and run", () => {
    const source = readFileSync(join(ROOT, 'examples/dev-server.ts'), 'utf8');
    expect(source).not.toMatch(/ as [A-Za-z]+[;,)]|@ts-/);
    expect(
      app.tsc([app.write('dev-server.mts', source)], {
        module: 'nodenext',
        exactOptionalPropertyTypes: true,
        skipLibCheck: true,
      }),
    ).toEqual({ status: 0, output: '' });
    expect(node(app.path, 'out/dev-server.mjs').output.split('\n').sort()).toEqual([
      '    A proxy is named by the start of its paths, as in "/api".',
      '    See https://example.com/dev-server/options',
      '  compress.level: expected at most 9, received 12',
      '  https.key: is required when cert is set',
      '  proxy.api: has an invalid name: must start with /',
      '  takes at most one of port, socket, but has port, socket',
      '  watch.ignord: is not a known key; did you mean "ignored"?',
      'In createServer() options: contentBase: is renamed to root',
      'Invalid createServer() options: 5 problems',
      'Serving public at http://localhost:3000/ to *, with 1 proxy',
    ]);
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

test('Props.from takes the schemas of arktype, which are functions', () => {
  const withArktype = project();
  withArktype.add('arktype');
  const code = `import { type } from 'arktype'; import Props from 'propshape'; import { toJSONSchema } from 'propshape/json-schema';
    const db = type({ port: 'number = 5432', hosts: 'string[]' }), schema = Props.object({ db: Props.from(db) });
    const issues = [{}, { db: { hosts: [1] } }].map((value) => schema.safeParse(value).issues.map(({ code, path }) => [code, path]));
    let refusal;
    try { Props.any(db); } catch (error) { refusal = error.message.includes('Props.from'); }
    console.log(JSON.stringify([schema.parse({ db: { hosts: [] } }), issues, toJSONSchema(schema).properties.db.required, refusal]));`;
  expect(JSON.parse(withArktype.run('arktype.mjs', code).output)).toEqual([
    { db: { hosts: [], port: 5432 } },
    [[['missing', ['db']]], [['custom', ['db', 'hosts', 0]]]],
    ['hosts'],
    true,
  ]);
});

test("one build redacts a store's secret that the other loaded", () => {
  const code = `
    import { createRequire } from 'node:module';
    import { object, string } from 'propshape';
    import * as esm from 'propshape/config';
    const cjs = createRequire(import.meta.url)('propshape/config');
    const plain = object({ dial: string() });
    const options = { env: {}, secrets: [{ name: 'vault', value: { dial: 'hunter2' } }] };
    for (const schema of [plain, plain.transform(({ dial }) => ({ dial }))]) {
      console.log(cjs.redact(schema, esm.loadConfig(schema, options)), esm.redact(schema, cjs.loadConfig(schema, options)));
    }`;
  expect(app.run('redacting.mjs', code).output).toBe(
    Array(2).fill("{ dial: '[hidden]' } { dial: '[hidden]' }").join('\n'),
  );
});
