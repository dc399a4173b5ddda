// Runs examples/reloading from the packed library, as a real service on loopback.
import { execSync, spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { project } from '../support/project';
import { until } from '../support/waiting';

const app = project();
app.add('yaml');
const example = join(app.path, 'node_modules/propshape/examples/reloading');

test('the service follows its file, and keeps serving through a bad edit', async () => {
  const edit = (level) => app.write('config.yaml', `port: 0\nlogLevel: ${level}\n`);
  const server = spawn(process.execPath, [join(example, 'server.js'), edit('info')], { env: {} });
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk) => (output += chunk));
  const printed = (pattern) =>
    until(
      () => pattern.test(output),
      () => `${pattern} in ${output}`,
    );
  try {
    await printed(/port \d+\n/);
    const ask = (token) => fetch(`http://127.0.0.1:${/port (\d+)/.exec(output)[1]}`, { headers: { 'x-token': token } });
    const level = async () => (await (await ask('example-token')).json()).logLevel;
    expect([await level(), (await ask('other')).status]).toEqual(['info', 401]);

    edit('debug');
    await printed(/Changed: logLevel/);
    expect(await level()).toBe('debug');

    edit('degub');
    await printed(/Keeping the last good[^]*did you mean "debug"\? \(from .*config.yaml:2\)/);
    expect([await level(), output.includes('example-token')]).toEqual(['debug', false]);
  } finally {
    server.kill();
  }
});

test('no variable of the machine reaches its unit test', () => {
  const env = { APP_LOG_LEVEL: 'debug', APP_TIMEOUT: 'never', APP_API_TOKEN: 'x' };
  const { status, stdout } = spawnSync(process.execPath, ['--test', 'settings.test.js'], {
    cwd: example,
    env,
    encoding: 'utf8',
  });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/pass 1/)]);
});

test('a watch does not keep the process alive', () => {
  const code =
    "require('propshape/watch').watchConfig(require('propshape').object({}), { env: {}, envFiles: ['.env'], envPrefix: '' })";
  expect(spawnSync(process.execPath, ['--eval', code], { cwd: app.path, timeout: 60_000 }).status).toBe(0);
});

test.each(['js', 'cjs'])('propshape/config loads none of its code: .%s', (extension) => {
  const files = new Set([join(app.path, `node_modules/propshape/dist/config.${extension}`)]);
  for (const file of files) {
    const code = readFileSync(file, 'utf8');
    expect(code).not.toMatch(/function (watchConfig|stampOf|changedPaths)/);
    for (const [, imported] of code.matchAll(/(?:from |require\()'(\.[^']+)'/g)) files.add(join(file, '..', imported));
  }
  expect(files.size).toBeGreaterThan(2);
});

test('what a pipe gave at first is kept', () => {
  const piped = project();
  piped.write('a.json', '{ "b": 1 }');
  piped.write(
    'main.mjs',
    `import { writeFileSync } from 'node:fs';
    import { number, object } from 'propshape';
    import { watchConfig } from 'propshape/watch';
    const live = watchConfig(object({ a: number(true, 0), b: number() }), { files: ['a.json'], envFiles: ['/dev/stdin'], envPrefix: 'APP' });
    writeFileSync('a.json', '{ "b": 2 }');
    console.log(live.reload(), live.current);`,
  );
  expect(String(execSync(`echo APP_A=5 | "${process.execPath}" main.mjs`, { cwd: piped.path }))).toBe(
    'true { a: 5, b: 2 }\n',
  );
});
