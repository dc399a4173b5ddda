import { number, object } from '../../src';
import { outcome } from '../support/config';
import { folder } from '../support/project';

test('the order of the sources', () => {
  const keys = [...'abcdefg'];
  const from = (first, make) => keys.slice(first).map(make);
  const { path, write } = folder();
  from(3, (key) => write(`app_${key}`, '3'));
  const options = {
    files: [{ name: 'file', value: Object.fromEntries(from(1, (key) => [key, 1])) }],
    secretsDir: path,
    env: Object.fromEntries(from(4, (key) => [`APP_${key.toUpperCase()}`, '4'])),
    args: from(5, (key) => `--${key}=5`),
    overrides: { g: 6 },
  };
  const schema = object(Object.fromEntries(from(0, (key) => [key, number(true, 0)])));
  const files = { '.env': from(2, (key) => `APP_${key.toUpperCase()}=2`).join('\n') };
  expect(outcome(schema, files, options)).toEqual([{ a: 0, b: 1, c: 2, d: 3, e: 4, f: 5, g: 6 }, []]);
});

test("a named value is treated as a file's content", () => {
  const named = (value) => outcome(object({ port: number() }), {}, { files: [{ name: 'vault', value }] });
  expect(named({ port: '80', prot: 1 })).toEqual([{ port: 80 }, [expect.stringMatching(/^prot: .*\(from vault\)$/)]]);
  expect(named({ port: 'x' })[0]).toEqual(['port: expected a number, received "x" (from vault)']);
  expect(named(Promise.resolve({}))[0]).toEqual(['files[0].value: must be a plain object; a promise needs an await']);
});
