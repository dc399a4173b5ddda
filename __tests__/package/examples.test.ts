import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { node, project } from '../support/project';

const app = project();
app.add('@types/node');

/** Type-checks an example from the installed package, and runs what that emits. */
function run(name) {
  const file = app.write(`${name}.mts`, readFileSync(join(app.path, `node_modules/propshape/examples/${name}.ts`)));
  expect(app.tsc([file], { module: 'nodenext', skipLibCheck: true, types: ['node'] })).toEqual({
    status: 0,
    output: '',
  });
  return node(app.path, `out/${name}.mjs`);
}

test('the tool with plugins builds with its preset, and keeps the rules of each plugin', () => {
  expect(run('plugins').output.split('\n')).toEqual([
    'Building src/main.ts into out, version 1.2.3, minified',
    'Invalid build options: 3 problems',
    '  version: expected "auto" or a semantic version, received "next"',
    '  takes at most one of port, socket, but has port, socket',
    '  login: is required when bucket is set',
  ]);
});
