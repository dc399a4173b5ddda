import { spawnSync } from 'node:child_process';
import { project } from '../support/project';

const app = project();
const REPORT = 'Invalid configuration: 1 problem\n  port: is required; set APP_PORT\n';

function run(call) {
  const program = `
    import { number, object } from 'propshape';
    import { explainConfig, loadConfig } from 'propshape/config';
    import { readEnv } from 'propshape/env';
    import { watchConfig } from 'propshape/watch';
    const schema = object({ port: number() });
    const options = { envPrefix: 'APP', env: {}, onInvalid: 'exit' };
    const good = { ...options, env: { APP_PORT: '1' } };
    ${call};
    console.log('went on');`;
  const { status, stdout, stderr } = spawnSync(process.execPath, [app.write('main.mjs', program)], {
    encoding: 'utf8',
  });
  return [status, stdout, stderr];
}

test.each([
  ['loadConfig(schema, options)', 1, '', REPORT],
  ['watchConfig(schema, options)', 1, '', REPORT],
  [
    "loadConfig(schema, { ...options, files: ['/none.json'] })",
    1,
    '',
    'Cannot read /none.json: there is no such file\n',
  ],
  ['loadConfig(schema, good)', 0, 'went on\n', ''],
  ['explainConfig(schema, options)', 0, 'went on\n', ''],
  ['watchConfig(schema, good, { onError() {} }).reload({ env: {} })', 0, 'went on\n', ''],
  [
    "readEnv(schema, {}, { onInvalid: 'exit' })",
    1,
    '',
    expect.stringMatching(/SchemaError.*\n.*onInvalid: expected one of "throw", "warn"/),
  ],
])("%s under onInvalid: 'exit'", (call, ...expected) => {
  expect(run(call)).toEqual(expected);
});

test('a long report reaches a slow pipe whole', () => {
  const program = `
    import { number, object } from 'propshape';
    import { loadConfig } from 'propshape/config';
    loadConfig(object({ port: number().withHint('x'.repeat(300000) + ' end') }), { env: {}, onInvalid: 'exit' });`;
  const command = `"${process.execPath}" "${app.write('slow.mjs', program)}" 2>&1 | (sleep 0.5; cat)`;
  const { stdout } = spawnSync(command, { shell: true, encoding: 'utf8' });
  expect([stdout.length > 300000, stdout.slice(-5)]).toEqual([true, ' end\n']);
});
