// A file and its heap are a fifth of those that the manual names, so that these take seconds.
import { spawnSync } from 'node:child_process';
import { project } from '../support/project';

const app = project();
app.add('smol-toml');

const run = (code, ...flags) =>
  spawnSync(process.execPath, [...flags, app.write('main.mjs', code)], { cwd: app.path, encoding: 'utf8' }).stdout;

const repeated = (bytes, line) => line.repeat(bytes / line.length);

test.each([
  ['a.json', `{ "all": [\n${repeated(3e6, '{ "port": 80 },\n')}{ "port": "x" }] }`, /port: .*a.json:187502/],
  ['a.toml', repeated(8e5, '[[all]]\nport = "x"\n'), /all.99..port: .*a.toml:200/],
])('a large %s gives its report in a small heap', (name, text, report) => {
  app.write(name, text);
  const code = `import { array, number, object } from 'propshape'; import { loadConfig } from 'propshape/config';
    try { loadConfig(object({ all: array(object({ port: number() })) }), { files: ['${name}'] }); }
    catch (error) { console.log(error.message); }`;
  expect(run(code, '--max-old-space-size=52')).toMatch(report);
});

test('what is kept for a schema goes with it', () => {
  const code = `import { object, oneOf } from 'propshape'; import { readEnv } from 'propshape/env';
    function use() {
      const inSchema = {};
      readEnv(object({ a: oneOf(['b', inSchema]) }), { A: 'b', OTHER: 'c' });
      return new WeakRef(inSchema);
    }
    const kept = use();
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(kept.deref());`;
  expect(run(code, '--expose-gc')).toBe('undefined\n');
});
