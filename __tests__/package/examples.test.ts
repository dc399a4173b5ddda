import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { project } from '../support/project';

const app = project();
app.add('@types/node');

/** Type-checks an example from the installed package, and runs what that emits. */
function run(name, input?) {
  const file = app.write(`${name}.mts`, readFileSync(join(app.path, `node_modules/propshape/examples/${name}.ts`)));
  expect(app.tsc([file], { module: 'nodenext', skipLibCheck: true, types: ['node'] })).toEqual({
    status: 0,
    output: '',
  });
  return String(execFileSync(process.execPath, [`out/${name}.mjs`], { cwd: app.path, input })).trimEnd();
}

test('the tool with plugins builds with its preset, and keeps the rules of each plugin', () => {
  expect(run('plugins').split('\n')).toEqual([
    'Building src/main.ts into out, version 1.2.3, minified',
    'Source map: true, banner: v1, rules: {"no-console":"off","no-debugger":"error"}',
    'Invalid build options: 3 problems',
    '  version: expected "auto" or a semantic version, received "next"',
    '  takes at most one of port, socket, but has port, socket',
    '  login: is required when bucket is set',
  ]);
});

test('the questions come from the description, and the answers are parsed', () => {
  expect(run('questions', 'shop\n\n3000\ntrue\n').split('\n')).toEqual([
    'Name of the project (a string; required)',
    'Log level (info or debug; default: info)',
    'Port to bind (a port from 0 to 65535; default: 8080)',
    'Serve over TLS (a boolean; optional)',
    '{"name":"shop","level":"info","server":{"port":3000,"tls":true}}',
  ]);
});
